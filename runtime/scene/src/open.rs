//! Reads a file by the built-in version of IFC that it names.

use tenon_base::Error;
use tenon_compiler::Loader;
use tenon_model::Model;
use tenon_open::{Input, Instances, Kind};

/// Reads ISO 10303-21 or GML by `schema`, or else by the built-in schema that it names.
pub fn read(input: &Input, schema: Option<&Model>) -> Result<Instances, Error> {
    match (schema, input.kind()) {
        (Some(model), _) => input.read(model),
        (None, Kind::Exchange) => input.read_exchange(tenon_ifc::dictionary),
        (None, _) => input.read_gml(built_in_model),
    }
}

/// The built-in model for the schema that a file names.
pub fn built_in_model(schema: &str) -> Option<Model> {
    let loaded = Loader::new().built_in(tenon_ifc::built_in_model(schema)?).load();
    Some(loaded.expect("the built-in models load").model)
}
