//! Checks the EXPRESS text within a model that came from XMI, where it may have been edited.
//!
//! The model is written as EXPRESS and read again, so that one resolver judges all code.

use tenon_base::{Diagnostic, Error, diagnostic::codes, limits};
use tenon_model::{
    Bound, ClassifierId, Declaration, Kind, Model, SimpleType,
    integrity::{ModelElement, Origins},
};

use super::reading::{Checks, Loaded, Reading};
use crate::{
    emit::{Emitter, File, Target},
    link::DataFiles,
    read::setup::Setup,
    source::{Findings, Source},
};

/// The model as it is after being written as EXPRESS and read again, with code that can be run.
pub(super) fn through_express(model: &Model) -> Result<Loaded, Error> {
    read_back(&as_express(model)?, Checks::Errors)
}

fn as_express(model: &Model) -> Result<Vec<File>, Error> {
    let is_joined = model.packages().all(|id| model[id].imports.is_empty());
    let emitter = Emitter::new().targets([Target::Express]).express_per_package(!is_joined);
    Ok(emitter.render(model)?.targets.into_iter().flat_map(|(_, files)| files).collect())
}

fn read_back(files: &[File], checks: Checks) -> Result<Loaded, Error> {
    let sources: Vec<_> = files.iter().map(|file| Source::new(&file.name, file.text.clone())).collect();
    limits::with_deep_stack(|| {
        Reading::new(&sources, &DataFiles::default(), &Setup::default(), checks)?.finish()
    })
}

/// Reports a warning for each fault. All targets but EXPRESS are right in spite of it.
pub(super) fn report(
    model: &Model,
    origins: &Origins,
    checks: Checks,
    findings: &mut Findings,
) -> Result<(), Error> {
    if !has_code(model) {
        return Ok(());
    }
    let files = as_express(model)?;
    let faults = match read_back(&files, checks) {
        Ok(loaded) => loaded.warnings,
        Err(error) => error.diagnostics().to_vec(),
    };
    for fault in &faults {
        // The other warnings are about style, and leave the code valid.
        if !fault.is_error() && *fault.code != codes::UNKNOWN_NAME_STRING && !fault.is_of_types() {
            continue;
        }
        let file = files.iter().find(|file| Some(&file.name) == fault.file.as_ref());
        let declaration = match (file, &fault.place) {
            (Some(file), Some(place)) => declaration_at(model, &file.text, place.line),
            _ => None,
        };
        let (name, element) = match declaration {
            Some(Declaration::Classifier(id)) => (&model[id].name, ModelElement::Classifier(id)),
            Some(Declaration::Operation(id)) => (&model[id].name, ModelElement::Operation(id)),
            None => (&model[model.root()].name, ModelElement::Package(model.root())),
        };
        let warning = if fault.is_error() {
            Diagnostic::warning(
                &codes::BROKEN_CODE,
                format!("the EXPRESS of `{name}` is not valid: {}", fault.message),
            )
        } else {
            Diagnostic { details: fault.details.clone(), ..Diagnostic::warning(fault.code, &fault.message) }
        };
        findings.report(origins.of(element), Diagnostic { help: fault.help.clone(), ..warning });
    }
    Ok(())
}

fn has_code(model: &Model) -> bool {
    let has_computed_width = |id: ClassifierId| {
        matches!(model[id].kind, Kind::Simple(SimpleType { width: Some(Bound::Expression(_)), .. }))
    };
    let mut declarations = model.packages().flat_map(|package| model.declarations(package));
    declarations.any(|id| model.code(id).next().is_some()) || model.classifiers().any(has_computed_width)
}

/// The declaration that starts last at or before a line.
fn declaration_at(model: &Model, text: &str, line: usize) -> Option<Declaration> {
    let lines: Vec<_> = text.lines().take(line).collect();
    lines.iter().rev().find_map(|line| {
        let (keyword, rest) = line.split_once(' ')?;
        let name = rest.split(|c: char| !(c.is_ascii_alphanumeric() || c == '_')).next()?;
        if !["ENTITY", "TYPE", "FUNCTION", "PROCEDURE", "RULE"].contains(&keyword) {
            return None;
        }
        let mut declarations = model.packages().flat_map(|package| model.declarations(package));
        declarations.find(|&id| model.express_name(id).eq_ignore_ascii_case(name))
    })
}
