//! Makes faces share the points and edges that they have in common.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{IndexRing, edges, undirected};

/// In metres. The mesher's f32 is about this exact across a building.
pub(super) const TOLERANCE: f64 = 2e-5;

/// Gives the distinct points, and the triangles that still have three.
pub(super) fn weld(points: &[DVec3], triangles: &[[u32; 3]]) -> (Vec<DVec3>, Vec<IndexRing>) {
    const CELL: f64 = 4.0 * TOLERANCE;
    let cell = |point: DVec3| (point / CELL).round().as_i64vec3().to_array();
    let mut distinct = Vec::new();
    let mut by_cell = FxHashMap::default();
    let index = |&point: &DVec3| {
        let (low, high) = (cell(point - TOLERANCE), cell(point + TOLERANCE));
        let mut near = (low[0]..=high[0])
            .flat_map(|x| (low[1]..=high[1]).flat_map(move |y| (low[2]..=high[2]).map(move |z| [x, y, z])));
        if let Some(index) = near.find_map(|cell| by_cell.get(&cell).copied()) {
            return index;
        }
        distinct.push(point);
        *by_cell.entry(cell(point)).or_insert(distinct.len() as u32 - 1)
    };
    let indices: Vec<u32> = points.iter().map(index).collect();
    let face = |triangle: &[u32; 3]| {
        let [a, b, c] = triangle.map(|corner| indices.get(corner as usize).copied());
        (a != b && b != c && a != c).then_some(vec![a?, b?, c?])
    };
    (distinct, triangles.iter().filter_map(face).collect())
}

/// Where a corner of some faces lies on the edge of another, makes it a corner of that one too.
pub(super) fn split_at_junctions(points: &[DVec3], faces: &mut [IndexRing]) {
    // Each loose edge is compared with each loose point.
    const MOST_LOOSE_EDGES: usize = 4000;
    let mut loose = FxHashSet::default();
    for edge in faces.iter().flat_map(|face| edges(face)).map(undirected) {
        if !loose.remove(&edge) {
            loose.insert(edge);
        }
    }
    if loose.is_empty() || loose.len() > MOST_LOOSE_EDGES {
        return;
    }
    let mut corners: Vec<_> = loose.iter().flat_map(|&(from, to)| [from, to]).collect();
    corners.sort_unstable();
    corners.dedup();
    for face in faces {
        let mut split = IndexRing::with_capacity(face.len());
        for (from, to) in edges(face) {
            split.push(from);
            if !loose.contains(&undirected((from, to))) {
                continue;
            }
            let mut junctions = Vec::new();
            for &corner in &corners {
                if let Some(share) = between(points, from, corner, to)
                    && !face.contains(&corner)
                {
                    junctions.push((share, corner));
                }
            }
            junctions.sort_by(|a, b| a.0.total_cmp(&b.0));
            split.extend(junctions.into_iter().map(|(_, corner)| corner));
        }
        *face = split;
    }
}

/// How far along, from 0 to 1, if `point` lies between the other two.
pub(super) fn between(points: &[DVec3], from: u32, point: u32, to: u32) -> Option<f64> {
    let [edge, offset] = [to, point].map(|index| points[index as usize] - points[from as usize]);
    let share = offset.dot(edge) / edge.length_squared();
    (0.0 < share && share < 1.0 && offset.distance(edge * share) < TOLERANCE).then_some(share)
}
