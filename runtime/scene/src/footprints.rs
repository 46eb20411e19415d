//! Each product as it is seen from above.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_geometry::{Footprint, Plan, Polygon, Shape, bounds};
use tenon_ifc::common::{
    IfcBuilding, IfcBuildingStorey, IfcElement, IfcFacility, IfcFacilityPart, IfcOpeningElement, IfcSpace,
};
use tenon_step::Id;

use crate::{Role, Roles, Scene, Shapes};

/// What the products of a scene cover, in the project's coordinates.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Footprints {
    /// Each building and storey has one here, and each room, facility and part of one that has no shape. It is their geometry too.
    pub of_places: FxHashMap<Id, Footprint>,
    /// Each product has one here that has a shape, or whose parts have.
    pub plans: FxHashMap<Id, Plan>,
}

impl Footprints {
    /// Works them out from the shapes of a scene in the project's coordinates.
    pub fn of(scene: &Scene, roles: &Roles, shapes: &Shapes) -> Self {
        if scene.is_city() {
            return Self::of_city(scene, shapes);
        }
        let mut of_places = of_places(scene, roles, shapes);
        let mut parts = FxHashMap::<_, Vec<_>>::default();
        for product in scene.products().filter(|product| !of_places.contains_key(product)) {
            let Some(shape) = shapes.get(product) else { continue };
            parts.entry(product).or_default().push(shape);
            // A stair or a roof may have its shape only in its parts.
            let is_whole = |&id: &Id| scene.is::<IfcElement>(id) && shapes.get(id).is_none();
            if !scene.is::<IfcOpeningElement>(product) {
                for whole in scene.ancestors(product).take_while(is_whole) {
                    parts.entry(whole).or_default().push(shape);
                }
            }
        }
        let mut plans: FxHashMap<_, _> =
            parts.into_par_iter().map(|(product, shapes)| (product, Plan::of(&shapes))).collect();
        of_places.extend(of_facilities(scene, roles, shapes, &plans));
        plans.extend(of_places.iter().map(|(&place, footprint)| (place, Plan::Areas(footprint.0.clone()))));
        Self { of_places, plans }
    }

    /// A city object covers what its own shape does. One that has none covers what its parts do.
    fn of_city(scene: &Scene, shapes: &Shapes) -> Self {
        let shaped: Vec<_> = scene.products().filter_map(|id| Some((id, shapes.get(id)?))).collect();
        let mut plans: FxHashMap<_, _> =
            shaped.par_iter().map(|&(id, shape)| (id, Plan::of(&[shape]))).collect();
        let mut parts = FxHashMap::<_, Vec<_>>::default();
        for (product, _) in shaped {
            let is_bare = |&id: &Id| scene.city_object(id).is_some() && shapes.get(id).is_none();
            for whole in scene.ancestors(product).filter(is_bare) {
                parts.entry(whole).or_default().push(&plans[&product]);
            }
        }
        let of_places = joined(parts);
        plans.extend(of_places.iter().map(|(&place, footprint)| (place, Plan::Areas(footprint.0.clone()))));
        Self { of_places, plans }
    }
}

/// The shapes in one building, storey or room.
#[derive(Default)]
struct Members<'a> {
    enclosure: Vec<&'a Shape>,
    contents: Vec<&'a Shape>,
}

impl Members<'_> {
    /// Under the walls, slabs and roofs, or under whatever else there is.
    fn footprint(&self) -> Footprint {
        let shapes = if self.enclosure.is_empty() { &self.contents } else { &self.enclosure };
        let faces = || shapes.iter().flat_map(|shape| shape.polygons());
        let (lowest, _) = bounds(faces().flat_map(Polygon::points));
        Footprint::under(faces(), lowest)
    }
}

fn of_places(scene: &Scene, roles: &Roles, shapes: &Shapes) -> FxHashMap<Id, Footprint> {
    let needs_footprint = |&id: &Id| {
        scene.is::<IfcBuilding>(id)
            || scene.is::<IfcBuildingStorey>(id)
            || (scene.is::<IfcSpace>(id) && shapes.get(id).is_none())
    };
    let mut places = FxHashMap::<_, Members>::default();
    for product in scene.products() {
        let Some(shape) = shapes.get(product) else { continue };
        let role = roles.of(scene, product);
        if !role.may_be_outside() && role != Role::Room {
            continue;
        }
        for place in scene.ancestors(product).filter(needs_footprint) {
            let members = places.entry(place).or_default();
            if role.encloses() { members.enclosure.push(shape) } else { members.contents.push(shape) }
        }
    }
    let footprints = places.into_par_iter().map(|(place, members)| (place, members.footprint()));
    footprints.filter(|(_, footprint)| !footprint.0.is_empty()).collect()
}

/// Gives each road, bridge or other facility, and each part of one, the exact area that its elements cover.
fn of_facilities(
    scene: &Scene,
    roles: &Roles,
    shapes: &Shapes,
    plans: &FxHashMap<Id, Plan>,
) -> FxHashMap<Id, Footprint> {
    let is_place = |id: Id| scene.is::<IfcFacility>(id) || scene.is::<IfcFacilityPart>(id);
    let needs_footprint = |&id: &Id| is_place(id) && !scene.is::<IfcBuilding>(id) && shapes.get(id).is_none();
    let mut members = FxHashMap::<_, Vec<_>>::default();
    for product in scene.products().filter(|&product| shapes.get(product).is_some()) {
        // The terrain and the plants around a road are no part of it.
        if let Some(plan) = plans.get(&product)
            && (is_place(product) || roles.of(scene, product) != Role::None)
        {
            for place in scene.ancestors(product).filter(needs_footprint) {
                members.entry(place).or_default().push(plan);
            }
        }
    }
    joined(members)
}

/// Gives the area that the plans of each whole cover together, where they cover any.
fn joined(members: FxHashMap<Id, Vec<&Plan>>) -> FxHashMap<Id, Footprint> {
    let footprints =
        members.into_par_iter().map(|(place, plans)| (place, Footprint(Plan::joined(plans.into_iter()))));
    footprints.filter(|(_, footprint)| !footprint.0.is_empty()).collect()
}
