//! The secret in the viewer's address, and how a browser gets it unseen.

use std::{
    io::{self, Write},
    path::PathBuf,
    sync::{Mutex, PoisonError},
};

use subtle::ConstantTimeEq;
use tempfile::TempPath;

/// Every user of a machine can reach its loopback address, so each path starts with this.
pub(crate) struct Secret {
    text: String,
    /// The page that leads a browser to the address. It is removed once that has been opened.
    launcher: Mutex<Option<TempPath>>,
}

impl Secret {
    pub fn new() -> io::Result<Self> {
        let mut bytes = [0; 16];
        getrandom::fill(&mut bytes).map_err(|error| io::Error::other(error.to_string()))?;
        Ok(Self { text: faster_hex::hex_string(&bytes), launcher: Mutex::default() })
    }

    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// Gives what follows the secret in a path, if that starts with it.
    pub fn admit<'p>(&self, path: &'p str) -> Option<&'p str> {
        let (stated, rest) = path.strip_prefix('/')?.split_at_checked(self.text.len())?;
        // The time that this takes must not tell how much of a guess was right.
        if !bool::from(stated.as_bytes().ct_eq(self.text.as_bytes())) {
            return None;
        }
        self.remove_launcher();
        Some(rest)
    }

    pub fn remove_launcher(&self) {
        self.launcher.lock().unwrap_or_else(PoisonError::into_inner).take();
    }

    /// Writes a page that leads to `address`, in a file that only this user can read.
    pub fn launcher(&self, address: &str) -> io::Result<PathBuf> {
        let mut file = tempfile::Builder::new().prefix("tenon-view-").suffix(".html").tempfile()?;
        writeln!(file, r#"<!doctype html><meta charset="utf-8"><title>Tenon</title>"#)?;
        writeln!(
            file,
            r#"<meta http-equiv="refresh" content="0;url={address}"><a href="{address}">Open the viewer</a>"#
        )?;
        let path = file.path().to_owned();
        *self.launcher.lock().unwrap_or_else(PoisonError::into_inner) = Some(file.into_temp_path());
        Ok(path)
    }
}

impl std::fmt::Debug for Secret {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Secret").finish_non_exhaustive()
    }
}
