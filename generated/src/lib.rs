//! Rust types for IFC, with a module and a feature per version.
//!
//! ```no_run
//! # #[cfg(feature = "ifc4")] {
//! use tenon_ifc::ifc4::{Dataset, IfcWall};
//!
//! let mut house = Dataset::open("house.ifc")?;
//! for wall in house.all::<IfcWall>().collect::<Vec<_>>() {
//!     house.update(wall, |wall| wall.description = Some("Checked".into()))?;
//! }
//! house.save("checked.ifc")?;
//! # }
//! # Ok::<(), tenon_ifc::step::Error>(())
//! ```

mod global_id;

use std::sync::Arc;

pub use global_id::{global_id, uuid_of};
use step::Dictionary;
pub use tenon_step as step;

/// IFC2X3 TC1.
#[cfg(feature = "ifc2x3")]
pub mod ifc2x3 {
    include!(concat!(env!("OUT_DIR"), "/rust/ifc2x3.rs"));
}

/// IFC4 ADD2 TC1.
#[cfg(feature = "ifc4")]
pub mod ifc4 {
    include!(concat!(env!("OUT_DIR"), "/rust/ifc4.rs"));
}

/// IFC4X3 ADD2.
#[cfg(feature = "ifc4x3")]
pub mod ifc4x3 {
    include!(concat!(env!("OUT_DIR"), "/rust/ifc4x3_add2.rs"));
}

#[cfg(feature = "common")]
#[doc(hidden)]
pub mod common;

/// What Tenon's converters write, in any version. It changes with their needs.
#[cfg(feature = "common")]
#[doc(hidden)]
pub mod authoring {
    include!(concat!(env!("OUT_DIR"), "/rust/authoring.rs"));
}

/// The NIBU model of utility networks.
#[cfg(feature = "common")]
#[doc(hidden)]
pub mod nibu {
    include!(concat!(env!("OUT_DIR"), "/rust/nibu.rs"));
}

/// The name of each built-in model, and its dictionary.
const VERSIONS: [(&str, &str); 3] = [
    ("ifc2x3", include_str!(concat!(env!("OUT_DIR"), "/ifc2x3.txt"))),
    ("ifc4", include_str!(concat!(env!("OUT_DIR"), "/ifc4.txt"))),
    ("ifc4x3", include_str!(concat!(env!("OUT_DIR"), "/ifc4x3.txt"))),
];

/// The dictionary for the schema that a file names, whichever features are on.
///
/// `step::Store::open(path, tenon_ifc::dictionary)` reads a file of any version.
pub fn dictionary(schema: &str) -> Option<Arc<Dictionary>> {
    version(schema).map(|(_, text)| Arc::new(parse(text)))
}

/// The name of Tenon's built-in model for the schema that a file names.
pub fn built_in_model(schema: &str) -> Option<&'static str> {
    version(schema).map(|(name, _)| name)
}

fn version(schema: &str) -> Option<(&'static str, &'static str)> {
    // These withdrawn versions are read as the one that has most of their entities unchanged.
    const NEAREST: [(&str, &str); 2] = [("IFC4X1", "IFC4"), ("IFC4X2", "IFC4X3")];
    let withdrawn = NEAREST.into_iter().find(|(name, _)| parse(&format!("schema {name}")).reads(schema));
    let schema = withdrawn.map_or(schema, |(_, nearest)| nearest);
    // The first line has the name, and is all that must be parsed to pass one over.
    VERSIONS.into_iter().find(|(_, text)| text.lines().next().is_some_and(|first| parse(first).reads(schema)))
}

fn parse(text: &str) -> Dictionary {
    Dictionary::parse(text).expect("the compiler wrote this dictionary")
}
