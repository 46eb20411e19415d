//! Which faces hang together, whether they close, and which side is out.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::{IndexRing, edges, normal, undirected, weld::TOLERANCE};

/// The faces along each edge, each with whether it runs from the lower point to the higher.
pub(super) struct Adjacency(FxHashMap<(u32, u32), Vec<(usize, bool)>>);

impl Adjacency {
    pub fn of(faces: &[IndexRing]) -> Self {
        let mut along = FxHashMap::<_, Vec<_>>::default();
        for (index, face) in faces.iter().enumerate() {
            for (from, to) in edges(face) {
                along.entry(undirected((from, to))).or_default().push((index, from < to));
            }
        }
        Self(along)
    }

    pub fn along(&self, edge: (u32, u32)) -> &[(usize, bool)] {
        self.0.get(&undirected(edge)).map_or(&[], Vec::as_slice)
    }

    fn is_closed(&self) -> bool {
        self.0
            .values()
            .all(|faces| 2 * faces.iter().filter(|(_, is_rising)| *is_rising).count() == faces.len())
    }
}

/// Each group of connected faces, with whether it is closed.
pub(super) fn shells(points: &[DVec3], mut faces: Vec<IndexRing>) -> Vec<(Vec<IndexRing>, bool)> {
    let adjacency = Adjacency::of(&faces);
    let is_consistent = adjacency.is_closed();
    let mut is_taken = vec![false; faces.len()];
    let mut shells = Vec::new();
    for seed in 0..faces.len() {
        if is_taken[seed] {
            continue;
        }
        // Each face waits with whether it must be turned over to agree with the seed.
        let mut pending = vec![(seed, false)];
        let mut shell = Vec::new();
        while let Some((face, must_turn)) = pending.pop() {
            if is_taken[face] {
                continue;
            }
            is_taken[face] = true;
            let mut ring = std::mem::take(&mut faces[face]);
            for (from, to) in edges(&ring) {
                let along = adjacency.along((from, to));
                for &(neighbour, is_rising) in along {
                    // Two faces agree where they run along their edge in opposite directions.
                    let runs_alike = is_rising == (from < to);
                    let disagrees = !is_consistent && along.len() == 2 && runs_alike != must_turn;
                    pending.push((neighbour, disagrees));
                }
            }
            if must_turn {
                ring.reverse();
            }
            shell.push(ring);
        }
        let is_closed =
            (is_consistent || Adjacency::of(&shell).is_closed()) && turn_outward(points, &mut shell);
        shells.push((shell, is_closed));
    }
    shells
}

/// Makes the faces of a closed shell point outward. False for a sheet with two sides and no thickness.
fn turn_outward(points: &[DVec3], shell: &mut [IndexRing]) -> bool {
    let apex = points[shell[0][0] as usize];
    let mut volume = 0.0;
    let mut area = 0.0;
    for face in shell.iter() {
        let normal = normal(points, face);
        volume += normal.dot(points[face[0] as usize] - apex) / 6.0;
        area += normal.length() / 2.0;
    }
    if volume < 0.0 {
        for face in shell {
            face.reverse();
        }
    }
    volume.abs() > area * TOLERANCE / 2.0
}
