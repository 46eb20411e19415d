//! Polygons that rays can be cast at, and that can be looked up by place.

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
    /// In the order of the index, each with the place of its polygon.
    triangles: Vec<(Triangle, usize)>,
}

impl Obstacles {
    pub fn new(polygons: &[&Polygon]) -> Self {
        let (low, high) = bounds(polygons.iter().flat_map(|own| own.points()));
        let centre = low.midpoint(high);
        let triangle = |corners: [DVec3; 3]| {
            let [v0, v1, v2] = corners.map(|own| (own - centre).as_vec3a());
            Triangle { v0, v1, v2 }
        };
        let of_polygon = |(place, polygon): (usize, &&Polygon)| {
            polygon.triangles().into_iter().map(move |corners| (triangle(corners), place))
        };
        let (triangles, places): (Vec<_>, Vec<_>) =
            polygons.par_iter().enumerate().flat_map_iter(of_polygon).unzip();
        let index = build_bvh2_from_tris(&triangles, BvhBuildParams::fast_build(), &mut Duration::default());
        let ordered =
            index.primitive_indices.iter().map(|&own| (triangles[own as usize], places[own as usize]));
        Self { centre, triangles: ordered.collect(), index }
    }

    fn near(&self, point: DVec3) -> Vec3A {
        (point - self.centre).as_vec3a()
    }

    /// Whether a ray goes on for ever.
    pub fn escapes(&self, from: DVec3, direction: DVec3) -> bool {
        let ray = Ray::new_inf(self.near(from), direction.as_vec3a());
        self.triangles.is_empty()
            || self.index.ray_traverse_miss(ray, |ray, own| self.triangles[own].0.intersect(ray))
    }

    /// The places of the polygons that a ray crosses within `length`, in their own order.
    pub fn crossed(&self, from: DVec3, direction: DVec3, length: f64) -> Vec<usize> {
        let mut places = Vec::new();
        if !self.triangles.is_empty() {
            self.index.ray_traverse_anyhit(
                Ray::new(self.near(from), direction.as_vec3a(), 0.0, length as f32),
                |ray, own| {
                    let (triangle, place) = &self.triangles[own];
                    places.extend(triangle.intersect(ray).is_finite().then_some(place));
                },
            );
        }
        places.sort_unstable();
        places.dedup();
        places
    }

    /// The places of the polygons that may reach into a box.
    pub fn within(&self, low: DVec3, high: DVec3) -> Vec<usize> {
        let mut places = Vec::new();
        self.index.aabb_traverse(Aabb::new(self.near(low), self.near(high)), |index, node| {
            let node = &index.nodes[node as usize];
            let own = &self.triangles[node.first_index as usize..][..node.prim_count as usize];
            places.extend(own.iter().map(|(_, place)| *place));
            true
        });
        places.sort_unstable();
        places.dedup();
        places
    }
}
