//! Triangles in f64, and the ways to make them.

use glam::{DMat4, DVec3};
use rustc_hash::FxHashMap;

use super::{Polygon, Shell, bounds, edges, undirected};

/// Triangles, which need not share their points.
#[derive(Clone, Debug, Default)]
pub struct Mesh {
    /// The corners.
    pub points: Vec<DVec3>,
    /// Indices of `points`.
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Adds a face. One with fewer than three corners has no area, and adds nothing.
    pub fn add_face(&mut self, face: &Polygon) {
        match &face.rings[..] {
            [] => {}
            [outline, ..] if outline.len() < 3 => {}
            [outline] if outline.len() == 3 => self.add_triangle([outline[0], outline[1], outline[2]]),
            _ => {
                for triangle in face.triangles() {
                    self.add_triangle(triangle);
                }
            }
        }
    }

    /// Adds one triangle, with corners of its own.
    pub fn add_triangle(&mut self, corners: [DVec3; 3]) {
        let first = self.points.len() as u32;
        self.points.extend(corners);
        self.triangles.push([first, first + 1, first + 2]);
    }

    /// Adds the triangles of another.
    pub fn append(&mut self, other: &Self) {
        let first = self.points.len() as u32;
        self.points.extend(&other.points);
        self.triangles.extend(other.triangles.iter().map(|triangle| triangle.map(|index| first + index)));
    }

    /// Adds the strip between two lines with as many points each.
    pub fn add_strip(&mut self, near: &[DVec3], far: &[DVec3]) {
        for (near, far) in near.windows(2).zip(far.windows(2)) {
            self.add_quad((near[0], near[1]), (far[0], far[1]));
        }
    }

    fn add_quad(&mut self, near: (DVec3, DVec3), far: (DVec3, DVec3)) {
        self.add_triangle([near.0, near.1, far.1]);
        self.add_triangle([near.0, far.1, far.0]);
    }

    /// The solid through some sections, whose holes run against their outlines. It is a ring if the last is the first.
    ///
    /// None unless the sections have as many rings and corners each.
    pub fn loft(sections: &[Polygon]) -> Option<Self> {
        let [first, .., last] = sections else { return None };
        let mut mesh = Self::default();
        for pair in sections.windows(2) {
            if !pair[0].rings.iter().map(Vec::len).eq(pair[1].rings.iter().map(Vec::len)) {
                return None;
            }
            for (near, far) in pair[0].rings.iter().zip(&pair[1].rings) {
                for (near, far) in edges(near).zip(edges(far)) {
                    mesh.add_quad(near, far);
                }
            }
        }
        let size = first.area().abs().sqrt();
        let is_ring = first.points().zip(last.points()).all(|(start, end)| start.distance(end) < 1e-6 * size);
        if !is_ring {
            mesh.add_face(&first.clone().flipped());
            mesh.add_face(last);
        }
        Some(mesh)
    }

    /// The same with each point moved.
    #[must_use]
    pub fn transformed(mut self, transform: DMat4) -> Self {
        for point in &mut self.points {
            *point = transform.transform_point3(*point);
        }
        self
    }

    /// Gives it with four triangles for each. Those that shared an edge share its halves.
    pub(super) fn quartered(&self) -> Self {
        let mut mesh = Self { points: self.points.clone(), triangles: Vec::new() };
        let mut middles = FxHashMap::default();
        for &[a, b, c] in &self.triangles {
            let [ab, bc, ca] = [(a, b), (b, c), (c, a)].map(|(from, to)| {
                *middles.entry(undirected((from, to))).or_insert_with(|| {
                    mesh.points.push(self.points[from as usize].midpoint(self.points[to as usize]));
                    mesh.points.len() as u32 - 1
                })
            });
            mesh.triangles.extend([[a, ab, ca], [ab, b, bc], [ca, bc, c], [ab, bc, ca]]);
        }
        mesh
    }

    /// The lowest and the highest corner of the box around it.
    pub fn bounds(&self) -> (DVec3, DVec3) {
        bounds(self.points.iter().copied())
    }

    /// Its shells, if it is in metres. See [`Shell::from_triangles`].
    pub fn shells(&self) -> Vec<Shell> {
        Shell::from_triangles(&self.points, &self.triangles)
    }

    /// Gives its shells with each triangle that has an area as a face of its own.
    pub fn unmerged_shells(&self) -> Vec<Shell> {
        Shell::with_faces(&self.points, &self.triangles, |points, faces| {
            let polygon = |face: &Vec<u32>| Polygon {
                rings: vec![face.iter().map(|&index| points[index as usize]).collect()],
            };
            faces.iter().map(polygon).filter(|polygon| polygon.area() > 0.0).collect()
        })
    }
}
