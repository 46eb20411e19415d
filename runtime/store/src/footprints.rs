//! The outline from above of each building and storey, and of each room that has no shape.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_geometry::{Footprint, Polygon, Shape, bounds};
use tenon_ifc::common::{IfcBuilding, IfcBuildingStorey, IfcSpace};
use tenon_scene::{Role, Roles, Scene, Shapes};
use tenon_step::Id;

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

/// In the project's coordinates, as `shapes` are.
pub(crate) fn of(scene: &Scene, roles: &Roles, shapes: &Shapes) -> FxHashMap<Id, Footprint> {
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
