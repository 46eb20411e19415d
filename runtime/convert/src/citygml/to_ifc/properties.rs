//! The attributes and the address of a city object.

use indexmap::IndexMap;
use tenon_ifc::authoring::{
    IfcInteger, IfcLabel, IfcLengthMeasure, IfcPostalAddress, IfcReal, IfcText, IfcValue,
};

use crate::xml::stream::Node;

/// The set of the attributes that CityGML and its extensions declare.
pub(super) const DECLARED: &str = "CityGML";
/// The set of the generic attributes that are in none of their own.
pub(super) const GENERIC: &str = "CityGML generic attributes";
const LONGEST_LABEL: usize = 255;

/// As much of a text as a label holds.
pub(super) fn label(text: &str) -> String {
    text.chars().take(LONGEST_LABEL).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Integer,
    Real,
    Metres,
}

/// By set and name. Repeated values are joined.
#[derive(Default)]
pub(super) struct Properties(IndexMap<(String, String), (Kind, String)>);

impl Properties {
    pub fn get(&self, set: &str, name: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key.0 == set && key.1 == name).map(|(_, (_, text))| text.as_str())
    }

    pub fn iter(&self) -> impl Iterator<Item = (&str, &str, IfcValue)> {
        self.0.iter().map(|((set, name), (kind, text))| {
            let real = || text.parse().ok().filter(|own: &f64| own.is_finite());
            let number = match kind {
                Kind::Text => None,
                Kind::Integer => text.parse().ok().map(|own| IfcInteger(own).into()),
                Kind::Real => real().map(|own| IfcReal(own).into()),
                Kind::Metres => real().map(|own| IfcLengthMeasure(own).into()),
            };
            let as_text = || {
                if text.chars().count() > LONGEST_LABEL {
                    IfcText(text.clone()).into()
                } else {
                    IfcLabel(text.clone()).into()
                }
            };
            (set.as_str(), name.as_str(), number.unwrap_or_else(as_text))
        })
    }

    pub fn add_text(&mut self, name: &str, text: &str) {
        self.insert(DECLARED, name, Kind::Text, text);
    }

    /// Any property that is no geometry and holds no city object.
    pub fn add(&mut self, property: &Node) {
        if !self.add_generic(GENERIC, "", property) {
            self.add_tree(&property.name, property);
        }
    }

    fn insert(&mut self, set: &str, name: &str, kind: Kind, text: &str) {
        self.0
            .entry((label(set), label(name)))
            .and_modify(|(_, old)| old.extend(["; ", text]))
            .or_insert_with(|| (kind, text.into()));
    }

    fn add_value(&mut self, set: &str, name: &str, kind: Kind, value: &Node) {
        let kind = match value.uom.as_deref().map(|own| own.trim_start_matches('#')) {
            Some("m" | "urn:ogc:def:uom:UCUM::m" | "urn:adv:uom:m") => Kind::Metres,
            Some(unit) => {
                self.insert(set, &format!("{name}.uom"), Kind::Text, unit);
                Kind::Real
            }
            None => kind,
        };
        self.insert(set, name, kind, value.text.trim());
    }

    /// Names are the path of properties, without the objects between them.
    fn add_tree(&mut self, path: &str, node: &Node) {
        if !node.text.trim().is_empty() && node.children.is_empty() {
            let kind = if matches!(path, "storeysAboveGround" | "storeysBelowGround") {
                Kind::Integer
            } else {
                Kind::Text
            };
            self.add_value(DECLARED, path, kind, node);
        }
        node.href.iter().for_each(|href| self.add_text(path, href));
        for child in &node.children {
            match child.name.starts_with(char::is_uppercase) && node.children.len() == 1 {
                true => self.add_tree(path, child),
                false => self.add_tree(&format!("{path}.{}", child.name), child),
            }
        }
    }

    /// Its name is an XML attribute before 3.0, and an element since. False if it is no generic attribute.
    fn add_generic(&mut self, set: &str, within: &str, property: &Node) -> bool {
        let node = if property.name == "genericAttribute" {
            property.children.first().unwrap_or(property)
        } else {
            property
        };
        let class = node.name.to_ascii_lowercase();
        let name = node.attribute("name").or(node.child("name").map(|own| own.text.trim()));
        let Some((name, (kind, rest))) = name.zip(class.split_once("attribute")) else { return false };
        match (rest, node.child("value")) {
            ("set", _) if set == GENERIC => {
                node.children.iter().for_each(|own| _ = self.add_generic(name, "", own))
            }
            ("set", _) => node
                .children
                .iter()
                .for_each(|own| _ = self.add_generic(set, &format!("{within}{name}."), own)),
            ("", Some(value)) => {
                let kind = match kind {
                    "int" => Kind::Integer,
                    "double" | "measure" => Kind::Real,
                    _ => Kind::Text,
                };
                self.add_value(set, &format!("{within}{name}"), kind, value);
            }
            _ => return false,
        }
        true
    }
}

/// From xAL 2 or 3.
pub(super) fn address(property: &Node) -> Option<IfcPostalAddress> {
    // xAL 2 nests the parts in one another, so a part's own text is in its leaves alone.
    let text = |parts: &[&str]| {
        let part = property.descendants().find(|own| parts.contains(&&*own.name))?;
        let leaves = std::iter::once(part).chain(&part.children).filter(|own| own.children.is_empty());
        let mut words: Vec<_> = leaves
            .map(|own| (own.name.contains("Number"), own.text.trim()))
            .filter(|(_, own)| !own.is_empty())
            .collect();
        words.sort_by_key(|(is_number, _)| *is_number);
        Some(label(&words.into_iter().map(|(_, own)| own).collect::<Vec<_>>().join(" ")))
            .filter(|own| !own.is_empty())
    };
    let address = IfcPostalAddress {
        address_lines: text(&["Thoroughfare"]).or_else(|| text(&["AddressLine"])).map(|line| vec![line]),
        town: text(&["Locality"]),
        postal_code: text(&["PostalCode", "PostCode"]),
        country: text(&["Country"]),
    };
    (address != IfcPostalAddress::new()).then_some(address)
}
