//! How a model is encoded in GML, by annex E of ISO 19136.
//!
//! The XSD emitter lays this mapping out, and whatever reads or writes instances follows it.

mod content;
mod harmonized;
mod schemas;
mod simple;

use rustc_hash::{FxHashMap, FxHashSet};

pub use content::{Content, Occurrence, PropertyElement};
pub use schemas::{XmlDocument, XmlSchema};
pub use simple::Restriction;

pub use crate::model::names::xml_name;

use crate::model::{
    ClassifierId, Kind, Model, PropertyId, Tags,
    names::{self, Namespace},
};

/// Text as it stands in an element or an attribute. What XML lacks becomes the replacement character.
pub fn escaped(text: &str) -> std::borrow::Cow<'_, str> {
    crate::encode::escape::xml(text)
}

/// A way of encoding a model in GML.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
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
    contents: Vec<Vec<PropertyElement>>,
    /// Stored properties that some subtype derives. Its instances have no value for them.
    sometimes_derived: FxHashSet<PropertyId>,
}

/// The global names of one classifier in the schema.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Names {
    /// The prefix of their namespace.
    pub prefix: String,
    /// The element for its instances, where they have one.
    pub element: String,
    /// The type of that element, or of its values.
    pub content_type: String,
    /// The type of the properties that hold it, where that is another.
    pub property_type: String,
    /// For a code list, the types of its listed values and of all others.
    pub code_parts: [String; 2],
}

impl<'a> GmlMapping<'a> {
    /// Maps every classifier of a model.
    pub fn new(model: &'a Model, encoding: Encoding) -> Self {
        let schemas = schemas::of_model(model);
        let mut mapping = Self {
            model,
            encoding,
            names: global_names(model, &schemas),
            schemas,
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

    /// The namespaces of the model. The first is that of its root.
    pub fn schemas(&self) -> &[XmlSchema] {
        &self.schemas
    }

    /// Whether a classifier has a definition here, and is not left to another schema.
    pub fn is_encoded(&self, classifier: ClassifierId) -> bool {
        !self.model[classifier].tags.is(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED)
    }

    /// The names of a classifier.
    pub fn names(&self, classifier: ClassifierId) -> &Names {
        &self.names[classifier.index()]
    }

    /// The supertype that an entity extends. XML Schema allows one, so it is the first that fits.
    pub fn base(&self, entity: ClassifierId) -> Option<ClassifierId> {
        let is_choice = |id: ClassifierId| matches!(self.model[id].kind, Kind::Choice);
        let is_feature = |id| {
            self.model.lineage(id).iter().any(|&ancestor| matches!(self.model[ancestor].kind, Kind::Feature))
        };
        let can_be_extended = |&base: &ClassifierId| {
            self.is_encoded(base)
                && self.model[base].has_identity() == self.model[entity].has_identity()
                && (matches!(self.model[base].kind, Kind::Feature) || is_feature(base) == is_feature(entity))
                && !(is_choice(base) || is_choice(entity))
        };
        self.model[entity].supertypes.iter().copied().find(can_be_extended)
    }

    /// The child elements that a classifier adds to those of its base.
    pub fn added_elements(&self, classifier: ClassifierId) -> &[PropertyElement] {
        &self.contents[classifier.index()]
    }

    /// All child elements of a classifier, in order.
    pub fn elements(&self, classifier: ClassifierId) -> impl Iterator<Item = &PropertyElement> {
        let chain: Vec<_> = std::iter::successors(Some(classifier), |&id| self.base(id)).collect();
        chain.into_iter().rev().flat_map(|id| self.added_elements(id))
    }

    /// The elements that, with their substitution groups, stand for all instances of an entity.
    ///
    /// A subtype whose first supertype lies elsewhere is not in the entity's own group.
    pub fn heads(&self, entity: ClassifierId) -> Vec<ClassifierId> {
        let mut family = self.model.family(entity);
        family.retain(|&id| self.is_encoded(id));
        let members: FxHashSet<_> = family.iter().copied().collect();
        family.into_iter().filter(|&id| self.base(id).is_none_or(|base| !members.contains(&base))).collect()
    }

    /// Whether the values of a classifier are text, and have no element of their own.
    pub fn is_text(&self, classifier: ClassifierId) -> bool {
        is_text(self.model, classifier)
    }
}

fn is_text(model: &Model, classifier: ClassifierId) -> bool {
    let underlying = &model[model.underlying(classifier)];
    matches!(underlying.kind, Kind::Simple(_) | Kind::Enumeration(..))
        || underlying.tags.is(Tags::IS_XML_LIST, "true")
}

fn global_names(model: &Model, schemas: &[XmlSchema]) -> Vec<Names> {
    let mut prefixes = FxHashMap::default();
    for schema in schemas {
        let packages = schema.documents.iter().flat_map(|document| &document.packages);
        prefixes.extend(packages.map(|&package| (package, &schema.prefix)));
    }
    let mut all = vec![Names::default(); model.parts.classifiers.len()];
    let mut scopes = FxHashMap::<_, (Namespace, Namespace)>::default();
    for id in model.classifiers() {
        let names = &mut all[id.index()];
        let prefix = prefixes[&model[id].package];
        let (elements, types) = scopes.entry(prefix).or_default();
        names.prefix.clone_from(prefix);
        names.element = elements.claim(names::xml_name(&model[id].name));
        names.content_type = types.claim(format!("{}Type", names.element));
    }
    // After all content types, which keep their names where `A` and `AProperty` both exist.
    for id in model.classifiers() {
        let names = &mut all[id.index()];
        let (_, types) = scopes.entry(prefixes[&model[id].package]).or_default();
        names.property_type = if is_text(model, id) {
            names.content_type.clone()
        } else {
            types.claim(format!("{}PropertyType", names.element))
        };
        if model[id].code_list.is_some() {
            names.code_parts =
                ["Enumeration", "Other"].map(|part| types.claim(format!("{}{part}Type", names.element)));
        }
    }
    all
}
