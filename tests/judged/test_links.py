"""The links to ISO types and the package maps, against their sources."""

import csv
import tomllib

import pytest
from lxml import etree
from support import CORPUS, ROOT, needs_corpus

pytestmark = needs_corpus

XMI_ID = "{http://www.omg.org/spec/XMI/20131001}id"
XMI_TYPE = "{http://www.omg.org/spec/XMI/20131001}type"
MODELS = {"IFC2X3": "ifc2x3.xmi", "IFC4": "ifc4.xmi", "IFC4X3_ADD2": "ifc4x3_add2.xmi"}


def table(path, delimiter):
    return list(csv.DictReader(path.read_text().splitlines(), delimiter=delimiter))


def named_elements(model):
    elements = etree.parse(ROOT / "models" / "xmi" / MODELS[model]).find("{*}Model").iter("packagedElement")
    return {element.get(XMI_ID): element for element in elements}


def test_every_iso_type_is_declared_in_its_standard():
    for standard, types in tomllib.loads((ROOT / "models" / "iso-types.toml").read_text()).items():
        tree = etree.parse(CORPUS / "uml" / "iso" / f"{standard.replace(' ', '_')}.xml")
        declared = tree.xpath("//*[local-name()='Package']/*/*[not(local-name()='Package')]/@name")
        assert set(types) - set(declared) == set(), standard


@pytest.mark.parametrize("model", MODELS)
def test_the_papers_links_are_kept_or_their_change_is_documented(model):
    elements = named_elements(model)
    links = {
        (element.get("client"), elements[element.get("supplier")].get("name"))
        for element in elements.values()
        if element.get(XMI_TYPE) == "uml:Realization"
    }
    documented = (ROOT / "docs" / "iso-links.md").read_text()
    rows = [row for row in table(CORPUS / "ifc2gml" / "ifcMapping.csv", ";") if row["ifcType"] in elements]
    assert len(rows) > 100
    for row in rows:
        assert any(client == row["ifcType"] for client, _ in links), row
        assert (row["ifcType"], row["tc211Type"]) in links or f"`{row['ifcType']}`" in documented, row


@pytest.mark.parametrize("model", MODELS)
def test_classes_are_in_their_schemas_and_layers(model):
    elements = named_elements(model)
    rows = table(CORPUS / "express" / "ifc" / "packages.tsv", "\t")
    rows = [row for row in rows if row["schema"] == model and row["kind"] in ("ENTITY", "TYPE")]
    assert len(rows) > 900
    for row in rows:
        package = elements[row["declaration"]].getparent()
        assert package.get("name") == row["package"]
        assert package.getparent().get("name") == f"Ifc{row['layer'].title()}Layer"
    assert {child.get(XMI_TYPE) for child in elements[f"package.{model}"]} == {"uml:Package"}
