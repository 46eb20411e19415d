"""`tenon validate` as a gate: files as people send them, and reports as other tools read them."""

import json
import re

import ifcopenshell
import pytest
from browser import chromium, page_of
from junitparser import JUnitXml
from support import BOATHOUSE, ROOT, STRUCTURE_ONLY, TENON, run, tenon

FILES = ROOT / "tests" / "fixtures" / "files"
BOX = FILES / "box.ifc"
HANDOVER = ROOT / "examples" / "handover.ids"
TEXT = '<script>alert("&")</script>]]>\x07'


def report(*arguments, status):
    return json.loads(tenon("validate", *arguments, "--format=json", status=status))


def codes(*arguments, status):
    return [finding["code"] for finding in report(*arguments, status=status)["findings"]]


def errors(*arguments):
    findings = report(*arguments, status=1)["findings"]
    return [finding["code"] for finding in findings if finding["severity"] == "error"]


def test_rules_that_were_asked_for_and_are_missing_are_an_error(tmp_path):
    (finding,) = report(FILES / "two-fill-colours.ifc", "--schemas", tmp_path, status=1)["findings"]
    assert finding["code"] == "rules-not-run"
    assert "https://standards.buildingsmart.org/IFC/RELEASE/IFC4/" in finding["help"]
    assert "tenon fetch ifc4" in tenon("validate", BOX, status=3)


def test_ids_for_a_file_that_is_no_ifc_is_an_error(tmp_path):
    (tmp_path / "a.stp").write_text(re.sub(r"#\d+=.*", "", BOX.read_text()).replace("IFC4", "PARK"))
    assert "rules-not-run" in codes(
        tmp_path / "a.stp", "--schema", ROOT / "models/park.exp", "--ids", HANDOVER, status=1
    )


def test_an_empty_model_is_a_warning():
    assert codes(FILES / "no-instances.ifc", STRUCTURE_ONLY, status=0) == ["no-instances"]


@pytest.mark.parametrize("format", ["json", "sarif", "junit", "html"])
@pytest.mark.parametrize("arguments", [["absent.ifc"], ["--ids", "absent.ifc"]])
def test_a_file_that_cannot_be_read_is_a_finding(format, arguments):
    assert "cannot read absent.ifc" in tenon("validate", BOX, *arguments, "--format", format, status=2)


@pytest.mark.parametrize("number", ["nan.", "-inf.", "1.#INF", "-1.#IND", "-nan(ind)", "INF", "1.#QNAN0"])
def test_after_a_number_that_is_not_finite_the_rest_is_checked(number, tmp_path):
    text = BOX.read_text().replace("#8,3.)", f"#8,{number})").replace("'Wall'", "7")
    (tmp_path / "a.ifc").write_text(text)
    syntax, other = report(tmp_path / "a.ifc", "--allow=syntax", STRUCTURE_ONLY, status=1)["findings"]
    assert "only finite numbers" in syntax["message"]
    assert (syntax["instance"], other["instance"], other["code"]) == (11, 14, "wrong-type")


@pytest.mark.parametrize("name", ["schema-ifc4x1", "schema-ifc2x3-final", "release-candidate-slab"])
def test_a_withdrawn_version_is_read_by_the_nearest(name, tmp_path):
    said = run(TENON, "convert", FILES / f"{name}.ifc", "-o", tmp_path / "a.ifc", stream="stderr")
    assert "other findings may come from that" in said and "--schema" in said
    assert "other-edition" in codes(FILES / f"{name}.ifc", status=None)


def test_ifc_xml_is_refused_by_name(tmp_path):
    source = FILES / "project.ifcxml"
    assert "ifcXML is not read" in tenon("validate", source, status=1)
    for options in [[], ["--schema=ifc4"]]:
        command = [TENON, "convert", source, "-o", tmp_path / "a.ifc", *options]
        assert "ifcXML is not read" in run(*command, status=1, stream="stderr")
    assert not (tmp_path / "a.ifc").exists()


def test_the_sections_of_the_third_edition(tmp_path):
    assert codes(FILES / "signature-section.ifc", "--strict", STRUCTURE_ONLY, status=0) == []
    assert "left out: 1 signature" in tenon(
        "convert", FILES / "signature-section.ifc", "-o", tmp_path / "a.ifc"
    )
    assert codes(FILES / "anchor-section.ifc", status=1) == ["syntax"]


def test_a_short_header_is_a_warning_of_convert(tmp_path):
    said = run(TENON, "convert", FILES / "short-file-name.ifc", "-o", tmp_path / "a.ifc", stream="stderr")
    assert "FILE_NAME has 5 values, and takes 7" in said


@pytest.fixture
def hostile(tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    for wall in file.by_type("IfcWall"):
        wall.Name = TEXT
    file.write(tmp_path / "a.ifc")
    ids = (
        HANDOVER.read_text()
        .replace("Walls say", "&lt;b>Walls&lt;/b> &quot;say")
        .replace("IsExternal", "None")
    )
    (tmp_path / "a.ids").write_text(ids)
    return [tmp_path / "a.ifc", "--ids", tmp_path / "a.ids", "--normative"]


def test_junit_has_a_case_for_each_specification(hostile):
    (suite,) = JUnitXml.fromstring(tenon("validate", *hostile, "--format=junit", status=1).encode())
    stated = (suite.tests, suite.failures, suite.skipped)
    suite.update_statistics()
    assert stated == (suite.tests, suite.failures, suite.skipped)
    results = report(*hostile, status=1)["summary"]["files"][0]["specifications"]
    cases = {case.name: case for case in suite}
    assert [cases[f"ids: {result['name']}"].is_passed for result in results] == [
        one["met"] for one in results
    ]
    assert TEXT[:-1] in cases[f"ids: {results[0]['name']}"].result[0].text


def test_the_page_stands_alone_and_keeps_text_as_text(hostile, tmp_path):
    (tmp_path / "a.html").write_text(tenon("validate", *hostile, "--format=html", status=1))
    address = (tmp_path / "a.html").as_uri()
    with chromium([]) as browser, page_of(browser, address) as page:
        page.goto(address)
        assert page.locator("h1 .badge").text_content() == "failed"
        assert page.locator("script, td b").count() == 0
        group = page.locator("details", has_text='<b>Walls</b> "say')
        assert TEXT[:-1] in group.locator("td").nth(1).text_content()


def sarif(*arguments):
    (only,) = json.loads(tenon("validate", *arguments, "--format=sarif", status=1))["runs"]
    return only


def test_sarif_has_a_rule_for_each_and_fingerprints_that_outlast_an_export(hostile):
    before = sarif(*hostile)
    rules = {rule["id"]: rule for rule in before["tool"]["driver"]["rules"]}
    assert {result["ruleId"] for result in before["results"]} == rules.keys()
    assert any(id.startswith("ids-requirement/<b>Walls") for id in rules)
    assert all(rule["help"]["text"] for rule in rules.values())
    text = re.sub(r"#(\d+)", r"#7\1", hostile[0].read_text()).replace("DATA;", "DATA;\n\n")
    hostile[0].write_text(text)
    prints = [
        [result["partialFingerprints"]["tenon/v1"] for result in run["results"]]
        for run in (before, sarif(*hostile))
    ]
    assert prints[0] == prints[1]
    assert len(set(prints[0])) == len(prints[0])


def test_sarif_keeps_within_the_limit_of_github_and_says_what_it_cut(tmp_path):
    unused = "".join(f"#{id}=IFCCARTESIANPOINT((0.,0.));\n" for id in range(100, 25_200))
    (tmp_path / "a.ifc").write_text(BOX.read_text().replace("DATA;", f"DATA;\n{unused}"))
    log = sarif(tmp_path / "a.ifc", "--normative", STRUCTURE_ONLY)
    assert (len(log["results"]), log["properties"]["results_cut"]) == (25_000, 103)
    assert "103 of 25103" in log["invocations"][0]["toolExecutionNotifications"][0]["message"]["text"]
    assert sum(result["level"] == "error" for result in log["results"]) == 2


@pytest.mark.parametrize("name", ["IfcWall.CorrectPredefinedType", "rules-not-run", "SPS002"])
def test_a_denied_rule_that_is_not_run_is_an_error(name):
    assert errors(BOX, "--deny", name) == ["rules-not-run"]


def test_a_mistyped_denial_or_folder_of_rules_is_told(tmp_path):
    finding, without_rules = report(BOX, "--deny", "header-txt,IfcRoot.UR1,IfcWall,losses", status=1)[
        "findings"
    ]
    assert (finding["severity"], without_rules["severity"]) == ("warning", "error")
    assert "header-text" in finding["help"]
    assert "normative.toml" in tenon(
        "validate", BOX, "--normative", "--data", tmp_path, "--format=json", status=2
    )
    assert errors(FILES / "no-instances.ifc", "--strict") == ["no-instances"]


def test_two_specifications_in_one_file_check_nothing_and_cannot_be_allowed(tmp_path):
    text = HANDOVER.read_text()
    (tmp_path / "a.ids").write_text(text + text[text.index("<ids") :])
    assert errors(BOX, "--ids", tmp_path / "a.ids", "--allow", "bad-ids") == ["rules-not-run"]
