//! The attributes and the address of a city object.

use indexmap::IndexMap;
use tenon_city::{Address, Attribute, Origin, Value};
use tenon_ifc::authoring::IfcPostalAddress;
use tenon_scene::{Properties, Property, PropertyName, PropertyValue};

use super::paths::{self, DECLARED, HEIGHT, RENAMED, RESTATED, generic_set};
use crate::citygml::CityMapping;

pub(super) const LONGEST_LABEL: usize = 255;
/// It stands between the values of an attribute that is repeated.
pub(super) const SEPARATOR: &str = "; ";

/// As much of a text as a label holds.
pub(super) fn label(text: &str) -> String {
    text.chars().take(LONGEST_LABEL).collect()
}

fn name(set: &str, name: &str) -> PropertyName {
    PropertyName { set: label(set), name: label(name) }
}

pub(super) fn text(text: impl Into<String>) -> Property {
    PropertyValue::Text(text.into()).into()
}

/// The values of one object. Repeated ones are joined.
#[derive(Default)]
pub(super) struct CityProperties {
    values: Properties,
    /// Of the heights of CityGML 3.0, the first stands for the one that 2.0 has.
    first_height: Option<Box<Property>>,
}

impl CityProperties {
    pub fn get(&self, set: &str, wanted: &str) -> Option<String> {
        let stated =
            self.values.get(&name(set, wanted)).or_else(|| self.values.get(&name(generic_set(set), wanted)));
        stated.map(|property| property.value.to_string())
    }

    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Whether it has each of the other's values.
    pub fn includes(&self, other: &Self) -> bool {
        other
            .values
            .iter()
            .all(|(key, property)| self.get(&key.set, &key.name) == Some(property.value.to_string()))
    }

    /// Gives them by the names that IFC has. `mapping` is given for a building, some of whose attributes have standard properties.
    pub fn named(&self, mapping: Option<&CityMapping>) -> Properties {
        let mut named = IndexMap::with_capacity(self.values.len());
        for (key, property) in &self.values {
            let declared =
                if key.set == RESTATED { Some(self.values.get(&name(DECLARED, &key.name))) } else { None };
            let key = match declared {
                Some(None) => name(DECLARED, &key.name),
                Some(Some(declared)) if declared.value.to_string() == property.value.to_string() => continue,
                Some(Some(_)) | None => key.clone(),
            };
            let former = RENAMED.into_iter().find(|(new, _)| *new == key.name).map(|(_, old)| old);
            let attribute = former.unwrap_or(&key.name);
            let mapped = if key.set == DECLARED {
                mapping.and_then(|mapping| mapping.property_for(attribute))
            } else {
                None
            };
            let is_year = former.is_some_and(|old| old.starts_with("yearOf"));
            let is_height = key.name == HEIGHT;
            if mapped.is_none() || former.is_some() {
                named.insert(key, property.clone());
            }
            if let Some(mapped) = mapped {
                let year = || text(String::from_iter(property.value.to_string().chars().take(4)));
                let first = if is_height { self.first_height.as_deref() } else { None };
                named.insert(mapped, if is_year { year() } else { first.unwrap_or(property).clone() });
            }
        }
        named
    }

    pub fn add_text(&mut self, key: &str, value: &str) {
        self.insert(name(DECLARED, key), text(value));
    }

    pub fn add(&mut self, attribute: &Attribute) {
        match paths::set_of(attribute) {
            Some(set) => self.add_value(set, attribute.local(), attribute),
            None => {
                for member in attribute.members() {
                    self.add_value(generic_set(attribute.local()), member.local(), member);
                }
            }
        }
    }

    pub fn add_address(&mut self, address: &Address) {
        for part in address.xal.as_ref().map_or(&address.parts[..], std::slice::from_ref) {
            self.add_value(DECLARED, &paths::of_address_part(part), part);
        }
    }

    /// Takes the values of a surface, as a set that has the name of its class.
    pub fn add_surface(&mut self, class: &str, surface: Self) {
        for (key, property) in surface.values {
            self.insert(name(class, &key.name), property);
        }
    }

    fn insert(&mut self, key: PropertyName, property: Property) {
        match self.values.get_mut(&key) {
            Some(old) if old.unit == property.unit => {
                old.value = PropertyValue::Text(format!("{}{SEPARATOR}{}", old.value, property.value))
            }
            Some(old) => *old = text(format!("{old}{SEPARATOR}{property}")),
            None => {
                self.values.reserve_exact(1);
                self.values.insert(key, property);
            }
        }
    }

    fn add_value(&mut self, set: &str, path: &str, attribute: &Attribute) {
        for (member, path) in attribute.members().iter().zip(paths::of_members(attribute, path)) {
            self.add_value(set, &path, member);
        }
        let is_declared = set == DECLARED || set == RESTATED;
        let is_element = attribute.origin == Origin::Element;
        let is_height = is_declared && path == "measuredHeight" && attribute.value.as_real().is_some();
        let unit = attribute.unit().or(is_height.then_some("m"));
        // The standard sets of IFC have years and codes as labels.
        let is_label = unit.is_none()
            && ((is_element && !path.starts_with("storeys")) || (is_declared && path.starts_with("yearOf")));
        let value = match &attribute.value {
            // A null says that there is no value, as does the lack of a property in IFC.
            Value::Null | Value::Set(_) => return,
            Value::Text(text) if is_element && text.is_empty() => return,
            Value::List(values) => {
                return values
                    .iter()
                    .for_each(|value| self.add_value(set, path, &attribute.with_value(value.clone())));
            }
            &Value::Boolean(truth) if !is_label => PropertyValue::Boolean(truth),
            &Value::Integer(integer) if !is_label => PropertyValue::Integer(integer),
            &Value::Real(real) if !is_label => PropertyValue::Real(real),
            other => PropertyValue::Text(other.to_string()),
        };
        let property = Property { value, unit: unit.map(String::from) };
        if is_declared && path == HEIGHT {
            self.first_height.get_or_insert_with(|| property.clone().into());
        }
        self.insert(name(set, path), property);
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
