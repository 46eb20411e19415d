//! Finds the face sets of which the mesher would drop faces without a word.

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use tenon_ifc::common::{
    IfcCartesianPointList, IfcIndexedPolygonalFace, IfcTessellatedFaceSet, reference, references,
};
use tenon_step::{Any, Id, Value};

use crate::Scene;

/// Those with an index that names no point.
pub(super) fn with_bad_indices(scene: &Scene) -> FxHashSet<Id> {
    let sets: Vec<_> = scene.all::<IfcTessellatedFaceSet>().collect();
    // A set that cannot be read cannot be meshed either, which the mesher reports.
    sets.into_par_iter().filter(|&set| has_only_good_indices(scene, set) == Some(false)).collect()
}

fn has_only_good_indices(scene: &Scene, id: Id) -> Option<bool> {
    let set: IfcTessellatedFaceSet = scene.peek(id)?;
    let points = scene.peek::<IfcCartesianPointList>(reference(&set.coordinates)?)?.coord_list?.len();
    // With this list, the faces count its members.
    let highest = match set.pn_index.as_ref().map(Any::value) {
        Some(Value::List(indices)) if !indices.is_empty() => indices.len(),
        _ => points,
    };
    let fit = |indices: &Option<Any>, highest| {
        indices.as_ref().is_none_or(|indices| are_within(indices.value(), highest))
    };
    let mut faces =
        references(&set.faces).into_iter().filter_map(|face| scene.peek::<IfcIndexedPolygonalFace>(face));
    Some(
        fit(&set.pn_index, points)
            && fit(&set.coord_index, highest)
            && faces.all(|face| fit(&face.coord_index, highest) && fit(&face.inner_coord_indices, highest)),
    )
}

fn are_within(indices: Value, highest: usize) -> bool {
    match indices {
        Value::List(members) => members.iter().all(|member| are_within(member, highest)),
        Value::Integer(index) => (1..=highest as i64).contains(&index),
        _ => false,
    }
}
