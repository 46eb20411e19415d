//! What shapes the XSD besides the rules. It is kept as tags of the root package, so that XMI holds it.

use std::collections::BTreeMap;

use super::{Model, Package, Tags};

const REPRESENTED_TAGS: &str = "xsdRepresentedTags";
const CODE_LIST_ANNOTATION: &str = "xsdCodeListAnnotation";
const CODE_LIST_ANNOTATION_NAMESPACE: &str = "xsdCodeListAnnotationNamespace";
/// Followed by a prefix. The value is the namespace, and after a space its location.
const NAMESPACE_STEM: &str = "xsdNamespace.";

/// The parameters of the XSD target.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct XsdParameters {
    /// The tags that `rule-xsd-all-tagged-values` writes.
    pub represented_tags: Vec<String>,
    /// The element that `rule-xsd-prop-referencedCodeList` writes, if not `referencedCodeList`.
    pub code_list_annotation: Option<String>,
    /// The namespace of that element, if not that of XML Schema.
    pub code_list_annotation_namespace: Option<String>,
    /// The namespaces of the prefixes in tags such as `xsdElement` and `xsdForcedImports`.
    pub namespaces: BTreeMap<String, XmlNamespace>,
}

/// The namespace of another schema.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct XmlNamespace {
    /// Its URI.
    pub uri: String,
    /// Where its schema is.
    pub location: Option<String>,
}

impl XsdParameters {
    /// Where the schema of a namespace is, if they say.
    pub fn location_of(&self, uri: &str) -> Option<&str> {
        let mut namespaces = self.namespaces.values().filter(|namespace| namespace.uri == uri);
        namespaces.find_map(|namespace| namespace.location.as_deref())
    }

    /// Sets the tags of those that are given, and leaves the others.
    pub fn store(&self, tags: &mut Tags) {
        if !self.represented_tags.is_empty() {
            tags.set(REPRESENTED_TAGS, self.represented_tags.join(","));
        }
        if let Some(name) = &self.code_list_annotation {
            tags.set(CODE_LIST_ANNOTATION, name);
        }
        if let Some(namespace) = &self.code_list_annotation_namespace {
            tags.set(CODE_LIST_ANNOTATION_NAMESPACE, namespace);
        }
        for (prefix, XmlNamespace { uri, location }) in &self.namespaces {
            let value = location.as_ref().map_or_else(|| uri.clone(), |location| format!("{uri} {location}"));
            tags.set(format!("{NAMESPACE_STEM}{prefix}"), value);
        }
    }
}

impl Model {
    /// The parameters of the XSD target.
    pub fn xsd_parameters(&self) -> XsdParameters {
        XsdParameters::of_root(&self[self.root()])
    }
}

impl XsdParameters {
    /// Reads them from the tags of a root package.
    pub fn of_root(root: &Package) -> Self {
        let tags = &root.tags;
        let mut parameters = XsdParameters {
            code_list_annotation: tags.get(CODE_LIST_ANNOTATION).map(String::from),
            code_list_annotation_namespace: tags.get(CODE_LIST_ANNOTATION_NAMESPACE).map(String::from),
            ..XsdParameters::default()
        };
        if let Some(names) = tags.get(REPRESENTED_TAGS) {
            parameters.represented_tags = names.split(',').map(|name| name.trim().into()).collect();
        }
        for (name, value) in tags.iter() {
            if let Some(prefix) = name.strip_prefix(NAMESPACE_STEM) {
                let namespace = match value.split_once(' ') {
                    Some((uri, location)) => {
                        XmlNamespace { uri: uri.into(), location: Some(location.into()) }
                    }
                    None => XmlNamespace { uri: value.into(), location: None },
                };
                parameters.namespaces.insert(prefix.into(), namespace);
            }
        }
        parameters
    }
}
