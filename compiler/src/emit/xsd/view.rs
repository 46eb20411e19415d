//! What the XSD template is given.

use serde::Serialize;
use tenon_model::{
    Multiplicity,
    gml::{Occurrence, PropertyElement, Restriction},
};

/// Xerces refuses a schema whose `minOccurs` or `maxOccurs` is higher.
pub(super) const MOST_COUNTED: u64 = 5000;

#[derive(Serialize)]
pub(super) struct Schema<'a> {
    pub notice: String,
    pub gml: GmlView,
    /// The usual place of GML's schema, unless the parameters give another.
    pub gml_location: &'a str,
    pub prefix: &'a str,
    pub target_namespace: &'a str,
    pub documentation: Option<&'a str>,
    pub version: Option<&'a str>,
    pub appinfo: Vec<AppInfo>,
    pub imports: Vec<Import<'a>>,
    pub includes: Vec<&'a str>,
    pub definitions: Vec<Definition<'a>>,
}

/// The version of GML that the schema builds on.
#[derive(Serialize)]
pub(super) struct GmlView {
    pub namespace: &'static str,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Definition<'a> {
    Simple {
        name: &'a str,
        documentation: Option<&'a str>,
        appinfo: Vec<AppInfo>,
        content: SimpleType,
    },
    List {
        name: &'a str,
        documentation: Option<&'a str>,
        appinfo: Vec<AppInfo>,
        item_type: String,
        facets: Vec<(&'static str, String)>,
    },
    CodeList {
        name: &'a str,
        documentation: Option<&'a str>,
        appinfo: Vec<AppInfo>,
        parts: &'a [String; 2],
        codes: SimpleType,
    },
    Class(Box<Class<'a>>),
    PropertyType {
        name: String,
        holds: PropertyType,
    },
    Group {
        group: String,
        documentation: Option<&'a str>,
        compositor: &'static str,
        children: Vec<Child<'a>>,
    },
    Leaf {
        leaf: Leaf,
    },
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

type Attributes = Vec<(&'static str, String)>;

/// An element within `appinfo`.
#[derive(Serialize)]
pub(super) struct AppInfo {
    pub name: String,
    pub attributes: Attributes,
    pub text: String,
}

/// A declaration or reference without content.
#[derive(Serialize)]
pub(super) struct Leaf {
    pub tag: &'static str,
    pub attributes: Attributes,
}

impl Leaf {
    pub fn reference(tag: &'static str, name: String) -> Self {
        Self { tag, attributes: vec![("ref", name)] }
    }

    pub fn attribute(name: &str, type_name: &str) -> Self {
        Self { tag: "attribute", attributes: vec![("name", name.into()), ("type", type_name.into())] }
    }
}

/// A named type with other attributes.
#[derive(Serialize)]
pub(super) struct Derivation {
    pub content: &'static str,
    pub method: &'static str,
    pub base: String,
    pub attributes: Vec<Leaf>,
}

/// An XML list.
#[derive(Serialize)]
pub(super) struct List {
    pub item_type: String,
    pub facets: Attributes,
}

/// The content of a property whose values have elements of their own.
#[derive(Serialize)]
pub(super) struct PropertyType {
    /// The elements that it may hold.
    pub heads: Vec<String>,
    /// The type of GML that it extends.
    pub base: Option<&'static str>,
    pub compositor: &'static str,
    /// How often the compositor stands, and how often each element in it.
    pub occurs: Attributes,
    pub head_occurs: Attributes,
    pub attributes: Vec<Leaf>,
}

impl PropertyType {
    /// One that holds just one of these.
    pub fn of(heads: Vec<String>) -> Self {
        Self {
            compositor: if heads.len() > 1 { "choice" } else { "sequence" },
            heads,
            base: None,
            occurs: Vec::new(),
            head_occurs: Vec::new(),
            attributes: Vec::new(),
        }
    }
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
    pub appinfo: Vec<AppInfo>,
    pub substitution_group: Option<String>,
    pub base: Option<String>,
    pub compositor: &'static str,
    pub children: Vec<Child<'a>>,
    pub attributes: Vec<Child<'a>>,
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
    pub derivation: Option<Derivation>,
    pub list: Option<List>,
    /// A reference that stands in the place of all of the above.
    pub leaf: Option<Leaf>,
    pub is_attribute: bool,
    pub appinfo: Vec<AppInfo>,
    /// Stands in a sequence of its own that may be left out: none, or at least `minOccurs`.
    pub is_all_or_none: bool,
}

#[derive(Serialize)]
pub(super) struct Level<'a> {
    name: &'a str,
    /// `minOccurs`, `maxOccurs` and `nillable`, where they are not the default.
    pub attributes: Attributes,
}

impl From<Leaf> for Child<'_> {
    fn from(leaf: Leaf) -> Self {
        Self { leaf: Some(leaf), ..Self::default() }
    }
}

/// `minOccurs` and `maxOccurs`, where they are not the default.
pub(super) fn occurs(times: Multiplicity) -> Attributes {
    let least = times.lower.min(MOST_COUNTED);
    let mut attributes = Vec::new();
    if least != 1 {
        attributes.push(("minOccurs", least.to_string()));
    }
    match times.upper.filter(|&most| most <= MOST_COUNTED) {
        Some(1) => {}
        Some(most) => attributes.push(("maxOccurs", most.to_string())),
        None => attributes.push(("maxOccurs", "unbounded".into())),
    }
    attributes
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
        let lower = if is_optional { 0 } else { occurrence.times.lower };
        let mut attributes = occurs(Multiplicity { lower, ..occurrence.times });
        if occurrence.is_nillable {
            attributes.push(("nillable", true.to_string()));
        }
        Self { name: &occurrence.name, attributes }
    }
}
