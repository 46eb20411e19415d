//! The attributes and the address of an object in CityJSON.

use serde_json::Value;
use tenon_ifc::authoring::IfcPostalAddress;

use crate::citygml::to_ifc::{
    city::CityObject,
    properties::{DECLARED, GENERIC, ValueKind, generic_set, label},
};

/// The attributes that CityGML declares. CityJSON does not tell them from generic ones.
#[rustfmt::skip]
const OF_CITYGML: [&str; 18] = [
    "class", "function", "usage", "roofType", "measuredHeight", "storeysAboveGround", "storeysBelowGround",
    "storeyHeightsAboveGround", "storeyHeightsBelowGround", "yearOfConstruction", "yearOfDemolition",
    "dateOfConstruction", "dateOfDemolition", "creationDate", "terminationDate", "species", "trunkDiameter", "crownDiameter",
];

/// An attribute that is an object becomes a set.
pub(super) fn add<'a>(object: &mut CityObject, attributes: impl Iterator<Item = (&'a String, &'a Value)>) {
    for (name, value) in attributes {
        match (name.as_str(), value) {
            ("name", Value::String(text)) => object.name = Some(text.clone()),
            ("description", Value::String(text)) => object.description = Some(text.clone()),
            (_, Value::Object(members)) => {
                members.iter().for_each(|(member, value)| add_value(object, generic_set(name), member, value))
            }
            (known, _) if OF_CITYGML.contains(&known) => add_value(object, DECLARED, name, value),
            _ => add_value(object, GENERIC, name, value),
        }
    }
}

fn add_value(object: &mut CityObject, set: &str, name: &str, value: &Value) {
    let is_declared = set == DECLARED || set == generic_set(DECLARED);
    let kind = match value {
        // It says that there is no value, as does the lack of a property in IFC.
        Value::Null => return,
        Value::Array(members) => {
            return members.iter().for_each(|member| add_value(object, set, name, member));
        }
        Value::Object(members) => {
            return members
                .iter()
                .for_each(|(member, value)| add_value(object, set, &format!("{name}.{member}"), value));
        }
        Value::String(text) => return object.properties.insert(set, name, ValueKind::Text, text),
        Value::Bool(_) => ValueKind::Truth,
        // The standard sets of IFC have years as labels.
        Value::Number(_) if is_declared && name.starts_with("yearOf") => ValueKind::Text,
        Value::Number(_) if is_declared && name == "measuredHeight" => ValueKind::Metres,
        Value::Number(number) if number.is_i64() => ValueKind::Integer,
        Value::Number(_) => ValueKind::Real,
    };
    object.properties.insert(set, name, kind, &value.to_string());
}

/// The first is the postal address. The parts of all are kept as properties too.
pub(super) fn add_address(object: &mut CityObject, addresses: &Value) {
    let all = addresses.as_array().map_or(std::slice::from_ref(addresses), Vec::as_slice);
    let parts = all.iter().filter_map(Value::as_object).flatten().filter(|(name, _)| *name != "location");
    for (name, value) in parts {
        add_value(object, DECLARED, &format!("address.{name}"), value);
    }
    let Some(first) = all.first().and_then(Value::as_object) else { return };
    let part = |names: &[&str]| {
        first.iter().find(|(name, _)| names.contains(&name.to_lowercase().as_str())).map(|(_, value)| value)
    };
    let text = |names: &[&str]| {
        part(names).map(|value| label(&value.as_str().map_or_else(|| value.to_string(), String::from)))
    };
    let street: Vec<_> = [text(&["thoroughfarename", "street"]), text(&["thoroughfarenumber"])]
        .into_iter()
        .flatten()
        .collect();
    let stated = part(&["addresslines"])
        .and_then(Value::as_array)
        .into_iter()
        .flatten()
        .filter_map(Value::as_str)
        .map(label);
    let lines: Vec<_> =
        std::iter::once(label(&street.join(" "))).filter(|street| !street.is_empty()).chain(stated).collect();
    let address = IfcPostalAddress {
        address_lines: (!lines.is_empty()).then_some(lines),
        town: text(&["locality", "localityname"]),
        region: text(&["administrativearea", "administrativeareaname"]),
        postal_code: text(&["postcode", "postalcode"]),
        country: text(&["country", "countryname"]),
    };
    object.address = (address != IfcPostalAddress::new()).then_some(address);
}
