//! The shape of a roof, from the directions of its planes.

use glam::{DVec2, DVec3};

/// The planes that face one way, with the area that they cover and their pitches in degrees.
struct Side {
    direction: DVec2,
    area: f64,
    /// The area times its middle.
    moment: DVec2,
    pitches: Vec<(f64, f64)>,
}

/// Its name in IFC, if one shape has most of the area. Each plane comes as its normal, the area that it covers and its middle.
pub(super) fn of(planes: &[(DVec3, f64, DVec3)]) -> Option<&'static str> {
    const FLAT_DEGREES: f64 = 7.0;
    /// A side with less of the area is a dormer or a porch.
    const MINOR: f64 = 0.06;
    const MOST: f64 = 0.7;
    let all: f64 = planes.iter().map(|(_, area, _)| area).sum();
    let mut sides: Vec<Side> = Vec::new();
    let mut flat = 0.0;
    for &(normal, area, middle) in planes {
        let moment = middle.truncate() * area;
        let pitch = normal.z.min(1.0).acos().to_degrees();
        if pitch < FLAT_DEGREES {
            flat += area;
            continue;
        }
        let direction = normal.truncate().normalize();
        match sides.iter_mut().find(|side| side.direction.dot(direction) > 0.97) {
            Some(side) => {
                side.area += area;
                side.moment += moment;
                side.pitches.push((pitch, area));
            }
            None => sides.push(Side { direction, area, moment, pitches: vec![(pitch, area)] }),
        }
    }
    if flat > MOST * all {
        return Some("FLAT_ROOF");
    }
    sides.retain(|side| side.area > MINOR * all);
    let faces_another = |side: &Side| sides.iter().any(|other| other.direction.dot(side.direction) < -0.97);
    if sides.iter().map(|side| side.area).sum::<f64>() <= MOST * all {
        return None;
    }
    match (&sides[..], sides.iter().map(Side::distinct_pitches).min()?) {
        ([_], 1) => Some("SHED_ROOF"),
        _ if !sides.iter().all(faces_another) => None,
        ([one, other], _) if !one.falls_away_from(other) => None,
        ([_, _], 1) => Some("GABLE_ROOF"),
        ([_, _] | [_, _, _, _], 2) => Some("MANSARD_ROOF"),
        ([_, _], _) => Some("BARREL_ROOF"),
        ([_, _, _, _], 1) if sides.iter().all(|side| (side.area - all / 4.0).abs() < 0.02 * all) => {
            Some("PAVILION_ROOF")
        }
        ([_, _, _, _], 1) => Some("HIP_ROOF"),
        _ => None,
    }
}

impl Side {
    /// As from a ridge, and not into a valley or beside the other.
    fn falls_away_from(&self, other: &Self) -> bool {
        (self.moment / self.area - other.moment / other.area).normalize_or_zero().dot(self.direction) > 0.25
    }

    fn distinct_pitches(&self) -> usize {
        let mut pitches = self.pitches.clone();
        pitches.sort_by(|a, b| a.0.total_cmp(&b.0));
        let alike = pitches.chunk_by(|lower, upper| upper.0 - lower.0 < 5.0);
        alike.filter(|run| run.iter().map(|(_, area)| area).sum::<f64>() > 0.15 * self.area).count().max(1)
    }
}
