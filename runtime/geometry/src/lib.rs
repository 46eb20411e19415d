//! Polygons, solids, envelopes and coordinate reference systems. Nothing here knows IFC.

mod envelope;
mod flat;
mod map;
mod obstacles;
mod plan;
mod roofs;
mod shape;
mod solids;

pub use envelope::{Core, Envelope, Extent, Footprint, Patch, outside_faces};
pub use glam::DVec3 as Point;
pub use map::{AxisOrder, Crs, CrsError, DatumShift, Doubt, Grid, Reprojection};
pub use plan::Plan;
pub use roofs::Roofscape;
pub use shape::{Mesh, Operation, Polygon, Shape, Shell, Solid, Station, Steering, bounds};
pub use solids::Solids;
