//! What an IFC file means: its products, storeys, relations, properties, units, place on the map and shapes.
//!
//! A [`Scene`] works each of these out when it is first asked for, in any version of IFC, and keeps one
//! account of all that it passes over or guesses on the way.
//!
//! ```no_run
//! use tenon_formats::Input;
//! use tenon_scene::Scene;
//!
//! let scene = Scene::open(&Input::new("house.ifc"), None)?;
//! for product in scene.products() {
//!     println!("{}: {} properties", scene.describe(product), scene.properties(product).len());
//! }
//! print!("{}", scene.losses());
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

mod account;
mod city;
mod classes;
mod colour;
#[cfg(feature = "meshing")]
mod footprints;
#[cfg(feature = "meshing")]
mod georeference;
mod items;
mod open;
mod properties;
mod relations;
mod roles;
mod scene;
#[cfg(feature = "meshing")]
mod shapes;
mod units;

pub use city::{CityFace, CityObject};
pub use classes::Classes;
pub use colour::Colour;
#[cfg(feature = "meshing")]
pub use footprints::Footprints;
#[cfg(feature = "meshing")]
pub use georeference::{Georeference, Overrides};
pub use items::Item;
pub use open::{built_in_model, is_ifc, read};
pub use properties::{Properties, Property, PropertyName, PropertyValue};
pub use roles::{Role, Roles};
pub use scene::Scene;
#[cfg(feature = "meshing")]
pub use shapes::{Progress, ShapeFault, Shapes, SharedShape, Stationing};
pub use units::Units;
