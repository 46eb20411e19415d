//! The upper surface of layers that lie on one another, as the courses of a road do.

use glam::DVec3;
use rayon::prelude::*;

use crate::{Polygon, Shape, obstacles::Obstacles};

/// The sine of the slope from which a face is upright.
const UPRIGHT: f64 = 0.1;
/// In metres. What is further above a face passes over it, as a bridge does, and does not cover it.
const HEADROOM: f64 = 2.5;
/// In metres. Faces that are nearer lie side by side.
const GAP: f64 = 2e-3;

impl Shape {
    /// Gives its faces that look up. A face of an open shell has no inside, so it is turned up if it looks down.
    pub fn upward_faces(&self) -> Vec<Polygon> {
        let mut faces = Vec::new();
        for shell in self.shells() {
            for face in &shell.polygons {
                let up = face.normal().z;
                if up > UPRIGHT {
                    faces.push(face.clone());
                } else if up < -UPRIGHT && !shell.is_closed {
                    faces.push(face.clone().flipped());
                }
            }
        }
        faces
    }
}

/// Gives for each layer the upward faces of which other faces cover less than half. The shapes are in metres.
pub fn tops(layers: &[&Shape]) -> Vec<Vec<Polygon>> {
    let upward: Vec<_> = layers.par_iter().map(|layer| layer.upward_faces()).collect();
    let faces: Vec<_> = upward.iter().flatten().collect();
    let obstacles = Obstacles::new(&faces);
    let shares: Vec<_> =
        faces.par_iter().enumerate().map(|(number, face)| open_share(number, face, &obstacles)).collect();
    let mut shares = shares.into_iter();
    let open_faces = |faces: Vec<Polygon>| {
        faces.into_iter().zip(&mut shares).filter(|(_, share)| *share > 0.5).map(|(face, _)| face).collect()
    };
    upward.into_iter().map(open_faces).collect()
}

/// Estimates how much of a face is open to the sky, from four points of each of its triangles.
fn open_share(number: usize, face: &Polygon, obstacles: &Obstacles) -> f64 {
    let is_open = |point: &DVec3| {
        obstacles.crossed(point + DVec3::Z * GAP, DVec3::Z, HEADROOM).iter().all(|&other| other == number)
    };
    let mut open = 0.0;
    for [a, b, c] in face.triangles() {
        let middle = (a + b + c) / 3.0;
        let points = [middle, middle.midpoint(a), middle.midpoint(b), middle.midpoint(c)];
        let area = (b - a).cross(c - a).length() / 2.0;
        open += area * points.iter().filter(|point| is_open(point)).count() as f64 / points.len() as f64;
    }
    open / face.area()
}
