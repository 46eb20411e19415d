//! The curves of products that have no body.

use tenon_geometry::Shape;
use tenon_ifc::common::{
    IfcAlignmentHorizontalSegment, IfcAlignmentSegment, IfcGeometricSet, IfcRepresentation, references,
};
use tenon_step::Id;

use super::{
    Shapes,
    fault::{Cause, ShapeFault},
    mesher::{Mesher, Worker},
    representation::{has_no_length, is_curve, representations},
};
use crate::Scene;

/// Gives curves to those of `products` that have no shape yet.
pub(super) fn add(scene: &Scene, mesher: &Mesher, products: &[Id], shapes: &mut Shapes) -> Vec<ShapeFault> {
    let mut faults = Vec::new();
    let mut worker = None;
    for &product in products {
        if shapes.get(product).is_some() {
            continue;
        }
        if is_out_of_plan(scene, product) {
            faults.push(ShapeFault::missing(scene, product, Cause::NotInPlan));
            continue;
        }
        let worker = worker.get_or_insert_with(|| mesher.worker());
        let Some((shape, failed)) = curves(scene, worker, product) else { continue };
        shapes.0.insert(product, shape);
        if let Some(curve) = failed {
            faults.push(ShapeFault::incomplete(scene, product, Cause::NotMeshed(curve)));
        }
    }
    faults
}

/// Whether it is a segment of an alignment's heights or cant.
fn is_out_of_plan(scene: &Scene, product: Id) -> bool {
    scene.get::<IfcAlignmentSegment>(product).is_some_and(|segment| {
        !references(&segment.design_parameters)
            .into_iter()
            .any(|id| scene.is::<IfcAlignmentHorizontalSegment>(id))
    })
}

/// The curves of the axis, or else of the first representation that has any, and one that failed.
fn curves(scene: &Scene, worker: &mut Worker, product: Id) -> Option<(Shape, Option<Id>)> {
    let is = |representation: &IfcRepresentation, name| {
        representation.representation_identifier.as_deref() == Some(name)
    };
    let mut representations = representations(scene, product);
    // An axis is no stand-in for a body that failed.
    if representations.iter().any(|representation| is(representation, "Body")) {
        return None;
    }
    representations.sort_by_key(|representation| !is(representation, "Axis"));
    let placement = worker.placement(product)?;
    for representation in representations {
        let mut lines = Vec::new();
        let mut failed = None;
        for curve in curve_items(scene, &representation) {
            match worker.sample(curve, placement) {
                Some(line) if line.len() > 1 => lines.push(line),
                _ => failed = failed.or(Some(curve)),
            }
        }
        if !lines.is_empty() {
            return Some((Shape::Curves(lines), failed));
        }
    }
    None
}

fn curve_items(scene: &Scene, representation: &IfcRepresentation) -> Vec<Id> {
    let mut items = Vec::new();
    for item in references(&representation.items) {
        match scene.get::<IfcGeometricSet>(item) {
            Some(set) => items.extend(references(&set.elements)),
            None => items.push(item),
        }
    }
    items.retain(|&item| is_curve(scene, item) && !has_no_length(scene, item));
    items
}
