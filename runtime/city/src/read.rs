//! Reads all documents of the inputs as one city.

use std::io::Read;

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
    /// The system of a document which names none that fits, if that is another than `crs`.
    pub assumed_crs: Option<Crs>,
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

/// A document of a city model in memory.
pub struct Source {
    /// What messages call it.
    pub name: String,
    /// Its encoding.
    pub kind: Kind,
    /// Its bytes.
    pub content: Vec<u8>,
}

impl City {
    /// Reads CityGML 1.0, 2.0 and 3.0, and CityJSON. It fails if there is no object to take.
    pub fn read(inputs: &[Input], options: &Options) -> Result<Self, Error> {
        let mut city = Self::default();
        for (position, input) in inputs.iter().enumerate() {
            let first = city.documents.len();
            input.documents(|name, kind, content| {
                let document =
                    Document { input: position, index: city.documents.len() - first, ..Document::default() };
                city.add_document(
                    Document { name: name.into(), kind: Some(kind), ..document },
                    content,
                    options.purpose,
                )
            })?;
            city.losses.merge(input.unread_files());
        }
        city.finish(options, &inputs.first().map(Input::name).unwrap_or_default())
    }

    /// As [`City::read`], for the documents of one input that are in memory. Messages call that input `name`.
    pub fn parse(name: &str, sources: &[Source], options: &Options) -> Result<Self, Error> {
        let mut city = Self::default();
        for (index, source) in sources.iter().enumerate() {
            let document =
                Document { name: source.name.clone(), kind: Some(source.kind), index, ..Document::default() };
            city.add_document(document, &mut source.content.as_slice(), options.purpose)?;
        }
        city.finish(options, name)
    }

    fn add_document(
        &mut self,
        document: Document,
        content: &mut dyn Read,
        purpose: Purpose,
    ) -> Result<(), Error> {
        let (name, kind) = (document.name.clone(), document.kind);
        self.documents.push(document);
        let read = if kind == Some(Kind::CityJson) {
            json::read(self, content, purpose)
        } else {
            let mut xml =
                Reader::new(content).map_err(|error| Diagnostic::io("read", name.as_ref(), &error))?;
            gml::read(self, &mut xml, purpose)
        };
        read.map_err(|fault| fault.in_file(&name).into())
    }

    fn finish(mut self, options: &Options, file: &str) -> Result<Self, Error> {
        let systems = self.orient(options);
        options.filter.apply(&mut self);
        if self.roots.is_empty() {
            let message = if options.filter.takes_all_objects() {
                "the file has no city object"
            } else {
                "no city object passes the filters"
            };
            return Err(Diagnostic::error(&codes::NOTHING_TO_CONVERT, message).in_file(file).into());
        }
        self.reproject(&systems, options, file)?;
        self.keep_each_once();
        Ok(self)
    }
}
