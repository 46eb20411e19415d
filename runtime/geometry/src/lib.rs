//! The shapes of IFC products as polygons, and their place on the map.
//!
//! Only [`Crs`] is for other programs. The rest serves Tenon's own crates, and may change with any release.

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

pub use georeference::Crs;
#[doc(hidden)]
pub use {
    envelope::{Envelope, Footprint, Patch},
    georeference::{Georeference, Grid, Overrides},
    glam::DVec3 as Point,
    items::Item,
    products::{Shapes, origins},
    shape::{Polygon, Shape, Shell, bounds},
    solids::Solids,
    units::Units,
};
