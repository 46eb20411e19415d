//! A model from an XSD, and the ways to what it imports.

use crate::{Sandbox, fixture};

const CATALOG: &str = r#"<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <rewriteURI uriStartString="https://example.org/schemas/" rewritePrefix="copies/"/>
</catalog>"#;

/// The document, with its schema and the one that this imports in the named folders.
fn garden(folder: &str, folder_of_base: &str) -> Sandbox {
    Sandbox::new()
        .with("tree.gml", fixture("published/tree.gml"))
        .with(&format!("{folder}/garden.xsd"), fixture("published/garden.xsd"))
        .with(&format!("{folder_of_base}/base.xsd"), fixture("published/base.xsd"))
}

#[test]
fn a_document_needs_no_schema_that_lies_beside_it() {
    let sandbox = garden(".", ".");
    sandbox.run("validate tree.gml", 0);
    sandbox.run("convert tree.gml -o again.gml", 0);
    assert!(sandbox.read("again.gml").contains("<base:owner>Parish</base:owner>"));
    sandbox.write("old.gml", sandbox.read("tree.gml").replace(">80<", ">800<"));
    assert!(sandbox.run("validate old.gml", 1).stdout.contains("800"));
}

#[test]
fn a_catalogue_leads_to_the_schema_and_its_imports() {
    let sandbox = garden("copies", "copies").with("catalog.xml", CATALOG);
    sandbox.run("validate tree.gml --catalog catalog.xml", 0);
    sandbox.write("tenon.toml", "[validate]\ncatalog = ['catalog.xml']\n");
    sandbox.run("validate tree.gml", 0);
}

#[test]
fn a_missing_import_names_the_command_that_gets_it() {
    let messages = garden(".", "elsewhere").run("compile garden.xsd -o out", 2).stderr;
    assert!(messages.contains("tenon fetch https://example.org/schemas/base.xsd"), "{messages}");
}

#[test]
fn each_target_has_the_imported_properties() {
    let sandbox = garden(".", ".");
    sandbox.run("compile garden.xsd -o out --emit express,rust,sql,json-schema,owl,html", 0);
    for target in ["express", "rust", "sql", "json-schema", "owl", "html"] {
        let files = walkdir::WalkDir::new(sandbox.path("out").join(target)).into_iter();
        let text: String =
            files.filter_map(|file| std::fs::read_to_string(file.unwrap().path()).ok()).collect();
        assert!(text.to_lowercase().contains("owner"), "{target}");
    }
}

#[test]
fn an_edit_of_the_xmi_changes_only_that_declaration() {
    let sandbox = garden(".", ".");
    sandbox.run("compile garden.xsd -o first", 0);
    let xmi = sandbox.read("first/xmi/garden.xmi");
    let edited = xmi.replace(r#" name="species""#, r#" name="kind""#);
    assert_ne!(edited, xmi);
    sandbox.write("edited.xmi", edited);
    sandbox.run("compile edited.xmi -o second", 0);
    let schema = sandbox.read("second/xsd/garden.xsd");
    assert!(schema.contains(r#"name="kind""#) && !schema.contains("species"), "{schema}");
    assert!(schema.contains(r#"name="rings" type="unsignedByte""#), "{schema}");
}
