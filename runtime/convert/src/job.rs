//! The steps from instances to GML of any form.

use std::{fs, path::Path};

use tenon_compiler::{
    Diagnostic, Error, Model, Staged,
    diagnostic::{Place, codes as compiler},
};
use tenon_geometry::{Georeference, Overrides, Shapes, Units};
use tenon_ifc::common::{Dataset, IfcRoot, read};
use tenon_step::Id;

use crate::{
    Stage, Summary, codes,
    converter::Progress,
    gml::{self, geometry::Frame, write::Aside},
    products::{self, Products},
};

/// A file with its units, its shapes and its place on the map.
pub(crate) struct Scene<'a> {
    pub file: &'a Dataset,
    pub units: Units,
    pub georeference: Georeference,
    pub frame: Frame,
    pub shapes: Shapes,
}

pub(crate) struct Job<'a> {
    pub input: &'a Path,
    pub output: &'a Path,
    pub progress: Progress<'a>,
    pub summary: &'a mut Summary,
}

impl Job<'_> {
    pub fn scene<'f>(
        &mut self,
        file: &'f Dataset,
        overrides: Overrides,
        has_solids: bool,
        is_on_map: bool,
    ) -> Result<Scene<'f>, Error> {
        let units = Units::of(file);
        let georeference = Georeference::of(file, &units, overrides)
            .map_err(|reason| Diagnostic::error(&compiler::USAGE, reason))?;
        let shapes = Shapes::of(file, &|done, total| (self.progress)(Stage::Meshing, done, total))
            .map_err(|error| Diagnostic::io("read", self.input, &error))?;
        let shapes = if is_on_map { shapes.on_map(&georeference) } else { shapes };
        self.summary.note_geometry(file, &shapes, &georeference, Some(self.input));
        Ok(Scene { file, units, frame: Frame::new(georeference.crs(), has_solids), georeference, shapes })
    }

    pub fn lossless(self, model: &Model, scene: &Scene) -> Result<(), Error> {
        let mut staged = Staged::default();
        let progress = |done, total| (self.progress)(Stage::Writing, done, total);
        let asides = staged.add(self.output, |out| gml::write::write(out, model, scene, &progress))?;
        staged.commit()?;
        // GDAL would read the new document by the schema of the view that it has replaced.
        let schema = products::schema_path(self.output);
        if products::is_schema(&schema) {
            fs::remove_file(&schema).map_err(|error| Diagnostic::io("remove", &schema, &error))?;
        }
        let store = scene.file.store();
        for Aside { instance, attribute } in asides {
            let what = attribute.map_or_else(
                || format!("{instance} has"),
                |name| format!("the value of {name} of {instance} has"),
            );
            let mut warning = Diagnostic::warning(
                &codes::KEPT_AS_METADATA,
                format!("{what} no form in the GML schema, and is kept as metadata"),
            );
            warning.place = store.get(instance).and_then(|own| own.line()).map(Place::line);
            self.summary.warnings.push(warning.in_file(self.input.display().to_string()));
        }
        self.summary.leave_out("data section name", store.named_sections());
        Ok(())
    }

    pub fn products(self, scene: &Scene) -> Result<(), Error> {
        let (products, schema) = (Products::of(scene), products::schema_path(self.output));
        if schema == self.output || (schema.exists() && !products::is_schema(&schema)) {
            let message = format!("the schema of the products would replace {}", schema.display());
            return Err(Diagnostic::error(&compiler::USAGE, message)
                .with_help("give the output another name")
                .into());
        }
        let (mut staged, name) =
            (Staged::default(), schema.file_name().unwrap_or_default().to_string_lossy());
        staged.add(self.output, |out| {
            products.write(out, &name, &|done, total| (self.progress)(Stage::Writing, done, total))
        })?;
        staged.add(&schema, |out| std::io::Write::write_all(out, products.schema().as_bytes()))?;
        staged.commit()?;
        let others = std::mem::replace(&mut self.summary.count, products.count()) - products.count();
        self.summary.unit = "product";
        self.summary.leave_out("other instance", others);
        self.summary.leave_out("rarely used property value", products.values_left_out());
        Ok(())
    }
}

impl Summary {
    /// Adds where the shapes are, and which have failed.
    #[doc(hidden)]
    pub fn note_geometry(
        &mut self,
        file: &Dataset,
        shapes: &Shapes,
        georeference: &Georeference,
        input: Option<&Path>,
    ) {
        let odd = georeference.warnings().iter().map(|own| Diagnostic::warning(&codes::GEOREFERENCE, own));
        self.warnings.extend(
            odd.map(|own| input.iter().fold(own, |own, input| own.in_file(input.display().to_string()))),
        );
        self.without_geometry = shapes.failed().iter().map(|&id| describe(file, id)).collect();
        self.placement = (!shapes.is_empty()).then(|| georeference.to_string());
    }
}

fn describe(file: &Dataset, id: Id) -> String {
    let class = file.store().get(id).map_or("", |own| own.layout().name());
    let root = read::<IfcRoot>(file, id).map(|own| [own.global_id, own.name]).into_iter().flatten().flatten();
    let words = [id.to_string(), class.into()].into_iter().chain(root);
    words.collect::<Vec<_>>().join(" ").replace(char::is_control, " ")
}
