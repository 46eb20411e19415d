//! B-spline curves, rational or not.

use std::f64::consts::FRAC_PI_2;

use glam::{DVec3, DVec4};
use tenon_ifc::common::IfcBSplineCurve;

use super::{division::Division, frames};
use crate::Scene;

const HIGHEST_DEGREE: usize = 32;
const STEPS_PER_SPAN: usize = 24;

pub(super) struct Spline {
    degree: usize,
    /// Each multiplied by its weight, which is the fourth coordinate.
    points: Vec<DVec4>,
    knots: Vec<f64>,
}

impl Spline {
    pub fn read(scene: &Scene, curve: IfcBSplineCurve) -> Option<Self> {
        let degree =
            usize::try_from(curve.degree?).ok().filter(|degree| (1..=HIGHEST_DEGREE).contains(degree))?;
        let mut points = Vec::new();
        for (index, point) in curve.control_points_list?.into_iter().enumerate() {
            let weight = curve.weights_data.as_ref().map_or(Some(&1.0), |weights| weights.get(index))?;
            points.push(frames::point(scene, point)?.extend(1.0) * *weight);
        }
        // IFC2X3 has only Bézier curves, which have no knots: each piece is of the full degree.
        let mut knots = Vec::new();
        if let Some(distinct) = curve.knots {
            for (knot, count) in distinct.into_iter().zip(curve.knot_multiplicities?) {
                knots.extend(std::iter::repeat_n(knot, usize::try_from(count).ok()?.min(degree + 2)));
            }
        } else {
            let pieces = points.len().checked_sub(1)? / degree;
            for knot in 0..=pieces {
                let count = if knot == 0 || knot == pieces { degree + 1 } else { degree };
                knots.extend(std::iter::repeat_n(knot as f64, count));
            }
        }
        let is_sound = points.len() > degree && knots.len() == points.len() + degree + 1 && knots.is_sorted();
        is_sound.then_some(Self { degree, points, knots })
    }

    /// The parameters to sample it at, each with whether the curve is smooth there.
    pub fn parameters(&self, division: &Division) -> Vec<(f64, bool)> {
        let mut parameters = Vec::new();
        for span in self.knots[self.degree..=self.points.len()].windows(2).filter(|span| span[0] < span[1]) {
            let multiplicity = self.knots.partition_point(|&knot| knot <= span[0])
                - self.knots.partition_point(|&knot| knot < span[0]);
            let steps = self.steps(span[0], span[1], division);
            for step in 0..steps {
                let parameter = span[0] + (span[1] - span[0]) * step as f64 / steps as f64;
                parameters.push((parameter, step > 0 || multiplicity < self.degree));
            }
        }
        parameters.push((self.knots[self.points.len()], false));
        parameters
    }

    /// A span is divided like the quarter of a circle that the fewest steps would leave as wide a gap in.
    fn steps(&self, from: f64, to: f64, division: &Division) -> usize {
        if self.degree == 1 {
            return 1;
        }
        let gap = |step: usize| {
            let at = |part: f64| self.at(from + (to - from) * (step as f64 + part) / STEPS_PER_SPAN as f64);
            let [start, middle, end] = [0.0, 0.5, 1.0].map(at);
            (middle - start).reject_from_normalized((end - start).normalize_or_zero()).length()
        };
        let widest = (0..STEPS_PER_SPAN).map(gap).fold(0.0, f64::max);
        let radius = 8.0 * widest / (FRAC_PI_2 / STEPS_PER_SPAN as f64).powi(2);
        division.steps(FRAC_PI_2, radius).max(STEPS_PER_SPAN)
    }

    /// By de Boor's algorithm.
    pub fn at(&self, parameter: f64) -> DVec3 {
        let degree = self.degree;
        let span =
            self.knots.partition_point(|&knot| knot <= parameter).clamp(degree + 1, self.points.len()) - 1;
        let mut points = self.points[span - degree..=span].to_vec();
        for round in 1..=degree {
            for index in (round..=degree).rev() {
                let low = self.knots[span - degree + index];
                let high = self.knots[span + 1 + index - round];
                let share = if high > low { (parameter - low) / (high - low) } else { 0.0 };
                points[index] = points[index - 1].lerp(points[index], share);
            }
        }
        points[degree].truncate() / points[degree].w
    }
}
