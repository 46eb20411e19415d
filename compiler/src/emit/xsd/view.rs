//! What the XSD template is given.

use serde::Serialize;

use crate::gml::{Occurrence, Restriction};

#[derive(Serialize)]
pub(super) struct Schema<'a> {
    pub notice: String,
    pub prefix: &'a str,
    pub target_namespace: &'a str,
    pub documentation: Option<&'a str>,
    pub includes: Vec<String>,
    pub definitions: Vec<Definition<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Definition<'a> {
    Simple { name: &'a str, documentation: Option<&'a str>, content: SimpleType },
    Class(Class<'a>),
}

#[derive(Serialize)]
pub(super) struct SimpleType {
    base: String,
    is_measure: bool,
    facets: Vec<(&'static str, String)>,
}

impl From<Restriction> for SimpleType {
    fn from(Restriction { base, is_measure, facets }: Restriction) -> Self {
        Self { base, is_measure, facets }
    }
}

#[derive(Serialize)]
pub(super) struct Class<'a> {
    pub element: &'a str,
    pub content_type: &'a str,
    pub property_type: &'a str,
    pub documentation: Option<&'a str>,
    pub is_abstract: bool,
    pub is_feature: bool,
    pub substitution_group: String,
    pub base: Option<String>,
    pub compositor: &'static str,
    pub children: Vec<Element<'a>>,
    /// The elements that a property of this type may hold.
    pub heads: Vec<String>,
}

/// It has one of a named type, a type of its own, and a member.
#[derive(Default, Serialize)]
pub(super) struct Element<'a> {
    pub name: &'a str,
    pub documentation: Option<&'a str>,
    pub type_name: Option<String>,
    pub simple_type: Option<SimpleType>,
    pub member: Option<Box<Element<'a>>>,
    /// `minOccurs`, `maxOccurs` and `nillable`, where they are not the default.
    pub attributes: Vec<(&'static str, String)>,
    /// Stands in a sequence of its own that may be left out: none, or at least `minOccurs`.
    pub is_all_or_none: bool,
    #[serde(skip)]
    pub least: u64,
}

impl<'a> From<&'a Occurrence> for Element<'a> {
    fn from(occurrence: &'a Occurrence) -> Self {
        // Xerces refuses a schema that counts further.
        const MOST_COUNTED: u64 = 5000;
        let least = occurrence.times.lower.min(MOST_COUNTED);
        let most = occurrence.times.upper.filter(|&most| most <= MOST_COUNTED);
        let attributes = [
            (least != 1).then(|| ("minOccurs", least.to_string())),
            (most != Some(1))
                .then(|| ("maxOccurs", most.map_or_else(|| "unbounded".into(), |most| most.to_string()))),
            occurrence.is_nillable.then(|| ("nillable", true.to_string())),
        ];
        Self {
            name: &occurrence.name,
            attributes: attributes.into_iter().flatten().collect(),
            least,
            ..Self::default()
        }
    }
}

impl Element<'_> {
    pub fn make_optional(&mut self) {
        match self.least {
            0 => {}
            1 => self.attributes.insert(0, ("minOccurs", 0.to_string())),
            _ => self.is_all_or_none = true,
        }
    }
}
