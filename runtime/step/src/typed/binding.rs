//! Binds the entities and attributes of generated code to those of a store, by name.

use std::sync::{Arc, OnceLock};

use crate::{AttributeId, Dictionary, EntityId, Instance, Layout, Store};

#[derive(Clone)]
pub(crate) struct Binding {
    /// The dictionary of the generated code.
    pub generated: Arc<Dictionary>,
    /// The store's entity for each generated one.
    entities: Vec<Option<EntityId>>,
    /// For each layout of the store, the position of each generated attribute.
    positions: Vec<OnceLock<Vec<Option<u32>>>>,
}

impl Binding {
    pub fn new(generated: Arc<Dictionary>, store: &Store) -> Self {
        let entities = generated
            .entities()
            .map(|entity| store.dictionary().entity(generated.entity_name(entity)))
            .collect();
        let mut binding = Self { generated, entities, positions: Vec::new() };
        binding.follow(store);
        binding
    }

    /// Makes room for the layouts that the store has gained.
    pub fn follow(&mut self, store: &Store) {
        self.positions.resize_with(store.layouts().len(), OnceLock::new);
    }

    #[inline]
    pub fn is(&self, layout: &Layout, entity: u32) -> bool {
        self.entities[entity as usize].is_some_and(|entity| layout.is(entity))
    }

    /// By the position of an attribute in the generated dictionary.
    #[inline]
    pub fn positions(&self, instance: Instance) -> &[Option<u32>] {
        self.positions_in(instance.store(), instance.layout_index())
    }

    pub fn positions_in(&self, store: &Store, layout: usize) -> &[Option<u32>] {
        self.positions[layout].get_or_init(|| self.locate(&store.layouts()[layout], store.dictionary()))
    }

    fn locate(&self, layout: &Layout, stored: &Dictionary) -> Vec<Option<u32>> {
        let position = |(index, attribute): (usize, &crate::dictionary::AttributeEntry)| {
            let owner = self.entities[attribute.owner.index()].filter(|&owner| layout.is(owner))?;
            let name = self.generated.attribute_name(AttributeId(index as u32));
            // Another version of the schema may declare it on a supertype or a subtype.
            let exact =
                stored.declared_attribute(owner, name).and_then(|attribute| layout.position(attribute));
            exact.or_else(|| layout.position_named(name, stored)).map(|position| position as u32)
        };
        self.generated.attributes.iter().enumerate().map(position).collect()
    }
}
