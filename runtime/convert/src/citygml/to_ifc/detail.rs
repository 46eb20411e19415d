//! Chooses one level of detail for each object, and each polygon once.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_geometry::{Point, bounds};

use super::{
    city::City,
    geometry::{Geometry, Placed},
    selection::{Leaf, positions},
};

/// Children choose first, and a parent keeps only what they have not said as well or better.
pub(super) fn choose(city: &mut City, root: usize, highest: u8, chosen: &mut [Vec<Leaf>]) {
    let (mut seen, mut detail) = (FxHashSet::default(), FxHashMap::<usize, Option<u8>>::default());
    // A building's own surfaces go before those of its rooms, which may link to them.
    let mut order = Vec::new();
    let mut pending = vec![root];
    while let Some(own) = pending.pop() {
        order.push(own);
        pending.extend(&city.objects[own].children);
    }
    for &place in order.iter().rev() {
        let lod = city.objects[place]
            .geometries
            .iter()
            .filter_map(|own| own.lod)
            .filter(|&own| own <= highest)
            .max();
        let boundaries = city.objects[place].children.iter().filter(|&&own| city.objects[own].is_boundary);
        let covered = boundaries
            .filter_map(|own| detail[own])
            .max()
            .max(covered_by_parts(city, place, lod, &detail, chosen));
        detail.insert(place, lod.max(covered));
        drop_coarser_surfaces(city, place, &detail, chosen);
        let object = &city.objects[place];
        let (taken, others): (Vec<Placed>, Vec<_>) =
            object.geometries.iter().partition(|own| own.lod.is_none() || (own.lod == lod && lod >= covered));
        others.iter().for_each(|_| city.leave_out("alternative shape"));
        let mut leaves: Vec<_> =
            taken.into_iter().flat_map(|own| city.leaves(own.geometry, &mut seen)).collect();
        if covered.is_some() && !leaves.is_empty() {
            let below: FxHashSet<_> = city
                .family(place)
                .into_iter()
                .flat_map(|own| &chosen[own])
                .map(|&(leaf, _)| corners(city, leaf))
                .collect();
            leaves.retain(|&(leaf, _)| !below.contains(&corners(city, leaf)));
        }
        chosen[place] = leaves;
    }
}

/// The level of each object's geometry, its boundaries included.
type Detail = FxHashMap<usize, Option<u8>>;

/// A building may repeat its parts at a lower level, or have a body of its own beside them.
fn covered_by_parts(
    city: &mut City,
    place: usize,
    lod: Option<u8>,
    detail: &Detail,
    chosen: &[Vec<Leaf>],
) -> Option<u8> {
    let parts: Vec<_> = city.objects[place]
        .children
        .iter()
        .copied()
        .filter(|&own| city.objects[own].class.ends_with("Part"))
        .collect();
    let level = parts.iter().filter_map(|own| detail[own]).max().filter(|_| lod.is_some())?;
    let top = city.objects[place].geometries.iter().find(|own| own.lod == lod)?.geometry;
    let own = city.leaves(top, &mut FxHashSet::default());
    let theirs: Vec<_> =
        parts.iter().flat_map(|&own| city.family(own)).flat_map(|own| &chosen[own]).copied().collect();
    let [((from, to), area), ((low, high), their_area)] =
        [own, theirs].map(|leaves| seen_from_above(city, &leaves));
    let margin = (high - low) / 10.0;
    let is_within =
        (0..2).all(|axis| from[axis] >= (low - margin)[axis] && to[axis] <= (high + margin)[axis]);
    (is_within && their_area >= 0.8 * area).then_some(level)
}

/// The box around some geometries, and the area that they cover.
fn seen_from_above(city: &City, leaves: &[Leaf]) -> ((Point, Point), f64) {
    let mut areas = [0.0; 2];
    for (leaf, is_turned) in leaves {
        if let Geometry::Polygon(own) = &city.geometries[*leaf] {
            let up = own.normal().z * own.area();
            areas[usize::from((up > 0.0) != *is_turned)] += up.abs();
        }
    }
    (bounds(leaves.iter().flat_map(|&(leaf, _)| positions(city, leaf))), f64::max(areas[0], areas[1]))
}

/// Some models have surfaces of their own for each level.
fn drop_coarser_surfaces(city: &mut City, place: usize, detail: &Detail, chosen: &mut [Vec<Leaf>]) {
    let surfaces =
        || city.objects[place].children.iter().copied().filter(|&own| city.objects[own].is_boundary);
    let mut best = FxHashMap::<&str, Option<u8>>::default();
    surfaces().for_each(|own| {
        _ = best
            .entry(&city.objects[own].class)
            .and_modify(|best| *best = detail[&own].max(*best))
            .or_insert(detail[&own])
    });
    let coarser: Vec<_> = surfaces()
        .filter(|own| detail[own].is_some() && detail[own] < best[&*city.objects[*own].class])
        .collect();
    for own in coarser.into_iter().flat_map(|own| city.family(own)).collect::<Vec<_>>() {
        (city.objects[own].is_dropped, chosen[own]) = (true, Vec::new());
        city.leave_out("alternative shape");
    }
}

/// The same for two copies of a polygon, wherever each starts.
fn corners(city: &City, leaf: usize) -> Vec<[u64; 3]> {
    let mut corners: Vec<_> = positions(city, leaf).map(|own| own.to_array().map(f64::to_bits)).collect();
    corners.sort_unstable();
    corners
}
