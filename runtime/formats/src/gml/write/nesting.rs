//! Decides where the instances of a store stand in a nested document, if the store does not say.
//!
//! A feature is linked where it can be. Anything else stands in the first instance that holds it.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashSet};
use tenon_step::{Id, Value};

use super::Writer;
use crate::gml::plan::Field;

/// How many objects stand within one another. Deeper ones are linked, so that the document can be read again.
const DEEPEST: usize = 64;
/// A value of a data type is repeated for each owner. This bounds the repeats within one feature.
const MOST_REPEATS: usize = 100_000;

#[derive(Default)]
pub(super) struct Nesting {
    /// The instances that have been written.
    placed: IndexSet<Id, FxBuildHasher>,
    /// The instances that have got their `gml:id`.
    with_id: IndexSet<Id, FxBuildHasher>,
    /// The instances that links lead to.
    linked: FxHashSet<Id>,
    /// The instances whose elements are open, outermost first.
    open: Vec<Id>,
    repeats: usize,
}

/// A state to go back to.
pub(super) struct Mark {
    placed: usize,
    with_id: usize,
}

impl Nesting {
    pub fn enter(&mut self, id: Id) {
        if self.open.is_empty() {
            self.repeats = 0;
        }
        if !self.placed.insert(id) {
            self.repeats += 1;
        }
        self.open.push(id);
    }

    pub fn leave(&mut self) {
        self.open.pop();
    }

    pub fn is_placed(&self, id: Id) -> bool {
        self.placed.contains(&id)
    }

    /// Whether a link leads to an instance that has no `gml:id` yet.
    pub fn lacks_id(&self, id: Id) -> bool {
        self.linked.contains(&id) && !self.with_id.contains(&id)
    }

    /// Whether the element that is being written gets the `gml:id` of its instance. Only one can.
    pub fn claim_id(&mut self, id: Id, has_identity: bool) -> bool {
        (has_identity || self.linked.contains(&id)) && self.with_id.insert(id)
    }

    pub fn has_room_for(&self, id: Id) -> bool {
        self.open.len() < DEEPEST && self.repeats < MOST_REPEATS && !self.open.contains(&id)
    }

    /// Whether an instance stands in the element of `field`. If not, it is linked.
    pub fn place(&mut self, writer: &Writer, field: &Field, id: Id) -> bool {
        let class = writer.store.get(id).and_then(|target| writer.class_of(target));
        let is_inline = class.is_some_and(|class| {
            let is_better_linked = writer.plan.is_feature(class.id) || self.with_id.contains(&id);
            field.may_hold() && self.has_room_for(id) && !(field.may_link() && is_better_linked)
        });
        if !is_inline {
            self.linked.insert(id);
        }
        is_inline
    }

    pub fn mark(&self) -> Mark {
        Mark { placed: self.placed.len(), with_id: self.with_id.len() }
    }

    /// Forgets what was written of a value that goes into metadata. There it refers to instances by number.
    pub fn rewind(&mut self, mark: Mark, value: Value) {
        self.placed.truncate(mark.placed);
        self.with_id.truncate(mark.with_id);
        value.for_each_reference(&mut |id| _ = self.linked.insert(id));
    }
}
