//! The points of products that have neither a body nor curves: survey points, nodes and labels.

use tenon_geometry::{Point, Shape};
use tenon_ifc::common::{
    IfcCartesianPointList, IfcPointByDistanceExpression, IfcProduct, IfcReferent, IfcTextLiteral, IfcVertex,
    reference,
};
use tenon_step::Id;

use super::{
    builder::{Builder, frames, maps},
    representation::{leaves, representations},
};
use crate::Scene;

/// Gives the points of a product, if it consists of nothing else. A text stands for the point that it starts at.
pub(super) fn of_product(scene: &Scene, builder: &mut Builder, product: Id) -> Option<Shape> {
    let mut points = Vec::new();
    for representation in representations(scene, product) {
        for (item, transform) in maps::placed_items(scene, &representation) {
            points.extend(
                of_item(scene, builder, item)?.into_iter().map(|point| transform.transform_point3(point)),
            );
        }
    }
    if points.is_empty() && is_placed_referent(scene, product) {
        points.push(Point::ZERO);
    }
    if points.is_empty() {
        return None;
    }
    let placement = builder.placement(product)?;
    Shape::Points(points).moved(|point| Some(placement.transform_point3(point)))
}

/// Whether a product is a referent, which marks the point where it is placed.
pub(super) fn is_placed_referent(scene: &Scene, product: Id) -> bool {
    scene.is::<IfcReferent>(product)
        && scene.get::<IfcProduct>(product).is_some_and(|product| product.object_placement.is_some())
}

fn of_item(scene: &Scene, builder: &mut Builder, item: Id) -> Option<Vec<Point>> {
    if scene.is::<IfcPointByDistanceExpression>(item) {
        return Some(vec![builder.frame_at(item)?.point]);
    }
    if let Some(list) = scene.get::<IfcCartesianPointList>(item) {
        return list.coord_list?.iter().map(|coordinates| frames::vector(coordinates)).collect();
    }
    if let Some(text) = scene.get::<IfcTextLiteral>(item) {
        return Some(vec![frames::position(scene, &text.placement)?.transform_point3(Point::ZERO)]);
    }
    Some(vec![of_vertex(scene, item).or_else(|| frames::point(scene, item))?])
}

pub(super) fn of_vertex(scene: &Scene, vertex: Id) -> Option<Point> {
    frames::point(scene, reference(&scene.get::<IfcVertex>(vertex)?.vertex_geometry)?)
}

impl Scene {
    /// The texts that the representations of a product show, as those of a label or a dimension do.
    pub fn texts(&self, product: Id) -> Vec<String> {
        leaves(self, product)
            .into_iter()
            .filter_map(|item| self.get::<IfcTextLiteral>(item)?.literal)
            .collect()
    }
}
