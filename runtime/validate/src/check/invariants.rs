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
    ClassifierId, Kind, Model, PropertyId,
    rules::{Expr, Formula, PROSE, Program, Qualifier},
};
use tenon_step::{Instance, Logical};

use super::{explain, finding};
use crate::{
    codes,
    eval::{Evaluator, value::Value},
    limits,
    population::Population,
};

pub(crate) struct Invariant {
    /// Its place among those of its owner.
    position: usize,
    /// Or why it cannot be run.
    formula: Result<Formula, String>,
}

impl Invariant {
    pub fn all(model: &Model, program: &mut Program) -> FxHashMap<ClassifierId, Vec<Self>> {
        let mut all = FxHashMap::<_, Vec<_>>::default();
        for (owner, position, reason) in tenon_compiler::add_invariants(program, model) {
            all.entry(owner).or_default().push(Self { position, formula: Err(reason) });
        }
        for (owner, position, formula) in program.invariants.drain(..) {
            all.entry(owner).or_default().push(Self { position, formula: Ok(formula) });
        }
        all
    }
}

/// Of the warnings of loading a model, those that bear on a verdict: OCL that the model does not hold, and text that was guessed.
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

/// An invariant that restates a rule of the model adds nothing to the findings of that rule.
pub(super) fn check(population: &Population, of_model: &[Diagnostic]) -> Vec<Diagnostic> {
    let mut findings = check_partly_read(population, &FxHashSet::default());
    let rule = |finding: &Diagnostic| finding.details.get("rule").map(ToString::to_string);
    let key = |finding: &Diagnostic| {
        let instance = finding.details.get("instance").filter(|_| *finding.code != codes::NOT_UNIQUE);
        (rule(finding), instance.and_then(|instance| instance.as_u64()))
    };
    if !findings.is_empty() {
        let known: FxHashSet<_> = of_model.iter().map(key).collect();
        findings.retain(|finding| !known.contains(&key(finding)) && !known.contains(&(rule(finding), None)));
    }
    findings
}

/// An invariant that looks at one of `lacking` is not evaluated.
pub(crate) fn check_partly_read(population: &Population, lacking: &FxHashSet<PropertyId>) -> Vec<Diagnostic> {
    let schema = population.schema;
    let mut runs = Vec::new();
    for owner in schema.model.classifiers() {
        let Some(invariants) = schema.invariants.get(&owner) else { continue };
        runs.extend(invariants.iter().map(|invariant| Run { population, owner, invariant }));
    }
    runs.into_par_iter().with_max_len(1).flat_map_iter(|run| run.findings(lacking)).collect()
}

/// One invariant on one population.
struct Run<'a> {
    population: &'a Population<'a>,
    owner: ClassifierId,
    invariant: &'a Invariant,
}

impl<'a> Run<'a> {
    fn findings(&self, lacking: &FxHashSet<PropertyId>) -> Vec<Diagnostic> {
        let model = &self.population.schema.model;
        let mut evaluator = Evaluator::new(self.population);
        let subjects = self.subjects(&mut evaluator);
        let Some(&(first, _)) = subjects.first() else { return Vec::new() };
        let stated = &model[self.owner].invariants[self.invariant.position];
        let name = stated.rule_name(model, self.owner);
        let formula = match &self.invariant.formula {
            Ok(formula) => formula,
            Err(reason) => return vec![not_run(first, &name, reason)],
        };
        if let Some(property) = first_of(lacking, &formula.value) {
            let reason = format!("not all values of `{}` could be read as instances", model[property].name);
            return vec![finding::not_evaluated(Some(first), &name, reason)];
        }
        let is_same_for_all = !formula.value.uses_self();
        let mut outcome = None;
        let mut findings = Vec::new();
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
                    findings.push(explain::explained(
                        finding,
                        &name,
                        &stated.text,
                        values.unwrap_or_default(),
                    ));
                }
                Some(Err(halt)) => {
                    let reason = format!("{halt}; it was not tried on later instances");
                    findings.push(finding::not_evaluated(Some(instance), &name, reason));
                    break;
                }
                _ => {}
            }
        }
        findings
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
                        value.defined,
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
