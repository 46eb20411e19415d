//! The checks that need no rules.

use tenon_validate::Validator;

use crate::{HEADER, codes, validate, validate_text, with_schema};

const WORKSHOP: &str = include_str!("../../../../compiler/tests/fixtures/language.exp");

fn assert_findings(validator: &Validator, schema: &str, cases: &[(&str, &[&str])]) {
    for (data, expected) in cases {
        let mut findings = validate(validator, schema, data).findings;
        findings
            .retain(|finding| finding.code.category != "rule" || finding.details.contains_key("attribute"));
        assert_eq!(codes(&findings), *expected, "{data}\n{findings:#?}");
    }
}

#[test]
fn with_a_built_in_model() {
    let proxy = |id: u32, global_id: &str| {
        format!("#{id}=IFCBUILDINGELEMENTPROXY('{global_id:0<22}',$,$,$,$,$,$,$,$);")
    };
    assert_findings(
        &Validator::new(),
        "IFC4",
        &[
            ("#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);", &[]),
            (
                "#1=IFCSIUNIT($,.LENGTHUNIT.,*,$);",
                &["misplaced-derived", "misplaced-derived", "missing-value"],
            ),
            (
                "#1=IFCSIUNIT(*,.YARDUNIT.,'MILLI',.METRE.,1);",
                &["attribute-count", "unknown-value", "wrong-type"],
            ),
            (
                "#1=IFCDIRECTION((1.));#2=IFCDIRECTION((1.,$));#3=IFCDIRECTION(1.);",
                &["wrong-size", "missing-value", "wrong-type"],
            ),
            ("#1=IFCPOINT();#2=IFCPIONT();#3=IFCVERTEXPOINT(#2);", &["abstract-entity", "unknown-entity"]),
            ("#1=IFCVERTEXPOINT(#1);#2=IFCVERTEXPOINT(#9);", &["wrong-type", "dangling-reference"]),
            (
                "#1=IFCMEASUREWITHUNIT(2.,#1);#2=IFCPROPERTYSINGLEVALUE('a',$,IFCWALL(1),$);",
                &["wrong-type"; 3],
            ),
            ("#1=IFCPROPERTYSINGLEVALUE('a',$,IFCPOSITIVELENGTHMEASURE(0.),$);", &["where-rule"]),
            (&format!("#1=IFCMATERIAL('{}',$,$);", "x".repeat(256)), &["wrong-width"]),
            (&(proxy(1, "3") + &proxy(2, "3")), &["not-unique"]),
            (
                &(proxy(1, "4") + &proxy(2, "0-") + &proxy(3, &"1".repeat(23))),
                &["bad-global-id", "bad-global-id", "wrong-width"],
            ),
            ("#1=IFCOPENINGELEMENT('0000000000000000000000',$,$,$,$,$,$,$,$);", &["inverse-count"]),
            ("#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#2=IFCUNITASSIGNMENT((#1,#1));", &["repeated-member"]),
        ],
    );
}

#[test]
fn with_the_whole_language() {
    let rack = |holds: &str, loads: &str| {
        format!("#1=TOOL('a',$,$);#2=RACK('R001',$,$,1,({holds}),$,({loads}),#1,.GILDED.);")
    };
    assert_findings(
        &with_schema(WORKSHOP),
        "WORKSHOP",
        &[
            (&rack("#1", "1.,2.,3.,4."), &[]),
            (&rack("#1,#1", "1.,2.,3."), &["wrong-size", "wrong-size"]),
            (
                "#1=TOOL('a',CORNER((1,$,1)),$);#2=TOOL('b',PERCENT(101),$);",
                &["repeated-member", "where-rule"],
            ),
            ("#1=(INSURED()ITEM('a')POWERED(1,\"0000\",.U.)TOOL($,$));", &[]),
            ("#1=(ITEM('a')POWERED(1,\"00000\",.U.)TOOL($,$));", &["bad-combination", "wrong-width"]),
            ("#1=(INSURED()ITEM('a')POWERED(1,\"0000\",.U.));", &["bad-combination"]),
            ("#1=(ITEM('a',1)TOOL($,$));#2=(TOOL($,$));", &["attribute-count", "bad-combination"]),
        ],
    );
}

#[test]
fn the_header() {
    let cases: [(&str, &str, &[&str]); 8] = [
        ("", "!OWN(1);SECTION_LANGUAGE($,'en');", &[]),
        ("", "OWN(1);", &["bad-header"]),
        ("FILE_DESCRIPTION((''),'2;1');>", "", &["bad-header"]),
        (",'2;1'>", "", &["bad-header"]),
        ("(''),(''),>$,(),", "", &["bad-header"; 2]),
        ("2026-01-01T>1.1.26 ", "", &["header-text"]),
        ("2026-01-01T00:00:00>2024-99-99T99:99:99", "", &["header-text"]),
        ("", "FILE_SCHEMA(('IFC4'));", &["bad-header"]),
    ];
    for (edit, more, expected) in cases {
        let (old, new) = edit.split_once('>').unwrap_or_default();
        let header = HEADER.replacen(old, new, 1);
        let text = format!(
            "ISO-10303-21;HEADER;{header}FILE_SCHEMA(('IFC4'));{more}ENDSEC;DATA;#1=IFCACTORROLE(.OWNER.,$,$);ENDSEC;END-ISO-10303-21;"
        );
        let report = validate_text(&Validator::new().allow("rules-not-run"), &text);
        assert_eq!(codes(&report.findings), expected, "{text}");
    }
}

#[test]
fn bounds_that_are_expressions_hold_at_any_depth_and_in_defined_types() {
    let schema = "SCHEMA s; CONSTANT two : INTEGER := 2; END_CONSTANT;
        TYPE pair = LIST [two:two] OF INTEGER; END_TYPE;
        ENTITY grid; width : INTEGER; cells : LIST OF ARRAY [1:width] OF INTEGER; origin : pair; END_ENTITY;
        END_SCHEMA;";
    assert_findings(
        &with_schema(schema),
        "S",
        &[
            ("#1=GRID(2,((1,2),(3,4)),(0,0));", &[]),
            ("#1=GRID(2,((1),(2,3),(4,5,6)),(0,0));", &["wrong-size"; 2]),
            ("#1=GRID(2,(),(0,0,0));", &["wrong-size"]),
        ],
    );
}

#[test]
fn an_option_counts_that_is_set_after_a_first_file() {
    let validator = crate::with_schema("SCHEMA s; ENTITY a; END_ENTITY; END_SCHEMA;");
    assert!(crate::validate(&validator, "S", "#1=A();").findings.is_empty());
    let other =
        tenon_compiler::Loader::new().text("other.exp", "SCHEMA s; ENTITY b; END_ENTITY; END_SCHEMA;");
    let validator = validator.schema(other);
    assert_eq!(crate::validate(&validator, "S", "#1=A();").findings[0].code.name, "unknown-entity");
    let validator = validator.normative(true);
    assert_eq!(crate::validate(&validator, "S", "#1=B();").findings[0].code.name, "rules-not-run");
}
