//! What may be wrong with a place on the map.

use std::fmt;

use glam::DVec2;

use super::{AxisOrder, Crs, DatumShift};

/// A guess about coordinates, or a reason to distrust them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Doubt {
    /// The register lacks the code.
    UnknownCode(Crs),
    /// The name has no code, and is that of this system.
    FoundByTitle(Crs),
    /// A position, east first, is far from the area of use.
    OutsideArea(Crs, DVec2),
    /// The coordinates do not fit the stated system, and are taken to be in another.
    OtherSystem {
        /// What the file says.
        stated: Crs,
        /// What fits.
        taken: Crs,
    },
    /// The coordinates are taken in another order than the register's.
    OtherOrder(Crs, AxisOrder),
    /// The change of datum may be off by more than 5 m.
    RoughShift(Crs, Crs, DatumShift),
    /// The two systems have different datums at sea level.
    HeightsNotShifted(Crs, Crs),
}

impl Doubt {
    /// Whether the coordinates are taken to be in another system than the one that is named.
    pub fn is_other_system(self) -> bool {
        matches!(self, Self::OtherSystem { .. })
    }

    /// Why it counts as a loss.
    pub fn reason(self) -> &'static str {
        match self {
            Self::UnknownCode(_) => "the unit and the axes of its CRS are not known",
            Self::FoundByTitle(_) => "its CRS is known by name only",
            Self::OutsideArea(..) => "it lies outside the area of its CRS",
            Self::OtherSystem { .. } => "its coordinates do not fit the CRS that it names",
            Self::OtherOrder(..) => "its axes are not in the order of the register",
            Self::RoughShift(..) => "the change of datum may be off by more than 5 m",
            Self::HeightsNotShifted(..) => "heights keep their datum",
        }
    }

    /// The likely cause, and the option that mends it.
    pub fn help(self) -> &'static str {
        match self {
            Self::UnknownCode(_) => {
                "the code may be mistyped or very new; name the system with --crs, and for IFC add --origin"
            }
            Self::FoundByTitle(_) | Self::OtherSystem { .. } => {
                "if that is wrong, put the right EPSG code in the file, or place IFC with --crs and --origin"
            }
            Self::OutsideArea(..) => {
                "the coordinates may be local, swapped, in another unit or of another system; name the right one with --crs"
            }
            Self::OtherOrder(..) => "state the order with --axis-order east-first or north-first",
            Self::RoughShift(..) => {
                "a better shift needs a grid or a survey; name a system on the file's datum with --crs, and reproject in a GIS"
            }
            Self::HeightsNotShifted(..) => {
                "that needs the geoids of both datums; name a system without heights with --crs"
            }
        }
    }
}

impl fmt::Display for Doubt {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::UnknownCode(crs) => {
                write!(f, "Tenon does not know {crs}, and takes it to have metres east and north")
            }
            Self::FoundByTitle(crs) => {
                write!(f, "the name of the CRS has no EPSG code, and is taken as that of {}", crs.described())
            }
            Self::OutsideArea(crs, DVec2 { x, y }) => {
                let digits = if crs.is_geographic() { 4 } else { 0 };
                write!(
                    f,
                    "the position {x:.digits$}, {y:.digits$} lies outside the area of use of {}",
                    crs.described()
                )
            }
            Self::OtherSystem { stated, taken } => {
                write!(
                    f,
                    "the coordinates lie outside {stated}, and are taken to be in {}",
                    taken.described()
                )
            }
            Self::OtherOrder(crs, order) => {
                let first = match order {
                    AxisOrder::EastFirst => "easting or longitude",
                    AxisOrder::NorthFirst => "northing or latitude",
                };
                write!(
                    f,
                    "the {first} is taken to come first, against the axis order of {crs}, as the model fits only so"
                )
            }
            Self::RoughShift(from, to, DatumShift::Unknown) => write!(
                f,
                "no datum shift from {from} to {to} is known for this place, so its accuracy is unknown; an old datum is off by hundreds of metres"
            ),
            Self::RoughShift(from, to, DatumShift::Within(metres)) => {
                write!(f, "the datum shift from {from} to {to} has an accuracy of only {metres:.1} m")
            }
            Self::HeightsNotShifted(from, to) => {
                write!(f, "heights stay on the datum of {from}, and are not shifted to that of {to}")
            }
        }
    }
}
