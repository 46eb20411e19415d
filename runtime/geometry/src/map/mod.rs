//! Coordinate reference systems, and the ways from one to another.

mod area;
mod crs;
mod datum;
mod doubt;
mod grid;
mod names;
mod precision;
mod projection;
mod register;
mod reprojection;
mod wkt;

pub use crs::{Crs, CrsError};
pub use datum::DatumShift;
pub use doubt::Doubt;
pub use grid::{AxisOrder, Grid};
pub use precision::Precision;
pub use reprojection::Reprojection;
