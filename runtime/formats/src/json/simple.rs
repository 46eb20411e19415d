//! Features that follow no model, such as the products of a building, as GeoJSON or JSON-FG.

use std::io::{self, Write};

use serde_json::{Map, Value as Json, json};
use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_step::Geometry;

use super::{FEATURE_TYPE, JsonEncoding, SYSTEM, write::conformance};
use crate::geometry::{
    Projector, System,
    json::{self as shapes, WGS_84},
};

/// A feature with plain properties.
#[derive(Debug)]
pub struct SimpleFeature {
    /// The name of its type.
    pub class: String,
    /// No other feature has this id.
    pub id: String,
    /// Its properties.
    pub properties: Map<String, Json>,
    /// What it is in space. Only JSON-FG has that.
    pub place: Option<Geometry>,
    /// What a map shows of it.
    pub outline: Option<Geometry>,
}

/// Writes a collection of features whose geometries are in the system `epsg`.
pub fn write_simple(
    encoding: JsonEncoding,
    epsg: Option<u16>,
    features: impl Iterator<Item = SimpleFeature>,
    out: &mut dyn Write,
) -> io::Result<Losses> {
    let (mut projector, mut losses) = (Projector::default(), Losses::new());
    let system = epsg.map(System::of_code).unwrap_or_default();
    write!(out, "{{\"type\":\"FeatureCollection\",")?;
    if encoding == JsonEncoding::JsonFg {
        write!(
            out,
            "\"conformsTo\":{},\"{SYSTEM}\":\"{}\",",
            conformance(&["core", "types-schemas"]),
            shapes::address(epsg, true)
        )?;
    }
    write!(out, "\"features\":[")?;
    for (index, SimpleFeature { class, id, properties, place, outline }) in features.enumerate() {
        let mut feature = json!({ "type": "Feature", "id": id });
        let on_globe = outline.as_ref().and_then(|outline| projector.take(outline, WGS_84, &mut losses));
        if encoding == JsonEncoding::JsonFg {
            feature[FEATURE_TYPE] = class.into();
            feature["place"] =
                place.or(outline).map(|place| shapes::write(&place.shape, place.has_heights, &system)).into();
        } else if outline.is_some() && on_globe.is_none() {
            let reason = "it is on no map, and GeoJSON is in WGS 84; place it with --crs and --origin";
            losses.add(Loss::new(Fate::Lost, "geometry", reason));
        }
        let geometry = on_globe.map(|mut geometry| {
            shapes::wind(&mut geometry.shape);
            shapes::write(&geometry.shape, geometry.has_heights, &shapes::default_system())
        });
        feature["geometry"] = geometry.into();
        feature["properties"] = properties.into();
        write!(out, "{}\n{feature}", if index > 0 { "," } else { "" })?;
    }
    writeln!(out, "\n]}}")?;
    Ok(losses)
}
