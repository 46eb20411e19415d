"""Models from published XSDs and from national UML models, judged by same-xsd, same-gml and libxml2."""

import json
import runpy
import sys
from unittest import mock

import pytest
from documents import CATALOG, DELIVERIES, assert_same
from lxml import etree
from support import CORPUS, TOOLS, contents, needs_corpus, tenon, tool
from test_document_verdicts import BEYOND_THE_XSD, errors_by_file, faults_of_mutants

pytestmark = needs_corpus

# Each schema with its entry file, if it has one, and the folder of its documents.
SCHEMAS = {
    "imgeo": (DELIVERIES / "imgeo" / "xsd", "imgeo.xsd", DELIVERIES / "imgeo" / "documents"),
    "imgolf": (DELIVERIES / "imgolf" / "xsd", "IMGolf.xsd", DELIVERIES / "imgolf" / "documents"),
    "imkl": (DELIVERIES / "imkl" / "xsd", "imkl-wibon.xsd", DELIVERIES / "imkl" / "documents"),
    "iwxxm": (DELIVERIES / "iwxxm" / "xsd", "iwxxm.xsd", DELIVERIES / "iwxxm" / "documents"),
    "imaer": (CORPUS / "uml" / "imaer" / "xsd", "IMAER.xsd", CORPUS / "uml" / "imaer" / "documents"),
    "citygml2": (CORPUS / "xsd" / "citygml" / "2.0", None, None),
    "citygml3": (CORPUS / "xsd" / "citygml" / "3.0", None, DELIVERIES / "citygml3" / "documents"),
}


@pytest.mark.parametrize("name", SCHEMAS)
def test_a_published_schema_compiles_to_itself_also_by_way_of_its_xmi(name, tmp_path):
    schema, _, _ = SCHEMAS[name]
    tenon("compile", schema, *CATALOG, "-o", tmp_path / "first")
    tool("same-xsd", schema, tmp_path / "first" / "xsd", 99.7)
    tenon("compile", tmp_path / "first" / "xmi", "-o", tmp_path / "second")
    assert contents(tmp_path / "second") == contents(tmp_path / "first")


@pytest.mark.parametrize("name", [name for name, (_, _, documents) in SCHEMAS.items() if documents])
def test_each_document_is_valid_and_converts_to_itself(name, tmp_path):
    schema, _, folder = SCHEMAS[name]
    documents = sorted(folder.iterdir())
    tenon("validate", *documents, "--schema", schema, *CATALOG)
    for document in documents[:: 1 + len(documents) // 8]:
        tenon("convert", document, "--schema", schema, *CATALOG, "-o", tmp_path / "again.gml")
        assert_same(document, tmp_path / "again.gml")


def first_members(path):
    """A document that is small enough to be checked many times."""
    root = etree.parse(path).getroot()
    if len(root) > 40:
        root[:] = root[:: len(root) // 20]
    return root


@pytest.mark.parametrize("name", [name for name, (_, entry, _) in SCHEMAS.items() if entry])
def test_mutants_get_the_verdict_of_libxml2_on_the_published_schema(name, tmp_path):
    folder, entry, documents = SCHEMAS[name]
    with mock.patch.object(sys, "argv", ["check-gml", str(folder / entry)]), mock.patch.object(sys, "exit"):
        parser = runpy.run_path(str(TOOLS / "check-gml"))["parser"]
    schema = etree.XMLSchema(etree.parse(folder / entry, parser()))
    roots = [first_members(path) for path in sorted(documents.iterdir())[:20]]
    faults = faults_of_mutants(schema, roots, 120, tmp_path)
    errors = errors_by_file(folder, list(faults), *CATALOG, BEYOND_THE_XSD)
    differences = [
        (path, faults[path], errors[path]) for path in faults if bool(faults[path]) != bool(errors[path])
    ]
    assert not differences, "\n".join(map(str, differences))
    assert 0 < sum(not fault for fault in faults.values()) < len(faults) / 2


def faulty_properties(documents, *options):
    report = json.loads(
        tenon("validate", *sorted(documents.iterdir()), *options, *CATALOG, "--format=json", status=None)
    )
    return {finding.get("attribute") for finding in report["findings"] if finding["severity"] == "error"}


def test_imkl_from_its_uml(tmp_path):
    options = ["--shapechange", DELIVERIES / "imkl" / "shapechange.xml"]
    tenon("compile", *options, "--emit=xsd", "-o", tmp_path / "alone")
    tool("same-xsd", DELIVERIES / "imkl" / "xsd", tmp_path / "alone" / "xsd", 96)
    tenon("compile", *options, *CATALOG, "--emit=xsd", "-o", tmp_path / "with-inspire")
    assert contents(tmp_path / "with-inspire") == contents(tmp_path / "alone")
    # The model has this as mandatory, and the published schema lacks it.
    assert faulty_properties(DELIVERIES / "imkl" / "documents", *options) == {"Rioolleiding.typeRioolleiding"}


def test_imgeo_from_its_uml(tmp_path):
    model, rules = DELIVERIES / "imgeo" / "IMGeo.xmi", ["--xsd-rules", "citygml-ade-voidable"]
    tenon("compile", model, *rules, "--emit=xsd", "--allow=losses", "-o", tmp_path)
    tool("same-xsd", DELIVERIES / "imgeo" / "xsd", tmp_path / "xsd", 80)
    assert not faulty_properties(DELIVERIES / "imgeo" / "documents", "--schema", model, *rules)


def test_iwxxm_from_its_uml():
    options = ["--schema", DELIVERIES / "iwxxm" / "icao-iwxxm.xml", "--xsd-rules", "iwxxm"]
    assert not faulty_properties(DELIVERIES / "iwxxm" / "documents", *options)


@pytest.mark.parametrize(
    "archive", sorted(CORPUS.glob("shapechange/scxml/*.zip")), ids=lambda path: path.stem
)
def test_scxml_gives_the_schema_of_its_project(archive, tmp_path):
    configurations = sorted((CORPUS / "shapechange" / "xsd" / archive.stem).glob("*.xml"))
    # This folder has two projects, and the archive is of the second.
    configuration = configurations[1 if archive.stem == "propertyMetadata" else 0]
    options = ["--shapechange", configuration, "--emit=xsd", "--allow=losses"]
    tenon("compile", *options, "-o", tmp_path / "project")
    tenon("compile", archive, *options, "-o", tmp_path / "scxml")
    tool("same-xsd", tmp_path / "project", tmp_path / "scxml")
    tool("same-xsd", tmp_path / "scxml", tmp_path / "project")
