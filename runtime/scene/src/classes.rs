//! Tables that say something of a product by its entity.

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_ifc::common::{self, IfcElementType, IfcObject, IfcProduct, IfcTypeObject};
use tenon_step::Id;

use crate::Scene;

/// A table of a data file, by `Entity` or by `Entity.PREDEFINEDTYPE`.
#[derive(Debug, Deserialize)]
pub struct Classes<T>(FxHashMap<String, T>);

/// An entry, and how many supertypes its entity has.
struct Match<T> {
    depth: usize,
    entry: T,
}

impl<T> Classes<T> {
    /// The entry of the nearest supertype. A type object such as an `IfcValveType` may be nearer than the product.
    pub fn of(&self, scene: &Scene, product: Id) -> Option<&T> {
        let kind = scene.predefined_type(product).unwrap_or_default();
        let of_types = scene.types(product).iter().filter_map(|&id| self.nearest(scene, id, "Type", &kind));
        // A type object has one supertype fewer than the product of its name.
        let of_types = of_types.map(|nearest| Match { depth: nearest.depth + 1, ..nearest });
        let matches = of_types.chain(self.nearest(scene, product, "", &kind));
        matches.max_by_key(|candidate| candidate.depth).map(|best| best.entry)
    }

    /// `suffix` is what the names of the instance's entities have beyond those in the table.
    fn nearest(&self, scene: &Scene, id: Id, suffix: &str, kind: &str) -> Option<Match<&T>> {
        let dictionary = scene.store().dictionary();
        let matches = scene.store().get(id)?.layout().entities().iter().filter_map(|&entity| {
            let name = dictionary.entity_name(entity).strip_suffix(suffix)?;
            let entry = self.0.get(&format!("{name}.{kind}")).or_else(|| self.0.get(name))?;
            Some(Match { depth: dictionary.lineage(entity).len(), entry })
        });
        matches.max_by_key(|candidate| candidate.depth)
    }
}

impl Scene {
    /// That of a product, or else of its type. `NOTDEFINED` is none.
    pub fn predefined_type(&self, product: Id) -> Option<String> {
        let of_product = self.get::<IfcProduct>(product).map(|product| product.predefined_type);
        let type_objects = self.types(product).iter().filter_map(|&id| self.get::<IfcTypeObject>(id));
        let mut stated =
            of_product.into_iter().chain(type_objects.map(|type_object| type_object.predefined_type));
        stated.find_map(|value| common::text(&value).filter(|kind| *kind != "NOTDEFINED").map(String::from))
    }

    /// The kind of a product in its author's own words: its `ObjectType`, or else the `ElementType` of its type.
    pub fn object_type(&self, product: Id) -> Option<String> {
        let own = self.get::<IfcObject>(product).and_then(|object| object.object_type);
        own.filter(|words| !words.is_empty()).or_else(|| self.element_type(product))
    }

    /// The `ElementType` of the type of a product.
    pub fn element_type(&self, product: Id) -> Option<String> {
        let mut stated =
            self.types(product).iter().filter_map(|&id| self.get::<IfcElementType>(id)?.element_type);
        stated.find(|words| !words.is_empty())
    }
}
