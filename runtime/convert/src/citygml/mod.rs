//! CityGML and CityJSON, to and from IFC.

pub(crate) mod from_ifc;
mod mapping;
pub(crate) mod to_ifc;

use std::{path::PathBuf, str::FromStr};

pub use from_ifc::outline::CityBuilding;
pub use mapping::CityMapping;
pub use to_ifc::positions::positions;

/// The names of the generic attributes that say what an object was in IFC.
const GLOBAL_ID: &str = "GlobalId";
const IFC_CLASS: &str = "IfcClass";

/// A version of CityGML that Tenon writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum CityGmlVersion {
    /// 2.0, with the Multi-LoD4 extension where there are interiors.
    V2,
    /// 3.0.
    #[default]
    V3,
}

impl FromStr for CityGmlVersion {
    type Err = &'static str;

    fn from_str(number: &str) -> Result<Self, Self::Err> {
        match number {
            "2" | "2.0" => Ok(Self::V2),
            "3" | "3.0" => Ok(Self::V3),
            _ => Err("Tenon writes CityGML 2.0 and 3.0"),
        }
    }
}

/// How to read or write CityGML.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct CityGml {
    /// The version to write.
    pub version: Option<CityGmlVersion>,
    /// The levels of detail to write, or else 3. In reading, none above the highest of these is taken.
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
