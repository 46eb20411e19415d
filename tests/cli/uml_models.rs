//! What national models do in UML, and what ShapeChange makes of it.

use std::{fs, path::Path};

use crate::{Run, Sandbox};

fn models() -> Sandbox {
    let sandbox = Sandbox::new();
    for file in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/uml")).unwrap() {
        let file = file.unwrap();
        sandbox.write(file.file_name().to_str().unwrap(), fs::read(file.path()).unwrap());
    }
    sandbox
}

/// Gives the run, and the text of all files of one target.
#[track_caller]
fn compiled(sandbox: &Sandbox, arguments: &str, target: &str, status: i32) -> (Run, String) {
    let run = sandbox.run(&format!("compile {arguments} --emit {target} -o out --allow losses"), status);
    let files = walkdir::WalkDir::new(sandbox.path("out").join(target)).sort_by_file_name();
    let texts = files.into_iter().filter_map(|file| fs::read_to_string(file.unwrap().path()).ok());
    (run, texts.collect())
}

#[track_caller]
fn xsd(arguments: &str) -> String {
    compiled(&models(), arguments, "xsd", 0).1
}

#[track_caller]
fn assert_in_order(text: &str, parts: &[&str]) {
    let mut rest = text;
    for part in parts {
        rest = rest.split_once(part).unwrap_or_else(|| panic!("no {part} in its place in {text}")).1;
    }
}

#[test]
fn the_order_of_two_stereotypes_is_no_matter() {
    let schema = xsd("two-stereotypes.xmi --xsd-rules citygml-ade");
    for class in ["Quay", "Crane"] {
        let element = format!(r#"name="{class}" type="har:{class}Type" substitutionGroup="gml:_Feature""#);
        assert!(schema.contains(&element), "{schema}");
    }
    assert!(schema.contains("_GenericApplicationPropertyOfBuilding") && !schema.contains("har:BuildingType"));
}

#[test]
fn mixins_come_in_the_order_of_their_numbers() {
    assert_in_order(&xsd("mixin-order.xml --xsd-rules inspire"), &[r#""number""#, r#""label""#]);
    models().run("validate mixin-order.gml --schema mixin-order.xml --xsd-rules inspire", 0);
}

#[test]
fn a_realized_mixin_lends_its_properties() {
    let schema = xsd("realized-mixin.xml --xsd-rules inspire");
    assert_in_order(&schema, &[r#"name="BuoyType""#, r#""lumen""#, r#""colour""#]);
}

#[test]
fn a_supertype_without_its_schema_is_a_loss() {
    for target in ["json-schema", "sql", "owl", "rust"] {
        let run = models().run(&format!("compile outside-supertype.xmi --emit {target} -o out"), 3);
        assert_in_order(&format!("{}{}", run.stderr, run.stdout), &["OM_Observation", "tenon fetch"]);
    }
}

#[test]
fn a_copy_of_an_iso_type_is_known_in_a_package_of_any_name() {
    let schema = xsd("iso-copies.xmi");
    assert_in_order(&schema, &[r#""title" type="string""#, r#"type="gml:SurfacePropertyType""#]);
}

#[test]
fn an_invariant_may_start_with_a_capital() {
    let report = models().run("validate ocl-mistake.gml --schema ocl-mistake.xmi --format json", 1).json();
    assert_eq!(report["summary"]["errors"], 1);
}

#[test]
fn a_union_with_an_optional_member_may_be_empty() {
    assert!(
        xsd("union-optional.xmi")
            .lines()
            .any(|line| line.contains("bollard") && line.contains(r#"minOccurs="0""#))
    );
    models().run("validate union-optional.gml --schema union-optional.xmi", 0);
}

#[test]
fn a_subtype_of_a_type_of_gml_extends_it() {
    let schema = xsd("envelope-subtype.xmi --xsd-rules gml-3.3");
    assert!(schema.contains(r#"<extension base="gml:EnvelopeType">"#) && !schema.contains(r#"name="value""#));
}

#[test]
fn what_changes_the_output_is_in_the_account() {
    let account = |model: &str| models().run(&format!("compile {model} -o out"), 0).stdout;
    assert_in_order(&account("no-namespace.xmi"), &["guessed: 1 namespace", "urn:x-tenon:schema:harbour"]);
    assert!(account("type-under-datatype.xmi").contains("Gust"));
}

#[test]
fn a_package_may_be_not_encoded() {
    let schema = xsd("package-not-encoded.xmi --xsd-rules gml-3.3");
    assert!(schema.contains("Quay") && !schema.contains("Pontoon"));
}

#[test]
fn check_reports_a_mistake_in_ocl_beside_other_errors() {
    let run = models().run("check check-hides-ocl.xmi", 1);
    let report = format!("{}{}", run.stderr, run.stdout);
    assert!(report.contains("lenght") && report.contains("depth"), "{report}");
}

#[test]
fn notes_with_headings_are_split() {
    for (target, parts) in [
        ("json-schema", [r#""title": "quay""#, "A wall that ships lie along."]),
        ("owl", [r#""quay""#, "A wall that ships lie along."]),
        ("html", ["quay", "A wall that ships lie along."]),
    ] {
        for model in ["notes-with-headings.xmi", "--shapechange descriptors.xml"] {
            let (_, text) = compiled(&models(), model, target, 0);
            assert!(
                parts.iter().all(|part| text.contains(part)) && !text.contains("-- Definition"),
                "{text}"
            );
        }
    }
}

#[test]
fn a_configuration_may_have_the_patterns_of_java() {
    let sandbox = models();
    sandbox.write("harbour.xmi", sandbox.read("notes-with-headings.xmi"));
    assert!(compiled(&sandbox, "--shapechange look-behind.xml", "xsd", 0).1.contains("QuayType"));
}

#[test]
fn scxml_is_a_model() {
    assert_in_order(
        &xsd("scxml.xml"),
        &[r#"name="Quay""#, "gml:AbstractFeature", r#""length" type="integer""#],
    );
}

#[test]
fn the_types_of_newer_editions_are_known() {
    assert!(!xsd("newer-iso-types.xmi").contains("anyType"));
}

#[test]
fn diff_calls_nothing_breaking_where_the_schemas_are_equal() {
    let changes = models().run("diff diff-order-old.xmi diff-order-new.xmi", 0).stdout;
    assert!(
        !changes.lines().any(|line| line.starts_with("breaking")) && !changes.contains("Length_"),
        "{changes}"
    );
}

#[test]
fn diff_tells_of_a_namespace_once_and_speaks_uml() {
    for options in ["", " --package Harbour"] {
        let changes =
            models().run(&format!("diff diff-namespace-old.xmi diff-namespace-new.xmi{options}"), 0).stdout;
        assert_eq!(changes.matches("https://example.org/harbour/1.1").count(), 1, "{changes}");
        assert!(changes.contains("Lock.gates: Integer [0..*]"), "{changes}");
    }
}

#[test]
fn xmi_that_eclipse_has_saved_is_read() {
    models().run("check tiny-saved-by-eclipse.xmi", 0);
}

#[test]
fn the_xmi_has_a_defined_profile() {
    let (_, xmi) = compiled(&models(), "tiny.exp", "xmi", 0);
    for part in ["xsi:schemaLocation", "ecore:EPackage", "<profileApplication", "base_Class="] {
        assert!(xmi.contains(part), "no {part}");
    }
}

#[test]
fn the_xmi_speaks_in_the_terms_of_uml() {
    let sandbox = models();
    let (_, xmi) = compiled(&sandbox, "whole-part.xmi", "xmi", 0);
    assert_eq!(xmi.matches(r#"xmi:type="uml:Association""#).count(), 1);
    for part in [r#"aggregation="composite""#, r#"isDerived="true""#, r#"isReadOnly="true""#, "<defaultValue"]
    {
        assert!(xmi.contains(part), "no {part}");
    }
    sandbox.write("again.xmi", &xmi);
    assert_eq!(compiled(&sandbox, "again.xmi", "xmi", 0).1, xmi);
}
