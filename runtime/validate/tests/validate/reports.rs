//! What a finding says, and which findings count.

use serde_json::json;
use tenon_compiler::{Emitter, Loader, Target};
use tenon_validate::Validator;

use crate::{codes, validate, with_schema};

const PARK: &str = include_str!("../../../../models/park.exp");
const DATA: &str = "#1=TREE('Oak',$,.BROADLEAF.,2.,7.);\n#2=PATH('Way',$,((0.,0.),(3.,4)),$);";

#[test]
fn a_finding_has_the_rule_and_the_values_that_broke_it() {
    let findings = validate(&with_schema(PARK), "PARK", DATA).findings;
    assert_eq!(codes(&findings), ["where-rule", "integer-for-real", "global-rule"]);
    let expected = json!({
        "instance": 1, "entity": "Tree", "global_id": null, "name": null, "rule": "Tree.Upright",
        "rule_text": "CrownWidth <= 3 * Height", "values": { "CrownWidth": "7.", "Height": "2." },
    });
    assert_eq!((json!(findings[0].details), findings[0].place.as_ref().unwrap().line), (expected, 2));
    assert_eq!(findings[2].details["values"], json!({ "Path": "[#2 Path]", "QUERY on Path": "[]" }));
}

#[test]
fn xmi_has_the_rules_too_unless_it_is_structure_only() {
    let model = Loader::new().text("park.exp", PARK).load().unwrap().model;
    for (is_structure_only, findings) in [(false, 3), (true, 2)] {
        let output = Emitter::new().structure_only(is_structure_only).emit(&model).unwrap();
        let report = validate(&with_schema(&output.files(Target::Xmi)[0].text), "PARK", DATA);
        assert_eq!((report.has_checked_rules, report.findings.len()), (!is_structure_only, findings));
        assert_eq!(crate::codes(&report.findings).contains(&"rules-not-run"), is_structure_only);
    }
}

#[test]
fn findings_can_be_allowed_or_denied() {
    let errors = |validator: Validator| {
        let report = validate(&validator, "PARK", DATA);
        (report.findings.iter().filter(|finding| finding.is_error()).count(), report.allowed)
    };
    assert_eq!(errors(with_schema(PARK)), (2, 0));
    assert_eq!(errors(with_schema(PARK).strict(true)), (3, 0));
    assert_eq!(errors(with_schema(PARK).allow("tree.upright").allow("SomeShade")), (0, 2));
    assert_eq!(
        errors(with_schema(PARK).allow("where-rule").deny("Tree.Upright").deny("integer-for-real")),
        (3, 0)
    );
}

#[test]
fn an_erratum_excuses_only_what_it_causes() {
    let folder = tempfile::tempdir().unwrap();
    let erratum = r#"[[erratum]]
        schemas = ["park"]
        says = "crowns may be wider"
        rules = ["Tree.Upright"]
        mend = [{ within = "Tree", wrong = "3*height", right = "4 * Height" }]"#;
    std::fs::write(folder.path().join("errata.toml"), erratum).unwrap();
    let validator = Validator::new().schema(Loader::new().text("park.exp", PARK).data(folder.path()));
    let findings =
        validate(&validator, "PARK", "#1=TREE('a',$,.NEEDLE.,2.,7.);#2=TREE('b',$,.NEEDLE.,2.,9.);").findings;
    assert_eq!(codes(&findings), ["erratum", "where-rule"]);
    assert!(!findings[0].is_error() && findings[0].message.ends_with("crowns may be wider"));
}
