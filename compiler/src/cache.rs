//! The folder in which fetched schemas are kept.

use std::path::PathBuf;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

/// The folder in which fetched schemas are kept. Reading from it asks no server.
#[derive(Clone, Debug)]
pub struct Cache {
    folder: PathBuf,
}

impl Cache {
    /// The cache in this folder, which need not exist yet.
    pub fn at(folder: impl Into<PathBuf>) -> Self {
        Self { folder: folder.into() }
    }

    /// The cache that `TENON_CACHE` names, or else `tenon` in the user's folder for caches, if there is one.
    #[cfg(feature = "fetch")]
    pub fn of_user() -> Option<Self> {
        match std::env::var_os("TENON_CACHE") {
            Some(folder) if !folder.is_empty() => Some(Self::at(folder)),
            _ => Some(Self::at(dirs::cache_dir()?.join("tenon"))),
        }
    }

    /// Where the XSD at a web address is, once it has been fetched. Schemas name one file with `http` and with `https`.
    pub(crate) fn schema_file(&self, address: &str) -> PathBuf {
        const UNSAFE: &AsciiSet = &NON_ALPHANUMERIC.remove(b'.').remove(b'-').remove(b'_');
        let without_scheme = address.split_once("://").map_or(address, |(_, rest)| rest);
        let mut path = self.folder.join("xsd");
        for step in without_scheme.split('/') {
            // No address leads out of the folder.
            let set = if step.starts_with('.') { NON_ALPHANUMERIC } else { UNSAFE };
            path.push(utf8_percent_encode(step, set).to_string());
        }
        path
    }

    /// Where the published EXPRESS file of a built-in model is, once it has been fetched.
    pub(crate) fn express_file(&self, built_in: &str) -> PathBuf {
        self.folder.join("express").join(format!("{built_in}.exp"))
    }
}
