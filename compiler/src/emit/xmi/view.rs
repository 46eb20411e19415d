//! What the XMI templates are given.

use std::{borrow::Cow, fmt::Display};

use serde::Serialize;

use super::definition::{self, Definition};
use crate::read::uml::profile::{Stereotype, tag};

#[derive(Serialize)]
pub(super) struct Document<'a> {
    pub notice: String,
    pub profile_namespace: String,
    pub root: Package<'a>,
    pub standards: Vec<Standard<'a>>,
    pub stereotypes: Vec<Definition>,
    pub aggregation: &'static [(&'static str, &'static str, &'static str)],
    pub applications: Vec<Application>,
}

#[derive(Serialize)]
pub(super) struct Package<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub documentation: Option<&'a str>,
    pub classifiers: Vec<Classifier<'a>>,
    pub associations: Vec<Association<'a>>,
    pub interfaces: Vec<Interface<'a>>,
    pub constraints: Vec<Constraint<'a>>,
    pub dependencies: Vec<Dependency<'a>>,
    pub packages: Vec<Package<'a>>,
}

#[derive(Serialize)]
pub(super) struct Standard<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub types: Vec<OutsideType<'a>>,
}

#[derive(Serialize)]
pub(super) struct OutsideType<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub metaclass: &'static str,
}

#[derive(Serialize)]
pub(super) struct Classifier<'a> {
    pub metaclass: &'static str,
    pub id: &'a str,
    pub name: &'a str,
    pub documentation: Option<&'a str>,
    pub is_abstract: bool,
    pub generals: Vec<&'a str>,
    pub properties: Vec<Property<'a>>,
    pub literals: Vec<Literal<'a>>,
    pub constraints: Vec<Constraint<'a>>,
}

#[derive(Serialize)]
pub(super) struct Literal<'a> {
    pub id: String,
    pub name: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub documentation: Option<&'a str>,
}

/// An attribute, an association end or a parameter.
#[derive(Serialize)]
pub(super) struct Property<'a> {
    pub id: String,
    pub documentation: Option<&'a str>,
    /// The XML attributes after the id, without those that have UML's default.
    pub attributes: Vec<(&'static str, String)>,
    pub lower: u64,
    pub upper: String,
    /// The metaclass and the value of its initial value.
    pub default: Option<(&'static str, &'a str)>,
}

#[derive(Serialize)]
pub(super) struct Association<'a> {
    pub id: String,
    pub role: &'a str,
    pub opposite: String,
    /// The type of the opposite end, where no inverse is that end.
    pub source: Option<&'a str>,
    /// The upper bound of that end. A part has one whole at most.
    pub source_upper: &'static str,
}

#[derive(Serialize)]
pub(super) struct Constraint<'a> {
    pub id: String,
    pub name: String,
    pub constrained: String,
    pub language: &'a str,
    pub body: Option<&'a str>,
    /// An expression, as the tags of its nodes in order.
    pub tree: Vec<Node<'a>>,
}

impl<'a> Constraint<'a> {
    pub fn new(id: String, name: String, language: &'a str) -> Self {
        Self { id, name, constrained: String::new(), language, body: None, tree: Vec::new() }
    }
}

#[derive(Serialize)]
pub(super) struct Node<'a> {
    pub depth: usize,
    /// None for an end tag.
    pub symbol: Option<&'a str>,
    pub is_leaf: bool,
}

#[derive(Serialize)]
pub(super) struct Interface<'a> {
    pub id: String,
    pub name: String,
    pub operations: Vec<Operation<'a>>,
}

#[derive(Serialize)]
pub(super) struct Operation<'a> {
    pub id: &'a str,
    pub name: &'a str,
    pub documentation: Option<&'a str>,
    pub parameters: Vec<Property<'a>>,
    pub language: &'static str,
    pub code: &'a str,
}

#[derive(Serialize)]
pub(super) struct Dependency<'a> {
    pub metaclass: &'static str,
    pub id: String,
    pub client: &'a str,
    pub suppliers: String,
}

pub(super) type Tags = Vec<(Cow<'static, str>, String)>;

/// A stereotype on one element, with its tagged values.
#[derive(Serialize)]
pub(super) struct Application {
    pub stereotype: &'static str,
    base: &'static str,
    #[serde(skip)]
    defined: &'static [(&'static str, &'static str, &'static str)],
    element: String,
    tags: Tags,
    /// Values that are written as elements.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    listed: Tags,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub nested: Vec<Tags>,
}

impl Application {
    pub fn new(stereotype: &Stereotype, element: &str) -> Self {
        let Stereotype { name, base, tags } = *stereotype;
        Self {
            stereotype: name,
            base,
            defined: tags,
            element: element.into(),
            tags: Vec::new(),
            listed: Vec::new(),
            nested: Vec::new(),
        }
    }

    pub fn has_tags(&self) -> bool {
        !(self.tags.is_empty() && self.listed.is_empty() && self.nested.is_empty())
    }

    pub fn into_tags(self) -> Tags {
        self.tags
    }

    pub fn tag(&mut self, name: &'static str, value: impl Display) {
        self.tags.push((name.into(), value.to_string()));
    }

    pub fn listed_tag(&mut self, name: &'static str, value: impl Display) {
        self.listed.push((name.into(), value.to_string()));
    }

    pub fn optional_tag(&mut self, name: &'static str, value: Option<impl Display>) {
        if let Some(value) = value {
            self.tag(name, value);
        }
    }

    pub fn flag(&mut self, name: &'static str, is_set: bool) {
        if is_set {
            self.tag(name, true);
        }
    }

    /// Adds each tag but the `stated` ones under its own name where it can, and else as `name=value`.
    pub fn other_tags(&mut self, tags: &tenon_model::Tags, stated: &[&str]) {
        for (name, value) in tags.iter().filter(|(name, _)| !stated.contains(name)) {
            // An attribute has one value.
            let is_first = tags.get(name) == Some(value);
            match self.defined.iter().find(|(defined, ..)| is_first && *defined == name) {
                Some((defined, ..)) => self.tag(defined, value),
                None if is_first && definition::can_be_attribute(name) => {
                    self.tags.push((name.to_owned().into(), value.into()))
                }
                None => self.listed_tag(tag::TAGGED_VALUE, format_args!("{name}={value}")),
            }
        }
    }

    /// Gives the names of its tags that not every model has.
    pub fn added_tags(&self) -> impl Iterator<Item = &str> {
        let names = self.tags.iter().map(|(name, _)| &**name);
        names.filter(|name| self.defined.iter().all(|(defined, ..)| defined != name))
    }

    /// Tags the EXPRESS name, unless it is the one that a reader would derive.
    pub fn spelling(&mut self, express_name: &str, derived: &str) {
        if express_name != derived {
            self.tag(tag::EXPRESS_NAME, express_name);
        }
    }
}
