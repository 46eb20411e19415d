//! Reads a file of any format that Tenon converts from.

use tenon_base::{Diagnostic, Error, diagnostic::codes::USAGE};
use tenon_compiler::{Loaded, Loader};
use tenon_formats::{Input, Kind, gml};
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

/// Loads the XSD that a document names in its `xsi:schemaLocation`, unless the document is of IFC.
///
/// JSON and a GeoPackage name that of the document which they were made of. `search` knows where to look for it.
pub fn named_model(input: &Input, search: &Loader) -> Result<Option<Loaded>, Error> {
    // What keeps a file from being read is reported when it is converted.
    let mut locations = gml::schema_locations(input).unwrap_or_default();
    locations.retain(|(namespace, _)| namespace != gml::PRODUCTS_NAMESPACE);
    if locations.is_empty() || gml::schema_of(input, tenon_ifc::built_in_model).is_ok() {
        return Ok(None);
    }
    search.clone().named_in(input.path(), locations).load().map(Some)
}

/// Loads the extension of CityGML that a document names, if that is at hand. Otherwise it is read as a city model.
pub(crate) fn named_extension(input: &Input, search: &Loader) -> Option<Loaded> {
    let is_of_citygml =
        |namespace: &str| namespace.starts_with(gml::CITYGML_STEM) || namespace.starts_with("urn:oasis:");
    let locations = gml::schema_locations(input).ok()?;
    if locations.iter().all(|(namespace, _)| is_of_citygml(namespace)) {
        None
    } else {
        named_model(input, search).ok()?
    }
}

/// Whether an input is converted as a city model. CityGML that comes with its own model is read by that.
pub(crate) fn is_city(input: &Input, schema: Option<&Model>) -> bool {
    match input.kind() {
        Kind::CityGml => schema.is_none_or(tenon_scene::is_ifc),
        kind => kind.is_city(),
    }
}
