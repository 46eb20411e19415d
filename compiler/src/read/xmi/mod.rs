//! Reads the dialects of XMI, and SCXML, into a neutral document.

mod extension;
mod scxml;
mod uml1;
mod uml2;
mod unread;
mod xml;

use bumpalo::Bump;

use super::uml::document::Document;
use crate::source::Findings;

/// Adds what the source with the index `file` says.
pub(super) fn read<'a>(
    file: usize,
    tree: &'a roxmltree::Document<'a>,
    strings: &'a Bump,
    document: &mut Document<'a>,
    findings: &mut Findings,
) {
    let root = xml::XmlElement::root(file, tree);
    if let Some(form) = unread::other_form(root) {
        findings.report(root.span(), form.error());
    } else if scxml::is_model(root) {
        scxml::read(root, strings, document, findings);
    } else if let Some(content) = root.child("XMI.content") {
        uml1::read(content, strings, document, findings);
    } else {
        uml2::read(root, strings, document, findings);
    }
}
