//! The set and the name that each value of a city object has as a property.

use tenon_city::{Attribute, Origin, Value};

/// The set of the attributes that CityGML and its extensions declare.
pub(super) const DECLARED: &str = "CityGML";
/// The set of the generic attributes that are in none of their own.
pub(super) const GENERIC: &str = "CityGML generic attributes";
/// A generic set with the name of [`DECLARED`], which IFC gave back, mostly repeats the declared attributes.
pub(super) const RESTATED: &str = "CityGML, as generic attributes";

/// The attributes that CityGML declares. CityJSON does not tell them from generic ones.
#[rustfmt::skip]
const OF_CITYGML: [&str; 18] = [
    "class", "function", "usage", "roofType", "measuredHeight", "storeysAboveGround", "storeysBelowGround",
    "storeyHeightsAboveGround", "storeyHeightsBelowGround", "yearOfConstruction", "yearOfDemolition",
    "dateOfConstruction", "dateOfDemolition", "creationDate", "terminationDate", "species", "trunkDiameter", "crownDiameter",
];

/// Where the members of a generic set are kept.
pub(super) fn generic_set(name: &str) -> &str {
    if name == DECLARED { RESTATED } else { name }
}

/// Gives the set of an attribute. It is None for a structure that is a set of its own, unless that is an element of XML.
pub(super) fn set_of(attribute: &Attribute) -> Option<&'static str> {
    match (attribute.origin, &attribute.value) {
        (Origin::Element, _) => Some(DECLARED),
        (_, Value::Set(_)) => None,
        (Origin::Json, _) if OF_CITYGML.contains(&attribute.local()) => Some(DECLARED),
        _ => Some(GENERIC),
    }
}

/// Gives the name of each member of a structure. That is its path, without the objects that GML has between properties.
pub(super) fn of_members(attribute: &Attribute, path: &str) -> Vec<String> {
    let members = attribute.members();
    let is_object = |member: &Attribute| {
        attribute.origin == Origin::Element
            && members.len() == 1
            && member.local().starts_with(char::is_uppercase)
    };
    members
        .iter()
        .map(|member| if is_object(member) { path.into() } else { format!("{path}.{}", member.local()) })
        .collect()
}

pub(super) fn of_address_part(part: &Attribute) -> String {
    format!("address.{}", part.local())
}

/// The number of a `Height` of CityGML 3.0.
pub(super) const HEIGHT: &str = "height.value";

/// The attributes that CityGML 3.0 has renamed, each with its name in 2.0.
pub(super) const RENAMED: [(&str, &str); 3] = [
    ("dateOfConstruction", "yearOfConstruction"),
    ("dateOfDemolition", "yearOfDemolition"),
    (HEIGHT, "measuredHeight"),
];

/// Gives the text of an attribute that is the `name` or the `description` of its object, and so no property.
pub(super) fn label_text<'a>(attribute: &'a Attribute, label: &str) -> Option<&'a str> {
    let is_own = attribute.origin == Origin::Json || attribute.is_of_gml();
    if is_own && attribute.local() == label { attribute.value.as_text() } else { None }
}
