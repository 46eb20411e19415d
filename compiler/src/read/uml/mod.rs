//! From UML, in no particular dialect, to the parts of a model.
//!
//! The readers of XMI and of project files fill a [`Document`]. `adapt` restates what other tools
//! wrote in the terms of Tenon's profile, and `build` resolves the ids.

mod adapt;
mod build;
pub(super) mod document;
pub(super) mod ea_conventions;
pub(super) mod notes;
pub(super) mod omissions;
pub(crate) mod profile;

use bumpalo::Bump;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::{IsoType, Parts, integrity::Origins};

use crate::{
    read::{Lints, setup::Setup},
    source::Findings,
};
use document::Document;

/// With the name of an outside type after it, this is the tag of the root that has its entry of `outside-types.toml`, in JSON.
pub(super) const OUTSIDE_TYPE_STEM: &str = "xsdOutsideType.";

/// The document has a package, unless `findings` has an error. Errors of resolving are left in `findings`.
pub(super) fn resolve(
    document: Document,
    strings: &Bump,
    listed_types: Vec<IsoType>,
    setup: &Setup,
    lints: Lints,
    findings: &mut Findings,
) -> Result<(Parts, Origins), Error> {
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
    // Bound anew, so that it may borrow from the catalogue too.
    let mut document = document;
    adapt::adapt(&mut document, strings, &catalogue, setup, lints, findings)?;
    let mut omissions = std::mem::take(&mut document.omissions);
    let built = build::build(&document, iso_types, &mut omissions, findings);
    omissions.report(findings);
    Ok(built)
}
