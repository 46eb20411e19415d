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

/// A schema whose one class has this content.
fn schema(content: &str) -> String {
    let head = r#"<schema xmlns="http://www.w3.org/2001/XMLSchema" xmlns:t="urn:t" targetNamespace="urn:t" elementFormDefault="qualified">"#;
    format!(
        r#"{head}<element name="Root" type="t:RootType"/><complexType name="RootType">{content}</complexType></schema>"#
    )
}

#[test]
fn diff_sees_what_only_the_xsd_states() {
    let old = schema(
        r###"<sequence><element name="a"><simpleType><restriction base="decimal"><totalDigits value="4"/></restriction></simpleType></element>
        <any namespace="##other" minOccurs="0"/></sequence>"###,
    );
    let sandbox = Sandbox::new().with("old/t.xsd", &old);
    let optional = r#"<element name="b" type="int" minOccurs="0"/><any"#;
    for (before, after, status) in [
        (r#"value="4""#, r#"value="3""#, 1),
        (r#" minOccurs="0""#, "", 1),
        (r#""qualified""#, r#""unqualified""#, 1),
        ("<any", optional, 0),
    ] {
        sandbox.write("new/t.xsd", old.replace(before, after));
        sandbox.run("diff old/t.xsd new/t.xsd --deny breaking", status);
    }
}

#[test]
fn an_edit_within_a_choice_has_the_class_made_anew() {
    let content = r#"<choice maxOccurs="unbounded"><element name="key" type="int"/><element name="word" type="string"/></choice>"#;
    let sandbox = Sandbox::new().with("t.xsd", schema(content));
    sandbox.run("compile t.xsd -o first", 0);
    sandbox.write("edited.xmi", sandbox.read("first/xmi/t.xmi").replace(r#" name="key""#, r#" name="code""#));
    assert!(sandbox.run("compile edited.xmi -o second", 0).stdout.contains("guessed: 1 encoding"));
    sandbox.write("a.gml", r#"<Root xmlns="urn:t"><code>1</code></Root>"#);
    sandbox.run("validate a.gml --schema second/xsd/t.xsd", 0);
}

#[test]
fn gml_2_is_a_loss() {
    let import = r#"<import namespace="http://www.opengis.net/gml" schemaLocation="http://schemas.opengis.net/gml/2.1.2/feature.xsd"/>"#;
    let sandbox =
        Sandbox::new().with("t.xsd", schema("").replacen("<element", &format!("{import}<element"), 1));
    assert!(sandbox.run("compile t.xsd -o out", 3).stdout.contains("GML 2"));
}
