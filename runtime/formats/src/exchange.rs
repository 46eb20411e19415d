//! What the reader of ISO 10303-21 finds, as diagnostics and losses.

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, Fate, Loss, Place, Severity, codes as compiler},
};
use tenon_step::{Finding, FindingKind, Header, Store};

use crate::{Instances, codes};

pub(crate) const SCHEMA_HELP: &str =
    "give its EXPRESS file, or one of ifc2x3, ifc4 and ifc4x3, with --schema";

pub(crate) fn instances(read: Result<Store, tenon_step::Error>, file: &str) -> Result<Instances, Error> {
    let store = read.map_err(|error| refusal(&error, file))?;
    let mut instances = Instances::new(store, file);
    for finding in instances.store.warnings() {
        let mut diagnostic = diagnostic(finding, file);
        if finding.kind == FindingKind::Syntax {
            let reason = "it has a syntax error, and what depends on it may have findings for that alone";
            diagnostic = diagnostic.with_loss(Loss::new(Fate::Lost, "instance check", reason));
        }
        instances.losses.warn(diagnostic);
    }
    let comments = Loss::new(Fate::LeftOut, "comment", "a comment is no part of any instance");
    instances.losses.add(comments.times(instances.store.comments_left_out()).in_file(file));
    let signatures =
        Loss::new(Fate::LeftOut, "signature", "it is not verified, and holds for its own file only");
    instances.losses.add(signatures.times(instances.store.signatures_left_out()).in_file(file));
    for fault in header_faults(instances.store.header()) {
        instances.losses.warn(fault.in_file(file));
    }
    Ok(instances)
}

/// A header is written as it was read, so the output would have these faults too.
fn header_faults(header: &Header) -> Vec<Diagnostic> {
    let fault = |(name, wanted): (&str, usize)| {
        let entity = header.get(name)?;
        let count = entity.values.as_list().len();
        let mut warning = Diagnostic::warning(
            &codes::ATTRIBUTE_COUNT,
            format!("{name} has {count} values, and takes {wanted}"),
        );
        warning.place = entity.line.map(Place::line);
        (count != wanted).then_some(warning)
    };
    [("FILE_DESCRIPTION", 2), ("FILE_NAME", 7), ("FILE_SCHEMA", 1)].into_iter().filter_map(fault).collect()
}

fn refusal(error: &tenon_step::Error, file: &str) -> Error {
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
    if finding.kind == FindingKind::OtherEdition {
        diagnostic = diagnostic
            .with_help("to have it read exactly, give the EXPRESS file of that edition with --schema");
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
        FindingKind::OtherEdition => {
            ("schema", "the file is read by another edition than it names, and is not migrated to that")
        }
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
