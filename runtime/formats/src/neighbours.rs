//! The files that a document names by a path from itself, such as the images of its textures.

use std::{
    fs,
    path::{Path, PathBuf},
};

use percent_encoding::percent_decode_str;
use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, Error};

use crate::members::Member;

/// What a path in a document leads to.
#[derive(Debug)]
pub enum Neighbour {
    /// It leads to a file with this content.
    Found(Vec<u8>),
    /// It leads to no file.
    Absent,
    /// It leads out of the input, and is not followed.
    Outside,
}

/// Gives the folder of a document that is a file on disk.
pub(crate) fn folder_of(document: &Member) -> Option<PathBuf> {
    let path = &document.source.path;
    (path.is_file() && document.name == document.source.name()).then(|| path.with_file_name("."))
}

/// Reads what each path leads to. `input` is the file or the folder that the user has named.
pub(crate) fn read(input: &Path, document: &Member, paths: &[&str]) -> Result<Vec<Neighbour>, Error> {
    // A path may be an address with escapes, or one of Windows.
    let spellings = |path: &str| {
        [path.into(), percent_decode_str(path).decode_utf8_lossy()].map(|one| one.replace('\\', "/"))
    };
    let mut container = document.source.container()?;
    let Some(entries) = container.names() else {
        let Some(folder) = folder_of(document) else {
            return Ok(paths.iter().map(|_| Neighbour::Absent).collect());
        };
        let root = if input.is_dir() { input } else { &folder };
        return paths.iter().map(|path| on_disk(root, spellings(path).map(|one| folder.join(one)))).collect();
    };
    let own = entries[document.position].to_owned();
    let positions: FxHashMap<String, usize> = entries.into_iter().map(String::from).zip(0..).collect();
    let mut neighbours = Vec::new();
    for path in paths {
        let names = spellings(path).map(|one| within_archive(&own, &one));
        neighbours.push(match names.iter().flatten().find_map(|name| positions.get(name)) {
            Some(&position) => {
                let mut bytes = Vec::new();
                container
                    .read(position, |content| content.read_to_end(&mut bytes))
                    .map_err(|error| error.in_file(&document.name))?;
                Neighbour::Found(bytes)
            }
            None if names[0].is_none() => Neighbour::Outside,
            None => Neighbour::Absent,
        });
    }
    Ok(neighbours)
}

fn on_disk(root: &Path, spellings: [PathBuf; 2]) -> Result<Neighbour, Error> {
    let Some(path) = spellings.iter().find_map(|path| path.canonicalize().ok()).filter(|path| path.is_file())
    else {
        return Ok(Neighbour::Absent);
    };
    if !root.canonicalize().is_ok_and(|root| path.starts_with(root)) {
        return Ok(Neighbour::Outside);
    }
    Ok(Neighbour::Found(fs::read(&path).map_err(|error| Diagnostic::io("read", &path, &error))?))
}

/// Gives the name of the entry that a path from the entry `own` leads to, unless it leaves the archive.
fn within_archive(own: &str, path: &str) -> Option<String> {
    let mut steps: Vec<_> = own.split('/').collect();
    steps.pop();
    for step in path.split('/') {
        match step {
            "" | "." => {}
            ".." => _ = steps.pop()?,
            name => steps.push(name),
        }
    }
    Some(steps.join("/"))
}
