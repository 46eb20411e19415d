//! Finds the schema for each file, and keeps it for the next.

use std::{
    path::PathBuf,
    sync::{Arc, Mutex, OnceLock, PoisonError},
};

use rustc_hash::FxHashMap;
use tenon_compiler::{Diagnostic, Error, Loader};
use tenon_step::Dictionary;

use crate::{codes, drawn::DrawnSchema, ifc::Version, schema::Schema};

#[derive(Default)]
pub(crate) struct Library {
    /// The one schema for all files.
    pub given: Option<Loader>,
    pub folder: Option<PathBuf>,
    loaded: Mutex<FxHashMap<String, Lookup>>,
    drawn: OnceLock<Result<Option<DrawnSchema>, Error>>,
}

type Lookup = Result<Option<Arc<Schema>>, Error>;

impl Library {
    /// Has each schema read again when it is next needed.
    pub fn forget(&mut self) {
        self.loaded = Mutex::default();
        self.drawn.take();
    }

    /// The schema for a file that names this one.
    pub fn find(&self, named: &str) -> Lookup {
        let key = if self.given.is_some() { String::new() } else { named.to_ascii_uppercase() };
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let load = || {
            let Some(loader) = self.loader(named)? else { return Ok(None) };
            Ok(Some(Arc::new(Schema::prepare(&loader, loader.load()?)?)))
        };
        loaded.entry(key).or_insert_with(load).clone()
    }

    /// The error for a schema that a folder was to give the rules of, and did not.
    pub fn missing_rules(&self, schema: &Schema) -> Option<Diagnostic> {
        let folder = self.folder.as_ref().filter(|_| self.given.is_none() && !schema.has_rules)?;
        let name = schema.model.name();
        let message =
            format!("the rules of {name} were not checked: {} has no EXPRESS file of it", folder.display());
        let mut error = Diagnostic::error(&codes::RULES_NOT_RUN, message);
        error.help =
            Version::of(name).map(|version| format!("download {} into that folder", version.address()));
        Some(error)
    }

    /// The given model, if it was drawn in UML.
    pub fn drawn(&self) -> Result<Option<&DrawnSchema>, Error> {
        let Some(loader) = &self.given else { return Ok(None) };
        let load = || {
            let loaded = loader.load()?;
            if loaded.model.is_from_uml() {
                return DrawnSchema::new(loader, loaded).map(Some);
            }
            // This spares `find` a second reading.
            let schema = Arc::new(Schema::prepare(loader, loaded)?);
            self.loaded
                .lock()
                .unwrap_or_else(PoisonError::into_inner)
                .insert(String::new(), Ok(Some(schema)));
            Ok(None)
        };
        self.drawn.get_or_init(load).as_ref().map(Option::as_ref).map_err(Error::clone)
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
        let reads = |schema: &str, named: &str| {
            Dictionary::parse(&format!("schema {schema}")).is_ok_and(|dictionary| dictionary.reads(named))
        };
        let is_there = files.iter().any(|(schema, _)| reads(schema, named));
        let named = Version::of(named).filter(|_| !is_there).map_or(named, |nearest| nearest.edition());
        files.retain(|(schema, _)| reads(schema, named));
        // Of several editions, the one that is named, or else the last.
        let file =
            files.into_iter().max_by_key(|(schema, _)| (schema.eq_ignore_ascii_case(named), schema.clone()));
        Ok(match file {
            Some((_, path)) => Some(Loader::new().input(path)),
            None => tenon_ifc::built_in_model(named).map(|name| Loader::new().built_in(name)),
        })
    }
}
