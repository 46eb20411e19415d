//! Resolves and checks the EXPRESS within a model that came from XMI, where it may have been edited.

use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::{
    Declaration, Model,
    integrity::{ModelElement, Origins},
    rules::Program,
};

use crate::{
    check::types,
    read::{Lints, express::Pieces},
    source::Findings,
};

/// The program of a model, and all that was found in its code.
pub(super) struct StoredCode {
    pub program: Result<Program, Error>,
    /// Each finding is in a piece of code, and comes with the declaration that holds that.
    findings: Vec<(Option<Declaration>, Diagnostic)>,
}

impl StoredCode {
    /// Gives None for a model that has no code. It needs a deep stack.
    pub fn resolve(model: &Model, lints: Lints) -> Option<Self> {
        // Such a model has bounds that name attributes, and is not run for their sake.
        if model.is_structure_only() && !model.has_rule_bodies() {
            return None;
        }
        let pieces = Pieces::of(model);
        if pieces.sources.is_empty() {
            return None;
        }
        let mut findings = Findings::new(&pieces.sources);
        let programs = pieces.resolve(model, lints, &mut findings);
        if let Some(located) = programs.as_ref().and_then(|programs| programs.located.as_ref())
            && !findings.has_errors()
        {
            types::check(model, located, &pieces.origins(), &mut findings);
        }
        let findings = findings.take();
        let program = Error::check(findings.clone())
            .map(|_| programs.map(|programs| programs.plain).unwrap_or_default());
        let with_holder =
            |finding: Diagnostic| (finding.file.as_deref().and_then(|name| pieces.holder(name)), finding);
        Some(Self { program, findings: findings.into_iter().map(with_holder).collect() })
    }

    /// Reports a warning at the declaration of each fault. All targets without rules are right in spite of it.
    pub fn report(&self, model: &Model, origins: &Origins, findings: &mut Findings) {
        for (holder, fault) in &self.findings {
            let (name, element) = match *holder {
                Some(Declaration::Classifier(id)) => (&model[id].name, ModelElement::Classifier(id)),
                Some(Declaration::Operation(id)) => (&model[id].name, ModelElement::Operation(id)),
                None => (&model[model.root()].name, ModelElement::Package(model.root())),
            };
            let warning = if fault.is_error() {
                Diagnostic::warning(
                    &codes::BROKEN_CODE,
                    format!("the EXPRESS of `{name}` is not valid: {}", fault.message),
                )
            } else if *fault.code == codes::UNKNOWN_NAME_STRING || fault.is_of_types() {
                Diagnostic {
                    details: fault.details.clone(),
                    ..Diagnostic::warning(fault.code, &fault.message)
                }
            } else {
                // The other warnings are about style, and leave the code valid.
                continue;
            };
            findings.report(origins.of(element), Diagnostic { help: fault.help.clone(), ..warning });
        }
    }
}
