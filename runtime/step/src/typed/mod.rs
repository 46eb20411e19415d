//! A store as seen through generated types.

mod application;
mod binding;
pub(crate) mod codec;
mod dataset;
mod macros;
pub(crate) mod serialization;
mod shapes;
mod simple;

use std::{cmp::Ordering, fmt, hash, marker::PhantomData, sync::Arc};

pub use application::{AnyLink, Code, Date, DateTime, Link, Measure, Voidable};
pub use dataset::Dataset;
pub use simple::{Any, Binary, Logical, Number};

use crate::{Dictionary, Id, Values};
use codec::{Fields, Mismatch};

/// A schema that Rust was generated for.
pub trait Schema: Sized + 'static {
    /// Its dictionary.
    fn dictionary() -> Arc<Dictionary>;

    /// Shows `visitor` each generated entity.
    fn visit_entities<V: EntityVisitor<Self>>(visitor: &mut V);
}

/// Does something for each entity of a schema, with its type at hand.
pub trait EntityVisitor<S> {
    /// Is called once per entity.
    fn visit<T: Entity<Schema = S>>(&mut self);
}

/// The struct that is generated for an entity. It has a field per explicit attribute, inherited ones too.
pub trait Entity: Clone + fmt::Debug + PartialEq + 'static {
    /// The schema that declares it.
    type Schema: Schema;

    /// Its name in the schema.
    const NAME: &'static str;

    /// Its position in the dictionary.
    #[doc(hidden)]
    const INDEX: u32;

    /// The position in the dictionary of each field's attribute.
    #[doc(hidden)]
    const ATTRIBUTES: &'static [u32];

    #[doc(hidden)]
    fn decode(fields: &mut Fields) -> Result<Self, Mismatch>;

    #[doc(hidden)]
    fn encode(&self, out: &mut Values);
}

/// An entity that is not abstract, and so can be added to a dataset.
pub trait Concrete: Entity {}

/// Every instance of this entity is also one of `T`: it is `T` or a subtype of it.
pub trait Is<T: Entity>: Entity {}

impl<T: Entity> Is<T> for T {}

/// Refers to an instance of `T` or of one of its subtypes.
///
/// Only a [`Dataset`] makes these, after looking at the instance.
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(transparent, bound = ""))]
pub struct Ref<T> {
    id: Id,
    #[cfg_attr(feature = "serde", serde(skip))]
    entity: PhantomData<fn() -> T>,
}

impl<T> Ref<T> {
    fn new(id: Id) -> Self {
        Self { id, entity: PhantomData }
    }

    /// The id of the instance.
    pub fn id(self) -> Id {
        self.id
    }

    /// The same instance as one of a supertype. [`Dataset::cast`] goes the other way.
    pub fn upcast<U: Entity>(self) -> Ref<U>
    where
        T: Is<U>,
    {
        Ref::new(self.id)
    }
}

impl<T> From<Ref<T>> for Id {
    fn from(reference: Ref<T>) -> Self {
        reference.id
    }
}

// Deriving these would demand the same of `T`.
impl<T> Clone for Ref<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for Ref<T> {}

impl<T, U> PartialEq<Ref<U>> for Ref<T> {
    fn eq(&self, other: &Ref<U>) -> bool {
        self.id == other.id
    }
}

impl<T> Eq for Ref<T> {}

impl<T> PartialOrd for Ref<T> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Ref<T> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.id.cmp(&other.id)
    }
}

impl<T> hash::Hash for Ref<T> {
    fn hash<H: hash::Hasher>(&self, state: &mut H) {
        self.id.hash(state);
    }
}

impl<T> fmt::Debug for Ref<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.id, f)
    }
}

impl<T> fmt::Display for Ref<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.id, f)
    }
}

/// An inverse attribute of `Owner`, whose values are instances of `Referrer`. See [`Dataset::inverse`].
pub struct Inverse<Owner, Referrer> {
    /// The position in the dictionary of the attribute that refers.
    attribute: u32,
    entities: PhantomData<fn(Owner) -> Referrer>,
}

impl<Owner, Referrer> Inverse<Owner, Referrer> {
    #[doc(hidden)]
    pub const fn of(attribute: u32) -> Self {
        Self { attribute, entities: PhantomData }
    }
}
