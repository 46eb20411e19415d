//! Each rule of `tenon check` is broken by one edit to a model that keeps them all.

use tenon_compiler::{Loader, diagnostic::codes};

const MODEL: &str = r#"<xmi:XMI xmlns:xmi="urn:xmi" xmlns:uml="urn:uml" xmlns:iso="urn:iso">
<uml:Package xmi:id="farm" name="Farm">
  <packagedElement xmi:type="uml:Package" xmi:id="land" name="Land">
    <packagedElement xmi:type="uml:Class" xmi:id="field" name="Field">
      <ownedAttribute name="area" type="Area"/>
      <ownedAttribute name="soil" type="soil"/>
    </packagedElement>
    <packagedElement xmi:type="uml:DataType" xmi:id="soil" name="Soil"/>
  </packagedElement>
  <packagedElement xmi:type="uml:Package" xmi:id="stock" name="Stock">
    <packagedElement xmi:type="uml:Class" xmi:id="herd" name="Herd"></packagedElement>
    <packagedElement xmi:type="uml:Association" memberEnd="e1 e2" navigableOwnedEnd="e1">
      <ownedEnd xmi:id="e1" name="pasture" type="field"><lowerValue value="0"/></ownedEnd>
      <ownedEnd xmi:id="e2" type="herd"/>
    </packagedElement>
  </packagedElement>
</uml:Package>
<iso:ApplicationSchema base_Package="farm" targetNamespace="urn:farm"><xmlns>farm</xmlns></iso:ApplicationSchema>
<iso:FeatureType base_Class="field"/>
</xmi:XMI>"#;

const NESTED: &str = r#"<iso:ApplicationSchema base_Package="land" targetNamespace="urn:land"><xmlns>land</xmlns></iso:ApplicationSchema></xmi:XMI>"#;

/// What is replaced, by what, and the code and severity that follow.
const EDITS: &[(&str, &str, &str, bool)] = &[
    (r#"name="Field""#, r#"name="Corn field""#, "illegal-name", true),
    (r#"name="area""#, r#"name="area/ha""#, "illegal-name", true),
    (r#"name="Field""#, r#"name="field""#, "name-case", false),
    (r#"name="area""#, r#"name="Area""#, "name-case", false),
    (r#"name="Herd""#, r#"name="Field""#, "name-not-unique", true),
    (r#"name="area""#, r#"name="soil""#, "name-not-unique", true),
    ("iso:FeatureType", "iso:Thing", "unknown-stereotype", false),
    (r#"name="Herd">"#, r#"name="Herd"><generalization general="soil"/>"#, "mixed-stereotypes", true),
    ("</xmi:XMI>", NESTED, "nested-schema", true),
    (r#"name="pasture""#, "", "unnamed-role", true),
    (r#"<lowerValue value="0"/>"#, "", "no-multiplicity", true),
    (r#"type="Area""#, "", "untyped-property", true),
    (r#"type="Area""#, r#"type="Acres""#, "unmapped-type", false),
    (r#"targetNamespace="urn:farm""#, "", "missing-tag", true),
    ("<xmlns>farm</xmlns>", "", "missing-tag", true),
    (r#"type="Area""#, r#"type="herd""#, "package-cycle", false),
];

fn findings(text: &str) -> Vec<(&'static str, bool)> {
    let checked = Loader::new().text("farm.xmi", text).check();
    let diagnostics = checked.map_or_else(|error| error.diagnostics().to_vec(), |loaded| loaded.warnings);
    assert!(diagnostics.iter().all(|finding| finding.place.is_some()));
    diagnostics
        .iter()
        .filter(|finding| finding.code.name != "not-read")
        .map(|finding| (finding.code.name, finding.is_error()))
        .collect()
}

#[test]
fn each_edit_breaks_its_rule_and_still_compiles() {
    assert_eq!(findings(MODEL), []);
    for &(old, new, code, is_error) in EDITS {
        let edited = MODEL.replacen(old, new, 1);
        assert_eq!(findings(&edited), [(code, is_error)], "{old} → {new}");
        Loader::new().text("farm.xmi", edited).load().unwrap();
    }
}

#[test]
fn every_rule_has_an_edit() {
    for code in codes::ALL.iter().filter(|code| code.category == "conformance") {
        assert!(EDITS.iter().any(|edit| edit.2 == code.name), "{}", code.name);
    }
}
