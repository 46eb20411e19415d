//! The buildings, the infrastructure and the landscape of IFC files as a city model.

mod account;
mod assembly;
mod attributes;
mod belonging;
mod building;
mod classes;
mod detail;
mod files;
mod ids;
mod interiors;
pub(crate) mod levels;
pub(crate) mod members;
mod object;
mod outdoors;
pub(super) mod outline;
mod roof_shape;
mod shell;

use tenon_base::{Diagnostic, Error};
use tenon_scene::{Overrides, Scene};

use super::{CityGmlVersion, CityMapping, encoding::Encoding};
use crate::{
    Stage, codes,
    format::{Writer, Written},
    options::Options,
    output::Output,
};
use assembly::Recipe;
use building::Building;
use detail::Detail;
use files::Files;
use outdoors::Outdoors;

pub(crate) struct CityWriter {
    encoding: Encoding,
    excluded: Vec<String>,
    detail: Detail,
    mapping: CityMapping,
    overrides: Overrides,
}

impl CityWriter {
    pub fn new(encoding: Encoding, options: &Options) -> Result<Self, Error> {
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
        let georeference = scenes[0].georeference()?;
        let mut shapes: Vec<_> =
            scenes.iter().map(|scene| scene.shapes(&output.progress(Stage::Meshing))).collect();
        let moved = (1..scenes.len())
            .map(|file| files.moved_shapes(file, self.overrides))
            .collect::<Result<Vec<_>, _>>()?;
        for (of_file, moved) in shapes[1..].iter_mut().zip(&moved) {
            *of_file = moved.as_ref().unwrap_or(of_file);
        }
        let mut members = files.buildings(&shapes, &self.mapping.roles);
        let excluded = belonging::exclude(files, &mut members, &self.excluded);
        let buildings: Vec<_> = members
            .iter()
            .map(|(&key, members)| Building::of(files, &self.mapping, self.detail, key, members))
            .collect();
        let in_buildings = members.values().flatten().map(|member| member.key).collect();
        let mut outdoors = Outdoors::of(files, &self.mapping, &shapes, &in_buildings, &buildings, &excluded);
        // These have all their detail, so they are written from LoD3 on, unless there is nothing else.
        if !self.detail.shell && (!buildings.is_empty() || !outdoors.facilities.is_empty()) {
            outdoors.others.clear();
        }
        let others = outdoors.facilities.len() + outdoors.others.len();
        if buildings.is_empty() && others == 0 {
            return Err(nothing_to_convert(scenes[0], excluded.len()));
        }
        let needs_extension = self.encoding == Encoding::Gml(CityGmlVersion::V2)
            && self.detail.interiors
            && !buildings.is_empty();
        let extension = if needs_extension { Some(assembly::add_multi_lod4_schema(output)?) } else { None };
        let recipe = Recipe {
            files,
            georeference,
            mapping: &self.mapping,
            detail: self.detail,
            encoding: self.encoding,
            extension: extension.as_deref(),
        };
        let (city, contents) = recipe.assemble(&buildings, &outdoors);
        let mut losses = self.encoding.write(city, output)?;
        for (file, scene) in scenes.iter().enumerate() {
            losses.merge(account::left_out(scene, file, &buildings, &contents, &excluded));
        }
        let (count, unit) =
            if buildings.is_empty() { (others, "city object") } else { (buildings.len(), "building") };
        Ok(Written { losses, ..Written::new(count, unit) })
    }
}

fn nothing_to_convert(scene: &Scene, excluded: usize) -> Error {
    let error = if excluded > 0 {
        Diagnostic::error(&codes::NOTHING_TO_CONVERT, "all that has a shape is excluded")
    } else {
        Diagnostic::error(
            &codes::NOTHING_TO_CONVERT,
            "the file has no building, and nothing else with a shape",
        )
        .with_help("`--to gml` takes any model")
    };
    error.in_file(scene.name()).into()
}
