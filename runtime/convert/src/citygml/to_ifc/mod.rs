//! A city model as IFC.

mod appearance;
mod author;
mod city;
mod detail;
mod filter;
mod geometry;
mod json;
mod links;
mod merge;
mod objects;
mod omission;
pub(super) mod positions;
mod project;
mod properties;
mod repeats;
mod selection;
mod shapes;
mod shared;

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes::USAGE},
    xml::Reader,
};
use tenon_formats::{Input, Instances, Kind};
use tenon_geometry::{AxisOrder, Crs};
use tenon_model::Model;

use super::CityMapping;
use crate::{codes, options::Options};
use author::Author;
use city::City;
use filter::Filter;

pub(crate) struct CityReader<'a> {
    /// The version of IFC to make, if not IFC4.
    schema: Option<&'a Model>,
    crs: Option<Crs>,
    axis_order: Option<AxisOrder>,
    highest_lod: u8,
    filter: Filter,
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
            crs: options.crs.take(),
            axis_order: options.axis_order.take(),
            highest_lod: options.lods.take().and_then(|lods| lods.into_iter().max()).unwrap_or(u8::MAX),
            filter: Filter {
                bbox: options.bbox.take(),
                types: options.types.take().unwrap_or_default(),
                ids: options.ids.take().unwrap_or_default(),
            },
            mapping: CityMapping::load(options.data.take().as_deref())?,
        })
    }

    /// A reader of every object, at its highest level of detail.
    pub fn whole(
        schema: Option<&'a Model>,
        crs: Option<Crs>,
        axis_order: Option<AxisOrder>,
    ) -> Result<Self, Error> {
        Ok(Self {
            schema,
            crs,
            axis_order,
            highest_lod: u8::MAX,
            filter: Filter::default(),
            mapping: CityMapping::load(None)?,
        })
    }

    /// All documents of the inputs are one city.
    pub fn read(&self, inputs: &[Input]) -> Result<Converted, Error> {
        let file = inputs[0].name();
        let mut city = City::default();
        for input in inputs {
            input.documents(|name, kind, content| {
                city.files.push(name.into());
                let unreadable = |error| Diagnostic::io("read", name.as_ref(), &error);
                let read = match kind {
                    Kind::CityJson => json::check_size(name.as_ref())
                        .and_then(|()| json::read(&mut city, content, self.highest_lod)),
                    _ => city.read(&mut Reader::new(content).map_err(unreadable)?, &self.mapping),
                };
                read.map_err(|fault| fault.in_file(name).into())
            })?;
            city.losses.merge(input.unread_files());
        }
        let grid = selection::select(&mut city, self).map_err(|error| (*error).in_file(&file))?;
        if city.roots().next().is_none() {
            let message = if self.filter == Filter::default() {
                "the file has no city object"
            } else {
                "no city object passes the filters"
            };
            return Err(Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file).into());
        }
        let has_shapes = city.objects.iter().any(|object| !object.polygons.is_empty());
        if let Some(lowest) = city.lowest_lod.filter(|&lowest| !has_shapes && lowest > self.highest_lod) {
            let message = format!("nothing has a shape at LoD {} or below", self.highest_lod);
            let error = Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file);
            return Err(error.with_help(format!("the lowest level that it has is {lowest}")).into());
        }
        let dictionary = match self.schema {
            Some(model) => tenon_formats::dictionary(model),
            None => tenon_ifc::dictionary("IFC4").expect("IFC4 is built in"),
        };
        let store = Author::write(&city, &self.mapping, &grid, dictionary).map_err(|error| {
            Diagnostic::error(&USAGE, format!("this schema cannot hold a city model: {error}"))
                .with_help("name a version of IFC, and check `citygml.toml`")
        })?;
        if grid.crs().is_none() {
            let warning = Diagnostic::warning(
                &codes::GEOREFERENCE,
                match &city.system {
                    Some(name) => format!("Tenon does not know the CRS `{name}`"),
                    None => "the file names no CRS".into(),
                },
            );
            let loss =
                Loss::new(Fate::Guessed, "georeference", "coordinates are taken as metres east and north");
            city.losses.warn(warning.in_file(&file).with_help("name it with --crs").with_loss(loss));
        }
        for doubt in grid.doubts() {
            let warning = Diagnostic::warning(&codes::GEOREFERENCE, doubt.to_string());
            let loss = Loss::new(Fate::Guessed, "georeference", doubt.reason());
            city.losses.warn(warning.in_file(&file).with_help(doubt.help()).with_loss(loss));
        }
        let mut instances = Instances::new(store, file);
        instances.losses = city.losses;
        instances.is_from_city_model = true;
        Ok(Converted { instances, placement: grid.crs().is_some().then(|| grid.to_string()) })
    }
}
