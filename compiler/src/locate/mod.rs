//! Finds the file for the address of a schema: beside the file that names it, through a catalogue, or in the cache.
//!
//! It asks no server.

mod catalog;

use std::path::{Path, PathBuf};

use fluent_uri::{Uri, UriRef};
use percent_encoding::{AsciiSet, CONTROLS, percent_decode_str, utf8_percent_encode};
use tenon_base::{Diagnostic, Error, diagnostic::codes};

use crate::{cache::Cache, source::Location};
use catalog::Catalog;

/// The places to look in.
#[derive(Debug, Default)]
pub(crate) struct Locator {
    catalog: Catalog,
    cache: Option<Cache>,
}

/// What a location stands for.
#[derive(Clone, Debug)]
enum Target {
    File(PathBuf),
    Web(String),
}

impl Locator {
    pub fn new(catalogs: &[PathBuf], cache: Option<Cache>) -> Result<Self, Error> {
        Ok(Self { catalog: Catalog::read(catalogs)?, cache })
    }

    /// The catalogues that it has read.
    pub fn files(&self) -> &[PathBuf] {
        &self.catalog.files
    }

    /// Gives each file that `reference` may mean where `from` has it, the likeliest first.
    ///
    /// The first that has the wanted namespace is the right one.
    pub fn candidates(
        &self,
        reference: Option<&str>,
        namespace: &str,
        from: Option<&Location>,
    ) -> Vec<Location> {
        let address = reference.and_then(|reference| address_of(reference, from));
        let mut paths = Vec::new();
        // A file in the cache came from the web, and has no business with those of this machine.
        let is_cached = |from: &&Location| {
            let cached = self.cache.as_ref().zip(from.address.as_ref());
            cached.is_some_and(|(cache, address)| cache.schema_file(address) == from.path)
        };
        let folder = from.filter(|from| !is_cached(from)).and_then(|from| from.path.parent());
        if let Some((reference, folder)) = reference.zip(folder) {
            if let Target::File(path) = Target::new(reference, folder) {
                paths.push(path);
            }
            paths.push(folder.join(&*decoded(file_name(reference))));
        }
        let names = address.as_deref().or(reference).into_iter().chain([namespace]);
        let mut targets: Vec<_> = names.filter_map(|name| self.catalog.resolve(name)).collect();
        targets.extend(address.clone().map(Target::Web));
        paths.extend(targets.into_iter().filter_map(|target| match target {
            Target::File(path) => Some(path),
            Target::Web(address) => Some(self.cache.as_ref()?.schema_file(&address)),
        }));
        paths.retain(|path| path.is_file());
        paths.into_iter().map(|path| Location { path, address: address.clone() }).collect()
    }
}

impl Target {
    /// A relative reference starts from `folder`.
    fn new(reference: &str, folder: &Path) -> Self {
        if is_address(reference) {
            return Self::Web(reference.into());
        }
        let local = reference.strip_prefix("file://localhost").or(reference.strip_prefix("file://"));
        let path = decoded(local.or(reference.strip_prefix("file:")).unwrap_or(reference)).replace('\\', "/");
        // Windows has `file:///C:/…`.
        let has_drive = cfg!(windows) && path.get(2..3) == Some(":");
        Self::File(folder.join(if has_drive { &path[1..] } else { &path }))
    }
}

/// Whether a location is on the web.
pub fn is_address(location: &str) -> bool {
    let scheme = location.split_once("://").map(|(scheme, _)| scheme.to_ascii_lowercase());
    matches!(scheme.as_deref(), Some("http" | "https"))
}

/// Gives the web address that a reference means where `from` has it, if it means one.
pub(crate) fn address_of(reference: &str, from: Option<&Location>) -> Option<String> {
    let base = if is_address(reference) { reference } else { from?.address.as_ref()? };
    joined(base, reference)
}

/// Resolves a reference against a web address. It gives None if that leads off the web.
pub(crate) fn joined(base: &str, reference: &str) -> Option<String> {
    // Schemas have these in their locations, though no URI may.
    const LOOSE: &AsciiSet = &CONTROLS.add(b' ').add(b'|').add(b'{').add(b'}');
    let tidy = |text: &str| {
        let without_fragment = text.split('#').next().unwrap_or_default().replace('\\', "/");
        utf8_percent_encode(&without_fragment, LOOSE).to_string()
    };
    let base = Uri::parse(tidy(base)).ok()?;
    let address = UriRef::parse(tidy(reference)).ok()?.resolve_against(&base).ok()?.into_string();
    is_address(&address).then_some(address)
}

/// Gives the last step of a location.
pub(crate) fn file_name(location: &str) -> &str {
    location.rsplit(['/', '\\']).next().unwrap_or(location)
}

/// Says how to get the schema at a location that was not found.
pub(crate) fn help_to_get(location: Option<&str>) -> String {
    match location {
        Some(address) if is_address(address) => {
            // A shell would cut a query at its first `&`.
            let quote = if address.contains(['?', '&', ';', ' ']) { "'" } else { "" };
            format!(
                "get it with `tenon fetch {quote}{address}{quote}`, or name a catalogue that has it with --catalog"
            )
        }
        Some(_) => "put it there, or name a catalogue that has it with --catalog".into(),
        None => "name a catalogue that has its namespace with --catalog".into(),
    }
}

/// The error for a schema that is named as a model, and not found.
pub(crate) fn not_at_hand(location: &str) -> Diagnostic {
    Diagnostic::error(&codes::MISSING_SCHEMA, format!("the schema {location} is not at hand"))
        .with_help(help_to_get(Some(location)))
}

fn decoded(text: &str) -> std::borrow::Cow<'_, str> {
    percent_decode_str(text).decode_utf8_lossy()
}
