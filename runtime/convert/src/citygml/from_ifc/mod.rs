//! The buildings of an IFC file as a city model.

mod attributes;
mod belonging;
mod building;
mod city;
mod detail;
mod files;
mod ids;
mod interiors;
mod json;
pub(crate) mod levels;
pub(crate) mod members;
mod object;
pub(super) mod outline;
mod roof_shape;
mod shell;
mod surroundings;
mod write;

use std::{collections::BTreeMap, fs};

use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic, Error, Losses,
    diagnostic::{Fate, Loss, codes::NOT_OURS},
};
use tenon_compiler::{Emitter, Loader, Target};
use tenon_geometry::Shape;
use tenon_ifc::common::{IfcAnnotation, IfcGrid, IfcRoot};
use tenon_scene::{Overrides, Scene};
use tenon_step::{Id, Instance};

use super::{CityGmlVersion, CityMapping, copy::layout_of};
use crate::{
    Stage, codes,
    format::{Writer, Written},
    options::Options,
    output::Output,
};
use building::Building;
use city::{City, Contents};
use detail::Detail;
use files::Files;
use members::Key;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Encoding {
    Gml(CityGmlVersion),
    Json,
}

pub(crate) struct CityWriter {
    encoding: Encoding,
    excluded: Vec<String>,
    detail: Detail,
    mapping: CityMapping,
    overrides: Overrides,
}

impl CityWriter {
    pub fn gml(options: &Options) -> Result<Self, Error> {
        Self::new(Encoding::Gml(options.citygml_version.take().unwrap_or_default()), options)
    }

    pub fn json(options: &Options) -> Result<Self, Error> {
        Self::new(Encoding::Json, options)
    }

    fn new(encoding: Encoding, options: &Options) -> Result<Self, Error> {
        let lods = options.lods.take().unwrap_or_else(|| vec![3]);
        let wants = |lod| lods.contains(&lod);
        Ok(Self {
            encoding,
            excluded: options.excluded.take().unwrap_or_default(),
            detail: Detail {
                footprint: wants(0),
                block: wants(1),
                roofed: wants(2),
                shell: wants(3) || wants(4),
                interiors: wants(4),
            },
            mapping: CityMapping::load(options.data.take().as_deref())?,
            overrides: options.take_overrides(),
        })
    }

    fn encode(&self, files: Files, city: &City, output: &mut Output) -> Result<Contents, Error> {
        let georeference = files.0[0].georeference()?;
        let Encoding::Gml(version) = self.encoding else {
            let layout = layout_of(output.path);
            let document = json::Document::new(files, georeference, self.detail, &self.mapping, city);
            return output.add(output.path, |out| document.write(out, city, layout));
        };
        let needs_extension = version == CityGmlVersion::V2 && self.detail.interiors;
        let extension = if needs_extension { Some(add_extension_schema(output)?) } else { None };
        let document = write::Document::new(files, georeference, version, self.detail, &self.mapping);
        output.add(output.path, |out| document.write(out, city, extension.as_deref()))
    }
}

/// What of one file has no place in a building at these levels of detail.
fn left_out(
    scene: &Scene,
    file: usize,
    buildings: &[Building],
    written: &Contents,
    excluded: &FxHashSet<Key>,
) -> Losses {
    let shapes = scene.shapes(&|_, _| {});
    let is_written = |id: Id| written.objects.contains(&Key { file, id });
    let mut losses = Losses::new();
    let mut leave_out = |kind: &str, reason: &str, example: Id, count: usize| {
        let loss = Loss::new(Fate::LeftOut, kind, reason).times(count).such_as(scene.describe(example));
        losses.add(loss.in_file(scene.name()).on_line(scene.store().get(example).and_then(Instance::line)));
    };
    let mut by_class = BTreeMap::<_, Vec<_>>::new();
    for product in scene.products().filter(|&id| shapes.get(id).is_some() && !is_written(id)) {
        let is_drawing_aid = scene.is::<IfcAnnotation>(product) || scene.is::<IfcGrid>(product);
        let is_body = matches!(shapes.get(product), Some(Shape::Bodies(_)));
        let is_outside = scene.building(product).is_none();
        if is_outside && !is_body && !is_drawing_aid && !excluded.contains(&Key { file, id: product }) {
            let reason = "it is a curve or a point outside the buildings, and only bodies are written";
            scene.note(product, Loss::new(Fate::Lost, format!("{} product", scene.class(product)), reason));
            continue;
        }
        by_class
            .entry((scene.class(product), excluded.contains(&Key { file, id: product })))
            .or_default()
            .push(product);
    }
    for ((class, is_excluded), products) in by_class {
        let reason = if is_excluded {
            "it is excluded"
        } else {
            "it has no object of its own at this level of detail"
        };
        leave_out(&format!("{class} product"), reason, products[0], products.len());
    }
    for element in
        buildings.iter().flat_map(|building| &building.shell.products).filter(|element| element.file == file)
    {
        if !written.with_properties.contains(element) {
            let reason = "an element has its properties in LoD4, and only if it has faces inside";
            leave_out("element property value", reason, element.id, scene.properties(element.id).len());
        }
    }
    let others: Vec<_> =
        scene.all::<IfcRoot>().filter(|&id| shapes.get(id).is_none() && !is_written(id)).collect();
    if let Some(&first) = others.first() {
        leave_out(
            "relationship, type or other definition",
            "CityGML has no class for it",
            first,
            others.len(),
        );
    }
    losses
}

impl Writer for CityWriter {
    fn overrides(&self) -> Overrides {
        self.overrides
    }

    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        self.write_together(&[scene], output)
    }

    fn write_together(&self, scenes: &[&Scene], output: &mut Output) -> Result<Written, Error> {
        let files = Files(scenes);
        scenes[0].georeference()?;
        let mut shapes: Vec<_> =
            scenes.iter().map(|scene| scene.shapes(&output.progress(Stage::Meshing))).collect();
        let moved = (1..scenes.len())
            .map(|file| files.moved_shapes(file, self.overrides))
            .collect::<Result<Vec<_>, _>>()?;
        for (of_file, moved) in shapes[1..].iter_mut().zip(&moved) {
            *of_file = moved.as_ref().unwrap_or(of_file);
        }
        let mut members = files.buildings(&shapes, &self.mapping.roles);
        if members.is_empty() {
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, "the file has no building");
            return Err(error.in_file(scenes[0].name()).with_help("`--to gml` takes any model").into());
        }
        let excluded = belonging::exclude(files, &mut members, &self.excluded);
        if members.is_empty() {
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, "all of each building is excluded");
            return Err(error.in_file(scenes[0].name()).into());
        }
        let buildings: Vec<_> = members
            .iter()
            .map(|(&key, members)| Building::of(files, &self.mapping, self.detail, key, members))
            .collect();
        let mut surroundings = Vec::new();
        if self.detail.shell {
            let in_buildings = members.values().flatten().map(|member| member.key).collect();
            surroundings = surroundings::of(files, &shapes, &in_buildings, &buildings, &excluded);
        }
        let city = City { buildings, surroundings };
        let contents = self.encode(files, &city, output)?;
        let mut losses = Losses::new();
        for (file, scene) in scenes.iter().enumerate() {
            losses.merge(left_out(scene, file, &city.buildings, &contents, &excluded));
        }
        Ok(Written { losses, ..Written::new(city.buildings.len(), "building") })
    }
}

/// Puts the schema of the Multi-LoD4 extension beside the output, and gives its name.
fn add_extension_schema(output: &mut Output) -> Result<String, Error> {
    let model = Loader::new().built_in("multi-lod4").load()?.model;
    let emitted = Emitter::new().targets([Target::Xsd]).emit(&model)?;
    let schema = &emitted.files(Target::Xsd)[0];
    if output.is_stream() {
        return Ok(schema.name.clone());
    }
    let path = output.path.with_file_name(&schema.name);
    let is_ours = |old: &str| old.contains(write::EXTENSION) && old.contains("Generated by Tenon");
    let is_another_file = path.exists() && !fs::read_to_string(&path).is_ok_and(|old| is_ours(&old));
    if path == output.path || is_another_file {
        let message = format!("the schema of the extension would replace {}", path.display());
        return Err(Diagnostic::error(&NOT_OURS, message).with_help("write to another folder").into());
    }
    output.add_bytes(&path, schema.text.as_bytes())?;
    Ok(schema.name.clone())
}
