//! The products that each building is made of.

use std::collections::BTreeMap;

use tenon_geometry::Shape;
use tenon_ifc::common::{IfcBuilding, IfcObject};
use tenon_scene::{Role, Roles, Scene, Shapes};
use tenon_step::Id;

/// An instance of one of several files.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Key {
    pub file: usize,
    pub id: Id,
}

/// A product with a body.
#[derive(Clone, Copy)]
pub(crate) struct Member<'a> {
    pub key: Key,
    pub role: Role,
    pub shape: &'a Shape,
}

/// A product that nothing holds belongs to the building, if there is only one.
///
/// What belongs to none is counted once the document is written.
pub(crate) fn by_building<'a>(
    scene: &Scene,
    file: usize,
    shapes: &'a Shapes,
    roles: &Roles,
) -> BTreeMap<Key, Vec<Member<'a>>> {
    let key = |id| Key { file, id };
    let mut buildings: BTreeMap<_, _> = scene.all::<IfcBuilding>().map(|id| (key(id), Vec::new())).collect();
    let only_building = if buildings.len() == 1 { buildings.keys().next().map(|only| only.id) } else { None };
    for id in scene.products() {
        let Some(shape @ Shape::Bodies(_)) = shapes.get(id) else { continue };
        let building = match scene.building(id) {
            None if scene.parent(id).is_none() => only_building,
            building => building,
        };
        let Some(building) = building else { continue };
        // The body of a building itself is a study of its mass.
        let is_own_body = id == building || holds_the_body_of_a_city_object(scene, id);
        let role = if is_own_body { Role::Structure } else { roles.of(scene, id) };
        if role != Role::None {
            buildings.entry(key(building)).or_default().push(Member { key: key(id), role, shape });
        }
    }
    // Walls say more than that study.
    for (building, members) in &mut buildings {
        if members.iter().any(|member| member.role == Role::Wall) {
            members.retain(|member| member.key != *building);
        }
    }
    buildings
}

/// The way from a city model gives the shape of a building to a proxy, whose type is the building's class.
fn holds_the_body_of_a_city_object(scene: &Scene, product: Id) -> bool {
    let object_type = || scene.get::<IfcObject>(product)?.object_type;
    scene.class(product) == "IfcBuildingElementProxy"
        && matches!(object_type().as_deref(), Some("Building" | "BuildingPart"))
}
