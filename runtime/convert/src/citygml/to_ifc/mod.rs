//! A city model as IFC.

mod author;
mod detail;
mod draft;
mod links;
mod merge;
mod objects;
mod omission;
mod project;
mod properties;
mod selection;
mod shapes;

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes::USAGE},
};
use tenon_city::{City, Purpose};
use tenon_formats::{Input, Instances};
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::Model;

use super::{CityMapping, reading_options};
use crate::{codes, options::Options};
use author::Author;
use draft::Draft;

pub(crate) struct CityReader<'a> {
    /// The version of IFC to make, if not IFC4.
    schema: Option<&'a Model>,
    reading: tenon_city::Options,
    highest_lod: u8,
    mapping: CityMapping,
}

pub(crate) struct Converted {
    pub instances: Instances,
    /// Where they are, in words.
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

    /// All documents of the inputs are one city.
    pub fn read(&self, inputs: &[Input]) -> Result<Converted, Error> {
        let file = inputs[0].name();
        let mut draft = Draft::new(City::read(inputs, &self.reading)?, &self.mapping);
        let shapes =
            draft.objects.iter().flat_map(|object| object.representations.iter().chain(&object.sketches));
        let lowest_lod = shapes.filter_map(|shape| Some(shape.lod?.level)).min();
        selection::select(&mut draft, self.highest_lod);
        let has_shapes =
            draft.objects.iter().any(|object| !object.polygons.is_empty() || !object.lines.is_empty());
        if let Some(lowest) = lowest_lod.filter(|&lowest| !has_shapes && lowest > self.highest_lod) {
            let message = format!("nothing has a shape at LoD {} or below", self.highest_lod);
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file);
            return Err(error.with_help(format!("the lowest level that it has is {lowest}")).into());
        }
        let dictionary = match self.schema {
            Some(model) => tenon_formats::dictionary(model),
            None => tenon_ifc::dictionary("IFC4").expect("IFC4 is built in"),
        };
        let store = Author::write(&draft, &self.mapping, dictionary).map_err(|error| {
            Diagnostic::error(&USAGE, format!("this schema cannot hold a city model: {error}"))
                .with_help("name a version of IFC, and check `citygml.toml`")
        })?;
        let map = &draft.source.map;
        if map.crs.is_none() {
            let warning = Diagnostic::warning(
                &codes::GEOREFERENCE,
                match &map.stated_name {
                    Some(name) => format!("Tenon does not know the CRS `{name}`"),
                    None => "the file names no CRS".into(),
                },
            );
            let loss =
                Loss::new(Fate::Guessed, "georeference", "coordinates are taken as metres east and north");
            draft.losses.warn(warning.in_file(&file).with_help("name it with --crs").with_loss(loss));
        }
        let placement =
            map.crs.map(|crs| format!("in {}, around a local origin{map}", crs.without_added_heights()));
        let mut instances = Instances::new(store, file);
        instances.losses = draft.losses;
        instances.is_from_city_model = true;
        Ok(Converted { instances, placement })
    }
}
