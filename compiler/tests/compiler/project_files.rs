//! The project files of Enterprise Architect.

use std::{fs, path::PathBuf};

use tempfile::TempDir;
use tenon_compiler::{Emitter, Loader, Target};

/// The garden after some further SQL. Its name has what a URI would take as syntax, and no extension.
fn project(edits: &str) -> (TempDir, PathBuf) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("garden #1 100%");
    let database = rusqlite::Connection::open(&path).unwrap();
    database
        .execute_batch(&format!("BEGIN; {} COMMIT; {edits}", include_str!("../fixtures/garden.sql")))
        .unwrap();
    (folder, path)
}

fn first_error(path: PathBuf) -> String {
    Loader::new().input(path).load().unwrap_err().diagnostics()[0].message.clone()
}

#[test]
fn a_project_gives_its_schema_and_nothing_else() {
    let (_folder, path) = project("");
    let loaded = Loader::new().input(path).load().unwrap();
    assert_eq!(loaded.warnings, []);
    let model = loaded.model;
    assert_eq!((model.name(), model.classifiers().count()), ("Garden", 4));

    let emitted = Emitter::new().targets([Target::Xsd]).emit(&model).unwrap();
    let schema = &emitted.files(Target::Xsd)[0].text;
    for part in [
        r#"targetNamespace="https://example.org/garden""#,
        r#"substitutionGroup="g:Plant""#,
        r#"name="species" type="string" minOccurs="0" maxOccurs="unbounded""#,
        r#"name="plant" type="gml:ReferenceType" maxOccurs="unbounded""#,
        r#"name="soil" type="g:SoilType""#,
        r#"<enumeration value="1000""#,
        "gml:PointPropertyType",
        "A tall plant by the café.",
    ] {
        assert!(schema.contains(part), "no {part} in {schema}");
    }

    let class = |name| &model[model.find(name).unwrap()];
    let names = |name| class(name).properties.iter().map(|&id| &*model[id].name).collect::<Vec<_>>();
    let tag = |name, place: usize, tag| model[class(name).properties[place]].tags.get(tag);
    assert_eq!(names("Tree"), ["species", "spot"]);
    assert_eq!(names("Plant"), [""; 0]);
    assert!(class("Plant").is_abstract);
    assert_eq!(class("Tree").stereotype(), "FeatureType");
    assert_eq!(class("Tree").invariants[0].text, "inv: species->notEmpty()");
    let designations = class("Tree").tags.iter().filter(|(name, _)| *name == "designation");
    assert_eq!(designations.map(|(_, value)| value).collect::<Vec<_>>(), ["tree@en", "Baum@de"]);
    assert_eq!(tag("Tree", 1, "nillable"), Some("true"));
    assert_eq!(tag("Bed", 0, "visibility"), Some("private"));
    assert_eq!(tag("Bed", 1, "aggregation"), Some("composite"));
    assert_eq!(tag("Bed", 1, "eaGuid"), Some("EAID_dst2"));
}

#[test]
fn a_finding_names_the_package_and_the_class() {
    let (_folder, path) = project("UPDATE t_attribute SET Type = 'Taxon' WHERE Name = 'species';");
    let warnings = Loader::new().input(path).load().unwrap().warnings;
    assert_eq!(warnings.len(), 1);
    assert_eq!(warnings[0].notes, ["in `Garden::Tree::species`"]);
    assert_eq!(warnings[0].place, None);
}

#[test]
fn a_fault_counts_once_its_class_is_used() {
    let (_folder, path) = project("UPDATE t_attribute SET Classifier = '7' WHERE Name = 'species';");
    let error = Loader::new().input(path).load().unwrap_err();
    let fault = error.diagnostics().iter().find(|finding| finding.is_error()).unwrap();
    assert_eq!(fault.details["element"], "ISO 19107 Spatial Schema::Loop");
}

#[test]
fn reading_leaves_no_trace() {
    let (folder, path) = project("PRAGMA journal_mode = WAL;");
    let before = fs::read(&path).unwrap();
    Loader::new().input(&path).load().unwrap();
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    assert_eq!(fs::read(&path).unwrap(), before);
}

#[test]
fn what_cannot_be_read_says_why() {
    let (folder, path) =
        project("ALTER TABLE t_object RENAME TO t; CREATE VIEW t_object AS SELECT * FROM t;");
    let whole = fs::read(&path).unwrap();
    assert!(first_error(path).contains("no table `t_object`"));
    let jet = [b"\0\x01\0\0Standard Jet DB\0", &[0; 8192][..]].concat();
    for (name, bytes, message) in [
        ("cut.qea", &whole[..5000], "damaged"),
        ("scrambled.qea", &whole[1..], "damaged or encrypted"),
        ("wiped.eap", &jet, "damaged"),
        ("shortcut.eap", b"EAConnectString:garden", "shortcut"),
        ("old.feap", b"\x01\0", "Firebird"),
    ] {
        let path = folder.path().join(name);
        fs::write(&path, bytes).unwrap();
        assert!(first_error(path).contains(message), "{name}");
    }
}
