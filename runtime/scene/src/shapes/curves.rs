//! The curves or points of products that have no body.

use glam::DMat4;
use tenon_geometry::{Point, Shape};
use tenon_ifc::common::{
    IfcAlignmentHorizontalSegment, IfcAlignmentSegment, IfcEdge, IfcMappedItem, IfcRepresentation, reference,
    references,
};
use tenon_step::Id;

use super::{
    Shapes,
    builder::{Builder, maps},
    fault::{Cause, ShapeFault},
    mesher::Mesher,
    points,
    representation::{body, has_no_length, is_curve, representations},
};
use crate::Scene;

/// Gives curves, or else points, to those of `products` that have no shape yet.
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
        let Some((shape, failed)) = curves(scene, &mut Builder::new(scene, worker), product) else {
            shapes.0.extend(
                points::of_product(scene, &mut Builder::new(scene, worker), product)
                    .map(|points| (product, points)),
            );
            continue;
        };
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
fn curves(scene: &Scene, builder: &mut Builder, product: Id) -> Option<(Shape, Option<Id>)> {
    let is = |representation: &IfcRepresentation, name| {
        representation.representation_identifier.as_deref() == Some(name)
    };
    let mut representations = representations(scene, product);
    // An axis is no stand-in for a body that failed.
    let is_without_curves = |representation: &IfcRepresentation| {
        is(representation, "Body") && curve_items(scene, representation).is_empty()
    };
    if body(scene, product).is_some_and(|body| is(&body, "Body"))
        || representations.iter().any(is_without_curves)
    {
        return None;
    }
    representations.sort_by_key(|representation| !is(representation, "Axis"));
    let placement = builder.placement(product)?;
    for representation in representations {
        let mut lines = Vec::new();
        let mut failed = None;
        for (curve, transform) in curve_items(scene, &representation) {
            match line(scene, builder, curve, placement * transform) {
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

/// Gives the curves of a representation. A map that could not be opened is among them, and so is reported.
fn curve_items(scene: &Scene, representation: &IfcRepresentation) -> Vec<(Id, DMat4)> {
    let mut items = maps::placed_items(scene, representation);
    items.retain(|&(item, _)| {
        (is_curve(scene, item) && !has_no_length(scene, item))
            || scene.is::<IfcEdge>(item)
            || scene.is::<IfcMappedItem>(item)
    });
    items
}

/// Samples a curve, or an edge, which is what the members of a structural model have.
fn line(scene: &Scene, builder: &mut Builder, item: Id, placement: DMat4) -> Option<Vec<Point>> {
    if scene.is::<IfcMappedItem>(item) {
        return None;
    }
    let Some(edge) = scene.get::<IfcEdge>(item) else {
        return Some(
            builder.line(item)?.iter().map(|station| placement.transform_point3(station.point)).collect(),
        );
    };
    let edge = match reference(&edge.edge_element) {
        Some(oriented) => scene.get(oriented)?,
        None => edge,
    };
    // Only an edge without a curve of its own is surely straight.
    if edge.edge_geometry.is_some() {
        return None;
    }
    let place = |vertex| Some(placement.transform_point3(points::of_vertex(scene, reference(vertex)?)?));
    Some(vec![place(&edge.edge_start)?, place(&edge.edge_end)?])
}
