//! The roof planes over a footprint, and the closed solid that they make with it.
//!
//! The footprint is cut into convex cells along the lines where planes meet or end. Each cell takes the plane
//! that is seen from above, and walls close the steps between them. So the solid is closed by its making.

mod cells;
mod labels;
mod slopes;
mod solid;

use glam::{DVec2, DVec3};

use crate::{
    Polygon,
    flat::{self, Plane, Ring},
    shape::edges,
};
use cells::Cells;
use slopes::Slopes;

/// What is seen from above over one part of a footprint.
pub struct Roofscape {
    /// Level, at the height 0, with its first axis along the part's longest edge.
    frame: Plane,
    outline: Vec<Ring>,
    slopes: Slopes,
}

impl Roofscape {
    /// Of the faces of a building, in metres with z up.
    pub fn of(faces: &[&Polygon], part: &Polygon) -> Self {
        let by_length =
            |a: &(DVec3, DVec3), b: &(DVec3, DVec3)| a.0.distance(a.1).total_cmp(&b.0.distance(b.1));
        let (from, to) = edges(&part.rings[0]).max_by(by_length).unwrap_or_default();
        let frame = Plane::level(from.with_z(0.0), to - from);
        let outline = frame.rings(part);
        Self { slopes: Slopes::seen(faces, &frame, &outline), frame, outline }
    }

    /// The direction that each plane faces, with the area of the footprint that it covers and the middle of that.
    pub fn planes(&self) -> Vec<(DVec3, f64, DVec3)> {
        let normal = |gradient: DVec2| {
            (self.frame.lift(-gradient) - self.frame.lift(DVec2::ZERO) + DVec3::Z).normalize()
        };
        self.slopes
            .all()
            .iter()
            .map(|slope| (normal(slope.gradient), slope.seen_area, self.frame.lift(slope.centroid())))
            .collect()
    }

    /// The outward faces of a solid from `bottom` up to the roofs. None if it cannot be closed.
    pub fn solid(&self, bottom: f64) -> Option<Vec<Polygon>> {
        const MOST_REPAIRS: usize = 400;
        let regions = self.slopes.regions();
        let mut cells = Cells::around(&self.outline);
        for (from, to) in self.outline.iter().flat_map(|ring| edges(ring)) {
            cells.cut_exactly(from, to);
        }
        for (from, to) in self.slopes.creases(&regions) {
            cells.cut_exactly(from, to);
        }
        for (from, to) in regions.iter().flatten().flat_map(|ring| edges(ring)) {
            cells.cut_near(from, to);
        }
        let mut plan = cells.into_plan(|middle| flat::contains(&self.outline, middle));
        let mut labels = labels::of(&plan, &self.slopes, &regions, bottom)?;
        for _ in 0..MOST_REPAIRS {
            match solid::faces(&plan, &labels, self.slopes.all(), bottom) {
                Ok(faces) => {
                    return Some(faces.iter().map(|face| face.mapped(|point| self.lifted(point))).collect());
                }
                Err(corner) => labels::repair(&mut plan, &mut labels, corner)?,
            }
        }
        None
    }

    fn lifted(&self, point: DVec3) -> DVec3 {
        self.frame.lift(point.truncate()).with_z(point.z)
    }
}
