//! Geometry as COPY takes it: PostGIS's extended well-known binary, in hexadecimal.

use geozero::{
    CoordDimensions, GeomProcessor,
    error::{GeozeroError, Result},
    wkb::{WkbDialect, WkbWriter},
};
use tenon_geometry::{Crs, Plan, Point, Polygon};

use crate::map::Map;

/// Polygons of the project as a MultiPolygon on the map. None if some point has no place there.
pub(crate) fn polygons(polygons: &[&Polygon], map: &Map) -> Option<String> {
    encoded(map, |writer| {
        writer.multipolygon_begin(polygons.len(), 0)?;
        for (index, polygon) in polygons.iter().enumerate() {
            writer.polygon_begin(false, polygon.rings.len(), index)?;
            for (index, ring) in polygon.rings.iter().enumerate() {
                // Well-known binary repeats the first point of a ring.
                line(writer, index, ring.iter().chain(ring.first()), map)?;
            }
            writer.polygon_end(false, index)?;
        }
        writer.multipolygon_end(0)
    })
}

/// Lines of the project as a MultiLineString on the map. None if some point has no place there.
pub(crate) fn lines(lines: &[Vec<Point>], map: &Map) -> Option<String> {
    encoded(map, |writer| {
        writer.multilinestring_begin(lines.len(), 0)?;
        for (index, points) in lines.iter().enumerate() {
            line(writer, index, points.iter(), map)?;
        }
        writer.multilinestring_end(0)
    })
}

/// Points of the project as a MultiPoint on the map. None if some point has no place there.
pub(crate) fn points(points: &[Point], map: &Map) -> Option<String> {
    encoded(map, |writer| {
        writer.multipoint_begin(points.len(), 0)?;
        coordinates(writer, points.iter(), map)?;
        writer.multipoint_end(0)
    })
}

/// What a product covers, as an area or as lines. Its heights mean nothing.
pub(crate) fn plan(plan: &Plan, map: &Map) -> Option<String> {
    match plan {
        Plan::Areas(areas) => polygons(&Vec::from_iter(areas), map),
        Plan::Lines(plan_lines) => lines(plan_lines, map),
        Plan::Points(plan_points) => points(plan_points, map),
    }
}

type Writer<'a> = WkbWriter<&'a mut Vec<u8>>;

fn encoded(map: &Map, write: impl FnOnce(&mut Writer) -> Result<()>) -> Option<String> {
    let mut bytes = Vec::new();
    let mut writer =
        WkbWriter::with_opts(&mut bytes, WkbDialect::Ewkb, CoordDimensions::xyz(), map.srid(), Vec::new());
    // Writing to memory cannot fail, so the error is that of `coordinates`.
    write(&mut writer).ok()?;
    Some(faster_hex::hex_string(&bytes))
}

fn line<'a>(
    writer: &mut Writer,
    index: usize,
    points: impl Iterator<Item = &'a Point> + Clone,
    map: &Map,
) -> Result<()> {
    writer.linestring_begin(false, points.clone().count(), index)?;
    coordinates(writer, points, map)?;
    writer.linestring_end(false, index)
}

fn coordinates<'a>(writer: &mut Writer, points: impl Iterator<Item = &'a Point>, map: &Map) -> Result<()> {
    let is_north_first = map.crs().is_some_and(Crs::is_north_first_in_gis);
    for (index, &point) in points.enumerate() {
        let Some(point) = map.place(point) else { return Err(GeozeroError::Coord) };
        let (x, y) = if is_north_first { (point.y, point.x) } else { (point.x, point.y) };
        writer.coordinate(x, y, Some(point.z), None, None, None, index)?;
    }
    Ok(())
}
