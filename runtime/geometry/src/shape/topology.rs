//! Which faces hang together, whether they close, and which side is out.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::{Ring, edges, normal, weld::TOLERANCE};

/// The faces along each edge, each with whether it runs from the lower point to the higher.
pub(super) struct Adjacency(FxHashMap<(u32, u32), Vec<(usize, bool)>>);

impl Adjacency {
    pub fn of(faces: &[Ring]) -> Self {
        let mut along = FxHashMap::<_, Vec<_>>::default();
        for (index, face) in faces.iter().enumerate() {
            edges(face).for_each(|(from, to)| {
                along.entry((from.min(to), from.max(to))).or_default().push((index, from < to))
            });
        }
        Self(along)
    }

    pub fn along(&self, (from, to): (u32, u32)) -> &[(usize, bool)] {
        self.0.get(&(from.min(to), from.max(to))).map_or(&[], Vec::as_slice)
    }

    fn is_closed(&self) -> bool {
        self.0
            .values()
            .all(|faces| 2 * faces.iter().filter(|(_, is_rising)| *is_rising).count() == faces.len())
    }
}

/// Each group of connected faces, with whether it is closed.
pub(super) fn shells(points: &[DVec3], mut faces: Vec<Ring>) -> Vec<(Vec<Ring>, bool)> {
    let adjacency = Adjacency::of(&faces);
    let is_consistent = adjacency.is_closed();
    let mut is_turned: Vec<Option<bool>> = vec![None; faces.len()];
    let mut shells = Vec::new();
    for seed in 0..faces.len() {
        let mut pending = Vec::from_iter(is_turned[seed].is_none().then_some((seed, false)));
        let mut shell = Vec::new();
        while let Some((face, turn)) = pending.pop() {
            if is_turned[face].is_some() {
                continue;
            }
            is_turned[face] = Some(turn);
            let mut ring = std::mem::take(&mut faces[face]);
            for edge in edges(&ring) {
                let along = adjacency.along(edge);
                // Two faces agree where they run along their edge in opposite directions.
                let disagrees = |is_rising| {
                    !is_consistent && along.len() == 2 && (is_rising == (edge.0 < edge.1)) != turn
                };
                pending.extend(along.iter().map(|&(other, is_rising)| (other, disagrees(is_rising))));
            }
            if turn {
                ring.reverse();
            }
            shell.push(ring);
        }
        if !shell.is_empty() {
            let is_closed =
                (is_consistent || Adjacency::of(&shell).is_closed()) && turn_outward(points, &mut shell);
            shells.push((shell, is_closed));
        }
    }
    shells
}

/// False for a sheet with two sides and no thickness.
fn turn_outward(points: &[DVec3], shell: &mut [Ring]) -> bool {
    let apex = points[shell[0][0] as usize];
    let (mut volume, mut area) = (0.0, 0.0);
    for face in shell.iter() {
        let normal = normal(points, face);
        volume += normal.dot(points[face[0] as usize] - apex) / 6.0;
        area += normal.length() / 2.0;
    }
    if volume < 0.0 {
        shell.iter_mut().for_each(|face| face.reverse());
    }
    volume.abs() > area * TOLERANCE / 2.0
}
