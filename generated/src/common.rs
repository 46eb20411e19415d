//! What Tenon's converters read of any version. It changes with their needs.

use crate::step::{Any, Entity, Id, Value};

mod types {
    include!(concat!(env!("OUT_DIR"), "/rust/common.rs"));
}

pub use types::*;

/// The instances that a generic attribute refers to, at any depth.
pub fn references(value: &Option<Any>) -> Vec<Id> {
    let mut ids = Vec::new();
    if let Some(any) = value {
        any.value().for_each_reference(&mut |id| ids.push(id));
    }
    ids
}

/// The instance that a generic attribute refers to, or the first of them.
pub fn reference(value: &Option<Any>) -> Option<Id> {
    references(value).first().copied()
}

/// A generic attribute that is a string or an enumeration value.
pub fn text(value: &Option<Any>) -> Option<&str> {
    match value.as_ref()?.value().untyped() {
        Value::String(text) | Value::Enumeration(text) => Some(text),
        _ => None,
    }
}

/// A generic attribute that is a number.
pub fn number(value: &Option<Any>) -> Option<f64> {
    match value.as_ref()?.value().untyped() {
        Value::Real(real) => Some(real),
        Value::Integer(integer) => Some(integer as f64),
        _ => None,
    }
}

/// An instance as one of `T`, if it is that and keeps to the schema.
///
/// This and [`read_all`] do not say that an instance breaks the schema. Where that loses input, call
/// [`Dataset::get`] and report its error.
pub fn read<T: Entity<Schema = Schema>>(file: &Dataset, id: impl Into<Id>) -> Option<T> {
    file.get_as(id).ok().flatten()
}

/// Every instance of `T` that keeps to the schema.
pub fn read_all<T: Entity<Schema = Schema>>(file: &Dataset) -> impl Iterator<Item = (Id, T)> {
    file.all::<T>().filter_map(|reference| Some((reference.id(), file.get(reference).ok()?)))
}
