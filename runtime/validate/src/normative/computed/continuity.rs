//! Whether the segments of an alignment's curves join, and whether what is placed along them is where it says.

use glam::{DAffine2, DVec2};
use indexmap::IndexMap;
use tenon_step::Instance;

use super::{
    Breach,
    segment::{Pose, Segment},
    space::{self, Precision},
};
use crate::{
    ifc::{ByName, File},
    limits,
};

const UNKNOWN_SEGMENT: &str =
    "a segment is measured by parameters, or lies on a curve that alignments do not use";

/// What is wrong with the directions at a joint, given the precision and the length of the segment before it.
type Kink = fn([DVec2; 2], f64, f64) -> Option<String>;

pub(super) fn horizontal<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    joints(file, "Curve2D", "IfcCompositeCurve", |[before, after], precision, length| {
        let angle = before.angle_to(after).abs();
        (angle > precision.atan2(length)).then(|| format!("a kink of {angle:.2e} rad"))
    })
}

pub(super) fn vertical<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    joints(file, "Curve3D", "IfcGradientCurve", |directions, precision, _| {
        let [before, after] = directions.map(|direction| direction.y / direction.x);
        ((before - after).abs() > precision)
            .then(|| format!("a step in gradient from {before:.6} to {after:.6}"))
    })
}

/// A curve, and those that it is based on.
pub(super) fn with_bases(curve: Instance<'_>) -> impl Iterator<Item = Instance<'_>> {
    std::iter::successors(Some(curve), |curve| curve.one("BaseCurve")).take(limits::CHAIN)
}

fn joints<'a>(file: &File<'a>, representation: &str, entity: &str, kink: Kink) -> Vec<Breach<'a>> {
    let precision = Precision::new(file);
    let shapes = file.all("IfcAlignment").into_iter().flat_map(super::layouts::shapes);
    let items = shapes
        .filter(|shape| shape.text("RepresentationType") == Some(representation))
        .flat_map(|shape| shape.many("Items"));
    let curves: IndexMap<_, _> = items
        .flat_map(with_bases)
        .filter(|curve| curve.class() == entity)
        .map(|curve| (curve.index(), curve))
        .collect();
    let mut breaches = Vec::new();
    for curve in curves.into_values() {
        let mut segments = curve.many("Segments");
        segments.retain(|segment| segment.is("IfcCurveSegment"));
        let precision = precision.of(curve);
        breaches.extend(segments.windows(2).filter_map(|pair| joint(pair[0], pair[1], precision, kink)));
    }
    breaches
}

fn joint<'a>(before: Instance<'a>, after: Instance<'a>, precision: f64, kink: Kink) -> Option<Breach<'a>> {
    let transition = before.text("Transition").filter(|&transition| transition != "DISCONTINUOUS")?;
    let ends = || {
        let segment = Segment::of(before)?;
        Some((segment.at(segment.length.abs())?, Segment::of(after)?.at(0.0)?, segment.length.abs()))
    };
    let Some((end, start, length)) = ends() else {
        return Some(Breach::Undecided { instance: before, reason: UNKNOWN_SEGMENT });
    };
    let gap = end.point.distance(start.point);
    let fault = if gap > precision {
        format!("a gap of {gap:.2e}")
    } else {
        kink([end.direction, start.direction], precision, length).filter(|_| transition != "CONTINUOUS")?
    };
    Some(Breach::by(before, format!("{fault} before {}, at a precision of {precision:e}", after.id())))
}

pub(super) fn linear_placements<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    /// In metres.
    const TOLERANCE: f64 = 1e-4;
    let unit = file.scene.length_unit().unwrap_or(1.0);
    let breach = |placement: Instance<'a>| {
        let stated = space::point(placement.one("CartesianPosition")?.one("Location")?)?.truncate();
        let Some(computed) = placement.one("RelativePlacement").and_then(|axes| place(axes.one("Location")?))
        else {
            let reason =
                "the offset or the curve of a linear placement is of a kind that only the mesher follows";
            return Some(Breach::Undecided { instance: placement, reason });
        };
        let found = || {
            format!(
                "({}, {}), where the curve gives ({:.4}, {:.4})",
                stated.x, stated.y, computed.x, computed.y
            )
        };
        ((stated - computed).abs().max_element() * unit > TOLERANCE).then(|| Breach::by(placement, found()))
    };
    file.all("IfcLinearPlacement").into_iter().filter_map(breach).collect()
}

/// Where an IfcPointByDistanceExpression is in plan.
fn place(expression: Instance) -> Option<DVec2> {
    let offset = |name| expression.number(name).unwrap_or(0.0);
    let basis = expression.one("BasisCurve")?;
    let plan = with_bases(basis).last().filter(|curve| curve.class() == "IfcCompositeCurve")?;
    // Slope and cant turn these offsets out of their planes.
    let is_tilted = (basis.id() != plan.id()
        && (offset("OffsetVertical") != 0.0 || offset("OffsetLongitudinal") != 0.0))
        || (basis.is("IfcSegmentedReferenceCurve") && offset("OffsetLateral") != 0.0);
    let Pose { point, direction } =
        along(plan, expression.number("DistanceAlong")?).filter(|_| !is_tilted)?;
    let frame = DAffine2::from_cols(direction, direction.perp(), point);
    Some(frame.transform_point2(DVec2::new(offset("OffsetLongitudinal"), offset("OffsetLateral"))))
}

fn along(curve: Instance, mut distance: f64) -> Option<Pose> {
    let mut segments = curve.many("Segments").into_iter().peekable();
    loop {
        let segment = Segment::of(segments.next()?)?;
        if distance <= segment.length.abs() || segments.peek().is_none() {
            return segment.at(distance);
        }
        distance -= segment.length.abs();
    }
}
