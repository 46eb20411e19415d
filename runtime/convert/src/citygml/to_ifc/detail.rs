//! Chooses one level of detail for each object, and each polygon once.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_city::{Form, GeometryId, Leaf, Lod};
use tenon_geometry::{Point, bounds};

use super::{
    draft::{Draft, Representation},
    omission::Omission,
};

/// The level of each object's geometry, its boundaries included.
type Levels = FxHashMap<usize, Option<Lod>>;

/// Some geometries, as seen from above.
struct Plan {
    low: Point,
    high: Point,
    area: f64,
}

/// Children choose first, and a parent keeps only what they have not said as well or better.
pub(super) fn choose(draft: &mut Draft, root: usize, highest: u8, chosen: &mut [Vec<Leaf>]) {
    let mut seen = FxHashSet::default();
    let mut levels = Levels::default();
    for place in children_first(draft, root) {
        let stated =
            draft.objects[place].representations.iter().filter_map(|representation| representation.lod);
        let lod = stated.filter(|lod| lod.level <= highest).max();
        let of_boundaries = boundaries(draft, place).filter_map(|boundary| levels[&boundary]).max();
        let covered = of_boundaries.max(covered_by_parts(draft, place, lod, &levels, chosen));
        levels.insert(place, lod.max(covered));
        drop_coarser_surfaces(draft, place, &levels, chosen, &mut seen);

        let mut leaves = Vec::new();
        for Representation { lod: level, geometry } in draft.objects[place].representations.clone() {
            if level.is_none() || (level == lod && lod >= covered) {
                leaves.extend(surfaces(draft, geometry).filter(|leaf| seen.insert(leaf.geometry)));
            } else {
                draft.objects[place].has_finer_shape |= level.is_some_and(|lod| lod.level > highest);
                draft.omit_of(Omission::AlternativeShape, place);
            }
        }
        if covered.is_some() && !leaves.is_empty() {
            let below = draft.family(place).into_iter().flat_map(|member| &chosen[member]);
            let below: FxHashSet<_> = below.map(|&leaf| corners(draft, leaf)).collect();
            leaves.retain(|&leaf| !below.contains(&corners(draft, leaf)));
        }
        chosen[place] = leaves;
    }
    let family = draft.family(root);
    if family.iter().all(|&member| chosen[member].is_empty())
        && family.iter().any(|&member| draft.objects[member].has_finer_shape)
    {
        draft.omit_of(Omission::OnlyShape, root);
    }
}

fn is_sketch(draft: &Draft, leaf: &Leaf) -> bool {
    matches!(draft.source[leaf.geometry].form, Form::Point(_) | Form::Line(_))
}

/// Gives the faces and the instances of a geometry.
fn surfaces(draft: &Draft, geometry: GeometryId) -> impl Iterator<Item = Leaf> {
    draft.source.leaves(geometry).into_iter().filter(|leaf| !is_sketch(draft, leaf))
}

/// Gives the points and the lines of an object, at the highest level that is wanted of those.
pub(super) fn sketch(draft: &mut Draft, object: usize, highest: u8) -> Vec<Leaf> {
    let sketches = std::mem::take(&mut draft.objects[object].sketches);
    let lod = sketches.iter().filter_map(|sketch| sketch.lod).filter(|lod| lod.level <= highest).max();
    let mut leaves = Vec::new();
    for sketch in sketches {
        if sketch.lod.is_none() || sketch.lod == lod {
            leaves.extend(
                draft.source.leaves(sketch.geometry).into_iter().filter(|leaf| is_sketch(draft, leaf)),
            );
        } else {
            draft.omit_of(Omission::AlternativeShape, object);
        }
    }
    leaves
}

/// A building's own surfaces go before those of its rooms, which may link to them.
fn children_first(draft: &Draft, root: usize) -> Vec<usize> {
    let mut order = Vec::new();
    let mut pending = vec![root];
    while let Some(place) = pending.pop() {
        order.push(place);
        pending.extend(&draft.objects[place].children);
    }
    order.reverse();
    order
}

fn boundaries(draft: &Draft, place: usize) -> impl Iterator<Item = usize> {
    draft.objects[place].children.iter().copied().filter(|&child| draft.objects[child].is_boundary)
}

/// A building may repeat its parts at a lower level, or have a body of its own beside them.
fn covered_by_parts(
    draft: &mut Draft,
    place: usize,
    lod: Option<Lod>,
    levels: &Levels,
    chosen: &[Vec<Leaf>],
) -> Option<Lod> {
    let object = &draft.objects[place];
    let parts: Vec<_> = object
        .children
        .iter()
        .copied()
        .filter(|&child| draft.objects[child].class.ends_with("Part"))
        .collect();
    let level_of_parts = parts.iter().filter_map(|part| levels[part]).max()?;
    let lod = Some(lod?);
    let geometry = object.representations.iter().find(|representation| representation.lod == lod)?.geometry;
    let leaves = Vec::from_iter(surfaces(draft, geometry));
    let leaves_of_parts: Vec<_> = parts
        .iter()
        .flat_map(|&part| draft.family(part))
        .flat_map(|member| &chosen[member])
        .copied()
        .collect();
    let whole = Plan::of(draft, &leaves);
    let parts = Plan::of(draft, &leaves_of_parts);
    let margin = (parts.high - parts.low) / 10.0;
    let is_within = (0..2).all(|axis| {
        whole.low[axis] >= (parts.low - margin)[axis] && whole.high[axis] <= (parts.high + margin)[axis]
    });
    (is_within && parts.area >= 0.8 * whole.area).then_some(level_of_parts)
}

impl Plan {
    fn of(draft: &Draft, leaves: &[Leaf]) -> Self {
        let mut facing_up = 0.0;
        let mut facing_down = 0.0;
        for leaf in leaves {
            if let Form::Face(face) = &draft.source[leaf.geometry].form {
                let area = face.polygon.normal().z * face.polygon.area();
                if (area > 0.0) != leaf.is_reversed {
                    facing_up += area.abs();
                } else {
                    facing_down += area.abs();
                }
            }
        }
        let (low, high) =
            bounds(leaves.iter().flat_map(|leaf| draft.source[leaf.geometry].form.positions()).copied());
        Self { low, high, area: f64::max(facing_up, facing_down) }
    }
}

/// Some models have surfaces of their own for each level.
fn drop_coarser_surfaces(
    draft: &mut Draft,
    place: usize,
    levels: &Levels,
    chosen: &mut [Vec<Leaf>],
    seen: &mut FxHashSet<GeometryId>,
) {
    // In CityJSON each geometry is whole, and has all the surfaces that belong to it.
    let is_whole = draft.is_from_json(place);
    let class = |surface: usize| if is_whole { "" } else { &*draft.objects[surface].class };
    let mut finest = FxHashMap::<&str, Option<Lod>>::from_iter([("", levels[&place])]);
    for surface in boundaries(draft, place) {
        let level = finest.entry(class(surface)).or_default();
        *level = levels[&surface].max(*level);
    }
    let is_too_fine =
        |surface: usize| is_whole && levels[&surface].is_none() && draft.objects[surface].has_finer_shape;
    let is_coarser = |surface: usize| levels[&surface].is_some() && levels[&surface] < finest[class(surface)];
    let coarser = boundaries(draft, place).filter(|&surface| is_coarser(surface) || is_too_fine(surface));
    let dropped: Vec<_> = coarser.flat_map(|surface| draft.family(surface)).collect();
    for object in dropped {
        draft.objects[object].is_dropped = true;
        draft.objects[place].has_finer_shape |= draft.objects[object].has_finer_shape;
        for leaf in std::mem::take(&mut chosen[object]) {
            seen.remove(&leaf.geometry);
        }
        draft.omit_of(Omission::AlternativeShape, object);
    }
}

/// Gives what is the same for two copies of a polygon, wherever each starts.
fn corners(draft: &Draft, leaf: Leaf) -> Vec<[u64; 3]> {
    let mut corners: Vec<_> = draft.source[leaf.geometry]
        .form
        .positions()
        .iter()
        .map(|point| point.to_array().map(f64::to_bits))
        .collect();
    corners.sort_unstable();
    corners
}
