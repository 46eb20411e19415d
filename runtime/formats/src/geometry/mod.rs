//! The geometry of a GIS, from and to GML and the forms that the other formats have for it.

mod from_gml;
pub(crate) mod json;
mod systems;
mod to_gml;
pub mod wkb;
pub(crate) mod wkt;

use tenon_model::data::GeometryType;
use tenon_step::{Shape, ShapeKind};

pub(crate) use from_gml::{APPROXIMATED, of_node};
pub use systems::Projector;
pub(crate) use systems::System;
pub(crate) use to_gml::GmlBuilder;

/// Gives a shape as the kind that a property declares, where a GIS has wrapped or unwrapped it.
pub(crate) fn conformed(mut shape: Shape, declared: GeometryType) -> Shape {
    use {GeometryType as Declared, ShapeKind as Kind};
    let wrapper = match (declared, shape.kind) {
        (Declared::Point, Kind::MultiPoint)
        | (Declared::Curve, Kind::MultiLineString | Kind::MultiCurve)
        | (Declared::Surface, Kind::MultiPolygon | Kind::MultiSurface)
        | (Declared::Solid, Kind::MultiSolid)
            if shape.parts.len() == 1 =>
        {
            return shape.parts.remove(0);
        }
        (Declared::MultiSolid, Kind::MultiPolygon) => {
            return conformed(conformed(shape, Declared::Solid), declared);
        }
        (Declared::Solid, Kind::MultiPolygon) => Kind::Solid,
        (Declared::MultiSolid, Kind::Solid) => Kind::MultiSolid,
        (Declared::MultiPoint, Kind::Point) => Kind::MultiPoint,
        (Declared::MultiCurve, Kind::LineString) => Kind::MultiLineString,
        (Declared::MultiCurve, Kind::CircularString | Kind::CompoundCurve) => Kind::MultiCurve,
        (Declared::MultiSurface, Kind::Polygon) => Kind::MultiPolygon,
        (Declared::MultiSurface, Kind::CurvePolygon) => Kind::MultiSurface,
        (Declared::MultiGeometry, Kind::Point | Kind::LineString | Kind::Polygon) => Kind::Collection,
        _ => return shape,
    };
    Shape::of_parts(wrapper, vec![shape])
}

/// Whether a property takes a shape as it is.
pub(crate) fn takes(declared: GeometryType, shape: &Shape) -> bool {
    use {GeometryType as Declared, ShapeKind as Kind};
    matches!(
        (declared, shape.kind),
        (Declared::Any, _)
            | (Declared::Point, Kind::Point)
            | (Declared::Curve, Kind::LineString | Kind::CircularString | Kind::CompoundCurve)
            | (Declared::Surface, Kind::Polygon | Kind::CurvePolygon)
            | (Declared::Solid, Kind::Solid)
            | (Declared::MultiPoint, Kind::MultiPoint)
            | (Declared::MultiCurve, Kind::MultiLineString | Kind::MultiCurve)
            | (Declared::MultiSurface, Kind::MultiPolygon | Kind::MultiSurface)
            | (Declared::MultiSolid, Kind::MultiSolid)
            | (Declared::MultiGeometry, Kind::Collection)
    )
}

/// Gives a shape as a wider kind, so that a column has just one. A part or a ring of that kind may be straight.
pub(crate) fn promoted(shape: Shape, kind: ShapeKind) -> Shape {
    let is_curved_sort = kind.straight() == shape.kind && !shape.kind.has_positions();
    if shape.kind == kind {
        shape
    } else if is_curved_sort {
        Shape { kind, ..shape }
    } else {
        Shape::of_parts(kind, vec![shape])
    }
}

/// Gives a shape of the straight sort of its kind, unless it has an arc. A GIS gives all of a layer the same sort.
pub(crate) fn demoted(mut shape: Shape) -> Shape {
    match shape.kind {
        ShapeKind::CompoundCurve if shape.parts.len() == 1 => shape.parts.remove(0),
        ShapeKind::CurvePolygon | ShapeKind::MultiCurve | ShapeKind::MultiSurface => {
            of_parts(shape.kind, shape.parts.into_iter().map(demoted).collect())
        }
        _ => shape,
    }
}

/// Makes a shape of parts. It is of the straight sort of `kind` unless a part has an arc.
fn of_parts(kind: ShapeKind, parts: Vec<Shape>) -> Shape {
    let is_straight = parts.iter().all(|part| part.kind == part.kind.straight());
    Shape::of_parts(if is_straight { kind.straight() } else { kind }, parts)
}

/// Whether a shape of one kind can have a part of another.
fn can_hold(whole: ShapeKind, part: ShapeKind) -> bool {
    use ShapeKind::*;
    match whole {
        Point | LineString | CircularString => false,
        Polygon | MultiLineString => part == LineString,
        CompoundCurve => matches!(part, LineString | CircularString),
        CurvePolygon | MultiCurve => part.straight() == LineString,
        Solid => part.straight() == MultiPolygon,
        MultiPoint => part == Point,
        MultiPolygon => part == Polygon,
        MultiSurface => part.straight() == Polygon,
        MultiSolid => part == Solid,
        Collection => true,
    }
}

/// Whether each part of a shape is of a kind that it can have, and each number is finite.
pub(crate) fn is_well_formed(shape: &Shape) -> bool {
    let has_right_count = match shape.kind {
        ShapeKind::Point => shape.positions.len() == 1,
        ShapeKind::CircularString => shape.positions.len() >= 3 && shape.positions.len() % 2 == 1,
        kind => kind.has_positions() || shape.positions.is_empty(),
    };
    has_right_count
        && shape.positions.iter().flatten().all(|number| number.is_finite())
        && shape.parts.iter().all(|part| can_hold(shape.kind, part.kind) && is_well_formed(part))
}

/// Gives a shape with the first two coordinates of each position swapped.
fn swapped(shape: &Shape) -> Shape {
    shape.moved(&mut |[first, second, height]| Some([second, first, height])).unwrap_or_else(|| shape.clone())
}
