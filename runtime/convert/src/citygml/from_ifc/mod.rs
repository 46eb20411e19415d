//! The buildings of an IFC file as a city model.

mod attributes;
mod building;
mod interiors;
mod levels;
mod shell;
mod write;

use std::{collections::BTreeMap, fs, io::Write};

use tenon_compiler::{Diagnostic, Emitter, Error, Loader, Staged, Target, diagnostic::codes::USAGE};
use tenon_geometry::{Polygon, Shape};
use tenon_ifc::common::{IfcBuilding, IfcProduct, IfcRoot};
use tenon_step::Id;

use super::mapping::{Mapping, Role};
use crate::{CityGml, CityGmlVersion, Scene, codes, job::Job, relations::Relations};
use building::Building;

/// The levels of detail that are wanted.
#[derive(Clone, Copy)]
struct Detail {
    footprint: bool,
    block: bool,
    shell: bool,
    interiors: bool,
}

/// A file, and all that is known of it.
struct Source<'a> {
    scene: &'a Scene<'a>,
    relations: Relations<'a>,
    mapping: Mapping,
    detail: Detail,
}

/// A product with a body.
#[derive(Clone, Copy)]
struct Member<'a> {
    id: Id,
    role: Role,
    shape: &'a Shape,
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

pub(crate) fn write(job: Job, scene: &Scene, options: &CityGml) -> Result<(), Error> {
    let wants = |lod| options.lods.contains(&lod);
    if wants(2) {
        return Err(Diagnostic::error(&USAGE, "Tenon writes LoD 0, 1, 3 and 4").into());
    }
    let shell = options.lods.is_empty() || wants(3) || wants(4);
    let detail = Detail { footprint: wants(0), block: wants(1), shell, interiors: wants(4) };
    let mapping = Mapping::load(options.data.as_deref())?;
    let source = Source { scene, relations: Relations::of(scene.file), mapping, detail };
    let buildings: Vec<_> =
        source.members().into_iter().map(|(id, members)| Building::of(&source, id, &members)).collect();
    if buildings.is_empty() {
        let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, "the file has no building");
        return Err(error
            .in_file(job.input.display().to_string())
            .with_help("`--to gml` takes any model")
            .into());
    }
    let (version, mut staged) = (options.version.unwrap_or_default(), Staged::default());
    let extension = (version == CityGmlVersion::V2 && detail.interiors)
        .then(|| stage_extension(&job, &mut staged))
        .transpose()?;
    let written = staged
        .add(job.output, |out| write::document(out, &source, &buildings, version, extension.as_deref()))?;
    staged.commit()?;
    (job.summary.count, job.summary.unit) = (buildings.len(), "building");
    let mut left_out = BTreeMap::<_, usize>::new();
    for product in scene
        .file
        .all::<IfcProduct>()
        .filter(|own| scene.shapes.get(own.id()).is_some() && !written.contains(&own.id()))
    {
        *left_out.entry(source.class(product.id())).or_default() += 1;
    }
    left_out.into_iter().for_each(|(class, count)| job.summary.leave_out(&format!("{class} product"), count));
    let of_shell = buildings
        .iter()
        .flat_map(|own| &own.shell.products)
        .filter(|own| !detail.interiors && written.contains(own));
    job.summary
        .leave_out("element property value", of_shell.map(|&id| source.relations.properties(id).len()).sum());
    let others = scene
        .file
        .all::<IfcRoot>()
        .filter(|own| scene.shapes.get(own.id()).is_none() && !written.contains(&own.id()));
    job.summary.leave_out("relationship, type or other definition", others.count());
    Ok(())
}

/// Puts the schema of the Multi-LoD4 extension beside the output, and gives its name.
fn stage_extension(job: &Job, staged: &mut Staged) -> Result<String, Error> {
    let model = Loader::new().built_in("multi-lod4").load()?.model;
    let output = Emitter::new().targets([Target::Xsd]).emit(&model)?;
    let schema = &output.files(Target::Xsd)[0];
    let path = job.output.with_file_name(&schema.name);
    if path == job.output
        || fs::read(&path).is_ok_and(|old| !String::from_utf8_lossy(&old).contains(write::EXTENSION))
    {
        let message = format!("the schema of the extension would replace {}", path.display());
        return Err(Diagnostic::error(&USAGE, message).with_help("write to another folder").into());
    }
    staged.add(&path, |out| out.write_all(schema.text.as_bytes()))?;
    Ok(schema.name.clone())
}

impl<'a> Source<'a> {
    fn class(&self, id: Id) -> &'a str {
        self.scene.file.store().get(id).map_or("", |own| own.layout().name())
    }

    /// By building. A product that nothing holds belongs to the building, if there is only one.
    fn members(&self) -> BTreeMap<Id, Vec<Member<'a>>> {
        let Scene { file, shapes, .. } = self.scene;
        let mut members: BTreeMap<_, _> =
            file.all::<IfcBuilding>().map(|own| (own.id(), Vec::new())).collect();
        let only = members.keys().next().copied().filter(|_| members.len() == 1);
        for id in file.all::<IfcProduct>().map(Id::from) {
            let Some(shape @ Shape::Bodies(_)) = shapes.get(id) else { continue };
            let stray = only.filter(|_| self.relations.holders(id).next().is_none());
            let building = self.relations.within::<IfcBuilding>(id).map(|(id, _)| id).or(stray);
            // The body of a building itself is a study of its mass.
            let role = if building == Some(id) {
                Role::Structure
            } else {
                self.mapping.role(file, &self.relations, id)
            };
            if let Some(building) = building.filter(|_| role != Role::None) {
                members.entry(building).or_default().push(Member { id, role, shape });
            }
        }
        for (building, members) in
            members.iter_mut().filter(|(_, members)| members.iter().any(|own| own.role == Role::Wall))
        {
            members.retain(|own| own.id != *building);
        }
        members
    }
}
