//! Reads, converts and writes instance files, with Tenon's diagnostics.

mod chunks;
mod citygml;
pub mod codes;
mod converter;
mod gml;
mod job;
mod open;
mod products;
mod relations;
mod xml;

pub use citygml::{CityGml, CityGmlVersion};
pub use converter::{Converter, Format, Stage, Summary};
pub use gml::read::open_gml;
use job::Scene;
pub use open::{Opened, dictionary, open, open_with};
pub use tenon_geometry::Crs;
pub use xml::stream::is_xml;
