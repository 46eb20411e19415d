//! The project files of Enterprise Architect. Each is a database, with the same tables in either format.

#[cfg(feature = "ea")]
mod jet;
#[cfg(feature = "ea")]
mod sqlite;
#[cfg_attr(not(feature = "ea"), allow(dead_code))]
mod tables;

use std::path::Path;

pub(crate) use tables::{Project, Row, Table};

use tenon_base::{Diagnostic, diagnostic::codes, limits};

pub(crate) const EXTENSIONS: &[&str] = &["qea", "qeax", "eap", "eapx"];

/// How many bytes of a file tell its format.
pub(crate) const SIGNATURE_BYTES: u64 = 32;

const EXPORT_HELP: &str = "in Enterprise Architect, export the package as XMI 2.1";

#[derive(Clone, Copy)]
pub(crate) enum Database {
    /// `.qea` and `.qeax`.
    Sqlite,
    /// `.eap` and `.eapx`.
    Jet,
}

impl Database {
    /// By the first bytes of a file.
    pub fn of(start: &[u8]) -> Option<Self> {
        if start.starts_with(b"SQLite format 3\0") {
            Some(Self::Sqlite)
        } else if start.starts_with(b"\0\x01\0\0Standard ") {
            Some(Self::Jet)
        } else {
            None
        }
    }

    pub fn read(self, path: &Path, size: u64) -> Result<Project, Box<Diagnostic>> {
        if size > limits::PROJECT_FILE_BYTES {
            let message = format!("a project file may have at most {} MiB", limits::PROJECT_FILE_BYTES >> 20);
            return Err(Box::new(Diagnostic::error(&codes::LIMIT, message).with_help(EXPORT_HELP)));
        }
        self.read_tables(path)
    }

    #[cfg(feature = "ea")]
    fn read_tables(self, path: &Path) -> Result<Project, Box<Diagnostic>> {
        let project = match self {
            Self::Sqlite => sqlite::read(path),
            Self::Jet => jet::read(path),
        };
        project.map_err(|fault| Box::new(fault.into()))
    }

    #[cfg(not(feature = "ea"))]
    fn read_tables(self, _: &Path) -> Result<Project, Box<Diagnostic>> {
        let error = Diagnostic::error(&codes::USAGE, "this build of Tenon reads no project files");
        let help = format!("turn on the feature `ea` of tenon-compiler, or, {EXPORT_HELP}");
        Err(Box::new(error.with_help(help)))
    }
}

/// The error for a file that has the name of a project file, and is neither database nor XML.
pub(crate) fn refusal(path: &Path, start: &[u8]) -> Option<Diagnostic> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    let is_xml = start.trim_ascii_start().starts_with(b"<") || start.starts_with(b"\xEF\xBB\xBF<");
    let (message, help) = if is_xml {
        return None;
    } else if extension == "feap" {
        ("a Firebird project file is not read", EXPORT_HELP)
    } else if !EXTENSIONS.contains(&extension.as_str()) {
        return None;
    } else if start.starts_with(b"EAConnectString") {
        ("this is a shortcut to a project on a server, and holds no model", EXPORT_HELP)
    } else if start.starts_with(b"version https://git-lfs") {
        ("this is a Git LFS pointer, and not the project file itself", "run `git lfs pull`")
    } else {
        ("this is no SQLite or Jet database: it is empty, damaged or encrypted", EXPORT_HELP)
    };
    Some(Diagnostic::error(&codes::SYNTAX, message).with_help(help))
}
