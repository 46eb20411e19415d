//! The storeys of a building, numbered from the ground.

use tenon_ifc::common::IfcBuildingStorey;
use tenon_scene::{Role, Scene};
use tenon_step::Id;

use super::{Member, Object};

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
pub(crate) fn of(scene: &Scene, building: Id, members: &[Member]) -> Vec<Level> {
    let storeys_of_members: Vec<_> = members.iter().map(|member| scene.storey(member.id)).collect();
    let median_bottom = |storey, role| {
        let on_storey = members.iter().zip(&storeys_of_members).filter(|(_, within)| **within == storey);
        let of_role = on_storey.filter(|(member, _)| member.role == role);
        let mut bottoms: Vec<_> = of_role.map(|(member, _)| member.shape.bounds().0.z).collect();
        bottoms.sort_by(f64::total_cmp);
        bottoms.get(bottoms.len() / 2).copied()
    };
    let has_rooms = members.iter().any(|member| member.role == Role::Room);
    let level = |storey, elevation: Option<f64>| {
        let of_rooms = median_bottom(storey, Role::Room);
        let of_walls = median_bottom(storey, Role::Wall);
        let floor = of_rooms.or(of_walls);
        let is_lived_in = if has_rooms { of_rooms.is_some() } else { of_walls.is_some() };
        let elevation = elevation.or(floor).unwrap_or(0.0);
        Level { storey, number: 0, elevation, floor, is_lived_in, objects: Vec::new() }
    };
    let storeys =
        scene.get_all::<IfcBuildingStorey>().filter(|(id, _)| scene.building(*id) == Some(building));
    let mut levels: Vec<_> = storeys.map(|(id, storey)| level(Some(id), storey.elevation)).collect();
    if levels.is_empty() {
        levels.push(level(None, Some(0.0)));
    }
    levels.sort_by(|a, b| a.elevation.total_cmp(&b.elevation));
    // The bits of a real that is not negative are in its order.
    let remoteness = |&place: &usize| (!levels[place].is_lived_in, levels[place].elevation.abs().to_bits());
    let ground = (0..levels.len()).min_by_key(remoteness).unwrap_or(0) as i64;
    for (level, number) in levels.iter_mut().zip(-ground..) {
        level.number = number;
    }
    levels
}
