//! Checks the instances of a population, on all cores.

mod bounds;
mod combination;
mod derived;
mod explain;
pub(crate) mod finding;
pub(crate) mod header;
mod instances;
pub(crate) mod invariants;
mod rules;
mod uniqueness;
mod values;

use rayon::prelude::*;
use rustc_hash::FxHashSet;
use tenon_base::Diagnostic;
use tenon_model::ClassifierId;

use crate::{eval::Evaluator, population::Population};

/// Instances are checked in runs of this many. Each run starts afresh, so that what is found
/// does not depend on the number of cores.
const RUN: usize = 2048;

pub(crate) fn all(population: &Population) -> Vec<Diagnostic> {
    let plans: Vec<_> = population
        .store
        .layouts()
        .iter()
        .zip(&population.classes)
        .map(|(layout, class)| instances::Plan::new(population.schema, layout, class))
        .collect();
    let indices = population.store.indices();
    let check_run = |start: usize| {
        let mut checker = Checker::new(population);
        for instance in (start..indices.end.min(start + RUN)).filter_map(|index| population.store.at(index)) {
            checker.instance(instance, &plans[instance.layout_index()]);
        }
        checker.findings
    };
    let whole_file = || {
        let mut checker = Checker::new(population);
        checker.unique_rules();
        checker.global_rules();
        checker.findings
    };
    let (file_findings, mut findings) = rayon::join(whole_file, || {
        indices
            .clone()
            .into_par_iter()
            .step_by(RUN)
            .with_max_len(1)
            .flat_map_iter(check_run)
            .collect::<Vec<_>>()
    });
    findings.extend(file_findings);
    let of_invariants = invariants::check(population, &findings);
    findings.extend(of_invariants);
    findings
}

struct Checker<'a> {
    population: &'a Population<'a>,
    evaluator: Evaluator<'a>,
    findings: Vec<Diagnostic>,
    /// The rules that have run out of steps, by their owner and position.
    exhausted: FxHashSet<(ClassifierId, usize)>,
}

impl<'a> Checker<'a> {
    fn new(population: &'a Population<'a>) -> Self {
        Self {
            population,
            evaluator: Evaluator::new(population),
            findings: Vec::new(),
            exhausted: FxHashSet::default(),
        }
    }
}
