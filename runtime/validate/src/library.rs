//! Finds the schema for each file, and keeps it for the next.

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, PoisonError},
};

use rustc_hash::FxHashMap;
use tenon_compiler::{Error, Loader};
use tenon_step::Dictionary;

use crate::schema::Schema;

#[derive(Default)]
pub(crate) struct Library {
    /// The one schema for all files.
    pub given: Option<Loader>,
    pub folder: Option<PathBuf>,
    loaded: Mutex<FxHashMap<String, Lookup>>,
}

type Lookup = Result<Option<Arc<Schema>>, Error>;

impl Library {
    /// The schema for a file that names this one.
    pub fn find(&self, named: &str) -> Lookup {
        let key = if self.given.is_some() { String::new() } else { named.to_ascii_uppercase() };
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let load = || self.loader(named)?.map(|loader| Schema::load(&loader).map(Arc::new)).transpose();
        loaded.entry(key).or_insert_with(load).clone()
    }

    fn loader(&self, named: &str) -> Result<Option<Loader>, Error> {
        if self.given.is_some() {
            return Ok(self.given.clone());
        }
        let mut files = match &self.folder {
            Some(folder) => Loader::schemas_in(folder)?,
            None => Vec::new(),
        };
        // A dictionary of the name alone, which always parses, says which editions it reads.
        files.retain(|(schema, _)| {
            Dictionary::parse(&format!("schema {schema}")).is_ok_and(|dictionary| dictionary.reads(named))
        });
        // Of several editions, the one that is named, or else the last.
        let file =
            files.into_iter().max_by_key(|(schema, _)| (schema.eq_ignore_ascii_case(named), schema.clone()));
        Ok(match file {
            Some((_, path)) => Some(Loader::new().input(path)),
            None => tenon_ifc::built_in_model(named).map(|name| Loader::new().built_in(name)),
        })
    }
}
