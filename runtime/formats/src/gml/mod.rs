//! Instances of any model as GML, by the mapping that its XSD is made from.
//!
//! [`read`] gives each element that the mapping knows a typed value, and keeps every other in its place as a node. So a
//! [`Writer`] gives back the document that was read. It lays out a store that came from ISO 10303-21 by the mapping alone,
//! and puts what that has no place for into metadata. [`narrow`] is the way there.
//!
//! ```no_run
//! # fn example(model: tenon_model::Model) -> Result<(), Box<dyn std::error::Error>> {
//! use tenon_formats::{Input, gml};
//!
//! let plan = gml::Plan::new(&model)?;
//! let document = gml::read(&Input::new("harbour.gml"), &plan, gml::Shapes::Kept)?;
//! for quay in document.instances.store.instances() {
//!     println!("{:?} is called {:?}", quay.own_id(), quay.value("gml:name"));
//! }
//! gml::Writer::new(&plan, &document.instances.store).write(&mut std::io::stdout(), &|_, _| {})?;
//! # Ok(())
//! # }
//! ```

mod check;
mod exchange;
pub(crate) mod geometry;
mod head;
pub(crate) mod names;
pub(crate) mod plan;
pub(crate) mod positions;
pub(crate) mod prefixes;
mod read;
mod reproject;
mod write;
mod xsd;

pub use check::{Breach, Checker, Verdict, Violation};
pub use exchange::{Measure, narrow};
pub use geometry::spaced_coordinates;
pub(crate) use head::application_schemas;
pub use head::{schema_locations, schema_of};
pub use names::{CITYGML_STEM, GML, GML_3_1, GmlTag, ID_PREFIX, PRODUCTS_NAMESPACE};
pub use plan::Plan;
pub use read::{Document, Shapes, read};
pub use reproject::Reprojector;
pub use write::{Context, GeometryChange, Writer};
#[doc(hidden)]
pub use xsd::pattern;
