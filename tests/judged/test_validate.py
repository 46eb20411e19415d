"""Validation against published verdicts, and against IfcOpenShell."""

import json
import re

import ifcopenshell
import peer_rules
import pytest
from support import CORPUS, REAL_MODELS, needs_corpus, official_schema, sample, tenon

pytestmark = needs_corpus

SCHEMAS = CORPUS / "express" / "ifc"
JUDGED = {
    "verdicts/rules": {"rule"},
    "verdicts/structure": {"syntax", "header", "structure"},
    "syntax": {"syntax", "header"},
}


def findings(path, *options):
    return json.loads(tenon("validate", path, "--schemas", SCHEMAS, "--format=json", *options, status=None))[
        "findings"
    ]


@pytest.mark.parametrize("folder", JUDGED)
def test_each_file_gets_its_verdict(folder):
    files = sorted((CORPUS / "ifc" / folder).iterdir())
    assert len(files) > 15
    for path in files:
        reported = findings(path, *(["--strict"] if folder == "syntax" else []))
        errors = [
            finding["message"]
            for finding in reported
            if finding["severity"] == "error" and finding["category"] in JUDGED[folder]
        ]
        assert bool(errors) == path.name.startswith("fail"), (path.name, errors)
        assert all(finding["code"] != "not-evaluated" for finding in reported)


def key(instance, subject):
    """Each side names an attribute after another entity, so only the last part is compared."""
    return instance, subject.rsplit(".", 1)[-1]


def ifcopenshell_findings(path):
    """Its findings, without those that come of two faults in IfcOpenShell."""
    model = ifcopenshell.open(path)
    keys = set()
    for statement in peer_rules.complaints(model if "zip" in path.suffix else str(path)):
        message = statement["message"]
        subject = statement.get("attribute") or ""
        instance = statement.get("instance")
        number = (
            instance.id()
            if hasattr(instance, "id")
            else int(re.search(r"#(\d+)", f"{instance} {message}")[1])
        )
        # Its Python raises an exception where the rule is true.
        if "unsupported operand type" in message:
            continue
        # An inverse SET holds an instance once, even if that refers twice.
        if subject == "IfcShapeModel.WR11":
            users = model[number].OfProductRepresentation
            if len(users) > len(set(users)) == 1:
                continue
        if "attribute values, found" in message:
            subject = "attribute-count"
        if "enumeration literal" in message:
            subject = "unknown-value"
        keys.add(key(number, subject))
    return keys


@pytest.mark.parametrize("model", sample(REAL_MODELS), ids=lambda path: path.name)
def test_findings_equal_those_of_ifcopenshell(model):
    reported = findings(model)
    assert all(finding["code"] != "not-evaluated" for finding in reported)
    ours = {
        key(
            finding.get("instance"),
            finding["code"]
            if finding["code"] in ("attribute-count", "unknown-value")
            else finding.get("rule") or finding["attribute"],
        )
        for finding in reported
        if finding["severity"] == "error"
    }
    assert ours == ifcopenshell_findings(model)


@pytest.mark.parametrize(("model", "count"), [("ifc2x3", 0), ("ifc4", 2), ("ifc4x3", 2)])
def test_check_finds_the_misspelled_type_names(model, count):
    reported = json.loads(tenon("check", official_schema(model), "--format=json"))["findings"]
    reported = [finding for finding in reported if finding["category"] == "names"]
    assert ["known erratum" in finding["notes"][0] for finding in reported] == [True] * count


TRANSFORMER = """#1=IFCTRANSFORMER('0000000000000000000001',$,$,$,$,$,$,$,$);
#2={}('0000000000000000000002',$,'t',$,$,$,$,$,$,.NOTDEFINED.);
#3=IFCRELDEFINESBYTYPE('0000000000000000000003',$,$,$,(#1),#2);"""
CLIPPING = """#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCCARTESIANPOINT((0.,0.,1.));#3=IFCPOLYLINE((#1,#2));
#4=IFCSWEPTDISKSOLID(#3,1.,$,$,$);#5=IFCAXIS2PLACEMENT3D(#1,$,$);#6=IFCPLANE(#5);#7=IFCHALFSPACESOLID(#6,.T.);
#8=IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,#4,#7);"""


@pytest.mark.parametrize(
    ("schema", "data", "code"),
    [
        ("IFC4", TRANSFORMER.format("IFCTRANSFORMERTYPE"), "erratum"),
        ("IFC4", TRANSFORMER.format("IFCWALLTYPE"), "where-rule"),
        ("IFC4", CLIPPING, "erratum"),
        ("IFC4X3_ADD2", CLIPPING, "erratum"),
        ("IFC2X3", "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,$,.FARAD.);", "erratum"),
        ("IFC2X3", "#1=IFCSIUNIT(*,.ELECTRICCAPACITANCEUNIT.,$,.VOLT.);", "where-rule"),
    ],
)
def test_errata(schema, data, code, tmp_path):
    path = tmp_path / "model.ifc"
    path.write_text(
        f"ISO-10303-21;HEADER;FILE_SCHEMA(('{schema}'));ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;"
    )
    assert [finding["code"] for finding in findings(path) if finding["category"] == "rule"] == [code]
