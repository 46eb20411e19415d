//! Reads, converts and writes instance files, with Tenon's diagnostics.

mod chunks;
#[doc(hidden)]
mod citygml;
#[doc(hidden)]
mod classes;
pub mod codes;
mod converter;
#[doc(hidden)]
mod gml;
mod graph;
mod job;
mod open;
mod products;
#[doc(hidden)]
mod relations;
#[doc(hidden)]
mod xml;

pub use citygml::{CityGml, CityGmlVersion};
pub use converter::{Converter, Format, Stage, Summary};
pub use gml::read::open_gml;
use job::Scene;
pub use open::{Opened, dictionary, open, open_with};
pub use tenon_geometry::Crs;
pub use xml::stream::is_xml;

/// What Tenon's other crates need, and nothing else should use.
#[doc(hidden)]
pub mod __private {
    pub use crate::{
        citygml::{
            is_citygml,
            mapping::{Mapping, Role},
        },
        classes::Classes,
        gml::{geometry::Frame, write::write_gml},
        relations::{Fact, Relations},
        xml::{DECLARATION, GML_3_1, XLINK, Xml},
    };
}
