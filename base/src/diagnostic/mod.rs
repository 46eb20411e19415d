//! The one diagnostic type, and its renderings as text, JSON and SARIF.

pub mod codes;
mod json;
mod losses;
mod sarif;
mod span;
mod suggest;
mod text;

use std::{fmt, io, path::Path};

use indexmap::IndexMap;
use serde::Serialize;

pub use json::JsonReport;
pub use losses::{Fate, Loss, LossPolicy, Losses};
pub use sarif::{MOST_SARIF_RESULTS, to_sarif};
pub use span::Span;
pub use suggest::nearest;
pub use text::count;

/// A kind of finding. Its name is stable, so programs can match on it.
#[derive(Debug, PartialEq, Eq)]
pub struct Code {
    /// The name in reports, such as `unknown-name`.
    pub name: &'static str,
    /// The group of checks that it belongs to, such as `syntax`.
    pub category: &'static str,
    /// What it means, in one sentence.
    pub summary: &'static str,
}

/// How much a finding matters. Only an error fails a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// The input is wrong.
    Error,
    /// The input is usable, but probably not what was meant.
    Warning,
    /// Worth knowing.
    Note,
}

/// A position in a file, with enough of its line to show it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The line, from 1.
    pub line: usize,
    /// The column in characters, from 1, where it is known.
    pub column: Option<usize>,
    excerpt: String,
    marked: std::ops::Range<usize>,
}

impl Place {
    /// A whole line.
    pub fn line(line: usize) -> Self {
        Self { line, column: None, excerpt: String::new(), marked: 0..0 }
    }

    /// The place between `before` and `after`, which are the text next to it in its line.
    pub fn between(line: usize, column: usize, before: &str, after: &str) -> Self {
        let marked = before.len()..before.len() + after.ceil_char_boundary(1);
        Self { line, column: Some(column), excerpt: format!("{before}{after}"), marked }
    }

    /// The place of `bytes` within `text`, which is line number `line` of its file.
    pub fn in_line(line: usize, text: &str, bytes: std::ops::Range<usize>) -> Self {
        // Generated files have lines of megabytes.
        const CONTEXT: usize = 120;
        let start = text.floor_char_boundary(bytes.start);
        let end = text.ceil_char_boundary(bytes.end.clamp(start, start + CONTEXT));
        let from = text.floor_char_boundary(start.saturating_sub(CONTEXT));
        let to = text.ceil_char_boundary(end + CONTEXT);
        Self {
            line,
            column: Some(text[..start].chars().count() + 1),
            excerpt: text[from..to].to_owned(),
            marked: start - from..end - from,
        }
    }
}

/// A second place of a finding, such as the declaration that a use disagrees with.
#[derive(Clone, Debug, PartialEq)]
pub struct Related {
    /// What stands there.
    pub message: String,
    /// The file.
    pub file: String,
    /// Where in the file.
    pub place: Place,
}

/// One finding about an input.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic {
    /// What kind of finding it is.
    pub code: &'static Code,
    /// How much it matters.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// The file, as the user named it.
    pub file: Option<String>,
    /// Where in the file.
    pub place: Option<Place>,
    /// What to do about it.
    pub help: Option<String>,
    /// Further facts, for people.
    pub notes: Vec<String>,
    /// Other places that have a part in it.
    pub related: Vec<Related>,
    /// Further facts, for programs, by the key that they have in JSON.
    pub details: IndexMap<&'static str, serde_json::Value>,
    /// What it adds to the account of losses. Its message and place serve as the example.
    pub loss: Option<Box<Loss>>,
}

impl Diagnostic {
    /// A finding that has no place yet.
    pub fn new(severity: Severity, code: &'static Code, message: impl Into<String>) -> Self {
        Self {
            code,
            severity,
            message: message.into(),
            file: None,
            place: None,
            help: None,
            notes: Vec::new(),
            related: Vec::new(),
            details: IndexMap::new(),
            loss: None,
        }
    }

    /// An error that has no place yet.
    pub fn error(code: &'static Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Error, code, message)
    }

    /// A warning that has no place yet.
    pub fn warning(code: &'static Code, message: impl Into<String>) -> Self {
        Self::new(Severity::Warning, code, message)
    }

    /// A failure to read or write `path`; `action` is a verb such as "read".
    pub fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Self::error(&codes::IO, format!("cannot {action} {}: {error}", path.display()))
    }

    /// Names the file that the finding is about.
    #[must_use]
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.file = Some(file.into());
        self
    }

    /// Gives the position within the file.
    #[must_use]
    pub fn at(mut self, place: Place) -> Self {
        self.place = Some(place);
        self
    }

    /// Says what to do about it.
    #[must_use]
    pub fn with_help(mut self, help: impl Into<String>) -> Self {
        self.help = Some(help.into());
        self
    }

    /// Offers the one of `known` that `unknown` is most likely a misspelling of.
    #[must_use]
    pub fn suggesting<'a>(self, unknown: &str, known: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(unknown, known) {
            Some(name) => self.with_help(format!("the nearest known name is `{name}`")),
            None => self,
        }
    }

    /// Adds a fact for machine-readable reports.
    #[must_use]
    pub fn with_detail(mut self, key: &'static str, value: impl Into<serde_json::Value>) -> Self {
        self.details.insert(key, value.into());
        self
    }

    /// Says what was passed over or guessed, for the account of losses.
    #[must_use]
    pub fn with_loss(mut self, loss: Loss) -> Self {
        self.loss = Some(Box::new(loss));
        self
    }

    /// Whether this finding fails the run.
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    /// Whether the type checker gave it.
    pub fn is_of_types(&self) -> bool {
        self.code.category == codes::TYPE_MISMATCH.category
    }
}

/// A failed run, with everything that it found. At least one finding is an error.
#[derive(Clone, PartialEq)]
pub struct Error {
    diagnostics: Vec<Diagnostic>,
}

impl Error {
    /// A failure with these findings, of which one must be an error.
    pub fn new(diagnostics: Vec<Diagnostic>) -> Self {
        Self { diagnostics }
    }

    /// Fails with all of `diagnostics` if one is an error, and gives them back otherwise.
    pub fn check(diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Self> {
        if diagnostics.iter().any(Diagnostic::is_error) { Err(Self { diagnostics }) } else { Ok(diagnostics) }
    }

    /// Names the file that all of its findings are about.
    #[must_use]
    pub fn in_file(self, file: &str) -> Self {
        Self {
            diagnostics: self.diagnostics.into_iter().map(|diagnostic| diagnostic.in_file(file)).collect(),
        }
    }

    /// The errors, and the warnings found along with them.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether the content of the input is at fault, and not the call or the file system.
    pub fn blames_input(&self) -> bool {
        self.diagnostics.iter().all(|diagnostic| diagnostic.code.category != codes::IO.category)
    }
}

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Self {
        Self { diagnostics: vec![diagnostic] }
    }
}

impl From<Box<Diagnostic>> for Error {
    fn from(diagnostic: Box<Diagnostic>) -> Self {
        Self::from(*diagnostic)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.diagnostics.iter().try_for_each(|diagnostic| writeln!(f, "{diagnostic}"))
    }
}

// `unwrap` and `?` in `main` print this form, and a build script's user has to read it.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}
