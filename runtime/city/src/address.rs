//! Postal addresses, by the names that CityJSON has for their parts.

use tenon_base::xml::Name;

use crate::{Attribute, GeometryId, Value};

/// A postal address.
#[derive(Default)]
pub struct Address {
    /// Its parts, such as `locality`, `thoroughfareName` and `postcode`.
    pub parts: Vec<Attribute>,
    /// The tree of its element `xalAddress`, if it is from CityGML.
    pub xal: Option<Attribute>,
    pub(crate) id: Option<String>,
    /// The element that held it in CityGML.
    pub(crate) element: Option<Name>,
    /// The points where it is.
    pub(crate) location: Option<GeometryId>,
}

/// The name of the parts that are lines of free text.
pub(crate) const LINES: &str = "addressLines";

/// Each part that has an element of its own in xAL, with the other names that files have for it.
const KNOWN: [(&str, &[&str]); 9] = [
    ("country", &["CountryName"]),
    ("administrativeArea", &["AdministrativeAreaName"]),
    ("locality", &["LocalityName"]),
    ("thoroughfareName", &["Thoroughfare", "street"]),
    ("thoroughfareNumber", &[]),
    ("postcode", &["PostalCode", "PostalCodeNumber"]),
    ("postBox", &["PostBoxNumber", "PostalDeliveryPoint"]),
    ("premises", &["PremiseName"]),
    (LINES, &["AddressLine"]),
];

/// Gives the usual name of a part.
pub(crate) fn usual_name(name: &str) -> Option<&'static str> {
    let is_it = |other: &&str| other.eq_ignore_ascii_case(name);
    KNOWN.iter().find(|(usual, others)| is_it(usual) || others.iter().any(is_it)).map(|(usual, _)| *usual)
}

impl Address {
    /// Makes an address of these parts.
    pub fn new(parts: Vec<Attribute>) -> Self {
        Self { parts, ..Self::default() }
    }

    /// Lets `change` edit what its document states of it: its tree of xAL, or else its parts.
    pub fn edit<T>(&mut self, change: impl FnOnce(&mut Vec<Attribute>) -> T) -> T {
        let Some(xal) = self.xal.take() else { return change(&mut self.parts) };
        let mut stated = vec![xal];
        let outcome = change(&mut stated);
        let read = stated.pop().map(Self::of_xal).unwrap_or_default();
        (self.parts, self.xal) = (read.parts, read.xal);
        outcome
    }

    /// Gives the texts of the parts that have this usual name, such as `postcode`.
    pub fn texts(&self, usual: &str) -> Vec<String> {
        let named = self.parts.iter().filter(|part| usual_name(part.local()) == Some(usual));
        let values = named.flat_map(|part| match &part.value {
            Value::List(values) => values.as_slice(),
            value => std::slice::from_ref(value),
        });
        values.filter(|value| value.is_simple()).map(Value::to_string).collect()
    }

    /// Counts what xAL says of the kinds of its parts, such as that a locality is a town.
    pub(crate) fn qualifiers(&self) -> usize {
        let mut pending = Vec::from_iter(&self.xal);
        let mut count = 0;
        while let Some(node) = pending.pop() {
            count += if node.local() == "AddressLine" { 0 } else { node.marks.len() };
            pending.extend(node.members());
        }
        count
    }

    /// Takes the parts from a tree of xAL 2 or 3.
    pub(crate) fn of_xal(xal: Attribute) -> Self {
        let mut parts = Vec::new();
        add_parts(&xal, "", &mut parts);
        Self { parts, xal: Some(xal), ..Self::default() }
    }
}

fn add_parts(node: &Attribute, parent: &str, parts: &mut Vec<Attribute>) {
    for member in node.members() {
        add_parts(member, node.local(), parts);
    }
    let Some(text) = node.value.as_text().filter(|text| !text.is_empty()) else { return };
    if let ("AddressLine", Some(name)) = (node.local(), node.mark("Type")) {
        return parts.push(Attribute::text(name, text));
    }
    // In xAL 3, the element around a text says what that is.
    let name = match node.local() {
        "NameElement" | "Identifier" => parent.to_owned(),
        "Number" => format!("{parent}Number"),
        other => other.to_owned(),
    };
    let mut letters = name.chars();
    let lower_camel = || letters.next().into_iter().flat_map(char::to_lowercase).chain(letters).collect();
    parts.push(Attribute::text(&usual_name(&name).map_or_else(lower_camel, String::from), text));
}
