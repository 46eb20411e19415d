//! The boundaries of profiles.

use std::f64::consts::TAU;

use glam::{DAffine2, DVec2, DVec3};
use rayon::prelude::*;
use tenon_step::Instance;

use super::{
    Breach, each,
    space::{self, Piece, Precision},
};
use crate::ifc::{self, ByName, File};

/// Into how many chords a whole circle is divided.
const STEPS_PER_TURN: f64 = 128.0;
/// Composite curves may share their parts, and so multiply a small file without end.
const MOST_PARTS: usize = 100_000;
const DEEPEST: usize = 16;

pub(super) fn mirroring<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    each(file, "IfcDerivedProfileDef", |profile| {
        let operator = profile.one("Operator")?;
        let along = operator.one("Axis1").and_then(space::direction);
        let across = operator.one("Axis2").and_then(space::direction);
        let scale = operator.number("Scale").unwrap_or(1.0);
        let turn = along.zip(across).map_or(1.0, |(along, across)| along.perp_dot(across));
        (turn * scale * operator.number("Scale2").unwrap_or(scale) <= 0.0)
            .then(|| format!("that {} mirrors it", operator.id()))
    })
}

pub(super) fn crossings<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let precision = Precision::new(file);
    let angle_unit = file.scene.angle_unit().unwrap_or(1.0);
    let breach = |profile: Instance<'a>| {
        let curves = [profile.many("OuterCurve"), profile.many("InnerCurves")].concat();
        curves.into_iter().find_map(|curve| {
            let Some(outline) = (Tracer { angle_unit, parts: 0 }).outline(curve, 0) else {
                let reason = "a boundary has a spline or another curve that only the mesher follows";
                return Some(Breach::Undecided { instance: profile, reason });
            };
            let place = crossing(outline, precision.of(profile))?;
            Some(Breach::by(
                profile,
                format!("that {} meets itself near ({}, {})", curve.id(), place.x, place.y),
            ))
        })
    };
    file.all("IfcArbitraryClosedProfileDef").into_par_iter().filter_map(breach).collect()
}

struct Tracer {
    angle_unit: f64,
    parts: usize,
}

impl Tracer {
    fn outline(&mut self, curve: Instance, depth: usize) -> Option<Vec<DVec2>> {
        self.parts += 1;
        if depth > DEEPEST || self.parts > MOST_PARTS {
            return None;
        }
        let mut outline = Vec::new();
        if curve.is("IfcPolyline") {
            outline.extend(space::points(curve, "Points").into_iter().map(DVec3::truncate));
        } else if curve.is("IfcIndexedPolyCurve") {
            for piece in Piece::all_of(curve) {
                match piece {
                    Piece::Line(points) => outline.extend(points.into_iter().map(DVec3::truncate)),
                    Piece::Arc(points) => outline.extend(arc_through(points.map(DVec3::truncate))),
                }
            }
        } else if curve.is("IfcCompositeCurve") {
            for segment in curve.many("Segments") {
                let mut part = self.outline(
                    segment.one("ParentCurve").filter(|_| !segment.is("IfcCurveSegment"))?,
                    depth + 1,
                )?;
                if segment.text("SameSense") == Some("F") {
                    part.reverse();
                }
                if part.first_chunk().is_some_and(|&side| is_rounded_end(&outline, side)) {
                    outline.pop();
                }
                outline.extend(part);
            }
        } else if curve.is("IfcTrimmedCurve") {
            outline = self.trimmed(curve)?;
        } else if !curve.is("IfcConic") {
            return None;
        }
        Some(outline)
    }

    fn trimmed(&self, curve: Instance) -> Option<Vec<DVec2>> {
        let basis = curve.one("BasisCurve")?;
        let point = |trim| curve.many(trim).into_iter().find_map(space::point).map(DVec3::truncate);
        let parameter = |trim| curve.members(trim).into_iter().find_map(ifc::number);
        if basis.is("IfcLine") {
            let vector = basis.one("Dir")?;
            let step = space::direction(vector.one("Orientation")?)? * vector.number("Magnitude")?;
            let origin = space::point(basis.one("Pnt")?)?.truncate();
            let end = |trim| point(trim).or(parameter(trim).map(|parameter| origin + step * parameter));
            return Some(vec![end("Trim1")?, end("Trim2")?]);
        }
        let radius = |axis| basis.number("Radius").or(basis.number(axis));
        let radii = DVec2::new(radius("SemiAxis1")?, radius("SemiAxis2")?);
        let frame = space::frame(basis.one("Position")?)? * DAffine2::from_scale(radii);
        let angle = |trim| {
            let of_point = point(trim).map(|point| frame.inverse().transform_point2(point).to_angle());
            of_point.or(parameter(trim).map(|parameter| parameter * self.angle_unit))
        };
        let sense = if curve.text("SenseAgreement") == Some("F") { -1.0 } else { 1.0 };
        Some(arc(frame, angle("Trim1")?, angle("Trim2")?, sense))
    }
}

/// Whether a line ends where the next side starts. Arcs do so only as well as their angles were rounded.
fn is_rounded_end(line: &[DVec2], [start, after]: [DVec2; 2]) -> bool {
    const SHARE: f64 = 1e-2;
    matches!(line, [.., before, end] if end.distance(start) < SHARE * before.distance(*end).min(start.distance(after)))
}

/// Of the unit circle in `frame`.
fn arc(frame: DAffine2, from: f64, to: f64, sense: f64) -> Vec<DVec2> {
    let turn = ((to - from) * sense).rem_euclid(TAU);
    let turn = if turn > 0.0 { turn } else { TAU };
    let steps = (turn / TAU * STEPS_PER_TURN).ceil().max(2.0);
    let at = |step| frame.transform_point2(DVec2::from_angle(from + sense * turn * f64::from(step) / steps));
    (0..=steps as u32).map(at).collect()
}

fn arc_through([start, middle, end]: [DVec2; 3]) -> Vec<DVec2> {
    let [first, second] = [middle - start, end - start];
    let twice_area = first.perp_dot(second);
    if twice_area.abs() <= 1e-7 * second.length_squared() {
        return vec![start, middle, end];
    }
    let to_centre =
        (first * second.length_squared() - second * first.length_squared()).perp() / (2.0 * twice_area);
    let frame =
        DAffine2::from_scale_angle_translation(DVec2::splat(to_centre.length()), 0.0, start + to_centre);
    arc(frame, (-to_centre).to_angle(), (second - to_centre).to_angle(), twice_area.signum())
}

/// A place where a closed line comes within `precision` of another part of itself.
fn crossing(mut corners: Vec<DVec2>, precision: f64) -> Option<DVec2> {
    corners.dedup_by(|next, kept| next.distance(*kept) < precision);
    let [first, second, ..] = corners[..] else { return None };
    corners.pop_if(|last| last.distance(first) < precision);
    if is_rounded_end(&corners, [first, second]) {
        corners.pop();
    }
    let count = corners.len();
    if count < 3 {
        return None;
    }
    let side = |index: usize| [corners[index], corners[(index + 1) % count]];
    // The sides in the order of their left ends, so that each is compared only with those above or below it.
    let mut order: Vec<_> = (0..count).map(|index| (side(index)[0].x.min(side(index)[1].x), index)).collect();
    order.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
    for (rank, &(_, index)) in order.iter().enumerate() {
        let one = side(index);
        let right = one[0].x.max(one[1].x) + precision;
        for &(_, other_index) in order[rank + 1..].iter().take_while(|(left, _)| *left <= right) {
            let other = side(other_index);
            let place = if (index + 1) % count == other_index {
                turns_back(one, other, precision)
            } else if (other_index + 1) % count == index {
                turns_back(other, one, precision)
            } else {
                meeting(one, other, precision)
            };
            if place.is_some() {
                return place;
            }
        }
    }
    None
}

fn distance(point: DVec2, [start, end]: [DVec2; 2]) -> f64 {
    let share = ((point - start).dot(end - start) / start.distance_squared(end)).clamp(0.0, 1.0);
    point.distance(start.lerp(end, share))
}

fn turns_back(first: [DVec2; 2], second: [DVec2; 2], precision: f64) -> Option<DVec2> {
    (distance(second[1], first) < precision || distance(first[0], second) < precision).then_some(first[1])
}

fn meeting(one: [DVec2; 2], other: [DVec2; 2], precision: f64) -> Option<DVec2> {
    let ends = [(one[0], other), (one[1], other), (other[0], one), (other[1], one)];
    if let Some(&(end, _)) = ends.iter().find(|(end, side)| distance(*end, *side) < precision) {
        return Some(end);
    }
    let sides = ends.map(|(end, [from, to])| (to - from).normalize().perp_dot(end - from));
    // Sides on one line do not cross, however their ends were rounded.
    let is_across = |a: f64, b: f64| a * b < 0.0 && (a - b).abs() > precision * 1e-3;
    (is_across(sides[0], sides[1]) && is_across(sides[2], sides[3]))
        .then(|| one[0].lerp(one[1], sides[0] / (sides[0] - sides[1])))
}
