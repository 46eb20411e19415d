//! Which parts of a face are outside: those from which rays leave the building.

use std::f64::consts::PI;

use glam::{DVec2, DVec3};

use super::cells;
use crate::{
    Polygon, bounds,
    flat::{self, Plane, Ring},
    obstacles::Obstacles,
};

/// Rays start this far in front of a face, so that what touches it hides it.
const CLEARANCE: f64 = 1e-3;
/// A wall that stops this short of a face still parts its inside from its outside.
const WIDEST_JOINT: f64 = 0.05;
const RAYS: usize = 48;
/// One ray alone may have slipped through a joint.
const FEWEST_ESCAPES: usize = 2;
/// A cell that is partly in the open is halved until it has this area.
const FINEST_AREA: f64 = 0.1;

/// How much of a cell is outside.
enum Exposure {
    Outside,
    Inside,
    Mixed,
}

pub(super) struct Daylight<'a> {
    faces: &'a [&'a Polygon],
    obstacles: Obstacles,
    /// Spread evenly over the half sphere around z, steepest first.
    directions: [DVec3; RAYS],
}

impl<'a> Daylight<'a> {
    pub fn new(faces: &'a [&'a Polygon]) -> Self {
        let direction = |index: usize| {
            let up = 1.0 - (index as f64 + 0.5) / RAYS as f64;
            let angle = index as f64 * PI * (3.0 - 5_f64.sqrt());
            (DVec2::from_angle(angle) * (1.0 - up * up).sqrt()).extend(up)
        };
        Self { faces, obstacles: Obstacles::new(faces), directions: std::array::from_fn(direction) }
    }

    /// The parts of the front of a face that are outside.
    pub fn parts(&self, face: &Polygon) -> Vec<Polygon> {
        let (plane, mut pending) = self.cells(face);
        let mut outside = Vec::new();
        let mut is_whole = true;
        while let Some(cell) = pending.pop() {
            match self.exposure(&plane, &cell) {
                Exposure::Outside => outside.push(plane.polygon(&[cell])),
                Exposure::Inside => is_whole = false,
                Exposure::Mixed => pending.extend(cells::halves(&cell)),
            }
        }
        if is_whole && !outside.is_empty() { vec![face.clone()] } else { outside }
    }

    /// Whether the middle of some cell of the front of a face is outside.
    pub fn reaches(&self, face: &Polygon) -> bool {
        let (plane, cells) = self.cells(face);
        cells.iter().any(|cell| self.escapes(&plane, cells::middle(cell), FEWEST_ESCAPES))
    }

    /// A face, cut where others meet it.
    fn cells(&self, face: &Polygon) -> (Plane, Vec<Ring>) {
        let plane = Plane::new(face.rings[0][0], face.normal());
        let (low, high) =
            bounds(face.points().flat_map(|point| [point, point + plane.normal * WIDEST_JOINT]));
        let neighbours = self.obstacles.within(low, high).into_iter();
        let cuts =
            neighbours.filter_map(|index| cells::trace(&plane, self.faces[index], (CLEARANCE, WIDEST_JOINT)));
        (plane, cells::of(&plane.rings(face), cuts.collect()))
    }

    fn exposure(&self, plane: &Plane, cell: &Ring) -> Exposure {
        let middle = cells::middle(cell);
        let is_outside = self.escapes(plane, middle, FEWEST_ESCAPES);
        // To differ from the middle, a corner must be clearly in the open or wholly in the dark.
        let rays_needed = if is_outside { 1 } else { 3 * FEWEST_ESCAPES };
        let differs =
            |corner: &DVec2| is_outside != self.escapes(plane, middle.lerp(*corner, 0.7), rays_needed);
        let is_uniform = flat::area(cell) < FINEST_AREA || !cell.iter().any(differs);
        match (is_uniform, is_outside) {
            (false, _) => Exposure::Mixed,
            (true, true) => Exposure::Outside,
            (true, false) => Exposure::Inside,
        }
    }

    /// Whether at least `rays_needed` rays from a point of the plane meet nothing.
    fn escapes(&self, plane: &Plane, point: DVec2, rays_needed: usize) -> bool {
        let from = plane.lift(point);
        let free = self.directions.iter().filter(|ray| {
            let direction = plane.lift(point + ray.truncate()) - from + plane.normal * ray.z;
            self.obstacles.escapes(from + plane.normal * CLEARANCE, direction)
        });
        free.take(rays_needed).count() == rays_needed
    }
}
