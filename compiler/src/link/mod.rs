//! Links a model to the ISO types, and places it in packages. All that it knows comes from data files.

mod errata;
mod iso_types;
mod links;
mod packages;
mod rule_sets;
mod web_types;

use std::{
    fs, io,
    path::{Path, PathBuf},
};

pub use errata::Erratum;
pub(crate) use iso_types::expand_pattern;
pub(crate) use rule_sets::{EncodingSettings, RuleSet};
use serde::de::DeserializeOwned;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::Parts;
pub(crate) use web_types::WebTypes;

use crate::source::Source;

/// The data files: those of the user's folder where it has them, else the built-in ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct DataFiles {
    pub folder: Option<PathBuf>,
    pub encoding: EncodingSettings,
}

impl DataFiles {
    /// Places the declarations of a model from EXPRESS in packages, and links them to ISO types.
    pub fn apply(&self, parts: &mut Parts) -> Result<(), Error> {
        parts.iso_types = self.iso_types()?;
        if parts.packages.len() == 1 {
            let schema = tenon_model::names::file_stem(&parts[Parts::ROOT].name).to_ascii_lowercase();
            if let Some(map) = self.package_map(&schema)? {
                map.apply(parts);
            }
        }
        self.link(parts)
    }

    fn source(&self, name: &str) -> Result<Option<Source>, Error> {
        if let Some(folder) = &self.folder {
            let path = folder.join(name);
            match fs::read(&path) {
                Ok(bytes) => return Ok(Some(Source::decode(path.display().to_string(), &bytes)?)),
                Err(error) if error.kind() == io::ErrorKind::NotFound && folder.is_dir() => {}
                Err(error) => return Err(Diagnostic::io("read", &path, &error).into()),
            }
        }
        Ok(tenon_models::data_file(name).map(|text| Source::new(name, text)))
    }

    /// The content of a data file, with the file for locating faults in it.
    fn read<T: DeserializeOwned>(&self, name: &str) -> Result<Option<(T, Source)>, Error> {
        self.source(name)?.map(|source| Ok((parse_toml(&source)?, source))).transpose()
    }
}

fn parse_toml<T: DeserializeOwned>(source: &Source) -> Result<T, Error> {
    toml::from_str(&source.text).map_err(|error| {
        let diagnostic = Diagnostic::error(&codes::SETTINGS, error.message());
        source.locate(diagnostic, error.span().unwrap_or_default()).into()
    })
}

/// Reads a TOML file of settings, in any encoding, with a located error for a mistake in it.
pub(crate) fn read_settings<T: DeserializeOwned>(path: &Path) -> Result<T, Error> {
    let bytes = fs::read(path).map_err(|error| Diagnostic::io("read", path, &error))?;
    parse_toml(&Source::decode(path.display().to_string(), &bytes)?)
}

/// Reads a TOML file of `models/` that another crate gives meaning to: from `folder` if that has it.
pub fn read_data<T: DeserializeOwned>(name: &str, folder: Option<&Path>) -> Result<T, Error> {
    let file = DataFiles { folder: folder.map(Path::to_owned), ..DataFiles::default() }.read(name)?;
    let missing = || Diagnostic::error(&codes::SETTINGS, format!("there is no data file {name}")).into();
    file.map(|(content, _)| content).ok_or_else(missing)
}
