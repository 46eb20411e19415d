//! A city model as IFC, or as a scene of features.

mod author;
mod detail;
mod draft;
pub(super) mod edits;
mod features;
mod links;
mod merge;
mod objects;
mod omission;
mod paths;
mod project;
mod properties;
pub(super) mod records;
mod selection;
mod shapes;
mod visit;

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes::USAGE},
};
use tenon_city::{City, Purpose};
use tenon_formats::Instances;
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::Model;
use tenon_scene::Scene;

use super::{CityInput, CityMapping, reading_options};
use crate::{codes, options::Options};
use author::Author;
use draft::Draft;
use records::CityFeatures;

/// What a city model is made into.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Use {
    /// It becomes a file of IFC, in which each surface is an element.
    Ifc,
    /// It is drawn. An object has the faces and the attributes of its surfaces.
    Picture,
    /// It becomes the layers of a GIS. A surface that has attributes is a feature too.
    Layers,
    /// It is stored. Each surface is a feature too.
    Database,
}

pub(crate) struct CityReader<'a> {
    /// The version of IFC to make, if not IFC4.
    schema: Option<&'a Model>,
    reading: tenon_city::Options,
    highest_lod: u8,
    mapping: CityMapping,
}

pub(crate) struct Converted {
    pub scene: Scene,
    /// Where it is, in words.
    pub placement: Option<String>,
}

impl<'a> CityReader<'a> {
    pub fn new(options: &Options<'a>) -> Result<Self, Error> {
        Ok(Self {
            schema: options.schema,
            reading: reading_options(options, Purpose::Shapes),
            highest_lod: options.lods.take().and_then(|lods| lods.into_iter().max()).unwrap_or(u8::MAX),
            mapping: CityMapping::load(options.data.take().as_deref())?,
        })
    }

    /// A reader of every object, at its highest level of detail.
    pub fn whole(
        schema: Option<&'a Model>,
        crs: Option<Crs>,
        axis_order: Option<AxisOrder>,
    ) -> Result<Self, Error> {
        let reading = tenon_city::Options { purpose: Purpose::Shapes, crs, axis_order, ..Default::default() };
        Ok(Self { schema, reading, highest_lod: u8::MAX, mapping: CityMapping::load(None)? })
    }

    pub fn read(&self, input: CityInput, purpose: Use) -> Result<Converted, Error> {
        let mut draft = self.draft(input, purpose)?;
        self.select(&mut draft, &input.name())?;
        let map = &draft.source.map;
        let placement =
            map.crs.map(|crs| format!("in {}, around a local origin{map}", crs.without_added_heights()));
        if purpose != Use::Ifc {
            let features = features::of(&mut draft, &self.mapping, &input.name()).map_err(unfit)?;
            return Ok(Converted { scene: features.scene, placement });
        }
        let dictionary = match self.schema {
            Some(model) => tenon_formats::dictionary(model),
            None => tenon_ifc::dictionary("IFC4").expect("IFC4 is built in"),
        };
        let store = Author::write(&draft, &self.mapping, dictionary).map_err(unfit)?;
        let mut instances = Instances::new(store, input.name());
        instances.losses = draft.source.losses;
        instances.is_from_city_model = true;
        Ok(Converted { scene: Scene::new(instances), placement })
    }

    /// Reads it for a database.
    pub fn features(&self, input: CityInput) -> Result<CityFeatures, Error> {
        let mut draft = self.draft(input, Use::Database)?;
        let levels = records::levels(&draft);
        self.select(&mut draft, &input.name())?;
        let features = features::of(&mut draft, &self.mapping, &input.name()).map_err(unfit)?;
        Ok(CityFeatures::new(&draft, features, levels))
    }

    fn draft(&self, input: CityInput, purpose: Use) -> Result<Draft, Error> {
        let mut city = input.read(&self.reading)?;
        if city.map.crs.is_none() {
            warn_of_no_map(&mut city, &input.name());
        }
        Ok(Draft::new(city, &self.mapping, purpose))
    }

    /// Gives each object the shape of its level. It fails if `--lod` leaves none.
    fn select(&self, draft: &mut Draft, file: &str) -> Result<(), Error> {
        let shapes =
            draft.objects.iter().flat_map(|object| object.representations.iter().chain(&object.sketches));
        let lowest_lod = shapes.filter_map(|shape| Some(shape.lod?.level)).min();
        selection::select(draft, self.highest_lod);
        let has_shapes =
            draft.objects.iter().any(|object| !object.polygons.is_empty() || !object.lines.is_empty());
        if let Some(lowest) = lowest_lod.filter(|&lowest| !has_shapes && lowest > self.highest_lod) {
            let message = format!("nothing has a shape at LoD {} or below", self.highest_lod);
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file);
            return Err(error.with_help(format!("the lowest level that it has is {lowest}")).into());
        }
        draft.source.drop_geometries();
        Ok(())
    }
}

fn unfit(error: tenon_step::Error) -> Diagnostic {
    Diagnostic::error(&USAGE, format!("this schema cannot hold a city model: {error}"))
        .with_help("name a version of IFC, and check `citygml.toml`")
}

fn warn_of_no_map(city: &mut City, file: &str) {
    let message = match &city.map.stated_name {
        Some(name) => format!("Tenon does not know the CRS `{name}`"),
        None => "the file names no CRS".into(),
    };
    let loss = Loss::new(Fate::Guessed, "georeference", "coordinates are taken as metres east and north");
    let warning = Diagnostic::warning(&codes::GEOREFERENCE, message).in_file(file);
    city.losses.warn(warning.with_help("name it with --crs").with_loss(loss));
}
