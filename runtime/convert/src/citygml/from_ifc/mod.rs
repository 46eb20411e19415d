//! The buildings of an IFC file as a city model.

mod attributes;
mod building;
mod interiors;
pub(crate) mod levels;
pub(crate) mod members;
pub(super) mod outline;
mod shell;
mod write;

use std::{collections::BTreeMap, fs};

use tenon_compiler::{
    Diagnostic, Emitter, Error, Loader, Losses, Target,
    diagnostic::{Fate, Loss, codes::USAGE},
};
use tenon_geometry::Polygon;
use tenon_ifc::common::IfcRoot;
use tenon_scene::{Overrides, Role, Scene, Shapes};
use tenon_step::{Id, Instance};

use super::{CityGmlVersion, CityMapping};
use crate::{
    Stage, codes,
    format::{Writer, Written},
    options::Options,
    output::Output,
};
use building::Building;
use members::Member;

/// The levels of detail that are wanted.
#[derive(Clone, Copy)]
struct Detail {
    footprint: bool,
    block: bool,
    shell: bool,
    interiors: bool,
}

pub(crate) struct CityGmlWriter {
    version: CityGmlVersion,
    detail: Detail,
    mapping: CityMapping,
    overrides: Overrides,
}

/// What is written of a product.
struct Object {
    id: Id,
    role: Role,
    polygons: Vec<Polygon>,
    /// The doors and windows in it.
    fillings: Vec<Object>,
}

impl Object {
    fn new(Member { id, role, .. }: Member, polygons: Vec<Polygon>) -> Self {
        Self { id, role, polygons, fillings: Vec::new() }
    }
}

impl CityGmlWriter {
    pub fn new(options: &Options) -> Result<Self, Error> {
        let lods = options.lods.take().unwrap_or_else(|| vec![3]);
        let wants = |lod| lods.contains(&lod);
        if wants(2) {
            return Err(Diagnostic::error(&USAGE, "Tenon writes LoD 0, 1, 3 and 4").into());
        }
        Ok(Self {
            version: options.citygml_version.take().unwrap_or_default(),
            detail: Detail {
                footprint: wants(0),
                block: wants(1),
                shell: wants(3) || wants(4),
                interiors: wants(4),
            },
            mapping: CityMapping::load(options.data.take().as_deref())?,
            overrides: options.take_overrides(),
        })
    }

    /// What has no place in a building at these levels of detail.
    fn left_out(
        &self,
        scene: &Scene,
        shapes: &Shapes,
        buildings: &[Building],
        written: &write::Contents,
    ) -> Losses {
        let mut losses = Losses::new();
        let mut leave_out = |kind: &str, reason: &str, example: Id, count: usize| {
            let loss = Loss::new(Fate::LeftOut, kind, reason).times(count).such_as(scene.describe(example));
            losses
                .add(loss.in_file(scene.name()).on_line(scene.store().get(example).and_then(Instance::line)));
        };
        let mut by_class = BTreeMap::<_, Vec<_>>::new();
        for product in
            scene.products().filter(|id| shapes.get(*id).is_some() && !written.objects.contains(id))
        {
            by_class.entry(scene.class(product)).or_default().push(product);
        }
        for (class, products) in by_class {
            let reason = "it is no part of a building at this level of detail";
            leave_out(&format!("{class} product"), reason, products[0], products.len());
        }
        for &element in buildings.iter().flat_map(|building| &building.shell.products) {
            if !written.with_properties.contains(&element) {
                let reason = "an element has its properties in LoD4, and only if it has faces inside";
                leave_out("element property value", reason, element, scene.properties(element).len());
            }
        }
        let others: Vec<_> = scene
            .all::<IfcRoot>()
            .filter(|id| shapes.get(*id).is_none() && !written.objects.contains(id))
            .collect();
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
}

impl Writer for CityGmlWriter {
    fn overrides(&self) -> Overrides {
        self.overrides
    }

    fn write(&self, scene: &Scene, output: &mut Output) -> Result<Written, Error> {
        let georeference = scene.georeference()?;
        let shapes = scene.shapes(&output.progress(Stage::Meshing));
        let members = members::by_building(scene, shapes, &self.mapping.roles);
        if members.is_empty() {
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, "the file has no building");
            return Err(error.in_file(scene.name()).with_help("`--to gml` takes any model").into());
        }
        let buildings: Vec<_> = members
            .iter()
            .map(|(&id, members)| Building::of(scene, &self.mapping, self.detail, id, members))
            .collect();
        let needs_extension = self.version == CityGmlVersion::V2 && self.detail.interiors;
        let extension = if needs_extension { Some(add_extension_schema(output)?) } else { None };
        let document = write::Document::new(scene, georeference, self);
        let contents =
            output.add(output.path, |out| document.write(out, &buildings, extension.as_deref()))?;
        let losses = self.left_out(scene, shapes, &buildings, &contents);
        Ok(Written { losses, ..Written::new(buildings.len(), "building") })
    }
}

/// Puts the schema of the Multi-LoD4 extension beside the output, and gives its name.
fn add_extension_schema(output: &mut Output) -> Result<String, Error> {
    let model = Loader::new().built_in("multi-lod4").load()?.model;
    let emitted = Emitter::new().targets([Target::Xsd]).emit(&model)?;
    let schema = &emitted.files(Target::Xsd)[0];
    let path = output.path.with_file_name(&schema.name);
    let is_another_file =
        fs::read(&path).is_ok_and(|old| !String::from_utf8_lossy(&old).contains(write::EXTENSION));
    if path == output.path || is_another_file {
        let message = format!("the schema of the extension would replace {}", path.display());
        return Err(Diagnostic::error(&USAGE, message).with_help("write to another folder").into());
    }
    output.add_bytes(&path, schema.text.as_bytes())?;
    Ok(schema.name.clone())
}
