"""The normative rules, judged by the test files of buildingSMART's validation service."""

import json
import re
import subprocess
import tomllib

import pytest
from support import BOATHOUSE, CORPUS, ROOT, STRUCTURE_ONLY, TENON, tenon

RULES = tomllib.loads((ROOT / "models" / "normative.toml").read_text())["rules"]
FILES = ROOT / "tests" / "fixtures" / "files"


def findings_of(*arguments):
    report = tenon("validate", *arguments, "--normative", STRUCTURE_ONLY, "--format=json", status=None)
    return json.loads(report)["findings"]


@pytest.mark.parametrize("folder", sorted(CORPUS.glob("ifc/normative/*[0-9]")), ids=lambda path: path.name)
def test_each_official_file_gets_its_verdict(folder):
    files = sorted(folder.glob("*.ifc"))
    found = {file.name: [] for file in files}
    for finding in findings_of(*files):
        if finding.get("rule") == folder.name.upper():
            found[finding["file"].rpartition("/")[2]].append(finding)
    wrong = {
        name: [finding["message"] for finding in findings[:2]]
        for name, findings in found.items()
        if {finding["category"] for finding in findings}
        != ({"normative"} if name.startswith("fail") else set())
    }
    assert wrong == {}


def test_the_manual_lists_each_rule():
    listed = re.findall(
        r"^\| ([A-Z]{3}\d{3}) \| (\w+) \| (.*) \|$", (ROOT / "docs" / "normative.md").read_text(), re.M
    )
    severity = {"agreement": "error", "proposition": "error", "practice": "warning"}
    assert listed == [(code, severity[rule["kind"]], rule["says"]) for code, rule in sorted(RULES.items())]


def test_a_standard_set_has_standard_properties_of_their_types():
    model = FILES / "wrong-standard-property.ifc"
    tenon("validate", model, STRUCTURE_ONLY)
    found = [finding["found"] for finding in findings_of(model) if finding.get("rule") == "PSE001"]
    assert len(found) == 2
    assert "IsExternal = IFCLABEL('perhaps'), where an IfcBoolean belongs" in found
    assert any("'NoSuch', which is not of this set" in text for text in found)


def test_a_code_or_a_family_is_allowed_or_denied():
    def severities(*options):
        return {finding["rule"]: finding["severity"] for finding in findings_of(FILES / "box.ifc", *options)}

    assert severities() == {"GEM052": "warning", "SPS005": "error", "SPS007": "error"}
    assert severities("--allow=SPS", "--deny=GEM052") == {"GEM052": "error"}
    assert severities("--allow=SPS005,GEM") == {"SPS007": "error"}


@pytest.mark.parametrize(
    ("options", "message"),
    [(["--deny=SPS008"], "only with --normative"), (["--normative", "--deny=SPS080"], "no such rule")],
)
def test_a_denied_rule_that_is_not_run_is_an_error(options, message):
    assert message in tenon("validate", BOATHOUSE, *options, status=1)


RULE = """
[rules.OWN001]
kind = "agreement"
says = "a wall has a tag"
checks = [{ for = "IfcWall", then = { of = "Tag", least = 1 } }]
"""


def test_a_user_adds_a_rule(tmp_path):
    (tmp_path / "normative.toml").write_text(RULE)
    findings = findings_of(FILES / "box.ifc", "--data", tmp_path)
    (added,) = (finding for finding in findings if finding["rule"] == "OWN001")
    assert added["message"].endswith("it breaks OWN001: a wall has a tag; found no Tag")
    assert "SPS005" in {finding["rule"] for finding in findings}


@pytest.mark.parametrize(
    ("right", "wrong", "message"),
    [
        ("IfcWall", "IfcWal", "`IfcWal` is no entity"),
        ('"Tag"', '"Tagg"', "`Tagg` is no entity"),
        ("least", "lest", "normative.toml:5"),
        (", least = 1", "", "asks nothing"),
        ('"Tag"', '"Tag[a"', "no step of a path"),
        ("[rules", '[steps]\nTag = "Tag"\n[rules', "leads back to itself"),
    ],
)
def test_a_mistake_in_a_users_rule_is_an_error(right, wrong, message, tmp_path):
    (tmp_path / "normative.toml").write_text(RULE.replace(right, wrong))
    command = [TENON, "validate", FILES / "box.ifc", "--normative", "--allow=SPS", "--data", tmp_path]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode in (1, 2) and message in done.stdout + done.stderr
