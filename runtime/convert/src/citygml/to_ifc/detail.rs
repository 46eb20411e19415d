//! Chooses one level of detail for each object, and each polygon once.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_geometry::{Point, bounds};

use super::{
    city::City,
    geometry::{Geometry, Leaf, Representation},
    omission::Omission,
};

/// The level of each object's geometry, its boundaries included.
type Levels = FxHashMap<usize, Option<u8>>;

/// Some geometries, as seen from above.
struct Plan {
    low: Point,
    high: Point,
    area: f64,
}

/// Children choose first, and a parent keeps only what they have not said as well or better.
pub(super) fn choose(city: &mut City, root: usize, highest: u8, chosen: &mut [Vec<Leaf>]) {
    let mut seen = FxHashSet::default();
    let mut levels = Levels::default();
    for place in children_first(city, root) {
        let stated =
            city.objects[place].representations.iter().filter_map(|representation| representation.lod);
        let lod = stated.filter(|&lod| lod <= highest).max();
        let of_boundaries = boundaries(city, place).filter_map(|boundary| levels[&boundary]).max();
        let covered = of_boundaries.max(covered_by_parts(city, place, lod, &levels, chosen));
        levels.insert(place, lod.max(covered));
        drop_coarser_surfaces(city, place, &levels, chosen);

        let mut leaves = Vec::new();
        for Representation { lod: level, geometry } in city.objects[place].representations.clone() {
            if level.is_none() || (level == lod && lod >= covered) {
                leaves.extend(city.leaves(geometry, &mut seen));
            } else {
                city.objects[place].has_finer_shape |= level > Some(highest);
                city.omit_of(Omission::AlternativeShape, place);
            }
        }
        if covered.is_some() && !leaves.is_empty() {
            let below = city.family(place).into_iter().flat_map(|member| &chosen[member]);
            let below: FxHashSet<_> = below.map(|&leaf| corners(city, leaf)).collect();
            leaves.retain(|&leaf| !below.contains(&corners(city, leaf)));
        }
        chosen[place] = leaves;
    }
    let family = city.family(root);
    if family.iter().all(|&member| chosen[member].is_empty())
        && family.iter().any(|&member| city.objects[member].has_finer_shape)
    {
        city.omit_of(Omission::OnlyShape, root);
    }
}

/// A building's own surfaces go before those of its rooms, which may link to them.
fn children_first(city: &City, root: usize) -> Vec<usize> {
    let mut order = Vec::new();
    let mut pending = vec![root];
    while let Some(place) = pending.pop() {
        order.push(place);
        pending.extend(&city.objects[place].children);
    }
    order.reverse();
    order
}

fn boundaries(city: &City, place: usize) -> impl Iterator<Item = usize> {
    city.objects[place].children.iter().copied().filter(|&child| city.objects[child].is_boundary)
}

/// A building may repeat its parts at a lower level, or have a body of its own beside them.
fn covered_by_parts(
    city: &mut City,
    place: usize,
    lod: Option<u8>,
    levels: &Levels,
    chosen: &[Vec<Leaf>],
) -> Option<u8> {
    let object = &city.objects[place];
    let parts: Vec<_> = object
        .children
        .iter()
        .copied()
        .filter(|&child| city.objects[child].class.ends_with("Part"))
        .collect();
    let level_of_parts = parts.iter().filter_map(|part| levels[part]).max()?;
    let lod = Some(lod?);
    let geometry = object.representations.iter().find(|representation| representation.lod == lod)?.geometry;
    let leaves = city.leaves_unreported(geometry);
    let leaves_of_parts: Vec<_> = parts
        .iter()
        .flat_map(|&part| city.family(part))
        .flat_map(|member| &chosen[member])
        .copied()
        .collect();
    let whole = Plan::of(city, &leaves);
    let parts = Plan::of(city, &leaves_of_parts);
    let margin = (parts.high - parts.low) / 10.0;
    let is_within = (0..2).all(|axis| {
        whole.low[axis] >= (parts.low - margin)[axis] && whole.high[axis] <= (parts.high + margin)[axis]
    });
    (is_within && parts.area >= 0.8 * whole.area).then_some(level_of_parts)
}

impl Plan {
    fn of(city: &City, leaves: &[Leaf]) -> Self {
        let mut facing_up = 0.0;
        let mut facing_down = 0.0;
        for leaf in leaves {
            if let Geometry::Polygon(polygon) = &city.geometries[leaf.geometry] {
                let area = polygon.normal().z * polygon.area();
                if (area > 0.0) != leaf.is_flipped {
                    facing_up += area.abs();
                } else {
                    facing_down += area.abs();
                }
            }
        }
        let (low, high) = bounds(leaves.iter().flat_map(|&leaf| city.points_of(leaf)).copied());
        Self { low, high, area: f64::max(facing_up, facing_down) }
    }
}

/// Some models have surfaces of their own for each level.
fn drop_coarser_surfaces(city: &mut City, place: usize, levels: &Levels, chosen: &mut [Vec<Leaf>]) {
    let class = |surface: usize| &*city.objects[surface].class;
    let mut finest = FxHashMap::<&str, Option<u8>>::default();
    for surface in boundaries(city, place) {
        let level = finest.entry(class(surface)).or_default();
        *level = levels[&surface].max(*level);
    }
    let coarser = boundaries(city, place)
        .filter(|surface| levels[surface].is_some() && levels[surface] < finest[class(*surface)]);
    let dropped: Vec<_> = coarser.flat_map(|surface| city.family(surface)).collect();
    for object in dropped {
        city.objects[object].is_dropped = true;
        chosen[object].clear();
        city.omit_of(Omission::AlternativeShape, object);
    }
}

/// The same for two copies of a polygon, wherever each starts.
fn corners(city: &City, leaf: Leaf) -> Vec<[u64; 3]> {
    let mut corners: Vec<_> =
        city.points_of(leaf).iter().map(|point| point.to_array().map(f64::to_bits)).collect();
    corners.sort_unstable();
    corners
}
