//! What can be wrong with a file or an operation.

use std::{collections::BTreeMap, fmt, io};

use tenon_base::{Diagnostic, diagnostic::codes};

use crate::{Id, limits};

/// What a [`Finding`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum FindingKind {
    /// A file cannot be read or written.
    Io,
    /// The text is not ISO 10303-21, or ends early.
    Syntax,
    /// One of the [`limits`] is passed.
    Limit,
    /// Two instances have one id.
    RepeatedId,
    /// The file's schema is not the one that is asked for, or not known.
    UnknownSchema,
    /// A value is not what the schema or the format allows.
    BadValue,
    /// The file has a byte order mark, or is in UTF-16.
    FileEncoding,
    /// A string has control characters, or bytes of an unnamed code page.
    RawText,
    /// A string has UTF-8, which only the third edition of ISO 10303-21 allows.
    Utf8Text,
    /// A string has a malformed escape or a lone backslash.
    BadEscape,
    /// A real has no dot, or a number has another illegal form.
    NumberForm,
    /// A keyword or an enumeration value is not in upper case.
    LowerCase,
    /// An instance has the id 0, or text follows the end of the file.
    LooseSyntax,
    /// An integer stands where a real belongs, and is read as one.
    IntegerForReal,
    /// A string goes over a line end, which is not part of it.
    LineBreak,
    /// The file names another edition of the schema that it is read with.
    OtherEdition,
    /// An instance is of an entity that the schema lacks. It is kept.
    UnknownEntity,
    /// An instance has more or fewer values than its entity has attributes. They are kept.
    AttributeCount,
    /// A value refers to an instance that is not there.
    DanglingReference,
}

impl FindingKind {
    /// Whether a file with this fault cannot be read.
    pub fn is_error(self) -> bool {
        self <= Self::BadValue
    }
}

/// A place in a file.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// The line, from 1.
    pub line: usize,
    /// The column from 1, where it is known.
    pub column: Option<usize>,
    /// The text of the line before and from that column, cut to a length that can be shown.
    pub excerpt: (String, String),
}

impl Position {
    pub(crate) fn of_line(line: usize) -> Self {
        Self { line, column: None, excerpt: Default::default() }
    }
}

/// One fault, or one illegal form that was read all the same.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// What it is about.
    pub kind: FindingKind,
    /// What is wrong.
    pub message: String,
    /// Where it is in the file.
    pub position: Option<Position>,
    /// The instance that has it.
    pub instance: Option<Id>,
    /// How many it stands for: one, or all those of its kind that are not listed.
    pub count: u32,
}

impl Finding {
    pub(crate) fn new(kind: FindingKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), position: None, instance: None, count: 1 }
    }

    /// Line 0 is that of an instance that was not read from a file.
    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { position: (line > 0).then(|| Position::of_line(line)), ..self }
    }

    pub(crate) fn about(self, instance: Id) -> Self {
        Self { instance: Some(instance), ..self }
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(position) = &self.position {
            write!(f, "line {}: ", position.line)?;
        }
        f.write_str(&self.message)
    }
}

/// Lists the first findings of each kind, and counts the rest.
#[derive(Debug, Default)]
pub(crate) struct Tally {
    pub listed: Vec<Finding>,
    counts: BTreeMap<FindingKind, usize>,
}

impl Tally {
    pub fn add(&mut self, kind: FindingKind, describe: impl FnOnce() -> Finding) {
        let count = self.counts.entry(kind).or_default();
        *count += 1;
        if *count <= limits::LISTED_FINDINGS {
            self.listed.push(describe());
        }
    }

    pub fn push(&mut self, finding: Finding) {
        self.add(finding.kind, || finding);
    }

    pub fn append(&mut self, later: Self) {
        for (kind, count) in later.counts {
            for finding in later.listed.iter().filter(|finding| finding.kind == kind) {
                self.add(kind, || finding.clone());
            }
            let unlisted = count.saturating_sub(limits::LISTED_FINDINGS);
            *self.counts.entry(kind).or_default() += unlisted;
        }
    }

    pub fn has(&self, kind: FindingKind) -> bool {
        self.counts.contains_key(&kind)
    }

    pub fn forget(&mut self, kind: FindingKind) {
        self.listed.retain(|finding| finding.kind != kind);
        self.counts.remove(&kind);
    }

    /// The strings that seemed to have UTF-8 were decoded from a code page, which is a guess.
    pub fn blame_code_page(&mut self, code_page: &str) {
        let Some(count) = self.counts.remove(&FindingKind::Utf8Text) else { return };
        *self.counts.entry(FindingKind::RawText).or_default() += count;
        for finding in self.listed.iter_mut().filter(|finding| finding.kind == FindingKind::Utf8Text) {
            finding.kind = FindingKind::RawText;
            finding.message =
                format!("this string has bytes that are not escaped, and the file is read as {code_page}");
        }
        let mut seen = 0;
        self.listed.retain(|finding| {
            if finding.kind == FindingKind::RawText {
                seen += 1;
            }
            finding.kind != FindingKind::RawText || seen <= limits::LISTED_FINDINGS
        });
    }

    pub fn errors(&self) -> usize {
        self.counts.iter().filter(|(kind, _)| kind.is_error()).map(|(_, count)| count).sum()
    }

    /// In the order of the file, and then a finding for each kind that has more.
    pub fn into_findings(mut self) -> Vec<Finding> {
        self.listed.sort_by_key(|finding| {
            finding.position.as_ref().map(|position| (position.line, position.column))
        });
        for (kind, count) in self.counts.into_iter().filter(|(_, count)| *count > limits::LISTED_FINDINGS) {
            let message = format!("{} more of this kind are not listed", count - limits::LISTED_FINDINGS);
            let count = u32::try_from(count - limits::LISTED_FINDINGS).unwrap_or(u32::MAX);
            self.listed.push(Finding { count, ..Finding::new(kind, message) });
        }
        self.listed
    }
}

/// A failed operation, with everything that it found.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(pub(crate) Vec<Finding>);

impl Error {
    /// The errors, and the warnings found along with them.
    pub fn findings(&self) -> &[Finding] {
        &self.0
    }
}

impl From<Finding> for Error {
    fn from(finding: Finding) -> Self {
        Self(vec![finding])
    }
}

/// What keeps a file from being unpacked.
impl From<tenon_base::Error> for Error {
    fn from(error: tenon_base::Error) -> Self {
        let finding = |diagnostic: &Diagnostic| {
            let kind = match *diagnostic.code {
                codes::IO => FindingKind::Io,
                codes::LIMIT => FindingKind::Limit,
                _ => FindingKind::Syntax,
            };
            Finding::new(kind, &diagnostic.message)
        };
        Self(error.diagnostics().iter().map(finding).collect())
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Finding::new(FindingKind::Io, error.to_string()).into()
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let errors: Vec<_> =
            self.0.iter().filter(|finding| finding.kind.is_error()).map(Finding::to_string).collect();
        f.write_str(&errors.join("\n"))
    }
}

// `unwrap` and `?` in `main` print this form.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}
