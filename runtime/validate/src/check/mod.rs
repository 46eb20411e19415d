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

use crate::{
    eval::Evaluator,
    findings::{Feed, Outlet, Stage},
    population::Population,
};
use invariants::Subject;

/// Instances are checked in runs of this many. Each run starts afresh, so that what is found
/// does not depend on the number of cores.
const RUN: usize = 2048;

pub(crate) fn all(population: &Population, outlet: Outlet) {
    let layouts = population.store.layouts().iter().zip(&population.classes);
    let plans: Vec<_> =
        layouts.map(|(layout, class)| instances::Plan::new(population.schema, layout, class)).collect();
    let indices = population.store.indices();
    let check_run = |start: usize| {
        let mut checker = Checker::new(population, outlet.feed(Stage::Instances, start));
        for instance in (start..indices.end.min(start + RUN)).filter_map(|index| population.store.at(index)) {
            checker.instance(instance, &plans[instance.layout_index()]);
            checker.hand_on();
        }
        checker.subjects
    };
    let whole_file = || {
        let mut checker = Checker::new(population, outlet.feed(Stage::File, 0));
        checker.unique_rules();
        checker.global_rules();
        checker.hand_on();
        checker.subjects
    };
    let runs =
        || indices.clone().into_par_iter().step_by(RUN).with_max_len(1).flat_map_iter(check_run).collect();
    let (of_file, mut known): (_, FxHashSet<_>) = rayon::join(whole_file, runs);
    known.extend(of_file);
    invariants::check(population, &known, outlet);
}

struct Checker<'a> {
    population: &'a Population<'a>,
    evaluator: Evaluator<'a>,
    /// The findings that have not been handed to the feed yet.
    findings: Vec<Diagnostic>,
    feed: Feed<'a>,
    /// What the findings of rules are of, if the model has invariants that may restate those.
    subjects: Vec<Subject>,
    /// The rules that have run out of steps, by their owner and position.
    exhausted: FxHashSet<(ClassifierId, usize)>,
}

impl<'a> Checker<'a> {
    fn new(population: &'a Population<'a>, feed: Feed<'a>) -> Self {
        Self {
            population,
            evaluator: Evaluator::new(population),
            findings: Vec::new(),
            feed,
            subjects: Vec::new(),
            exhausted: FxHashSet::default(),
        }
    }

    #[inline]
    fn hand_on(&mut self) {
        if self.findings.is_empty() {
            return;
        }
        if !self.population.schema.program.invariants.is_empty() {
            self.subjects
                .extend(self.findings.iter().map(invariants::subject).filter(|(rule, _)| rule.is_some()));
        }
        self.feed.extend(self.findings.drain(..));
    }
}
