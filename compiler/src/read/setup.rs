//! What the user says about a UML model from outside its files: by `--package`, or in a ShapeChange configuration.

use fancy_regex::Regex;
use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, diagnostic::Place};
use tenon_model::{IsoType, Tags};

#[derive(Clone, Debug, Default)]
pub(crate) struct Setup {
    pub selection: Selection,
    /// Packages that are not read at all.
    pub excluded_packages: Vec<String>,
    /// Whether attributes that are not public are passed over.
    pub is_public_only: bool,
    /// What each stereotype means, by its name in lower case. An empty meaning removes it.
    pub stereotype_aliases: FxHashMap<String, String>,
    pub tag_aliases: FxHashMap<String, String>,
    pub ignored_tags: Vec<String>,
    pub documentation: DocumentationSource,
    /// Where the name in plain words, the definition and the description of an element are, if that is said.
    pub descriptors: [Option<DescriptorSource>; 3],
    /// Whether a class that realizes a mixin does not inherit from it.
    pub ignores_realizations: bool,
    /// Tags for the packages of a name. They take the place of those in the model.
    pub package_tags: Vec<(String, Tags)>,
    /// Tags for the application schemas that pass a filter.
    pub schema_tags: Vec<(SchemaFilter, Tags)>,
    pub gml_version: Option<String>,
    pub type_maps: TypeMaps,
    pub property_maps: Vec<PropertyMap>,
    /// The packages that entries name, each with the warning for a model that lacks it.
    pub named_packages: Vec<(String, Diagnostic)>,
}

/// A prefix that a map uses and the configuration does not declare. A schema of the model may have it.
#[derive(Clone, Debug)]
pub(crate) struct UndeclaredPrefix {
    pub prefix: String,
    /// For a model that needs the map, and has no such schema.
    pub error: Diagnostic,
}

/// The application schemas that are written. All others are imported.
#[derive(Clone, Debug, Default)]
pub(crate) enum Selection {
    #[default]
    WholeModel,
    /// The packages of these names, and the schemas within them.
    Packages(Vec<String>),
    /// The schemas that pass any of these.
    Filters(Vec<SchemaFilter>),
}

/// A schema passes if it meets every condition that is given.
#[derive(Clone, Debug, Default)]
pub(crate) struct SchemaFilter {
    pub name: Option<String>,
    pub name_pattern: Option<Regex>,
    pub namespace_pattern: Option<Regex>,
    /// The file and the place that state it.
    pub origin: Option<(String, Place)>,
}

impl SchemaFilter {
    pub fn passes(&self, name: &str, namespace: &str) -> bool {
        // A pattern that takes too long matches nothing, which is reported as a filter that selects nothing.
        let matches = |pattern: &Regex, text| pattern.is_match(text).unwrap_or(false);
        self.name.as_ref().is_none_or(|wanted| wanted == name)
            && self.name_pattern.as_ref().is_none_or(|pattern| matches(pattern, name))
            && self.namespace_pattern.as_ref().is_none_or(|pattern| matches(pattern, namespace))
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum DocumentationSource {
    #[default]
    Notes,
    Tag(String),
    Nothing,
}

/// Where one part of the notes of an element is.
#[derive(Clone, Debug)]
pub(crate) enum DescriptorSource {
    /// It is under this heading in the notes, as in `-- Definition --`.
    Heading(String),
    Tag(String),
}

/// The XML types that stand for UML types, whether or not the model declares those.
#[derive(Clone, Debug, Default)]
pub(crate) struct TypeMaps {
    /// By the name of the UML type, in the order in which they are stated.
    pub by_type: FxHashMap<String, Vec<TypeMap>>,
    /// For each name of a rule set: its names, and then those of the sets that it extends. All are in lower case.
    pub lineages: FxHashMap<String, Vec<String>>,
    pub default_set: String,
    /// Whether the default set takes the place of those that tags name.
    pub overrides_tags: bool,
    /// The outside types that the maps name, and that the data files do not have in that form.
    pub outside_types: Vec<IsoType>,
}

#[derive(Clone, Debug)]
pub(crate) struct TypeMap {
    /// The rule sets in which it holds, in lower case.
    pub rule_sets: Vec<String>,
    /// The name of the outside type that a property gets.
    pub as_value: String,
    /// The name of the outside type that a subtype gets.
    pub as_supertype: String,
    pub undeclared_prefixes: Vec<UndeclaredPrefix>,
}

impl TypeMaps {
    /// The map of the nearest rule set that has one. Of two for one set, the later counts.
    pub fn find(&self, type_name: &str, tagged_set: Option<&str>) -> Option<&TypeMap> {
        let maps = self.by_type.get(type_name)?;
        let lineage = match tagged_set {
            Some(name) if !self.overrides_tags => self.lineages.get(&name.to_ascii_lowercase()),
            _ => None,
        };
        // A set that is not known is reported where the rules are applied, and the default is taken.
        let lineage = lineage.or_else(|| self.lineages.get(&self.default_set))?;
        lineage.iter().find_map(|set| maps.iter().rfind(|map| map.rule_sets.contains(set)))
    }
}

/// The properties that a global element of another schema stands for, or that are not encoded.
#[derive(Clone, Debug)]
pub(crate) struct PropertyMap {
    pub schema: Option<String>,
    pub class: Option<String>,
    pub property: String,
    pub element: Option<String>,
    pub undeclared_prefixes: Vec<UndeclaredPrefix>,
    /// The warning for a model that has no such property.
    pub unmatched: Diagnostic,
}
