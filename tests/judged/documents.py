"""What the tests of GML by UML models share."""

import runpy
import sys
from unittest import mock

import pytest
from lxml import etree
from support import CORPUS, ROOT, TOOLS, tenon

DOCUMENTS = ROOT / "tests" / "fixtures" / "documents"
IMAER = CORPUS / "uml" / "imaer"
GML = "{http://www.opengis.net/gml/3.2}"
XS = "{http://www.w3.org/2001/XMLSchema}"
INSPIRE = "--xsd-rules=inspire"
HARBOUR = ["--schema", DOCUMENTS / "harbour.xmi", INSPIRE]
DELIVERIES = CORPUS / "deliveries"
CATALOG = ["--catalog", CORPUS / "xsd" / "catalog.xml"]
# The published schema of each real delivery, with the folder of its documents.
PUBLISHED = {
    "imgeo": (DELIVERIES / "imgeo/xsd/imgeo.xsd", DELIVERIES / "imgeo/documents"),
    "imgolf": (DELIVERIES / "imgolf/xsd/IMGolf.xsd", DELIVERIES / "imgolf/documents"),
    "imkl": (DELIVERIES / "imkl/xsd/imkl-wibon.xsd", DELIVERIES / "imkl/documents"),
    "iwxxm": (DELIVERIES / "iwxxm/xsd/iwxxm.xsd", DELIVERIES / "iwxxm/documents"),
    "imaer": (IMAER / "xsd/IMAER.xsd", IMAER / "documents"),
    "citygml3": (CORPUS / "xsd/citygml/3.0", DELIVERIES / "citygml3/documents"),
}


def delivery(name):
    """The options that name the model of a delivery, and its documents."""
    schema, folder = PUBLISHED[name]
    documents = sorted(folder.iterdir())
    assert documents
    return ["--schema", schema, *CATALOG], documents


def fixtures():
    """Each small document that has a model, with the options that name that."""
    for document in sorted(DOCUMENTS.glob("*.gml")):
        for model in [path for path in DOCUMENTS.glob("*.xmi") if document.stem.startswith(path.stem)][:1]:
            options = ["--schema", model, *[INSPIRE] * (document.stem == "harbour")]
            yield pytest.param(document, options, id=document.stem)


def judge(model, folder, *options):
    """The XSD that Tenon writes, compiled by libxml2 with local copies of what it imports."""
    if not (TOOLS / "check-gml").is_file():
        pytest.skip("no check-gml at TENON_TOOLS")
    tenon("compile", model, "-o", folder / "out", "--emit", "xsd", *options)
    files = sorted((folder / "out" / "xsd").glob("*.xsd"))
    xsd = str(folder / "all.xsd")
    schema = etree.Element(XS + "schema")
    for file in files:
        namespace = etree.parse(file).getroot().get("targetNamespace")
        etree.SubElement(schema, XS + "import", namespace=namespace, schemaLocation=file.as_uri())
    etree.ElementTree(schema).write(xsd)
    with mock.patch.object(sys, "argv", ["check-gml", xsd]), mock.patch.object(sys, "exit"):
        parser = runpy.run_path(str(TOOLS / "check-gml"))["parser"]
    return etree.XMLSchema(etree.parse(xsd, parser()))


def imaer_collection(path):
    """The published root is not in the model."""
    collection = etree.Element(GML + "FeatureCollection", {GML + "id": "collection"})
    for feature in etree.parse(path).iterfind("{*}featureMember/{*}*"):
        etree.SubElement(collection, GML + "featureMember").append(feature)
    return collection


def assert_same(first, second, *options):
    """Runs same-gml in this process, as a start for each document would take longer than the comparison."""
    if not (TOOLS / "same-gml").is_file():
        pytest.skip("no same-gml at TENON_TOOLS")
    with (
        mock.patch.object(sys, "argv", ["same-gml", *options, str(first), str(second)]),
        pytest.raises(SystemExit) as end,
    ):
        runpy.run_path(str(TOOLS / "same-gml"))
    assert not end.value.code, first
