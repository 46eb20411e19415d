//! Reads XMI into the parts of a model.
//!
//! A reader for the dialect makes a [`document::Document`], `adapt` restates what other tools
//! wrote in the terms of Tenon's profile, and `build` resolves the ids.

mod adapt;
mod build;
pub(super) mod document;
mod extension;
pub(super) mod omissions;
pub(crate) mod profile;
mod uml1;
mod uml2;
mod unread;
mod xml;

pub(crate) use xml::parse as parse_xml;

use crate::{
    diagnostic::{Diagnostic, Error, codes},
    model::{IsoType, Parts, integrity::Origins},
    read::{Lints, ea, setup::Setup},
    source::{Findings, Source, Span},
};

/// Reports what is not well-formed in each source.
pub(crate) fn check_syntax(sources: &[Source], findings: &mut Findings) {
    xml::parse_all(sources, findings);
}

/// Reads all sources as one model. Errors after those of XML are left in `findings`.
pub(crate) fn read(
    sources: &[Source],
    listed_types: Vec<IsoType>,
    setup: &Setup,
    lints: Lints,
    findings: &mut Findings,
) -> Result<(Parts, Origins), Error> {
    let trees = xml::parse_all(sources, findings);
    let strings = bumpalo::Bump::new();
    let mut document = document::Document::default();
    for (file, source) in sources.iter().enumerate() {
        if let Some(project) = &source.project {
            ea::read(file, project, &strings, &mut document, findings);
        }
    }
    for (file, tree) in &trees {
        let root = xml::XmlElement::root(*file, tree);
        match root.child("XMI.content") {
            Some(content) => uml1::read(content, &mut document, findings),
            None => uml2::read(root, &mut document, findings),
        }
    }
    if document.packages.is_empty() && !findings.has_errors() {
        let message = if trees.is_empty() {
            "this project holds no package"
        } else {
            "this is a UML profile, and no model"
        };
        findings.report(Span::default(), Diagnostic::error(&codes::SYNTAX, message));
    }
    if findings.has_errors() {
        Error::check(findings.take())?;
    }
    let mut iso_types = setup.type_maps.outside_types.clone();
    iso_types.extend(adapt::stored_types(&document, findings));
    iso_types.extend(listed_types);
    let catalogue = iso_types.clone();
    adapt::adapt(&mut document, &strings, &catalogue, setup, lints, findings)?;
    let mut omissions = std::mem::take(&mut document.omissions);
    let built = build::build(&document, iso_types, &mut omissions, findings);
    omissions.report(findings);
    Ok(built)
}
