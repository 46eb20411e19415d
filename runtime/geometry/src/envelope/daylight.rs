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

pub(super) struct Daylight<'a> {
    faces: &'a [&'a Polygon],
    obstacles: Obstacles,
    /// Spread evenly over the half sphere around z, steepest first.
    directions: [DVec3; RAYS],
}

impl<'a> Daylight<'a> {
    pub fn new(faces: &'a [&'a Polygon]) -> Self {
        let direction = |index: usize| {
            let (up, angle) =
                (1.0 - (index as f64 + 0.5) / RAYS as f64, index as f64 * PI * (3.0 - 5_f64.sqrt()));
            (DVec2::from_angle(angle) * (1.0 - up * up).sqrt()).extend(up)
        };
        Self { faces, obstacles: Obstacles::new(faces), directions: std::array::from_fn(direction) }
    }

    /// The parts of the front of a face that are outside.
    pub fn parts(&self, face: &Polygon) -> Vec<Polygon> {
        let plane = Plane::new(face.rings[0][0], face.normal());
        let (low, high) = bounds(face.points().flat_map(|own| [own, own + plane.normal * WIDEST_JOINT]));
        let neighbours = self.obstacles.within(low, high).into_iter();
        let cuts =
            neighbours.filter_map(|own| cells::trace(&plane, self.faces[own], (CLEARANCE, WIDEST_JOINT)));
        let (mut pending, mut lit, mut is_whole) =
            (cells::of(&plane.rings(face), cuts.collect()), Vec::new(), true);
        while let Some(cell) = pending.pop() {
            match self.verdict(&plane, &cell) {
                Some(true) => lit.push(plane.polygon(&[cell])),
                Some(false) => is_whole = false,
                None => pending.extend(cells::halves(&cell)),
            }
        }
        if is_whole && !lit.is_empty() { vec![face.clone()] } else { lit }
    }

    /// None if it is partly outside.
    fn verdict(&self, plane: &Plane, cell: &Ring) -> Option<bool> {
        let middle = cells::middle(cell);
        let is_outside = self.escapes(plane, middle, FEWEST_ESCAPES);
        // To differ from the middle, a corner must be clearly in the open or wholly in the dark.
        let differs = |corner: &DVec2| {
            is_outside
                != self.escapes(
                    plane,
                    middle.lerp(*corner, 0.7),
                    if is_outside { 1 } else { 3 * FEWEST_ESCAPES },
                )
        };
        (flat::area(cell) < FINEST_AREA || !cell.iter().any(differs)).then_some(is_outside)
    }

    fn escapes(&self, plane: &Plane, point: DVec2, least: usize) -> bool {
        let from = plane.lift(point);
        let free = self.directions.iter().filter(|own| {
            let direction = plane.lift(point + own.truncate()) - from + plane.normal * own.z;
            self.obstacles.escapes(from + plane.normal * CLEARANCE, direction)
        });
        free.take(least).count() == least
    }
}
