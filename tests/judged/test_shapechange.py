"""Real ShapeChange set-ups give the schemas that ShapeChange gave, and their documents are valid."""

import re

import pytest
from lxml import etree
from support import CORPUS, TENON, contents, needs_corpus, run, tenon, tool

pytestmark = needs_corpus

SUITE = CORPUS / "shapechange"
UML = CORPUS / "uml"
IMAER = UML / "imaer"
ENERGY = UML / "energy-ade"
GML = "{http://www.opengis.net/gml/3.2}"
FOLDERS = sorted(path.name for path in SUITE.glob("xsd/*"))

# The tests that fall short, each with the rule whose warning says why.
LACKING = {"aaa_sk": "rule-xsd-prop-qualified-associations", "sweCommon20Encoding": "rule-xsd-all-naming-swe"}


def differences(reference, ours):
    """The names of the definitions that differ or are missing."""
    report = tool("same-xsd", reference, ours, 0)
    return set(re.findall(r"^(?:differs|missing): \w+ (.*)$", report, re.MULTILINE))


def configuration_and_reference(name):
    folder = SUITE / "xsd" / name
    # Of several targets, Tenon writes the first.
    first_target = {"propertyMetadata": "results/gml33", "referencedCodeList": "default"}
    return min(folder.glob("*.xml")), folder / "reference" / first_target.get(name, "")


@pytest.mark.parametrize("name", FOLDERS)
def test_a_test_of_shapechange_gives_its_reference_or_names_the_rule_that_it_lacks(name, tmp_path):
    configuration, reference = configuration_and_reference(name)
    warnings = run(
        TENON, "compile", "--shapechange", configuration, "-o", tmp_path, "--allow=losses", stream="stderr"
    )
    wrong = differences(reference, tmp_path / "xsd")
    if name in LACKING:
        assert wrong
        assert f"`{LACKING[name]}`" in warnings
    else:
        assert not wrong
    assert {xsd.name for xsd in reference.rglob("*.xsd")} <= {
        xsd.name for xsd in (tmp_path / "xsd").iterdir()
    }


def test_forced_imports_have_the_locations_of_the_configuration(tmp_path):
    configuration, reference = configuration_and_reference("forcedImports")
    tenon("compile", "--shapechange", configuration, "-o", tmp_path)
    assert imports(tmp_path / "xsd" / "test.xsd") == imports(reference / "INPUT" / "test.xsd")


@pytest.mark.parametrize("name", FOLDERS)
def test_the_standard_files_give_the_same_whether_they_are_read_or_known_by_name(name, tmp_path):
    configuration, _ = configuration_and_reference(name)
    (tmp_path / "sc-resources").mkdir()
    (tmp_path / "sc-resources" / "config").symlink_to(SUITE / "config")
    for file in configuration.parent.iterdir():
        (tmp_path / file.name).symlink_to(file)
    tenon(
        "compile", "--shapechange", configuration, "-o", tmp_path / "known", "--emit", "xsd", "--allow=losses"
    )
    tenon(
        "compile",
        "--shapechange",
        tmp_path / configuration.name,
        "-o",
        tmp_path / "read",
        "--emit",
        "xsd",
        "--allow=losses",
    )
    assert contents(tmp_path / "read") == contents(tmp_path / "known")


def imports(xsd):
    return {
        (node.get("namespace"), node.get("schemaLocation")) for node in etree.parse(xsd).iter("{*}import")
    }


@pytest.mark.parametrize("name", FOLDERS)
def test_the_xmi_holds_all_that_a_configuration_does(name, tmp_path):
    configuration, _ = configuration_and_reference(name)
    targets = ["--emit", "xmi,xsd,code-lists", "--allow=losses"]
    tenon("compile", "--shapechange", configuration, "-o", tmp_path / "first", *targets)
    tenon("compile", tmp_path / "first" / "xmi", "-o", tmp_path / "second", *targets)
    assert contents(tmp_path / "second") == contents(tmp_path / "first")


@pytest.mark.parametrize("model", [[], [IMAER / "IMAER.xmi"]], ids=["project", "xmi"])
def test_imaer_gives_its_published_schema_and_its_documents_are_valid(model, tmp_path):
    tenon("compile", *model, "--shapechange", IMAER / "shapechange.xml", "-o", tmp_path, "--emit", "xsd")
    tool("same-xsd", IMAER / "xsd", tmp_path / "xsd", 99)
    documents = sorted(path for path in (IMAER / "documents").rglob("*") if path.is_file())
    assert len(documents) == 78
    # The root element of the documents is not in the model: it was added to the published schema by hand.
    schema = etree.parse(tmp_path / "xsd" / "IMAER.xsd")
    published = etree.parse(IMAER / "xsd" / "IMAER.xsd")
    schema.getroot().extend(published.xpath("/*/*[starts-with(@name, 'FeatureCollectionCalculator')]"))
    schema.write(tmp_path / "whole.xsd")
    tool("check-gml", tmp_path / "whole.xsd", *documents)


def test_citygml_3_gives_its_published_schemas(tmp_path):
    configuration = UML / "CityGML_3.0.shapechange.xml"
    tenon("compile", UML / "CityGML_3.0.xml", "--shapechange", configuration, "-o", tmp_path)
    # The published schemas were made from an implementation model, and this is the conceptual one.
    tool("same-xsd", CORPUS / "xsd" / "citygml" / "3.0", tmp_path / "xsd", 96.9)


@pytest.mark.parametrize("model", ["Energy-ADE.xml", "Energy-ADE_applicationSchema.xml"])
def test_the_energy_ade_gives_its_published_schema_and_its_document_is_valid(model, tmp_path):
    options = ["--package", "Energy-ADE", "--xsd-rules", "citygml-ade", "--emit", "xsd"]
    tenon("compile", ENERGY / model, *options, "-o", tmp_path, status=3)
    (schema,) = (tmp_path / "xsd").iterdir()
    tool("same-xsd", ENERGY / "xsd", tmp_path / "xsd", 92)
    tool("check-gml", schema, *(ENERGY / "documents").iterdir())


def definitions(dictionary):
    """The id, identifier and code space of a dictionary and of each of its entries."""
    nodes = etree.parse(dictionary).iter(f"{GML}Dictionary", f"{GML}Definition")
    identified = [(node.get(f"{GML}id"), node.find(f"{GML}identifier")) for node in nodes]
    return sorted((gml_id, identifier.text, identifier.get("codeSpace")) for gml_id, identifier in identified)


def test_code_lists_are_valid_dictionaries_with_the_entries_that_shapechange_gives(tmp_path):
    folder = SUITE / "codeLists" / "CodeListDictionaries_GML"
    tenon("compile", "--shapechange", next(folder.glob("*.xml")), "-o", tmp_path, status=3)
    expected = {path.name: definitions(path) for path in (folder / "reference").rglob("*.xml")}
    written = sorted((tmp_path / "code-lists").iterdir())
    assert {path.name: definitions(path) for path in written} == expected
    schema = CORPUS / "xsd" / "gml" / "3.2" / "gml.xsd"
    tool("check-gml", schema, *written)
