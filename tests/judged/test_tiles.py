"""3D Tiles, judged by Khronos's validator, the official schemas, IfcOpenShell's meshes and CesiumJS."""

import json
import struct
from pathlib import Path

import ifcopenshell
import meshes
import numpy as np
import pytest
from browser import chromium, page_of
from geoid import GEOID
from jsonschema import Draft202012Validator
from referencing import Registry, Resource
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation
from support import BOATHOUSE, CORPUS, ROOT, contents, known_losses, needs_corpus, run, tenon

HERE = Path(__file__).parent
HOUSE = CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc"
CITY = CORPUS / "citygml" / "DenHaag_01.zip"
TYPES = {5120: "i1", 5121: "u1", 5122: "i2", 5123: "u2", 5125: "u4", 5126: "f4"}
WIDTHS = {"SCALAR": 1, "VEC3": 3, "VEC4": 4}


def tiles(source, folder):
    tenon("convert", source, "-o", folder, "--to", "3dtiles", *known_losses(source))
    return json.loads((folder / "tileset.json").read_text())


def all_tiles(tile):
    yield tile
    for child in tile.get("children", []):
        yield from all_tiles(child)


def points_by_global_id(path):
    """The vertices of a .glb, with Z up."""
    data = path.read_bytes()
    (length,) = struct.unpack_from("<I", data, 12)
    gltf, binary = json.loads(data[20 : 20 + length]), data[28 + length :]

    def view(index):
        described = gltf["bufferViews"][index]
        return binary[described.get("byteOffset", 0) :][: described["byteLength"]]

    def array(index):
        accessor = gltf["accessors"][index]
        kind, width = np.dtype(TYPES[accessor["componentType"]]), WIDTHS[accessor["type"]]
        stride = gltf["bufferViews"][accessor["bufferView"]].get("byteStride", width * kind.itemsize)
        shape, start = (accessor["count"], width), accessor.get("byteOffset", 0)
        values = np.ndarray(shape, kind, view(accessor["bufferView"]), start, (stride, kind.itemsize))
        return values / (np.iinfo(kind).max if accessor.get("normalized") else 1)

    def moved(points, translation=(0, 0, 0), rotation=(0, 0, 0, 1), scale=(1, 1, 1), **_):
        return Rotation.from_quat(rotation).apply(points * scale) + translation

    column = gltf["extensions"]["EXT_structural_metadata"]["propertyTables"][0]["properties"]["GlobalId"]
    offsets, text = np.frombuffer(view(column["stringOffsets"]), "u4"), view(column["values"])
    found = {}

    def add(feature, points, nodes):
        for node in nodes:
            if "matrix" in node:
                matrix = np.reshape(node["matrix"], (4, 4))
                points = points @ matrix[:3, :3] + matrix[3, :3]
            points = moved(points, **node)
        name = text[offsets[int(feature)] : offsets[int(feature) + 1]].decode()
        found.setdefault(name, []).append(points[:, [0, 2, 1]] * [1, -1, 1])

    def visit(index, parents):
        node = gltf["nodes"][index]
        nodes = [node, *parents]
        for primitive in gltf["meshes"][node["mesh"]]["primitives"] if "mesh" in node else []:
            points = array(primitive["attributes"]["POSITION"])
            if instancing := node.get("extensions", {}).get("EXT_mesh_gpu_instancing"):
                columns = {name.lower(): array(index) for name, index in instancing["attributes"].items()}
                for row, (feature,) in enumerate(columns["_feature_id_0"]):
                    add(feature, moved(points, **{name: all[row] for name, all in columns.items()}), nodes)
            else:
                features = array(primitive["attributes"]["_FEATURE_ID_0"])[:, 0]
                for feature in np.unique(features):
                    add(feature, points[features == feature], nodes)
        for child in node.get("children", []):
            visit(child, nodes)

    for index in gltf["scenes"][0]["nodes"]:
        visit(index, [])
    return {name: np.vstack(parts) for name, parts in found.items()}


def check(tileset, folder):
    names = sorted(tile["content"]["uri"] for tile in all_tiles(tileset["root"]) if "content" in tile)
    assert names and json.loads(run("node", HERE / "gltf.js", folder)) == dict.fromkeys(names, [])
    for tile in all_tiles(tileset["root"]):
        box = np.array(tile["boundingVolume"]["box"])
        for below in all_tiles(tile):
            assert below["geometricError"] <= tile["geometricError"]
            inner = np.array(below["boundingVolume"]["box"])
            assert (abs(inner[:3] - box[:3]) + inner[3::4] <= box[3::4] + 1e-6).all()
        if "content" in tile:
            points = np.vstack(list(points_by_global_id(folder / tile["content"]["uri"]).values()))
            assert (abs(points - box[:3]) <= box[3::4]).all()


def test_the_tiles_of_our_own_building_are_valid_and_always_the_same(tmp_path):
    check(tiles(BOATHOUSE, tmp_path / "a"), tmp_path / "a")
    tiles(BOATHOUSE, tmp_path / "b")
    assert contents(tmp_path / "a") == contents(tmp_path / "b")


@needs_corpus
@pytest.mark.parametrize(
    "source", [*sorted(CORPUS.glob("ifc/buildings/*")), CITY], ids=lambda path: path.stem
)
def test_the_tiles_of_real_models_are_valid(source, tmp_path):
    tileset = tiles(source, tmp_path)
    check(tileset, tmp_path)
    paths = (CORPUS / "json" / "3d-tiles").rglob("*.schema.json")
    schemas = {path.name: json.loads(path.read_text()) for path in paths}
    registry = Registry(retrieve=lambda uri: Resource.from_contents(schemas[uri.rpartition("/")[2]]))
    validator = Draft202012Validator(schemas["tileset.schema.json"], registry=registry)
    validator.validate(tileset)
    assert not validator.is_valid({**tileset, "root": {"geometricError": 1}})
    if "Institute" in source.name:
        assert sum(map(len, contents(tmp_path).values())) <= 1_000_000
    if source == CITY:
        assert len(list(all_tiles(tileset["root"]))) > 4


@needs_corpus
def test_each_feature_is_where_ifcopenshell_has_its_product(tmp_path):
    source = CORPUS / "ifc" / "buildings" / "duplex.ifc"
    tiles(source, tmp_path)
    ours = {}
    for path in sorted(tmp_path.glob("*.glb"), key=lambda path: "storey" in path.name):
        ours |= points_by_global_id(path)
    file = ifcopenshell.open(source)
    shapes = meshes.mesh_once(
        source, [one for one in file.by_type("IfcElement") if not one.is_a("IfcOpeningElement")]
    )
    theirs = {file.by_id(id).GlobalId: corners.reshape(-1, 3) for id, corners in shapes.items()}
    assert theirs.keys() <= ours.keys()
    shift = np.median([ours[name].min(0) - points.min(0) for name, points in theirs.items()], 0)
    for name, points in theirs.items():
        assert cKDTree(points).query(ours[name] - shift)[0].min() < 0.003, name
        for end in (np.min, np.max):
            assert end(ours[name], 0) - shift == pytest.approx(end(points, 0), abs=0.005), name


def test_without_a_georeference_the_tiles_are_local_and_say_so(tmp_path):
    source = ROOT / "tests" / "fixtures" / "shapes" / "cylinder.ifc"
    assert "local" in tenon("convert", source, "-o", tmp_path, "--to", "3dtiles")
    transform = np.reshape(json.loads((tmp_path / "tileset.json").read_text())["root"]["transform"], (4, 4))
    assert (transform[:3] == np.eye(4)[:3]).all() and np.abs(transform[3]).max() < 10


def test_a_second_run_removes_its_own_old_tiles_only(tmp_path):
    tiles(BOATHOUSE, tmp_path)
    (tmp_path / "mine.glb").write_text("kept")
    tileset = tiles(ROOT / "tests" / "fixtures" / "shapes" / "cylinder.ifc", tmp_path)
    names = {tile["content"]["uri"] for tile in all_tiles(tileset["root"]) if "content" in tile}
    assert {path.name for path in tmp_path.glob("*.glb")} == names | {"mine.glb"}


@needs_corpus
def test_cesium_shows_the_house_upright_and_in_place_picks_a_wall_and_hides_a_storey(tmp_path):
    tiles(HOUSE, tmp_path)
    file = ifcopenshell.open(HOUSE)
    (site,) = file.by_type("IfcSite")
    place = [
        np.dot(angle, [1, 1 / 60, 1 / 3600, 1e-6 / 3600]) for angle in (site.RefLongitude, site.RefLatitude)
    ]
    origin = "http://127.0.0.1/"
    folders = {"cesium": ROOT / "node_modules" / "cesium" / "Build" / "Cesium", "tiles": tmp_path}

    def serve(route):
        folder, _, name = route.request.url.removeprefix(origin).partition("?")[0].partition("/")
        if folder in folders:
            route.fulfill(path=folders[folder] / name)
        else:
            style = "<style>body, canvas { margin: 0; width: 400px; height: 300px }</style>"
            route.fulfill(
                content_type="text/html", body=f'{style}<body><script src="/cesium/Cesium.js"></script>'
            )

    with chromium() as browser, page_of(browser, origin) as page:
        page.route("**/*", serve)
        page.goto(origin)
        page.add_script_tag(path=HERE / "cesium.js")
        *centre, _ = page.evaluate("show('/tiles/tileset.json', 0.5, -0.3, 24)")
        assert centre == pytest.approx(place, abs=15 / 111_000)
        seen = page.evaluate("pickGrid(7)")
        walls = [found for found in seen if found["class"].startswith("IfcWall")]
        assert walls
        for wall in walls:
            assert file.by_guid(wall["GlobalId"]).Name == wall["name"]
        heights = {storey.Name: [] for storey in file.by_type("IfcBuildingStorey")}
        *_, ground = GEOID.transform(*place, site.RefElevation)
        for found in seen:
            heights.get(found["storey"], []).append(found["height"] - ground)
        assert -0.3 < min(heights["Erdgeschoss"]) < max(heights["Erdgeschoss"]) < 2.8
        assert 2.4 < min(heights["Dachgeschoss"]) < max(heights["Dachgeschoss"]) < 6.5

        page.evaluate("""() => {
            tileset.style = new Cesium.Cesium3DTileStyle({ show: "${storey} !== 'Dachgeschoss'" });
            return settle();
        }""")
        assert {found["storey"] for found in page.evaluate("pickGrid(7)")} - {""} == {"Erdgeschoss"}
