//! A city model as a database keeps it: its documents as they came, and the edits since.

use tenon_base::{Diagnostic, Error, Losses};
use tenon_city::{City, Options, Source};
use tenon_formats::Input;
use tenon_geometry::{AxisOrder, Crs};
use tenon_scene::Scene;

use super::{
    CityEdit, CityFeatures, CityInput, CityMapping, Image,
    images::{self, Handling},
    to_ifc::{CityReader, Use, edits},
};

/// A city model with all that it needs to be converted again.
#[derive(Default)]
pub struct StoredCity {
    /// What messages call it.
    pub name: String,
    /// Its documents.
    pub documents: Vec<Source>,
    /// The images of its textures.
    pub images: Vec<Image>,
    /// The system that it was put in, if the user named one.
    pub crs: Option<Crs>,
    /// The order of its axes, if the user stated that.
    pub axis_order: Option<AxisOrder>,
    /// The changes to it, in their order.
    pub edits: Vec<CityEdit>,
}

impl StoredCity {
    /// Reads an input, and gives it with its features. The losses are the files beside it that are not kept.
    pub fn read(
        input: &Input,
        crs: Option<Crs>,
        axis_order: Option<AxisOrder>,
    ) -> Result<(Self, CityFeatures, Losses), Error> {
        let mut stored = Self { name: input.name(), crs, axis_order, ..Self::default() };
        input.documents(|name, kind, stream| {
            let mut content = Vec::new();
            stream
                .read_to_end(&mut content)
                .map_err(|error| Diagnostic::io("read", name.as_ref(), &error))?;
            stored.documents.push(Source { name: name.into(), kind, content });
            Ok(())
        })?;
        let features = stored.features()?;
        let mut losses = input.unread_files();
        // Features have no textures, so the documents are read again to tell which images are in use.
        if features.has_textures {
            let mut city = stored.parse(&Options::default())?;
            city.losses = losses;
            stored.images = images::find(&mut city, std::slice::from_ref(input), |_, _| Handling::Copied)?;
            losses = city.losses;
        }
        Ok((stored, features, losses))
    }

    /// Makes a feature of each of its objects and surfaces.
    pub fn features(&self) -> Result<CityFeatures, Error> {
        CityReader::whole(None, None, None)?.features(CityInput::Stored(self))
    }

    /// Converts it to IFC4.
    pub fn to_ifc(&self) -> Result<Scene, Error> {
        Ok(CityReader::whole(None, None, None)?.read(CityInput::Stored(self), Use::Ifc)?.scene)
    }

    /// Reads its documents, and applies the edits. It keeps the place that it was given, unless the options name another.
    pub(super) fn parse(&self, options: &Options) -> Result<City, Error> {
        let options = Options {
            crs: options.crs.or(self.crs),
            assumed_crs: self.crs,
            axis_order: options.axis_order.or(self.axis_order),
            ..options.clone()
        };
        let mut city = City::parse(&self.name, &self.documents, &options)?;
        edits::apply(&mut city, &self.edits, &CityMapping::load(None)?);
        Ok(city)
    }
}
