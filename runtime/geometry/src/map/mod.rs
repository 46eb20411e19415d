//! Coordinate reference systems, and the ways from one to another.

mod area;
mod crs;
mod datum;
mod doubt;
mod geoid;
mod names;
mod precision;
mod projection;
mod register;
mod reprojection;
mod stated;
mod wkt;

pub use crs::{Crs, CrsError};
pub use datum::DatumShift;
pub use doubt::Doubt;
pub use precision::Precision;
pub use reprojection::Reprojection;
pub use stated::{AxisOrder, StatedSystem};
