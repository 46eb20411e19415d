//! The child elements that the reader of UML 2 understands. All others are counted as losses.

use super::{
    omissions::{Omission, Omissions},
    xml::XmlElement,
};

/// The children that are read, of a package, a classifier and a property.
pub(super) const IN_PACKAGE: &[&str] = &["packagedElement", "ownedRule"];
pub(super) const IN_CLASSIFIER: &[&str] = &[
    "generalization",
    "ownedAttribute",
    "ownedLiteral",
    "ownedRule",
    "ownedOperation",
    "nestedClassifier",
    "ownedEnd",
    "memberEnd",
    "navigableOwnedEnd",
];
pub(super) const IN_PROPERTY: &[&str] =
    &["type", "lowerValue", "upperValue", "defaultValue", "redefinedProperty", "association"];

/// Children that add nothing: comments are read with the head, all files are read as one, and the rest is the tool's.
const NEUTRAL_CHILDREN: &[&str] =
    &["ownedComment", "packageImport", "elementImport", "profileApplication", "Extension", "eAnnotations"];

/// Children that say what no schema holds.
const CHILDREN_WITHOUT_PLACE: &[&str] = &[
    "ownedBehavior",
    "ownedConnector",
    "ownedReception",
    "ownedTemplateSignature",
    "ownedUseCase",
    "qualifier",
    "subsettedProperty",
    "substitution",
    "templateBinding",
    "visibility",
];

/// Counts each child of `element` that is not among those that are `read`.
pub(super) fn count<'a>(element: XmlElement<'a>, read: &[&str], omissions: &mut Omissions<'a>) {
    for child in element.children() {
        let name = child.name();
        let is_stereotype = child.attributes().any(|(attribute, _)| attribute.starts_with("base_"));
        if read.contains(&name)
            || NEUTRAL_CHILDREN.contains(&name)
            || (is_stereotype && element.name() == "Model")
        {
            continue;
        }
        let omission = if CHILDREN_WITHOUT_PLACE.contains(&name) {
            Omission::ElementWithoutPlace(name)
        } else {
            Omission::UnknownElement(name)
        };
        let label = child.attribute("name").or(element.attribute("name")).unwrap_or_default();
        omissions.add(omission, child.span(), label);
    }
}
