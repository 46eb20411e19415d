//! Which faces hang together, whether they close, and which side is out.

use glam::DVec3;
use rustc_hash::FxHashMap;

use super::{IndexRing, bounds, edges, normal, undirected, weld::TOLERANCE};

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

/// Faces that hang together.
pub(super) struct Group {
    pub faces: Vec<IndexRing>,
    pub is_closed: bool,
    pub cavities: Vec<Vec<IndexRing>>,
    /// As its faces were given, and so negative if they pointed inward.
    volume: f64,
}

/// Each group of connected faces that is not the cavity of another.
pub(super) fn shells(points: &[DVec3], mut faces: Vec<IndexRing>) -> Vec<Group> {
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
        let has_no_border = is_consistent || Adjacency::of(&shell).is_closed();
        let volume = if has_no_border { turn_outward(points, &mut shell) } else { 0.0 };
        shells.push(Group { faces: shell, is_closed: volume != 0.0, cavities: Vec::new(), volume });
    }
    nest(points, &mut shells);
    shells
}

/// Moves each cavity into the smallest group around it.
fn nest(points: &[DVec3], groups: &mut Vec<Group>) {
    // A mirrored mesh is inside out as a whole, so the largest group says which way is out.
    let largest = groups.iter().map(|group| group.volume).max_by(|a, b| a.abs().total_cmp(&b.abs()));
    let outward = largest.unwrap_or_default().signum();
    if groups.iter().all(|group| group.volume * outward >= 0.0) {
        return;
    }
    let corners = |group: &Group| bounds(group.faces.iter().flatten().map(|&index| points[index as usize]));
    let boxes: Vec<_> = groups.iter().map(corners).collect();
    for inner in 0..groups.len() {
        if groups[inner].volume * outward >= 0.0 {
            continue;
        }
        let is_around = |&outer: &usize| {
            groups[outer].volume * outward > groups[inner].volume.abs()
                && boxes[outer].0.cmplt(boxes[inner].0).all()
                && boxes[outer].1.cmpgt(boxes[inner].1).all()
                && groups[inner]
                    .faces
                    .iter()
                    .step_by(groups[inner].faces.len().div_ceil(16))
                    .all(|face| encloses(points, &groups[outer].faces, points[face[0] as usize]))
        };
        let around = (0..groups.len()).filter(is_around);
        if let Some(outer) = around.min_by(|&a, &b| groups[a].volume.abs().total_cmp(&groups[b].volume.abs()))
        {
            let mut faces = std::mem::take(&mut groups[inner].faces);
            for face in &mut faces {
                face.reverse();
            }
            groups[outer].cavities.push(faces);
        }
    }
    groups.retain(|group| !group.faces.is_empty());
}

/// Whether the faces fill the whole view from a point, by the sum of their solid angles.
fn encloses(points: &[DVec3], faces: &[IndexRing], point: DVec3) -> bool {
    let mut half_angle = 0.0;
    for face in faces {
        for edge in face[1..].windows(2) {
            let [a, b, c] =
                [face[0], edge[0], edge[1]].map(|index| (points[index as usize] - point).normalize_or_zero());
            half_angle += a.dot(b.cross(c)).atan2(1.0 + a.dot(b) + b.dot(c) + c.dot(a));
        }
    }
    half_angle > 1.5 * std::f64::consts::PI
}

/// Makes the faces of a closed shell point outward, and gives the signed volume that it had.
///
/// That is zero for a sheet with two sides and no thickness.
fn turn_outward(points: &[DVec3], shell: &mut [IndexRing]) -> f64 {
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
    if volume.abs() > area * TOLERANCE / 2.0 { volume } else { 0.0 }
}
