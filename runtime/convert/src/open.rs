//! Reads a file of any format that Tenon converts from.

use tenon_base::{Diagnostic, Error, diagnostic::codes::USAGE};
use tenon_compiler::{Loaded, Loader};
use tenon_formats::{Input, Kind, gml};
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::Model;
use tenon_scene::Scene;

use crate::citygml::{
    CityInput,
    to_ifc::{CityReader, Use},
};

/// Reads ISO 10303-21 or GML by `schema`, or else by the built-in schema that it names.
///
/// A city model is converted to `schema`, or else to IFC4. It is put in `crs`, and read in `axis_order`, where those are given.
pub fn read(
    input: &Input,
    schema: Option<&Model>,
    crs: Option<Crs>,
    axis_order: Option<AxisOrder>,
) -> Result<Scene, Error> {
    read_for(Use::Ifc, input, schema, crs, axis_order)
}

/// Reads a file to draw it. That is as [`read`] does, but each object of a city model is one product of its own class.
pub fn read_to_show(
    input: &Input,
    schema: Option<&Model>,
    axis_order: Option<AxisOrder>,
) -> Result<Scene, Error> {
    read_for(Use::Picture, input, schema, None, axis_order)
}

fn read_for(
    purpose: Use,
    input: &Input,
    schema: Option<&Model>,
    crs: Option<Crs>,
    axis_order: Option<AxisOrder>,
) -> Result<Scene, Error> {
    if is_city(input, schema) {
        let reader = CityReader::whole(schema, crs, axis_order)?;
        return Ok(reader.read(CityInput::Files(std::slice::from_ref(input)), purpose)?.scene);
    }
    if axis_order.is_some() {
        return Err(Diagnostic::error(&USAGE, "--axis-order applies only to CityGML").into());
    }
    Scene::open(input, schema)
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
