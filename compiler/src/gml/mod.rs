//! How a model is encoded in GML, by annex E of ISO 19136.
//!
//! The XSD emitter lays this mapping out, and whatever reads or writes instances follows it.

mod content;
mod simple;

use rustc_hash::FxHashSet;

pub use content::{Content, Occurrence, PropertyElement};
pub use simple::Restriction;

use crate::{
    model::{ClassifierId, Kind, Model, PropertyId},
    names::{self, Namespace},
};

/// The XML names and content of each classifier of one model.
#[derive(Debug)]
pub struct Mapping<'a> {
    model: &'a Model,
    /// By classifier.
    names: Vec<Names>,
    /// By classifier.
    contents: Vec<Vec<PropertyElement>>,
    /// Stored properties that some subtype derives. Its instances have no value for them.
    sometimes_derived: FxHashSet<PropertyId>,
}

/// The global names of one classifier in the schema.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Names {
    /// The element for its instances, where they have one.
    pub element: String,
    /// The type of that element, or of its values.
    pub content_type: String,
    /// The type of the properties that hold it, where that is another.
    pub property_type: String,
}

impl<'a> Mapping<'a> {
    /// The lossless encoding: every entity is a feature, and every explicit value has a place.
    pub fn new(model: &'a Model) -> Self {
        let mut mapping = Self {
            model,
            names: global_names(model),
            contents: vec![Vec::new(); model.parts.classifiers.len()],
            sometimes_derived: model.sometimes_derived().collect(),
        };
        let mut supertypes_first: Vec<_> = model.classifiers().collect();
        supertypes_first.sort_by_cached_key(|&id| model.lineage(id).len());
        for id in supertypes_first {
            mapping.contents[id.index()] = mapping.map_content(id);
        }
        mapping
    }

    /// The names of a classifier.
    pub fn names(&self, classifier: ClassifierId) -> &Names {
        &self.names[classifier.index()]
    }

    /// The supertype that an entity extends. XML Schema allows one, so it is the first.
    pub fn base(&self, entity: ClassifierId) -> Option<ClassifierId> {
        self.model[entity].supertypes.first().copied()
    }

    /// The child elements that a classifier adds to those of its base.
    pub fn own_elements(&self, classifier: ClassifierId) -> &[PropertyElement] {
        &self.contents[classifier.index()]
    }

    /// All child elements of a classifier, in order.
    pub fn elements(&self, classifier: ClassifierId) -> impl Iterator<Item = &PropertyElement> {
        let chain: Vec<_> = std::iter::successors(Some(classifier), |&id| self.base(id)).collect();
        chain.into_iter().rev().flat_map(|id| self.own_elements(id))
    }

    /// The elements that, with their substitution groups, stand for all instances of an entity.
    ///
    /// A subtype whose first supertype lies elsewhere is not in the entity's own group.
    pub fn heads(&self, entity: ClassifierId) -> Vec<ClassifierId> {
        let family = self.model.family(entity);
        let members: FxHashSet<_> = family.iter().copied().collect();
        family.into_iter().filter(|&id| self.base(id).is_none_or(|base| !members.contains(&base))).collect()
    }

    /// Whether the values of a classifier are text, and have no element of their own.
    pub fn is_text(&self, classifier: ClassifierId) -> bool {
        is_text(self.model, classifier)
    }
}

fn is_text(model: &Model, classifier: ClassifierId) -> bool {
    matches!(model[model.underlying(classifier)].kind, Kind::Simple(_) | Kind::Enumeration(..))
}

fn global_names(model: &Model) -> Vec<Names> {
    let mut all = vec![Names::default(); model.parts.classifiers.len()];
    let (mut elements, mut types) = (Namespace::default(), Namespace::default());
    for id in model.classifiers() {
        let names = &mut all[id.index()];
        names.element = elements.claim(names::xml_name(&model[id].name));
        names.content_type = types.claim(format!("{}Type", names.element));
    }
    // After all content types, which keep their names where `A` and `AProperty` both exist.
    for id in model.classifiers() {
        let names = &mut all[id.index()];
        names.property_type = if is_text(model, id) {
            names.content_type.clone()
        } else {
            types.claim(format!("{}PropertyType", names.element))
        };
    }
    all
}
