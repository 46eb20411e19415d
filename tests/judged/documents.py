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


def assert_same(first, second):
    """Runs same-gml in this process, as a start for each document would take longer than the comparison."""
    if not (TOOLS / "same-gml").is_file():
        pytest.skip("no same-gml at TENON_TOOLS")
    with (
        mock.patch.object(sys, "argv", ["same-gml", str(first), str(second)]),
        pytest.raises(SystemExit) as end,
    ):
        runpy.run_path(str(TOOLS / "same-gml"))
    assert not end.value.code, first
