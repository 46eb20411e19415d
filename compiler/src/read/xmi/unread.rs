//! The XML that the readers do not understand: whole forms, which are errors, and children, which are losses.

use super::xml::XmlElement;
use crate::read::other_forms::OtherForm;
use crate::read::uml::omissions::{Omission, Omissions};

/// The booleans that are read of classes and properties.
const FLAGS: [&str; 6] = ["isAbstract", "isDerived", "isNavigable", "isOrdered", "isReadOnly", "isUnique"];

pub(super) fn other_form(root: XmlElement) -> Option<OtherForm> {
    if let Some(content) = root.child("XMI.content") {
        if content.children().any(|child| child.name().starts_with("Model_Management.")) {
            return Some(OtherForm::Xmi10);
        }
        // UML 1.4 has elements for what is read from attributes, which would all be missed.
        let markers =
            ["AssociationEnd.participant", "Generalization.child", "StructuralFeature.multiplicity"];
        let is_uml_1_4 = content.descendants().any(|element| markers.contains(&element.name()));
        return is_uml_1_4.then_some(OtherForm::Uml14);
    }
    match root.name() {
        "EPackage" => Some(OtherForm::Ecore),
        "Package" if root.child("Table").is_some() => Some(OtherForm::NativeExport),
        "PROJECT" | "UNIT" if root.namespace().contains("staruml") => Some(OtherForm::StarUml),
        "ShapeChangeConfiguration" => Some(OtherForm::ShapeChangeConfiguration),
        _ => None,
    }
}

/// The children that are read, of a package, a classifier and a property.
pub(super) const IN_PACKAGE: &[&str] =
    &["packagedElement", "ownedMember", "ownedType", "nestedPackage", "ownedRule"];
pub(super) const IN_CLASSIFIER: &[&str] = &[
    "generalization",
    "interfaceRealization",
    "ownedAttribute",
    "ownedLiteral",
    "ownedRule",
    "ownedOperation",
    "nestedClassifier",
    "ownedMember",
    "ownedEnd",
    "memberEnd",
    "navigableOwnedEnd",
];
pub(super) const IN_PROPERTY: &[&str] =
    &["type", "lowerValue", "upperValue", "defaultValue", "redefinedProperty", "association"];

/// Children that add nothing: comments are read with the head, all files are read as one, and the rest is the tool's.
const NEUTRAL_CHILDREN: &[&str] = &[
    "ownedComment",
    "packageImport",
    "elementImport",
    "profileApplication",
    "appliedProfile",
    "clientDependency",
    "supplierDependency",
    "Extension",
    "Diagram",
    "eAnnotations",
];

/// Values, which XMI may write as attributes or as children. Those that start with `is` are too.
const VALUES: &[&str] = &["URI", "aggregation", "name", "visibility"];

/// Children that say what no schema holds.
const CHILDREN_WITHOUT_PLACE: &[&str] = &[
    "ownedBehavior",
    "ownedConnector",
    "ownedPort",
    "ownedReception",
    "ownedTemplateSignature",
    "ownedUseCase",
    "qualifier",
    "subsettedProperty",
    "substitution",
    "templateBinding",
];

/// Counts each child of `element` that is not among those that are `read`.
pub(super) fn count<'a>(element: XmlElement<'a>, read: &[&str], omissions: &mut Omissions<'a>) {
    for flag in FLAGS {
        if element.value(flag).is_some_and(|value| !matches!(value.trim(), "true" | "1" | "false" | "0")) {
            omissions.add(Omission::FlagThatIsNoBoolean, element.span(), flag);
        }
    }
    for child in element.children() {
        let name = child.name();
        let is_stereotype = child.stereotyped_element().is_some();
        let is_flag = name.strip_prefix("is").is_some_and(|rest| rest.starts_with(char::is_uppercase));
        if read.contains(&name)
            || is_flag
            || VALUES.contains(&name)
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
        let label = child.value("name").or(element.value("name")).unwrap_or_default();
        omissions.add(omission, child.span(), label);
    }
}
