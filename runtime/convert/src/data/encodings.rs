//! Writes a store in one of the formats that follow its model.

use tenon_base::Error;
use tenon_compiler::Emitter;
use tenon_formats::{
    Account, geopackage,
    gml::Plan,
    json::{self, JsonEncoding},
    rdf,
};
use tenon_model::{Model, Notation};
use tenon_scene::Scene;
use tenon_step::Store;

use crate::{
    Format, Stage,
    format::{Writer, Written},
    output::Output,
};

pub(super) fn write(
    format: Format,
    plan: &Plan,
    store: &Store,
    output: &mut Output,
) -> Result<Account, Error> {
    let (model, progress) = (plan.model(), &output.progress(Stage::Writing));
    let ontology = if model.profile().notation == Notation::Express {
        Some(Emitter::new().ontology_namespace(model)?)
    } else {
        None
    };
    output.add(output.path, |out| match (format, &ontology) {
        (Format::GeoPackage, _) => geopackage::write(plan, store, out, progress),
        (Format::Rdf, Some(namespace)) => rdf::write_express(model, namespace, store, out, progress),
        (Format::Rdf, None) => rdf::write_uml(plan, store, out, progress),
        _ => json::write(plan, store, format.json_encoding().unwrap_or(JsonEncoding::Plain), out, progress),
    })
}

/// Writes all the instances of IFC, as plain JSON or as RDF.
pub(crate) struct InstancesWriter<'a> {
    pub schema: Option<&'a Model>,
    pub format: Format,
}

impl Writer for InstancesWriter<'_> {
    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let built_in = if self.schema.is_none() {
            tenon_scene::built_in_model(scene.store().dictionary().schema())
        } else {
            None
        };
        let model = self.schema.or(built_in.as_ref()).expect("the file was read by a built-in schema");
        let account = write(self.format, &Plan::new(model)?, scene.store(), output)?;
        Ok(Written {
            losses: account.losses.in_file(scene.name()),
            ..Written::new(scene.store().len(), "instance")
        })
    }
}
