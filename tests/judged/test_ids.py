"""IDS, judged by buildingSMART's test cases and by IfcTester."""

import json

import ifcopenshell
import ifctester.ids
import pytest
from support import BOATHOUSE, CORPUS, ROOT, needs_corpus, tenon

HANDOVER = ROOT / "examples" / "handover.ids"


def check(model, ids, *options):
    report = json.loads(tenon("validate", model, "--ids", ids, "--format=json", *options, status=None))
    findings = [finding for finding in report["findings"] if finding["category"] == "ids"]
    return findings, report["summary"]["files"][0].get("specifications")


def written(folder, requirements, entity="IFCWALL", occurs="", version="IFC4"):
    (folder / "a.ids").write_text(
        '<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema">\n'
        "<info><title>t</title></info><specifications>\n"
        f'<specification name="s" ifcVersion="{version}">\n'
        f"<applicability {occurs}><entity><name><simpleValue>{entity}</simpleValue></name></entity></applicability>\n"
        f"<requirements>{requirements}</requirements></specification></specifications></ids>"
    )
    return folder / "a.ids"


def simple(**parts):
    return "".join(f"<{name}><simpleValue>{text}</simpleValue></{name}>" for name, text in parts.items())


@pytest.mark.parametrize("folder", sorted(CORPUS.glob("ids/testcases/*")), ids=lambda path: path.name)
def test_each_official_case_gets_its_verdict(folder):
    wrong = []
    for ids in sorted(folder.glob("*.ids")):
        findings, _ = check(ids.with_suffix(".ifc"), ids)
        codes = {finding["code"] for finding in findings if finding["severity"] == "error"}
        verdict = ids.name.split("-")[0]
        is_right = {"pass": not codes, "fail": codes and "bad-ids" not in codes, "invalid": codes}[verdict]
        if not is_right:
            wrong.append((ids.name, [finding["message"] for finding in findings]))
    assert wrong == []


@pytest.mark.parametrize("ids", sorted(CORPUS.glob("ids/published/*")), ids=lambda path: path.stem)
def test_a_published_specification_loads(ids):
    findings, results = check(BOATHOUSE, ids)
    assert [finding["message"] for finding in findings if finding["code"] == "bad-ids"] == []
    assert len(results) == len(ifctester.ids.open(ids).specifications)


@needs_corpus
@pytest.mark.parametrize("model", sorted(CORPUS.glob("ifc/buildings/*")), ids=lambda path: path.stem)
def test_the_failing_elements_are_those_of_ifctester(model):
    findings, results = check(model, HANDOVER)
    file = ifcopenshell.open(model)
    theirs = ifctester.ids.open(HANDOVER)
    theirs.validate(file, should_filter_version=False)
    for specification, result in zip(theirs.specifications, results, strict=True):
        failed = {finding["instance"] for finding in findings if finding["specification"] == result["name"]}
        assert failed == {element.id() for element in specification.failed_entities}, result["name"]
        assert (result["applicable"], result["failed"]) == (
            len(specification.applicable_entities),
            len(failed),
        )


def test_a_failure_says_what_was_wanted_and_found(tmp_path):
    ids = written(
        tmp_path, f'<attribute instructions="See the brief">{simple(name="Name", value="W")}</attribute>'
    )
    findings, (result,) = check(BOATHOUSE, ids)
    walls = ifcopenshell.open(BOATHOUSE).by_type("IfcWall")
    assert [finding["found"] for finding in findings] == [f"Name = '{wall.Name}'" for wall in walls]
    assert {(finding["wanted"], finding["help"]) for finding in findings} == {
        ("the attribute Name to be 'W'", "See the brief")
    }
    assert (result["met"], result["applicable"], result["passed"]) == (False, len(walls), 0)
    assert check(BOATHOUSE, ids, "--allow=s")[0] == []


@pytest.mark.parametrize(
    ("units", "measure", "stored", "wanted"),
    [
        ("#2=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);", "POSITIVELENGTH", "2300.", "2.3"),
        ("#2=IFCSIUNIT(*,.AREAUNIT.,.CENTI.,.SQUARE_METRE.);", "AREA", "7000.", "0.7"),
        ("#2=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);", "MASS", "1500.", "1.5"),
        (
            "#2=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);",
            "THERMODYNAMICTEMPERATURE",
            "20.",
            "293.15",
        ),
        (
            "#2=IFCDERIVEDUNIT((#20,#21),.VOLUMETRICFLOWRATEUNIT.,$);#20=IFCDERIVEDUNITELEMENT(#22,1);"
            "#21=IFCDERIVEDUNITELEMENT(#23,-1);#22=IFCSIUNIT(*,.VOLUMEUNIT.,.DECI.,.CUBIC_METRE.);"
            "#23=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'minute',#24);"
            "#24=IFCMEASUREWITHUNIT(IFCTIMEMEASURE(60.),#25);#25=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);",
            "VOLUMETRICFLOWRATE",
            "120.",
            "0.002",
        ),
    ],
)
def test_measures_are_compared_in_si_units_to_the_last_bit(units, measure, stored, wanted, tmp_path):
    header = BOATHOUSE.read_text().partition("DATA;")[0]
    (tmp_path / "a.ifc").write_text(
        f"{header}DATA;#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,$,#3);{units}"
        "#3=IFCUNITASSIGNMENT((#2));#4=IFCWALL('0000000000000000000004',$,$,$,$,$,$,$,$);"
        "#5=IFCPROPERTYSET('0000000000000000000005',$,'S',$,(#6));"
        f"#6=IFCPROPERTYSINGLEVALUE('P',$,IFC{measure}MEASURE({stored}),$);"
        "#7=IFCRELDEFINESBYPROPERTIES('0000000000000000000007',$,$,$,(#4),#5);ENDSEC;END-ISO-10303-21;"
    )
    for value, failures in [(wanted, 0), (stored, 1)]:
        bounds = f'<xs:minInclusive value="{value}"/><xs:maxInclusive value="{value}"/>'
        restriction = f'<value><xs:restriction base="xs:double">{bounds}</xs:restriction></value>'
        ids = written(tmp_path, f"<property>{simple(propertySet='S', baseName='P')}{restriction}</property>")
        assert len(check(tmp_path / "a.ifc", ids)[0]) == failures


@pytest.mark.parametrize(
    ("parts", "line", "message"),
    [
        ({"requirements": "", "entity": "IFCWAL"}, 4, "there is no entity `IFCWAL` in IFC4"),
        ({"requirements": "", "entity": "IFCROAD"}, 4, "there is no entity `IFCROAD` in IFC4"),
        ({"requirements": "", "entity": "IfcWall"}, 4, "not in upper case"),
        ({"requirements": "", "occurs": 'minOccurs="2"'}, 4, "minOccurs and maxOccurs"),
        ({"requirements": "", "version": "IFC5"}, 3, "`IFC5` is none of"),
        (
            {"requirements": f"<attribute>{simple(name='Colour')}</attribute>"},
            5,
            "no explicit attribute of IFCWALL",
        ),
        ({"requirements": '<material minOccurs="0"/>'}, 5, "has no attribute `minOccurs`"),
        ({"requirements": "<colour/>"}, 5, "has no element `colour`"),
        ({"requirements": f"<property>{simple(propertySet='S')}</property>"}, 5, "lacks `baseName`"),
        (
            {
                "requirements": f'<property dataType="IFCBOOLEAN">{simple(propertySet="S", baseName="P", value="TRUE")}</property>'
            },
            5,
            "`TRUE` is no value of IFCBOOLEAN",
        ),
        (
            {
                "requirements": '<material><value><xs:restriction><xs:pattern value="(a"/></xs:restriction></value></material>'
            },
            5,
            "no pattern",
        ),
        ({"requirements": "<material>"}, 5, "material"),
    ],
)
def test_a_fault_in_a_specification_is_a_located_error(parts, line, message, tmp_path):
    ids = written(tmp_path, **parts)
    (fault,) = (finding for finding in check(BOATHOUSE, ids)[0] if finding["code"] == "bad-ids")
    assert (fault["file"], fault["line"], fault["severity"]) == (str(ids), line, "error")
    assert message in fault["message"]


def test_a_prohibited_property_is_found_beside_other_sets_and_attributes_are_in_si_units(tmp_path):
    file = ifcopenshell.open(BOATHOUSE)
    (door,) = file.by_type("IfcDoor")
    door.OverallWidth = 700.0
    next(unit for unit in file.by_type("IfcSIUnit") if unit.Name == "METRE").Prefix = "MILLI"
    for number, name in enumerate(["Cost", "Colour"]):
        value = file.createIfcPropertySingleValue(name, None, file.createIfcLabel("a"))
        held = file.createIfcPropertySet(f"{number:1>22}", None, name, None, [value])
        file.createIfcRelDefinesByProperties(f"{number:2>22}", None, None, None, [door], held)
    file.write(tmp_path / "a.ifc")
    any_set = '<propertySet><xs:restriction base="xs:string"><xs:pattern value=".*"/></xs:restriction></propertySet>'
    requirements = f"<attribute>{simple(name='OverallWidth', value='0.7')}</attribute>"
    requirements += f'<property cardinality="prohibited">{any_set}{simple(baseName="Cost")}</property>'
    (finding,), _ = check(tmp_path / "a.ifc", written(tmp_path, requirements, "IFCDOOR"))
    assert "Cost" in finding["wanted"]


def test_a_value_on_a_line_of_its_own_gets_a_warning(tmp_path):
    facet = simple(name="Name", value="\n  North wall\n")
    findings, _ = check(BOATHOUSE, written(tmp_path, f"<attribute>{facet}</attribute>"))
    (warning,) = (finding for finding in findings if finding["code"] == "bad-ids")
    assert (warning["severity"], "`North wall` has white space" in warning["message"]) == ("warning", True)


@pytest.mark.parametrize("part", ["enumeration", "pattern"])
def test_white_space_counts_in_a_restriction(part, tmp_path):
    name = ifcopenshell.open(BOATHOUSE).by_type("IfcBuilding")[0].Name
    for value, is_met in [(name, True), (f"{name} ", False)]:
        restriction = f'<xs:restriction base="xs:string"><xs:{part} value="{value}"/></xs:restriction>'
        facet = f"<attribute>{simple(name='Name')}<value>{restriction}</value></attribute>"
        _, (result,) = check(BOATHOUSE, written(tmp_path, facet, entity="IFCBUILDING"))
        assert result["met"] == is_met


@pytest.mark.parametrize("line_end", [b"\n", b"\r\n", b"\r"])
def test_a_fault_is_on_its_line_however_lines_end(line_end, tmp_path):
    ids = written(tmp_path, "<atribute/>")
    ids.write_bytes(ids.read_bytes().replace(b"\n", line_end))
    findings, _ = check(BOATHOUSE, ids)
    assert [finding["line"] for finding in findings] == [5]
