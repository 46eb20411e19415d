//! Joins the parts that lie in one plane.

use std::collections::BTreeMap;

use glam::{DVec3, IVec3};
use rayon::prelude::*;
use rustc_hash::FxHashMap;

use crate::{
    Polygon,
    flat::{self, Plane, Region},
};

/// Parts this close to a plane lie in it.
const FLATNESS: f64 = 1e-3;
/// Gaps and slivers of twice this width are smoothed away.
const MARGIN: f64 = 1e-3;
/// In square metres, of a polygon or a hole.
const SMALLEST_AREA: f64 = 5e-4;

/// One polygon of an envelope.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Patch {
    /// Its rings. It faces outward.
    pub polygon: Polygon,
    /// The indices of the bodies that it is made of, with the largest share first.
    pub bodies: Vec<usize>,
}

/// A polygon, after the index of its body.
type Part<'a> = (usize, &'a Polygon);

pub(super) fn merge<C: Copy + Ord + Send + Sync>(parts: Vec<(C, usize, &Polygon)>) -> Vec<(C, Patch)> {
    let mut classes = BTreeMap::<_, Vec<_>>::new();
    for (class, body, part) in parts {
        classes.entry(class).or_default().push((body, part));
    }
    let planes = classes
        .into_par_iter()
        .flat_map(|(class, parts)| by_plane(parts).into_par_iter().map(move |coplanar| (class, coplanar)));
    planes
        .flat_map_iter(|(class, (plane, parts))| {
            join(&plane, &parts).into_iter().map(move |patch| (class, patch))
        })
        .collect()
}

/// Each plane is that of its largest part, which is the most exact.
fn by_plane(mut parts: Vec<Part>) -> Vec<(Plane, Vec<Part>)> {
    const DIRECTIONS_PER_UNIT: f64 = 20.0;
    parts.sort_by_cached_key(|(_, part)| std::cmp::Reverse(part.area().to_bits()));
    let mut planes = Vec::<(Plane, Vec<Part>)>::new();
    let mut by_direction = FxHashMap::<IVec3, Vec<usize>>::default();
    for (body, part) in parts.into_iter().filter(|(_, part)| part.normal().is_normalized()) {
        let alike = by_direction.entry((part.normal() * DIRECTIONS_PER_UNIT).round().as_ivec3()).or_default();
        let lies_in = |plane: &Plane| part.points().all(|point| plane.height(point).abs() < FLATNESS);
        match alike.iter().find(|&&index| lies_in(&planes[index].0)) {
            Some(&index) => planes[index].1.push((body, part)),
            None => {
                alike.push(planes.len());
                planes.push((Plane::new(part.rings[0][0], part.normal()), vec![(body, part)]));
            }
        }
    }
    planes
}

fn join(plane: &Plane, parts: &[Part]) -> Vec<Patch> {
    let inner_point = |part: &Polygon| {
        let size = |[a, b, c]: &[DVec3; 3]| (b - a).cross(c - a).length();
        let largest = part.triangles().into_iter().max_by(|a, b| size(a).total_cmp(&size(b)))?;
        Some(plane.project(largest.iter().sum::<DVec3>() / 3.0))
    };
    // A point within each part tells which polygon of the union the part ends up in.
    let samples: Vec<_> =
        parts.iter().filter_map(|&(body, part)| Some((body, inner_point(part)?, part.area()))).collect();
    let region = Region::union(parts.iter().flat_map(|(_, part)| plane.rings(part))).smoothed(MARGIN);
    let patch = |mut rings: Vec<flat::Ring>| {
        rings.retain(|ring| flat::area(ring).abs() > SMALLEST_AREA);
        let mut shares = BTreeMap::<_, f64>::new();
        for (body, _, area) in samples.iter().filter(|(_, point, _)| flat::contains(&rings, *point)) {
            *shares.entry(*body).or_default() += area;
        }
        let mut bodies: Vec<_> = shares.keys().copied().collect();
        bodies.sort_by(|a, b| shares[b].total_cmp(&shares[a]));
        (!bodies.is_empty()).then(|| Patch { polygon: plane.polygon(&rings), bodies })
    };
    region.polygons(MARGIN / 2.0).into_iter().filter_map(patch).collect()
}
