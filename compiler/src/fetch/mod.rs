//! Downloads published schemas into a [`Cache`]. Nothing else in Tenon asks a web server.

mod download;
mod xsd;

use std::{
    io::Write,
    path::{Path, PathBuf},
};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{codes, count},
    output::Staged,
};

use crate::{
    cache::Cache,
    diff::Diff,
    load::Loader,
    source::{Language, Source},
};
use download::download;
pub use xsd::{FetchedSchemas, is_address, schema_at};

/// A schema in the cache.
#[derive(Debug)]
#[non_exhaustive]
pub struct Fetched {
    /// Its file.
    pub path: PathBuf,
    /// Whether it was downloaded now, and was not there already.
    pub is_new: bool,
}

/// Puts the published EXPRESS file of a built-in model, such as `ifc4`, into the cache, unless it is there.
///
/// `from` is another address of the file. One that ends in `/` is a folder that has it under its published name.
/// The file is kept only if it has rules, and the structure of the built-in model.
pub fn rules_of(built_in: &str, from: Option<&str>, cache: &Cache) -> Result<Fetched, Error> {
    let Some(published) = tenon_models::address_of_rules(built_in) else {
        return Err(Diagnostic::error(&codes::USAGE, format!("`{built_in}` has no published rules")).into());
    };
    let path = cache.express_file(built_in);
    if std::fs::read(&path).is_ok_and(|kept| check(built_in, &path.display().to_string(), &kept).is_ok()) {
        return Ok(Fetched { path, is_new: false });
    }
    let address = match from {
        Some(folder) if folder.ends_with('/') => {
            format!("{folder}{}", Path::new(published).file_name().unwrap_or_default().display())
        }
        _ => from.unwrap_or(published).to_owned(),
    };
    let content = download(&address).map_err(|error| {
        Diagnostic::error(&codes::IO, format!("cannot download {address}: {error}")).with_help(
            "name another address with --from, or get the file by hand and name its folder with --schemas",
        )
    })?;
    check(built_in, &address, &content)?;
    let mut staged = Staged::new([]);
    staged.add(&path, |out| out.write_all(&content))?;
    staged.commit()?;
    Ok(Fetched { path, is_new: true })
}

/// Fails unless `content`, which messages call `name`, is the schema of the built-in model with its rules.
fn check(built_in: &str, name: &str, content: &[u8]) -> Result<(), Error> {
    let refusal = |reason: &str| {
        let message = format!("{name} is not the schema of {built_in}: {reason}");
        Diagnostic::error(&codes::BAD_DOWNLOAD, message).with_help("name the right address with --from")
    };
    let source = Source::decode(name.into(), content).map_err(|_| refusal("it is no text"))?;
    if source.language() != Language::Express {
        return Err(refusal("it is a web page or other XML, and no EXPRESS").into());
    }
    let loaded = Loader::new().text(name, source.text).load().map_err(|error| {
        let mut refusal = refusal("it is no valid EXPRESS");
        refusal.notes.extend(error.diagnostics().first().map(Diagnostic::to_line));
        refusal
    })?;
    let structure = Loader::new().built_in(built_in).load()?.model;
    let diff = Diff::new(&structure, &loaded.model.to_structure_only());
    if let Some(first) = diff.changes.first() {
        let mut refusal = refusal(&format!("its structure has {}", count(diff.changes.len(), "difference")));
        refusal.notes.push(format!("the first is in `{}`", first.name));
        return Err(refusal.into());
    }
    if !loaded.model.has_rule_bodies() {
        return Err(refusal("it has the structure, but not the rules").into());
    }
    Ok(())
}
