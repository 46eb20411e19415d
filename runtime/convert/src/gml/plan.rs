//! What the writer and the reader look up for each value, worked out once.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_compiler::{
    Model,
    gml::{Content, Encoding, Mapping, PropertyElement},
    model::{ClassifierId, Element, IsoNature, Kind, Primitive, PropertyId, Role},
};

pub(super) struct Plan<'a> {
    pub model: &'a Model,
    pub mapping: &'a Mapping<'a>,
    classes: FxHashMap<ClassifierId, Class<'a>>,
    texts: FxHashMap<ClassifierId, Text>,
}

/// A classifier whose values have an element of their own.
pub(super) struct Class<'a> {
    /// With its prefix.
    pub name: String,
    /// The keyword of ISO 10303-21.
    pub keyword: String,
    pub fields: Vec<Field<'a>>,
    /// How many values an instance has.
    pub length: usize,
}

pub(super) struct Field<'a> {
    pub element: &'a PropertyElement,
    /// The names of its levels, with their prefix.
    pub names: Vec<String>,
    /// The property and its place among the values of an instance; none for a geometry.
    pub property: Option<(PropertyId, usize)>,
    pub is_derived: bool,
    /// For a member of a union, the entities and types that it can hold.
    pub holds: FxHashSet<ClassifierId>,
}

/// How the values of a type are written as text.
#[derive(Clone)]
pub(super) struct Text {
    pub primitive: Primitive,
    /// The type of XML Schema that it builds on.
    pub base: String,
    pub is_measure: bool,
    /// The value in ISO 10303-21 and in GML of each literal.
    pub literals: Option<Vec<(String, String)>>,
}

/// What the innermost element of a property holds.
pub(super) enum Leaf<'p, 'a> {
    Reference,
    Text(std::borrow::Cow<'p, Text>),
    /// Values of this type, with spaces between them.
    List(&'a Element),
    Collection(&'p Class<'a>),
    Union(&'p Class<'a>),
    /// Anything, and so nothing that can be read back.
    Open,
}

impl Field<'_> {
    /// Whether having no element means an empty aggregate, and not an absent value.
    pub fn is_empty_if_absent(&self, model: &Model) -> bool {
        self.element.levels[0].is_member && self.property.is_some_and(|(id, _)| !model[id].is_optional)
    }
}

pub(super) fn mapping(model: &Model) -> Mapping<'_> {
    Mapping::new(model, Encoding::Lossless)
}

impl<'a> Plan<'a> {
    pub fn new(model: &'a Model, mapping: &'a Mapping<'a>) -> Self {
        let (texts, classes): (Vec<_>, Vec<_>) = model.classifiers().partition(|&id| mapping.is_text(id));
        Self {
            model,
            mapping,
            classes: classes.into_iter().map(|id| (id, class(model, mapping, id))).collect(),
            texts: texts.into_iter().filter_map(|id| Some((id, text(model, mapping, id)?))).collect(),
        }
    }

    pub fn entities(&self) -> impl Iterator<Item = (ClassifierId, &Class<'a>)> {
        self.model.classifiers().filter(|&id| self.model[id].is_entity()).map(|id| (id, &self.classes[&id]))
    }

    pub fn leaf(&self, element: &Element) -> Leaf<'_, 'a> {
        let text = |primitive, base: &str, is_measure| {
            Leaf::Text(std::borrow::Cow::Owned(Text {
                primitive,
                base: base.into(),
                is_measure,
                literals: None,
            }))
        };
        match element {
            Element::Classifier(id) if self.model[*id].is_entity() => Leaf::Reference,
            Element::Classifier(id) => {
                match (self.texts.get(id), self.classes.get(id), &self.model[self.model.underlying(*id)].kind)
                {
                    (Some(text), ..) => Leaf::Text(std::borrow::Cow::Borrowed(text)),
                    (_, Some(class), Kind::Union(_)) => Leaf::Union(class),
                    (_, Some(class), _) => Leaf::Collection(class),
                    (.., Kind::Collection(item)) => Leaf::List(&self.model[*item].value.element),
                    _ => Leaf::Open,
                }
            }
            Element::Simple(simple) => text(simple.primitive, "", false),
            Element::Iso(id) => match &self.model[*id].nature {
                IsoNature::Simple { xsd, express } => text(*express, xsd, false),
                IsoNature::Measure { .. } => text(Primitive::Real, "", true),
                _ => Leaf::Open,
            },
            Element::Any { is_entity: true, .. } => Leaf::Reference,
            Element::Any { .. } => Leaf::Open,
        }
    }

    /// The type of the innermost values of a field.
    pub fn element_of(&self, field: &Field) -> Option<&'a Element> {
        field.property.map(|(id, _)| &self.model[id].value.element)
    }
}

fn class<'a>(model: &'a Model, mapping: &'a Mapping<'a>, id: ClassifierId) -> Class<'a> {
    let stored: Vec<_> = model.stored_properties(id).collect();
    let is_union = matches!(model[model.underlying(id)].kind, Kind::Union(_));
    let field = |declarer: ClassifierId, element: &'a PropertyElement| {
        let prefix = &mapping.names(if model[id].is_entity() { declarer } else { id }).prefix;
        let property = match element.content {
            Content::Property(property) => Some(property),
            Content::Geometry(_) => None,
        };
        let member = property.filter(|_| is_union).and_then(|own| model[own].value.classifier());
        let with_subtypes =
            |own: ClassifierId| if model[own].is_entity() { model.family(own) } else { vec![own] };
        let may_be_derived = property.filter(|_| element.is_optional && model[id].is_entity());
        Field {
            element,
            names: element.levels.iter().map(|level| format!("{prefix}:{}", level.name)).collect(),
            property: property.map(|own| (own, stored.iter().position(|&other| other == own).unwrap_or(0))),
            is_derived: may_be_derived
                .is_some_and(|own| matches!(model[model.redeclared_in(id, own)].role, Role::Derived(_))),
            holds: member
                .into_iter()
                .flat_map(|own| model.alternatives(own))
                .flat_map(with_subtypes)
                .collect(),
        }
    };
    let chain: Vec<_> = std::iter::successors(Some(model.underlying(id)), |&own| mapping.base(own)).collect();
    let fields = chain
        .into_iter()
        .rev()
        .flat_map(|own| mapping.own_elements(own).iter().map(move |element| (own, element)));
    Class {
        name: format!("{}:{}", mapping.names(id).prefix, mapping.names(id).element),
        keyword: model[id].express_name.to_ascii_uppercase(),
        fields: fields.map(|(declarer, element)| field(declarer, element)).collect(),
        length: stored.len(),
    }
}

fn text(model: &Model, mapping: &Mapping, id: ClassifierId) -> Option<Text> {
    let (restriction, underlying) = (mapping.restriction(id)?, model.underlying(id));
    let (primitive, literals) = match &model[underlying].kind {
        Kind::Simple(simple) => (simple.primitive, None),
        _ => {
            let literals = model.literals(underlying).into_iter();
            (
                Primitive::String,
                Some(literals.map(|own| (own.express_name.to_ascii_uppercase(), own.name.clone())).collect()),
            )
        }
    };
    Some(Text { primitive, base: restriction.base, is_measure: restriction.is_measure, literals })
}
