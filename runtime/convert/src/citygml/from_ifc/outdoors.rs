//! What belongs to no building: roads, railways and bridges, and the terrain, water, plants and all else around them.

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;
use tenon_geometry::Shape;
use tenon_ifc::common::{
    IfcAnnotation, IfcFeatureElementSubtraction, IfcGeographicElement, IfcGrid, IfcVirtualElement,
};
use tenon_scene::{Scene, Shapes};
use tenon_step::Id;

use super::{
    building::Building,
    classes::{AREAS, BRIDGE, FACILITIES, GENERIC, TRAFFIC_AREA, class_in_place, facility_of},
    files::Files,
    members::Key,
};
use crate::citygml::CityMapping;

/// A product with a shape, and its class in CityGML.
#[derive(Clone, Copy)]
pub(super) struct Classed<'a> {
    pub key: Key,
    pub class: &'a str,
    pub shape: &'a Shape,
}

/// A road, a railway or a bridge.
pub(super) struct Facility<'a> {
    pub class: &'a str,
    /// The areas of a road or a railway, or the elements of a bridge. Its own shape is among them.
    pub members: Vec<Classed<'a>>,
    /// The shapes of its other built elements, such as rails and proxies, which are objects of their own.
    pub fabric: Vec<&'a Shape>,
}

#[derive(Default)]
pub(super) struct Outdoors<'a> {
    pub facilities: BTreeMap<Key, Facility<'a>>,
    /// What is an object of its own.
    pub others: Vec<Classed<'a>>,
}

impl<'a> Outdoors<'a> {
    /// Sorts each product with a shape that is no part of a building, and is not excluded.
    ///
    /// `members` are the products that the files put in a building. That may have found some to be none of its own.
    pub fn of(
        files: Files,
        mapping: &'a CityMapping,
        shapes: &[&'a Shapes],
        members: &FxHashSet<Key>,
        buildings: &[Building],
        excluded: &FxHashSet<Key>,
    ) -> Self {
        let strangers: FxHashSet<_> = buildings.iter().flat_map(|building| &building.strangers).collect();
        let mut global_ids = FxHashSet::default();
        let mut outdoors = Self::default();
        for (file, (scene, shapes)) in files.0.iter().zip(shapes).enumerate() {
            for id in scene.products().filter(|&id| is_physical(scene, id)) {
                let key = Key { file, id };
                let Some(shape) = shapes.get(id) else { continue };
                let is_outside = scene.building(id).is_none() || scene.is::<IfcGeographicElement>(id);
                let stands_apart = strangers.contains(&key) || (is_outside && !members.contains(&key));
                // Several files of one project may each have the site.
                let is_new =
                    files.global_id(key).is_none_or(|global_id| global_ids.insert(global_id) || file == 0);
                if stands_apart && is_new && !excluded.contains(&key) {
                    outdoors.add(
                        files,
                        mapping,
                        Classed { key, class: class_in_place(scene, mapping, id).unwrap_or(GENERIC), shape },
                    );
                }
            }
        }
        outdoors
    }

    fn add(&mut self, files: Files, mapping: &'a CityMapping, product: Classed<'a>) {
        let (scene, id) = (files.scene(product.key), product.key.id);
        let has_body = !product.shape.shells().is_empty();
        let is_area = AREAS.contains(&product.class);
        let is_generic = is_area || (!has_body && !takes_any_shape(product.class));
        let alone = Classed { class: if is_generic { GENERIC } else { product.class }, ..product };
        let is_built = is_area
            || [GENERIC, "CityFurniture"].contains(&product.class)
            || FACILITIES.contains(&product.class);
        let whole =
            facility_of(scene, mapping, id).filter(|&(whole, _)| is_built && (has_body || whole == id));
        let Some((whole, class)) = whole else { return self.others.push(alone) };
        let facility = self.facility(files, Key { id: whole, ..product.key }, class);
        if whole == id {
            facility.members.push(Classed { class: TRAFFIC_AREA, ..product });
        } else if class == BRIDGE || is_area {
            facility.members.push(product);
        } else {
            if product.class == GENERIC && mapping.roles.of(scene, id).may_be_outside() {
                facility.fabric.push(product.shape);
            }
            self.others.push(alone);
        }
    }

    /// Gives a facility, which is that of an earlier file if the two share their GlobalId.
    fn facility(&mut self, files: Files, key: Key, class: &'a str) -> &mut Facility<'a> {
        let mut earlier = self.facilities.range(..Key { id: Id(0), ..key }).map(|(&other, _)| other);
        let same = earlier.find(|&other| files.global_id(other) == files.global_id(key));
        self.facilities.entry(same.unwrap_or(key)).or_insert(Facility {
            class,
            members: Vec::new(),
            fabric: Vec::new(),
        })
    }
}

/// Whether a product is a thing, and no void or aid to drawing.
fn is_physical(scene: &Scene, id: Id) -> bool {
    let is_void = scene.is::<IfcFeatureElementSubtraction>(id) || scene.is::<IfcVirtualElement>(id);
    let is_drawing_aid = scene.is::<IfcAnnotation>(id) || scene.is::<IfcGrid>(id);
    let has_body = || scene.shapes(&|_, _| {}).get(id).is_some_and(|shape| !shape.shells().is_empty());
    !is_void && (!is_drawing_aid || has_body())
}

fn takes_any_shape(class: &str) -> bool {
    ["CityFurniture", "SolitaryVegetationObject"].contains(&class)
}
