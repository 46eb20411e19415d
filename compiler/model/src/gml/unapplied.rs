//! The tags that bear on the encoding and are not applied.

use indexmap::IndexMap;
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};

pub(super) const NO_RULE: &str = "the rule set has no rule that applies it";

/// By tag and reason: the classes or properties that have it.
#[derive(Clone, Debug, Default)]
pub(super) struct Unapplied(IndexMap<(&'static str, &'static str), Vec<String>>);

impl Unapplied {
    /// A property that several classes repeat counts once.
    pub fn add(&mut self, tag: &'static str, reason: &'static str, place: String) {
        let places = self.0.entry((tag, reason)).or_default();
        if !places.contains(&place) {
            places.push(place);
        }
    }

    /// Gives one warning for each tag and reason.
    pub fn into_warnings(self) -> Vec<Diagnostic> {
        let warning = |((tag, reason), places): ((&str, &str), Vec<String>)| {
            let fate = if reason == NO_RULE { Fate::LeftOut } else { Fate::Lost };
            let message =
                format!("`{tag}` is not applied to `{}` ({} in all): {reason}", places[0], places.len());
            let loss = Loss::new(fate, format!("`{tag}` tag"), reason).times(places.len());
            Diagnostic::warning(&codes::NOT_WRITTEN, message)
                .with_loss(loss.such_as(format!("`{}`", places[0])))
        };
        self.0.into_iter().map(warning).collect()
    }
}
