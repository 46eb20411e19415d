//! Tells the application schemas that are written from those that are imported.

use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::Tags;

use super::Adapter;
use crate::read::{
    setup::{SchemaFilter, Selection},
    uml::profile::{self, tag},
};

impl<'a> Adapter<'a, '_, '_> {
    /// A package and those around it, nearest first.
    pub(super) fn outwards(&self, package: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(package), |&index| self.document.packages[index].parent)
    }

    fn is_schema(&self, package: usize) -> bool {
        self.document.packages[package].head.is(profile::APPLICATION_SCHEMA.name)
    }

    /// The application schema that is or holds a package.
    pub(super) fn schema_of(&self, package: usize) -> Option<usize> {
        self.outwards(package).find(|&index| self.is_schema(index))
    }

    pub(super) fn namespace_of(&self, package: usize) -> Option<&'a str> {
        self.document.packages[self.schema_of(package)?].head.tags.get(tag::TARGET_NAMESPACE).map(str::trim)
    }

    pub(super) fn is_imported(&self, package: usize) -> bool {
        let schema = self.schema_of(package).unwrap_or(0);
        self.document.packages[schema].head.tags.flag(Tags::IS_IMPORTED)
    }

    pub(super) fn schemas(&self) -> Vec<usize> {
        (0..self.document.packages.len()).filter(|&index| self.is_schema(index)).collect()
    }

    fn passing(&self, filter: &SchemaFilter) -> Vec<usize> {
        let mut schemas = self.schemas();
        schemas.retain(|&index| {
            let name = self.document.packages[index].head.name;
            filter.passes(name, self.namespace_of(index).unwrap_or_default())
        });
        schemas
    }

    /// Marks the schemas that are not selected, and the root unless it is a selected schema.
    pub(super) fn select_schemas(&mut self) -> Result<(), Error> {
        let setup = self.setup;
        for (filter, tags) in &setup.schema_tags {
            for schema in self.passing(filter) {
                for (name, value) in tags.iter() {
                    self.document.packages[schema].head.tags.set(name, value);
                }
            }
        }
        let mut selected = Vec::new();
        match &setup.selection {
            Selection::WholeModel => return Ok(()),
            Selection::Packages(names) => {
                for name in names {
                    selected.extend(self.schemas_named(name)?);
                }
            }
            Selection::Filters(filters) => {
                for filter in filters {
                    let schemas = self.passing(filter);
                    if schemas.is_empty() {
                        return Err(self.nothing_passes(filter).into());
                    }
                    selected.extend(schemas);
                }
            }
        }
        for package in 0..self.document.packages.len() {
            if package != 0 && !self.is_schema(package) {
                continue;
            }
            // A package may repeat the namespace of the schema that it is a part of.
            let is_selected = self.outwards(package).any(|outer| {
                selected.contains(&outer)
                    && (outer == package || self.namespace_of(outer) == self.namespace_of(package))
            });
            let tags = &mut self.document.packages[package].head.tags;
            if is_selected { tags.remove(Tags::IS_IMPORTED) } else { tags.set(Tags::IS_IMPORTED, "true") }
        }
        Ok(())
    }

    /// The schema of this name, or else those within a package of this name. A package with none becomes one.
    fn schemas_named(&mut self, name: &str) -> Result<Vec<usize>, Error> {
        let packages = &self.document.packages;
        let named: Vec<_> = (0..packages.len()).filter(|&index| packages[index].head.name == name).collect();
        let Some(&first) = named.first() else {
            let error = Diagnostic::error(&codes::USAGE, format!("the model has no package `{name}`"));
            return Err(error.with_help(self.schema_list()).into());
        };
        let mut schemas = self.schemas();
        if named.iter().any(|&package| self.is_schema(package)) {
            schemas.retain(|schema| named.contains(schema));
        } else {
            schemas.retain(|&schema| self.outwards(schema).any(|outer| named.contains(&outer)));
        }
        if !schemas.is_empty() {
            return Ok(schemas);
        }
        if let Some(schema) = self.schema_of(first) {
            let message = format!("`{name}` is only a part of `{}`", packages[schema].head.name);
            return Err(Diagnostic::error(&codes::USAGE, message).with_help(self.schema_list()).into());
        }
        self.document.packages[first].head.stereotypes.push(profile::APPLICATION_SCHEMA.name);
        Ok(vec![first])
    }

    fn nothing_passes(&self, filter: &SchemaFilter) -> Diagnostic {
        let error = Diagnostic::error(&codes::SETTINGS, "this selects no application schema of the model");
        let error = error.with_help(self.schema_list());
        match &filter.origin {
            Some((file, place)) => error.in_file(file).at(place.clone()),
            None => error,
        }
    }

    fn schema_list(&self) -> String {
        let mut lines = Vec::new();
        for schema in self.schemas() {
            let name = self.document.packages[schema].head.name;
            lines.push(format!("`{name}` {}", self.namespace_of(schema).unwrap_or_default()));
        }
        if lines.is_empty() {
            return "no package is an «ApplicationSchema», or has a `targetNamespace`".into();
        }
        format!("its application schemas are:\n{}", lines.join("\n"))
    }
}
