//! The data of a model other than IFC. It has no scene, so it goes from the reader to the writer whole.

mod documents;
mod encodings;

use std::io::Write;

use tenon_base::Error;
use tenon_formats::{
    Input, Instances, Kind, Selection,
    gml::{Plan, Reprojector, Writer},
};
use tenon_geometry::Crs;
use tenon_model::{Arrangement, Model};

pub use documents::Data;
pub(crate) use encodings::InstancesWriter;

use crate::{Format, Stage, Summary, options::Options, output::Output, products};

pub(crate) struct DataWriter<'a> {
    model: &'a Model,
    format: Format,
    crs: Option<Crs>,
    selection: Selection,
}

impl<'a> DataWriter<'a> {
    /// Gives None where the instances of ISO 10303-21 are all that is written, as those go by way of a scene.
    ///
    /// `kind` is that of the input, if it is a file.
    pub fn new(options: &Options<'a>, format: Format, kind: Option<Kind>) -> Option<Self> {
        let model = options.schema.filter(|model| !tenon_scene::is_ifc(model))?;
        let is_nested = model.profile().data == Arrangement::Nested;
        let is_wanted = match format {
            Format::Gml => is_nested || matches!(kind, Some(Kind::Gml | Kind::CityGml | Kind::IfcXml)),
            other => other.follows_model(),
        };
        if !is_wanted || kind == Some(Kind::CityJson) {
            return None;
        }
        let mut selection = Selection::default();
        if is_nested {
            selection.bbox = options.bbox.take();
            selection.types = options.types.take().unwrap_or_default();
        }
        let crs = if is_nested || format == Format::Gml { options.crs.take() } else { None };
        Some(Self { model, format, crs, selection })
    }

    pub fn convert(&self, input: &Input, output: &mut Output) -> Result<Summary, Error> {
        let plan = Plan::new(self.model)?;
        let is_gml = matches!(input.kind(), Kind::Gml | Kind::CityGml);
        if is_gml && self.format == Format::Gml {
            return self.write_gml(
                self.selection.take(&plan, input.document(&plan)?.into_whole())?,
                &plan,
                output,
            );
        }
        self.write_by(&plan, Data::read(input, &plan)?.instances, output)
    }

    /// Writes instances that are from no file.
    pub fn write(&self, instances: Instances, output: &mut Output) -> Result<Summary, Error> {
        self.write_by(&Plan::new(self.model)?, instances, output)
    }

    fn write_by(&self, plan: &Plan, instances: Instances, output: &mut Output) -> Result<Summary, Error> {
        let instances = self.selection.take(plan, instances)?;
        if self.format == Format::Gml {
            return self.write_checked_gml(instances, plan, output);
        }
        let Data { instances, placement } = Data { instances, placement: None }.moved(plan, self.crs)?;
        let account = encodings::write(self.format, plan, &instances.store, output)?;
        let mut summary = Summary::of_store(&instances.store, instances.losses);
        summary.losses.merge(account.losses.in_file(&instances.name));
        Ok(Summary { count: account.count, unit: "object", placement, ..summary })
    }

    /// The other formats can hold what the XSD refuses, so what is made of them is checked.
    fn write_checked_gml(
        &self,
        instances: Instances,
        plan: &Plan,
        output: &mut Output,
    ) -> Result<Summary, Error> {
        let mut bytes = Vec::new();
        let mut summary = self
            .serialize(instances, plan, &mut bytes, &output.progress(Stage::Writing))
            .expect("memory takes any bytes");
        output.add(output.path, |out| out.write_all(&bytes))?;
        products::schema_file::remove_beside(output)?;
        summary.losses.merge(documents::invalidity(&Input::of_gml(output.path, bytes), plan)?);
        Ok(summary)
    }

    fn write_gml(&self, instances: Instances, plan: &Plan, output: &mut Output) -> Result<Summary, Error> {
        let progress = output.progress(Stage::Writing);
        let summary = output.add(output.path, |out| self.serialize(instances, plan, out, &progress))?;
        products::schema_file::remove_beside(output)?;
        Ok(summary)
    }

    fn serialize(
        &self,
        document: Instances,
        plan: &Plan,
        out: &mut dyn Write,
        progress: &dyn Fn(usize, usize),
    ) -> std::io::Result<Summary> {
        let writer = Writer::new(plan, &document.store);
        let mut summary = Summary::of_store(&document.store, document.losses);
        let losses = match self.crs {
            Some(crs) => {
                let mut reprojector = Reprojector::new(&document.store, crs);
                let mut losses = writer.write_changed(out, &mut reprojector)?;
                summary.placement = reprojector.placement();
                losses.merge(reprojector.into_losses());
                losses
            }
            None => writer.write(out, progress)?,
        };
        summary.losses.merge(losses.in_file(&document.name));
        Ok(summary)
    }
}
