//! Instances as GML, in the lossless encoding of the compiler's mapping, and geometry as GML for every format.

mod coordinates;
mod drawn;
mod features;
pub(crate) mod geometry;
mod values;

use std::io::{self, Write};

use tenon_base::{
    Error,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::Crs;
use tenon_model::Model;
use tenon_scene::{Overrides, Scene, Shapes};

use crate::{
    Stage,
    format::{Writer, Written},
    options::Options,
    output::Output,
    products,
};
pub use coordinates::Coordinates;
use geometry::{BodyForm, ShapeStyle};

pub(crate) struct GmlWriter<'a> {
    schema: Option<&'a Model>,
    overrides: Overrides,
    bodies: BodyForm,
}

impl<'a> GmlWriter<'a> {
    pub fn new(options: &Options<'a>) -> Self {
        Self { schema: options.schema, overrides: options.take_overrides(), bodies: BodyForm::take(options) }
    }
}

impl Writer for GmlWriter<'_> {
    fn overrides(&self) -> Overrides {
        self.overrides
    }

    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let store = scene.store();
        let shapes = scene.shapes_on_map(&output.progress(Stage::Meshing))?;
        let style =
            ShapeStyle { coordinates: Coordinates::new(scene.georeference()?.crs()), bodies: self.bodies };
        let built_in;
        let model = match self.schema {
            Some(model) => model,
            None => {
                built_in = tenon_scene::built_in_model(store.dictionary().schema());
                built_in.as_ref().expect("the file was read by a built-in schema")
            }
        };
        let progress = output.progress(Stage::Writing);
        let warnings =
            output.add(output.path, |out| features::write(out, model, scene, shapes, &style, &progress))?;
        products::schema_file::remove_beside(output)?;
        let mut written = Written::new(store.len(), "instance");
        written.losses.extend(warnings);
        let names = Loss::new(Fate::LeftOut, "data section name", "GML has one collection");
        written.losses.add(names.times(store.named_sections()));
        Ok(written)
    }
}

/// Writes the instances of any model, each with its shape among `shapes`, which are in `crs` already.
///
/// A value that has no form in the model's GML schema is kept as metadata.
pub fn write_features(
    out: &mut dyn Write,
    model: &Model,
    scene: &Scene,
    shapes: &Shapes,
    crs: Option<Crs>,
) -> io::Result<()> {
    let style = ShapeStyle { coordinates: Coordinates::new(crs), bodies: BodyForm::Boundaries };
    for warning in features::write(out, model, scene, shapes, &style, &|_, _| {})? {
        scene.warn(warning);
    }
    Ok(())
}
