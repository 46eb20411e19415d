//! What outside types are in JSON Schema and in OWL: `web-types.toml`.

use std::path::Path;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::{ApplicationSchema, IsoType, Model, Primitive};

const FILE: &str = "web-types.toml";

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct WebTypes {
    pub json: Table<serde_json::Map<String, serde_json::Value>>,
    pub place: Table<Addresses>,
    pub owl: Table<String>,
    pub ontologies: FxHashMap<String, String>,
}

#[derive(Deserialize)]
pub(crate) struct Table<T>(FxHashMap<String, T>);

/// One address, or several of which a value has to fit one.
#[derive(Deserialize)]
#[serde(untagged)]
pub(crate) enum Addresses {
    One(String),
    Several(Vec<String>),
}

impl Addresses {
    pub fn all(&self) -> &[String] {
        match self {
            Self::One(only) => std::slice::from_ref(only),
            Self::Several(all) => all,
        }
    }
}

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(FxHashMap::default())
    }
}

impl<T> Table<T> {
    pub fn of(&self, outside: &IsoType) -> Option<&T> {
        self.0.get(&outside.name).or_else(|| self.0.get(outside.nature.xsd()?))
    }

    /// By its name in ISO 19103, such as `CharacterString`.
    pub fn of_primitive(&self, primitive: Primitive) -> Option<&T> {
        self.0.get(primitive.uml_name())
    }
}

impl WebTypes {
    /// The built-in entries, and over them those of the file in `folder`.
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        let mut all: Self = super::read_data(FILE, None)?;
        if folder.is_some() {
            let added: Self = super::read_data(FILE, folder)?;
            if let Some(mistake) = added.mistake() {
                return Err(Diagnostic::error(&codes::SETTINGS, mistake).in_file(FILE).into());
            }
            all.json.0.extend(added.json.0);
            all.place.0.extend(added.place.0);
            all.owl.0.extend(added.owl.0);
            all.ontologies.extend(added.ontologies);
        }
        Ok(all)
    }

    /// Gives the namespace of the ontology of a schema in EXPRESS.
    pub fn ontology_of(&self, model: &Model) -> String {
        self.ontologies.get(model.name()).cloned().unwrap_or_else(|| {
            let stated = model[model.root()].application_schema.clone();
            let schema = stated.unwrap_or_else(|| ApplicationSchema::named_after(model.name()));
            format!("{}#", schema.target_namespace.trim_end_matches('#'))
        })
    }

    /// The first entry that would make an output invalid.
    fn mistake(&self) -> Option<String> {
        const JSON_TYPES: [&str; 7] = ["array", "boolean", "integer", "null", "number", "object", "string"];
        let mut types = self.json.0.values().filter_map(|schema| schema.get("type")?.as_str());
        if let Some(name) = types.find(|name| !JSON_TYPES.contains(name)) {
            return Some(format!("JSON Schema has no type `{name}`"));
        }
        let mut addresses = self
            .owl
            .0
            .values()
            .chain(self.place.0.values().flat_map(Addresses::all))
            .chain(self.ontologies.values());
        if let Some(address) =
            addresses.find(|address| !address.contains("://") && !address.starts_with("urn:"))
        {
            return Some(format!("`{address}` is no whole address"));
        }
        let open_ended = self.ontologies.values().find(|namespace| !namespace.ends_with(['#', '/']))?;
        Some(format!("the namespace `{open_ended}` must end in `#` or `/`"))
    }
}
