//! An axis through points, some of which are only samples of a smooth curve.

use glam::DVec3;

use super::Frame;
use crate::Station;

#[derive(Debug)]
pub(super) struct Polyline {
    chords: Vec<Chord>,
    /// The distance to the start of each chord, and then to the end of the last.
    pub distances: Vec<f64>,
}

#[derive(Debug)]
struct Chord {
    ends: [DVec3; 2],
    /// The directions of the curve at those.
    tangents: [DVec3; 2],
}

impl Polyline {
    /// It is measured in space. It gives None without two points, or with one twice in a row.
    pub fn new(points: &[Station]) -> Option<Self> {
        let ways = points.windows(2).map(|pair| (pair[1].point - pair[0].point).try_normalize());
        let ways: Vec<_> = ways.collect::<Option<_>>()?;
        let smooth_tangent = |index: usize| {
            let around = ways.get(index.checked_sub(1)?).zip(ways.get(index))?;
            if points[index].is_smooth { (around.0 + around.1).try_normalize() } else { None }
        };
        let mut line = Self { chords: Vec::new(), distances: vec![0.0] };
        for (index, &way) in ways.iter().enumerate() {
            // The tangents at the two ends of an arc mirror each other in its chord.
            let mirrored = |tangent: DVec3| 2.0 * way.dot(tangent) * way - tangent;
            let (start, end) = (smooth_tangent(index), smooth_tangent(index + 1));
            let tangents =
                [start.or(end.map(mirrored)).unwrap_or(way), end.or(start.map(mirrored)).unwrap_or(way)];
            let ends = [points[index].point, points[index + 1].point];
            // An arc is longer than its chord by this much.
            let bulge = 1.0 + tangents[0].distance_squared(tangents[1]) / 24.0;
            line.distances.push(line.distances[index] + ends[0].distance(ends[1]) * bulge);
            line.chords.push(Chord { ends, tangents });
        }
        (!ways.is_empty()).then_some(line)
    }

    pub fn frame(&self, distance: f64) -> Frame {
        let index =
            self.distances.partition_point(|&start| start <= distance).clamp(1, self.chords.len()) - 1;
        let (Chord { ends, tangents }, start, end) =
            (&self.chords[index], self.distances[index], self.distances[index + 1]);
        let within = distance.clamp(start, end);
        let share = if end > start { (within - start) / (end - start) } else { 0.0 };
        let ahead = tangents[0].lerp(tangents[1], share).normalize_or(tangents[0]);
        Frame::level(ends[0].lerp(ends[1], share) + ahead * (distance - within), ahead)
    }
}
