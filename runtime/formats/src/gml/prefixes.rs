//! The prefixes of one document, which its root declares all at once.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use tenon_base::xml::{XLINK, XML, XSI};

use super::{
    Plan,
    names::{METADATA_STEM, VERSION, is_gml},
};

/// Text such as an XPath may use a second prefix of a namespace. Some writers make up one for each element, though.
const MOST_WITH_SECOND_PREFIX: usize = 256;

#[derive(Default)]
pub(crate) struct Prefixes {
    /// Each prefix with its namespace. The empty one is that of the default namespace.
    declared: IndexMap<String, String, FxBuildHasher>,
    /// These have the index of the first prefix for each namespace. An attribute cannot use a default namespace.
    of_elements: FxHashMap<String, usize>,
    of_attributes: FxHashMap<String, usize>,
}

impl Prefixes {
    /// Gives the prefixes of a document that Tenon lays out.
    pub fn of_model(plan: &Plan) -> Self {
        Self::of_schemas_after(plan, Some(("tenon", &format!("{METADATA_STEM}{VERSION}"))))
    }

    /// Gives the prefixes of GML and of the schemas of a model.
    pub fn of_schemas(plan: &Plan) -> Self {
        Self::of_schemas_after(plan, None)
    }

    fn of_schemas_after(plan: &Plan, further: Option<(&str, &str)>) -> Self {
        let mut prefixes = Self::default();
        for (prefix, namespace) in
            [("gml", plan.gml), ("xlink", XLINK), ("xsi", XSI)].into_iter().chain(further)
        {
            prefixes.require(prefix, namespace);
        }
        for (prefix, namespace) in
            plan.mapping.schemas().iter().map(|schema| (&schema.prefix, &schema.namespace))
        {
            prefixes.require(prefix, namespace);
        }
        for (prefix, namespace) in &plan.outside_prefixes {
            prefixes.require(prefix, namespace);
        }
        prefixes
    }

    /// Keeps the bindings of a document that has been read. Of those with one prefix, the first keeps it.
    pub fn of_document<'a>(bindings: impl Iterator<Item = (&'a str, &'a str)>, plan: &Plan) -> Self {
        let bindings: Vec<_> = bindings.collect();
        let has_bare_element = bindings.contains(&("", ""));
        let mut prefixes = Self::default();
        let mut displaced = Vec::new();
        for (prefix, namespace) in
            bindings.into_iter().filter(|&(_, namespace)| !matches!(namespace, "" | XML))
        {
            if prefixes.declared.contains_key(prefix) || (prefix.is_empty() && has_bare_element) {
                displaced.push(namespace);
            } else if prefixes.declared.len() < MOST_WITH_SECOND_PREFIX
                || !prefixes.of_attributes.contains_key(namespace)
            {
                prefixes.declare(prefix, namespace);
            }
        }
        for namespace in displaced {
            let of_model = plan.mapping.schemas().iter().find(|schema| schema.namespace == namespace);
            let otherwise = if is_gml(namespace) { "gml" } else { "ns" };
            prefixes.require(of_model.map_or(otherwise, |schema| &schema.prefix), namespace);
        }
        prefixes
    }

    /// Gives a namespace a prefix that is not empty, unless it has one. A number follows `wanted` if that is taken.
    pub fn require(&mut self, wanted: &str, namespace: &str) {
        if self.of_attributes.contains_key(namespace) {
            return;
        }
        let numbered = (self.declared.len()..).map(|number| format!("{wanted}{number}"));
        let mut candidates = std::iter::once(wanted.to_owned()).chain(numbered);
        let prefix =
            candidates.find(|prefix| !self.declared.contains_key(prefix)).expect("the numbers have no end");
        self.declare(&prefix, namespace);
    }

    pub fn declare(&mut self, prefix: &str, namespace: &str) {
        let (index, _) = self.declared.insert_full(prefix.into(), namespace.into());
        self.of_elements.entry(namespace.into()).or_insert(index);
        if !prefix.is_empty() {
            self.of_attributes.entry(namespace.into()).or_insert(index);
        }
    }

    /// Gives each prefix with its namespace, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&str, &str)> {
        self.declared.iter().map(|(prefix, namespace)| (prefix.as_str(), namespace.as_str()))
    }

    /// The prefix for an element or a type. It is empty where the name needs none.
    pub fn of_element(&self, namespace: &str) -> &str {
        self.prefix(&self.of_elements, namespace)
    }

    pub fn of_attribute(&self, namespace: &str) -> &str {
        self.prefix(&self.of_attributes, namespace)
    }

    fn prefix(&self, indices: &FxHashMap<String, usize>, namespace: &str) -> &str {
        match namespace {
            "" => "",
            XML => "xml",
            _ => self.declared.get_index(indices[namespace]).map_or("", |(prefix, _)| prefix),
        }
    }
}
