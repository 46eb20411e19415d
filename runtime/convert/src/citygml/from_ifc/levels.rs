//! The storeys of a building, numbered from the ground.

use tenon_ifc::common::{IfcBuilding, IfcBuildingStorey, read_all};
use tenon_step::Id;

use super::{Member, Object, Role, Source};

pub(super) struct Level {
    /// None in a building that has no storeys.
    pub storey: Option<Id>,
    /// 0 is the ground floor.
    pub number: i64,
    /// Where its rooms, or else its walls, start.
    pub floor: Option<f64>,
    /// Whether it is lived in, and is not just the level of the foundations or the roof.
    pub counts: bool,
    pub objects: Vec<Object>,
}

/// From the lowest to the highest. The ground floor is that whose elevation is nearest to zero.
pub(super) fn of(source: &Source, building: Id, members: &[Member]) -> Vec<Level> {
    let relations = &source.relations;
    let storey_of: Vec<_> =
        members.iter().map(|own| relations.within::<IfcBuildingStorey>(own.id).map(|(id, _)| id)).collect();
    let median_bottom = |storey, role| {
        let own =
            members.iter().zip(&storey_of).filter(|(own, within)| own.role == role && **within == storey);
        let mut bottoms: Vec<_> = own.map(|(own, _)| own.shape.bounds().0.z).collect();
        bottoms.sort_by(f64::total_cmp);
        bottoms.get(bottoms.len() / 2).copied()
    };
    let has_rooms = members.iter().any(|own| own.role == Role::Room);
    let level = |storey| {
        let (rooms, walls) = (median_bottom(storey, Role::Room), median_bottom(storey, Role::Wall));
        let counts = if has_rooms { rooms.is_some() } else { walls.is_some() };
        Level { storey, number: 0, floor: rooms.or(walls), counts, objects: Vec::new() }
    };
    let is_own = |id| relations.within::<IfcBuilding>(id).is_some_and(|(own, _)| own == building);
    let storeys = read_all::<IfcBuildingStorey>(source.scene.file).filter(|(id, _)| is_own(*id));
    let mut levels: Vec<_> = storeys
        .map(|(id, storey)| (storey.elevation, level(Some(id))))
        .map(|(elevation, level)| (elevation.or(level.floor).unwrap_or(0.0), level))
        .collect();
    levels.extend(levels.is_empty().then(|| (0.0, level(None))));
    levels.sort_by(|a, b| a.0.total_cmp(&b.0));
    let distance = |&own: &usize| (!levels[own].1.counts, levels[own].0.abs().to_bits());
    let ground = (0..levels.len()).min_by_key(distance).unwrap_or(0) as i64;
    levels.into_iter().zip(-ground..).map(|((_, level), number)| Level { number, ..level }).collect()
}
