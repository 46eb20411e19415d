//! The catalogue of ISO types: `iso-types.toml` and `outside-types.toml`.

use indexmap::IndexMap;

use super::Knowledge;
use crate::{
    diagnostic::Error,
    model::{IsoNature, IsoType},
};

const OUTSIDE_TYPES: &str = "outside-types.toml";

type Catalogue = IndexMap<String, IndexMap<String, IsoNature>>;

impl Knowledge {
    /// The user's outside types come first, and add to the built-in ones.
    pub fn iso_types(&self) -> Result<Vec<IsoType>, Error> {
        let built_in = Self::default();
        let files = [(self, OUTSIDE_TYPES), (self, "iso-types.toml"), (&built_in, OUTSIDE_TYPES)];
        let mut types = IndexMap::new();
        for (knowledge, file) in files.into_iter().skip(usize::from(self.folder.is_none())) {
            let catalogue = knowledge.read::<Catalogue>(file)?.map(|(catalogue, _)| catalogue);
            for (standard, entries) in catalogue.unwrap_or_default() {
                for (name, nature) in entries {
                    types.entry(name.clone()).or_insert(IsoType { standard: standard.clone(), name, nature });
                }
            }
        }
        Ok(types.into_values().collect())
    }
}
