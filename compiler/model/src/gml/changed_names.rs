//! The names of a UML model that the schema cannot have as they are.

use indexmap::{IndexMap, IndexSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};

use super::{ClassForm, Content, GmlMapping, Placement};
use crate::{ApplicationSchema, ClassifierId, Tags};

/// By the kind of name: each change in words.
#[derive(Default)]
struct Changes(IndexMap<&'static str, IndexSet<String>>);

impl Changes {
    fn add(&mut self, kind: &'static str, old: &str, new: &str) {
        self.0.entry(kind).or_default().insert(format!("`{old}` is written as `{new}`"));
    }
}

impl GmlMapping<'_> {
    /// A warning for each kind of name that is changed. Names from EXPRESS are changed by rule, and not counted.
    pub fn changed_names(&self) -> Vec<Diagnostic> {
        const REASON: &str = "it is taken, or not legal there";
        let mut changes = Changes::default();
        if self.model.profile().states_names {
            self.compare_package_names(&mut changes);
            for id in self
                .model
                .selected_classifiers()
                .filter(|&id| self.is_encoded(id) && !self.class_rules(id).is_as_read)
            {
                self.compare_type_names(id, &mut changes);
                self.compare_property_names(id, &mut changes);
            }
        }
        let mut warnings = Vec::new();
        for (kind, changes) in changes.0 {
            let first = &changes[0];
            let message = format!("the {kind} {first} ({} in all): {REASON}", changes.len());
            let loss = Loss::new(Fate::Guessed, kind, REASON).times(changes.len()).such_as(first);
            let mut warning = Diagnostic::warning(&codes::NOT_WRITTEN, message).with_loss(loss);
            warning.notes.extend(changes.into_iter().skip(1));
            warnings.push(warning);
        }
        warnings
    }

    fn compare_package_names(&self, changes: &mut Changes) {
        for schema in self.schemas() {
            for document in schema.documents.iter().filter(|document| !document.is_imported) {
                for &id in &document.packages {
                    let package = &self.model[id];
                    if let Some(stated) = &package.application_schema
                        && stated.xmlns != schema.prefix
                        && stated.xmlns != ApplicationSchema::named_after(&package.name).xmlns
                    {
                        changes.add("`xmlns` prefix", &stated.xmlns, &schema.prefix);
                    }
                    if let Some(path) = package.tags.get(Tags::XSD_DOCUMENT)
                        && document.file != path
                        && document.file != format!("{path}.xsd")
                    {
                        changes.add("`xsdDocument` name", path, &document.file);
                    }
                }
            }
        }
    }

    fn compare_type_names(&self, id: ClassifierId, changes: &mut Changes) {
        // It has neither an element nor a type.
        if self.form(id) == ClassForm::Hooks {
            return;
        }
        let name = &self.model[id].name;
        let names = self.names(id);
        // Rules add `Abstract` and the underscore.
        if names.element != *name && names.element != format!("Abstract{name}") {
            return changes.add("type name", name, &names.element);
        }
        let is_regular = |written: &str, ending: &str| {
            written
                .strip_prefix(&names.element)
                .is_some_and(|rest| rest.strip_prefix('_').unwrap_or(rest) == ending)
        };
        if names.content_type != names.element && !is_regular(&names.content_type, "Type") {
            changes.add("type name", &format!("{name}Type"), &names.content_type);
        }
        if names.property_type != names.content_type
            && self.has_property_type(id)
            && !is_regular(&names.property_type, "PropertyType")
        {
            changes.add("type name", &format!("{name}PropertyType"), &names.property_type);
        }
    }

    fn compare_property_names(&self, id: ClassifierId, changes: &mut Changes) {
        for element in self.added_elements(id) {
            if let Content::Property(property) = element.content
                && matches!(element.placement, Placement::Element | Placement::Attribute)
                && element.name() != self.model[property].name
            {
                changes.add("property name", &self.path(property), element.name());
            }
        }
    }
}
