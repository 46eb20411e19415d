//! Reads all documents of the inputs as one city.

use tenon_base::{Diagnostic, Error, xml::Reader};
use tenon_formats::{Input, Kind, codes};
use tenon_geometry::{AxisOrder, Crs};

use crate::{City, Document, Filter, gml, json};

/// How to read a city model.
#[derive(Clone, Default)]
pub struct Options {
    /// What it is read for.
    pub purpose: Purpose,
    /// The system to put it in. That is also the system of a document which names none that fits.
    pub crs: Option<Crs>,
    /// The order of the axes, whatever the register and the numbers suggest.
    pub axis_order: Option<AxisOrder>,
    /// Which objects and levels to take.
    pub filter: Filter,
}

/// What a city model is read for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Purpose {
    /// To be written as one again. It stays in the system of its first document.
    #[default]
    Copy,
    /// For shapes at their true size. It is put on a map whose scale is near 1, and has no texture coordinates.
    Shapes,
}

impl City {
    /// Reads CityGML 1.0, 2.0 and 3.0, and CityJSON. It fails if there is no object to take.
    pub fn read(inputs: &[Input], options: &Options) -> Result<Self, Error> {
        let mut city = Self::default();
        for (position, input) in inputs.iter().enumerate() {
            let first = city.documents.len();
            input.documents(|name, kind, content| {
                let index = city.documents.len() - first;
                city.documents.push(Document {
                    name: name.into(),
                    input: position,
                    index,
                    kind: Some(kind),
                    ..Document::default()
                });
                let unreadable = |error| Diagnostic::io("read", name.as_ref(), &error);
                let read = match kind {
                    Kind::CityJson => json::read(&mut city, content, options.purpose),
                    _ => {
                        gml::read(&mut city, &mut Reader::new(content).map_err(unreadable)?, options.purpose)
                    }
                };
                read.map_err(|fault| fault.in_file(name).into())
            })?;
            city.losses.merge(input.unread_files());
        }
        let file = inputs.first().map(Input::name).unwrap_or_default();
        let systems = city.orient(options);
        options.filter.apply(&mut city);
        if city.roots.is_empty() {
            let message = if options.filter.takes_all_objects() {
                "the file has no city object"
            } else {
                "no city object passes the filters"
            };
            return Err(Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file).into());
        }
        city.reproject(&systems, options, &file)?;
        city.keep_each_once();
        Ok(city)
    }
}
