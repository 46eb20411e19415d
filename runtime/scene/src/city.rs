//! The scene of a city model, whose products have their own classes, properties and shapes.

use std::sync::Arc;

use tenon_step::Id;

use crate::{Colour, Property, PropertyName, Scene};

/// What a product says of the city object that it stands for.
#[derive(Debug)]
pub struct CityObject {
    /// The name of its class, such as `WaterBody`.
    pub class: Arc<str>,
    /// Its attributes.
    pub properties: Vec<(PropertyName, Property)>,
    /// What is known of each face of its shape, in their order.
    pub faces: Vec<CityFace>,
}

/// What a city model says of a face.
#[derive(Clone, Debug)]
pub struct CityFace {
    /// The colour of its material.
    pub colour: Option<Colour>,
    /// The class of the surface that it belongs to, or else of its object.
    pub class: Arc<str>,
}

impl Scene {
    /// Whether its products stand for the objects of a city model.
    pub fn is_city(&self) -> bool {
        !self.city_objects.is_empty()
    }

    /// How many of its products do.
    pub fn city_objects(&self) -> usize {
        self.city_objects.len()
    }

    /// The city object that a product stands for.
    pub fn city_object(&self, product: Id) -> Option<&CityObject> {
        self.city_objects.get(&product)
    }

    /// The class that users know an instance by: that of its city object, or else its entity.
    pub fn own_class(&self, id: Id) -> &str {
        self.city_object(id).map_or_else(|| self.class(id), |object| &object.class)
    }
}
