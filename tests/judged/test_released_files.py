"""What users stored with a release opens whole."""

import json
import shutil
import subprocess

import ifcopenshell
import ifcopenshell.util.element as element
import ifcopenshell.util.geolocation as geolocation
import meshes
import numpy as np
import pytest
from lxml import etree
from released import RELEASE, SOURCES, STORED, instances, missing, statements
from support import TENON, contents, run, tenon

PARK_RULES = {
    "Metres.NotNegative",
    "Feature.OwnTag",
    "Tree.Upright",
    "Path.LeadsSomewhere",
    "SomeShade.OneIsLined",
}


def declarations(path):
    """The words of an EXPRESS file, remarks too, after its notice."""
    return path.read_text().partition("\n")[2].split()


def components(path):
    """Each named part of an XSD, by its place."""
    named = etree.parse(path).xpath("//*[@name or @value]")
    return {
        (*part.xpath("ancestor::*/@name"), part.tag, part.get("name") or part.get("value")) for part in named
    }


@pytest.mark.parametrize(("source", "name"), [("park.exp", "park"), ("language.exp", "workshop")])
def test_an_xmi_has_every_declaration_rule_and_remark(source, name, tmp_path):
    xmi = STORED / f"{name}.xmi"
    assert json.loads(tenon("diff", SOURCES / source, xmi, "--format=json"))["changes"] == []
    tenon("compile", xmi, "-o", tmp_path)
    assert declarations(tmp_path / "express" / f"{name}.exp") == declarations(STORED / f"{name}.exp")
    assert components(STORED / f"{name}.xsd") <= components(tmp_path / "xsd" / f"{name}.xsd")


def test_the_rules_of_an_xmi_are_evaluated():
    report = tenon(
        "validate", SOURCES / "broken-park.stp", "--schema", STORED / "park.xmi", "--format=json", status=1
    )
    assert {finding.get("rule") for finding in json.loads(report)["findings"]} >= PARK_RULES


@pytest.mark.parametrize(
    ("stored", "source"),
    [
        ("boathouse.gml", "boathouse.ifc"),
        ("properties-solids.gml", "properties.ifc"),
        ("boathouse.ifczip", "boathouse.ifc"),
    ],
)
def test_a_lossless_file_has_every_instance_and_value(stored, source, tmp_path):
    tenon("convert", STORED / stored, "-o", tmp_path / "back.ifc")
    assert instances(tmp_path / "back.ifc") == instances(SOURCES / source)


@pytest.mark.parametrize(
    ("stored", "source", "options"),
    [("irregular.gml", "irregular.ifc", []), ("park.gml", "park.stp", ["--schema", STORED / "park.xmi"])],
)
def test_gml_that_ifcopenshell_cannot_judge_gives_the_text_of_its_source(stored, source, options, tmp_path):
    tenon("convert", STORED / stored, "-o", tmp_path / "back.ifc", *options)
    assert statements(tmp_path / "back.ifc") == statements(SOURCES / source)


def test_the_products_view_is_refused_and_not_read_in_part(tmp_path):
    message = run(
        TENON, "convert", STORED / "products.gml", "-o", tmp_path / "back.ifc", status=1, stream="stderr"
    )
    assert "products" in message.replace("products.gml", "") and contents(tmp_path) == {}


def products(path):
    """What a user sees of each product, by its GlobalId."""
    file = ifcopenshell.open(path)
    shapes = meshes.mesh(file)
    origin = geolocation.auto_xyz2enh(file, 0, 0, 0)
    described = {}
    for product in file.by_type("IfcProduct"):
        parent = element.get_aggregate(product) or element.get_container(product)
        sets = element.get_psets(product)
        for properties in sets.values():
            del properties["id"]
        facts = {
            "class": product.is_a(),
            "name": product.Name,
            "in": parent and parent.GlobalId,
            "sets": sets,
        }
        if product.id() in shapes:
            corners = shapes[product.id()]
            facts["bounds"] = np.round(
                np.array([corners.min((0, 1)), corners.max((0, 1))]) + origin, 3
            ).tolist()
            facts["area"] = round(np.linalg.norm(meshes.normals(corners), axis=1).sum(), 3)
        described[product.GlobalId] = facts
    return described


@pytest.mark.parametrize("name", ["city-2-multi-lod4", "city-3"])
def test_citygml_has_every_object_with_its_shape_and_properties(name, tmp_path):
    tenon("convert", STORED / f"{name}.gml", "-o", tmp_path / "back.ifc")
    current = products(tmp_path / "back.ifc")
    assert missing(products(STORED / f"{name}.ifc"), current) == []
    source = products(SOURCES / "boathouse.ifc")
    rooms = {id: room for id, room in source.items() if room["class"] == "IfcSpace"}
    assert len(rooms) == 3 and missing(rooms, current) == []


@pytest.fixture
def project(tmp_path):
    for folder in ["project", "sources"]:
        shutil.copytree(RELEASE / folder, tmp_path / folder)
    return tmp_path / "project"


def test_each_key_of_a_compile_job_has_its_effect(project):
    tenon("build", "--config", project / "tenon.toml")
    tenon("build", "--config", project / "tenon.toml", "--check")
    written = {str(path): content.decode() for path, content in contents(project / "out").items()}

    def joined(folder):
        return "".join(content for path, content in written.items() if path.startswith(folder))

    def targets(job):
        return {folder.name for folder in (project / "out" / job).iterdir()}

    assert targets("whole") == {"xmi", "xsd", "express", "rust", "html", "sql"}
    assert targets("parts") >= {"xmi", "xsd", "express", "rust"}
    assert targets("harmonized") == {"xsd"}
    for target in ["xsd", "express"]:
        assert "From a template of the project." in joined(f"whole/{target}")
    assert components(STORED / "park.xsd") <= components(project / "out/whole/xsd/park.xsd")
    assert "Walked" in joined("whole/express") and "Walked" not in joined("parts/express")
    assert "SCHEMA Plants" in joined("parts/express") and "SCHEMA Grounds" in joined("parts/express")
    assert "https://example.org/park" in joined("parts/xsd")
    assert "struct Gardener" in joined("parts/rust") and "struct Tree" not in joined("parts/rust")
    # Only the harmonized encoding has a place for a derived value.
    assert '<element name="dim"' in joined("harmonized")
    assert "ENTITY street" in joined("two-files") and "ENTITY square" in joined("two-files")


def test_each_key_of_the_validate_table_has_its_effect(project, monkeypatch):
    monkeypatch.delenv("TENON_SCHEMAS", raising=False)

    def severities(folder, *options):
        command = [TENON, "validate", SOURCES / "broken-park.stp", "--format=json", *options]
        findings = json.loads(subprocess.run(command, cwd=folder, capture_output=True).stdout)["findings"]
        return {finding.get("rule", finding["code"]): finding["severity"] for finding in findings}

    expected = severities(project.parent, "--schemas=sources")
    assert expected["integer-for-real"] == expected["header-text"] == "warning"
    expected["integer-for-real"] = expected["header-text"] = "error"
    del expected["Tree.Upright"]
    assert severities(project) == expected
