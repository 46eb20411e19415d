//! Geometry as well-known binary, with the types for arcs of ISO 13249.
//!
//! It has no solids, so a solid is its faces. Its axes are in the order that GDAL and PostGIS use.

use tenon_geometry::Crs;
use tenon_step::{Geometry, Shape, ShapeKind};

use super::{is_well_formed, swapped};

/// Each kind with its number and its name.
const TYPES: [(ShapeKind, u32, &str); 12] = [
    (ShapeKind::Point, 1, "POINT"),
    (ShapeKind::LineString, 2, "LINESTRING"),
    (ShapeKind::Polygon, 3, "POLYGON"),
    (ShapeKind::MultiPoint, 4, "MULTIPOINT"),
    (ShapeKind::MultiLineString, 5, "MULTILINESTRING"),
    (ShapeKind::MultiPolygon, 6, "MULTIPOLYGON"),
    (ShapeKind::Collection, 7, "GEOMETRYCOLLECTION"),
    (ShapeKind::CircularString, 8, "CIRCULARSTRING"),
    (ShapeKind::CompoundCurve, 9, "COMPOUNDCURVE"),
    (ShapeKind::CurvePolygon, 10, "CURVEPOLYGON"),
    (ShapeKind::MultiCurve, 11, "MULTICURVE"),
    (ShapeKind::MultiSurface, 12, "MULTISURFACE"),
];
const WITH_HEIGHTS: u32 = 1000;
const DEEPEST: usize = 32;

fn entry(kind: ShapeKind) -> (ShapeKind, u32, &'static str) {
    let known = |kind| TYPES.into_iter().find(|(other, ..)| *other == kind);
    known(kind).or(known(ShapeKind::MultiPolygon)).expect("the table has multi-polygons")
}

/// Gives the name of the type that a shape of this kind has.
pub fn type_name(kind: ShapeKind) -> &'static str {
    entry(kind).2
}

/// Gives the kind that has the name of a type.
pub(crate) fn kind_named(name: &str) -> Option<ShapeKind> {
    TYPES.into_iter().find(|(.., known)| *known == name).map(|(kind, ..)| kind)
}

fn is_swapped(epsg: Option<u16>) -> bool {
    epsg.map(Crs::of).is_some_and(Crs::is_north_first_in_gis)
}

/// Gives the shape that well-known binary has for a geometry.
pub(crate) fn shape_of(geometry: &Geometry) -> Shape {
    if is_swapped(geometry.epsg) { swapped(&geometry.shape) } else { geometry.shape.clone() }.without_solids()
}

/// Gives a geometry as well-known binary. That does not name its system.
pub fn encode(geometry: &Geometry) -> Vec<u8> {
    let mut bytes = Vec::new();
    write(&shape_of(geometry), geometry.has_heights, &mut bytes);
    bytes
}

/// Gives a geometry as PostGIS takes it, with the code of its system after its type.
pub fn encode_extended(geometry: &Geometry) -> Vec<u8> {
    const WITH_SYSTEM: u8 = 0x20;
    let mut bytes = encode(geometry);
    bytes[4] |= WITH_SYSTEM;
    bytes.splice(5..5, u32::from(geometry.epsg.unwrap_or(0)).to_le_bytes());
    bytes
}

/// Adds a shape that [`shape_of`] has given.
pub(crate) fn write(shape: &Shape, has_heights: bool, out: &mut Vec<u8>) {
    const LITTLE_ENDIAN: u8 = 1;
    let count = |count: usize, out: &mut Vec<u8>| out.extend((count as u32).to_le_bytes());
    let positions = |shape: &Shape, out: &mut Vec<u8>| {
        if shape.kind != ShapeKind::Point {
            count(shape.positions.len(), out);
        }
        let numbers = shape.positions.iter().flat_map(|position| &position[..2 + usize::from(has_heights)]);
        numbers.for_each(|number| out.extend(number.to_le_bytes()));
    };
    out.push(LITTLE_ENDIAN);
    out.extend((entry(shape.kind).1 + WITH_HEIGHTS * u32::from(has_heights)).to_le_bytes());
    if shape.kind.has_positions() {
        return positions(shape, out);
    }
    count(shape.parts.len(), out);
    for part in &shape.parts {
        if shape.kind == ShapeKind::Polygon { positions(part, out) } else { write(part, has_heights, out) }
    }
}

/// Reads well-known binary in the system `epsg`. It gives None for an empty geometry, and else says what is wrong.
pub fn decode(bytes: &[u8], epsg: Option<u16>) -> Result<Option<Geometry>, &'static str> {
    let mut reader = WkbReader { bytes, is_little_endian: true, has_heights: false };
    let shape = reader.shape(0)?;
    if shape.start().is_none_or(|[east, ..]| east.is_nan()) {
        return Ok(None);
    }
    if !is_well_formed(&shape) {
        return Err(DAMAGED);
    }
    let shape = if is_swapped(epsg) { swapped(&shape) } else { shape };
    Ok(Some(Geometry { shape, has_heights: reader.has_heights, epsg }))
}

const DAMAGED: &str = "it is no well-formed geometry";

struct WkbReader<'b> {
    bytes: &'b [u8],
    is_little_endian: bool,
    has_heights: bool,
}

impl WkbReader<'_> {
    /// Gives the next bytes with the lowest first.
    fn take<const COUNT: usize>(&mut self) -> Result<[u8; COUNT], &'static str> {
        let (taken, rest) = self.bytes.split_first_chunk().ok_or(DAMAGED)?;
        self.bytes = rest;
        let mut taken = *taken;
        if !self.is_little_endian {
            taken.reverse();
        }
        Ok(taken)
    }

    fn count(&mut self) -> Result<u32, &'static str> {
        self.take().map(u32::from_le_bytes)
    }

    fn shape(&mut self, depth: usize) -> Result<Shape, &'static str> {
        const POLYHEDRAL_SURFACE: u32 = 15;
        const TIN: u32 = 16;
        const TRIANGLE: u32 = 17;
        self.is_little_endian = self.take::<1>()? == [1];
        let code = self.count()?;
        self.has_heights = match code / WITH_HEIGHTS {
            0 => false,
            1 => true,
            2 | 3 => return Err("it has measures along it, which GML has no place for"),
            _ => return Err(DAMAGED),
        };
        let kind = match code % WITH_HEIGHTS {
            POLYHEDRAL_SURFACE | TIN => ShapeKind::MultiPolygon,
            TRIANGLE => ShapeKind::Polygon,
            number => TYPES.iter().find(|(_, known, _)| *known == number).ok_or(DAMAGED)?.0,
        };
        if kind.has_positions() {
            return self.positions(kind);
        }
        if depth == DEEPEST {
            return Err(DAMAGED);
        }
        let mut parts = Vec::new();
        for _ in 0..self.count()? {
            parts.push(if kind == ShapeKind::Polygon {
                self.positions(ShapeKind::LineString)
            } else {
                self.shape(depth + 1)
            }?);
        }
        Ok(Shape::of_parts(kind, parts))
    }

    fn positions(&mut self, kind: ShapeKind) -> Result<Shape, &'static str> {
        let count = if kind == ShapeKind::Point { 1 } else { self.count()? };
        let mut positions = Vec::new();
        for _ in 0..count {
            let mut position = [0.0; 3];
            for number in &mut position[..2 + usize::from(self.has_heights)] {
                *number = f64::from_le_bytes(self.take()?);
            }
            positions.push(position);
        }
        Ok(Shape::of_positions(kind, positions))
    }
}
