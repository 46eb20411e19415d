//! Polygons that rays can be cast at, and that can be looked up by position.

use std::time::Duration;

use glam::{DVec3, Vec3A};
use obvhs::{
    BvhBuildParams,
    aabb::Aabb,
    bvh2::{Bvh2, builder::build_bvh2_from_tris},
    ray::Ray,
    triangle::Triangle,
};
use rayon::prelude::*;

use crate::{Polygon, bounds};

pub(crate) struct Obstacles {
    /// The index has single precision, which is enough near the middle of a building.
    centre: DVec3,
    index: Bvh2,
    /// In the order of the index, each with the number of its polygon.
    triangles: Vec<(Triangle, usize)>,
}

impl Obstacles {
    pub fn new(polygons: &[&Polygon]) -> Self {
        let (low, high) = bounds(polygons.iter().flat_map(|polygon| polygon.points()));
        let centre = low.midpoint(high);
        let triangle = |corners: [DVec3; 3]| {
            let [v0, v1, v2] = corners.map(|corner| (corner - centre).as_vec3a());
            Triangle { v0, v1, v2 }
        };
        let of_polygon = |(number, polygon): (usize, &&Polygon)| {
            polygon.triangles().into_iter().map(move |corners| (triangle(corners), number))
        };
        let (triangles, numbers): (Vec<_>, Vec<_>) =
            polygons.par_iter().enumerate().flat_map_iter(of_polygon).unzip();
        let index = build_bvh2_from_tris(&triangles, BvhBuildParams::fast_build(), &mut Duration::default());
        let ordered = index
            .primitive_indices
            .iter()
            .map(|&source| (triangles[source as usize], numbers[source as usize]));
        Self { centre, triangles: ordered.collect(), index }
    }

    fn local(&self, point: DVec3) -> Vec3A {
        (point - self.centre).as_vec3a()
    }

    /// Whether a ray goes on for ever.
    pub fn escapes(&self, from: DVec3, direction: DVec3) -> bool {
        let ray = Ray::new_inf(self.local(from), direction.as_vec3a());
        self.triangles.is_empty()
            || self.index.ray_traverse_miss(ray, |ray, hit| self.triangles[hit].0.intersect(ray))
    }

    /// The numbers of the polygons that a ray crosses within `length`, in rising order.
    pub fn crossed(&self, from: DVec3, direction: DVec3, length: f64) -> Vec<usize> {
        let mut numbers = Vec::new();
        if !self.triangles.is_empty() {
            self.index.ray_traverse_anyhit(
                Ray::new(self.local(from), direction.as_vec3a(), 0.0, length as f32),
                |ray, hit| {
                    let (triangle, number) = &self.triangles[hit];
                    if triangle.intersect(ray).is_finite() {
                        numbers.push(*number);
                    }
                },
            );
        }
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }

    /// The numbers of the polygons that may reach into a box.
    pub fn within(&self, low: DVec3, high: DVec3) -> Vec<usize> {
        let mut numbers = Vec::new();
        self.index.aabb_traverse(Aabb::new(self.local(low), self.local(high)), |index, node| {
            let node = &index.nodes[node as usize];
            let leaf = &self.triangles[node.first_index as usize..][..node.prim_count as usize];
            numbers.extend(leaf.iter().map(|(_, number)| *number));
            true
        });
        numbers.sort_unstable();
        numbers.dedup();
        numbers
    }
}
