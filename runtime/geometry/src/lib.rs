//! The shapes of IFC products as polygons, and their place on the map.

mod georeference;
mod items;
mod mesher;
mod products;
mod shape;
mod units;

pub use georeference::{Crs, Georeference, Overrides};
pub use glam::DVec3 as Point;
pub use items::Item;
pub use products::Shapes;
pub use shape::{Polygon, Shape, Shell};
pub use units::Units;
