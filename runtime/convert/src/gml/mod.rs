//! Instances as GML, in the lossless encoding of the compiler's mapping, and geometry as GML for every format.

mod context;
mod coordinates;
pub(crate) mod geometry;

use std::io::{self, Write};

use tenon_base::Error;
use tenon_formats::gml::{self, Plan};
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
use context::SceneContext;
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
        let plan = Plan::new(model)?;
        let context = SceneContext::new(model, scene, shapes, style);
        let writer = gml::Writer::new(&plan, store).with_context(&context);
        let losses = output.add(output.path, |out| writer.write(out, &progress))?;
        products::schema_file::remove_beside(output)?;
        Ok(Written { losses: losses.in_file(scene.name()), ..Written::new(store.len(), "instance") })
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
    let plan = Plan::new(model).map_err(io::Error::other)?;
    let context = SceneContext::new(model, scene, shapes, style);
    let losses = gml::Writer::new(&plan, scene.store()).with_context(&context).write(out, &|_, _| {})?;
    for warning in losses.warnings() {
        scene.warn(warning.clone());
    }
    Ok(())
}
