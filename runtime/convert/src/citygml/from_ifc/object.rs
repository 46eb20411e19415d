//! A product as an object of a city model.

use tenon_geometry::Polygon;
use tenon_scene::Role;

use super::members::{Key, Member};

/// What is written of a product.
pub(super) struct Object {
    pub key: Key,
    pub role: Role,
    pub polygons: Vec<Polygon>,
    /// The doors and windows in it.
    pub fillings: Vec<Object>,
}

impl Object {
    pub fn new(Member { key, role, .. }: Member, polygons: Vec<Polygon>) -> Self {
        Self { key, role, polygons, fillings: Vec::new() }
    }

    /// The name of a door's or a window's class in CityGML.
    pub fn filling_class(&self) -> &'static str {
        if self.role == Role::Door { "Door" } else { "Window" }
    }
}
