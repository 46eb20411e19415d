//! Geometry as GeoJSON and JSON-FG have it.

use serde_json::{Map, Value as Json, json};
use tenon_geometry::Crs;
use tenon_step::{Geometry, Shape, ShapeKind};

use super::{System, is_well_formed};

pub(crate) const WGS_84: u16 = 4326;

/// Each kind with its name, and with the kind of its parts if those are bare coordinates.
const TYPES: [(ShapeKind, &str, Option<ShapeKind>); 14] = [
    (ShapeKind::Point, "Point", None),
    (ShapeKind::LineString, "LineString", None),
    (ShapeKind::CircularString, "CircularString", None),
    (ShapeKind::CompoundCurve, "CompoundCurve", None),
    (ShapeKind::Polygon, "Polygon", Some(ShapeKind::LineString)),
    (ShapeKind::CurvePolygon, "CurvePolygon", None),
    (ShapeKind::Solid, "Polyhedron", Some(ShapeKind::MultiPolygon)),
    (ShapeKind::MultiPoint, "MultiPoint", Some(ShapeKind::Point)),
    (ShapeKind::MultiLineString, "MultiLineString", Some(ShapeKind::LineString)),
    (ShapeKind::MultiCurve, "MultiCurve", None),
    (ShapeKind::MultiPolygon, "MultiPolygon", Some(ShapeKind::Polygon)),
    (ShapeKind::MultiSurface, "MultiSurface", None),
    (ShapeKind::MultiSolid, "MultiPolyhedron", Some(ShapeKind::Solid)),
    (ShapeKind::Collection, "GeometryCollection", None),
];

/// Gives the address of a system, or of none.
pub(crate) fn address(epsg: Option<u16>, has_heights: bool) -> String {
    let path = match epsg {
        Some(code) => format!("EPSG/0/{code}"),
        None => format!("OGC/0/Engineering{}D", if has_heights { 3 } else { 2 }),
    };
    format!("http://www.opengis.net/def/crs/{path}")
}

/// Gives the system that JSON has unless it names another: WGS 84, with the longitude first.
pub(crate) fn default_system() -> System {
    System { epsg: Some(WGS_84), ..System::default() }
}

/// Gives the system that a `coordRefSys` names, unless Tenon does not know it.
pub(crate) fn system(stated: &Json) -> Option<System> {
    let name = match stated {
        // A second system is that of the heights.
        Json::Array(parts) => return system(parts.first()?),
        Json::Object(reference) => reference.get("href")?.as_str()?,
        other => other.as_str()?,
    };
    if name.contains("CRS84") {
        Some(default_system())
    } else if name.contains("/Engineering") {
        Some(System::default())
    } else {
        Crs::named(name).filter(|crs| crs.is_known()).map(|crs| System::of_code(crs.code()))
    }
}

/// Whether GeoJSON has a shape as it is.
pub(crate) fn is_simple(shape: &Shape) -> bool {
    shape.kind == shape.kind.straight()
        && !matches!(shape.kind, ShapeKind::Solid | ShapeKind::MultiSolid)
        && shape.parts.iter().all(|part| part.kind != ShapeKind::Collection && is_simple(part))
}

/// Gives the nearest shape that GeoJSON has.
pub(crate) fn simplified(shape: &Shape) -> Shape {
    let mut simple = shape.straightened().without_solids();
    while let Some(position) = simple.parts.iter().position(|part| part.kind == ShapeKind::Collection) {
        let inner = simple.parts.remove(position).parts;
        simple.parts.splice(position..position, inner);
    }
    simple
}

/// Turns each outline counter-clockwise and each hole clockwise, as GeoJSON asks. The faces of a body keep their sides.
pub(crate) fn wind(shape: &mut Shape) {
    if shape.kind != ShapeKind::Polygon {
        return shape.parts.iter_mut().for_each(wind);
    }
    for (index, ring) in shape.parts.iter_mut().enumerate() {
        let area: f64 =
            ring.positions.array_windows().map(|[from, to]| (from[0] - to[0]) * (from[1] + to[1])).sum();
        if area != 0.0 && (area > 0.0) != (index == 0) {
            ring.positions.reverse();
        }
    }
}

pub(crate) fn write(shape: &Shape, has_heights: bool, system: &System) -> Map<String, Json> {
    let (_, name, part_kind) = TYPES[shape.kind as usize];
    let content = if shape.kind.has_positions() || part_kind.is_some() {
        ("coordinates".into(), coordinates(shape, has_heights, system))
    } else {
        ("geometries".into(), shape.parts.iter().map(|part| write(part, has_heights, system)).collect())
    };
    Map::from_iter([("type".into(), name.into()), content])
}

fn coordinates(shape: &Shape, has_heights: bool, system: &System) -> Json {
    let mut positions =
        shape.positions.iter().map(|&position| Json::from_iter(system.numbers(position, has_heights)));
    match shape.kind {
        ShapeKind::Point => positions.next().unwrap_or(json!([])),
        ShapeKind::LineString | ShapeKind::CircularString => positions.collect(),
        _ => shape.parts.iter().map(|part| coordinates(part, has_heights, system)).collect(),
    }
}

/// Reads a geometry in `system`, unless it names its own. It gives None for what is no well-formed one.
pub(crate) fn read(object: &Json, system: &System) -> Option<Geometry> {
    let own = match object.get("coordRefSys") {
        Some(stated) => Some(self::system(stated)?),
        None => None,
    };
    let mut reader = JsonReader { system: own.as_ref().unwrap_or(system), has_heights: false };
    let shape = reader.shape(object).filter(is_well_formed)?;
    Some(Geometry { shape, has_heights: reader.has_heights, epsg: reader.system.epsg })
}

struct JsonReader<'s> {
    system: &'s System,
    has_heights: bool,
}

impl JsonReader<'_> {
    fn shape(&mut self, object: &Json) -> Option<Shape> {
        let &(kind, _, part_kind) = TYPES.iter().find(|(_, name, _)| object["type"] == *name)?;
        if kind.has_positions() || part_kind.is_some() {
            return self.coordinates(kind, &object["coordinates"]);
        }
        let parts = object["geometries"].as_array()?.iter().map(|part| self.shape(part));
        Some(Shape::of_parts(kind, parts.collect::<Option<_>>()?))
    }

    fn coordinates(&mut self, kind: ShapeKind, coordinates: &Json) -> Option<Shape> {
        let members = if kind == ShapeKind::Point {
            std::slice::from_ref(coordinates)
        } else {
            coordinates.as_array()?
        };
        Some(match TYPES[kind as usize].2 {
            Some(part) => Shape::of_parts(
                kind,
                members.iter().map(|one| self.coordinates(part, one)).collect::<Option<_>>()?,
            ),
            None => Shape::of_positions(
                kind,
                members.iter().map(|one| self.position(one)).collect::<Option<_>>()?,
            ),
        })
    }

    fn position(&mut self, position: &Json) -> Option<[f64; 3]> {
        let (first, second, height) = match &position.as_array()?[..] {
            [first, second] => (first.as_f64()?, second.as_f64()?, 0.0),
            [first, second, height] => {
                self.has_heights = true;
                (first.as_f64()?, second.as_f64()?, height.as_f64()?)
            }
            _ => return None,
        };
        Some(if self.system.is_north_first { [second, first, height] } else { [first, second, height] })
    }
}
