//! The storeys of a building, numbered from the ground.

use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::{IfcBuildingStorey, IfcRoot};
use tenon_scene::{PropertyName, PropertyValue, Role, Scene};
use tenon_step::Id;

use super::{
    members::{Key, Member},
    object::Object,
};

/// In metres above the ground floor, from where a face can cover a room.
pub(super) const HEADROOM: f64 = 1.5;
/// In metres. Storeys that all lie higher have their elevations above the sea.
const HIGHEST_GROUND_FLOOR: f64 = 6.0;

pub(crate) struct Level {
    /// None in a building that has no storeys.
    pub storey: Option<Id>,
    /// 0 is the ground floor.
    pub number: i64,
    elevation: f64,
    /// Where its rooms, or else its walls, start.
    pub floor: Option<f64>,
    /// False for the level of the foundations or of the roof.
    pub is_lived_in: bool,
    pub(super) objects: Vec<Object>,
}

/// From the lowest to the highest. The ground floor is that whose elevation is nearest to zero.
pub(crate) fn of(scene: &Scene, building: Key, members: &[Member]) -> Vec<Level> {
    let storeys_of_members: Vec<_> = members
        .iter()
        .map(|member| (member.key.file == building.file).then(|| scene.storey(member.key.id)))
        .collect();
    let median_bottom = |storey, role| {
        let on_storey =
            members.iter().zip(&storeys_of_members).filter(|(_, within)| **within == Some(storey));
        let of_role = on_storey.filter(|(member, _)| member.role == role);
        let mut bottoms: Vec<_> = of_role.map(|(member, _)| member.shape.bounds().0.z).collect();
        bottoms.sort_by(f64::total_cmp);
        // A storey may hold several floors. The lowest counts, but for a few members that reach further down.
        let low = *bottoms.get(bottoms.len() / 10)?;
        bottoms.retain(|&bottom| bottom < low + HEADROOM);
        bottoms.get(bottoms.len() / 2).copied()
    };
    let has_rooms =
        members.iter().any(|member| member.role == Role::Room && member.key.file == building.file);
    let level = |storey, elevation: Option<f64>| {
        let of_rooms = median_bottom(storey, Role::Room);
        let of_walls = median_bottom(storey, Role::Wall);
        let floor = of_rooms.or(of_walls);
        let is_lived_in = if has_rooms { of_rooms.is_some() } else { of_walls.is_some() };
        let elevation = elevation.or(floor).unwrap_or(0.0);
        Level { storey, number: 0, elevation, floor, is_lived_in, objects: Vec::new() }
    };
    let storeys =
        scene.storeys(building.id).iter().filter_map(|&id| Some((id, scene.get::<IfcBuildingStorey>(id)?)));
    let mut levels: Vec<_> = storeys.map(|(id, storey)| level(Some(id), storey.elevation)).collect();
    if levels.is_empty() {
        levels.push(level(None, Some(0.0)));
    }
    levels.sort_by(|a, b| a.elevation.total_cmp(&b.elevation));
    // The bits of a real that is not negative are in its order.
    let remoteness = |&place: &usize| (!levels[place].is_lived_in, levels[place].elevation.abs().to_bits());
    let mut ground = (0..levels.len()).min_by_key(remoteness).unwrap_or(0);
    if levels.len() > 1 && levels[0].elevation * scene.length_unit().unwrap_or(1.0) > HIGHEST_GROUND_FLOOR {
        ground =
            levels.iter().position(|level| level.is_lived_in && !is_cellar(scene, level)).unwrap_or(ground);
        let reason = "no storey is near the elevation 0, so the lowest that is no cellar is taken";
        scene.note(
            levels[ground].storey.unwrap_or(building.id),
            Loss::new(Fate::Guessed, "ground floor", reason),
        );
    }
    for (level, number) in levels.iter_mut().zip(-(ground as i64)..) {
        level.number = number;
    }
    levels
}

fn is_cellar(scene: &Scene, level: &Level) -> bool {
    const WORDS: [&str; 9] = [
        "basement",
        "cellar",
        "keller",
        "kelder",
        "untergeschoss",
        "sous-sol",
        "sótano",
        "kjeller",
        "källare",
    ];
    let Some(storey) = level.storey else { return false };
    let above_ground = PropertyName { set: "Pset_BuildingStoreyCommon".into(), name: "AboveGround".into() };
    let name = scene.get::<IfcRoot>(storey).and_then(|root| root.name).unwrap_or_default().to_lowercase();
    scene.properties(storey).get(&above_ground) == Some(&PropertyValue::Boolean(false).into())
        || WORDS.iter().any(|word| name.contains(word))
}
