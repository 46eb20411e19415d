//! Finds the EXPRESS schemas that a root schema reaches in a library of files.

use std::path::{Path, PathBuf};

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{Diagnostic, Error, diagnostic::codes};

use super::model_files::{is_express, read};
use crate::{
    read::express::Outline,
    source::{Source, files},
};

/// The files that declare each schema, by its name in lower case.
type Index = FxHashMap<String, Vec<PathBuf>>;

/// Adds the file of each schema that the sources interface and lack. The resolver reports one that no folder has.
pub(super) fn complete(sources: &mut Vec<Source>, folders: &[PathBuf]) -> Result<(), Error> {
    if folders.is_empty() {
        return Ok(());
    }
    let (mut known, mut wanted) = (FxHashSet::default(), Vec::new());
    for source in &*sources {
        let outline = Outline::of(&source.text);
        known.extend(outline.declared);
        wanted.extend(outline.interfaced);
    }
    if wanted.iter().all(|name| known.contains(name)) {
        return Ok(());
    }
    let indexes = folders.iter().map(|folder| index(folder)).collect::<Result<Vec<_>, _>>()?;
    while let Some(name) = wanted.pop() {
        if known.insert(name.clone())
            && let Some(paths) = indexes.iter().find_map(|index| index.get(&name))
        {
            let source = only_source(&name, paths)?;
            let outline = Outline::of(&source.text);
            known.extend(outline.declared);
            wanted.extend(outline.interfaced);
            sources.push(source);
        }
    }
    Ok(())
}

fn index(folder: &Path) -> Result<Index, Error> {
    let mut index = Index::default();
    for (_, path) in files::list(folder)?.into_iter().filter(|(_, path)| is_express(path)) {
        // A file that cannot be read declares nothing, so a schema that needs it is reported.
        let Ok(source) = read(&path) else { continue };
        for name in Outline::of(&source.text).declared {
            index.entry(name).or_default().push(path.clone());
        }
    }
    Ok(index)
}

/// Reads the file of a schema. Copies of it are no matter, but a choice between editions is the user's.
fn only_source(name: &str, paths: &[PathBuf]) -> Result<Source, Error> {
    let source = read(&paths[0])?;
    for path in &paths[1..] {
        if read(path)?.text != source.text {
            let message = format!("both {} and {} declare the schema `{name}`", source.name, path.display());
            let help = "name the one that you mean along with the model, or put its folder first with --path";
            return Err(Diagnostic::error(&codes::USAGE, message).with_help(help).into());
        }
    }
    Ok(source)
}
