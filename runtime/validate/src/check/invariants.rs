//! Checks the invariants in OCL. Only FALSE is a violation.

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{
        Fate, Severity,
        codes::{BAD_OCL, ENCODING, NOT_OCL},
    },
};
use tenon_model::{
    ClassifierId, Kind, PropertyId,
    rules::{Expr, Formula, PROSE, Qualifier},
};
use tenon_step::{Instance, Logical};

use super::{explain, finding};
use crate::{
    codes,
    eval::{Evaluator, value::Value},
    findings::{Outlet, Stage},
    limits,
    population::Population,
};

/// Gives the warnings of loading a model that bear on a verdict: OCL that the model does not hold, and text that was guessed.
pub(crate) fn of_loading(warnings: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for warning in warnings {
        if [BAD_OCL, NOT_OCL].contains(warning.code) && !warning.details.contains_key("rule") {
            findings.push(finding::not_evaluated(None, "OCL", warning.to_line()));
        } else if *warning.code == ENCODING {
            let mut finding = Diagnostic::warning(&ENCODING, warning.to_line());
            finding.loss.clone_from(&warning.loss);
            findings.push(finding);
        }
    }
    findings
}

/// What a finding is of: its rule, and the number of its instance unless the rule is about all.
pub(super) type Subject = (Option<String>, Option<u64>);

pub(super) fn subject(finding: &Diagnostic) -> Subject {
    let instance = if *finding.code == codes::NOT_UNIQUE { None } else { finding.details.get("instance") };
    (finding.details.get("rule").map(ToString::to_string), instance.and_then(|instance| instance.as_u64()))
}

/// Checks all invariants. One that restates a rule of the model adds nothing to the `known` findings of that rule.
pub(super) fn check(population: &Population, known: &FxHashSet<Subject>, outlet: Outlet) {
    let program = &population.schema.program;
    let runnable =
        program.invariants.iter().map(|(owner, position, formula)| (*owner, *position, Ok(formula)));
    let others =
        program.unrunnable.iter().map(|other| (other.owner, other.position, Err(other.reason.as_str())));
    let mut runs: Vec<_> = runnable
        .chain(others)
        .map(|(owner, position, formula)| Run { population, owner, position, formula })
        .collect();
    let order: FxHashMap<_, _> = population.schema.model.classifiers().zip(0_usize..).collect();
    runs.sort_by_key(|run| (order[&run.owner], run.formula.is_ok(), run.position));
    let is_new = |finding: &Diagnostic| {
        let (rule, instance) = subject(finding);
        !known.contains(&(rule.clone(), instance)) && !known.contains(&(rule, None))
    };
    runs.into_par_iter().enumerate().with_max_len(1).for_each(|(part, run)| {
        let mut feed = outlet.feed(Stage::Invariants, part);
        run.check(&mut |finding| feed.extend(Some(finding).filter(is_new)));
    });
}

/// One invariant on one population.
struct Run<'a> {
    population: &'a Population<'a>,
    owner: ClassifierId,
    /// Its position among the invariants of its owner.
    position: usize,
    /// Its formula, or why it cannot be run.
    formula: Result<&'a Formula, &'a str>,
}

impl<'a> Run<'a> {
    fn check(&self, report: &mut dyn FnMut(Diagnostic)) {
        let model = &self.population.schema.model;
        let mut evaluator = Evaluator::new(self.population);
        let subjects = self.subjects(&mut evaluator);
        let Some(&(first, _)) = subjects.first() else { return };
        let stated = &model[self.owner].invariants[self.position];
        let name = stated.rule_name(model, self.owner);
        let formula = match self.formula {
            Ok(formula) => formula,
            Err(reason) => return report(not_run(first, &name, reason)),
        };
        if let Some(property) = first_of(&self.population.unusable, &formula.value) {
            let reason = format!("not all values of `{}` could be read as instances", model[property].name);
            return report(finding::not_evaluated(Some(first), &name, reason));
        }
        let is_same_for_all = !formula.value.uses_self();
        let mut outcome = None;
        for (instance, subject) in subjects {
            evaluator.set_step_limit(
                limits::STEPS + limits::STEPS_PER_INSTANCE * self.population.store.len() as u64,
            );
            if outcome.is_none() || !is_same_for_all {
                outcome = Some(evaluator.formula(formula, subject.clone()).map(|value| value.truth()));
            }
            match outcome {
                Some(Ok(Logical::False)) => {
                    let values = evaluator.within(formula.slots, subject, |evaluator| {
                        Ok(if is_same_for_all {
                            Vec::new()
                        } else {
                            explain::values_in(evaluator, &formula.value)
                        })
                    });
                    let finding = finding::about(instance, &codes::WHERE_RULE, &format!("it breaks {name}"));
                    report(explain::explained(finding, &name, &stated.text, values.unwrap_or_default()));
                }
                Some(Err(halt)) => {
                    let reason = format!("{halt}; it was not tried on later instances");
                    report(finding::not_evaluated(Some(instance), &name, reason));
                    break;
                }
                _ => {}
            }
        }
    }

    /// Each value of the owner, with the instance that is or holds it.
    fn subjects(&self, evaluator: &mut Evaluator<'a>) -> Vec<(Instance<'a>, Value<'a>)> {
        let population = self.population;
        let model = &population.schema.model;
        if model[self.owner].is_entity() {
            return population.instances_of(self.owner).map(|instance| (instance, instance.into())).collect();
        }
        let may_hold =
            |&id: &PropertyId| model[id].value.classifier().is_some_and(|held| !model[held].is_entity());
        let family = model.family(self.owner);
        let mut subjects = Vec::new();
        for instance in population.store.indices().filter_map(|index| population.store.at(index)) {
            let class = population.class(instance);
            for (stored, property) in instance.values().entries().zip(&class.stored) {
                let Some(property) =
                    property.and_then(|id| class.access(id)).map(|access| access.property).filter(may_hold)
                else {
                    continue;
                };
                let declared = &model[property].value;
                let mut pending = vec![evaluator.load_entry(stored, &declared.aggregates, &declared.element)];
                while let Some(value) = pending.pop() {
                    pending.extend(
                        value.as_aggregate().into_iter().flat_map(|all| all.members.iter().rev().cloned()),
                    );
                    let types = [
                        value.defined(),
                        declared
                            .classifier()
                            .filter(|_| value.exists() && value.as_aggregate().is_none() && self.is_union()),
                    ];
                    if types.into_iter().flatten().any(|id| family.contains(&id)) {
                        subjects.push((instance, value));
                    }
                }
            }
        }
        subjects
    }

    fn is_union(&self) -> bool {
        let model = &self.population.schema.model;
        matches!(model[model.underlying(self.owner)].kind, Kind::Union(_))
    }
}

/// Prose is only counted. Code that cannot be run is a check that is lost.
fn not_run(instance: Instance, name: &str, reason: &str) -> Diagnostic {
    let mut finding = finding::not_evaluated(Some(instance), name, reason);
    if reason == PROSE {
        finding.severity = Severity::Note;
        finding.details.shift_remove("rule");
        if let Some(loss) = &mut finding.loss {
            loss.fate = Fate::LeftOut;
        }
    }
    finding
}

fn first_of(properties: &FxHashSet<PropertyId>, expression: &Expr) -> Option<PropertyId> {
    match expression {
        Expr::Qualified(_, qualifiers)
            if let [Qualifier::Property(_, id)] = qualifiers[..]
                && properties.contains(&id) =>
        {
            Some(id)
        }
        _ => expression.operands().into_iter().find_map(|operand| first_of(properties, operand)),
    }
}
