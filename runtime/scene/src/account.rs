//! What a scene has passed over so far.

use std::{
    collections::BTreeMap,
    sync::{Mutex, MutexGuard, PoisonError},
};

use tenon_base::{Diagnostic, Losses, diagnostic::Loss};
use tenon_step::Id;

/// A question may be asked twice, and on any thread. So each loss is kept under the instance that
/// it is about, which counts it once and puts the account in an order of its own.
#[derive(Default)]
pub(crate) struct Account(Mutex<Entries>);

#[derive(Default)]
struct Entries {
    /// By instance and reason.
    losses: BTreeMap<(Id, String), Loss>,
    /// By message.
    warnings: BTreeMap<String, Diagnostic>,
}

impl Account {
    fn entries(&self) -> MutexGuard<'_, Entries> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn add(&self, instance: Id, loss: Loss) {
        self.entries().losses.entry((instance, loss.reason.clone())).or_insert(loss);
    }

    pub fn warn(&self, warning: Diagnostic) {
        self.entries().warnings.entry(warning.message.clone()).or_insert(warning);
    }

    pub fn append_to(&self, losses: &mut Losses) {
        let entries = self.entries();
        losses.extend(entries.warnings.values().cloned());
        for loss in entries.losses.values() {
            losses.add(loss.clone());
        }
    }
}
