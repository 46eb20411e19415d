"""Files whose place on the map is easily misread."""

import re

import ifcopenshell
import numpy as np
import pyproj
import pytest
from support import ROOT, TENON, run, tenon

FIXTURES = ROOT / "tests" / "fixtures" / "map"
TO_DEGREES = ["--crs=EPSG:4326"]


def projected(source, target, *position):
    return pyproj.Transformer.from_crs(source, target).transform(*position)


def view(source, folder, *options):
    """The name of the system, the corners of the envelope, and the warnings."""
    gml = folder / "view.gml"
    warnings = run(TENON, "convert", source, "-o", gml, "--products-only", *options, stream="stderr")
    text = gml.read_text()
    corners = [re.search(f"{side}Corner>([^<]*)", text)[1].split() for side in ("lower", "upper")]
    return re.search('srsName="([^"]*)', text)[1], np.array(corners, float), warnings


def changed(name, folder, old, new):
    text = (FIXTURES / name).read_text()
    assert old in text
    (folder / name).write_text(text.replace(old, new))
    return folder / name


# The options, and then the CRS, where the project's origin is in it, and the warning.
FROM_IFC = {
    "crs-name-with-year": ([], 7856, (334000, 6250000), "no EPSG code"),
    "crs-name-with-1984": ([], 32633, (500000, 5400000), "no EPSG code"),
    "site-on-grid-default-latitude": (["--crs=EPSG:25832"], 25832, (500000, 5400000), "km apart"),
    "offset-in-millimetres": ([], 25832, (500000, 5400000), "too large"),
    "map-unit-named-metre": ([], 25832, (500000, 5400000), "named `METER`"),
    "datum-without-shift": (TO_DEGREES, 4326, projected(5683, 4326, 3475754.15, 5552364.71), None),
    "krovak-signs": (["--crs=EPSG:5513"], 5513, projected(4326, 5513, 50.08, 14.42), None),
    "newer-epsg-code": (TO_DEGREES, 4326, projected(10732, 4326, 500000, 5400000), "no datum shift"),
    "nad27": (TO_DEGREES, 4326, projected(26718, 4326, 585000, 4510000), "accuracy"),
}


@pytest.mark.parametrize("case", FROM_IFC)
def test_ifc_is_in_its_place(case, tmp_path):
    options, code, origin, warning = FROM_IFC[case]
    name, (low, high), warnings = view(FIXTURES / f"{case}.ifc", tmp_path, *options)
    assert name == f"urn:ogc:def:crs:EPSG::{code}"
    assert (low[:2] - 1e-9 <= origin).all() and (origin <= high[:2] + 1e-9).all()
    assert warning in warnings if warning else warnings == ""


def test_metres_are_not_taken_as_degrees(tmp_path):
    command = ["convert", FIXTURES / "metres-as-degrees.ifc", "-o", tmp_path / "view.gml", *TO_DEGREES]
    assert "cannot be taken as degrees" in run(TENON, *command, status=1, stream="stderr")


def test_map_coordinates_under_a_latitude_are_warned_of(tmp_path):
    *_, warnings = view(FIXTURES / "site-on-grid-default-latitude.ifc", tmp_path)
    assert "template" in warnings and "--crs" in warnings


def test_the_summary_states_the_accuracy_of_a_datum_shift(tmp_path):
    summary = tenon("convert", FIXTURES / "datum-without-shift.ifc", "-o", tmp_path / "view.gml", *TO_DEGREES)
    assert "datum shift accurate to 1 m" in summary


# The CRS, the height datum, the box in metres, and the warning.
FROM_CITYGML = {
    "compound-code-north-first": (10170, "EPSG:6695", [(-6000, -35000, 10), (-5980, -34990, 16)], None),
    "height-system": (25832, "EPSG:7837", [(460000, 5430000, 10), (460020, 5430010, 16)], None),
    "easting-outside-crs": (4647, "EPSG:5783", [(32460000, 5430000, 10), (32460020, 5430010, 16)], "EPSG:4647"),
    "feet-with-metre-heights": (2263, "EPSG:5703", [(301143.002, 65532.131, 10), (301173.482, 65547.371, 70)], None),
    "unknown-code-in-feet": (23311, None, [(64008.128, 301752.604, 0), (64008.128, 301755.652, 9.144)], "outside"),
    "longitude-first": (
        32618, "ellipsoid",
        [(projected(4326, 32618, 38.888, -77.005)[0], projected(4326, 32618, 38.888, -77.0047)[1], 10),
         (projected(4326, 32618, 38.8881, -77.0047)[0], projected(4326, 32618, 38.8881, -77.005)[1], 16)],
        "--axis-order",
    ),
}  # fmt: skip


def as_ifc(source, folder, *options):
    """The target system, the box on the map in metres, the warnings, and the file that keeps the system alive."""
    warnings = run(TENON, "convert", source, "-o", folder / "out.ifc", *options, stream="stderr")
    file = ifcopenshell.open(folder / "out.ifc")
    (conversion,) = file.by_type("IfcMapConversion")
    points = np.concatenate([points.CoordList for points in file.by_type("IfcCartesianPointList3D")])
    points += (conversion.Eastings, conversion.Northings, conversion.OrthogonalHeight)
    return conversion.TargetCRS, np.array([points.min(0), points.max(0)]), warnings, file


@pytest.mark.parametrize("case", FROM_CITYGML)
def test_citygml_is_in_its_place(case, tmp_path):
    code, heights, expected, warning = FROM_CITYGML[case]
    crs, box, warnings, _file = as_ifc(FIXTURES / f"{case}.gml", tmp_path)
    assert (crs.Name, crs.VerticalDatum) == (f"EPSG:{code}", heights)
    assert np.abs(box - expected).max() < 2e-3
    assert warning in warnings if warning else warnings == ""


@pytest.mark.parametrize("order, code", [("east-first", 32618), ("north-first", 32737)])
def test_the_order_that_is_given_counts(order, code, tmp_path):
    crs, _, warnings, _file = as_ifc(FIXTURES / "longitude-first.gml", tmp_path, "--axis-order", order)
    assert (crs.Name, warnings) == (f"EPSG:{code}", "")


def test_crs_mends_metres_that_are_said_to_be_degrees(tmp_path):
    source = changed("height-system.gml", tmp_path, "25832", "4326")
    assert "--crs" in run(TENON, "convert", source, "-o", tmp_path / "out.ifc", status=1, stream="stderr")
    _, box, warnings, _file = as_ifc(source, tmp_path, "--crs=EPSG:25832")
    assert box[0].tolist() == [460000, 5430000, 10]
    assert "taken to be in EPSG:25832" in warnings


@pytest.mark.parametrize("schema", ["ifc2x3", "ifc4", "ifc4x3"])
def test_heights_come_back_in_their_unit_and_on_their_datum(schema, tmp_path):
    ifc = tmp_path / "out.ifc"
    summary = tenon("convert", FIXTURES / "feet-with-metre-heights.gml", "-o", ifc, "--schema", schema)
    assert "NAVD88" in summary
    name, corners, warnings = view(ifc, tmp_path)
    assert (name, warnings) == ("urn:ogc:def:crs,crs:EPSG::2263,crs:EPSG::5703", "")
    assert np.abs(corners - [(988000, 215000, 10), (988100, 215050, 70)]).max() < 1e-3
    *_, warnings = view(ifc, tmp_path, "--crs=EPSG:4326+5773")
    assert "not shifted" in warnings
