//! Opens an instance file.

use std::{path::Path, sync::Arc};

use tenon_compiler::{
    Diagnostic, Error, Loader, Model,
    diagnostic::{Code, Place, Severity, codes as compiler},
};
use tenon_geometry::{Crs, Overrides};
use tenon_step::{Dictionary, Finding, FindingKind, Store};

use crate::{
    citygml::{self, is_citygml},
    codes,
    gml::read::open_gml,
    is_xml,
};

/// A file that has been read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Its instances.
    pub store: Store,
    /// What was odd in it.
    pub warnings: Vec<Diagnostic>,
    /// What the store lacks of it: each kind of thing, with how many.
    pub left_out: Vec<(String, usize)>,
    /// Where it is on the map, unless a converter is told otherwise.
    #[doc(hidden)]
    pub place: Overrides,
}

impl From<Store> for Opened {
    fn from(store: Store) -> Self {
        Self { store, warnings: Vec::new(), left_out: Vec::new(), place: Overrides::default() }
    }
}

pub(crate) const SCHEMA_HELP: &str =
    "give its EXPRESS file, or one of ifc2x3, ifc4 and ifc4x3, with --schema";

/// Reads ISO 10303-21 or GML by `schema`, or else by the built-in schema that it names.
///
/// CityGML is converted to `schema`, or else to IFC4.
pub fn open(path: &Path, schema: Option<&Model>) -> Result<Opened, Error> {
    open_in(path, schema, None)
}

/// As [`open`], with CityGML put in `crs`.
pub fn open_in(path: &Path, schema: Option<&Model>, crs: Option<Crs>) -> Result<Opened, Error> {
    match schema {
        _ if is_citygml(path) => {
            citygml::to_ifc::open(path, schema, &Default::default(), crs).map(|(opened, _)| opened)
        }
        Some(model) if is_xml(path) => open_gml(path, |_| Some(model)),
        None if is_xml(path) => open_gml(path, built_in),
        Some(model) => open_with(path, |_| Some(dictionary(model))),
        None => open_with(path, tenon_ifc::dictionary),
    }
}

/// The built-in model for the schema that a file names.
pub(crate) fn built_in(schema: &str) -> Option<Model> {
    Loader::new().built_in(tenon_ifc::built_in_model(schema)?).load().ok().map(|loaded| loaded.model)
}

/// Reads ISO 10303-21 by the dictionary that `choose` gives for the schema that it names.
pub fn open_with(path: &Path, choose: impl FnOnce(&str) -> Option<Arc<Dictionary>>) -> Result<Opened, Error> {
    located(Store::open(path, choose), path)
}

pub(crate) fn located(read: Result<Store, tenon_step::Error>, path: &Path) -> Result<Opened, Error> {
    match read {
        Ok(store) => {
            let comments = Some(store.comments_left_out()).filter(|count| *count > 0);
            let left_out = comments.map(|count| ("comment".into(), count)).into_iter().collect();
            Ok(Opened { warnings: diagnostics(store.warnings(), path), left_out, ..store.into() })
        }
        Err(error) => Err(refusal(&error, path)),
    }
}

pub(crate) fn refusal(error: &tenon_step::Error, path: &Path) -> Error {
    Error::new(diagnostics(error.findings(), path))
}

fn diagnostics(findings: &[Finding], path: &Path) -> Vec<Diagnostic> {
    let file = path.display().to_string();
    findings.iter().map(|finding| diagnostic(finding, &file)).collect()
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
        diagnostic = diagnostic.with_help(SCHEMA_HELP);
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
