//! The catalogue of ISO types: `iso-types.toml`, `outside-types.toml` and the folder `outside/`.

use indexmap::IndexMap;
use serde::Deserialize;
use tenon_base::Error;
use tenon_model::{IsoNature, IsoType, OutsideType};

use super::DataFiles;

const OUTSIDE_TYPES: &str = "outside-types.toml";
const SCHEMA_FILES: [&str; 6] = [
    "outside/iso-19115.toml",
    "outside/observations.toml",
    "outside/inspire.toml",
    "outside/aviation.toml",
    "outside/citygml-2.0.toml",
    "outside/citygml-3.0.toml",
];

type TypesByStandard = IndexMap<String, IndexMap<String, IsoNature>>;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SchemaFile {
    schema: Vec<Schema>,
}

/// The types of one XML namespace.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct Schema {
    standard: String,
    /// Goes before each name, where the names are too common to stand alone.
    qualifier: Option<String>,
    namespace: Option<String>,
    location: Option<String>,
    gml_version: Option<String>,
    types: Vec<TypeGroup>,
}

/// Types whose XML names follow one pattern.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TypeGroup {
    #[serde(rename = "as")]
    pattern: OutsideType,
    names: Vec<String>,
}

/// The UML name and the type for one of a group's `names`. `{}` in the pattern is that name, or what follows its `=`.
pub(crate) fn expand_pattern<'n>(pattern: &OutsideType, listed: &'n str) -> (&'n str, OutsideType) {
    let (name, stem) = listed.split_once('=').unwrap_or((listed, listed));
    let mut outside = pattern.clone();
    outside.xsd = outside.xsd.replace("{}", stem);
    for xml_name in [&mut outside.base, &mut outside.element, &mut outside.hook, &mut outside.unitless]
        .into_iter()
        .flatten()
    {
        *xml_name = xml_name.replace("{}", stem);
    }
    (name, outside)
}

impl Schema {
    fn add_types(&self, types: &mut IndexMap<String, IsoType>) {
        for group in &self.types {
            for listed in &group.names {
                let (name, mut outside) = expand_pattern(&group.pattern, listed);
                outside.namespace.clone_from(&self.namespace);
                outside.location.clone_from(&self.location);
                outside.gml_version.clone_from(&self.gml_version);
                let name = match &self.qualifier {
                    Some(qualifier) => format!("{qualifier}:{name}"),
                    None => name.to_owned(),
                };
                let nature = IsoNature::Complex(outside);
                types.entry(name.clone()).or_insert(IsoType {
                    standard: self.standard.clone(),
                    name,
                    nature,
                });
            }
        }
    }
}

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
        for file in SCHEMA_FILES {
            if let Some((file, _)) = self.read::<SchemaFile>(file)? {
                for schema in file.schema {
                    schema.add_types(&mut types);
                }
            }
        }
        Ok(types.into_values().collect())
    }
}
