"""IFC to GML and back, as libxml2, IfcOpenShell and GDAL see it."""

import json
import re
import sqlite3

import ifcopenshell
import ifcopenshell.util.element
import pytest
from support import CORPUS, REAL_MODELS, entry, known_losses, needs_corpus, run, tenon, tool

HOUSE = CORPUS / "ifc" / "buildings" / "AC20-FZK-Haus.ifc"
BUILT_IN = {"IFC2X3": "ifc2x3", "IFC4": "ifc4", "IFC4X3_ADD2": "ifc4x3"}


@pytest.fixture(scope="module")
def schemas(tmp_path_factory):
    folders = {schema: tmp_path_factory.mktemp(model) for schema, model in BUILT_IN.items()}
    for schema, model in BUILT_IN.items():
        tenon("compile", model, "-o", folders[schema], "--emit=xmi,xsd")
    return {schema: entry(folder, "xsd") for schema, folder in folders.items()}


@needs_corpus
@pytest.mark.parametrize("model", REAL_MODELS, ids=lambda path: path.name)
def test_gml_is_valid_and_converts_back(model, schemas, tmp_path):
    gml = tmp_path / "model.gml"
    back = tmp_path / "back.ifc"
    schema = re.search(r"of (\w+)\)", tenon("convert", model, "-o", gml, *known_losses(model)))[1]
    tenon("convert", gml, "-o", back)
    tool("same-ifc", model, back)
    verdict = tool("check-gml", schemas[schema], gml, status=None)
    if "1 of 1 documents valid" not in verdict:
        findings = json.loads(tenon("validate", model, "--format=json", status=1))["findings"]
        broken = {finding.get("instance") for finding in findings if finding["severity"] == "error"}
        lines = gml.read_text().split("\n")
        refused = [int(line) for line in re.findall(r"model\.gml:(\d+)", verdict)]
        assert refused, verdict
        for line in refused:
            feature = next(text for text in reversed(lines[:line]) if "<gml:featureMember>" in text)
            assert int(re.search(r'gml:id="i(\d+)"', feature)[1]) in broken, verdict


def layers(document):
    """The geometry type, feature count and EPSG code of each layer."""
    by_name = {}
    for text in run("ogrinfo", "-ro", "-so", "-al", document).split("Layer name: ")[1:]:
        kind, count = re.search("Geometry: (.*)\nFeature Count: (.*)", text).groups()
        code = re.search(r'^    ID\["EPSG",(\d+)\]\]', text, re.M)
        by_name[text.split("\n")[0]] = (kind, int(count), code and int(code[1]))
    return by_name


@needs_corpus
def test_gdal_reads_the_lossless_form(tmp_path):
    tenon("convert", HOUSE, "-o", tmp_path / "house.gml")
    by_name = layers(tmp_path / "house.gml")
    house = ifcopenshell.open(HOUSE)
    assert by_name["IfcWallStandardCase"][1:] == (13, 32632)
    assert (
        run("ogrinfo", "-ro", tmp_path / "house.gml", "IfcWallStandardCase").count("MULTIPOLYGON Z (((") == 13
    )
    assert by_name["IfcCartesianPoint"][1:] == (len(house.by_type("IfcCartesianPoint")), None)
    assert sum(count for _, count, _ in by_name.values()) == len(list(house))


@needs_corpus
@pytest.mark.parametrize("model", REAL_MODELS, ids=lambda path: path.name)
def test_the_products_are_valid_and_make_a_geopackage(model, tmp_path):
    gml = tmp_path / "products.gml"
    package = tmp_path / "products.gpkg"
    summary = tenon("convert", model, "-o", gml, "--products-only", *known_losses(model))
    tool("check-gml", gml.with_suffix(".xsd"), gml)
    assert run("ogr2ogr", package, gml, stream="stderr") == ""
    by_name = layers(package)
    code = re.search(r"EPSG:(\d+)", summary)
    assert sum(count for _, count, _ in by_name.values()) == int(re.search(r"\((\d+) product", summary)[1])
    assert {kind[:3] for kind, _, _ in by_name.values()} == {"3D "}
    assert {epsg for _, _, epsg in by_name.values()} == {code and int(code[1])}


@needs_corpus
def test_the_fields_of_a_product_are_what_ifcopenshell_finds(tmp_path):
    tenon("convert", HOUSE, "-o", tmp_path / "house.gml", "--products-only")
    run("ogr2ogr", tmp_path / "house.gpkg", tmp_path / "house.gml")
    database = sqlite3.connect(tmp_path / "house.gpkg")
    house = ifcopenshell.open(HOUSE)
    query = """SELECT globalId, name, storey, material, "Pset_WallCommon.ThermalTransmittance",
        "BaseQuantities.Length" FROM IfcWallStandardCase"""

    def expected(wall):
        util = ifcopenshell.util.element
        sets = util.get_psets(wall)
        materials = "; ".join(material.Name for material in util.get_materials(wall))
        facts = sets["Pset_WallCommon"]["ThermalTransmittance"], sets["BaseQuantities"]["Length"]
        return (wall.GlobalId, wall.Name, util.get_container(wall).Name, materials, *facts)

    assert set(database.execute(query)) == {expected(wall) for wall in house.by_type("IfcWall")}
