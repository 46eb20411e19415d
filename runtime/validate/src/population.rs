//! A store, with the class of each of its instances.

use rustc_hash::FxHashSet;
use tenon_model::{AggregateKind, ClassifierId, PropertyId, Role};
use tenon_step::{Instance, Store};

use crate::{class::Class, schema::Schema};

pub(crate) struct Population<'a> {
    pub schema: &'a Schema,
    pub store: &'a Store,
    /// By layout.
    pub classes: Vec<Class>,
    /// The properties of which a document has values that no rule can use. An invariant that looks at one is not evaluated.
    pub unusable: FxHashSet<PropertyId>,
}

impl<'a> Population<'a> {
    pub fn new(schema: &'a Schema, store: &'a Store) -> Self {
        let classes = store
            .layouts()
            .iter()
            .map(|layout| Class::of_layout(schema, layout, store.dictionary()))
            .collect();
        Self { schema, store, classes, unusable: FxHashSet::default() }
    }

    #[inline]
    pub fn class(&self, instance: Instance) -> &Class {
        &self.classes[instance.layout_index()]
    }

    /// The instances of an entity and of its subtypes.
    pub fn instances_of(&self, entity: ClassifierId) -> impl Iterator<Item = Instance<'a>> {
        let is_wanted: Vec<_> = self.classes.iter().map(|class| class.is.contains(entity)).collect();
        // Most entities have no instances, and then the store is not searched.
        let count = if is_wanted.contains(&true) { usize::MAX } else { 0 };
        self.store.instances().take(count).filter(move |instance| is_wanted[instance.layout_index()])
    }

    /// Each instance of `entity` that refers to `target` by an attribute, as often as it does.
    pub fn users(
        &self,
        target: Instance<'a>,
        entity: ClassifierId,
        attribute: PropertyId,
    ) -> impl Iterator<Item = Instance<'a>> {
        let attribute = Some(self.schema.model.original(attribute));
        let is_wanted = move |&(referrer, position): &(Instance, usize)| {
            let class = self.class(referrer);
            class.stored.get(position) == Some(&attribute) && class.is.contains(entity)
        };
        target.referrers().filter(is_wanted).map(|(referrer, _)| referrer)
    }

    /// The value of an inverse attribute. Only a bag has an instance twice.
    pub fn inverse(&self, target: Instance<'a>, inverse: PropertyId) -> Vec<Instance<'a>> {
        let inverse = &self.schema.model[inverse];
        let (Role::Inverse(path), Some(entity)) = (&inverse.role, inverse.value.classifier()) else {
            return Vec::new();
        };
        let mut users: Vec<_> = self.users(target, entity, path.property).collect();
        if inverse.value.aggregates.first().is_none_or(|aggregate| aggregate.kind != AggregateKind::Bag) {
            users.dedup_by_key(|user| user.index());
        }
        users
    }
}
