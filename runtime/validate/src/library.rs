//! Finds the schema for each file, and keeps it for the next.

use std::{
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
};

use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, Severity},
};
use tenon_compiler::{Cache, Loader};
use tenon_formats::{Input, Kind, gml};
use tenon_model::Arrangement;
use tenon_step::Dictionary;

use crate::{codes, ifc::Version, schema::Schema};

#[derive(Default)]
pub(crate) struct Library {
    /// The one schema for all files.
    pub given: Option<Loader>,
    pub folder: Option<PathBuf>,
    pub cache: Option<Cache>,
    pub catalogs: Vec<PathBuf>,
    loaded: Mutex<FxHashMap<String, Lookup>>,
}

type Lookup = Result<Option<Arc<Schema>>, Error>;

impl Library {
    /// Has each schema read again when it is next needed.
    pub fn forget(&mut self) {
        self.loaded = Mutex::default();
    }

    /// The schema for a file that names this one.
    pub fn find(&self, named: &str) -> Lookup {
        let key = if self.given.is_some() { String::new() } else { named.to_ascii_uppercase() };
        self.load_once(key, || self.loader(named))
    }

    fn load_once(&self, key: String, loader: impl FnOnce() -> Result<Option<Loader>, Error>) -> Lookup {
        let mut loaded = self.loaded.lock().unwrap_or_else(PoisonError::into_inner);
        let load = || {
            let Some(loader) = loader()? else { return Ok(None) };
            let loader = self.catalogs.iter().fold(self.with_fetched(loader), Loader::catalog);
            Ok(Some(Arc::new(Schema::prepare(&loader, loader.load()?)?)))
        };
        loaded.entry(key).or_insert_with(load).clone()
    }

    fn with_fetched(&self, loader: Loader) -> Loader {
        match &self.cache {
            Some(cache) => loader.with_fetched(cache).cache(cache.clone()),
            None => loader,
        }
    }

    /// The finding for a schema whose rules are not at hand. It is an error if a folder was to give them.
    pub fn missing_rules(&self, name: &str) -> Diagnostic {
        let built_in = tenon_ifc::built_in_model(name);
        let has_schema = |folder: &PathBuf| self.file_in(folder, name).is_ok_and(|file| file.is_some());
        let (severity, reason) = match (&self.given, &self.folder) {
            (None, Some(folder)) if has_schema(folder) => {
                (Severity::Warning, format!("its EXPRESS file in {} has none", folder.display()))
            }
            (None, Some(folder)) => {
                (Severity::Error, format!("{} has no EXPRESS file of it", folder.display()))
            }
            (None, None) => (Severity::Warning, "they are not built in".to_owned()),
            (Some(_), _) => (Severity::Warning, "the model holds its structure only".to_owned()),
        };
        let published = built_in.and_then(|name| Some((name, tenon_models::address_of_rules(name)?)));
        let help = match published {
            Some((built_in, address)) if severity == Severity::Error => {
                format!("download {address} into that folder, or run `tenon fetch {built_in}` once")
            }
            Some((built_in, _)) if self.given.is_some() || self.folder.is_some() => {
                format!(
                    "name the official EXPRESS file in its place, or run `tenon fetch {built_in}` and name none"
                )
            }
            Some((built_in, _)) => format!(
                "run `tenon fetch {built_in}` once, or name the folder of its EXPRESS file with --schemas"
            ),
            None => "name the whole schema with --schema".to_owned(),
        };
        let message = format!("the rules of {name} were not checked: {reason}");
        let loss = Loss::new(
            Fate::Lost,
            "check of a schema's rules",
            "only its ranges and lists of values were at hand",
        );
        Diagnostic::new(severity, &codes::RULES_NOT_RUN, message)
            .with_help(help)
            .with_loss(loss.such_as(name))
    }

    /// Gives the model of a document, if its XSD says which documents are valid.
    pub fn for_document(&self, input: &Input) -> Lookup {
        let schema = if self.given.is_some() { self.find("")? } else { self.named_by(input)? };
        Ok(schema.filter(|schema| schema.model.profile().data == Arrangement::Nested))
    }

    /// Gives the XSD that a document names, unless it is of a schema in EXPRESS.
    fn named_by(&self, input: &Input) -> Lookup {
        // What keeps a file from being read is reported when it is checked.
        let may_name = matches!(input.kind(), Kind::Gml | Kind::CityGml) || input.kind().has_records();
        let locations = if may_name { gml::schema_locations(input).unwrap_or_default() } else { Vec::new() };
        if locations.is_empty() || gml::schema_of(input, |named| self.loader(named).ok()?).is_ok() {
            return Ok(None);
        }
        // Documents in one folder that name the same files share them.
        let key = format!("{:?} {locations:?}", input.path().parent());
        self.load_once(key, || Ok(Some(Loader::new().named_in(input.path(), locations))))
    }

    fn loader(&self, named: &str) -> Result<Option<Loader>, Error> {
        if self.given.is_some() {
            return Ok(self.given.clone());
        }
        if let Some(folder) = &self.folder
            && let Some(path) = self.file_in(folder, named)?
        {
            return Ok(Some(Loader::new().input(path).search_path(folder)));
        }
        Ok(tenon_ifc::built_in_model(named).map(|name| Loader::new().built_in(name)))
    }

    /// Finds the EXPRESS file for the schema that a file names.
    fn file_in(&self, folder: &Path, named: &str) -> Result<Option<PathBuf>, Error> {
        let mut files = Loader::schemas_in(folder)?;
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
        Ok(file.map(|(_, path)| path))
    }
}
