//! Each top-level module uses only those before it in the pipeline.

use std::{
    fs,
    path::{Path, PathBuf},
};

const PIPELINE: &[&str] = &[
    "source",
    "cache",
    "locate",
    "read",
    "link",
    "check",
    "diff",
    "constraints",
    "emit",
    "output",
    "shapechange",
    "load",
    "fetch",
    "build",
    "project",
];

fn rust_files(folder: &Path) -> Vec<PathBuf> {
    let mut files = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            files.extend(rust_files(&path));
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        }
    }
    files
}

fn first_word(text: &str) -> &str {
    text.trim_start().split(|c: char| !(c.is_alphanumeric() || c == '_')).next().unwrap()
}

/// The first segment of the path that `text` starts with, or of each path in its braces.
fn first_segments(text: &str) -> Vec<&str> {
    if !text.starts_with('{') {
        return vec![first_word(text)];
    }
    let mut segments = Vec::new();
    let mut depth = 0;
    for (at, character) in text.char_indices() {
        match character {
            '{' => depth += 1,
            '}' if depth == 1 => break,
            '}' => depth -= 1,
            _ => {}
        }
        if depth == 1 && matches!(character, '{' | ',') {
            segments.push(first_word(&text[at + 1..]));
        }
    }
    segments.retain(|segment| !segment.is_empty());
    segments
}

/// What the file at `path` within `src` takes from the crate's root against the order.
///
/// A re-export such as `crate::Loader` counts too, as it hides which stage it comes from.
fn imports_against_the_order(path: &Path, text: &str) -> Vec<String> {
    let module = path.with_extension("");
    let segments: Vec<_> = module.iter().filter(|&segment| segment != "mod").collect();
    let Some(position) = PIPELINE.iter().position(|&stage| segments[0] == stage) else {
        panic!("{} is in no stage of the pipeline", path.display());
    };
    let (code, tests) = text.split_once("#[cfg(test)]\nmod tests").unwrap_or((text, ""));
    let mut faults = Vec::new();
    for (part, depth) in [(code, segments.len()), (tests, segments.len() + 1)] {
        for root in ["crate::".to_owned(), "super::".repeat(depth)] {
            for rest in part.split(&root).skip(1) {
                let later =
                    first_segments(rest).into_iter().filter(|name| !PIPELINE[..=position].contains(name));
                faults.extend(later.map(String::from));
            }
        }
    }
    faults
}

#[test]
fn no_module_uses_a_later_one() {
    let src = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let files = rust_files(&src);
    assert!(files.len() > PIPELINE.len());
    for file in files.iter().filter(|file| !file.ends_with("lib.rs")) {
        let text = fs::read_to_string(file).unwrap().replace("\r\n", "\n");
        let faults = imports_against_the_order(file.strip_prefix(&src).unwrap(), &text);
        assert!(faults.is_empty(), "{} uses {faults:?}", file.display());
    }
}

#[test]
fn every_spelling_of_such_an_import_is_found() {
    let text = "use crate::{read::{Model, emit}, output::Output, Loader,\n};
        use super::load; fn f() { crate::project::run(crate::source::NESTING) }";
    assert_eq!(
        imports_against_the_order(Path::new("emit/mod.rs"), text),
        ["output", "Loader", "project", "load"]
    );
}
