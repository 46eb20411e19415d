//! Reads, converts and writes instance files, with Tenon's diagnostics.
//!
//! ```no_run
//! let summary = tenon_convert::Converter::new().convert("house.ifc".as_ref(), "house.gml".as_ref())?;
//! println!("{} instances\n{}", summary.count, summary.losses);
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

pub mod citygml;
mod converter;
mod data;
mod format;
pub mod gml;
mod graph;
mod ifc;
mod open;
mod options;
mod output;
mod products;
mod summary;
pub mod tiles;

pub use citygml::{CityGml, CityGmlVersion};
pub use converter::{Converter, Stage};
pub use data::Data;
pub use format::Format;
pub use open::{named_model, read, read_to_show};
pub use summary::Summary;
pub use tenon_formats::codes;
pub use tenon_geometry::{AxisOrder, Crs};
