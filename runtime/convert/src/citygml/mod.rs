//! CityGML and CityJSON, to and from IFC and one another.

pub(crate) mod copy;
pub(crate) mod encoding;
pub(crate) mod from_ifc;
mod images;
mod mapping;
mod stored;
pub(crate) mod to_ifc;

use std::path::PathBuf;

use tenon_base::Error;
use tenon_city::{City, Filter, Purpose};
use tenon_formats::Input;

pub use from_ifc::outline::CityBuilding;
pub use images::Image;
pub use mapping::CityMapping;
pub use stored::StoredCity;
pub use tenon_city::{Source, Version as CityGmlVersion};
pub use to_ifc::{
    edits::{CityEdit, CityField},
    records::{CityFeature, CityFeatures},
};

use crate::options::Options;

/// The names of the generic attributes that say what an object was in IFC.
const GLOBAL_ID: &str = "GlobalId";
const IFC_CLASS: &str = "IfcClass";

/// How to read or write CityGML.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CityGml {
    /// The version to write.
    pub version: Option<CityGmlVersion>,
    /// The levels of detail to write, or else 3. Of a city model, these are kept, or for IFC the highest up to them.
    pub lods: Vec<u8>,
    /// Reads positions in this order, whatever the register and the numbers suggest.
    pub axis_order: Option<tenon_geometry::AxisOrder>,
    /// Reads only what reaches into this box in the file's coordinates: west, south, east and north.
    pub bbox: Option<[f64; 4]>,
    /// Reads only objects of these types, unless it is empty.
    pub types: Vec<String>,
    /// Reads only the objects with these ids, unless it is empty.
    pub ids: Vec<String>,
    /// Writes no product of these classes or with these GlobalIds, nor the parts of one.
    pub excluded: Vec<String>,
    /// A folder with a `citygml.toml` to use in the place of the built-in one.
    pub data: Option<PathBuf>,
}

/// Where the documents of one city are.
#[derive(Clone, Copy)]
pub(crate) enum CityInput<'a> {
    Files(&'a [Input]),
    Stored(&'a StoredCity),
}

impl CityInput<'_> {
    fn name(self) -> String {
        match self {
            Self::Files(inputs) => inputs[0].name(),
            Self::Stored(stored) => stored.name.clone(),
        }
    }

    fn read(self, options: &tenon_city::Options) -> Result<City, Error> {
        match self {
            Self::Files(inputs) => City::read(inputs, options),
            Self::Stored(stored) => stored.parse(options),
        }
    }
}

/// Takes the options that say how to read a city model.
fn reading_options(options: &Options, purpose: Purpose) -> tenon_city::Options {
    let filter = Filter {
        bbox: options.bbox.take(),
        types: options.types.take().unwrap_or_default(),
        ids: options.ids.take().unwrap_or_default(),
        levels: Vec::new(),
    };
    tenon_city::Options {
        purpose,
        crs: options.crs.take(),
        assumed_crs: None,
        axis_order: options.axis_order.take(),
        filter,
    }
}
