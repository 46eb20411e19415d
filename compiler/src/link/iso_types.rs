//! The catalogue of ISO types: `iso-types.toml` and `outside-types.toml`.

use indexmap::IndexMap;

use super::DataFiles;
use crate::{
    diagnostic::Error,
    model::{IsoNature, IsoType},
};

const OUTSIDE_TYPES: &str = "outside-types.toml";

type TypesByStandard = IndexMap<String, IndexMap<String, IsoNature>>;

impl DataFiles {
    /// The user's outside types come first, and add to the built-in ones.
    pub fn iso_types(&self) -> Result<Vec<IsoType>, Error> {
        let built_in = Self::default();
        let mut files = vec![(self, "iso-types.toml"), (&built_in, OUTSIDE_TYPES)];
        if self.folder.is_some() {
            files.insert(0, (self, OUTSIDE_TYPES));
        }
        let mut types = IndexMap::new();
        for (data_files, file) in files {
            let catalogue = data_files.read::<TypesByStandard>(file)?.map(|(catalogue, _)| catalogue);
            for (standard, entries) in catalogue.unwrap_or_default() {
                for (name, nature) in entries {
                    types.entry(name.clone()).or_insert(IsoType { standard: standard.clone(), name, nature });
                }
            }
        }
        Ok(types.into_values().collect())
    }
}
