//! Opens an instance file.

use std::{path::Path, sync::Arc};

use tenon_compiler::{
    Diagnostic, Error, Model,
    diagnostic::{Code, Place, Severity, codes as compiler},
};
use tenon_step::{Dictionary, Finding, FindingKind, Store};

use crate::codes;

/// A file that has been read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Its instances.
    pub store: Store,
    /// What was odd in it.
    pub warnings: Vec<Diagnostic>,
}

/// Reads a file by `schema`, or else by the built-in schema that it names.
pub fn open(path: &Path, schema: Option<&Model>) -> Result<Opened, Error> {
    open_with(path, |named| {
        schema.map_or_else(|| tenon_ifc::dictionary(named), |model| Some(dictionary(model)))
    })
}

/// Reads a file by the dictionary that `choose` gives for the schema that it names.
pub fn open_with(path: &Path, choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>) -> Result<Opened, Error> {
    let file = path.display().to_string();
    let diagnostics =
        |findings: &[Finding]| findings.iter().map(|finding| diagnostic(finding, &file)).collect();
    match Store::open(path, choose) {
        Ok(store) => Ok(Opened { warnings: diagnostics(store.warnings()), store }),
        Err(error) => Err(Error::new(diagnostics(error.findings()))),
    }
}

/// The dictionary of a model.
pub fn dictionary(model: &Model) -> Arc<Dictionary> {
    let text = tenon_compiler::Dictionary::new(model).to_string();
    Arc::new(Dictionary::parse(&text).expect("the compiler wrote this dictionary"))
}

fn diagnostic(finding: &Finding, file: &str) -> Diagnostic {
    let severity = if finding.kind.is_error() { Severity::Error } else { Severity::Warning };
    let mut diagnostic = Diagnostic::new(severity, code(finding.kind), &finding.message).in_file(file);
    diagnostic.place = finding.position.as_ref().map(|position| match position.column {
        Some(column) => Place::between(position.line, column, &position.excerpt.0, &position.excerpt.1),
        None => Place::line(position.line),
    });
    if finding.kind == FindingKind::UnknownSchema {
        diagnostic =
            diagnostic.with_help("give its EXPRESS file, or one of ifc2x3, ifc4 and ifc4x3, with --schema");
    }
    finding.instance.into_iter().fold(diagnostic, |diagnostic, id| diagnostic.with_detail("instance", id.0))
}

fn code(kind: FindingKind) -> &'static Code {
    match kind {
        FindingKind::Io => &compiler::IO,
        FindingKind::Limit => &compiler::LIMIT,
        FindingKind::RepeatedId => &codes::REPEATED_ID,
        FindingKind::UnknownSchema => &codes::UNKNOWN_SCHEMA,
        FindingKind::FileEncoding => &codes::FILE_ENCODING,
        FindingKind::RawText | FindingKind::Utf8Text => &codes::RAW_TEXT,
        FindingKind::BadEscape => &codes::BAD_ESCAPE,
        FindingKind::NumberForm => &codes::NUMBER_FORM,
        FindingKind::LowerCase => &codes::LOWER_CASE,
        FindingKind::LooseSyntax => &codes::LOOSE_SYNTAX,
        FindingKind::IntegerForReal => &codes::INTEGER_FOR_REAL,
        FindingKind::LineBreak => &codes::LINE_BREAK,
        FindingKind::OtherEdition => &codes::OTHER_EDITION,
        FindingKind::UnknownEntity => &codes::UNKNOWN_ENTITY,
        FindingKind::AttributeCount => &codes::ATTRIBUTE_COUNT,
        FindingKind::DanglingReference => &codes::DANGLING_REFERENCE,
        _ => &compiler::SYNTAX,
    }
}
