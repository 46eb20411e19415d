"""Buildings for a city model: LoD2 judged by SFCGAL and by rays, and CityJSON by its schema and cjio."""

import collections
import json
import math
import re
import shutil
import sys
import zipfile

import ifcopenshell
import ifcopenshell.api
import jsonschema
import meshes
import numpy as np
import pysfcgal
import pytest
import shapely
from support import (
    BOATHOUSE,
    CORPUS,
    ROOT,
    STRUCTURE_ONLY,
    TENON,
    known_losses,
    needs_corpus,
    run,
    sample,
    tenon,
    tool,
)
from test_geometry import BUILDINGS, to_map

CASES = ROOT / "tests" / "fixtures" / "city"
HOUSE = CASES / "plain-house.ifc"
EXAMPLES = CORPUS / "json" / "cityjson"
HREF = "{http://www.w3.org/1999/xlink}href"


def city(folder, *arguments):
    tenon("convert", *arguments, "-o", folder / "a.gml", "--to=citygml")
    return meshes.parse(folder / "a.gml")


def ids(document):
    return document.xpath("//@*[local-name() = 'id']")


def area(document, kind):
    return sum(meshes.area(rings) for one in document.iter(f"{{*}}{kind}") for rings in meshes.polygons(one))


def solids(document, lod):
    by_id = {polygon.xpath("string(@*)"): polygon for polygon in document.iter("{*}Polygon")}
    for solid in document.iter(f"{{*}}lod{lod}Solid"):
        members = solid.iter("{*}surfaceMember")
        yield [meshes.polygons(by_id[one.get(HREF)[1:]] if one.get(HREF) else one)[0] for one in members]


def volume(solid):
    corners = meshes.triangles(solid) - solid[0][0][0]
    return (meshes.normals(corners) * corners[:, 0]).sum() / 3


def assert_valid(solid):
    edges = collections.Counter(
        (tuple(a), tuple(b))
        for rings in solid
        for ring in rings
        for a, b in zip(ring, ring[1:], strict=False)
    )
    assert all(count == 1 == edges[b, a] for (a, b), count in edges.items())
    # SFCGAL allows a face no warp at all, which rounded coordinates have. So it gets triangles of their corners.
    triangles = []
    for rings in solid:
        flat, origin, axes = meshes.flattened(rings)
        corners = np.vstack(rings)
        assert flat.is_valid and np.abs((corners - origin) @ axes[2]).max() < 0.01
        for triangle in meshes.triangles([rings]):
            exact = [
                corners[np.linalg.norm(corners - point, axis=1).argmin()] - solid[0][0][0]
                for point in triangle
            ]
            triangles.append([[tuple(point) for point in [*exact, exact[0]]]])
    judged = pysfcgal.Solid.from_coordinates([triangles])
    assert judged.is_valid(), judged.is_valid_detail()
    assert volume(solid) > 0


def test_ids_differ_between_files_and_come_back_from_a_city_model(tmp_path):
    house, other = (ids(city(tmp_path, CASES / name, "--lod=1,2,4")) for name in [HOUSE.name, "balcony.ifc"])
    assert len({*house, *other}) == len(house) + len(other)
    assert house[0] == "GUID_0zgNMT9oA9JefnF9mEv3Jm"
    tenon("convert", CASES / "cadastre-id.gml", "-o", tmp_path / "a.ifc")
    assert ids(city(tmp_path, tmp_path / "a.ifc"))[0] == "CADASTRE_4711"


def test_what_is_no_part_of_a_building_is_not_in_it(tmp_path):
    (block,) = solids(city(tmp_path, CASES / "garden-wall.ifc", "--lod=1"), 1)
    assert meshes.area(block[0]) == pytest.approx(80, abs=0.01)
    on_terrain = city(tmp_path, CASES / "terrain-in-storey.ifc")
    assert (area(on_terrain, "GroundSurface"), area(on_terrain, "BuildingInstallation")) == (
        pytest.approx(80),
        0,
    )
    on_piles = city(tmp_path, CASES / "piles-no-storey.ifc", "--lod=1,3")
    assert (area(on_piles, "GroundSurface"), area(on_piles, "OuterCeilingSurface")) == (pytest.approx(80), 0)
    assert on_piles.findtext(".//{*}Height/{*}value") == "3.2"
    with_balcony = city(tmp_path, CASES / "balcony.ifc")
    assert area(with_balcony, "RoofSurface") < 90 and area(with_balcony, "OuterFloorSurface") > 2


@pytest.mark.parametrize("name", ["IfcRailing", "0gp_SdFFGerujCn$H57RwZ"])
def test_what_is_excluded_is_counted(name, tmp_path):
    told = tenon("convert", CASES / "balcony.ifc", "-o", tmp_path / "a.citygml", "--exclude", name)
    assert "1 IfcRailing product" in told
    assert area(meshes.parse(tmp_path / "a.citygml"), "BuildingInstallation") == 0


def test_a_name_or_a_porch_does_not_decide_the_roof_type(tmp_path):
    assert city(tmp_path, CASES / "roof-type-name.ifc").findtext(".//{*}roofType") == "1000"
    assert city(tmp_path, CASES / "minor-flat-roof.ifc").findtext(".//{*}roofType") is None


def roofed(folder, planes):
    """The plain house of 10 by 8 m, under the lowest of some planes z = a x + b y + c."""
    file = ifcopenshell.open(HOUSE)
    (top,) = [slab for slab in file.by_type("IfcSlab") if slab.PredefinedType == "ROOF"]
    faces = []
    for a, b, c in planes:
        face = shapely.box(-0.4, -0.4, 10.4, 8.4)
        for other in planes:
            rise = np.subtract(other, (a, b, c))
            if rise[:2].any():
                normal = rise[:2] / np.linalg.norm(rise[:2])
                foot, along = -normal * rise[2] / np.linalg.norm(rise[:2]), 99 * normal[::-1] * (1, -1)
                face &= shapely.Polygon(
                    [foot - along, foot + along, foot + along + 99 * normal, foot - along + 99 * normal]
                )
        corners = shapely.orient_polygons(face.simplify(1e-9)).exterior.coords[:-1]
        loop = file.createIfcPolyLoop(
            [file.createIfcCartesianPoint((x, y, a * x + b * y + c)) for x, y in corners]
        )
        faces.append(file.createIfcFace([file.createIfcFaceOuterBound(loop, True)]))
    (body,) = top.Representation.Representations
    body.Items = [file.createIfcShellBasedSurfaceModel([file.createIfcOpenShell(faces)])]
    body.RepresentationType, top.ObjectPlacement = "SurfaceModel", file.by_id(8)
    file.write(folder / "roofed.ifc")
    return folder / "roofed.ifc"


GABLE = [(0, 0.5, 4), (0, -0.5, 8)]
ROOFS = {
    "1010": ([(0, 0.25, 4)], 6, 80 * 5.2),
    "1030": (GABLE, 7, 80 * 5.2),
    "1040": ([*GABLE, (0.5, 0, 4), (-0.5, 0, 9)], 9, 80 * 4.2 + 16 + 128 / 3),
    "1060": ([(0, 1.5, 4), (0, -1.5, 16), (0, 0.25, 6.5), (0, -0.25, 8.5)], 9, 80 * 4.2 + 10 * (6 + 13)),
}


@pytest.mark.parametrize("code", ROOFS)
def test_each_roof_has_its_planes_its_volume_and_its_type(code, tmp_path):
    planes, faces, wanted = ROOFS[code]
    document = city(tmp_path, roofed(tmp_path, planes), "--lod=2")
    (solid,) = solids(document, 2)
    assert_valid(solid)
    assert (len(solid), volume(solid)) == (faces, pytest.approx(wanted, rel=1e-3))
    assert document.findtext(".//{*}roofType") == code


def with_boxes(folder, boxes, kind="IfcSlab"):
    """The plain house, with more elements. Each is x and y of its middle, its two sides, its bottom and its top."""
    file = ifcopenshell.open(HOUSE)
    for x, y, width, depth, bottom, top in (map(float, box) for box in boxes):
        position = file.createIfcAxis2Placement3D(file.createIfcCartesianPoint((x, y, bottom)))
        profile = file.createIfcRectangleProfileDef("AREA", None, None, width, depth)
        solid = file.createIfcExtrudedAreaSolid(profile, position, file.by_id(3), top - bottom)
        body = file.createIfcShapeRepresentation(file.by_id(4), "Body", "SweptSolid", [solid])
        shape = file.createIfcProductDefinitionShape(None, None, [body])
        element = file.create_entity(
            kind, ifcopenshell.guid.new(), ObjectPlacement=file.by_id(8), Representation=shape
        )
        file.by_id(65).RelatedElements += (element,)
    file.write(folder / "boxes.ifc")
    return folder / "boxes.ifc"


def test_roofs_that_meet_crosswise_keep_their_heights(tmp_path):
    towers = with_boxes(tmp_path, [(2.5, 2, 5, 4, 3.2, 9.2), (7.5, 6, 5, 4, 3.2, 6.2)])
    (solid,) = solids(city(tmp_path, towers, "--lod=2"), 2)
    assert_valid(solid)
    assert volume(solid) == pytest.approx(80 * 3.4 + 20 * 6 + 20 * 3, rel=1e-3)


def test_a_floor_is_no_roof(tmp_path):
    told = tenon(
        "convert", HOUSE, "-o", tmp_path / "a.citygml", "--lod=2", "--exclude=3YJa04XTTpvLT7ObcxUGu1"
    )
    (solid,) = solids(meshes.parse(tmp_path / "a.citygml"), 2)
    assert "LoD2 roof" in told and "it is excluded" in told and volume(solid) == pytest.approx(80 * 3.2)
    tenon("convert", HOUSE, "-o", tmp_path / "a.citygml", "--exclude=IfcBuilding", status=1)


def test_the_height_is_from_the_lowest_floor_of_a_storey(tmp_path):
    upper = [(5, y, 10, 0.3, bottom, bottom + 3) for y in (0.15, 4, 7.85) for bottom in (3.2, 6.2)]
    document = city(tmp_path, with_boxes(tmp_path, upper, "IfcWall"), "--lod=1")
    assert document.findtext(".//{*}Height/{*}value") == "9.2"


def test_a_valley_is_no_gable(tmp_path):
    file = ifcopenshell.open(roofed(tmp_path, GABLE))
    for loop in file.by_type("IfcPolyLoop"):
        for point in loop.Polygon:
            point.Coordinates = (*point.Coordinates[:2], 10 - point.Coordinates[2])
    file.write(tmp_path / "valley.ifc")
    assert city(tmp_path, tmp_path / "valley.ifc", "--lod=2").findtext(".//{*}roofType") is None


def test_the_buildings_of_two_files_stay_apart_if_they_stand_apart(tmp_path):
    file = ifcopenshell.open(HOUSE)
    for root in file.by_type("IfcRoot"):
        root.GlobalId = ifcopenshell.guid.new()
    file.by_id(10).Eastings += 300
    file.write(tmp_path / "far.ifc")
    assert len(list(city(tmp_path, HOUSE, tmp_path / "far.ifc", "--lod=1").iter("{*}Building"))) == 2


@pytest.mark.parametrize("model", [*sorted(CASES.glob("*.ifc")), BOATHOUSE], ids=lambda path: path.stem)
def test_turning_and_moving_change_no_area_or_volume(model, tmp_path):
    def measures(path):
        document = city(tmp_path, path, "--lod=1,2,3")
        volumes = [sum(map(volume, solids(document, lod))) for lod in (1, 2)]
        return volumes + [area(document, f"{kind}Surface") for kind in ("Ground", "Roof", "Wall")]

    random = np.random.default_rng(21)
    wanted = measures(model)
    assert (
        model.stem != "turned-tower"
        or wanted[0] == pytest.approx(wanted[1])
        and area(city(tmp_path, model, "--lod=0"), "lod0MultiSurface") == pytest.approx(480, abs=0.01)
    )
    for _ in range(2):
        file, angle = ifcopenshell.open(model), random.uniform(0, math.tau)
        axes = [
            file.createIfcDirection(axis)
            for axis in [(0.0, 0.0, 1.0), (math.cos(angle), math.sin(angle), 0.0)]
        ]
        origin = file.createIfcCartesianPoint([*map(float, random.uniform(-900, 900, 2)), 0.0])
        outermost = [one for one in file.by_type("IfcLocalPlacement") if not one.PlacementRelTo]
        moved = file.createIfcLocalPlacement(None, file.createIfcAxis2Placement3D(origin, *axes))
        for placement in outermost:
            placement.PlacementRelTo = moved
        file.write(tmp_path / "moved.ifc")
        assert measures(tmp_path / "moved.ifc") == pytest.approx(wanted, rel=2e-3)


def test_two_files_make_one_building_and_a_folder_or_a_zip_one_city(tmp_path):
    for name, kind in [("walls", "IfcSlab"), ("slabs", "IfcWall")]:
        file = ifcopenshell.open(HOUSE)
        for element in file.by_type(kind):
            ifcopenshell.api.run("root.remove_product", file, product=element)
        file.write(tmp_path / f"{name}.ifc")
    (solid,) = solids(city(tmp_path, tmp_path / "walls.ifc", tmp_path / "slabs.ifc", "--lod=2,4"), 2)
    assert volume(solid) == pytest.approx(80 * 3.4)
    (tmp_path / "tiles").mkdir()
    with zipfile.ZipFile(tmp_path / "tiles.zip", "w") as archive:
        for name in ["cadastre-id.gml", "lod2-only.gml"]:
            archive.write(shutil.copy(CASES / name, tmp_path / "tiles"), name)
    for tiles in ["tiles", "tiles.zip"]:
        tenon("convert", tmp_path / tiles, "-o", tmp_path / "city.ifc")
        assert len(ifcopenshell.open(tmp_path / "city.ifc").by_type("IfcBuilding")) == 2


@pytest.mark.parametrize(("model", "other"), [(HOUSE, "town.gml"), (CASES / "lod2-only.gml", "town.json")])
def test_what_a_zip_has_beside_its_model_is_counted(model, other, tmp_path):
    with zipfile.ZipFile(tmp_path / "both.zip", "w") as archive:
        archive.write(model, model.name)
        archive.writestr(other, "")
        archive.writestr("__MACOSX/._town", "")
    told = tenon("convert", tmp_path / "both.zip", "-o", tmp_path / "a.ifc", status=3)
    assert "lost: 1 file" in told
    assert other in told


@pytest.mark.parametrize("between", [["a.json"], ["a.citygml"], ["a.citygml", "--citygml-version=2.0"]])
def test_an_address_keeps_its_lines(between, tmp_path):
    tenon("convert", CASES / "address-lines.gml", "-o", tmp_path / between[0], *between[1:])
    tenon("convert", tmp_path / between[0], "-o", tmp_path / "a.ifc")
    file = ifcopenshell.open(tmp_path / "a.ifc")
    assert file.by_type("IfcPostalAddress")[0].AddressLines == (
        "Town Hall",
        "1 Example Street",
        "12345 Exampletown",
    )


@pytest.mark.parametrize("name", ["a.json", "a.citygml"])
def test_a_building_without_the_level_and_a_name_that_nothing_has_are_told(name, tmp_path):
    (tmp_path / "city").mkdir()
    tenon("convert", HOUSE, "-o", tmp_path / "city" / f"1{name}", "--lod=1")
    tenon(
        "convert",
        HOUSE,
        "-o",
        tmp_path / "city" / f"2{name}",
        "--lod=2",
        "--crs=EPSG:25832",
        "--origin=460100,5430100,0",
    )
    command = ["convert", tmp_path / "city", "-o", tmp_path / "a.ifc"]
    assert "whole shape" not in tenon(*command)
    assert "left out: 1 whole shape" in tenon(*command, "--lod=1")
    warnings = run(TENON, *command, "--type=Building,Brige", stream="stderr")
    assert "no city object has the type `Brige`" in warnings


def test_a_level_that_the_input_lacks_is_an_error(tmp_path):
    tenon("convert", CASES / "lod2-only.gml", "-o", tmp_path / "a.ifc", "--lod=1", status=1)
    assert not (tmp_path / "a.ifc").exists()


@pytest.mark.parametrize("schema", ["ifc2x3", "ifc4x3"])
@pytest.mark.parametrize("between", ["a.json", "a.jsonl", "a.citygml"])
def test_a_colour_goes_both_ways(between, schema, tmp_path):
    file = ifcopenshell.open(HOUSE)
    shading = file.createIfcSurfaceStyleShading(file.createIfcColourRgb(None, 0.75, 0.25, 0.125), 0.5)
    (item,) = file.by_id(64).Representation.Representations[0].Items
    file.createIfcStyledItem(item, [file.createIfcSurfaceStyle(None, "BOTH", [shading])])
    file.write(tmp_path / "red.ifc")
    tenon("convert", tmp_path / "red.ifc", "-o", tmp_path / between)
    tenon("convert", tmp_path / between, "-o", tmp_path / "a.ifc", "--schema", schema)
    tenon("validate", tmp_path / "a.ifc", STRUCTURE_ONLY)
    back = ifcopenshell.open(tmp_path / "a.ifc")
    (style,) = back.by_type("IfcSurfaceStyleRendering")
    assert (*list(style.SurfaceColour)[1:], style.Transparency) == (0.75, 0.25, 0.125, 0.5)


@pytest.mark.parametrize(
    ("wrong", "right"),
    [
        ('"CityJSON"', '"FeatureCollection"'),
        ("[[[[0,", "[[[[999,"),
        ("[[[[0,", "[[[[[0],"),
        ("]}\n", ""),
        ('"CityObjects":{', '"CityObjects":{"a":{"type":"Building"},"a":{"type":"Bridge"},'),
    ],
)
def test_broken_cityjson_is_refused(wrong, right, tmp_path):
    tenon("convert", HOUSE, "-o", tmp_path / "a.json", "--lod=1")
    text = (tmp_path / "a.json").read_text()
    assert wrong in text
    (tmp_path / "a.json").write_text(text.replace(wrong, right))
    tenon("convert", tmp_path / "a.json", "-o", tmp_path / "a.ifc", status=1)


@needs_corpus
@pytest.mark.parametrize("model", sample(BUILDINGS), ids=lambda path: path.name)
def test_a_real_roof_is_met_by_a_valid_solid(model, tmp_path):
    told = tenon("convert", model, "-o", tmp_path / "a.citygml", "--lod=2")
    tenon("convert", model, "-o", tmp_path / "b.citygml", "--lod=0,1,2,3", "--citygml-version=2.0")
    tool("check-gml", "citygml", tmp_path / "a.citygml", tmp_path / "b.citygml")
    all_solids = list(solids(meshes.parse(tmp_path / "a.citygml"), 2))
    for solid in all_solids:
        assert_valid(solid)
    file = ifcopenshell.open(model)
    covers = [*file.by_type("IfcRoof"), *file.by_type("IfcSlab"), *file.by_type("IfcCovering")]
    covers += [
        part
        for roof in file.by_type("IfcRoof")
        for parts in roof.IsDecomposedBy
        for part in parts.RelatedObjects
    ]
    theirs = list(meshes.mesh_once(model, covers).values())
    if not theirs or not file.by_type("IfcWall"):
        return
    if "LoD2 roof" in told:
        # Only a building without a roof may be a block.
        walls = np.vstack(list(meshes.mesh_once(model, file.by_type("IfcWall")).values()))
        assert walls[..., 2].max() > np.vstack(theirs)[..., 2].max() + 2
        return
    ours = np.vstack([meshes.triangles(solid) for solid in all_solids])
    origins = np.random.default_rng(3).uniform(ours.min((0, 1)), ours.max((0, 1)), (20_000, 3))
    origins[:, 2] = ours[..., 2].max() + 9

    def depths(triangles):
        return meshes.cast(triangles, origins, np.tile([0.0, 0.0, -1.0], (len(origins), 1)))[0]

    def their_depths(parts):
        return depths(to_map(file, told)(np.vstack(parts).reshape(-1, 3)).reshape(-1, 3, 3))

    reached, expected = depths(ours), their_depths(theirs)
    over_both = np.isfinite(reached) & np.isfinite(expected)
    is_near = np.abs(reached[over_both] - expected[over_both]) < 0.3
    if is_near.mean() < 0.95:
        # Where no roof covers a wall, its top is what a ray meets, far above the slab that it stands on.
        with_walls = their_depths([*theirs, *meshes.mesh_once(model, file.by_type("IfcWall")).values()])
        is_near |= np.abs(reached[over_both] - with_walls[over_both]) < 0.3
    faces = sum(map(len, all_solids))
    assert is_near.mean() >= 0.95
    assert "FZK" not in model.name or faces <= 12


def face_area(rings):
    """A warped quadrangle has two areas, one for each diagonal. This is the smaller."""
    if len(rings) > 1 or len(rings[0]) != 5:
        return meshes.area(rings)
    splits = [[[0, 1, 2, 0], [2, 3, 0, 2]], [[1, 2, 3, 1], [3, 0, 1, 3]]]
    return min(sum(meshes.area([rings[0][half]]) for half in halves) for halves in splits)


def json_area(path):
    """Of the finest geometry of each object."""
    head, *features = map(json.loads, re.split(r"\n(?=\{)", path.read_text().strip()))
    scale = head.get("transform", {"scale": 1})["scale"]
    total = 0
    for record in [head, *features]:
        for one in record["CityObjects"].values():
            for geometry in one.get("geometry", [])[-1:]:
                points = np.array(record["vertices"]) * scale
                if geometry["type"] == "GeometryInstance":
                    templates, matrix = (
                        head["geometry-templates"],
                        np.reshape(geometry["transformationMatrix"], (4, 4)),
                    )
                    points = np.array(templates["vertices-templates"]) @ matrix[:3, :3].T
                    geometry = templates["templates"][geometry["template"]]
                faces = geometry["boundaries"]
                while faces and isinstance(faces[0][0][0], list):
                    faces = [face for part in faces for face in part]
                total += sum(face_area([points[[*ring, ring[0]]] for ring in rings]) for rings in faces)
    return total


@needs_corpus
@pytest.mark.parametrize(
    "name", ["3-20-DELFSHAVEN.city.json", "geomtemplate_2.json", "lod2_buildings_as_CityJSON_features.jsonl"]
)
def test_an_example_gives_valid_ifc_of_its_area(name, tmp_path):
    tenon("convert", EXAMPLES / name, "-o", tmp_path / "a.ifc", *known_losses(name))
    assert "0 errors, 0 warnings" in tenon(
        "validate", tmp_path / "a.ifc", "--schemas", CORPUS / "express/ifc"
    )
    total = 0
    for faces in ifcopenshell.open(tmp_path / "a.ifc").by_type("IfcPolygonalFaceSet"):
        points = np.array(faces.Coordinates.CoordList)
        for face in faces.Faces:
            rings = [face.CoordIndex, *getattr(face, "InnerCoordIndices", [])]
            total += meshes.area([points[np.array([*ring, ring[0]]) - 1] for ring in rings])
    assert total == pytest.approx(json_area(EXAMPLES / name), rel=1e-3)


@needs_corpus
@pytest.mark.parametrize(
    "model",
    [CASES / "balcony.ifc", CORPUS / "ifc/buildings/AP14-Two-Building.ifc", BOATHOUSE],
    ids=lambda path: path.stem,
)
def test_cityjson_is_valid_and_cjio_reads_it(model, tmp_path):
    whole, feature = (
        json.loads((EXAMPLES / f"{name}.min.schema.json").read_text())
        for name in ["cityjson", "cityjsonfeature"]
    )
    for name in ["a.json", "a.jsonl"]:
        tenon("convert", model, "-o", tmp_path / name, "--lod=0,1,2,4")
        head, *features = map(json.loads, (tmp_path / name).read_text().splitlines())
        jsonschema.validate(head, whole)
        for one in features:
            jsonschema.validate(one, feature)
    assert json_area(tmp_path / "a.json") == pytest.approx(json_area(tmp_path / "a.jsonl"))
    # cjio runs apart, since importing it makes Python's own `json` round all numbers.
    count = "from cjio import cityjson; print(cityjson.reader(open(input())).number_city_objects_level1())"
    assert int(run(sys.executable, "-c", count, input=str(tmp_path / "a.json"))) == len(features) > 0
