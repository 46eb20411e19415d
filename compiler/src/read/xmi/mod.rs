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
        if let Some(form) = unread::other_form(root) {
            findings.report(root.span(), form.error());
        } else if let Some(content) = root.child("XMI.content") {
            uml1::read(content, &strings, &mut document, findings);
        } else {
            uml2::read(root, &strings, &mut document, findings);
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
    // An EXPRESS schema may be empty, and so may Tenon's XMI of it.
    let has_class = document.classifiers.iter().any(|classifier| !classifier.head.name.is_empty());
    if !has_class && !document.is_tenons && !findings.has_errors() {
        let error = Diagnostic::error(&codes::SYNTAX, "this model holds no class")
            .with_help("export the package with its classes, and with the packages within it");
        findings.report(document.packages[0].head.span, error);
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
