//! The items that a product's representations are made of.

use rustc_hash::FxHashSet;
use tenon_ifc::common::{
    IfcAnnotationFillArea, IfcBooleanResult, IfcBoundingBox, IfcCurve, IfcCurveSegment, IfcEdge,
    IfcGeometricSet, IfcHalfSpaceSolid, IfcLightSource, IfcMappedItem, IfcPlacement, IfcPoint, IfcProduct,
    IfcProductRepresentation, IfcRepresentation, IfcRepresentationMap, IfcSolidModel, IfcStyledItem,
    IfcTextLiteral, IfcVertex, reference, references,
};
use tenon_step::Id;

use crate::Scene;

/// The instance that lists the representations of a product.
pub(super) fn definition(scene: &Scene, product: Id) -> Option<Id> {
    reference(&scene.get::<IfcProduct>(product)?.representation)
}

pub(super) fn representations(scene: &Scene, product: Id) -> Vec<IfcRepresentation> {
    let definition = definition(scene, product).and_then(|id| scene.get::<IfcProductRepresentation>(id));
    let ids = definition.and_then(|definition| definition.representations).unwrap_or_default();
    ids.into_iter().filter_map(|id| scene.get(id)).collect()
}

pub(super) fn is_curve(scene: &Scene, item: Id) -> bool {
    scene.is::<IfcCurve>(item) || scene.is::<IfcCurveSegment>(item)
}

/// The solids and surfaces of a product, through mapped items, sets and boolean results.
///
/// Half spaces are not among them, as they have no mesh of their own.
pub(super) fn body_items(scene: &Scene, product: Id) -> Vec<Id> {
    let mut items = leaves(scene, product);
    items.retain(|&item| !is_curve(scene, item) && !has_no_faces(scene, item));
    items
}

/// All items of a product that are not made of other items.
pub(super) fn leaves(scene: &Scene, product: Id) -> Vec<Id> {
    let representations = representations(scene, product);
    let mut pending: Vec<_> =
        representations.iter().flat_map(|representation| references(&representation.items)).collect();
    pending.reverse();
    let mut seen = FxHashSet::default();
    let mut leaves = Vec::new();
    while let Some(item) = pending.pop() {
        if !seen.insert(item) {
            continue;
        }
        match parts(scene, item) {
            Some(parts) => pending.extend(parts.into_iter().rev()),
            None => leaves.push(item),
        }
    }
    leaves
}

fn parts(scene: &Scene, item: Id) -> Option<Vec<Id>> {
    if let Some(mapped) = scene.get::<IfcMappedItem>(item) {
        let map: IfcRepresentationMap = scene.get(reference(&mapped.mapping_source)?)?;
        let representation: IfcRepresentation = scene.get(reference(&map.mapped_representation)?)?;
        return Some(references(&representation.items));
    }
    if let Some(result) = scene.get::<IfcBooleanResult>(item) {
        return Some([references(&result.first_operand), references(&result.second_operand)].concat());
    }
    if let Some(set) = scene.get::<IfcGeometricSet>(item) {
        return Some(references(&set.elements));
    }
    Some(vec![reference(&scene.get::<IfcSolidModel>(item)?.tree_root_expression)?])
}

fn has_no_faces(scene: &Scene, item: Id) -> bool {
    scene.is::<IfcHalfSpaceSolid>(item)
        || scene.is::<IfcAnnotationFillArea>(item)
        || scene.is::<IfcBoundingBox>(item)
        || scene.is::<IfcEdge>(item)
        || scene.is::<IfcLightSource>(item)
        || scene.is::<IfcPlacement>(item)
        || scene.is::<IfcPoint>(item)
        || scene.is::<IfcStyledItem>(item)
        || scene.is::<IfcTextLiteral>(item)
        || scene.is::<IfcVertex>(item)
}
