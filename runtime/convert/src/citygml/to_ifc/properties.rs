//! The attributes and the address of a city object.

use indexmap::IndexMap;
use tenon_base::xml::Element;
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

/// Where the members of a generic set are kept.
pub(super) fn generic_set(name: &str) -> &str {
    if name == DECLARED { RESTATED } else { name }
}

/// As much of a text as a label holds.
pub(super) fn label(text: &str) -> String {
    text.chars().take(LONGEST_LABEL).collect()
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueKind {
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

    /// Any property that is no geometry and holds no city object.
    pub fn add(&mut self, property: &Element) {
        if !self.add_generic(GENERIC, "", property) {
            self.add_tree(property.local(), property);
        }
    }

    pub fn insert(&mut self, set: &str, name: &str, kind: ValueKind, text: &str) {
        self.0
            .entry((label(set), label(name)))
            .and_modify(|(_, old)| old.extend(["; ", text]))
            .or_insert_with(|| (kind, text.into()));
    }

    fn add_value(&mut self, set: &str, name: &str, kind: ValueKind, value: &Element) {
        let kind = match value.attribute("uom").map(|unit| unit.trim_start_matches('#')) {
            Some("m" | "urn:ogc:def:uom:UCUM::m" | "urn:adv:uom:m") => ValueKind::Metres,
            Some(unit) => {
                self.insert(set, &format!("{name}.uom"), ValueKind::Text, unit);
                ValueKind::Real
            }
            None => kind,
        };
        self.insert(set, name, kind, value.text.trim());
    }

    /// Names are the path of properties, without the objects between them.
    fn add_tree(&mut self, path: &str, node: &Element) {
        if !node.text.trim().is_empty() && node.children.is_empty() {
            let kind = if matches!(path, "storeysAboveGround" | "storeysBelowGround") {
                ValueKind::Integer
            } else {
                ValueKind::Text
            };
            self.add_value(DECLARED, path, kind, node);
        }
        if let Some(href) = node.href() {
            self.add_text(path, href);
        }
        for child in &node.children {
            let is_object = child.local().starts_with(char::is_uppercase) && node.children.len() == 1;
            if is_object {
                self.add_tree(path, child);
            } else {
                self.add_tree(&format!("{path}.{}", child.name), child);
            }
        }
    }

    /// Its name is an XML attribute before 3.0, and an element since. False if it is no generic attribute.
    fn add_generic(&mut self, set: &str, within: &str, property: &Element) -> bool {
        let node = if property.local() == "genericAttribute" {
            property.children.first().unwrap_or(property)
        } else {
            property
        };
        let class = node.local().to_ascii_lowercase();
        let name = node.attribute("name").or(node.child("name").map(|name| name.text.trim()));
        let Some((name, (kind, rest))) = name.zip(class.split_once("attribute")) else { return false };
        match (rest, node.child("value")) {
            ("set", _) => {
                // The outermost set gives the property set its name.
                let (set, within) = if set == GENERIC {
                    (generic_set(name), String::new())
                } else {
                    (set, format!("{within}{name}."))
                };
                // The other children of a set are its name and its code space.
                for member in &node.children {
                    self.add_generic(set, &within, member);
                }
            }
            ("", Some(value)) => {
                let kind = match kind {
                    "int" => ValueKind::Integer,
                    "double" | "measure" => ValueKind::Real,
                    _ => ValueKind::Text,
                };
                self.add_value(set, &format!("{within}{name}"), kind, value);
            }
            _ => return false,
        }
        true
    }
}

/// From xAL 2 or 3. All its parts are kept as properties too.
pub(super) fn address(property: &Element) -> Option<IfcPostalAddress> {
    let text =
        |names: &[&str]| address_part(property.descendants().find(|part| names.contains(&part.local()))?);
    let all = |name: &'static str| {
        property.descendants().filter(move |part| part.local() == name).filter_map(address_part)
    };
    let mut lines: Vec<_> = all("AddressLine").collect();
    let streets: Vec<_> = if all("ThoroughfareName").count() > all("Thoroughfare").count()
        && all("ThoroughfareNumber").count() == 0
    {
        all("ThoroughfareName").collect()
    } else {
        all("Thoroughfare").collect()
    };
    // The lines may repeat the street.
    let joined = lines.join(", ");
    lines.splice(..0, streets.into_iter().filter(|street| !joined.contains(street)));
    let address = IfcPostalAddress {
        address_lines: (!lines.is_empty()).then_some(lines),
        town: text(&["Locality"]),
        region: text(&["AdministrativeArea"]),
        postal_code: text(&["PostalCode", "PostCode"]),
        country: text(&["Country"]),
    };
    (address != IfcPostalAddress::new()).then_some(address)
}

/// xAL 2 nests the parts in one another, so a part's own text is in its leaves alone. A number comes last.
fn address_part(part: &Element) -> Option<String> {
    let mut leaves: Vec<_> =
        std::iter::once(part).chain(&part.children).filter(|node| node.children.is_empty()).collect();
    leaves.sort_by_key(|leaf| leaf.local().contains("Number"));
    let words: Vec<_> = leaves.iter().map(|leaf| leaf.text.trim()).filter(|text| !text.is_empty()).collect();
    (!words.is_empty()).then(|| label(&words.join(" ")))
}
