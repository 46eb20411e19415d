//! Polygons, solids, envelopes and coordinate reference systems. Nothing here knows IFC.

mod crs;
mod envelope;
mod flat;
mod grid;
mod obstacles;
mod reprojection;
mod shape;
mod solids;

pub use crs::{Crs, CrsError};
pub use envelope::{Envelope, Footprint, Patch};
pub use glam::DVec3 as Point;
pub use grid::Grid;
pub use reprojection::Reprojection;
pub use shape::{Polygon, Shape, Shell, bounds};
pub use solids::Solids;
