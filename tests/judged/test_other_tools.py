"""Models from Enterprise Architect and buildingSMART, the harmonized encoding, and diff."""

import json
import re

import ifcopenshell
import pytest
from lxml import etree
from support import CORPUS, FIXTURES, IFC_SCHEMAS, contents, entry, needs_corpus, official_schema, tenon, tool

UML = CORPUS / "uml"
MASTER = UML / "buildingsmart-ifc4x3"
PUBLISHED = [UML / "CityGML_3.0.xml", UML / "indoorgml" / "IndoorGML.xml", *sorted(UML.glob("iso/*")), MASTER]
SAMPLES = [FIXTURES / "harbour.xml", FIXTURES / "orchard.xml"]


def diff(old, new):
    return json.loads(tenon("diff", old, new, "--format=json"))["changes"]


def names(changes, action, subject):
    return {
        change["name"] for change in changes if (change["action"], change["subject"]) == (action, subject)
    }


@needs_corpus
@pytest.mark.parametrize("model", PUBLISHED + SAMPLES, ids=lambda path: path.name)
def test_every_target_is_valid_and_the_same_by_way_of_xmi(model, tmp_path):
    first = tmp_path / "first"
    second = tmp_path / "second"
    tenon("compile", model, "-o", first, "--allow=losses")
    tool("check-gml", entry(first, "xsd"))
    tool("check-xmi", entry(first, "xmi"))
    tenon("check", first / "express")
    tenon("compile", entry(first, "xmi"), "-o", second, "--allow=losses")
    assert contents(first) == contents(second)


@needs_corpus
def test_citygml_is_nearly_its_official_schema(tmp_path):
    tenon("compile", UML / "CityGML_3.0.xml", "-o", tmp_path, "--emit=xsd")
    tool("same-xsd", CORPUS / "xsd" / "citygml" / "3.0", tmp_path / "xsd", 94)


@needs_corpus
def test_the_uml_master_differs_from_the_express_only_where_the_files_do():
    express = official_schema("ifc4x3").read_text()
    declared = set(re.findall(r"^(?:ENTITY|TYPE) (\w+)", express, re.M))
    stated_rules = set()
    for name, body in re.findall(r"^ENTITY (\w+)(.*?)^END_ENTITY", express, re.M | re.S):
        rules = body.partition(" WHERE\n")[2]
        stated_rules |= {f"{name}.{label}" for label in re.findall(r"^\t(\w+) :", rules, re.M)}
    drawn = set()
    drawn_rules = set()
    for file in MASTER.iterdir():
        for element in etree.parse(file).iter("packagedElement"):
            if re.match("uml:(Class|Enumeration)", "".join(element.xpath("@*[local-name()='type']"))):
                drawn.add(re.sub(r"\W", "_", element.get("name"), flags=re.A))
                drawn_rules |= {
                    f"{element.get('name')}.{rule.get('name')}" for rule in element.iter("ownedRule")
                }

    changes = diff(official_schema("ifc4x3"), MASTER)
    assert names(changes, "added", "entity") | names(changes, "added", "type") == drawn - declared
    assert names(changes, "removed", "rule") == stated_rules - drawn_rules
    others = [
        change
        for change in changes
        if change["action"] == "changed" or change["subject"] not in ("entity", "type", "rule")
    ]
    # The UML has no way to say ONEOF.
    assert {change["detail"] for change in others} == {"subtypes: ONEOF → subtypes: ANDOR"}
    assert not any(change["breaking"] for change in changes)


@pytest.mark.parametrize(("old", "new"), [("ifc2x3", "ifc4"), ("ifc4", "ifc4x3")])
def test_diff_agrees_with_ifcopenshell(old, new):
    def attributes(model):
        schema = ifcopenshell.schema_by_name({"ifc4x3": "IFC4X3_ADD2"}.get(model, model.upper()))
        return {
            entity.name(): {attribute.name().lower() for attribute in entity.attributes()}
            for entity in schema.entities()
        }

    changes = diff(old, new)
    for action, first, second in [("removed", old, new), ("added", new, old)]:
        has = attributes(first)
        lacks = attributes(second)
        # An entity that became a type, or the other way round, is one changed declaration.
        turned = {change["name"] for change in changes if "«FeatureType»" in change.get("detail", "")}
        assert names(changes, action, "entity") == has.keys() - lacks.keys() - turned
        expected = {
            f"{entity}.{name}" for entity in has.keys() & lacks.keys() for name in has[entity] - lacks[entity]
        }
        assert {name.lower() for name in names(changes, action, "attribute")} == {
            name.lower() for name in expected
        }


@needs_corpus
@pytest.mark.parametrize("model", IFC_SCHEMAS)
def test_tenons_own_uml_conforms(model, tmp_path):
    tenon("compile", official_schema(model), "-o", tmp_path, "--emit=xmi")
    findings = json.loads(tenon("check", entry(tmp_path, "xmi"), "--format=json"))["findings"]
    assert {
        (finding["code"], finding["severity"]) for finding in findings if finding["category"] == "conformance"
    } == {("package-cycle", "warning")}


ALIGNMENT = """<ifc:IfcAlignment xmlns:ifc="{}" xmlns:gml="http://www.opengis.net/gml/3.2"
    xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="road">
  <ifc:globalId>5b0c1c0e-7a55-4a4e-9d0b-0f6a3c1d2e4f</ifc:globalId>
  <ifc:name>Ridge road</ifc:name>
  <ifc:representation><ifc:IfcProductDefinitionShape gml:id="shape">
    <ifc:representations><ifc:IfcShapeRepresentation gml:id="axis">
      <ifc:contextOfItems xlink:href="#context"/>
      <ifc:items><ifc:IfcGradientCurve gml:id="curve">
        <ifc:dim>3</ifc:dim>
        <ifc:curve><gml:LineString gml:id="line" srsName="EPSG:5972" srsDimension="3">
          <gml:posList>500000 6700000 120 500080 6700060 123.5</gml:posList>
        </gml:LineString></ifc:curve>
        <ifc:segments xlink:href="#slope"/>
        <ifc:selfIntersect>false</ifc:selfIntersect>
        <ifc:baseCurve xlink:href="#horizontal"/>
      </ifc:IfcGradientCurve></ifc:items>
    </ifc:IfcShapeRepresentation></ifc:representations>
  </ifc:IfcProductDefinitionShape></ifc:representation>
</ifc:IfcAlignment>"""


@needs_corpus
@pytest.mark.parametrize(("encoding", "status"), [("harmonized", 0), ("lossless", 1)])
def test_an_alignment_with_iso_types_fits_only_the_harmonized_schema(encoding, status, tmp_path):
    tenon("compile", "ifc4x3", "-o", tmp_path, "--emit=xmi,xsd", "--encoding", encoding)
    schema = entry(tmp_path, "xsd")
    document = tmp_path / "alignment.gml"
    document.write_text(ALIGNMENT.format(etree.parse(schema).getroot().get("targetNamespace")))
    assert "the schema compiles" in tool("check-gml", schema, document, status=status)
