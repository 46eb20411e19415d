//! Binds the entities and attributes of generated code to those of a store, by name.

use std::sync::{Arc, OnceLock};

use crate::{AttributeId, Dictionary, EntityId, Instance, Layout, Store};

#[derive(Clone)]
pub(crate) struct Binding {
    /// That of the generated code.
    pub own: Arc<Dictionary>,
    /// The store's entity for each of its own.
    entities: Vec<Option<EntityId>>,
    /// For each layout of the store, the position of each of its own attributes.
    positions: Vec<OnceLock<Vec<Option<u32>>>>,
}

impl Binding {
    pub fn new(own: Arc<Dictionary>, store: &Store) -> Self {
        let entities =
            own.entities().map(|entity| store.dictionary().entity(own.entity_name(entity))).collect();
        let mut binding = Self { own, entities, positions: Vec::new() };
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

    /// By the position of an attribute in its own dictionary.
    #[inline]
    pub fn positions(&self, instance: Instance) -> &[Option<u32>] {
        self.positions_in(instance.store(), instance.layout_index())
    }

    pub fn positions_in(&self, store: &Store, layout: usize) -> &[Option<u32>] {
        self.positions[layout].get_or_init(|| self.locate(&store.layouts()[layout], store.dictionary()))
    }

    fn locate(&self, layout: &Layout, theirs: &Dictionary) -> Vec<Option<u32>> {
        let position = |(index, attribute): (usize, &crate::dictionary::AttributeEntry)| {
            let owner = self.entities[attribute.owner.index()].filter(|&owner| layout.is(owner))?;
            let name = self.own.attribute_name(AttributeId(index as u32));
            // Another version of the schema may declare it on a supertype or a subtype.
            let exact = theirs.own_attribute(owner, name).and_then(|attribute| layout.position(attribute));
            exact.or_else(|| layout.position_named(name, theirs)).map(|position| position as u32)
        };
        self.own.attributes.iter().enumerate().map(position).collect()
    }
}
