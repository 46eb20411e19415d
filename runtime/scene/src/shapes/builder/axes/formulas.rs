//! Spirals and polynomial curves that are trimmed, and so are no segments of an alignment.

use glam::DVec3;
use tenon_geometry::alignment::{Axis, Element, Pose};
use tenon_ifc::common::{IfcPolynomialCurve, IfcSpiral};
use tenon_step::Id;

use super::segments::Parent;
use crate::shapes::builder::{Builder, frames, paths::Path};

impl Builder<'_, '_> {
    /// Gives the part of a spiral or of a polynomial curve between two parameters.
    pub(in crate::shapes::builder) fn by_formula(&self, curve: Id, [from, to]: [f64; 2]) -> Option<Path> {
        let (path, position) = match self.scene.get::<IfcSpiral>(curve) {
            Some(spiral) => (self.spiral(curve, [from, to])?, spiral.position),
            None => {
                let polynomial: IfcPolynomialCurve = self.scene.get(curve)?;
                (self.polynomial(&polynomial, [from, to])?, polynomial.position)
            }
        };
        let frame = frames::position(self.scene, &position)?;
        Some(path.mapped(|point| frame.transform_point3(point)))
    }

    fn spiral(&self, curve: Id, parameters: [f64; 2]) -> Option<Path> {
        let Parent { course, scales } = self.parent(curve, parameters[1] - parameters[0])?;
        // No next segment tells what is meant, so the scale of the standard counts.
        let scale = *scales.last()?;
        let [from, to] = parameters.map(|parameter| parameter * scale);
        let mut start = Pose::ORIGIN;
        if from != 0.0 {
            let outward = Pose { direction: start.direction * from.signum(), ..start };
            start = Element::new(course.clone(), [0.0, from], outward)?.at(from.abs());
            start.direction *= from.signum();
        }
        start.direction *= (to - from).signum();
        let axis = Axis::in_plan(vec![Element::new(course, [from, to], start)?])?;
        axis.points([0.0, axis.length()], self.tolerance()).map(Path::of_stations)
    }

    fn polynomial(&self, curve: &IfcPolynomialCurve, [from, to]: [f64; 2]) -> Option<Path> {
        const FEWEST_STEPS: usize = 16;
        const MOST_STEPS: usize = 1 << 16;
        let factors = [&curve.coefficients_x, &curve.coefficients_y, &curve.coefficients_z];
        let at = |share: f64| {
            let parameter = from + (to - from) * share;
            let value = |factors: &Option<Vec<f64>>| {
                factors.iter().flatten().rev().fold(0.0, |sum, factor| sum * parameter + factor)
            };
            DVec3::from(factors.map(value))
        };
        let is_fine = |&steps: &usize| {
            (0..steps).all(|step| {
                let [start, middle, end] =
                    [0.0, 0.5, 1.0].map(|part| at((step as f64 + part) / steps as f64));
                start.midpoint(end).distance(middle) <= self.tolerance()
            })
        };
        let counts = std::iter::successors(Some(FEWEST_STEPS), |steps| Some(steps * 2));
        let steps = counts.take_while(|&steps| steps <= MOST_STEPS).find(is_fine)?;
        Some(Path::arc((to - from).abs(), steps, at))
    }
}
