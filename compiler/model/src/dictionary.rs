//! What the runtime needs to know of a model in order to read and write its instances.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use crate::{
    ClassifierId, Element, Kind, Model, Primitive, PropertyId, Role, ValueType,
    gml::{GmlMapping, STANDARD_PROPERTIES},
    names::Namespace,
};

/// The supertype that has the properties of GML. No entity of a model has a colon in its name.
const GML_OBJECT: &str = "gml:AbstractGML";
/// Starts the name of the supertype that has the properties of an «ADEElement», and the name of each of those.
const EXTENSION_STEM: &str = "ade:";

/// The entities and explicit attributes of a model, in the order that the runtime numbers them.
///
/// `Display` gives the text that `tenon_step::Dictionary::parse` reads.
#[derive(Debug)]
pub struct Dictionary {
    text: String,
    names: FxHashMap<ClassifierId, String>,
    entities: Vec<ClassifierId>,
    attributes: Vec<PropertyId>,
}

impl Dictionary {
    /// The dictionary of a model.
    pub fn new(model: &Model) -> Self {
        Self::beneath(model, None)
    }

    /// Gives the text of a dictionary for GML. Before its own values, each object has `gml:name` and its like, and then
    /// those of [its extensions](GmlMapping::all_extensions).
    pub fn text_for_documents(mapping: &GmlMapping) -> String {
        Self::beneath(mapping.model(), Some(mapping)).text
    }

    fn beneath(model: &Model, gml: Option<&GmlMapping>) -> Self {
        let mut text = format!("schema {}\n", model[model.root()].express_name);
        if let Some(mapping) = gml {
            _ = writeln!(text, "entity {GML_OBJECT}");
            for property in STANDARD_PROPERTIES {
                _ = writeln!(text, " has gml:{property}");
            }
            for &extension in model.classifiers().flat_map(|id| mapping.extensions(id)) {
                _ = writeln!(text, "entity {EXTENSION_STEM}{}", extension.index());
                for &property in &model[extension].properties {
                    _ = writeln!(text, " has {EXTENSION_STEM}{}", model[property].express_name);
                }
            }
        }
        for id in
            model.classifiers().filter(|&id| holds_reals(model, &ValueType::single(Element::Classifier(id))))
        {
            _ = writeln!(text, "real {}", model[id].express_name);
        }
        let mut entities = Vec::new();
        let mut attributes = Vec::new();
        let mut names = FxHashMap::default();
        let mut taken = Namespace::ignoring_case();
        for id in model.classifiers().filter(|&id| model[id].is_entity()).flat_map(|id| model.lineage(id)) {
            if names.contains_key(&id) {
                continue;
            }
            names.insert(id, taken.claim(model[id].express_name.clone()));
            entities.push(id);
            _ = write!(text, "entity {}", names[&id]);
            if let Some(mapping) = gml {
                if model.is_gml_object(id) {
                    _ = write!(text, " {GML_OBJECT}");
                }
                for extension in mapping.all_extensions(id) {
                    _ = write!(text, " {EXTENSION_STEM}{}", extension.index());
                }
            }
            for supertype in &model[id].supertypes {
                _ = write!(text, " {}", names[supertype]);
            }
            text += "\n";
            for &property in &model[id].properties {
                let original = &model[model.original(property)];
                if model[property].is_stored() {
                    attributes.push(property);
                    let real = if holds_reals(model, &original.value) { " real" } else { "" };
                    _ = writeln!(text, " has {}{real}", original.express_name);
                } else if matches!(model[property].role, Role::Derived(_)) && original.is_stored() {
                    _ = writeln!(text, " derives {} {}", names[&original.owner], original.express_name);
                }
            }
        }
        Self { text, names, entities, attributes }
    }

    /// The name of an entity. It has a number after it where two schemas of a model use one name.
    pub fn entity_name(&self, entity: ClassifierId) -> Option<&str> {
        self.names.get(&entity).map(String::as_str)
    }

    /// The entities, by `tenon_step::EntityId::index`.
    pub fn entities(&self) -> &[ClassifierId] {
        &self.entities
    }

    /// The explicit attributes, by `tenon_step::AttributeId::index`.
    pub fn attributes(&self) -> &[PropertyId] {
        &self.attributes
    }
}

impl fmt::Display for Dictionary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.text)
    }
}

/// Whether the innermost values are REAL, through any defined types.
fn holds_reals<'a>(model: &'a Model, mut value: &'a ValueType) -> bool {
    // An aggregate may be of itself.
    for _ in 0..tenon_base::limits::NESTING {
        match &value.element {
            Element::Simple(simple) => return simple.primitive == Primitive::Real,
            Element::Iso(id) => return model[*id].nature.primitive() == Primitive::Real,
            Element::Any { .. } => return false,
            Element::Classifier(id) => match &model[model.underlying(*id)].kind {
                Kind::Simple(simple) => return simple.primitive == Primitive::Real,
                Kind::Collection(component) => value = &model[*component].value,
                _ => return false,
            },
        }
    }
    false
}
