//! One city model, read from and written to CityGML and CityJSON.
//!
//! ```no_run
//! use tenon_city::{City, Options, Version};
//!
//! let city = City::read(&[tenon_formats::Input::new("delft.city.json")], &Options::default())?;
//! let losses = city.write_gml(Version::V3, &mut std::fs::File::create("delft.gml")?)?;
//! println!("{losses}");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! These things hold of a [`City`] that has been read:
//!
//! - It has all that its documents say, or its account names the rest. A class or an attribute keeps its own name.
//! - All positions are in one system, with east first. Those of a template are relative to its instance.
//! - Objects form trees. Geometries may be shared, but form no circle, and no group is empty.
//! - Both are of bounded depth, so a walk may be recursive.
//!
//! A writer fits the model to its encoding. What that has no word for goes into a hint, from which the readers restore it.

mod address;
mod appearance;
mod attribute;
mod build;
mod classes;
mod copies;
mod filter;
mod geometry;
mod gml;
mod hints;
mod ids;
mod json;
mod map;
mod model;
mod omission;
mod read;
mod schema;
mod structure;

pub use address::Address;
pub use appearance::{Look, Material, Side, Texture};
pub use attribute::{Attribute, Origin, Value};
pub use build::Extension;
pub use filter::Filter;
pub use geometry::{Face, Form, Geometry, GeometryId, Group, Instance, Leaf};
pub use gml::positions;
pub use json::Layout;
pub use map::Map;
pub use model::{City, Document, Link, Lod, Object, ObjectId, Part, Property, Shape};
pub use read::{Options, Purpose, Source};
pub use schema::Version;
