"""Project files and the XMI of many tools, judged by what SQLite and lxml find in them."""

import collections
import json
import sqlite3

import pytest
from lxml import etree, html
from support import CORPUS, needs_corpus, tenon, tool

UML = CORPUS / "uml"
CLASSIFIERS = {"AssociationClass", "Class", "DataType", "Enumeration", "Interface"}

# The attributes of the classes that are directly in an application schema.
ATTRIBUTES = """
    SELECT class.Name, attribute.Name FROM t_attribute attribute
    JOIN t_object class USING (Object_ID)
    JOIN t_package package ON package.Package_ID = class.Package_ID
    JOIN t_object stand_in ON stand_in.ea_guid = package.ea_guid
    WHERE lower(replace(stand_in.Stereotype, ' ', '')) = 'applicationschema'
      AND lower(class.Stereotype) = 'featuretype'
"""


def class_pages(model, folder):
    tenon("compile", model, "-o", folder, "--emit=html", "--allow=losses")
    pages = [html.parse(page) for page in (folder / "html" / "classes").iterdir()]
    return [(page.xpath("string(//h1/text())"), page) for page in pages]


def metaclass(element):
    return "".join(element.xpath("@*[local-name()='type' and namespace-uri()]")).removeprefix("uml:")


@needs_corpus
@pytest.mark.parametrize("model", sorted(UML.glob("other-tools/*")), ids=lambda path: path.name)
def test_each_class_of_another_tool_has_a_page(model, tmp_path):
    drawn = collections.Counter()
    for element in etree.parse(model).iter("packagedElement", "ownedMember", "nestedClassifier"):
        name = (element.get("name") or element.findtext("name") or "").strip()
        is_in_profile = any(metaclass(outer) == "Profile" for outer in element.iterancestors())
        is_apart = is_in_profile or element.xpath("ancestor::*[local-name()='Extension']")
        # An empty data type may be a primitive such as `int`.
        is_primitive = metaclass(element) == "DataType" and element.find("ownedAttribute") is None
        if metaclass(element) in CLASSIFIERS and name and not is_apart and not is_primitive:
            drawn[name] += 1
    assert drawn.total() > 15
    assert not drawn - collections.Counter(name for name, _ in class_pages(model, tmp_path))


@needs_corpus
@pytest.mark.parametrize("project", sorted(CORPUS.glob("shapechange/**/*.qea")), ids=lambda path: path.name)
def test_a_project_has_the_attributes_that_sqlite_finds(project, tmp_path):
    pages = class_pages(project, tmp_path)
    shown = {(name, attribute) for name, page in pages for attribute in page.xpath("//td/b/text()")}
    stored = sqlite3.connect(f"{project.resolve().as_uri()}?immutable=1", uri=True).execute(ATTRIBUTES)
    assert pages
    assert {(name.strip(), attribute.strip()) for name, attribute in stored} <= shown


@needs_corpus
def test_a_project_and_its_export_give_one_schema(tmp_path):
    project, export = UML / "imaer" / "IMAER.EAP", UML / "imaer" / "IMAER.xmi"
    tenon("compile", project, "-o", tmp_path / "project", "--emit=xsd")
    tenon("compile", export, "-o", tmp_path / "export", "--emit=xsd")
    tool("check-gml", tmp_path / "project" / "xsd" / "IMAER.xsd")
    # The export lists two roles without a `sequenceNumber` in another order.
    tool("same-xsd", tmp_path / "export" / "xsd", tmp_path / "project" / "xsd", 99.5)
    changes = json.loads(tenon("diff", export, project, "--format=json"))["changes"]
    assert [change for change in changes if change["subject"] != "position"] == []


@needs_corpus
@pytest.mark.parametrize("kept", [0.001, 0.1, 0.5])
def test_a_jet_file_that_is_cut_short_is_an_error(kept, tmp_path):
    whole = (UML / "imaer" / "IMAER.EAP").read_bytes()
    (tmp_path / "cut.eap").write_bytes(whole[: int(len(whole) * kept)])
    assert "damaged" in tenon("check", tmp_path / "cut.eap", "--format=json", status=1)
