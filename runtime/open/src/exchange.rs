//! What the reader of ISO 10303-21 finds, as diagnostics and losses.

use tenon_compiler::{
    Diagnostic, Error,
    diagnostic::{Code, Fate, Loss, Place, Severity, codes as compiler},
};
use tenon_step::{Finding, FindingKind, Store};

use crate::{Instances, codes};

pub(crate) const SCHEMA_HELP: &str =
    "give its EXPRESS file, or one of ifc2x3, ifc4 and ifc4x3, with --schema";

pub(crate) fn instances(read: Result<Store, tenon_step::Error>, file: &str) -> Result<Instances, Error> {
    let store = read.map_err(|error| refusal(&error, file))?;
    let mut instances = Instances::new(store, file);
    for finding in instances.store.warnings() {
        instances.losses.warn(diagnostic(finding, file));
    }
    let comments = Loss::new(Fate::LeftOut, "comment", "a comment is no part of any instance");
    instances.losses.add(comments.times(instances.store.comments_left_out()).in_file(file));
    Ok(instances)
}

pub(crate) fn refusal(error: &tenon_step::Error, file: &str) -> Error {
    Error::new(error.findings().iter().map(|finding| diagnostic(finding, file)).collect())
}

fn diagnostic(finding: &Finding, file: &str) -> Diagnostic {
    let severity = if finding.kind.is_error() { Severity::Error } else { Severity::Warning };
    let mut diagnostic = Diagnostic::new(severity, code(finding.kind), &finding.message).in_file(file);
    diagnostic.place = finding.position.as_ref().map(|position| match position.column {
        Some(column) => Place::between(position.line, column, &position.excerpt.0, &position.excerpt.1),
        None => Place::line(position.line),
    });
    if finding.kind == FindingKind::UnknownSchema {
        diagnostic = diagnostic.with_help(SCHEMA_HELP);
    }
    if let Some(instance) = finding.instance {
        diagnostic = diagnostic.with_detail("instance", instance.0);
    }
    if let Some(guess) = guess(finding.kind) {
        diagnostic = diagnostic.with_loss(guess.times(finding.count as usize));
    }
    diagnostic
}

/// The other illegal forms have one meaning only, and what the schema lacks is kept as it stands.
fn guess(kind: FindingKind) -> Option<Loss> {
    let (what, reason) = match kind {
        FindingKind::RawText => ("string", "it has bytes that are not escaped, and names no code page"),
        FindingKind::BadEscape => ("string", "it has a malformed escape"),
        FindingKind::LineBreak => ("string", "it goes over a line end, which may have been meant as text"),
        FindingKind::OtherEdition => ("schema", "the file is read by another edition than it names"),
        _ => return None,
    };
    Some(Loss::new(Fate::Guessed, what, reason))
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
