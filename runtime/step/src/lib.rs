//! Instances of any model in memory, and ISO 10303-21 in and out.
//!
//! A [`Store`] holds the instances of any schema, which it knows by a [`Dictionary`].
//! A [`Dataset`] shows a store through the Rust types that Tenon generates. The readers of other
//! formats fill a store through a [`Builder`]. These hold:
//!
//! - A value takes eight bytes. Only one that has more said of it, in its [`Entry`], takes more.
//! - Code that asks for a [`Value`] alone sees the same whichever format it came from.

mod cell;
mod dictionary;
mod entry;
mod finding;
mod geometry;
mod header;
mod index;
mod layout;
pub mod limits;
mod read;
mod referrers;
mod store;
mod typed;
mod value;
mod values;
mod write;

pub use dictionary::{AttributeId, Dictionary, EntityId};
pub use entry::{Annotations, Entry, Node};
pub use finding::{Error, Finding, FindingKind, Position};
pub use geometry::{Coordinates, Geometry, Point, Shape, ShapeKind};
pub use header::{Header, HeaderEntity};
pub use layout::{Layout, Slot};
pub use read::{Builder, Draft, Target};
pub use store::{Instance, Store};
pub use typed::{
    Any, AnyLink, Binary, Code, Concrete, Dataset, Date, DateTime, Entity, EntityVisitor, Inverse, Is, Link,
    Logical, Measure, Number, Ref, Schema, Voidable,
};
pub use value::{Id, List, Typed, Value};
pub use values::{Held, Values};

/// What generated code and Tenon's other crates need, and nothing else should use.
#[doc(hidden)]
pub mod __private {
    pub use crate::typed::codec::{Codec, Decoder, Fields, Mismatch};
    #[cfg(feature = "serde")]
    pub use {
        crate::typed::serialization::{field_name, or_absent},
        ::serde,
    };
}
