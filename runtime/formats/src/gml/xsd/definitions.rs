//! What schemas define, while they still refer to one another by name.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_base::xml::{Name, XS};
use tenon_model::Multiplicity;

use super::{Preset, simple::Facets};
use crate::gml::names::GML_3_1;

/// The global definitions of all files.
#[derive(Default)]
pub(super) struct Definitions {
    pub elements: Vec<ElementDefinition>,
    pub types: IndexMap<Name, TypeDefinition>,
    pub attributes: FxHashMap<Name, AttributeDefinition>,
    pub groups: FxHashMap<Name, Vec<Part>>,
    pub attribute_groups: FxHashMap<Name, Vec<Part>>,
}

pub(super) struct ElementDefinition {
    pub name: Name,
    pub of_type: TypeSource,
    /// The element that it can stand for.
    pub head: Option<Name>,
    pub is_abstract: bool,
    pub is_nillable: bool,
    pub preset: Option<Preset>,
}

pub(super) struct AttributeDefinition {
    pub name: Name,
    /// A reference to a global attribute has none.
    pub of_type: Option<TypeSource>,
    pub is_required: bool,
    pub preset: Option<Preset>,
}

pub(super) enum TypeSource {
    Named(Name),
    Anonymous(Box<TypeDefinition>),
}

#[derive(Default)]
pub(super) struct TypeDefinition {
    pub origin: Origin,
    pub parts: Vec<Part>,
    pub is_abstract: bool,
}

/// What a type is made of, besides its own parts.
#[derive(Default)]
pub(super) enum Origin {
    #[default]
    Nothing,
    Extension(TypeSource),
    Restriction(TypeSource, Facets),
    List(TypeSource),
    Union(Vec<TypeSource>),
}

/// A part of a complex type or of a group.
pub(super) enum Part {
    Particle(Shape, Multiplicity),
    Attribute(AttributeDefinition),
    AttributeGroup(Name),
}

/// What a particle matches.
pub(super) enum Shape {
    Local(ElementDefinition),
    Global(Name),
    Group(Name),
    Sequence(Vec<Part>),
    Choice(Vec<Part>),
}

impl From<Origin> for TypeDefinition {
    fn from(origin: Origin) -> Self {
        Self { origin, ..Self::default() }
    }
}

impl From<TypeDefinition> for TypeSource {
    fn from(definition: TypeDefinition) -> Self {
        Self::Anonymous(Box::new(definition))
    }
}

impl Part {
    /// Makes the `sequence` or the `choice` that `compositor` names.
    pub fn compositor(compositor: &str, stated: &Stated, parts: Vec<Self>) -> Self {
        let shape = if compositor == "choice" { Shape::Choice(parts) } else { Shape::Sequence(parts) };
        Self::Particle(shape, stated.times())
    }
}

/// The properties of a component, under the names of their attributes in XML Schema.
#[derive(Default)]
pub(super) struct Stated<'a>(pub Vec<(&'a str, &'a str)>);

impl<'a> Stated<'a> {
    pub fn get(&self, wanted: &str) -> Option<&'a str> {
        self.0.iter().find(|(name, _)| *name == wanted).map(|&(_, value)| value)
    }

    pub fn is_set(&self, name: &str) -> bool {
        self.get(name) == Some("true")
    }

    fn preset(&self) -> Option<Preset> {
        let fixed = self.get("fixed").map(|value| Preset::Fixed(value.into()));
        fixed.or_else(|| self.get("default").and(Some(Preset::Default)))
    }

    fn times(&self) -> Multiplicity {
        // `unbounded` is the only bound that is no number.
        let bound = |name| self.get(name).unwrap_or("1").parse().ok();
        Multiplicity { lower: bound("minOccurs").unwrap_or(1), upper: bound("maxOccurs") }
    }
}

/// The namespaces of one file.
pub(super) struct Scope<'a> {
    pub target: &'a str,
    /// Each prefix with its namespace. A name without one is of XML Schema.
    pub prefixes: Vec<(&'a str, &'a str)>,
}

impl Scope<'_> {
    /// Gives the name that a definition in this file has.
    pub fn own(&self, local: &str) -> Name {
        Name::new(self.target, local)
    }

    pub fn resolve(&self, written: &str) -> Name {
        let Some((prefix, local)) = written.split_once(':') else { return Name::new(XS, written) };
        let namespace =
            self.prefixes.iter().find(|(known, _)| *known == prefix).map_or("", |&(_, namespace)| namespace);
        match local.strip_prefix('_') {
            // `_Feature` of GML 3.1 is `AbstractFeature` in the outline.
            Some(stem) if namespace == GML_3_1 => Name::new(namespace, &format!("Abstract{stem}")),
            _ => Name::new(namespace, local),
        }
    }

    pub fn named_type(&self, written: &str) -> TypeSource {
        TypeSource::Named(self.resolve(written))
    }

    /// Gives the type that a declaration names, or else its own, or else `anyType`.
    fn type_of(&self, stated: &Stated, own_type: Option<TypeDefinition>) -> TypeSource {
        match (stated.get("type"), own_type) {
            (None, Some(own_type)) => own_type.into(),
            (written, _) => self.named_type(written.unwrap_or("anyType")),
        }
    }

    pub fn element(&self, stated: &Stated, own_type: Option<TypeDefinition>) -> ElementDefinition {
        ElementDefinition {
            name: self.own(stated.get("name").unwrap_or_default()),
            of_type: self.type_of(stated, own_type),
            head: stated.get("substitutionGroup").map(|head| self.resolve(head)),
            is_abstract: stated.is_set("abstract"),
            is_nillable: stated.is_set("nillable"),
            preset: stated.preset(),
        }
    }

    pub fn attribute(&self, stated: &Stated, own_type: Option<TypeDefinition>) -> AttributeDefinition {
        let (name, of_type) = match stated.get("ref") {
            Some(global) => (self.resolve(global), None),
            None => {
                (Name::new("", stated.get("name").unwrap_or_default()), Some(self.type_of(stated, own_type)))
            }
        };
        AttributeDefinition {
            name,
            of_type,
            is_required: stated.get("use") == Some("required"),
            preset: stated.preset(),
        }
    }

    /// Makes the `element`, `attribute`, `group` or `attributeGroup` that `tag` names.
    pub fn part(&self, tag: &str, stated: &Stated, own_type: Option<TypeDefinition>) -> Part {
        let shape = match (tag, stated.get("ref").map(|global| self.resolve(global))) {
            ("attribute", _) => return Part::Attribute(self.attribute(stated, own_type)),
            ("attributeGroup", Some(group)) => return Part::AttributeGroup(group),
            ("group", Some(group)) => Shape::Group(group),
            (_, Some(element)) => Shape::Global(element),
            (_, None) => Shape::Local(self.element(stated, own_type)),
        };
        Part::Particle(shape, stated.times())
    }
}
