//! The data of a model other than IFC as GML. It has no scene, so a document goes from the reader to the writer whole.

use std::io::Write;

use tenon_base::{Diagnostic, Error, Losses};
use tenon_formats::{
    Input, Instances, Kind, codes,
    gml::{self, Checker, Plan, Reprojector, Shapes, Writer},
};
use tenon_geometry::Crs;
use tenon_model::{Arrangement, Model};

use crate::{Summary, options::Options, output::Output, products};

pub(crate) struct DocumentWriter<'a> {
    model: &'a Model,
    crs: Option<Crs>,
}

impl<'a> DocumentWriter<'a> {
    /// Gives None for data that has a scene, and for ISO 10303-21 that has no geometry and may be large.
    pub fn new(options: &Options<'a>, input: &Input) -> Option<Self> {
        let model = options.schema.filter(|model| !tenon_scene::is_ifc(model))?;
        let is_document = match input.kind() {
            Kind::Exchange => model.profile().data == Arrangement::Nested,
            kind => kind != Kind::CityJson,
        };
        is_document.then(|| Self { model, crs: options.crs.take() })
    }

    pub fn write(&self, input: &Input, output: &mut Output) -> Result<Summary, Error> {
        let plan = Plan::new(self.model)?;
        let summary = match input.kind() {
            Kind::Exchange => self.write_instances(&input.read(self.model)?, &plan, output)?,
            _ => self.write_document(gml::read(input, &plan, Shapes::Kept)?.into_whole(), &plan, output)?,
        };
        products::schema_file::remove_beside(output)?;
        Ok(summary)
    }

    /// ISO 10303-21 can hold values that the XSD refuses, so what is made of it is checked.
    fn write_instances(
        &self,
        instances: &Instances,
        plan: &Plan,
        output: &mut Output,
    ) -> Result<Summary, Error> {
        let mut bytes = Vec::new();
        let written = Writer::new(plan, &instances.store).write(&mut bytes, &|_, _| {});
        let mut losses = instances.losses.clone();
        losses.merge(
            written.map_err(|error| Diagnostic::io("write", output.path, &error))?.in_file(&instances.name),
        );
        let document = Input::of_gml(output.path, bytes.clone());
        losses.merge(invalidity(&document, plan)?);
        let mut summary = Summary::of_store(&instances.store, losses);
        if self.crs.is_none() {
            output.add(output.path, |out| out.write_all(&bytes))?;
            return Ok(summary);
        }
        // A geometry is a string there, and has positions only once it has been read as GML.
        let read = gml::read(&document, plan, Shapes::Kept)?.into_whole();
        let moved = self.write_document(Instances::new(read.store, &instances.name), plan, output)?;
        summary.losses.merge(moved.losses);
        Ok(Summary { placement: moved.placement, ..summary })
    }

    fn write_document(
        &self,
        document: Instances,
        plan: &Plan,
        output: &mut Output,
    ) -> Result<Summary, Error> {
        let writer = Writer::new(plan, &document.store);
        let mut summary = Summary::of_store(&document.store, document.losses);
        let mut reprojector = self.crs.map(|crs| Reprojector::new(&document.store, crs));
        let mut losses = output.add(output.path, |out| match &mut reprojector {
            Some(reprojector) => writer.write_changed(out, reprojector),
            None => writer.write(out, &|_, _| {}),
        })?;
        if let Some(reprojector) = reprojector {
            summary.placement = reprojector.placement();
            losses.merge(reprojector.into_losses());
        }
        summary.losses.merge(losses.in_file(&document.name));
        Ok(summary)
    }
}

/// Gives a warning for each reason why a document is not valid against the XSD.
fn invalidity(document: &Input, plan: &Plan) -> Result<Losses, Error> {
    let mut violations = Vec::new();
    let outcome = Checker::new(plan)?.check(document, &mut |violation| violations.push(violation));
    violations.retain(|violation| violation.breach.breaks_xsd());
    violations.sort_by_key(|violation| violation.line);
    let mut reasons: Vec<_> =
        violations.iter().map(|violation| format!("on its line {}, {violation}", violation.line)).collect();
    if let Err(error) = outcome {
        reasons.extend(error.diagnostics().iter().map(|fault| fault.message.clone()));
    }
    Ok(reasons
        .iter()
        .map(|reason| Diagnostic::warning(&codes::INVALID_GML, format!("the GML is not valid: {reason}")))
        .collect())
}
