//! The catalogue of ISO types: `iso-types.toml`.

use indexmap::IndexMap;

use super::Knowledge;
use crate::{
    diagnostic::Error,
    model::{IsoNature, IsoType},
};

type Catalogue = IndexMap<String, IndexMap<String, IsoNature>>;

impl Knowledge {
    pub fn iso_types(&self) -> Result<Vec<IsoType>, Error> {
        let catalogue = self.read::<Catalogue>("iso-types.toml")?.map(|(catalogue, _)| catalogue);
        let mut types = Vec::new();
        for (standard, entries) in catalogue.unwrap_or_default() {
            types.extend(entries.into_iter().map(|(name, nature)| IsoType {
                standard: standard.clone(),
                name,
                nature,
            }));
        }
        Ok(types)
    }
}
