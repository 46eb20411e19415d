//! A geometry as a GeoPackage has it: a head with its system and its box, and then well-known binary.

use tenon_model::tables::geopackage::NO_SYSTEM;
use tenon_step::{Coordinates, Geometry, Shape, ShapeKind};

use crate::geometry::wkb;

const MAGIC: &[u8] = b"GP\0";
const LITTLE_ENDIAN: u8 = 1;
const WITH_BOX: u8 = 1 << 1;

/// `shape` is what [`wkb::shape_of`] gives for the geometry, and `corners` are those of its box.
pub(super) fn encode(geometry: &Geometry, shape: &Shape, [low, high]: [Coordinates; 2]) -> Vec<u8> {
    let has_box = shape.kind != ShapeKind::Point;
    let mut bytes = MAGIC.to_vec();
    bytes.push(if has_box { LITTLE_ENDIAN | WITH_BOX } else { LITTLE_ENDIAN });
    bytes.extend(geometry.epsg.map_or(NO_SYSTEM, i32::from).to_le_bytes());
    if has_box {
        bytes.extend([low[0], high[0], low[1], high[1]].into_iter().flat_map(f64::to_le_bytes));
    }
    wkb::write(shape, geometry.has_heights, &mut bytes);
    bytes
}

/// Reads a geometry of a column in the system `epsg`. It gives None for an empty one.
pub(super) fn decode(bytes: &[u8], epsg: Option<u16>) -> Result<Option<Geometry>, &'static str> {
    const HEAD_BYTES: usize = 8;
    /// How many numbers the box has, by the bits that say so.
    const BOX_NUMBERS: [usize; 5] = [0, 4, 6, 6, 8];
    let body = bytes.strip_prefix(MAGIC).and_then(<[u8]>::first).and_then(|flags| {
        bytes.get(HEAD_BYTES + size_of::<f64>() * BOX_NUMBERS.get(usize::from((flags >> 1) & 0b111))?..)
    });
    wkb::decode(body.ok_or("it is no geometry of a GeoPackage")?, epsg)
}
