//! The folder in which fetched schemas are kept.

use std::path::PathBuf;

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

    /// Where the published EXPRESS file of a built-in model is, once it has been fetched.
    pub(crate) fn express_file(&self, built_in: &str) -> PathBuf {
        self.folder.join("express").join(format!("{built_in}.exp"))
    }
}
