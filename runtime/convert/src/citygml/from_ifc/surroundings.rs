//! What stands around the buildings: terrain, roads, trees and garden walls.

use rustc_hash::FxHashSet;
use tenon_geometry::Shape;
use tenon_ifc::common::{IfcFeatureElementSubtraction, IfcGeographicElement, IfcVirtualElement};
use tenon_scene::{Role, Shapes};

use super::{
    building::Building,
    files::Files,
    members::{Key, Member},
    object::Object,
};

/// Gives each product with a body that is no part of a building, and is not excluded.
///
/// `members` are the products that the files put in a building. That may have found some to be none of its own.
pub(super) fn of(
    files: Files,
    shapes: &[&Shapes],
    members: &FxHashSet<Key>,
    buildings: &[Building],
    excluded: &FxHashSet<Key>,
) -> Vec<Object> {
    let strangers: FxHashSet<_> = buildings.iter().flat_map(|building| &building.strangers).collect();
    let mut global_ids = FxHashSet::default();
    let mut objects = Vec::new();
    for (file, (scene, shapes)) in files.0.iter().zip(shapes).enumerate() {
        for id in scene.products() {
            let key = Key { file, id };
            let Some(shape @ Shape::Bodies(_)) = shapes.get(id) else { continue };
            let is_void = scene.is::<IfcFeatureElementSubtraction>(id) || scene.is::<IfcVirtualElement>(id);
            let is_outside = scene.building(id).is_none() || scene.is::<IfcGeographicElement>(id);
            let stands_apart = strangers.contains(&key) || (is_outside && !members.contains(&key));
            // Several files of one project may each have the site.
            let is_new =
                files.global_id(key).is_none_or(|global_id| global_ids.insert(global_id) || file == 0);
            if stands_apart && is_new && !is_void && !excluded.contains(&key) {
                objects.push(Object::new(
                    Member { key, role: Role::None, shape },
                    shape.polygons().cloned().collect(),
                ));
            }
        }
    }
    objects
}
