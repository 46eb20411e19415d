//! What a target for structure alone cannot state.

use indexmap::IndexMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, Severity, codes, count},
};
use tenon_model::{ClassifierId, Model};

/// By kind and reason: how many there are, and the first.
#[derive(Default)]
pub(super) struct Unstated(IndexMap<(&'static str, &'static str), (Fate, usize, String)>);

impl Unstated {
    pub fn add(
        &mut self,
        fate: Fate,
        kind: &'static str,
        reason: &'static str,
        example: impl FnOnce() -> String,
    ) {
        self.0.entry((kind, reason)).or_insert_with(|| (fate, 0, example())).1 += 1;
    }

    /// An outside type that has no entry in the data file.
    pub fn add_unmapped(&mut self, name: &str) {
        self.add(
            Fate::Lost,
            "value type",
            "`web-types.toml` has no entry for it, so any value is allowed",
            || format!("`{name}`"),
        );
    }

    /// The rules of a classifier, but for the `stated` ones.
    pub fn add_rules(&mut self, model: &Model, id: ClassifierId, stated: usize) {
        let classifier = &model[id];
        let all = classifier.domain_rules.len() + classifier.unique_rules.len() + classifier.invariants.len();
        for _ in stated..all {
            self.add(Fate::LeftOut, "rule", "the target has no form for it; OCL and Schematron have", || {
                format!("one of {}", classifier.name)
            });
        }
    }

    pub fn into_findings(self, target: &str) -> impl Iterator<Item = Diagnostic> {
        self.0.into_iter().map(move |((kind, reason), (fate, times, example))| {
            let severity = if fate == Fate::Lost { Severity::Warning } else { Severity::Note };
            let finding = Diagnostic::new(
                severity,
                &codes::NOT_WRITTEN,
                format!("{target} does not state {}", count(times, kind)),
            );
            finding
                .with_loss(Loss::new(fate, format!("{target} {kind}"), reason).times(times).such_as(example))
        })
    }
}
