//! What the runtime needs to know of a model in order to read and write its instances.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use crate::{
    ClassifierId, Element, Kind, Model, Primitive, PropertyId, Role, ValueType, gml::STANDARD_PROPERTIES,
    names::Namespace,
};

/// The supertype that has the properties of GML. No entity of a model has a colon in its name.
const GML_OBJECT: &str = "gml:AbstractGML";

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

    /// Gives the text of a dictionary in which each object inherits `gml:name` and its like, before all else.
    pub fn text_with_standard_properties(model: &Model) -> String {
        Self::beneath(model, Some(GML_OBJECT)).text
    }

    fn beneath(model: &Model, root: Option<&str>) -> Self {
        let mut text = format!("schema {}\n", model[model.root()].express_name);
        if let Some(root) = root {
            _ = writeln!(text, "entity {root}");
            for property in STANDARD_PROPERTIES {
                _ = writeln!(text, " has gml:{property}");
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
            if let Some(root) = root
                && model.is_gml_object(id)
            {
                _ = write!(text, " {root}");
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
