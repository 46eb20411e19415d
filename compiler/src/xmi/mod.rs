//! Reads XMI into the parts of a model.
//!
//! A reader for the dialect makes a [`document::Document`], and `build` resolves its ids.

mod build;
mod document;
pub(crate) mod profile;
mod uml2;
mod xml;

use crate::{
    diagnostic::Error,
    model::{IsoType, Parts, integrity::Origins},
    source::{Findings, Source},
};

/// Reports what is not well-formed in each source.
pub(crate) fn check_syntax(sources: &[Source], findings: &mut Findings) {
    xml::parse_all(sources, findings);
}

/// Reads all sources as one model. Errors after those of XML are left in `findings`.
pub(crate) fn read(
    sources: &[Source],
    iso_types: Vec<IsoType>,
    findings: &mut Findings,
) -> Result<(Parts, Origins), Error> {
    let trees = xml::parse_all(sources, findings);
    let mut document = document::Document::default();
    for (file, tree) in &trees {
        uml2::read(xml::Element::root(*file, tree), &mut document, findings);
    }
    if findings.has_errors() {
        Error::check(findings.take())?;
    }
    Ok(build::build(&document, iso_types, findings))
}
