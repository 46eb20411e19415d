//! The many ways in which tools write one model, and how the catalogue shows it.

use std::fs;

use tenon_compiler::{Emitter, Loader, Target};

fn fixture(name: &str) -> String {
    fs::read_to_string(format!("{}/tests/fixtures/forms/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

/// The files whose names end so, joined.
fn output(text: &str, target: Target, name: &str) -> String {
    let model = Loader::new().text("model", text).load().unwrap().model;
    let emitted = Emitter::new().targets([target]).emit(&model).unwrap();
    let files = emitted.files(target).iter().filter(|file| file.name.ends_with(name));
    files.map(|file| file.text.as_str()).collect()
}

fn xsd(text: &str) -> String {
    output(text, Target::Xsd, ".xsd")
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no {part} in {text}");
    }
}

#[test]
fn the_top_package_has_the_tags_of_the_model() {
    let text = fixture("top-package-tags.xml");
    assert_has(&xsd(&text), &[r#"targetNamespace="https://example.org/garden""#, r#"type="g:TreeType""#]);
    Loader::new().text("model", text).check().unwrap();
}

#[test]
fn a_copy_of_an_iso_type_is_that_type() {
    let text = fixture("copied-primitives.xml");
    for kind in ["PrimitiveType", "Class"] {
        let schema = xsd(&text.replace("PrimitiveType", kind).replace("Decimal", "Integer"));
        let elements = [
            r#""height" type="integer""#,
            r#""species" type="string""#,
            r#""spot" type="gml:PointPropertyType""#,
        ];
        assert_has(&schema, &elements);
        assert!(!schema.contains("CharacterString"));
    }
    assert_has(&xsd(&text), &[r#""height" type="decimal""#]);
}

#[test]
fn a_class_with_a_common_name_and_properties_is_no_copy() {
    for name in ["Point", "Date"] {
        let text = fixture("values.xmi").replace(r#"name="Address""#, &format!(r#"name="{name}""#));
        assert_has(&xsd(&text), &[&format!(r#""address" type="g:{name}PropertyType""#), r#"name="street""#]);
    }
}

#[test]
fn a_property_that_can_have_no_value_has_no_element() {
    let schema = xsd(&fixture("zero-multiplicity.xmi"));
    assert!(schema.contains("species") && !schema.contains("gone"));
}

#[test]
fn values_may_be_child_elements() {
    let text = fixture("names-as-elements.xmi");
    assert_has(&xsd(&text), &[r#"<element name="species" type="string" maxOccurs="unbounded""#]);
    let text = text.replace("<name>Tree</name>", "<name>Tree</name><isAbstract>true</isAbstract>");
    let loaded = Loader::new().text("model", text).load().unwrap();
    assert_eq!(loaded.warnings, []);
    assert!(loaded.model[loaded.model.find("Tree").unwrap()].is_abstract);
}

#[test]
fn members_of_uml_2_0_are_read() {
    let loaded = Loader::new().text("model", fixture("owned-member.xmi")).load().unwrap();
    assert_eq!(loaded.model.name(), "Garden");
    assert!(loaded.model.find("Tree").is_some());
}

#[test]
fn eclipse_leaves_out_a_multiplicity_of_one() {
    let text = fixture("default-multiplicity.uml");
    Loader::new().text("model", &text).check().unwrap();
    assert_has(&output(&text, Target::Express, ".exp"), &["  Bed : Bed;"]);
}

#[test]
fn a_sequence_number_may_have_parts() {
    let numbers = r#"<p:Property base_Property="Tree.height" sequenceNumber="2.10"/>
        <p:Property base_Property="Tree.kind" sequenceNumber="2.9"/><p:FeatureType "#;
    let schema = xsd(&fixture("values.xmi").replace("<p:FeatureType ", numbers));
    assert!(schema.find(r#"name="kind""#).unwrap() < schema.find(r#"name="height""#).unwrap());
}

#[test]
fn a_form_that_is_not_read_is_named() {
    let folder = tempfile::tempdir().unwrap();
    for (text, message) in [
        ("<XMI><XMI.content><Model_Management.Model/></XMI.content></XMI>", "XMI 1.0"),
        ("<XMI><XMI.content><Model><Generalization.child/></Model></XMI.content></XMI>", "UML 1.4"),
        (r#"<Model xmlns="http://shapechange.net/model"/>"#, "SCXML holds no package"),
        (r#"{ "_type": "Project" }"#, "StarUML"),
        (r#"<Package name="Garden"><Table name="t_package"/></Package>"#, "native XML"),
        (r#"<Package name="Garden"/>"#, "holds no class"),
    ] {
        let path = folder.path().join("model");
        fs::write(&path, text).unwrap();
        let error = Loader::new().input(path).load().unwrap_err();
        assert_has(&error.diagnostics()[0].message, &[message]);
        assert!(error.diagnostics()[0].help.is_some());
    }
}

#[test]
fn notes_are_plain_text() {
    let text = fixture("notes-markup.xml");
    assert_has(&xsd(&text), &["A tall plant by the café."]);
    assert_has(&output(&text, Target::Html, "Tree.html"), &["A tall plant by the café."]);
}

#[test]
fn the_catalogue_speaks_uml() {
    let rule = r#"<ownedRule name="tall"><specification language="OCL" body="inv: height > 2"/></ownedRule>"#;
    let text = fixture("values.xmi").replace(r#"name="Tree">"#, &format!(r#"name="Tree">{rule}"#));
    let page = output(&text, Target::Html, "Tree.html");
    assert_has(&page, &["<td>Integer</td><td>0..2</td>", "<h2>Constraints</h2>", "inv: height &gt; 2"]);
    let page = output(&fixture("voidable.xmi"), Target::Html, "Tree.html");
    assert_has(&page, &["«voidable»</small> <b>species</b></td><td>CharacterString</td>"]);
    assert!(!output(&text, Target::Html, ".html").contains("STRING"));
    assert_has(&output(&text, Target::Html, "index.html"), &["classes/Tree.html"]);
}

#[test]
fn a_flag_that_is_no_boolean_is_a_guess() {
    let guesses = |value: &str| {
        let text = fixture("values.xmi").replacen(
            r#"name="Tree""#,
            &format!(r#"name="Tree" isAbstract="{value}""#),
            1,
        );
        let warnings = Loader::new().text("model", text).load().unwrap().warnings;
        warnings
            .iter()
            .filter(|warning| warning.loss.as_ref().is_some_and(|loss| loss.kind == "flag"))
            .count()
    };
    assert_eq!(["true", "0", "yes"].map(guesses), [0, 0, 1]);
}
