//! Checks WHERE rules and global rules. Only FALSE is a violation.

use std::fmt::Display;

use tenon_base::{Diagnostic, diagnostic::Severity};
use tenon_model::{
    ClassifierId, Element, Facet, OperationKind,
    rules::{Algorithm, AlgorithmId, Condition, Formula},
};
use tenon_step::{self as step, Instance, Logical};

use super::{Checker, explain, finding, values::Site};
use crate::{
    codes,
    eval::{Evaluator, Halt, Outcome, value::Value},
    limits,
    population::Population,
    schema::Schema,
};

/// A rule, by its owner and its position there.
type Rule = (ClassifierId, usize);

impl<'a> Checker<'a> {
    pub(super) fn rule_name(&self, (owner, position): Rule) -> String {
        let owner = &self.population.schema.model[owner];
        Schema::rule_name(&owner.express_name, owner.domain_rules[position].label.as_ref(), position)
    }

    #[cold]
    pub(super) fn not_evaluated(&mut self, instance: Option<Instance>, rule: &str, reason: impl Display) {
        self.findings.push(finding::not_evaluated(instance, rule, reason));
    }

    #[inline]
    pub(super) fn is_broken(
        &mut self,
        instance: Instance,
        rule: Rule,
        formula: &'a Formula,
        self_value: Value<'a>,
    ) -> bool {
        let is_hopeless = !self.exhausted.is_empty() && self.exhausted.contains(&rule);
        self.evaluator.set_step_limit(if is_hopeless {
            limits::STEPS_AFTER_EXHAUSTION
        } else {
            limits::STEPS
        });
        match self.evaluator.formula(formula, self_value) {
            Ok(value) => value.truth() == Logical::False,
            Err(halt) => {
                if halt == Halt::Steps {
                    self.exhausted.insert(rule);
                }
                self.not_evaluated(Some(instance), &self.rule_name(rule), halt);
                false
            }
        }
    }

    pub(super) fn entity_rules(&mut self, instance: Instance<'a>, entity: ClassifierId) {
        let schema = self.population.schema;
        for (position, formula) in schema.domain_rules(entity).iter().enumerate() {
            if !self.is_broken(instance, (entity, position), formula, instance.into()) {
                continue;
            }
            let name = self.rule_name((entity, position));
            self.evaluator.set_step_limit(limits::STEPS);
            let values = self.evaluator.within(formula.slots, instance.into(), |evaluator| {
                Ok(explain::values_in(evaluator, &formula.value))
            });
            let finding = finding::about(instance, &codes::WHERE_RULE, &format!("it breaks {name}"));
            let code = schema.model[entity].domain_rules[position].code.as_deref().unwrap_or_default();
            let mut finding = explain::explained(finding, &name, code, values.unwrap_or_default());
            if let Some((says, _)) =
                schema.mended(&name).find(|(_, mended)| passes(mended, instance, (entity, position)))
            {
                finding.code = &codes::ERRATUM;
                finding.severity = Severity::Warning;
                finding.message += &format!(", by a known erratum: {says}");
            }
            self.findings.push(finding);
        }
    }

    /// `ruled` are those of the lineage of `defined` that have rules.
    pub(super) fn type_rules(
        &mut self,
        site: Site<'a>,
        value: step::Value<'a>,
        defined: ClassifierId,
        ruled: &[ClassifierId],
    ) {
        let schema = self.population.schema;
        for &owner in ruled {
            for (position, rule) in schema.model[owner].domain_rules.iter().enumerate() {
                let is_broken = match (&rule.facet, schema.domain_rules(owner).get(position)) {
                    (Some(facet), _) => is_outside(facet, value),
                    (None, Some(formula)) => {
                        let self_value = self.evaluator.load(value, &[], &Element::Classifier(defined));
                        self.is_broken(site.instance, (owner, position), formula, self_value)
                    }
                    // The model came without its rules, which the report says.
                    (None, None) => false,
                };
                if is_broken {
                    let name = self.rule_name((owner, position));
                    let finding = self.finding(site, &codes::WHERE_RULE, &format!("breaks {name}"));
                    let code = rule
                        .code
                        .clone()
                        .or_else(|| rule.facet.as_ref().map(explain::facet_text))
                        .unwrap_or_default();
                    let values = vec![("SELF".into(), finding::shortened(&value.to_string()))];
                    self.findings.push(explain::explained(finding, &name, &code, values));
                }
            }
        }
    }

    pub(super) fn global_rules(&mut self) {
        let algorithms = (0..).map(AlgorithmId).zip(&self.population.schema.program.algorithms);
        for (id, rule) in algorithms.filter(|(_, algorithm)| algorithm.kind == OperationKind::Rule) {
            self.global_rule(id, rule);
        }
    }

    fn global_rule(&mut self, id: AlgorithmId, rule: &'a Algorithm) {
        let steps = limits::STEPS + limits::STEPS_PER_INSTANCE * self.population.store.len() as u64;
        self.evaluator.set_step_limit(steps);
        let outcomes = self.evaluator.run(id, &[], |evaluator, _| {
            let outcomes = rule.conditions.iter().map(|condition| violation(evaluator, condition, steps));
            Ok(outcomes.collect::<Vec<_>>())
        });
        // If the statements of the rule halt, none of its conditions is evaluated.
        let outcomes = outcomes.unwrap_or_else(|halt| vec![Err(halt); rule.conditions.len()]);
        for (position, (condition, outcome)) in rule.conditions.iter().zip(outcomes).enumerate() {
            let name = Schema::rule_name(&rule.name, condition.label.as_ref(), position);
            match outcome {
                Ok(None) => {}
                Ok(Some(mut values)) => {
                    if values.is_empty() {
                        for &entity in &rule.populations {
                            values.push(explain::population(self.population, entity));
                        }
                    }
                    let finding = Diagnostic::error(&codes::GLOBAL_RULE, format!("the file breaks {name}"));
                    self.findings.push(explain::explained(finding, &name, &condition.code, values));
                }
                Err(halt) => self.not_evaluated(None, &name, halt),
            }
        }
    }
}

/// The values that a condition of a global rule looked at, if it is false.
fn violation<'a>(
    evaluator: &mut Evaluator<'a>,
    condition: &'a Condition,
    steps: u64,
) -> Outcome<Option<explain::Shown>> {
    evaluator.set_step_limit(steps);
    if evaluator.value(&condition.value)?.truth() != Logical::False {
        return Ok(None);
    }
    evaluator.set_step_limit(steps);
    Ok(Some(explain::values_in(evaluator, &condition.value)))
}

/// Whether a rule is no longer false in a mended schema. If that cannot be told, it stays broken.
fn passes(mended: &Schema, instance: Instance, (entity, position): Rule) -> bool {
    let population = Population::new(mended, instance.store());
    let Some(formula) = mended.domain_rules(entity).get(position) else { return false };
    let outcome = Evaluator::new(&population).formula(formula, instance.into());
    outcome.is_ok_and(|value| value.truth() != Logical::False)
}

fn is_outside(facet: &Facet, value: step::Value) -> bool {
    match (facet, value) {
        (Facet::Strings(allowed), step::Value::String(text)) => allowed.iter().all(|value| value != text),
        (_, step::Value::Integer(integer)) => is_outside(facet, step::Value::Real(integer as f64)),
        (Facet::Numbers(allowed), step::Value::Real(real)) => !allowed.contains(&real),
        (Facet::Range { min, max }, step::Value::Real(real)) => {
            min.is_some_and(|min| real < min.value || (real == min.value && !min.is_inclusive))
                || max.is_some_and(|max| real > max.value || (real == max.value && !max.is_inclusive))
        }
        // A value of another type is reported as that.
        _ => false,
    }
}
