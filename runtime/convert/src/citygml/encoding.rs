//! The encodings that a city model is written in.

use tenon_base::{Error, Losses};
use tenon_city::{City, Layout, Version};

use crate::{Format, options::Options, output::Output};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Encoding {
    Gml(Version),
    Json,
}

impl Encoding {
    /// Takes the options that choose it, if `format` is one of city models.
    pub fn take(options: &Options, format: Format) -> Option<Self> {
        match format {
            Format::CityGml => Some(Self::gml(options)),
            Format::CityJson => Some(Self::Json),
            _ => None,
        }
    }

    /// Takes the version of CityGML.
    pub fn gml(options: &Options) -> Self {
        Self::Gml(options.citygml_version.take().unwrap_or_default())
    }

    pub fn name(self) -> String {
        match self {
            Self::Gml(version) => format!("CityGML {}", version.number()),
            Self::Json => "CityJSON 2.0".into(),
        }
    }

    /// Writes a city, and gives its whole account. The name of the output tells whether CityJSON is a sequence.
    pub fn write(self, city: City, output: &mut Output) -> Result<Losses, Error> {
        let is_sequence =
            output.path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("jsonl"));
        let layout = if is_sequence { Layout::Sequence } else { Layout::Whole };
        output.add(output.path, |out| match self {
            Self::Gml(version) => city.write_gml(version, out),
            Self::Json => city.write_json(layout, out),
        })
    }
}
