//! The items that a product's representations are made of.

use rustc_hash::FxHashSet;
use tenon_ifc::common::{
    IfcAnnotationFillArea, IfcBooleanResult, IfcBoundingBox, IfcCartesianPointList, IfcCsgPrimitive3D,
    IfcCurve, IfcCurveSegment, IfcEdge, IfcElement, IfcGeometricSet, IfcHalfSpaceSolid, IfcLightSource,
    IfcMappedItem, IfcOpeningElement, IfcPlacement, IfcPoint, IfcProduct, IfcProductRepresentation,
    IfcRepresentation, IfcRepresentationContext, IfcRepresentationMap, IfcSolidModel, IfcStyledItem,
    IfcTextLiteral, IfcVertex, number, reference, references,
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
    let mut representations: Vec<IfcRepresentation> =
        ids.into_iter().filter_map(|id| scene.get(id)).collect();
    // One without an identifier is what its context says.
    for representation in &mut representations {
        if representation.representation_identifier.as_ref().is_none_or(String::is_empty) {
            let context = reference(&representation.context_of_items);
            let context = context.and_then(|id| scene.get::<IfcRepresentationContext>(id));
            representation.representation_identifier = context.and_then(|context| context.context_identifier);
        }
    }
    representations
}

/// The items of a representation, with the members of a set in the place of that.
pub(super) fn direct_items(scene: &Scene, representation: &IfcRepresentation) -> Vec<Id> {
    let mut items = Vec::new();
    for item in references(&representation.items) {
        match scene.get::<IfcGeometricSet>(item) {
            Some(set) => items.extend(references(&set.elements)),
            None => items.push(item),
        }
    }
    items
}

pub(super) fn is_curve(scene: &Scene, item: Id) -> bool {
    scene.is::<IfcCurve>(item) || scene.is::<IfcCurveSegment>(item)
}

/// Whether it is the segment that only marks the end of an alignment.
pub(super) fn has_no_length(scene: &Scene, item: Id) -> bool {
    scene.get::<IfcCurveSegment>(item).is_some_and(|segment| number(&segment.segment_length) == Some(0.0))
}

/// The representations of a product that have solids or surfaces, the likeliest to be its body first.
pub(super) fn with_faces(scene: &Scene, product: Id) -> Vec<IfcRepresentation> {
    let mut representations = representations(scene, product);
    representations.retain(|representation| {
        leaves_of(scene, references(&representation.items)).any(|item| is_body_item(scene, item))
    });
    representations.sort_by_key(|representation| {
        (
            !is_named(representation, &["Body"]),
            is_beside_body(representation),
            is_named(representation, &STAND_INS),
        )
    });
    representations
}

/// The identifiers of representations that show something other than the product.
const BESIDE_BODY: [&str; 2] = ["Clearance", "Lighting"];

/// Those that show the product only where it has no better one.
const STAND_INS: [&str; 9] =
    ["Annotation", "Axis", "Body-FallBack", "Box", "FootPrint", "Plan", "Profile", "Reference", "Surface"];

pub(super) fn is_named(representation: &IfcRepresentation, names: &[&str]) -> bool {
    let identifier = representation.representation_identifier.as_deref().unwrap_or_default();
    names.iter().any(|name| name.eq_ignore_ascii_case(identifier))
}

pub(super) fn is_beside_body(representation: &IfcRepresentation) -> bool {
    is_named(representation, &BESIDE_BODY)
}

/// The one representation that is the body of a product.
pub(super) fn body(scene: &Scene, product: Id) -> Option<IfcRepresentation> {
    with_faces(scene, product).into_iter().find(|representation| !is_beside_body(representation))
}

pub(super) fn has_several_bodies(scene: &Scene, product: Id) -> bool {
    let is_body = |representation: &&IfcRepresentation| is_named(representation, &["Body"]);
    representations(scene, product).iter().filter(is_body).count() > 1
        && with_faces(scene, product).iter().filter(is_body).count() > 1
}

/// The openings to cut out of a product: its own, and those of the elements that it is a part of.
///
/// One with no representation, or only one for reference, stands for a hole that the body already has.
pub(super) fn cutters(scene: &Scene, product: Id) -> Vec<Id> {
    if scene.is::<IfcOpeningElement>(product) {
        return Vec::new();
    }
    let mut openings = scene.openings(product).to_vec();
    let is_whole = |&id: &Id| scene.is::<IfcElement>(id) && !scene.is::<IfcOpeningElement>(id);
    for whole in scene.ancestors(product).take_while(is_whole) {
        openings.extend(scene.openings(whole));
    }
    // Other features that void an element have the element as their parent too.
    if openings.contains(&product) {
        return Vec::new();
    }
    openings.retain(|&opening| match body(scene, opening) {
        Some(body) => !is_named(&body, &["Reference"]),
        None => !representations(scene, opening).is_empty(),
    });
    openings
}

pub(super) fn is_body_item(scene: &Scene, item: Id) -> bool {
    !is_curve(scene, item) && !has_no_faces(scene, item)
}

/// Whether an item has to be closed.
pub(super) fn is_solid(scene: &Scene, item: Id) -> bool {
    scene.is::<IfcSolidModel>(item)
        || scene.is::<IfcCsgPrimitive3D>(item)
        || scene.is::<IfcBooleanResult>(item)
}

/// The solids and surfaces of a product's body, through mapped items, sets and boolean results.
///
/// Half spaces are not among them, as they have no mesh of their own.
pub(super) fn body_items(scene: &Scene, product: Id) -> Vec<Id> {
    let items = body(scene, product).map(|body| references(&body.items)).unwrap_or_default();
    leaves_of(scene, items).filter(|&item| is_body_item(scene, item)).collect()
}

/// All items of a product that are not made of other items.
pub(super) fn leaves(scene: &Scene, product: Id) -> Vec<Id> {
    let representations = representations(scene, product);
    leaves_of(
        scene,
        representations.iter().flat_map(|representation| references(&representation.items)).collect(),
    )
    .collect()
}

fn leaves_of(scene: &Scene, mut pending: Vec<Id>) -> impl Iterator<Item = Id> {
    pending.reverse();
    let mut seen = FxHashSet::default();
    std::iter::from_fn(move || {
        while let Some(item) = pending.pop() {
            if !seen.insert(item) {
                continue;
            }
            match parts(scene, item) {
                Some(parts) => pending.extend(parts.into_iter().rev()),
                None => return Some(item),
            }
        }
        None
    })
}

pub(super) fn parts(scene: &Scene, item: Id) -> Option<Vec<Id>> {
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
        || scene.is::<IfcCartesianPointList>(item)
        || scene.is::<IfcEdge>(item)
        || scene.is::<IfcLightSource>(item)
        || scene.is::<IfcPlacement>(item)
        || scene.is::<IfcPoint>(item)
        || scene.is::<IfcStyledItem>(item)
        || scene.is::<IfcTextLiteral>(item)
        || scene.is::<IfcVertex>(item)
}
