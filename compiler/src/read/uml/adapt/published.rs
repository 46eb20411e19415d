//! Imports the schemas that others have published, where the user selects none.
//!
//! A model holds a stub or a copy of such a schema only so that its classes can refer to it.

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{IsoNature, Tags, xsd};

use super::Adapter;
use crate::read::setup::Selection;

/// The namespaces of GML, each with its schema.
const GML: [(&str, &str); 2] = [(xsd::GML_3_2, xsd::GML_3_2_LOCATION), (xsd::GML_3_1, xsd::GML_3_1_LOCATION)];

/// The host and the first step of the path, which the modules of one standard share.
fn family(namespace: &str) -> Vec<&str> {
    namespace.split('/').skip(2).take(2).collect()
}

impl<'a> Adapter<'a, '_, '_> {
    /// A model that has no other schema with classes is itself the published one, and is written.
    pub(super) fn import_published_schemas(&mut self) {
        if !matches!(self.setup.selection, Selection::WholeModel) {
            return;
        }
        let mut published = Vec::new();
        for schema in self.schemas() {
            if let Some(location) = self.published_location(schema) {
                published.push((schema, location));
            }
        }
        // The parts of a published schema may repeat its namespace.
        for schema in self.schemas() {
            let namespace = self.namespace_of(schema);
            if namespace.is_some()
                && published.iter().all(|&(other, _)| other != schema)
                && let Some(&(_, location)) =
                    published.iter().find(|&&(other, _)| self.namespace_of(other) == namespace)
            {
                published.push((schema, location));
            }
        }
        let is_written = |schema| published.iter().all(|&(other, _)| other != schema);
        let mut classifiers = self.document.classifiers.iter();
        if published.is_empty()
            || !classifiers.any(|class| self.schema_of(class.package).is_some_and(is_written))
        {
            return;
        }
        for (schema, location) in published {
            let head = &mut self.document.packages[schema].head;
            head.tags.set(Tags::IS_IMPORTED, "true");
            head.tags.set(Tags::XSD_DOCUMENT, location);
            let name = format!("`{}`", head.name);
            let loss = Loss::new(Fate::Guessed, "schema", "it is published elsewhere, so it is imported");
            let message = format!("{name} is imported from {location}, and not written");
            let warning = Diagnostic::warning(&codes::NOT_READ, message)
                .with_help("`--package` chooses the schemas to write")
                .with_loss(loss.such_as(name));
            self.findings.report(head.span, warning);
        }
        self.keep_needed_imports();
    }

    fn published_location(&self, schema: usize) -> Option<&'a str> {
        let document = self.document.packages[schema].head.tags.get(Tags::XSD_DOCUMENT);
        if let Some(address) = document.filter(|path| path.contains("://")) {
            return Some(address.trim());
        }
        let namespace = self.namespace_of(schema)?;
        if let Some(&(_, location)) = GML.iter().find(|(gml, _)| *gml == namespace) {
            return Some(location);
        }
        let location = self.catalogue.iter().find_map(|iso| match &iso.nature {
            IsoNature::Complex(outside) if outside.namespace.as_deref() == Some(namespace) => {
                outside.location.as_deref()
            }
            _ => None,
        })?;
        self.is_built_on(namespace).then_some(location)
    }

    /// Whether a schema from outside the standard of this namespace uses a class of that standard.
    fn is_built_on(&self, namespace: &str) -> bool {
        let standard = family(namespace);
        let is_of_standard =
            |package| self.namespace_of(package).is_some_and(|other| family(other) == standard);
        let needed =
            self.needed_classes(|package| self.schema_of(package).is_some() && !is_of_standard(package));
        let mut classifiers = self.document.classifiers.iter().zip(needed);
        classifiers.any(|(class, is_needed)| is_needed && is_of_standard(class.package))
    }
}
