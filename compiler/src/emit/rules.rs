//! The rules that a target for rules cannot state.

use serde::Serialize;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes, count},
};
use tenon_model::{Model, rules::Program};

/// A rule that a target does not have.
#[derive(Serialize)]
pub(super) struct Omission {
    pub name: String,
    pub reason: String,
}

impl Omission {
    /// Gives one for each condition of a global rule.
    pub fn of_global_rules(model: &Model, program: &Program) -> Vec<Self> {
        let reason = "it is a global rule, and so is about no one instance";
        crate::constraints::global_rules(model, program)
            .map(|name| Self { name, reason: reason.into() })
            .collect()
    }

    /// Gives one warning for all of them. The file lists each.
    pub fn warning(all: &[Self], target: &str, file: &str) -> Option<Diagnostic> {
        let first = all.first()?;
        let message = format!("{} cannot be stated in {target}", count(all.len(), "rule"));
        let loss =
            Loss::new(Fate::Lost, format!("{target} rule"), format!("{file} lists each with its reason"));
        let loss = loss.times(all.len()).such_as(format!("{}: {}", first.name, first.reason));
        Some(Diagnostic::warning(&codes::NOT_WRITTEN, message).with_loss(loss))
    }
}
