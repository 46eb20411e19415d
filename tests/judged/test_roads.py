"""Axes and what hangs on them, against arithmetic and against the point lists that others have published."""

import math
import re

import ifcopenshell
import meshes
import numpy as np
import pytest
import shapely
from ifcopenshell.util.unit import calculate_unit_scale
from lxml import etree
from support import CORPUS, ROOT, needs_corpus, tenon
from test_geometry import GML, positions

ROADS = ROOT / "tests" / "fixtures" / "roads"
ALIGNMENTS = CORPUS / "ifc" / "alignments"
SECTIONS = CORPUS / "ifc" / "sections"
CENTIMETRE = 0.01


def converted(model, tmp_path):
    """Gives the lists of positions of each product that has any, under the name of its entity, and the summary."""
    summary = tenon("convert", model, "-o", tmp_path / "out.gml", "--products-only")
    tree = etree.parse(tmp_path / "out.gml", etree.XMLParser(huge_tree=True))
    features = [feature for feature in tree.iterfind("{*}featureMember/*") if positions(feature)]
    return [(etree.QName(feature).localname, feature) for feature in features], summary


def axis_of(model, tmp_path):
    features, _ = converted(model, tmp_path)
    [line] = next(positions(feature) for name, feature in features if name == "IfcAlignment")
    return line


def rings_of_bodies(model, tmp_path):
    features, _ = converted(model, tmp_path)
    return [
        ring for _, feature in features for part in feature.iter(f"{GML}Polygon") for ring in positions(part)
    ]


def distance(line, point):
    starts, ways = line[:-1], np.diff(line, axis=0)
    shares = np.clip(((point - starts) * ways).sum(axis=1) / (ways**2).sum(axis=1), 0, 1)
    return np.linalg.norm(starts + ways * shares[:, None] - point, axis=1).min()


def listed_points(path):
    """A list for an axis in plan has no heights."""
    table = np.genfromtxt(path, delimiter=",", names=True)
    return np.column_stack([table[name] for name in "XYZ" if name in table.dtype.names])


def area(rings):
    return sum(
        np.linalg.norm(np.cross(ring[:-1] - ring[0], ring[1:] - ring[0]).sum(axis=0)) / 2 for ring in rings
    )


@pytest.mark.parametrize(
    ("name", "points"),
    [
        ("arc-by-parameter", [(197.355, 19.735, 0)]),
        ("bloss-transition", [(129.708, 4.786, 0), (167.858, 16.587, 0)]),
        ("parabolic-crest", [(150, 0, 105.25), (300, 0, 103)]),
        ("axis-becomes-ribbon", [(460000.37, 5430000.21, 110), (460210.649, 5430128.987, 112.5)]),
        ("design-parameters-only", [(234.515, 30.244, 54.8)]),
        ("profile-shorter-than-axis", [(100, 0, 105), (300, 0, 105)]),
    ],
)
def test_an_axis_passes_its_points(name, points, tmp_path):
    line = axis_of(ROADS / f"{name}.ifc", tmp_path)
    assert max(distance(line, np.array(point)) for point in points) < CENTIMETRE


def test_heights_for_a_part_of_an_axis_are_named(tmp_path):
    assert "covers only a part" in converted(ROADS / "profile-shorter-than-axis.ifc", tmp_path)[1]


def test_an_offset_curve_runs_beside_its_axis(tmp_path):
    features, _ = converted(ROADS / "offset-axis.ifc", tmp_path)
    ends = [line[[0, -1], :2] for _, feature in features for line in positions(feature)]
    assert any(np.allclose(pair, [(0, 4), (93.967, 27.994)], rtol=0, atol=CENTIMETRE) for pair in ends)


@pytest.mark.parametrize(
    ("name", "low", "high"),
    [
        ("ballast-on-cant-curve", (500, 198, 30), (600, 202, 30.5)),
        ("lane-on-polycurve", (98.5, 50, 5), (141.5, 71.5, 5.2)),
        ("sleeper-on-cant-curve", (39.87, -1.3, 30), (40.13, 1.3, 30.2)),
        ("pavement-on-parabola", (None, None, None), (None, None, 82)),
        ("pavement-on-grid-coordinates", (None, 5429996.71, None), (None, 5430003.71, None)),
    ],
)
def test_a_body_along_an_axis_has_its_bounds(name, low, high, tmp_path):
    corners = np.vstack(rings_of_bodies(ROADS / f"{name}.ifc", tmp_path))
    for ours, stated in zip([*corners.min(axis=0), *corners.max(axis=0)], [*low, *high], strict=True):
        assert stated is None or ours == pytest.approx(stated, abs=CENTIMETRE)


@pytest.mark.parametrize(
    ("name", "place"),
    [
        ("sign-on-arc-by-parameter", (120.378, -4.184)),
        ("placement-on-bloss", (89.685, 5.234)),
        ("placement-on-grade", (800, 5)),
    ],
)
def test_a_sign_stands_at_its_station(name, place, tmp_path):
    corners = np.vstack(rings_of_bodies(ROADS / f"{name}.ifc", tmp_path))
    foot = np.unique(corners[corners[:, 2] < corners[:, 2].min() + 0.1], axis=0)
    assert math.dist(foot[:, :2].mean(axis=0), place) < CENTIMETRE


@pytest.mark.parametrize(("name", "size"), [("road-surface-sections", 700.2), ("tin-with-void", 100)])
def test_a_surface_has_its_area(name, size, tmp_path):
    assert area(rings_of_bodies(ROADS / f"{name}.ifc", tmp_path)) == pytest.approx(size, abs=0.05)


def test_a_carriageway_with_wide_arcs_has_its_volume(tmp_path):
    rings = rings_of_bodies(ROADS / "curved-carriageway.ifc", tmp_path)
    origin = rings[0][0]
    cones = [
        np.cross(ring[:-1] - origin, ring[1:] - origin).sum(axis=0) @ (ring[0] - origin) / 6 for ring in rings
    ]
    assert sum(cones) == pytest.approx(311.32, abs=0.02)


def test_survey_points_lines_and_referents_have_their_geometry(tmp_path):
    features, _ = converted(ROADS / "survey-points-and-lines.ifc", tmp_path)
    lists = [line for _, feature in features for line in positions(feature)]
    points = [tuple(line[0]) for line in lists if len(line) == 1]
    assert sorted(points) == [(460005, 5430006, 111), (460050, 5430000, 110)]
    assert any(shapely.LineString(line).length == pytest.approx(50) for line in lists if len(line) > 1)


@needs_corpus
@pytest.mark.parametrize(
    "model",
    [path for form in ("geometry", "design-parameters") for path in sorted(ALIGNMENTS.glob(f"{form}/*.ifc"))],
    ids=lambda path: f"{path.parent.name}/{path.stem}",
)
def test_each_kind_of_segment_passes_its_published_points(model, tmp_path):
    listed = listed_points(ALIGNMENTS / "expected" / f"{model.stem.removeprefix('Generated_')}.csv")
    line = axis_of(model, tmp_path)[:, : listed.shape[1]]
    assert max(distance(line, point) for point in listed) < CENTIMETRE
    assert math.dist(line[-1], listed[-1]) < CENTIMETRE


@needs_corpus
@pytest.mark.parametrize("model", sorted(ALIGNMENTS.glob("real/*.ifc")), ids=lambda path: path.stem)
def test_a_real_axis_passes_its_published_points(model, tmp_path):
    listed = listed_points(model.with_suffix(".csv")) * calculate_unit_scale(ifcopenshell.open(model))
    line = axis_of(model, tmp_path)[:, : listed.shape[1]]
    assert max(distance(line, point) for point in listed) < CENTIMETRE


def edited(model, tmp_path, pattern, replacement):
    text, count = re.subn(pattern, replacement, model.read_text(errors="replace"))
    assert count > 0
    (tmp_path / "edited.ifc").write_text(text)
    return tmp_path / "edited.ifc"


def without_curves(model, tmp_path):
    """Takes the representation from each alignment, which leaves it its design parameters."""
    return edited(model, tmp_path, r"(= ?IFCALIGNMENT\(.*, ?)[#\d$]+(, ?[$.\w]+\);)", r"\1$\2")


@needs_corpus
@pytest.mark.parametrize("form", ["curve", "design"])
@pytest.mark.parametrize("points", sorted(ALIGNMENTS.glob("ifc-rail/*.txt")), ids=lambda path: path.stem)
def test_an_axis_of_ifc_rail_passes_its_published_points(points, form, tmp_path):
    [model] = points.parent.glob(f"*_{points.stem}.ifc")
    rows = [line.split()[1:] for line in points.read_text().splitlines() if line[:1].isdigit()]
    listed = np.array(rows, float)
    line = axis_of(model if form == "curve" else without_curves(model, tmp_path), tmp_path)
    assert max(distance(line[:, : listed.shape[1]], point) for point in listed) < CENTIMETRE


@needs_corpus
@pytest.mark.parametrize(
    "name",
    [
        "ACCA_sleepers-linear-placement-cant-implicit",
        "STN01_ACCA",
        "STN01_SierraSoft",
        "UT_AWC_1",
        "UT_AWC_7_GeometryGym",
    ],
)
def test_the_two_forms_of_a_vendor_agree(name, tmp_path):
    model = ALIGNMENTS / "vendors" / f"{name}.ifc"
    by_curve, design = axis_of(model, tmp_path), without_curves(model, tmp_path)
    if name in ("STN01_SierraSoft", "UT_AWC_7_GeometryGym"):
        # The curves of these alignments have no cant, so that is taken from their parameters too.
        design = edited(design, tmp_path, r"(IFCALIGNMENTCANT\(.*,)[\d.]+\);", r"\1$);")
    by_design = axis_of(design, tmp_path)
    assert max(distance(by_design, point) for point in [*by_curve[::5], by_curve[-1]]) < CENTIMETRE
    assert "differ" not in converted(model, tmp_path)[1]


@needs_corpus
def test_a_curve_that_contradicts_its_design_parameters_is_named(tmp_path):
    """Its last clothoid but one has the constant 511.9, where its radii and its length give 414.1."""
    summary = converted(ALIGNMENTS / "vendors" / "BC001_AL01_OpenDesignAlliance.ifc", tmp_path)[1]
    assert "A50068A are 0.066 m apart" in summary and "A50034A are" not in summary


def corners_in_project(model, tmp_path):
    """Gives the corners of all bodies of a file whose georeference is taken away."""
    text = re.sub(r"(?m)^#\d+ ?= ?IFCMAPCONVERSION.*$", "", model.read_text(errors="replace"))
    text = re.sub(r"(IFCSITE\(.*?),\([-\d, ]+\),\([-\d, ]+\),[^,]*", r"\1,$,$,$", text)
    (tmp_path / "local.ifc").write_text(text)
    return np.vstack(rings_of_bodies(tmp_path / "local.ifc", tmp_path))


@needs_corpus
@pytest.mark.parametrize(
    "model",
    sorted([*SECTIONS.glob("IfcSectioned*.ifc"), *SECTIONS.glob("Road*.ifc")]),
    ids=lambda path: path.stem,
)
def test_sections_have_the_bounds_that_ifcopenshell_finds(model, tmp_path):
    file = ifcopenshell.open(edited(model, tmp_path, r"'IFC4X3\w*'", "'IFC4X3_ADD2'"))
    bodies = [*file.by_type("IfcElement"), *file.by_type("IfcSpatialZone")]
    theirs = np.vstack(list(meshes.mesh(file, bodies).values())).reshape(-1, 3)
    ours = corners_in_project(model, tmp_path)
    assert np.abs([ours.min(0) - theirs.min(0), ours.max(0) - theirs.max(0)]).max() < 2 * CENTIMETRE


@needs_corpus
@pytest.mark.parametrize(
    ("name", "end"),
    [
        ("FixedReferenceSweptAreaSolid-1", 600),
        ("SectionedSolidHorizontal-1", 600),
        ("SectionedSolidHorizontal-3", 700),
    ],
)
def test_a_ballast_bed_ends_on_its_arc(name, end, tmp_path):
    """It starts on a line at 300 m and is 10 m wide. From 550 m on, the axis is an arc of 500 m to the right."""
    heading = 0.15 + (end - 550) / 500
    centre = np.array([549.662851, -7.487955]) - 500 * np.array([math.sin(0.15), math.cos(0.15)])
    inner, outer = (
        centre + radius * np.array([math.sin(heading), math.cos(heading)]) for radius in (495, 505)
    )
    corners = corners_in_project(SECTIONS / f"{name}.ifc", tmp_path)[:, :2]
    assert [*corners.min(0), *corners.max(0)] == pytest.approx([300, inner[1], outer[0], 5], abs=CENTIMETRE)


@needs_corpus
def test_a_real_terrain_lacks_its_voids(tmp_path):
    rings = rings_of_bodies(CORPUS / "ifc" / "roads-and-terrain" / "12d_Terrain_model.ifc", tmp_path)
    assert area(rings) == pytest.approx(345_748, abs=1)
