//! Points, directions, and the precision within which two points are one.

use glam::{DAffine2, DVec2, DVec3};
use rustc_hash::FxHashSet;
use tenon_step::{Instance, Value};

use crate::{
    ifc::{self, ByName, File},
    limits,
};

const DEFAULT_PRECISION: f64 = 1e-5;

pub(super) fn vector(coordinates: Value) -> Option<DVec3> {
    let Value::List(list) = coordinates else { return None };
    let coordinate = |axis| list.get(axis).map_or(Some(0.0), ifc::number);
    Some(DVec3::new(coordinate(0)?, coordinate(1)?, coordinate(2)?))
}

pub(super) fn point(point: Instance) -> Option<DVec3> {
    vector(point.get("Coordinates")?)
}

pub(super) fn points(owner: Instance, attribute: &str) -> Vec<DVec3> {
    owner.many(attribute).into_iter().filter_map(point).collect()
}

/// In plan, and of length 1.
pub(super) fn direction(direction: Instance) -> Option<DVec2> {
    vector(direction.get("DirectionRatios")?)?.truncate().try_normalize()
}

/// A placement in plan.
pub(super) fn frame(placement: Instance) -> Option<DAffine2> {
    let along = placement.one("RefDirection").and_then(direction).unwrap_or(DVec2::X);
    Some(DAffine2::from_cols(along, along.perp(), point(placement.one("Location")?)?.truncate()))
}

/// The points of an IfcCartesianPointList.
pub(super) fn point_list(list: Option<Instance>) -> Vec<DVec3> {
    let members = list.map(|list| list.members("CoordList")).unwrap_or_default();
    members.into_iter().map(|coordinates| vector(coordinates).unwrap_or(DVec3::NAN)).collect()
}

/// The members of `all` at some indices, which count from 1. None if one is out of range.
pub(super) fn picked<T: Copy>(all: &[T], indices: Value) -> Option<Vec<T>> {
    let Value::List(indices) = indices.untyped() else { return None };
    let pick = |index| all.get((ifc::number(index)? as usize).checked_sub(1)?).copied();
    indices.iter().map(pick).collect()
}

/// A piece of an IfcIndexedPolyCurve.
pub(super) enum Piece {
    Line(Vec<DVec3>),
    Arc([DVec3; 3]),
}

impl Piece {
    /// The check of the schema reports indices that are out of range.
    pub fn all_of(curve: Instance) -> Vec<Self> {
        let points = point_list(curve.one("Points"));
        if curve.get("Segments").is_none() {
            return vec![Self::Line(points)];
        }
        let piece = |segment| {
            let corners = picked(&points, segment)?;
            let is_arc = matches!(segment, Value::Typed(typed) if typed.name() == "IFCARCINDEX");
            Some(match corners[..] {
                [start, middle, end] if is_arc => Self::Arc([start, middle, end]),
                _ => Self::Line(corners),
            })
        };
        curve.members("Segments").into_iter().filter_map(piece).collect()
    }

    pub fn points(&self) -> &[DVec3] {
        match self {
            Self::Line(points) => points,
            Self::Arc(points) => points,
        }
    }
}

pub(super) struct Precision {
    /// That of all contexts, if they agree.
    common: Option<f64>,
}

impl Precision {
    pub fn new(file: &File) -> Self {
        let mut all = file.all("IfcGeometricRepresentationContext").into_iter().map(of_context);
        let first = all.next().unwrap_or(DEFAULT_PRECISION);
        Self { common: all.all(|other| other == first).then_some(first) }
    }

    /// The coarsest of the contexts that an item is used in.
    pub fn of(&self, item: Instance) -> f64 {
        if let Some(common) = self.common {
            return common;
        }
        let mut pending = vec![item];
        let mut seen = FxHashSet::default();
        let mut found = Vec::new();
        while let Some(used) = pending.pop() {
            match used.one("ContextOfItems") {
                Some(context) => found.push(of_context(context)),
                None => pending
                    .extend(used.referrers().map(|(user, _)| user).filter(|user| seen.insert(user.index()))),
            }
        }
        found.into_iter().reduce(f64::max).unwrap_or(DEFAULT_PRECISION)
    }
}

fn of_context(context: Instance) -> f64 {
    let mut lineage =
        std::iter::successors(Some(context), |context| context.one("ParentContext")).take(limits::CHAIN);
    lineage.find_map(|context| context.number("Precision")).unwrap_or(DEFAULT_PRECISION)
}

pub(super) fn shown(point: DVec3) -> String {
    format!("({}, {}, {})", point.x, point.y, point.z)
}
