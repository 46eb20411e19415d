//! Finds the bodies that a shape is in or passes through.

use glam::DVec3;

use crate::{Shape, obstacles::Obstacles};

/// A spatial index of closed bodies.
pub struct Solids {
    obstacles: Obstacles,
    /// The body of each face.
    owners: Vec<usize>,
}

impl Solids {
    /// Indexes some bodies. They are known by their indices in `bodies`.
    pub fn new(bodies: &[&Shape]) -> Self {
        let faces =
            bodies.iter().zip(0..).flat_map(|(body, index)| body.polygons().map(move |face| (face, index)));
        let (faces, owners): (Vec<_>, Vec<_>) = faces.unzip();
        Self { obstacles: Obstacles::new(&faces), owners }
    }

    /// The bodies that contain the middle of a shape, and then those that one of its edges enters. Touching does not count.
    pub fn met_by(&self, shape: &Shape) -> Vec<usize> {
        const MOST_EDGES: usize = 64;
        const CLEARANCE: f64 = 2e-3;
        let (low, high) = shape.bounds();
        let middle = low.midpoint(high);
        let lines: Vec<_> = match shape {
            Shape::Curves(lines) => lines.iter().collect(),
            Shape::Points(_) => Vec::new(),
            Shape::Bodies(_) => shape.polygons().map(|polygon| &polygon.rings[0]).collect(),
        };
        let mut edges: Vec<_> = lines.into_iter().flat_map(|line| line.windows(2)).collect();
        edges.sort_by(|a, b| b[0].distance_squared(b[1]).total_cmp(&a[0].distance_squared(a[1])));
        let drawn_in =
            |point: DVec3| point + (middle - point).clamp(DVec3::splat(-CLEARANCE), DVec3::splat(CLEARANCE));
        let mut met = self.containing(middle);
        for [from, to] in edges.into_iter().take(MOST_EDGES).map(|edge| [edge[0], edge[1]].map(drawn_in)) {
            let crossed = self.obstacles.crossed(from, (to - from).normalize_or(DVec3::Z), from.distance(to));
            for body in crossed.into_iter().map(|face| self.owners[face]).chain(self.containing(from)) {
                if !met.contains(&body) {
                    met.push(body);
                }
            }
        }
        met
    }

    /// A ray from within a body crosses an odd number of its faces. It is skew, so as to meet no edge.
    fn containing(&self, point: DVec3) -> Vec<usize> {
        let faces = self.obstacles.crossed(point, DVec3::new(0.1237, 0.0711, 1.0).normalize(), f64::INFINITY);
        let bodies: Vec<_> = faces.into_iter().map(|face| self.owners[face]).collect();
        bodies
            .chunk_by(|a, b| a == b)
            .filter(|crossings| crossings.len() % 2 == 1)
            .map(|crossings| crossings[0])
            .collect()
    }
}
