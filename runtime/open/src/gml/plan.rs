//! What the writer and the reader look up for each value, worked out once.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_model::{
    ClassifierId, Element, IsoNature, Kind, Model, Primitive, PropertyId, Role,
    gml::{Content, Encoding, GmlMapping, PropertyElement},
};

/// The elements of each classifier of a model.
pub struct Plan<'a> {
    /// The model.
    pub model: &'a Model,
    /// Its lossless encoding.
    pub mapping: &'a GmlMapping<'a>,
    classes: FxHashMap<ClassifierId, Class<'a>>,
    texts: FxHashMap<ClassifierId, Text>,
}

/// A classifier whose values have an element of their own.
#[non_exhaustive]
pub struct Class<'a> {
    /// The name of the element, with its prefix.
    pub name: String,
    /// The keyword of ISO 10303-21.
    pub keyword: String,
    /// Its property elements, inherited ones first.
    pub fields: Vec<Field<'a>>,
    /// How many values an instance has.
    pub length: usize,
}

/// A property element of a class.
#[non_exhaustive]
pub struct Field<'a> {
    /// What the mapping says of it.
    pub element: &'a PropertyElement,
    /// The names of its levels, with their prefix.
    pub names: Vec<String>,
    /// The property and its place among the values of an instance; none for a geometry or a derived value.
    pub property: Option<(PropertyId, usize)>,
    /// Whether the class redeclares it as derived.
    pub is_derived: bool,
    /// For a member of a union, the entities and types that it can hold.
    pub holds: FxHashSet<ClassifierId>,
}

/// How the values of a type are written as text.
#[derive(Clone)]
#[non_exhaustive]
pub struct Text {
    /// The simple type of EXPRESS.
    pub primitive: Primitive,
    /// The type of XML Schema that it builds on.
    pub base: String,
    /// Whether it has a `uom`.
    pub is_measure: bool,
    /// The values of an enumeration.
    pub literals: Option<Vec<Literal>>,
}

/// A value of an enumeration.
#[derive(Clone)]
#[non_exhaustive]
pub struct Literal {
    /// How ISO 10303-21 spells it.
    pub keyword: String,
    /// How GML spells it.
    pub name: String,
}

/// What the innermost element of a property holds.
#[non_exhaustive]
pub enum Leaf<'p, 'a> {
    /// A feature, or a link to one.
    Reference,
    /// One simple value.
    Text(Cow<'p, Text>),
    /// Values of this type, with spaces between them.
    List(&'a Element),
    /// The element of an aggregate type.
    Collection(&'p Class<'a>),
    /// The element of a select.
    Union(&'p Class<'a>),
    /// Anything, and so nothing that can be read back.
    Open,
}

impl Field<'_> {
    /// Whether one element holds all members of its aggregate: as words, or as objects.
    pub fn is_joined(&self, model: &Model) -> bool {
        matches!(&self.element.levels[..], [only] if !only.is_member)
            && self.property.is_some_and(|(id, _)| !model[id].value.aggregates.is_empty())
    }

    /// Whether having no element means an empty aggregate, and not an absent value.
    pub fn is_empty_if_absent(&self, model: &Model) -> bool {
        (self.element.levels[0].is_member || self.is_joined(model))
            && self.property.is_some_and(|(id, _)| !model[id].is_optional)
    }
}

impl Text {
    fn simple(primitive: Primitive, base: &str) -> Self {
        Self { primitive, base: base.into(), is_measure: false, literals: None }
    }
}

/// The mapping that a plan is made of.
pub fn mapping(model: &Model) -> GmlMapping<'_> {
    GmlMapping::new(model, Encoding::Lossless)
}

impl<'a> Plan<'a> {
    /// Works it out, from the [`mapping`] of `model`.
    pub fn new(model: &'a Model, mapping: &'a GmlMapping<'a>) -> Self {
        let mut plan = Self { model, mapping, classes: FxHashMap::default(), texts: FxHashMap::default() };
        for id in model.classifiers() {
            if !mapping.is_text(id) {
                plan.classes.insert(id, class(model, mapping, id));
            } else if let Some(text) = text(model, mapping, id) {
                plan.texts.insert(id, text);
            }
        }
        plan
    }

    /// The feature types.
    pub fn entities(&self) -> impl Iterator<Item = (ClassifierId, &Class<'a>)> {
        self.model.classifiers().filter(|&id| self.model[id].is_entity()).map(|id| (id, &self.classes[&id]))
    }

    /// What an element holds whose values are of this type.
    pub fn leaf(&self, element: &Element) -> Leaf<'_, 'a> {
        match element {
            Element::Classifier(id) => self.leaf_of_classifier(*id),
            Element::Simple(simple) => Leaf::Text(Cow::Owned(Text::simple(simple.primitive, ""))),
            Element::Iso(id) => match &self.model[*id].nature {
                IsoNature::Simple { xsd, express } => Leaf::Text(Cow::Owned(Text::simple(*express, xsd))),
                IsoNature::Measure { .. } => {
                    Leaf::Text(Cow::Owned(Text { is_measure: true, ..Text::simple(Primitive::Real, "") }))
                }
                _ => Leaf::Open,
            },
            Element::Any { is_entity: true, .. } => Leaf::Reference,
            Element::Any { .. } => Leaf::Open,
        }
    }

    fn leaf_of_classifier(&self, id: ClassifierId) -> Leaf<'_, 'a> {
        if self.model[id].is_entity() {
            return Leaf::Reference;
        }
        if let Some(text) = self.texts.get(&id) {
            return Leaf::Text(Cow::Borrowed(text));
        }
        match (self.classes.get(&id), &self.model[self.model.underlying(id)].kind) {
            (Some(class), Kind::Union(_)) => Leaf::Union(class),
            (Some(class), _) => Leaf::Collection(class),
            (None, Kind::Collection(item)) => Leaf::List(&self.model[*item].value.element),
            (None, _) => Leaf::Open,
        }
    }

    /// The namespace and the local name of the element of a class.
    pub fn element_name<'c>(&self, class: &'c Class) -> (&'a str, &'c str) {
        let (prefix, local) = class.name.split_once(':').unwrap_or(("", &class.name));
        let schema = self.mapping.schemas().iter().find(|schema| schema.prefix == prefix);
        (schema.map_or("", |schema| &schema.namespace), local)
    }

    /// The class of an entity.
    pub(crate) fn class(&self, entity: ClassifierId) -> Option<&Class<'a>> {
        self.classes.get(&entity)
    }

    /// The type of the innermost values of a field.
    pub fn element_of(&self, field: &Field) -> Option<&'a Element> {
        field.property.map(|(id, _)| &self.model[id].value.element)
    }
}

fn class<'a>(model: &'a Model, mapping: &'a GmlMapping<'a>, id: ClassifierId) -> Class<'a> {
    let stored: Vec<_> = model.stored_properties(id).collect();
    let is_entity = model[id].is_entity();
    let is_union = matches!(model[model.underlying(id)].kind, Kind::Union(_));
    let bases: Vec<_> =
        std::iter::successors(Some(model.underlying(id)), |&class| mapping.base(class)).collect();
    let mut fields = Vec::new();
    for declarer in bases.into_iter().rev() {
        let prefix = &mapping.names(if is_entity { declarer } else { id }).prefix;
        for element in mapping.added_elements(declarer) {
            let names = element.levels.iter().map(|level| format!("{prefix}:{}", level.name)).collect();
            let mut field =
                Field { element, names, property: None, is_derived: false, holds: FxHashSet::default() };
            if let Content::Property(property) = element.content {
                // The members of a type are not stored, and each is the whole value.
                let position = stored.iter().position(|&other| other == model.original(property));
                field.property = if is_entity {
                    position.map(|position| (property, position))
                } else {
                    Some((property, 0))
                };
                field.is_derived = is_entity
                    && element.is_optional
                    && matches!(model[model.redeclared_in(id, property)].role, Role::Derived(_));
                if is_union {
                    field.holds = types_held(model, property);
                }
            }
            fields.push(field);
        }
    }
    Class {
        name: format!("{}:{}", mapping.names(id).prefix, mapping.names(id).element),
        keyword: model[id].express_name.to_ascii_uppercase(),
        fields,
        length: stored.len(),
    }
}

/// The entities, with their subtypes, and the types that a member of a union can hold.
fn types_held(model: &Model, member: PropertyId) -> FxHashSet<ClassifierId> {
    let mut types = FxHashSet::default();
    let Some(member_type) = model[member].value.classifier() else { return types };
    for alternative in model.alternatives(member_type) {
        if model[alternative].is_entity() {
            types.extend(model.family(alternative));
        } else {
            types.insert(alternative);
        }
    }
    types
}

/// None for a list, which restricts no type.
fn text(model: &Model, mapping: &GmlMapping, id: ClassifierId) -> Option<Text> {
    let restriction = mapping.restriction(id)?;
    let underlying = model.underlying(id);
    let (primitive, literals) = match &model[underlying].kind {
        Kind::Simple(simple) => (simple.primitive, None),
        _ => {
            let literals = model.literals(underlying).into_iter().map(|literal| Literal {
                keyword: literal.express_name.to_ascii_uppercase(),
                name: literal.name.clone(),
            });
            (Primitive::String, Some(literals.collect()))
        }
    };
    Some(Text { primitive, base: restriction.base, is_measure: restriction.is_measure, literals })
}
