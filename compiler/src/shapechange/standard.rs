//! What ShapeChange's standard files say: `shapechange.toml`.

use indexmap::IndexMap;
use serde::Deserialize;
use tenon_model::OutsideType;

pub(super) const DATA_FILE: &str = "shapechange.toml";

/// By the name of the file.
pub(super) type StandardFiles = IndexMap<String, StandardFile>;

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct StandardFile {
    /// The names of the files that it stands for.
    pub includes: Vec<String>,
    /// Each stereotype with its aliases.
    pub stereotypes: IndexMap<String, Vec<String>>,
    /// Each tag with its aliases.
    pub tags: IndexMap<String, Vec<String>>,
    /// Each prefix with its namespace, and the location if there is one.
    pub namespaces: IndexMap<String, Vec<String>>,
    pub types: Vec<MappedGroup>,
}

/// Map entries whose XML names follow one pattern.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct MappedGroup {
    pub rule_sets: Vec<String>,
    #[serde(default)]
    pub is_simple: bool,
    #[serde(rename = "as")]
    pub pattern: OutsideType,
    pub names: Vec<String>,
}
