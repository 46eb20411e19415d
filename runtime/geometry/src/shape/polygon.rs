//! Measures of one polygon.

use glam::DVec3;

use super::Polygon;
use crate::flat::Plane;

/// Perpendicular to a ring, and as long as its area is large.
fn area_vector(ring: &[DVec3]) -> DVec3 {
    ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(edge[1] - ring[0])).sum::<DVec3>() / 2.0
}

impl Polygon {
    /// The direction that it faces, or zero if it has no area.
    pub fn normal(&self) -> DVec3 {
        area_vector(&self.rings[0]).normalize_or_zero()
    }

    /// Its area without the holes.
    pub fn area(&self) -> f64 {
        let holes: f64 = self.rings[1..].iter().map(|ring| area_vector(ring).length()).sum();
        area_vector(&self.rings[0]).length() - holes
    }

    /// All its corners.
    pub fn points(&self) -> impl Iterator<Item = DVec3> + Clone {
        self.rings.iter().flatten().copied()
    }

    /// The same, facing the other way.
    #[must_use]
    pub fn flipped(mut self) -> Self {
        for ring in &mut self.rings {
            ring.reverse();
        }
        self
    }

    /// The same with each corner moved.
    #[must_use]
    pub fn mapped(&self, to: impl Fn(DVec3) -> DVec3) -> Self {
        Self { rings: self.rings.iter().map(|ring| ring.iter().map(|&point| to(point)).collect()).collect() }
    }

    /// How far its corners are from lying in one plane.
    pub fn warp(&self) -> f64 {
        let normal = self.normal();
        self.points().map(|point| (point - self.rings[0][0]).dot(normal).abs()).fold(0.0, f64::max)
    }

    /// Triangles that cover it, and face as it does.
    pub fn triangles(&self) -> Vec<[DVec3; 3]> {
        let points: Vec<_> = self.points().collect();
        self.triangle_indices().into_iter().map(|corners| corners.map(|index| points[index])).collect()
    }

    /// The same, as indices of [`Polygon::points`].
    pub fn triangle_indices(&self) -> Vec<[usize; 3]> {
        let points: Vec<_> = self.points().collect();
        let normal = self.normal();
        let plane = Plane::new(points[0], normal);
        let flat: Vec<_> = points.iter().flat_map(|&point| plane.project(point).to_array()).collect();
        let mut hole_starts = Vec::new();
        let mut start = 0;
        for ring in &self.rings[..self.rings.len() - 1] {
            start += ring.len();
            hole_starts.push(start);
        }
        let facing = |&[a, b, c]: &[usize; 3]| {
            if (points[b] - points[a]).cross(points[c] - points[a]).dot(normal) < 0.0 {
                [a, c, b]
            } else {
                [a, b, c]
            }
        };
        // It fails only for lengths and starts that do not fit together, and these do.
        let corners = earcutr::earcut(&flat, &hole_starts, 2).unwrap_or_default();
        corners.as_chunks().0.iter().map(facing).collect()
    }
}
