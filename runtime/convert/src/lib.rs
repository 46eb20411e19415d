//! Reads, converts and writes instance files, with Tenon's diagnostics.
//!
//! ```no_run
//! let summary = tenon_convert::Converter::new().convert("house.ifc".as_ref(), "house.gml".as_ref())?;
//! println!("{} instances", summary.count);
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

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

use job::Scene;
pub use open::{Opened, open};
pub use tenon_geometry::Crs;
use xml::stream::is_xml;

/// What Tenon's other crates need, and nothing else should use.
#[doc(hidden)]
pub mod __private {
    pub use crate::{
        citygml::{
            is_citygml,
            mapping::{Mapping, Role},
        },
        classes::Classes,
        gml::{geometry::Frame, read::open_gml, write::write_gml},
        open::{dictionary, open_in, open_with},
        relations::{Fact, Relations},
        xml::{DECLARATION, GML_3_1, XLINK, Xml, stream::is_xml},
    };
}
