"""Shapes and their place on the map, against IfcOpenShell and PROJ."""

import math
import re

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.geolocation as geolocation
import ifcopenshell.util.unit
import meshes
import numpy as np
import pyproj
import pytest
import shapely
from lxml import etree
from support import CORPUS, known_losses, needs_corpus, tenon, tool

GML = "{http://www.opengis.net/gml/3.2}"
BUILDINGS = sorted(CORPUS.glob("ifc/buildings/*"))


def positions(element):
    lists = element.iter(f"{GML}posList", f"{GML}pos")
    return [np.array(numbers.text.split(), float).reshape(-1, 3) for numbers in lists]


def our_points(model, tmp_path):
    summary = tenon("convert", model, "-o", tmp_path / "out.gml", "--products-only", *known_losses(model))
    features = etree.parse(tmp_path / "out.gml", etree.XMLParser(huge_tree=True)).iterfind(
        "{*}featureMember/*"
    )
    return {int(feature.get(f"{GML}id")[1:]): np.vstack(positions(feature)) for feature in features}, summary


def to_map(file, summary):
    """From metres in the project to metres on the map."""
    if "by IfcMapConversion" in summary:
        unit = ifcopenshell.util.unit.calculate_unit_scale(file)
        origin, *axes = (
            np.array(geolocation.auto_xyz2enh(file, *point)) for point in [(0, 0, 0), *np.eye(3) / unit]
        )
        return lambda points: (points @ (np.array(axes) - origin) + origin) * unit
    if "by IfcSite" in summary:
        site = file.by_type("IfcSite")[0]
        latitude = geolocation.dms2dd(*site.RefLatitude)
        longitude = geolocation.dms2dd(*site.RefLongitude)
        plane = f"+proj=aeqd +datum=WGS84 +lat_0={latitude} +lon_0={longitude}"
        project = pyproj.Transformer.from_crs(plane, re.search(r"EPSG:\d+", summary)[0]).transform
        angle = -math.radians(geolocation.get_true_north(file))
        turn = np.array([[math.cos(angle), math.sin(angle)], [-math.sin(angle), math.cos(angle)]])
        return lambda points: np.column_stack(
            [*project(*(points[:, :2] @ turn).T), points[:, 2] + site.RefElevation]
        )
    return lambda points: points


def misses(model, tmp_path):
    """Each product whose bounds differ by more than a centimetre, with by how much, and the count of all."""
    file = ifcopenshell.open(model)
    ours, summary = our_points(model, tmp_path)
    move = to_map(file, summary)
    theirs = meshes.mesh_once(model)

    def distance(id, points):
        bounds = [
            [corners.min(0), corners.max(0)]
            for corners in (move(points), ours.get(id, np.full((1, 3), np.inf)))
        ]
        return np.abs(np.subtract(*bounds)).max()

    distances = {
        (id, file.by_id(id).is_a()): distance(id, corners.reshape(-1, 3)) for id, corners in theirs.items()
    }
    return {product: metres for product, metres in distances.items() if metres > 0.01}, len(distances)


@needs_corpus
@pytest.mark.parametrize("model", BUILDINGS, ids=lambda path: path.name)
def test_bounds_are_within_a_centimetre(model, tmp_path):
    missed, count = misses(model, tmp_path)
    # The manual has two railings in all, at 1.1 cm.
    assert count and len(missed) <= min(2, 0.02 * count), missed
    assert all(entity == "IfcRailing" and metres < 0.0115 for (_, entity), metres in missed.items()), missed


@needs_corpus
def test_solids_are_closed_planar_and_point_outward(tmp_path):
    tenon(
        "convert", CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc", "-o", tmp_path / "out.gml", "--solids"
    )
    solids = list(etree.parse(tmp_path / "out.gml").iter(f"{GML}Solid"))
    assert len(solids) > 200
    for solid in solids:
        rings = positions(solid)
        edges = [(*a, *b) for ring in rings for a, b in zip(ring, ring[1:], strict=False)]
        assert sorted(edges) == sorted(edge[3:] + edge[:3] for edge in edges)
        rings = [ring - rings[0][0] for ring in rings]
        assert sum(np.cross(ring[:-1], ring[1:]).sum(0) @ ring[0] for ring in rings) > 0
        for centred in (ring - ring.mean(0) for ring in rings):
            assert np.abs(centred @ np.linalg.svd(centred)[2][-1]).max() < 1e-4


@needs_corpus
@pytest.mark.parametrize("name", ["linear-placement-of-signal", "sectioned-solid-horizontal"])
def test_an_alignment_and_its_segments_run_where_their_design_says(name, tmp_path):
    model = CORPUS / "ifc" / "infrastructure" / f"{name}.ifc"
    file = ifcopenshell.open(model)
    ours, _ = our_points(model, tmp_path)
    axis = ours[file.by_type("IfcAlignment")[0].id()]
    assert np.ptp(axis[:, 2]) > 0.1
    segments = [segment for segment in file.by_type("IfcAlignmentSegment") if segment.id() in ours]
    assert len(segments) > 2
    for segment in segments:
        design = segment.DesignParameters
        if design.is_a("IfcAlignmentVerticalSegment"):
            assert ours[segment.id()][0, 2] == pytest.approx(design.StartHeight, abs=0.01)
        points = ours[segment.id()][:, :2]
        length = np.linalg.norm(np.diff(points, axis=0), axis=1).sum()
        if design.is_a("IfcAlignmentHorizontalSegment"):
            assert np.allclose(points[0], design.StartPoint.Coordinates, rtol=0, atol=0.01)
            assert length == pytest.approx(design.SegmentLength, abs=0.05)
        else:
            assert length == pytest.approx(design.HorizontalLength, abs=0.05)
        assert shapely.LineString(axis[:, :2]).distance(shapely.Point(points[-1])) < 0.01


@needs_corpus
def test_solids_are_valid_gml(tmp_path):
    model = CORPUS / "ifc" / "buildings" / "building-architecture.ifc"
    tenon("convert", model, "-o", tmp_path / "out.gml", "--solids")
    assert "<gml:Solid " in (tmp_path / "out.gml").read_text()
    tenon("compile", "ifc4", "-o", tmp_path, "--emit=xsd")
    tool("check-gml", tmp_path / "xsd" / "ifc4.xsd", tmp_path / "out.gml")


def our_volumes(model, tmp_path, *options):
    tenon("convert", model, "-o", tmp_path / "out.gml", "--products-only", *options)
    volumes = {}
    for feature in etree.parse(tmp_path / "out.gml").iterfind("{*}featureMember/*"):
        rings = positions(feature)
        rings = [ring - rings[0][0] for ring in rings]
        volume = sum(np.cross(ring[:-1], ring[1:]).sum(0) @ ring[0] for ring in rings) / 6
        volumes[int(feature.get(f"{GML}id")[1:])] = volume
    return volumes


def their_volume(product):
    shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), product)
    points = np.array(shape.geometry.verts).reshape(-1, 3)
    return np.linalg.det((points - points[0])[np.array(shape.geometry.faces).reshape(-1, 3)]).sum() / 6


@needs_corpus
@pytest.mark.parametrize(
    ("name", "entity", "count"),
    [
        ("339--wall--missing-subtractions--augmented", "IfcWall", 1),
        ("acad2010_walls", "IfcWall", 8),
    ],
)
def test_hard_shapes_have_their_volumes(name, entity, count, tmp_path):
    model = CORPUS / "ifc" / "shapes" / f"{name}.ifc"
    file = ifcopenshell.open(model)
    ours = our_volumes(model, tmp_path)
    assert len(file.by_type(entity)) == count
    for product in file.by_type(entity):
        assert ours[product.id()] == pytest.approx(their_volume(product), rel=0.02)


@needs_corpus
def test_a_sweep_along_an_alignment_runs_between_its_distances(tmp_path):
    ours = our_volumes(CORPUS / "ifc" / "shapes" / "fixed-reference-swept-area-solid.ifc", tmp_path)
    assert max(ours.values()) == pytest.approx(9 * 300, rel=0.01)


@needs_corpus
def test_a_file_with_slow_subtractions_has_all_its_walls(tmp_path):
    model = CORPUS / "ifc" / "shapes" / "Vogel_Gesamt.ifc"
    ours = our_volumes(model, tmp_path, "--schema", "ifc2x3")
    walls = re.findall(r"#(\d+)= ?IFCWALL(?:STANDARDCASE)?\(", model.read_text(encoding="latin-1"))
    assert len(walls) == 63 and all(ours[int(wall)] > 0 for wall in walls)


@needs_corpus
def test_a_house_and_a_tree_of_primitives_have_their_volume(tmp_path):
    """41.0 is by numerical integration of the primitives. IfcOpenShell gives only 36.1."""
    ours = our_volumes(CORPUS / "ifc" / "shapes" / "IfcCsgPrimitive.ifc", tmp_path)
    assert list(ours.values()) == [pytest.approx(41.0, rel=0.02)]
