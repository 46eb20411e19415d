//! Polygons, solids, envelopes and coordinate reference systems. Nothing here knows IFC.

#[cfg(feature = "shapes")]
pub mod alignment;
#[cfg(feature = "shapes")]
mod envelope;
#[cfg(feature = "shapes")]
mod flat;
mod map;
#[cfg(feature = "shapes")]
mod obstacles;
#[cfg(feature = "shapes")]
mod plan;
#[cfg(feature = "shapes")]
mod roofs;
#[cfg(feature = "shapes")]
mod shape;
#[cfg(feature = "shapes")]
mod solids;
#[cfg(feature = "shapes")]
mod tops;

#[cfg(feature = "shapes")]
pub use envelope::{Core, Envelope, Extent, Footprint, Patch, outside_faces};
pub use glam::DVec3 as Point;
pub use map::{AxisOrder, Crs, CrsError, DatumShift, Doubt, Precision, Reprojection, StatedSystem};
#[cfg(feature = "shapes")]
pub use plan::Plan;
#[cfg(feature = "shapes")]
pub use roofs::Roofscape;
#[cfg(feature = "shapes")]
pub use shape::{Mesh, Operation, Polygon, Shape, Shell, Solid, Station, Steering, bounds};
#[cfg(feature = "shapes")]
pub use solids::Solids;
#[cfg(feature = "shapes")]
pub use tops::tops;
