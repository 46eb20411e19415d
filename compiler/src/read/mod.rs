//! The readers. Each makes the parts of a model from the sources in its format.

mod ea;
pub(crate) mod express;
pub(crate) mod ocl;
pub(crate) mod other_forms;
pub(crate) mod setup;
mod spellings;
pub(crate) mod uml;
mod xmi;
pub(crate) mod xsd;

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Span, codes},
};
use tenon_model::{IsoType, Parts, integrity::Origins};

use crate::source::{Findings, Source, xml};
use setup::Setup;

/// Whether a reader also reports what can be compiled, but is probably a mistake.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Lints {
    On,
    Off,
}

/// Reads XMI and project files as one model. Errors after those of the files' form are left in `findings`.
pub(crate) fn read_uml(
    sources: &[Source],
    listed_types: Vec<IsoType>,
    setup: &Setup,
    lints: Lints,
    findings: &mut Findings,
) -> Result<(Parts, Origins), Error> {
    let trees = xml::parse_all(sources, findings);
    let strings = bumpalo::Bump::new();
    let mut document = uml::document::Document::default();
    for (file, source) in sources.iter().enumerate() {
        if let Some(project) = &source.project {
            ea::read(file, project, &strings, &mut document, findings);
        }
    }
    for (file, tree) in &trees {
        xmi::read(*file, tree, &strings, &mut document, findings);
    }
    if document.packages.is_empty() && !findings.has_errors() {
        let message = if trees.is_empty() {
            "this project holds no package"
        } else {
            "this is a UML profile, and no model"
        };
        findings.report(Span::default(), Diagnostic::error(&codes::SYNTAX, message));
    }
    uml::resolve(document, &strings, listed_types, setup, lints, findings)
}
