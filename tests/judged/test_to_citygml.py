"""IFC to CityGML, against the official schemas and IfcOpenShell's meshes."""

import re

import ifcopenshell
import meshes
import numpy as np
import pytest
import shapely
from support import (
    CORPUS,
    STRUCTURE_ONLY,
    known_losses,
    needs_corpus,
    run,
    sample,
    tenon,
    tool,
)
from test_geometry import BUILDINGS, to_map

pytestmark = needs_corpus
WHOLE = [path for path in BUILDINGS if re.match("AC20|duplex|Office", path.name)]
each_building = pytest.mark.parametrize("model", sample(BUILDINGS), ids=lambda path: path.name)


def convert(model, path, *options):
    return tenon("convert", model, "-o", path, "--to=citygml", *options, *known_losses(model))


@each_building
def test_each_version_is_valid(model, tmp_path):
    convert(model, tmp_path / "3.gml", "--lod=0,1,4")
    convert(model, tmp_path / "2.gml", "--lod=0,1,3", "--citygml-version=2.0")
    tool("check-gml", "citygml", tmp_path / "3.gml", tmp_path / "2.gml")
    convert(model, tmp_path / "ade.gml", "--lod=4", "--citygml-version=2.0")
    tool("check-gml", tmp_path / "multilod4.xsd", tmp_path / "ade.gml")


@each_building
def test_rings_are_closed_planar_and_simple(model, tmp_path):
    convert(model, tmp_path / "out.gml", "--lod=0,1,3")
    document = meshes.parse(tmp_path / "out.gml")
    polygons = meshes.polygons(document)
    assert polygons
    for rings in polygons:
        flat, origin, axes = meshes.flattened(rings)
        assert all((ring[0] == ring[-1]).all() for ring in rings)
        assert np.abs((np.vstack(rings) - origin) @ axes[2]).max() < 1e-3
        assert flat.is_valid, shapely.is_valid_reason(flat)
        assert not any(hole.is_ccw for hole in flat.interiors)
    for solid in map(meshes.polygons, document.iter("{*}Solid")):
        corners = meshes.triangles(solid) - solid[0][0][0]
        assert np.abs(meshes.normals(corners).sum(0)).max() < 1e-2
        assert (meshes.normals(corners) * corners[:, 0]).sum() > 0


def judge(model, path):
    """The shares of rays that agree, of rays that meet a front, and of the area that is inside."""
    file = ifcopenshell.open(model)
    theirs = np.vstack(list(meshes.mesh_once(model, file.by_type("IfcBuildingElement")).values()))
    random = np.random.default_rng(7)
    theirs = to_map(file, convert(model, path))(theirs.reshape(-1, 3)).reshape(-1, 3, 3)
    buildings = meshes.parse(path).iter("{*}Building")
    ours = meshes.triangles([polygon for building in buildings for polygon in meshes.polygons(building)])
    low = ours.min((0, 1))
    high = ours.max((0, 1))
    rays = meshes.directions(50_000, random)
    origins = random.uniform(low, high, rays.shape) - rays * np.linalg.norm(high - low)
    expected, _ = meshes.cast(theirs, origins, rays)
    reached, hit = meshes.cast(ours, origins, rays)
    agree = np.abs(reached[expected < np.inf] - expected[expected < np.inf]) < 0.05
    normals = meshes.normals(ours)
    in_front = (normals[hit] * rays).sum(1)[hit >= 0] < 0

    areas = np.linalg.norm(normals, axis=1)
    picked = random.choice(len(ours), 2000, p=areas / areas.sum())
    points = (random.dirichlet([1, 1, 1], 2000)[:, :, None] * ours[picked]).sum(1)
    points += 0.005 * normals[picked] / areas[picked, None]
    lengths, _ = meshes.cast(theirs, points.repeat(200, 0), meshes.directions(400_000, random))
    return agree.mean(), in_front.mean(), (lengths.reshape(-1, 200) < np.inf).all(1).mean()


@pytest.mark.parametrize("model", sample(WHOLE), ids=lambda path: path.name)
def test_the_shell_is_what_is_seen_from_outside(model, tmp_path):
    agree, in_front, inside = judge(model, tmp_path / "out.gml")
    print(f"{model.name}: {agree:.2%} agree, {in_front:.2%} meet a front, {inside:.2%} inside")
    assert agree >= 0.996 and in_front >= 0.996 and inside <= 0.002


def test_the_institute_is_small_and_gdal_reads_it(tmp_path):
    model = CORPUS / "ifc" / "buildings" / "AC20-Institute-Var-2.ifczip"
    for version in ["3.0", "2.0"]:
        convert(model, tmp_path / "out.gml", "--citygml-version", version)
        assert (tmp_path / "out.gml").stat().st_size <= 1_450_000
    assert "Feature Count: 1" in run("ogrinfo", "-ro", "-so", "-al", tmp_path / "out.gml")


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_rooms_keep_their_storey_and_global_id_there_and_back(version, tmp_path):
    model = CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc"
    convert(model, tmp_path / "out.gml", "--lod=4", "--citygml-version", version)
    tenon("convert", tmp_path / "out.gml", "-o", tmp_path / "back.ifc")
    tenon("validate", tmp_path / "back.ifc", STRUCTURE_ONLY)

    def facts(file):
        rooms = {
            room.GlobalId: room.Decomposes[0].RelatingObject.GlobalId for room in file.by_type("IfcSpace")
        }
        return rooms, [
            {product.GlobalId for product in file.by_type(name)} for name in ["IfcDoor", "IfcBuilding"]
        ]

    assert facts(ifcopenshell.open(tmp_path / "back.ifc")) == facts(ifcopenshell.open(model))
