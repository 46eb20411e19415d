//! XML Schema as a tree, in which a model keeps what it has read of one.
//!
//! A name that refers to a definition has the prefix that its namespace has in the whole model, or none if it is one of
//! XML Schema itself.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use tenon_base::xml::{XLINK, XML};

use crate::Multiplicity;

/// One element of an XSD file, with all that is in it.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default)]
pub struct Component {
    /// The name of the element, such as `complexType`.
    pub tag: String,
    /// Its attributes, in order.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub attributes: Vec<(String, String)>,
    /// Its text, which only an annotation has.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub text: String,
    /// The elements within it.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub children: Vec<Component>,
    /// What it is in the model, which then has its notes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub subject: Option<Subject>,
}

/// What a [`Component`] of a classifier declares.
#[derive(Clone, Debug, PartialEq, Eq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Subject {
    /// It declares the classifier itself.
    Classifier,
    /// It declares the property of this name.
    Property(String),
    /// It declares the literal of this name.
    Literal(String),
}

/// The sets of names in a namespace. An element and a type may have the same name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Symbol {
    /// It is a simple or a complex type.
    Type,
    /// It is a global element.
    Element,
    /// It is a global attribute.
    Attribute,
    /// It is a group of elements.
    Group,
    /// It is a group of attributes.
    AttributeGroup,
}

impl Symbol {
    /// Gives the set of the names that components with this tag define.
    pub fn of(tag: &str) -> Option<Self> {
        Some(match tag {
            "simpleType" | "complexType" => Self::Type,
            "element" => Self::Element,
            "attribute" => Self::Attribute,
            "group" => Self::Group,
            "attributeGroup" => Self::AttributeGroup,
            _ => return None,
        })
    }

    /// Gives the set that an attribute of a component refers into, if it has names as its value.
    pub fn referred_to_by(tag: &str, attribute: &str) -> Option<Self> {
        match attribute {
            "type" | "base" | "itemType" | "memberTypes" => Some(Self::Type),
            "substitutionGroup" => Some(Self::Element),
            "ref" => Self::of(tag),
            _ => None,
        }
    }

    /// What it is called in a message.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Type => "type",
            Self::Element => "element",
            Self::Attribute => "attribute",
            Self::Group => "group",
            Self::AttributeGroup => "attribute group",
        }
    }
}

/// The XSD files that a model imports, as far as they are at hand. They are checked against, and never written.
#[derive(Clone, Debug, Default)]
pub struct ImportedSchemas {
    /// The namespace of each prefix in them.
    pub namespaces: BTreeMap<String, String>,
    /// The `schema` element of each file, with its `targetNamespace` and its definitions.
    pub files: Vec<Component>,
    /// The namespaces that they import, and whose files were not found.
    pub missing: Vec<String>,
}

/// The namespace of GML 3.2.
pub const GML_3_2: &str = "http://www.opengis.net/gml/3.2";
/// The namespace of GML up to 3.1, with which those of all later versions start.
pub const GML_3_1: &str = "http://www.opengis.net/gml";
/// Where the schema of GML 3.2 is published.
pub const GML_3_2_LOCATION: &str = "http://schemas.opengis.net/gml/3.2.1/gml.xsd";
/// Where the schema of GML 3.1 is published.
pub const GML_3_1_LOCATION: &str = "http://schemas.opengis.net/gml/3.1.1/base/gml.xsd";
/// With a prefix such as `gmd` after it, this is a namespace of ISO 19139.
pub const ISO_19139_STEM: &str = "http://www.isotc211.org/2005/";

/// Whether a namespace is GML's, or one that GML builds on. A model knows the types of those by name, and has no classes for them.
pub fn is_standard(namespace: &str) -> bool {
    let is_gml = namespace.strip_prefix(GML_3_1).is_some_and(|rest| rest.is_empty() || rest.starts_with('/'));
    is_gml
        || [XLINK, XML].contains(&namespace)
        || namespace.starts_with(ISO_19139_STEM)
        || namespace.starts_with("http://www.w3.org/2001/SMIL20")
}

impl Component {
    /// Makes one with no attributes and no children.
    pub fn new(tag: &str) -> Self {
        Self { tag: tag.into(), ..Self::default() }
    }

    /// Adds an attribute.
    #[must_use]
    pub fn with(mut self, attribute: &str, value: impl Into<String>) -> Self {
        self.attributes.push((attribute.into(), value.into()));
        self
    }

    /// Adds children after those that it has.
    #[must_use]
    pub fn holding(mut self, children: impl IntoIterator<Item = Self>) -> Self {
        self.children.extend(children);
        self
    }

    /// Gives the value of an attribute.
    pub fn get(&self, attribute: &str) -> Option<&str> {
        self.attributes.iter().find(|(name, _)| name == attribute).map(|(_, value)| value.as_str())
    }

    /// Whether a boolean attribute is true.
    pub fn is_set(&self, attribute: &str) -> bool {
        matches!(self.get(attribute), Some("true" | "1"))
    }

    /// Its `name`, which is empty if it has none.
    pub fn name(&self) -> &str {
        self.get("name").unwrap_or_default()
    }

    /// Gives the first child with one of these tags.
    pub fn child(&self, tags: &[&str]) -> Option<&Self> {
        self.children.iter().find(|child| tags.contains(&child.tag.as_str()))
    }

    /// Gives the children but for the annotation.
    pub fn parts(&self) -> impl Iterator<Item = &Self> + Clone {
        self.children.iter().filter(|child| child.tag != "annotation")
    }

    /// Gives it and all parts within it, in the order of the file.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let component = pending.pop()?;
            pending.extend(component.children.iter().rev().filter(|child| child.tag != "annotation"));
            Some(component)
        })
    }

    /// Gives the type that a declaration or a derivation holds, and does not name.
    pub fn own_type(&self) -> Option<&Self> {
        self.child(&["simpleType", "complexType"])
    }

    /// Gives the `extension`, `restriction`, `list` or `union` of a type.
    pub fn derivation(&self) -> Option<&Self> {
        let content = self.child(&["simpleContent", "complexContent"]).unwrap_or(self);
        content.child(&["extension", "restriction", "list", "union"])
    }

    /// How often a particle stands.
    pub fn times(&self) -> Multiplicity {
        // `unbounded` is the only bound that is no number.
        let bound = |name| self.get(name).unwrap_or("1").parse().ok();
        Multiplicity { lower: bound("minOccurs").unwrap_or(1), upper: bound("maxOccurs") }
    }

    /// Gives the definitions that its own attributes name.
    pub fn references(&self) -> impl Iterator<Item = (Symbol, &str)> {
        self.attributes.iter().flat_map(|(attribute, value)| {
            let symbol = Symbol::referred_to_by(&self.tag, attribute);
            symbol.into_iter().flat_map(|symbol| value.split(' ').map(move |name| (symbol, name)))
        })
    }

    /// Gives the elements within its `appinfo`.
    pub fn appinfo(&self) -> impl Iterator<Item = &Self> {
        let annotations = self.child(&["annotation"]).into_iter().flat_map(|annotation| &annotation.children);
        annotations.filter(|entry| entry.tag == "appinfo").flat_map(|appinfo| &appinfo.children)
    }

    /// The text of its first `documentation`.
    pub fn notes(&self) -> Option<&str> {
        let documentation = self.child(&["annotation"])?.child(&["documentation"])?;
        Some(documentation.text.as_str()).filter(|text| !text.is_empty())
    }

    /// Sets the text of its first `documentation`. An annotation that is then empty goes.
    pub fn set_notes(&mut self, notes: Option<&str>) {
        if self.child(&["annotation"]).is_none() {
            self.children.insert(0, Self::new("annotation"));
        }
        for annotation in self.children.iter_mut().filter(|child| child.tag == "annotation").take(1) {
            let entries = &mut annotation.children;
            let position =
                entries.iter().position(|entry| entry.tag == "documentation").unwrap_or_else(|| {
                    entries.insert(0, Self::new("documentation"));
                    0
                });
            entries[position].text = notes.unwrap_or_default().into();
            // An empty one holds the place of the notes before those in other languages.
            let is_alone = entries.iter().filter(|entry| entry.tag == "documentation").count() == 1;
            if is_alone && entries[position] == Self::new("documentation") {
                entries.remove(position);
            }
        }
        self.children.retain(|child| child.tag != "annotation" || !child.children.is_empty());
    }

    /// Whether all names in it can stand in XML.
    pub(crate) fn is_well_formed(&self) -> bool {
        let is_name = |name: &str| {
            name.starts_with(|first: char| first.is_alphabetic() || first == '_')
                && name.chars().all(|letter| letter.is_alphanumeric() || "_-.:".contains(letter))
        };
        is_name(&self.tag)
            && self.attributes.iter().all(|(name, _)| is_name(name))
            && self.children.iter().all(Self::is_well_formed)
    }
}
