//! What the XSD template is given.

use serde::Serialize;

use super::version::Gml;
use crate::encode::gml::{Occurrence, PropertyElement, Restriction};

/// Xerces refuses a schema whose `minOccurs` or `maxOccurs` is higher.
pub(super) const MOST_COUNTED: u64 = 5000;

#[derive(Serialize)]
pub(super) struct Schema<'a> {
    pub notice: String,
    pub gml: &'static Gml,
    pub prefix: &'a str,
    pub target_namespace: &'a str,
    pub documentation: Option<&'a str>,
    pub imports: Vec<Import<'a>>,
    pub includes: Vec<&'a str>,
    pub definitions: Vec<Definition<'a>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Definition<'a> {
    Simple {
        name: &'a str,
        documentation: Option<&'a str>,
        content: SimpleType,
    },
    List {
        name: &'a str,
        documentation: Option<&'a str>,
        item_type: String,
        facets: Vec<(&'static str, String)>,
    },
    CodeList {
        name: &'a str,
        documentation: Option<&'a str>,
        parts: &'a [String; 2],
        codes: SimpleType,
    },
    Class(Class<'a>),
    Hooks {
        hook: String,
        children: Vec<Child<'a>>,
    },
}

#[derive(Clone, Serialize)]
pub(super) struct Import<'a> {
    pub prefix: &'a str,
    pub namespace: &'a str,
    pub location: Option<&'a str>,
}

/// The content of a property whose values have elements of their own.
#[derive(Serialize)]
pub(super) struct PropertyType {
    /// The elements that it may hold.
    pub heads: Vec<String>,
    /// Whether it may refer to its value in the place of holding it.
    pub may_refer: bool,
    pub has_identity: bool,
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
    pub property_type: Option<&'a str>,
    pub documentation: Option<&'a str>,
    pub is_abstract: bool,
    pub substitution_group: String,
    pub base: Option<String>,
    pub compositor: &'static str,
    pub children: Vec<Child<'a>>,
    pub property: PropertyType,
}

/// The element for a property. It has a named type, or one of its own.
#[derive(Default, Serialize)]
pub(super) struct Child<'a> {
    /// The element, and those nested in it. The type is that of the last.
    pub levels: Vec<Level<'a>>,
    pub documentation: Option<&'a str>,
    pub type_name: Option<String>,
    pub simple_type: Option<SimpleType>,
    pub property_type: Option<PropertyType>,
    /// The element that a reference leads to.
    pub target: Option<String>,
    /// Stands in a sequence of its own that may be left out: none, or at least `minOccurs`.
    pub is_all_or_none: bool,
}

#[derive(Serialize)]
pub(super) struct Level<'a> {
    name: &'a str,
    /// `minOccurs`, `maxOccurs` and `nillable`, where they are not the default.
    attributes: Vec<(&'static str, String)>,
}

impl<'a> From<&'a PropertyElement> for Child<'a> {
    fn from(element: &'a PropertyElement) -> Self {
        let is_all_or_none = element.is_optional && element.levels[0].times.lower > 1;
        let level = |(depth, occurrence)| {
            Level::new(occurrence, depth == 0 && element.is_optional && !is_all_or_none)
        };
        Self {
            levels: element.levels.iter().enumerate().map(level).collect(),
            is_all_or_none,
            ..Self::default()
        }
    }
}

impl<'a> Level<'a> {
    /// For a global element, which has no multiplicity of its own.
    pub fn drop_multiplicity(&mut self) {
        self.attributes.retain(|(name, _)| !name.ends_with("Occurs"));
    }

    fn new(occurrence: &'a Occurrence, is_optional: bool) -> Self {
        let least = if is_optional { 0 } else { occurrence.times.lower.min(MOST_COUNTED) };
        let most = occurrence.times.upper.filter(|&most| most <= MOST_COUNTED);
        let mut attributes = Vec::new();
        if least != 1 {
            attributes.push(("minOccurs", least.to_string()));
        }
        match most {
            Some(1) => {}
            Some(most) => attributes.push(("maxOccurs", most.to_string())),
            None => attributes.push(("maxOccurs", "unbounded".into())),
        }
        if occurrence.is_nillable {
            attributes.push(("nillable", true.to_string()));
        }
        Self { name: &occurrence.name, attributes }
    }
}
