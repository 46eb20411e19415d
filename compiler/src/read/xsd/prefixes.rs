//! One prefix for each namespace, for all files of a model.

use indexmap::IndexMap;
use tenon_base::xml::{XLINK, XML};
use tenon_model::{
    names::{self, Namespace},
    xsd::{GML_3_1, GML_3_2, ISO_19139_STEM},
};

use super::SchemaSet;

pub(super) struct Prefixes {
    /// The namespace of the version of GML that the first file builds on, which has the prefix `gml`.
    pub gml: &'static str,
    by_namespace: IndexMap<String, String>,
    taken: Namespace,
    /// The prefixes that the files declare, the best first, each with its namespace.
    declared: Vec<(String, String)>,
}

impl Prefixes {
    /// `given` has the prefixes that a model has already, each with its namespace.
    pub fn new<'a>(set: &SchemaSet, given: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let imported = set
            .files
            .iter()
            .flat_map(|file| &file.references)
            .filter_map(|import| import.namespace.as_deref());
        let mut versions =
            imported.filter_map(|namespace| [GML_3_1, GML_3_2].into_iter().find(|gml| *gml == namespace));
        let gml = versions.next().unwrap_or(GML_3_2);
        // A file knows best what its own namespace is called.
        let own =
            set.files.iter().flat_map(|file| file.prefixes.iter().filter(|(_, uri)| *uri == file.namespace));
        let declared = own.chain(set.files.iter().flat_map(|file| &file.prefixes)).cloned().collect();
        let mut prefixes = Self { gml, by_namespace: IndexMap::new(), taken: Namespace::default(), declared };
        // A package that only holds schemas has this one.
        prefixes.taken.try_claim("model");
        for (prefix, namespace) in [("gml", gml), ("xlink", XLINK), ("xml", XML)] {
            prefixes.fix(prefix, namespace);
        }
        for (prefix, namespace) in given {
            prefixes.fix(prefix, namespace);
        }
        for prefix in ["gco", "gmd", "gmx", "gsr", "gss", "gts"] {
            prefixes.fix(prefix, &format!("{ISO_19139_STEM}{prefix}"));
        }
        for file in &set.files {
            prefixes.assign(&file.namespace);
        }
        prefixes
    }

    fn fix(&mut self, prefix: &str, namespace: &str) {
        if !self.by_namespace.contains_key(namespace) && self.taken.try_claim(prefix) {
            self.by_namespace.insert(namespace.into(), prefix.into());
        }
    }

    /// Gives the prefix of a namespace, which gets one if it has none.
    pub fn assign(&mut self, namespace: &str) -> &str {
        if !self.by_namespace.contains_key(namespace) {
            let declared =
                self.declared.iter().find(|(_, uri)| uri == namespace).map(|(prefix, _)| &**prefix);
            let wanted = names::xml_name(declared.unwrap_or_else(|| last_word(namespace)));
            let is_reserved = wanted.to_ascii_lowercase().starts_with("xml");
            let prefix = self.taken.claim(if is_reserved { "app".into() } else { wanted });
            self.by_namespace.insert(namespace.into(), prefix);
        }
        &self.by_namespace[namespace]
    }

    /// Gives the prefix of a namespace that a file has or imports.
    pub fn of(&self, namespace: &str) -> &str {
        self.by_namespace.get(namespace).map_or("", String::as_str)
    }

    pub fn namespace(&self, prefix: &str) -> Option<&str> {
        self.iter().find(|(known, _)| *known == prefix).map(|(_, namespace)| namespace)
    }

    /// Gives each prefix with its namespace.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.by_namespace.iter().map(|(namespace, prefix)| (&**prefix, &**namespace))
    }
}

/// Gives the last step of a namespace that is no version.
pub(super) fn last_word(namespace: &str) -> &str {
    let mut steps = namespace.rsplit(['/', ':', '#']);
    steps.find(|step| step.starts_with(|first: char| first.is_ascii_alphabetic())).unwrap_or("app")
}
