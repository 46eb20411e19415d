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
from released import RELEASES, instances, missing, statements
from support import ROOT, TENON, contents, run, tenon

RELEASE = RELEASES / "0.1.0"
SOURCES = RELEASE / "sources"
STORED = RELEASE / "stored"
SECOND = RELEASES / "0.1.1"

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


def copy_of_project(release, tmp_path):
    for folder in ["project", "sources"]:
        shutil.copytree(release / folder, tmp_path / folder)
    return tmp_path / "project"


@pytest.fixture
def project(tmp_path):
    return copy_of_project(RELEASE, tmp_path)


def test_each_key_of_a_compile_job_has_its_effect(project):
    # The changelog has the user copy the template of the XSD anew, and the error shows which one.
    assert "schema.xsd.j2" in run(
        TENON, "build", "--config", project / "tenon.toml", status=2, stream="stderr"
    )
    template = (ROOT / "templates/xsd/schema.xsd.j2").read_text()
    (project / "templates/xsd/schema.xsd.j2").write_text(
        template + "<!-- From a template of the project. -->\n"
    )
    tenon("build", "--config", project / "tenon.toml")
    tenon("build", "--config", project / "tenon.toml", "--check")
    written = {str(path): content.decode() for path, content in contents(project / "out").items()}

    def joined(folder):
        return "".join(content for path, content in written.items() if path.startswith(folder))

    def targets(job):
        return {folder.name for folder in (project / "out" / job).iterdir() if folder.is_dir()}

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


def test_an_xmi_of_the_second_release_has_its_rules_and_invariants(tmp_path):
    xmi = SECOND / "stored" / "orchard.xmi"
    tenon("compile", xmi, "-o", tmp_path, "--emit=express,ocl", "--allow=losses")
    long_form = SECOND / "stored" / "orchard-long-form.exp"
    assert declarations(tmp_path / "express" / "orchard.exp") == declarations(long_form)
    assert "short_tag" in (tmp_path / "ocl" / "orchard.ocl").read_text()
    report = tenon("validate", SECOND / "sources" / "orchard.stp", "--schema", xmi, "--format=json", status=1)
    found = [[one["rule"], one.get("instance")] for one in json.loads(report)["findings"] if "rule" in one]
    assert sorted(found) == json.loads((SECOND / "stored" / "orchard-findings.json").read_text())


def test_an_xmi_that_holds_a_configuration_gives_the_xsd_of_that(tmp_path):
    tenon("compile", SECOND / "stored" / "garden.xmi", "-o", tmp_path, "--emit=xsd")
    written, stored = (etree.parse(folder / "garden.xsd") for folder in [tmp_path / "xsd", SECOND / "stored"])
    assert etree.tostring(written, method="c14n") == etree.tostring(stored, method="c14n")


def test_gml_of_the_second_release_has_every_instance_and_value(tmp_path):
    sources, stored, back = SECOND / "sources", SECOND / "stored", tmp_path / "back.stp"
    tenon("convert", stored / "boathouse.gml", "-o", back)
    assert instances(back) == instances(sources / "boathouse.ifc")
    tenon("convert", stored / "orchard.gml", "-o", back, "--schema", stored / "orchard.xmi")
    tenon(
        "convert", sources / "orchard.stp", "-o", tmp_path / "clean.stp", "--schema", sources / "orchard.exp"
    )
    assert statements(back) == statements(tmp_path / "clean.stp") != []
    tenon("convert", stored / "values.gml", "-o", back, "--schema", sources / "values.xmi")
    assert statements(back) == statements(stored / "values.stp")


def test_cityjson_has_every_object_with_its_shape_and_properties(tmp_path):
    tenon("convert", SECOND / "stored" / "boathouse.city.json", "-o", tmp_path / "back.ifc")
    released = products(SECOND / "stored" / "boathouse-from-cityjson.ifc")
    assert released and missing(released, products(tmp_path / "back.ifc")) == []


def test_a_project_of_the_second_release_builds_into_the_folders_that_it_had(tmp_path):
    project = copy_of_project(SECOND, tmp_path)
    before = contents(project / "out")
    for path in before:
        (project / "out" / path).write_bytes(before[path] + b"\n")
    # Its second job has a type that nothing maps.
    tenon("build", "--config", project / "tenon.toml", status=3)
    tenon("build", "--config", project / "tenon.toml", "--check", "--allow=losses")
    after = contents(project / "out")
    assert [path for path in before if after[path].endswith(b"\n\n")] == []
    for path in before:
        if path.suffix == ".xsd":
            assert components(SECOND / "project" / "out" / path) == components(project / "out" / path)
    assert b"json-fg" in next(text for path, text in after.items() if path.name == "park.json")


def test_the_validate_table_of_the_second_release_has_its_effect(tmp_path):
    command = [TENON, "validate", "../sources/boathouse.ifc", "--format=json"]
    done = subprocess.run(command, cwd=copy_of_project(SECOND, tmp_path), capture_output=True)
    errors = {one.get("rule") for one in json.loads(done.stdout)["findings"] if one["severity"] == "error"}
    assert errors >= {"OWN001", "GEM052", "Doors have a fire rating"}
