//! All that a document is made of, and what it came to hold.

use rustc_hash::FxHashSet;
use tenon_geometry::{Point, Polygon};

use super::{building::Building, members::Key, object::Object};

/// What a document is to hold.
pub(super) struct City {
    pub buildings: Vec<Building>,
    /// The other products with a body. They have all their detail, and so are written from LoD3 on.
    pub surroundings: Vec<Object>,
}

impl City {
    /// Points that reach as far as all of it does.
    pub fn corners(&self) -> impl Iterator<Item = Point> {
        let around = self.surroundings.iter().flat_map(|object| &object.polygons).flat_map(Polygon::points);
        self.buildings.iter().flat_map(Building::corners).chain(around)
    }
}

/// The instances that a document holds.
#[derive(Default)]
pub(super) struct Contents {
    pub objects: FxHashSet<Key>,
    pub with_properties: FxHashSet<Key>,
}
