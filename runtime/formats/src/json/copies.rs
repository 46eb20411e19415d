//! The `geometry` of a feature is mostly a copy in WGS 84 of its `place` or of a property. Either may have been edited.

use serde_json::Value as Json;
use tenon_step::{Coordinates, Geometry};
use twox_hash::XxHash3_64;

use super::{Codec, JsonEncoding, parse::Complain, show::Members};
use crate::{
    geometry::json::{self as shapes, WGS_84},
    records::{Datum, Object, key},
};

impl Codec<'_> {
    /// Keeps the checksum of the copy with a record. Once the source is edited, nothing else tells whether the copy is too.
    pub(super) fn note_copy(&self, feature: &Members, object: &mut Object) {
        if self.encoding == JsonEncoding::GeoJson && self.primaries.contains_key(&object.class) {
            return;
        }
        if let Some(copy) = feature.get("geometry").and_then(read_copy) {
            object.hidden.insert(key::COPY.into(), checksum(&copy).into());
        }
    }

    /// A program that knows only GeoJSON changes the `geometry`, and not what that was made of. Such an edit counts.
    pub(super) fn follow_copy(&self, feature: &Members, object: &mut Object, complain: Complain) {
        let noted = object.hidden.shift_remove(key::COPY);
        let Some(item) = self.way_to_shown(object).and_then(|way| object.item_at_mut(&way)) else { return };
        let has_tree = [key::FORM, key::EXACT].iter().any(|name| item.hidden.contains_key(*name));
        let is_source_edited = item.hidden.contains_key(key::EDITED);
        if !(has_tree || is_source_edited) || self.is_old_geojson() {
            return;
        }
        let expected = item.datum.as_geometry().and_then(|geometry| self.on_globe(geometry));
        let (Some(expected), Some(stated)) = (expected, feature.get("geometry")) else { return };
        if stated.is_null() {
            if !is_source_edited {
                complain("geometry", "it is null, but the feature still has what it was made of");
            }
            return;
        }
        let Some(stated) = read_copy(stated) else {
            return complain("geometry", "it is no well-formed geometry");
        };
        if is_same(&expected, &stated) {
            return;
        }
        if !is_source_edited {
            item.datum = Datum::from(stated);
            item.hidden.shift_remove(key::EXACT);
            item.hidden.insert(key::EDITED.into(), true.into());
        } else if noted.is_some_and(|noted| noted != checksum(&stated)) {
            complain("geometry", "it has changed, and what it was made of has changed in another way");
        }
    }

    /// Whether the file is GeoJSON of 2008 that names another system for its `geometry`.
    fn is_old_geojson(&self) -> bool {
        self.encoding == JsonEncoding::GeoJson && self.system.epsg.is_some_and(|epsg| epsg != WGS_84)
    }
}

fn read_copy(stated: &Json) -> Option<Geometry> {
    shapes::read(stated, &shapes::default_system())
}

fn positions(geometry: &Geometry) -> Vec<Coordinates> {
    let mut positions = Vec::new();
    geometry.shape.for_each(&mut |part| positions.extend_from_slice(&part.positions));
    positions
}

/// Rounds degrees to the six decimals that RFC 7946 advises.
fn rounded(degrees: f64) -> f64 {
    (degrees * 1e6).round() / 1e6
}

/// Sums up the plan of a geometry in WGS 84. Files hold these sums, so the way to them cannot change.
fn checksum(geometry: &Geometry) -> String {
    let numbers = positions(geometry).into_iter().flat_map(|[longitude, latitude, _]| [longitude, latitude]);
    let bytes: Vec<_> = numbers.flat_map(|degrees| (rounded(degrees) + 0.0).to_le_bytes()).collect();
    format!("{:08x}", XxHash3_64::oneshot(&bytes) >> 32)
}

/// Whether a geometry in WGS 84 differs from the expected one only by rounding, or in that one has no heights.
fn is_same(expected: &Geometry, stated: &Geometry) -> bool {
    /// Most programs round degrees to seven decimals, which is a centimetre, and heights to three.
    const TOLERANCES: [f64; 3] = [2e-7, 2e-7, 1e-3];
    let axes = if expected.has_heights && stated.has_heights { 3 } else { 2 };
    let is_near = |(expected, stated): (&Coordinates, &Coordinates)| {
        (0..axes).all(|axis| {
            let is_rounded = rounded(stated[axis]) == stated[axis];
            let tolerance = if is_rounded { TOLERANCES[axis].max(5.001e-7) } else { TOLERANCES[axis] };
            (expected[axis] - stated[axis]).abs() <= tolerance
        })
    };
    let [expected, stated] = [expected, stated].map(positions);
    expected.len() == stated.len() && expected.iter().zip(&stated).all(is_near)
}
