//! The components of one XSD file. The template is given them under these names.
//!
//! A name that refers to a component has the prefix of its namespace, or none if it is one of XML Schema.

use serde::Serialize;

use crate::{
    Multiplicity,
    gml::{Occurrence, PropertyElement, Restriction},
    xsd::Component,
};

/// Xerces refuses a schema whose `minOccurs` or `maxOccurs` is higher.
pub(super) const MOST_COUNTED: u64 = 5000;

/// The names and the values of attributes, or of facets.
type Attributes = Vec<(&'static str, String)>;

/// One XSD file.
#[derive(Serialize)]
pub struct Schema<'a> {
    /// The version of GML that it builds on.
    pub gml: GmlView,
    /// The usual place of GML's schema, unless the parameters give another.
    pub gml_location: &'a str,
    /// The prefix of its own namespace.
    pub prefix: &'a str,
    /// That namespace.
    pub target_namespace: &'a str,
    /// The notes of its package.
    pub documentation: Option<&'a str>,
    /// The version of its application schema.
    pub version: Option<&'a str>,
    /// What it tells applications.
    pub appinfo: Vec<AppInfo>,
    /// Its `elementFormDefault` and the like.
    pub defaults: Vec<(String, String)>,
    /// The other namespaces that it uses, besides GML's.
    pub imports: Vec<Import<'a>>,
    /// The other files of its namespace.
    pub includes: Vec<&'a str>,
    /// What it defines, in order.
    pub definitions: Vec<Definition<'a>>,
}

/// The version of GML that a schema builds on.
#[derive(Serialize)]
pub struct GmlView {
    /// Its namespace.
    pub namespace: &'static str,
}

/// What a classifier adds to the top of a file.
#[derive(Serialize)]
#[serde(untagged)]
pub enum Definition<'a> {
    /// A type whose values are one text.
    Simple {
        /// The name of the type.
        name: &'a str,
        /// The notes of its classifier.
        documentation: Option<&'a str>,
        /// What it tells applications.
        appinfo: Vec<AppInfo>,
        /// Its values.
        content: SimpleType,
    },
    /// A type whose values are words with spaces between them.
    List {
        /// The name of the type.
        name: &'a str,
        /// The notes of its classifier.
        documentation: Option<&'a str>,
        /// What it tells applications.
        appinfo: Vec<AppInfo>,
        /// The type of each word.
        item_type: String,
        /// The limits on their number.
        facets: Attributes,
    },
    /// A type whose values are listed codes, or others that start with `other: `.
    CodeList {
        /// The name of the type.
        name: &'a str,
        /// The notes of its classifier.
        documentation: Option<&'a str>,
        /// What it tells applications.
        appinfo: Vec<AppInfo>,
        /// The names of the types of the listed codes and of the others.
        parts: &'a [String; 2],
        /// The listed codes.
        codes: SimpleType,
    },
    /// An element with its types.
    Class(Box<Class<'a>>),
    /// A type for properties, apart from any element.
    PropertyType {
        /// The name of the type.
        name: String,
        /// Its content.
        holds: PropertyType,
    },
    /// A group of elements.
    Group {
        /// The name of the group.
        group: String,
        /// The notes of its classifier.
        documentation: Option<&'a str>,
        /// It is `sequence` or `choice`.
        compositor: &'static str,
        /// Its elements.
        children: Vec<Child<'a>>,
    },
    /// A global element that needs no type of its own.
    Leaf {
        /// Its declaration.
        leaf: Leaf,
    },
    /// Global elements that extend a class of another schema.
    Hooks {
        /// The element that they can stand for.
        hook: String,
        /// Their declarations.
        children: Vec<Child<'a>>,
    },
    /// Definitions as an XSD had them.
    AsRead {
        /// Each is global.
        components: Vec<Component>,
    },
}

/// A namespace that a file uses.
#[derive(Clone, Serialize)]
pub struct Import<'a> {
    /// Its prefix there.
    pub prefix: &'a str,
    /// Its URI.
    pub namespace: &'a str,
    /// Where its schema is.
    pub location: Option<&'a str>,
}

/// An element within `appinfo`.
#[derive(Serialize)]
pub struct AppInfo {
    /// Its name.
    pub name: String,
    /// Its attributes, with the declaration of its namespace.
    pub attributes: Attributes,
    /// Its content.
    pub text: String,
}

/// A declaration or reference without content.
#[derive(Serialize)]
pub struct Leaf {
    /// It is `element`, `group`, `attribute` or `attributeGroup`.
    pub tag: &'static str,
    /// Its attributes, such as `ref` and `use`.
    pub attributes: Attributes,
}

impl Leaf {
    pub(super) fn reference(tag: &'static str, name: String) -> Self {
        Self { tag, attributes: vec![("ref", name)] }
    }

    pub(super) fn attribute(name: &str, type_name: &str) -> Self {
        Self { tag: "attribute", attributes: vec![("name", name.into()), ("type", type_name.into())] }
    }
}

/// A named type with other attributes.
#[derive(Serialize)]
pub struct Derivation {
    /// It is `simpleContent` or `complexContent`.
    pub content: &'static str,
    /// It is `extension` or `restriction`.
    pub method: &'static str,
    /// The named type.
    pub base: String,
    /// The attributes that are added or narrowed.
    pub attributes: Vec<Leaf>,
}

/// An XML list.
#[derive(Serialize)]
pub struct List {
    /// The type of each word.
    pub item_type: String,
    /// The limits on their number.
    pub facets: Attributes,
}

/// The content of a property whose values have elements of their own.
#[derive(Serialize)]
pub struct PropertyType {
    /// The elements that it may hold.
    pub heads: Vec<String>,
    /// The type of GML that it extends.
    pub base: Option<&'static str>,
    /// It is `sequence` or `choice`.
    pub compositor: &'static str,
    /// How often the compositor stands.
    pub occurs: Attributes,
    /// How often each element stands in it.
    pub head_occurs: Attributes,
    /// Its attributes, and groups of them.
    pub attributes: Vec<Leaf>,
}

impl PropertyType {
    /// Makes one that holds just one of these.
    pub(super) fn of(heads: Vec<String>) -> Self {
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

/// A type whose values are one text.
#[derive(Serialize)]
pub struct SimpleType {
    /// The type that it restricts.
    pub base: String,
    /// Whether that has a `uom`.
    pub is_measure: bool,
    /// What it is restricted by.
    pub facets: Attributes,
}

impl From<Restriction> for SimpleType {
    fn from(Restriction { base, is_measure, facets }: Restriction) -> Self {
        Self { base, is_measure, facets }
    }
}

/// The element of a class, with its types.
#[derive(Serialize)]
pub struct Class<'a> {
    /// The name of the element.
    pub element: &'a str,
    /// The name of its type.
    pub content_type: &'a str,
    /// The name of the type of the properties that hold it, if it has one.
    pub property_type: Option<&'a str>,
    /// The notes of the class.
    pub documentation: Option<&'a str>,
    /// Whether only its subtypes have instances.
    pub is_abstract: bool,
    /// What it tells applications.
    pub appinfo: Vec<AppInfo>,
    /// The element that it can stand for.
    pub substitution_group: Option<String>,
    /// The type that it extends by a sequence.
    pub base: Option<String>,
    /// It is `sequence` or `choice`, and counts where there is no base.
    pub compositor: &'static str,
    /// The elements that it adds.
    pub children: Vec<Child<'a>>,
    /// The attributes that it adds.
    pub attributes: Vec<Child<'a>>,
    /// The content of its property type.
    pub property: PropertyType,
}

/// The element or the attribute for a property. It has a named type, or one of the four kinds of its own.
#[derive(Default, Serialize)]
pub struct Child<'a> {
    /// The element, and those nested in it. The type is that of the last.
    pub levels: Vec<Level<'a>>,
    /// The notes of the property.
    pub documentation: Option<&'a str>,
    /// Its named type.
    pub type_name: Option<String>,
    /// Its own type, if that is of one text.
    pub simple_type: Option<SimpleType>,
    /// Its own type, if that holds elements or links.
    pub property_type: Option<PropertyType>,
    /// Its own type, if that is a named one with other attributes.
    pub derivation: Option<Derivation>,
    /// Its own type, if that is a list.
    pub list: Option<List>,
    /// A reference that stands in the place of all of the above.
    pub leaf: Option<Leaf>,
    /// Whether it is an attribute.
    pub is_attribute: bool,
    /// What it tells applications.
    pub appinfo: Vec<AppInfo>,
    /// Whether it stands in a sequence of its own that may be left out: never, or at least `minOccurs` times.
    pub is_all_or_none: bool,
}

/// One of the nested elements for a property.
#[derive(Serialize)]
pub struct Level<'a> {
    /// Its name.
    pub name: &'a str,
    /// It has `minOccurs`, `maxOccurs`, `nillable`, `use` and `default`, where they are not the default.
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
    /// A global element has no multiplicity of its own.
    pub(super) fn drop_multiplicity(&mut self) {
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
