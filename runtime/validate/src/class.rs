//! What all instances of one entity, or of one combination of entities, have in common.

use rustc_hash::FxHashMap;
use tenon_model::{ClassifierId, PropertyId, Role, rules::Symbol};
use tenon_step::{Dictionary, Layout};

use crate::{schema::Schema, types::Classifiers};

#[derive(Debug, Default)]
pub(crate) struct Class {
    /// Supertypes first.
    pub entities: Vec<ClassifierId>,
    /// The entities, and the selects that can hold them: its TYPEOF.
    pub types: Vec<ClassifierId>,
    pub is: Classifiers,
    /// The first declaration of the attribute of each value.
    pub stored: Vec<Option<PropertyId>>,
    /// By every declaration of each attribute.
    by_property: FxHashMap<PropertyId, Access>,
    by_symbol: FxHashMap<Symbol, Access>,
}

/// How to get the value of an attribute.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Access {
    /// Its last redeclaration, which says whether it is explicit, derived or inverse.
    pub property: PropertyId,
    /// Where an instance keeps it.
    pub position: Option<usize>,
}

impl Class {
    /// With the values in the order in which the entities declare their attributes.
    pub fn of(schema: &Schema, named: &[ClassifierId]) -> Self {
        let model = &schema.model;
        let entities = lineages(schema, named);
        let properties = entities.iter().flat_map(|&id| &model[id].properties).copied();
        let stored = properties.filter(|&id| model[id].is_stored()).map(Some).collect();
        Self::new(schema, entities, stored)
    }

    /// With the values in the order of a file.
    pub fn of_layout(schema: &Schema, layout: &Layout, dictionary: &Dictionary) -> Self {
        let entity =
            |id| schema.types.named(dictionary.entity_name(id)).filter(|&id| schema.model[id].is_entity());
        // The dictionary is made of the model, so each of its names is found there.
        let named: Vec<_> = layout.entities().iter().filter_map(|&id| entity(id)).collect();
        let property = |id| {
            schema
                .model
                .property_named(entity(dictionary.attribute_owner(id))?, dictionary.attribute_name(id))
        };
        let stored = layout
            .slots()
            .iter()
            .map(|slot| Some(schema.model.original(property(slot.attribute?)?)))
            .collect();
        Self::new(schema, lineages(schema, &named), stored)
    }

    fn new(schema: &Schema, entities: Vec<ClassifierId>, stored: Vec<Option<PropertyId>>) -> Self {
        let model = &schema.model;
        let properties: Vec<_> = entities.iter().flat_map(|&id| &model[id].properties).copied().collect();
        let mut latest = FxHashMap::<_, PropertyId>::default();
        for &id in &properties {
            let is_derived = |id: PropertyId| matches!(model[id].role, Role::Derived(_));
            let known = latest.entry(model.original(id)).or_insert(id);
            // Of two branches that redeclare it, one that derives it leaves no value to store.
            if is_derived(id) || !is_derived(*known) {
                *known = id;
            }
        }
        let mut by_property = FxHashMap::default();
        let mut by_symbol = FxHashMap::default();
        for &id in &properties {
            let original = model.original(id);
            let access = Access {
                property: latest[&original],
                position: stored.iter().position(|&property| property == Some(original)),
            };
            by_property.insert(id, access);
            // A name that no rule uses has no symbol.
            if let Some(&symbol) = schema.symbols.get(&model[id].express_name.to_ascii_lowercase()) {
                by_symbol.insert(symbol, access);
            }
        }
        let types = schema.types.with_selects(entities.clone());
        Self { is: types.iter().copied().collect(), types, entities, stored, by_property, by_symbol }
    }

    #[inline]
    pub fn access(&self, property: PropertyId) -> Option<Access> {
        self.by_property.get(&property).copied()
    }

    #[inline]
    pub fn access_named(&self, name: Symbol) -> Option<Access> {
        self.by_symbol.get(&name).copied()
    }
}

fn lineages(schema: &Schema, named: &[ClassifierId]) -> Vec<ClassifierId> {
    let mut entities = Vec::new();
    for id in named.iter().flat_map(|&id| schema.model.lineage(id)) {
        if !entities.contains(&id) {
            entities.push(id);
        }
    }
    entities
}
