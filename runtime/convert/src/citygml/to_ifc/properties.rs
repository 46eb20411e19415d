//! The attributes and the address of a city object.

use indexmap::IndexMap;
use tenon_city::{Address, Attribute, Origin, Value};
use tenon_ifc::authoring::{
    IfcBoolean, IfcInteger, IfcLabel, IfcLengthMeasure, IfcPostalAddress, IfcReal, IfcText, IfcValue,
};

/// The set of the attributes that CityGML and its extensions declare.
pub(super) const DECLARED: &str = "CityGML";
/// The set of the generic attributes that are in none of their own.
pub(super) const GENERIC: &str = "CityGML generic attributes";
/// A generic set with the name of [`DECLARED`], which IFC gave back, mostly repeats the declared attributes.
const RESTATED: &str = "CityGML, as generic attributes";
const LONGEST_LABEL: usize = 255;

/// The attributes that CityGML declares. CityJSON does not tell them from generic ones.
#[rustfmt::skip]
const OF_CITYGML: [&str; 18] = [
    "class", "function", "usage", "roofType", "measuredHeight", "storeysAboveGround", "storeysBelowGround",
    "storeyHeightsAboveGround", "storeyHeightsBelowGround", "yearOfConstruction", "yearOfDemolition",
    "dateOfConstruction", "dateOfDemolition", "creationDate", "terminationDate", "species", "trunkDiameter", "crownDiameter",
];

/// Where the members of a generic set are kept.
fn generic_set(name: &str) -> &str {
    if name == DECLARED { RESTATED } else { name }
}

/// As much of a text as a label holds.
pub(super) fn label(text: &str) -> String {
    text.chars().take(LONGEST_LABEL).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum ValueKind {
    Text,
    Truth,
    Integer,
    Real,
    Metres,
}

/// By set and name. Repeated values are joined.
#[derive(Default)]
pub(super) struct CityProperties(IndexMap<(String, String), (ValueKind, String)>);

impl CityProperties {
    pub fn get(&self, set: &str, name: &str) -> Option<&str> {
        self.stated(set, name).or_else(|| self.stated(generic_set(set), name))
    }

    /// Whether it has each of the other's values.
    pub fn includes(&self, other: &Self) -> bool {
        other.0.iter().all(|((set, name), (_, text))| self.get(set, name) == Some(text))
    }

    fn stated(&self, set: &str, name: &str) -> Option<&str> {
        self.0.get(&(set.to_owned(), name.to_owned())).map(|(_, text)| text.as_str())
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str, IfcValue)> {
        self.0.iter().filter_map(|((set, name), (kind, text))| {
            let set = match set.as_str() {
                RESTATED => match self.stated(DECLARED, name) {
                    None => DECLARED,
                    Some(declared) if declared == text => return None,
                    Some(_) => RESTATED,
                },
                other => other,
            };
            let real = || text.parse().ok().filter(|real: &f64| real.is_finite());
            let typed = match kind {
                ValueKind::Text => None,
                ValueKind::Truth => text.parse().ok().map(|truth| IfcBoolean(truth).into()),
                ValueKind::Integer => text.parse().ok().map(|integer| IfcInteger(integer).into()),
                ValueKind::Real => real().map(|real| IfcReal(real).into()),
                ValueKind::Metres => real().map(|metres| IfcLengthMeasure(metres).into()),
            };
            let as_text = || {
                if text.chars().count() > LONGEST_LABEL {
                    IfcText(text.clone()).into()
                } else {
                    IfcLabel(text.clone()).into()
                }
            };
            Some((set, name.as_str(), typed.unwrap_or_else(as_text)))
        })
    }

    pub fn add_text(&mut self, name: &str, text: &str) {
        self.insert(DECLARED, name, ValueKind::Text, text);
    }

    /// An attribute that is a structure gives a property set its name, unless it is an element of XML.
    pub fn add(&mut self, attribute: &Attribute) {
        let name = attribute.local();
        match (attribute.origin, &attribute.value) {
            (Origin::Element, _) => self.add_value(DECLARED, name, attribute),
            (_, Value::Set(members)) => {
                members.iter().for_each(|member| self.add_value(generic_set(name), member.local(), member))
            }
            (Origin::Json, _) if OF_CITYGML.contains(&name) => self.add_value(DECLARED, name, attribute),
            _ => self.add_value(GENERIC, name, attribute),
        }
    }

    pub fn add_address(&mut self, address: &Address) {
        for part in address.xal.as_ref().map_or(&address.parts[..], std::slice::from_ref) {
            self.add_value(DECLARED, &format!("address.{}", part.local()), part);
        }
    }

    fn insert(&mut self, set: &str, name: &str, kind: ValueKind, text: &str) {
        self.0
            .entry((label(set), label(name)))
            .and_modify(|(_, old)| old.extend(["; ", text]))
            .or_insert_with(|| (kind, text.into()));
    }

    /// A member is named by its path, without the objects that GML has between properties.
    fn add_value(&mut self, set: &str, path: &str, attribute: &Attribute) {
        let is_element = attribute.origin == Origin::Element;
        for member in attribute.members() {
            let is_object = is_element
                && member.local().starts_with(char::is_uppercase)
                && attribute.members().len() == 1;
            self.add_value(
                set,
                &if is_object { path.into() } else { format!("{path}.{}", member.local()) },
                member,
            );
        }
        let is_declared = set == DECLARED || set == RESTATED;
        let kind = match &attribute.value {
            // A null says that there is no value, as does the lack of a property in IFC.
            Value::Null | Value::Set(_) => return,
            Value::Text(text) if is_element && text.is_empty() => return,
            Value::List(values) => {
                return values
                    .iter()
                    .for_each(|value| self.add_value(set, path, &attribute.with_value(value.clone())));
            }
            _ if attribute.is_in_metres() => ValueKind::Metres,
            _ if attribute.unit().is_some() => {
                self.insert(
                    set,
                    &format!("{path}.uom"),
                    ValueKind::Text,
                    attribute.unit().unwrap_or_default(),
                );
                ValueKind::Real
            }
            Value::Text(_) | Value::Date(_) | Value::Uri(_) => ValueKind::Text,
            Value::Boolean(_) | Value::Integer(_) | Value::Real(_)
                if is_element && !path.starts_with("storeys") =>
            {
                ValueKind::Text
            }
            Value::Boolean(_) => ValueKind::Truth,
            // The standard sets of IFC have years as labels.
            _ if is_declared && path.starts_with("yearOf") => ValueKind::Text,
            _ if is_declared && path == "measuredHeight" => ValueKind::Metres,
            Value::Integer(_) => ValueKind::Integer,
            Value::Real(_) => ValueKind::Real,
        };
        self.insert(set, path, kind, &attribute.value.to_string());
    }
}

/// Gives what IFC has attributes for. All parts of the address are kept as properties too.
pub(super) fn postal_address(address: &Address) -> Option<IfcPostalAddress> {
    let text = |usual| Some(label(&address.texts(usual).join(" "))).filter(|text| !text.is_empty());
    let (names, numbers) = (address.texts("thoroughfareName"), address.texts("thoroughfareNumber"));
    let streets = if numbers.is_empty() { names } else { vec![[names, numbers].concat().join(" ")] };
    let stated = address.texts("addressLines");
    // The lines may repeat the street.
    let joined = stated.join(", ");
    let lines: Vec<_> = streets
        .iter()
        .filter(|street| !joined.contains(*street))
        .chain(&stated)
        .map(|line| label(line))
        .collect();
    let postal = IfcPostalAddress {
        address_lines: (!lines.is_empty()).then_some(lines),
        town: text("locality"),
        region: text("administrativeArea"),
        postal_code: text("postcode"),
        country: text("country"),
    };
    (postal != IfcPostalAddress::new()).then_some(postal)
}
