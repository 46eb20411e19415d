//! The outputs of a project are written as a whole.

use std::{fs, path::Path};

use tenon_compiler::{Error, Output, Project, Written};

/// Compiles a schema with one entity into both folders.
fn build(root: &Path, entity: &str, folders: [&str; 2]) -> Result<Vec<Written>, Error> {
    fs::write(root.join("s.exp"), format!("SCHEMA s; ENTITY {entity}; END_ENTITY; END_SCHEMA;")).unwrap();
    let job = |folder| format!("[[compile]]\nmodel = 's.exp'\nemit = ['html']\noutput = '{folder}'\n");
    fs::write(root.join("tenon.toml"), folders.map(job).concat()).unwrap();
    Output::write_all(&Project::open(root.join("tenon.toml"))?.compile(None)?.outputs)
}

#[test]
fn a_failure_in_the_second_folder_leaves_the_first_as_it_was() {
    let root = tempfile::tempdir().unwrap();
    let root = root.path();
    build(root, "oak", ["a", "b"]).unwrap();
    let index = fs::read(root.join("a/html/s.html")).unwrap();
    fs::create_dir(root.join("b/html/classes/Elm.html")).unwrap();
    build(root, "elm", ["a", "b"]).unwrap_err();
    assert_eq!(fs::read(root.join("a/html/s.html")).unwrap(), index);
    assert!(root.join("a/html/classes/Oak.html").is_file());
    assert!(!root.join("a/html/classes/Elm.html").exists());
}

#[test]
fn an_output_within_another_is_not_left_over() {
    let root = tempfile::tempdir().unwrap();
    build(root.path(), "oak", ["a", "a/html/inner"]).unwrap();
    let written = build(root.path(), "oak", ["a", "a/html/inner"]).unwrap();
    assert!(written.iter().all(|target| target.removed.is_empty() && target.entry.is_file()), "{written:?}");
}
