//! The shapes of IFC products as polygons, and their place on the map.

mod envelope;
mod flat;
mod georeference;
mod items;
mod mesher;
mod obstacles;
mod products;
mod shape;
mod solids;
mod units;

pub use envelope::{Envelope, Footprint, Patch};
pub use georeference::{Crs, Georeference, Grid, Overrides};
pub use glam::DVec3 as Point;
pub use items::Item;
pub use products::{Shapes, origins};
pub use shape::{Polygon, Shape, Shell, bounds};
pub use solids::Solids;
pub use units::Units;
