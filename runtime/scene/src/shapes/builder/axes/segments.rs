//! The segments of the curve of an alignment, as their programs mean them.
//!
//! The standard wants lengths for the start and the extent of a segment. Programs also give parameters, and give either
//! under the name of the other. So each reading is made, and the start of the next segment decides.

use std::f64::consts::PI;

use glam::DVec2;
use tenon_geometry::alignment::{Course, Curvature, Element, Pose};
use tenon_ifc::common::{
    IfcConic, IfcCurveSegment, IfcLine, IfcPolynomialCurve, IfcSpiral, IfcVector, number, reference,
};
use tenon_step::{Any, Id, Value};

use super::joints::{Piece, likeliest, next_of};
use crate::{
    Scene,
    shapes::builder::{Builder, frames},
};

pub(super) fn is_parameter(measure: &Option<Any>) -> bool {
    matches!(measure.as_ref().map(Any::value), Some(Value::Typed(typed)) if typed.name().ends_with("PARAMETERVALUE"))
}

/// Gives where a placement stands in the plane, and where its x points.
pub(in crate::shapes::builder) fn pose(scene: &Scene, placement: Id) -> Option<Pose> {
    let matrix = frames::placement(scene, placement)?;
    let [point, direction] = [matrix.w_axis, matrix.x_axis].map(|axis| DVec2::new(axis.x, axis.y));
    Some(Pose { point, direction: direction.try_normalize()? })
}

/// Gives the curvature of a spiral. Its waves, if it has any, span `length`.
pub(super) fn curvature(spiral: &IfcSpiral, length: f64) -> Curvature {
    let terms = [
        spiral.constant_term,
        spiral.linear_term.or(spiral.clothoid_constant),
        spiral.quadratic_term,
        spiral.cubic_term,
        spiral.quartic_term,
        spiral.quintic_term,
        spiral.sextic_term,
        spiral.septic_term,
    ];
    // Each term is a length, and its sign is that of its share of the curvature.
    let factor = |term: Option<f64>, power: i32| {
        term.filter(|&term| term != 0.0).map_or(0.0, |term| term.signum() / term.abs().powi(power))
    };
    Curvature::Series {
        powers: terms.into_iter().zip(1..).map(|(term, power)| factor(term, power)).collect(),
        cosine: factor(spiral.cosine_term, 1),
        sine: factor(spiral.sine_term, 1),
        length: if length == 0.0 { 1.0 } else { length.abs() },
    }
}

fn end_curvature(element: &Element) -> f64 {
    let step = element.length() * 1e-5;
    let [near, end] =
        [element.length() - step, element.length()].map(|distance| element.at(distance).direction);
    near.angle_to(end) / step
}

/// Finds where on a spiral a segment must start to end at `next`.
///
/// The chord of a clothoid swings evenly as its start moves, so a few secants are enough.
fn start_towards(course: &Course, extent: f64, start: Pose, next: DVec2) -> Option<f64> {
    let miss = |from: f64| {
        let end = Element::new(course.clone(), [from, from + extent], start)?.end();
        Some((end - start.point).angle_to(next - start.point))
    };
    let [mut before, mut latest] = [0.0, -extent];
    for _ in 0..4 {
        let swing = miss(latest)? - miss(before)?;
        if swing.abs() < 1e-12 {
            break;
        }
        [before, latest] = [latest, latest - miss(latest)? * (latest - before) / swing];
    }
    Some(latest)
}

/// A parent curve that is known by its formula.
pub(in crate::shapes::builder) struct Parent {
    pub course: Course,
    /// What a parameter of the file may have to be multiplied by to give one of the course, the likeliest first.
    pub scales: Vec<f64>,
}

impl Builder<'_, '_> {
    /// Gives each segment that has a length. `end` is the placement of the end of the last, if the file states one.
    pub(super) fn pieces(&mut self, segments: &[Id], end: Option<Id>) -> Option<Vec<Piece>> {
        let scene = self.scene;
        let stated: Vec<IfcCurveSegment> = segments.iter().map(|&id| scene.get(id)).collect::<Option<_>>()?;
        let starts: Vec<_> = stated
            .iter()
            .map(|segment| pose(scene, reference(&segment.placement)?))
            .collect::<Option<_>>()?;
        let mut pieces = Vec::new();
        for (index, segment) in stated.iter().enumerate() {
            if number(&segment.segment_length)? != 0.0 {
                let next = next_of(&stated, index, |segment| number(&segment.segment_length));
                let next = next.map(|next| starts[next]).or_else(|| pose(scene, end?)).map(|pose| pose.point);
                let before = pieces.last().and_then(|piece: &Piece| piece.elements.last());
                let elements = self.elements(segment, before, starts[index], next);
                let elements =
                    self.blame(reference(&segment.parent_curve).unwrap_or(segments[index]), elements)?;
                pieces.push(Piece { segment: segments[index], elements, next });
            }
        }
        Some(pieces)
    }

    fn elements(
        &mut self,
        segment: &IfcCurveSegment,
        before: Option<&Element>,
        start: Pose,
        next: Option<DVec2>,
    ) -> Option<Vec<Element>> {
        let (curve, extent) = (reference(&segment.parent_curve)?, number(&segment.segment_length)?);
        let Some(Parent { course, scales }) = self.parent(curve, extent) else {
            return self.sampled(segment, start);
        };
        // None stands for a length, and any other for the scale of a parameter.
        let meanings = |measure: &Option<Any>| {
            let mut meanings: Vec<_> = scales.iter().copied().map(Some).collect();
            meanings.insert(if is_parameter(measure) { 1 } else { 0 }, None);
            meanings
        };
        let after = |from: f64, number: f64, meaning: Option<f64>| {
            meaning.map_or_else(|| course.parameter_after(from, number), |scale| from + number * scale)
        };
        let clothoid = self.scene.get::<IfcSpiral>(curve).and_then(|spiral| spiral.clothoid_constant);
        let mut firsts = Vec::new();
        if let Some(first) = number(&segment.segment_start) {
            firsts.extend(
                meanings(&segment.segment_start).into_iter().map(|meaning| after(0.0, first, meaning)),
            );
            // One program gives the start on a clothoid the wrong sign.
            firsts.extend(clothoid.map(|_| -first));
        } else {
            // It also leaves that start out, and then the curvature goes on from the segment before.
            firsts.extend(
                clothoid
                    .zip(before)
                    .map(|(constant, before)| end_curvature(before) * constant * constant.abs()),
            );
            firsts.push(0.0);
            firsts.extend(next.and_then(|next| start_towards(&course, extent, start, next)));
        }
        firsts.dedup();
        let readings = firsts.iter().flat_map(|&from| {
            meanings(&segment.segment_length).into_iter().map(move |meaning| (from, meaning))
        });
        let readings = readings
            .map(|(from, meaning)| Element::new(course.clone(), [from, after(from, extent, meaning)], start));
        Some(vec![likeliest(readings, next)?])
    }

    /// `extent` is the length of the part that is wanted.
    pub(in crate::shapes::builder) fn parent(&self, curve: Id, extent: f64) -> Option<Parent> {
        let scene = self.scene;
        if let Some(line) = scene.get::<IfcLine>(curve) {
            let magnitude = scene.get::<IfcVector>(reference(&line.dir)?)?.magnitude?;
            return Some(Parent { course: Course::line(), scales: vec![magnitude] });
        }
        if let Some(conic) = scene.get::<IfcConic>(curve) {
            let (course, size) = match conic.radius {
                Some(radius) => (Course::Spiral(Curvature::constant(1.0 / radius)), radius),
                None => (Course::Ellipse(DVec2::new(conic.semi_axis1?, conic.semi_axis2?)), 1.0),
            };
            return Some(Parent { course, scales: vec![self.angle_unit() * size, size] });
        }
        if let Some(spiral) = scene.get::<IfcSpiral>(curve) {
            // The standard has this scale for a clothoid, and no program follows it.
            let of_standard = spiral.clothoid_constant.map(|constant| constant.abs() * PI.sqrt());
            return Some(Parent {
                course: Course::Spiral(curvature(&spiral, extent)),
                scales: [1.0].into_iter().chain(of_standard).collect(),
            });
        }
        let polynomial =
            scene.get::<IfcPolynomialCurve>(curve).filter(|curve| curve.coefficients_z.is_none())?;
        Some(Parent {
            course: Course::Polynomial([polynomial.coefficients_x?, polynomial.coefficients_y?]),
            scales: vec![1.0],
        })
    }

    /// Gives the chords of a part of any other curve.
    fn sampled(&mut self, segment: &IfcCurveSegment, start: Pose) -> Option<Vec<Element>> {
        let curve = reference(&segment.parent_curve)?;
        let mut from = number(&segment.segment_start).unwrap_or(0.0);
        let mut to = from + number(&segment.segment_length)?;
        if is_parameter(&segment.segment_length) {
            [from, to] = [self.distance_to(curve, from)?, self.distance_to(curve, to)?];
        }
        let axis = self.axis(curve)?;
        let mut points = axis.points([from.min(to), from.max(to)], self.tolerance())?;
        let mut heading = axis.frame(from.min(to)).ahead.truncate();
        if to < from {
            points.reverse();
            heading = -axis.frame(from - self.shortest()).ahead.truncate();
        }
        let rotation = start.direction.rotate(heading.try_normalize()? * DVec2::new(1.0, -1.0));
        let placed: Vec<_> = points
            .iter()
            .map(|station| start.point + rotation.rotate((station.point - points[0].point).truncate()))
            .collect();
        Some(placed.array_windows().filter_map(|&[one, next]| Element::between(one, next)).collect())
    }
}
