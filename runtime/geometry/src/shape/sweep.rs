//! Moves a section along a line, with mitres at its corners.

use glam::{DQuat, DVec3};

use super::{Mesh, Polygon};

/// A point of a line.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Station {
    /// Where it is.
    pub point: DVec3,
    /// Whether it is only a sample within a smooth curve, and no corner or end.
    pub is_smooth: bool,
}

/// Where the x axis of a section points.
#[derive(Clone, Copy, Debug)]
pub enum Steering {
    /// Anywhere at first, and then it twists as little as it can.
    Free,
    /// As nearly in this direction as the line allows.
    Towards(DVec3),
    /// Along the cross product of the line's direction and this one.
    Across(DVec3),
}

impl Mesh {
    /// The solid that a section in the xy plane sweeps along a line, which has no point twice in a row.
    ///
    /// None if the line doubles back, or runs in the direction that steers the section.
    pub fn sweep(section: &Polygon, line: &[Station], steering: Steering) -> Option<Self> {
        let chords: Option<Vec<_>> =
            line.windows(2).map(|pair| (pair[1].point - pair[0].point).try_normalize()).collect();
        let chords = chords?;
        let mut heading = *chords.first()?;
        let mut carried = first_axis(&chords);
        let mut sections = Vec::new();
        for (index, station) in line.iter().enumerate() {
            let (before, after) = directions(line, &chords, index);
            let tangent = (before + after).try_normalize().filter(|tangent| tangent.dot(after) > 0.02)?;
            carried = DQuat::from_rotation_arc(heading, tangent) * carried;
            let wanted = match steering {
                Steering::Free => carried,
                Steering::Towards(direction) => direction,
                Steering::Across(direction) => tangent.cross(direction),
            };
            let across = wanted.reject_from_normalized(tangent);
            if across.length() < 1e-6 {
                return None;
            }
            let x_axis = across.normalize();
            let y_axis = tangent.cross(x_axis);
            // A mitre is wider than the section, in the direction of the bend. A smooth curve has none.
            let bend = (after - before).normalize_or_zero();
            let widening = if station.is_smooth { 0.0 } else { 1.0 / tangent.dot(after) - 1.0 };
            sections.push(section.mapped(|corner| {
                let offset = x_axis * corner.x + y_axis * corner.y;
                station.point + offset + bend * offset.dot(bend) * widening
            }));
            heading = chords.get(index).copied().unwrap_or(tangent);
            carried = DQuat::from_rotation_arc(tangent, heading) * carried;
        }
        Self::loft(&sections)
    }
}

/// Perpendicular to the first bend, so that the facets of a pipe do not depend on how its line is turned.
fn first_axis(chords: &[DVec3]) -> DVec3 {
    let normal = chords.iter().map(|&chord| chords[0].cross(chord)).find(|normal| normal.length() > 1e-3);
    normal.map_or_else(|| chords[0].any_orthonormal_vector(), DVec3::normalize)
}

/// The directions in which a line reaches and leaves one of its points.
fn directions(line: &[Station], chords: &[DVec3], index: usize) -> (DVec3, DVec3) {
    let last = chords.len() - 1;
    if index > 0 && index <= last {
        return (chords[index - 1], chords[index]);
    }
    let is_closed =
        line[0].point.distance(line[last + 1].point) < 1e-6 * line[0].point.distance(line[1].point);
    if is_closed {
        return (chords[last], chords[0]);
    }
    let chord = chords[index.min(last)];
    let neighbour = if index == 0 { 1 } else { last };
    if last == 0 || !line[neighbour].is_smooth {
        return (chord, chord);
    }
    // The tangents at the two ends of an arc mirror each other in its chord.
    let inner = (chords[neighbour - 1] + chords[neighbour]).normalize_or(chord);
    let tangent = 2.0 * chord.dot(inner) * chord - inner;
    (tangent, tangent)
}
