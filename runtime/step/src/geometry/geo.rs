//! Conversions to and from `geo-types`, which has neither heights nor arcs.

use geo_types as geo;

use super::{Geometry, Point, Shape, ShapeKind};

impl From<Point> for geo::Point {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<geo::Point> for Point {
    fn from(point: geo::Point) -> Self {
        Self::new(point.x(), point.y())
    }
}

/// Arcs become short straight lines, and a solid its faces.
impl From<&Geometry> for geo::Geometry {
    fn from(geometry: &Geometry) -> Self {
        to_geo(&geometry.shape.straightened().without_solids())
    }
}

/// It is in the system of its dataset.
impl From<geo::Geometry> for Geometry {
    fn from(geometry: geo::Geometry) -> Self {
        Self { shape: from_geo(geometry), has_heights: false, epsg: None }
    }
}

fn to_line(shape: &Shape) -> geo::LineString {
    shape.positions.iter().map(|&[x, y, _]| geo::Coord { x, y }).collect()
}

fn to_polygon(shape: &Shape) -> geo::Polygon {
    let mut rings = shape.parts.iter().map(to_line);
    geo::Polygon::new(rings.next().unwrap_or(geo::LineString(Vec::new())), rings.collect())
}

fn to_geo(shape: &Shape) -> geo::Geometry {
    let parts = shape.parts.iter();
    match (shape.kind, shape.start()) {
        (ShapeKind::Point, Some([x, y, _])) => geo::Point::new(x, y).into(),
        (ShapeKind::LineString, _) => to_line(shape).into(),
        (ShapeKind::Polygon, _) => to_polygon(shape).into(),
        (ShapeKind::MultiPoint, _) => {
            geo::MultiPoint::from_iter(parts.flat_map(|point| to_line(point).0)).into()
        }
        (ShapeKind::MultiLineString, _) => geo::MultiLineString::from_iter(parts.map(to_line)).into(),
        (ShapeKind::MultiPolygon, _) => geo::MultiPolygon::from_iter(parts.map(to_polygon)).into(),
        _ => geo::Geometry::GeometryCollection(parts.map(to_geo).collect()),
    }
}

fn from_geo(geometry: geo::Geometry) -> Shape {
    fn of_parts<T: Into<geo::Geometry>>(kind: ShapeKind, parts: impl IntoIterator<Item = T>) -> Shape {
        Shape::of_parts(kind, parts.into_iter().map(|part| from_geo(part.into())).collect())
    }
    let of_positions = |kind, all: Vec<geo::Coord>| {
        Shape::of_positions(kind, all.iter().map(|at| [at.x, at.y, 0.0]).collect())
    };
    match geometry {
        geo::Geometry::Point(point) => of_positions(ShapeKind::Point, vec![point.0]),
        geo::Geometry::Line(line) => of_positions(ShapeKind::LineString, vec![line.start, line.end]),
        geo::Geometry::LineString(line) => of_positions(ShapeKind::LineString, line.0),
        geo::Geometry::Polygon(polygon) => {
            let (outline, holes) = polygon.into_inner();
            of_parts(ShapeKind::Polygon, std::iter::once(outline).chain(holes))
        }
        geo::Geometry::Rect(rectangle) => from_geo(rectangle.to_polygon().into()),
        geo::Geometry::Triangle(triangle) => from_geo(triangle.to_polygon().into()),
        geo::Geometry::MultiPoint(points) => of_parts(ShapeKind::MultiPoint, points),
        geo::Geometry::MultiLineString(lines) => of_parts(ShapeKind::MultiLineString, lines),
        geo::Geometry::MultiPolygon(polygons) => of_parts(ShapeKind::MultiPolygon, polygons),
        geo::Geometry::GeometryCollection(all) => of_parts(ShapeKind::Collection, all),
    }
}
