//! Merges neighbouring faces of one plane into a polygon with holes.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    IndexRing, Polygon, edges, normal,
    topology::Adjacency,
    weld::{TOLERANCE, between},
};

pub(super) fn merge(points: &[DVec3], faces: &[IndexRing]) -> Vec<Polygon> {
    let mut polygons: Vec<Vec<IndexRing>> = Vec::new();
    for (region, direction) in regions(points, faces) {
        let members = region.iter().map(|&face| &faces[face]);
        match outline(points, members.clone(), direction) {
            Some(rings) => polygons.push(rings),
            None => polygons.extend(members.map(|face| vec![face.clone()])),
        }
    }
    // A point on a straight edge stays only where it is a corner of another face, so that no gap opens.
    let mut is_corner = vec![false; points.len()];
    for ring in polygons.iter().flatten() {
        for (position, (before, point)) in edges(ring).enumerate() {
            let after = ring[(position + 2) % ring.len()];
            is_corner[point as usize] |= between(points, before, point, after).is_none();
        }
    }
    let corners = |ring: &IndexRing| -> Vec<DVec3> {
        ring.iter().filter(|&&index| is_corner[index as usize]).map(|&index| points[index as usize]).collect()
    };
    let mut merged = Vec::new();
    for rings in polygons {
        let mut rings: Vec<_> = rings.iter().map(corners).collect();
        // A ring with fewer than three corners has no area.
        if rings[0].len() > 2 {
            rings.retain(|ring| ring.len() > 2);
            merged.push(Polygon { rings });
        }
    }
    merged
}

/// The groups of neighbouring faces in one plane, each with its normal.
///
/// Each grows from its largest face, whose plane is the most exact.
fn regions(points: &[DVec3], faces: &[IndexRing]) -> Vec<(Vec<usize>, DVec3)> {
    let adjacency = Adjacency::of(faces);
    let normals: Vec<_> = faces.iter().map(|face| normal(points, face)).collect();
    let mut seeds: Vec<_> = (0..faces.len()).collect();
    seeds.sort_by(|&a, &b| normals[b].length_squared().total_cmp(&normals[a].length_squared()));
    let mut is_taken = vec![false; faces.len()];
    let mut regions = Vec::new();
    for seed in seeds {
        if is_taken[seed] {
            continue;
        }
        is_taken[seed] = true;
        let origin = points[faces[seed][0] as usize];
        let direction = normals[seed].normalize_or_zero();
        let is_in_plane = |face: usize| {
            let is_sliver = normals[face].length() < TOLERANCE;
            (is_sliver || normals[face].dot(direction) > 0.0)
                && faces[face]
                    .iter()
                    .all(|&index| (points[index as usize] - origin).dot(direction).abs() < 2.0 * TOLERANCE)
        };
        let mut region = vec![seed];
        let mut next = 0;
        while let Some(&face) = region.get(next) {
            for edge in edges(&faces[face]) {
                let along = adjacency.along(edge);
                if along.len() != 2 {
                    continue;
                }
                for &(neighbour, _) in along {
                    if !is_taken[neighbour] && is_in_plane(neighbour) {
                        is_taken[neighbour] = true;
                        region.push(neighbour);
                    }
                }
            }
            next += 1;
        }
        regions.push((region, direction));
    }
    regions
}

/// The outer ring and the holes, unless the faces overlap or fall apart.
fn outline<'a>(
    points: &[DVec3],
    faces: impl Iterator<Item = &'a IndexRing> + Clone,
    direction: DVec3,
) -> Option<Vec<IndexRing>> {
    let all = || faces.clone().flat_map(|face| edges(face));
    let directed: FxHashSet<_> = all().collect();
    let border: Vec<_> = all().filter(|&(from, to)| !directed.contains(&(to, from))).collect();
    let mut onward = FxHashMap::<_, Vec<_>>::default();
    for &(from, to) in &border {
        onward.entry(from).or_default().push(to);
    }
    let mut rings = Vec::new();
    for &(start, _) in &border {
        let mut path = vec![start];
        let mut positions = FxHashMap::from_iter([(start, 0)]);
        while let Some(next) = onward.get_mut(path.last()?).and_then(Vec::pop) {
            // A ring ends wherever the path meets itself, also where a hole touches the outline.
            if let Some(at) = positions.get(&next).copied() {
                rings.push(path.split_off(at));
                positions.retain(|_, position| *position < at);
            }
            positions.insert(next, path.len());
            path.push(next);
        }
        if path.len() > 1 {
            return None;
        }
    }
    let (mut outlines, holes): (Vec<_>, Vec<_>) =
        rings.into_iter().partition(|ring| normal(points, ring).dot(direction) > 0.0);
    if outlines.len() != 1 {
        return None;
    }
    outlines.extend(holes);
    Some(outlines)
}
