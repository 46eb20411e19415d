//! Merges neighbouring faces of one plane into a polygon with holes.

use glam::DVec3;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Polygon, Ring, edges, normal,
    topology::Adjacency,
    weld::{TOLERANCE, between},
};

pub(super) fn merge(points: &[DVec3], faces: &[Ring]) -> Vec<Polygon> {
    let mut polygons: Vec<Vec<Ring>> = Vec::new();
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
        for ((before, own), (_, after)) in edges(ring).zip(edges(ring).skip(1).chain(edges(ring))) {
            is_corner[own as usize] |= between(points, before, own, after).is_none();
        }
    }
    let polygon = |rings: Vec<Ring>| {
        let corners = |ring: &Ring| {
            ring.iter().filter(|&&own| is_corner[own as usize]).map(|&own| points[own as usize]).collect()
        };
        let mut rings: Vec<Vec<_>> = rings.iter().map(corners).collect();
        let has_outline = rings[0].len() > 2;
        rings.retain(|ring| ring.len() > 2);
        has_outline.then_some(Polygon { rings })
    };
    polygons.into_iter().filter_map(polygon).collect()
}

/// Each grows from its largest face, whose plane is the most exact.
fn regions(points: &[DVec3], faces: &[Ring]) -> Vec<(Vec<usize>, DVec3)> {
    let adjacency = Adjacency::of(faces);
    let normals: Vec<_> = faces.iter().map(|face| normal(points, face)).collect();
    let mut seeds: Vec<_> = (0..faces.len()).collect();
    seeds.sort_by(|&a, &b| normals[b].length_squared().total_cmp(&normals[a].length_squared()));
    let (mut is_taken, mut regions) = (vec![false; faces.len()], Vec::new());
    for seed in seeds {
        if std::mem::replace(&mut is_taken[seed], true) {
            continue;
        }
        let (origin, direction) = (points[faces[seed][0] as usize], normals[seed].normalize_or_zero());
        let is_in_plane = |face: usize| {
            let is_sliver = normals[face].length() < TOLERANCE;
            (is_sliver || normals[face].dot(direction) > 0.0)
                && faces[face]
                    .iter()
                    .all(|&own| (points[own as usize] - origin).dot(direction).abs() < 2.0 * TOLERANCE)
        };
        let (mut region, mut next) = (vec![seed], 0);
        while let Some(&face) = region.get(next) {
            for along in
                edges(&faces[face]).map(|edge| adjacency.along(edge)).filter(|along| along.len() == 2)
            {
                let joins = |&other: &usize| {
                    !is_taken[other] && is_in_plane(other) && !std::mem::replace(&mut is_taken[other], true)
                };
                region.extend(along.iter().map(|&(other, _)| other).filter(joins));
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
    faces: impl Iterator<Item = &'a Ring> + Clone,
    direction: DVec3,
) -> Option<Vec<Ring>> {
    let all = || faces.clone().flat_map(|face| edges(face));
    let directed: FxHashSet<_> = all().collect();
    let border: Vec<_> = all().filter(|&(from, to)| !directed.contains(&(to, from))).collect();
    let mut onward = FxHashMap::<_, Vec<_>>::default();
    border.iter().for_each(|&(from, to)| onward.entry(from).or_default().push(to));
    let mut rings = Vec::new();
    for &(start, _) in &border {
        let (mut path, mut places) = (vec![start], FxHashMap::from_iter([(start, 0)]));
        while let Some(next) = onward.get_mut(path.last()?).and_then(Vec::pop) {
            // A ring ends wherever the path meets itself, also where a hole touches the outline.
            if let Some(at) = places.get(&next).copied() {
                rings.push(path.split_off(at));
                places.retain(|_, place| *place < at);
            }
            places.insert(next, path.len());
            path.push(next);
        }
        if path.len() > 1 {
            return None;
        }
    }
    let (mut outer, holes): (Vec<_>, Vec<_>) =
        rings.into_iter().partition(|ring| normal(points, ring).dot(direction) > 0.0);
    (outer.len() == 1).then(|| {
        outer.extend(holes);
        outer
    })
}
