//! Reads a file of any format that Tenon converts from.

use tenon_base::{Diagnostic, Error, diagnostic::codes::USAGE};
use tenon_formats::{Input, Kind};
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::Model;
use tenon_scene::Scene;

use crate::citygml::to_ifc::CityReader;

/// Reads ISO 10303-21 or GML by `schema`, or else by the built-in schema that it names.
///
/// A city model is converted to `schema`, or else to IFC4. It is put in `crs`, and read in `axis_order`, where those are given.
pub fn read(
    input: &Input,
    schema: Option<&Model>,
    crs: Option<Crs>,
    axis_order: Option<AxisOrder>,
) -> Result<Scene, Error> {
    let is_city = is_city(input, schema);
    if axis_order.is_some() && !is_city {
        return Err(Diagnostic::error(&USAGE, "--axis-order applies only to CityGML").into());
    }
    let instances = if is_city {
        CityReader::whole(schema, crs, axis_order)?.read(std::slice::from_ref(input))?.instances
    } else {
        tenon_scene::read(input, schema)?
    };
    Ok(Scene::new(instances))
}

/// Whether an input is converted as a city model. CityGML that comes with its own model is read by that.
pub(crate) fn is_city(input: &Input, schema: Option<&Model>) -> bool {
    match input.kind() {
        Kind::CityGml => schema.is_none_or(tenon_scene::is_ifc),
        kind => kind.is_city(),
    }
}
