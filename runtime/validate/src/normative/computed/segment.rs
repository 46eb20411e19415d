//! Where an IfcCurveSegment runs, in the plane of its curve.

use std::f64::consts::{PI, TAU};

use glam::{DAffine2, DVec2};
use tenon_step::Instance;

use super::space;
use crate::ifc::{self, ByName};

/// The terms of a spiral's curvature, by their power of the length along it.
const TERMS: [&str; 8] = [
    "ConstantTerm",
    "LinearTerm",
    "QuadraticTerm",
    "CubicTerm",
    "QuarticTerm",
    "QuinticTerm",
    "SexticTerm",
    "SepticTerm",
];

pub(super) struct Segment<'a> {
    parent: Instance<'a>,
    placement: DAffine2,
    start: f64,
    /// Negative for one that runs against its parent.
    pub length: f64,
}

/// A point of a curve, and the direction in which the curve goes on.
pub(super) struct Pose {
    pub point: DVec2,
    pub direction: DVec2,
}

impl<'a> Segment<'a> {
    /// None for one that is measured by parameters, or is not placed by a point.
    pub fn of(segment: Instance<'a>) -> Option<Self> {
        let length = |attribute| match segment.get(attribute)? {
            tenon_step::Value::Typed(typed) if typed.name().ends_with("LENGTHMEASURE") => {
                ifc::number(typed.value())
            }
            _ => None,
        };
        Some(Self {
            parent: segment.one("ParentCurve")?,
            placement: space::frame(segment.one("Placement")?)?,
            start: length("SegmentStart")?,
            length: length("SegmentLength")?,
        })
    }

    /// At a distance from its start. None for a parent curve of another kind than alignments have.
    pub fn at(&self, distance: f64) -> Option<Pose> {
        let (point, direction) = if distance == 0.0 {
            (DVec2::ZERO, DVec2::X)
        } else if self.parent.is("IfcPolynomialCurve") {
            self.on_polynomial(distance)?
        } else {
            let heading = self.heading()?;
            let direction = |along: f64| {
                DVec2::from_angle(heading(self.start + along * self.length.signum()) - heading(self.start))
            };
            (integral(0.0, distance, direction), direction(distance))
        };
        Some(Pose {
            point: self.placement.transform_point2(point),
            direction: self.placement.transform_vector2(direction),
        })
    }

    /// The angle of the parent's tangent, by the length along it.
    fn heading(&self) -> Option<impl Fn(f64) -> f64> {
        let parent = self.parent;
        let is_straight =
            parent.is("IfcLine") || (parent.is("IfcPolyline") && parent.many("Points").len() == 2);
        if !is_straight && !parent.is("IfcCircle") && !parent.is("IfcSpiral") {
            return None;
        }
        let term = |name| parent.number(name).filter(|&term| term != 0.0);
        let mut terms = TERMS.map(term);
        terms[0] = terms[0].or(term("Radius"));
        terms[1] = terms[1].or(term("ClothoidConstant"));
        let [cosine, sine] = ["CosineTerm", "SineTerm"].map(term);
        let span = self.length.abs();
        Some(move |along: f64| {
            let power = |(term, power): (&Option<f64>, i32)| {
                Some(term.as_ref()?.signum() * (along / term.as_ref()?.abs()).powi(power) / f64::from(power))
            };
            terms.iter().zip(1..).filter_map(power).sum::<f64>()
                + cosine.map_or(0.0, |term| span / (PI * term) * (PI * along / span).sin())
                + sine.map_or(0.0, |term| span / (TAU * term) * (1.0 - (TAU * along / span).cos()))
        })
    }

    /// The point and the direction, from its start and relative to its direction there.
    fn on_polynomial(&self, distance: f64) -> Option<(DVec2, DVec2)> {
        const ITERATIONS: usize = 12;
        let coefficients = ["CoefficientsX", "CoefficientsY"]
            .map(|axis| Vec::from_iter(self.parent.members(axis).into_iter().filter_map(ifc::number)));
        let value =
            |all: &Vec<f64>, at: f64| all.iter().rev().fold(0.0, |sum, coefficient| sum * at + coefficient);
        let slopes = coefficients.each_ref().map(|all| {
            Vec::from_iter(
                all.iter().zip(0..).skip(1).map(|(coefficient, power)| coefficient * f64::from(power)),
            )
        });
        let point = |at| DVec2::from(coefficients.each_ref().map(|all| value(all, at)));
        let tangent = |at| DVec2::from(slopes.each_ref().map(|all| value(all, at)));
        // Newton's method finds the parameter at a length along the curve.
        let parameter = |length: f64| {
            let excess = |at| integral(0.0, at, |at| DVec2::splat(tangent(at).length())).x - length;
            (0..ITERATIONS).fold(0.0, |at, _| at - excess(at) / tangent(at).length())
        };
        let sense = self.length.signum();
        let [from, to] = [self.start, self.start + distance * sense].map(parameter);
        let ahead = (tangent(from) * sense).try_normalize()?;
        let unturn = DVec2::new(ahead.x, -ahead.y);
        Some((unturn.rotate(point(to) - point(from)), unturn.rotate((tangent(to) * sense).try_normalize()?)))
    }
}

/// By Gauss's rule of three points, which is exact to rounding for curves as gentle as these.
fn integral(from: f64, to: f64, of: impl Fn(f64) -> DVec2) -> DVec2 {
    const PANELS: u32 = 64;
    let width = (to - from) / f64::from(PANELS);
    let offset = 0.6_f64.sqrt() * width / 2.0;
    let panel = |index| {
        let middle = from + (f64::from(index) + 0.5) * width;
        (of(middle - offset) + of(middle + offset)) * 5.0 + of(middle) * 8.0
    };
    (0..PANELS).map(panel).sum::<DVec2>() * width / 18.0
}
