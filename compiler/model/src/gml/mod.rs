//! How a model is encoded in GML, by annex E of ISO 19136.
//!
//! The XSD emitter lays this mapping out, and whatever reads or writes instances follows it.

mod changed_names;
mod classes;
mod content;
mod element;
mod facets;
mod guesses;
mod harmonized;
mod names;
mod rules;
pub mod schema;
mod schemas;
mod simple;
mod tag_checks;
mod unapplied;
mod values;

use rustc_hash::FxHashSet;

pub use classes::ClassForm;
pub use element::{
    Content, Membership, Occurrence, Particle, Placement, PropertyElement, Restriction, ValueForm,
};
pub use names::Names;
pub use schemas::{XmlDocument, XmlSchema};

pub use crate::{gml_tags as tags, names::xml_name, rules_in_force::Rules};

use crate::{ClassifierId, Model, PropertyId};

/// The properties that GML gives every object, in the order of a document.
pub const STANDARD_PROPERTIES: [&str; 4] = ["description", "descriptionReference", "identifier", "name"];

/// A way of encoding a model in GML.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Encoding {
    /// Every entity is a feature, and every explicit value has a place.
    #[default]
    Lossless,
    /// Properties take the ISO types that their own types realize, and derived values may be stated.
    Harmonized,
}

/// The XML names and content of each classifier of one model.
#[derive(Debug)]
pub struct GmlMapping<'a> {
    model: &'a Model,
    encoding: Encoding,
    schemas: Vec<XmlSchema>,
    /// By classifier.
    names: Vec<Names>,
    /// By classifier.
    contents: Vec<element::Contents>,
    /// By classifier.
    forms: Vec<ClassForm>,
    /// By classifier.
    bases: Vec<Option<ClassifierId>>,
    /// By classifier.
    extensions: Vec<Vec<ClassifierId>>,
    rules: rules::RuleTable,
    unapplied: unapplied::Unapplied,
    /// Stored properties that some subtype derives. Its instances have no value for them.
    sometimes_derived: FxHashSet<PropertyId>,
}

impl Model {
    /// Whether the instances of a classifier are objects of GML, and so have the [`STANDARD_PROPERTIES`].
    pub fn is_gml_object(&self, classifier: ClassifierId) -> bool {
        self.lineage(classifier).iter().any(|&id| self[id].has_identity())
    }
}

impl<'a> GmlMapping<'a> {
    /// Maps every classifier of a model.
    pub fn new(model: &'a Model, encoding: Encoding) -> Self {
        let schemas = schemas::of_model(model);
        let rules = rules::RuleTable::new(model);
        let ids = || model.parts.classifier_ids();
        let mut mapping = Self {
            model,
            encoding,
            names: names::of_model(model, &schemas, &rules),
            schemas,
            contents: vec![element::Contents::default(); model.parts.classifiers.len()],
            forms: ids().map(|id| classes::form_of(model, id, rules.of_classifier(id))).collect(),
            bases: Vec::new(),
            extensions: vec![Vec::new(); model.parts.classifiers.len()],
            rules,
            unapplied: unapplied::Unapplied::default(),
            sometimes_derived: model.sometimes_derived().collect(),
        };
        mapping.bases = ids().map(|id| mapping.choose_base(id)).collect();
        for id in model.classifiers() {
            if mapping.form(id) == ClassForm::Hooks
                && let Some(extended) = mapping.visible_supertypes(id).first()
            {
                mapping.extensions[extended.index()].push(id);
            }
        }
        let mut supertypes_first: Vec<_> = model.classifiers().collect();
        supertypes_first.sort_by_cached_key(|&id| model.lineage(id).len());
        let mut unapplied = unapplied::Unapplied::default();
        for id in supertypes_first {
            // What was read from an XSD is written as that had it, whatever the rules could make of its tags.
            let mut unheeded = unapplied::Unapplied::default();
            let unapplied = if mapping.class_rules(id).is_as_read { &mut unheeded } else { &mut unapplied };
            mapping.contents[id.index()] = mapping.map_content(id, unapplied);
        }
        mapping.unapplied = unapplied;
        mapping.make_hook_names_unique();
        mapping
    }

    /// The model that it is of.
    pub fn model(&self) -> &'a Model {
        self.model
    }

    /// Each «ADEElement» whose properties stand after those that a class adds.
    pub fn extensions(&self, class: ClassifierId) -> &[ClassifierId] {
        &self.extensions[class.index()]
    }

    /// Each «ADEElement» of a class and of its supertypes.
    pub fn all_extensions(&self, class: ClassifierId) -> impl Iterator<Item = ClassifierId> {
        self.model.lineage(class).into_iter().flat_map(|id| self.extensions(id).iter().copied())
    }

    /// The namespaces of the model. The first is that of its root.
    pub fn schemas(&self) -> &[XmlSchema] {
        &self.schemas
    }

    /// The names of a classifier.
    pub fn names(&self, classifier: ClassifierId) -> &Names {
        &self.names[classifier.index()]
    }

    /// The child elements and attributes that a classifier adds to those of its base.
    pub fn added_elements(&self, classifier: ClassifierId) -> &[PropertyElement] {
        &self.contents[classifier.index()].elements
    }

    /// Gives the added elements as a schema lists them, with a group in the place of its elements.
    pub fn particles(&self, classifier: ClassifierId) -> &[Particle] {
        &self.contents[classifier.index()].particles
    }

    /// All child elements of a classifier, in order.
    pub fn elements(&self, classifier: ClassifierId) -> impl Iterator<Item = &PropertyElement> {
        let chain: Vec<_> = std::iter::successors(Some(classifier), |&id| self.base(id)).collect();
        chain.into_iter().rev().flat_map(|id| self.added_elements(id))
    }

    /// Whether the values of a classifier are text, and have no element of their own.
    pub fn is_text(&self, classifier: ClassifierId) -> bool {
        classes::is_text(self.model, classifier)
    }
}
