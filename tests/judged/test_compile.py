"""The compiler on published schemas."""

import json
import warnings

import pytest
import xmlschema
from support import (
    CORPUS,
    FIXTURES,
    IFC_SCHEMAS,
    ROOT,
    contents,
    entry,
    needs_corpus,
    official_schema,
    tenon,
    tool,
)

pytestmark = needs_corpus

STEP = ["242_n8324_mim_lf", "AP214E3_2010", "ap203", "ap239_arm_lf"]
IFC = [official_schema(model) for model in IFC_SCHEMAS]
SAMPLES = [FIXTURES / "language.exp", ROOT / "models" / "park.exp"]
ALL = IFC + SAMPLES + [CORPUS / "express" / "step" / f"{name}.exp" for name in STEP]


def each(schemas):
    return pytest.mark.parametrize("schema", schemas, ids=lambda path: path.stem)


@each(ALL)
def test_express_survives_xmi(schema, tmp_path):
    tenon("compile", schema, "-o", tmp_path / "first")
    tenon("compile", tmp_path / "first" / "xmi", "-o", tmp_path / "second")
    tool("same-express", schema, tmp_path / "second" / "express")
    assert contents(tmp_path / "first") == contents(tmp_path / "second")


@each(ALL)
def test_the_xsd_compiles(schema, tmp_path):
    tenon("compile", schema, "-o", tmp_path, "--emit", "xmi,xsd")
    tool("check-gml", entry(tmp_path, "xsd"))


@each(IFC + SAMPLES + [FIXTURES / "interfaces"])
def test_the_xmi_is_uml(schema, tmp_path):
    tenon("compile", schema, "-o", tmp_path, "--emit", "xmi")
    tool("check-xmi", entry(tmp_path, "xmi"))


def local_copy(address):
    for remote, local in [("/gml/3.2.1/", "gml/3.2/"), ("/iso/19139/", "iso/19139/")]:
        if address.startswith("http") and remote in address:
            return (CORPUS / "xsd" / (local + address.split(remote)[1])).as_uri()
    return (CORPUS / "xsd/xlink/xlink.xsd").as_uri() if address.endswith("/xlink.xsd") else address


@each(IFC + SAMPLES)
def test_a_second_processor_compiles_the_xsd(schema, tmp_path):
    tenon("compile", schema, "-o", tmp_path, "--emit", "xmi,xsd")
    with warnings.catch_warnings():
        warnings.simplefilter("error", xmlschema.XMLSchemaImportWarning)
        warnings.simplefilter("error", xmlschema.XMLSchemaIncludeWarning)
        compiled = xmlschema.XMLSchema(entry(tmp_path, "xsd"), uri_mapper=local_copy, allow="local")
    assert any(compiled.target_namespace in name for name in compiled.maps.elements)


@each(IFC)
def test_a_schema_per_package_resolves_again(schema, tmp_path):
    tenon("compile", schema, "-o", tmp_path, "--emit", "express", "--express-per-package")
    assert len(contents(tmp_path)) > 38
    tenon("check", tmp_path / "express")
    tool("same-express", schema, tmp_path / "express")


@pytest.mark.parametrize("model", IFC_SCHEMAS)
def test_the_built_in_models_are_current(model):
    tenon(
        "compile", official_schema(model), "--structure-only", "--emit=xmi", "--check", "-o", ROOT / "models"
    )


def test_published_parts_have_one_syntax_error():
    folders = [CORPUS / "express" / "resources", CORPUS / "express" / "modules"]
    report = json.loads(tenon("check", "--syntax-only", "--format=json", *folders, status=1))
    places = [(finding["file"].rsplit("/", 1)[1], finding["line"]) for finding in report["findings"]]
    # A string there opens with two apostrophes.
    assert places == [("10303-0439-mim-ap239_product_life_cycle_support.exp", 21)]


def numbers(*values):
    components = "".join(f'<component uom="m">{value}</component>' for value in values)
    return f"<coordList>{components}</coordList>"


@pytest.mark.parametrize(
    ("element", "content", "status"),
    [
        ("IfcCartesianPointList3D", numbers(1, 2, 3) + numbers(4, 5, 6), 0),
        ("IfcCartesianPointList3D", numbers(1, 2, 3) + numbers(4, 5), 1),
        ("IfcCartesianPointList3D", '<coordList uom="m">1</coordList>' * 3, 1),
        ("IfcSIUnit", "<unitType>LENGTHUNIT</unitType><name>METRE</name>", 0),
        ("IfcSIUnit", "<unitType>LENGTHUNIT</unitType><name>YARD</name>", 1),
        ("IfcCircleProfileDef", '<profileType>AREA</profileType><radius uom="m">2</radius>', 0),
        ("IfcCircleProfileDef", '<profileType>AREA</profileType><radius uom="m">0</radius>', 1),
        ("IfcWall", f"<globalId>{'0' * 22}</globalId><geometry/>", 0),
        ("IfcWall", f"<globalId>{'0' * 21}</globalId>", 1),
    ],
)
def test_the_xsd_tells_good_instances_from_bad(element, content, status, tmp_path):
    tenon("compile", "ifc4x3", "-o", tmp_path, "--emit", "xsd")
    document = tmp_path / "instance.gml"
    document.write_text(f'<{element} xmlns="urn:x-tenon:schema:ifc4x3_add2">{content}</{element}>')
    assert "the schema compiles" in tool(
        "check-gml", tmp_path / "xsd/ifc4x3_add2.xsd", document, status=status
    )
