//! What the encoding has to choose, where a model breaks the standards or leaves something open.

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Severity, codes},
};

use super::{ClassForm, GmlMapping};
use crate::{ApplicationSchema, ClassifierId};

impl GmlMapping<'_> {
    /// Gives a finding for each such choice. A model from EXPRESS states no encoding, and so has none.
    pub fn guesses(&self) -> Vec<Diagnostic> {
        let model = self.model;
        if !model.profile().states_encoding {
            return Vec::new();
        }
        let mut findings = self.made_up_namespaces();
        for id in model.selected_classifiers().filter(|&id| self.form(id) == ClassForm::Object) {
            let is_unlike = |&supertype: &ClassifierId| {
                self.form(supertype) == ClassForm::Object
                    && model[supertype].has_identity() != model[id].has_identity()
            };
            if let Some(supertype) = self.visible_supertypes(id).into_iter().find(is_unlike)
                && !self.class_rules(id).is_as_read
                && !self.class_rules(supertype).is_as_read
            {
                findings.push(self.mixed_stereotypes(id, supertype));
            }
        }
        findings
    }

    fn made_up_namespaces(&self) -> Vec<Diagnostic> {
        let model = self.model;
        let mut findings = Vec::new();
        for schema in self.schemas() {
            let written = schema.documents.iter().filter(|document| !document.is_imported);
            let mut packages = written.flat_map(|document| &document.packages);
            let Some(&package) = packages.find(|&&id| !model[id].classifiers.is_empty()) else { continue };
            let name = &model[model.application_schema_of(package)].name;
            if schema.namespace == ApplicationSchema::named_after(name).target_namespace {
                let message =
                    format!("`{name}` states no `targetNamespace`, so it has `{}`", schema.namespace);
                let loss =
                    Loss::new(Fate::Guessed, "namespace", "the package states none, so one is made up");
                let note = Diagnostic::new(Severity::Note, &codes::NOT_WRITTEN, message);
                findings.push(note.with_loss(loss.such_as(format!("`{}`", schema.namespace))));
            }
        }
        findings
    }

    fn mixed_stereotypes(&self, id: ClassifierId, supertype: ClassifierId) -> Diagnostic {
        let (class, other) = (&self.model[id], &self.model[supertype]);
        let outcome = if self.base(id) == Some(supertype) {
            "so its element is one of that sort"
        } else {
            "so it repeats the properties of that, and cannot stand for it"
        };
        let message = format!(
            "the «{}» `{}` inherits from the «{}» `{}`, {outcome}",
            class.stereotype(),
            class.name,
            other.stereotype(),
            other.name
        );
        let loss = Loss::new(Fate::Guessed, "generalization", "only one of its two classes has identity");
        Diagnostic::warning(&codes::NOT_WRITTEN, message)
            .with_help("give both the same stereotype")
            .with_loss(loss.such_as(format!("`{}`", class.name)))
    }
}
