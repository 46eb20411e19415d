//! Checks WHERE rules and global rules. Only FALSE is a violation.

use tenon_compiler::{
    Diagnostic,
    diagnostic::Severity,
    model::{ClassifierId, Element, Facet, OperationKind},
    rules::{AlgorithmId, Formula},
};
use tenon_step::{self as step, Instance, Logical};

use super::{Checker, explain, finding, values::At};
use crate::{
    codes,
    eval::{Evaluator, Halt, value::Value},
    limits,
    population::Population,
    schema::Schema,
};

/// A rule, by its owner and its position there.
type Rule = (ClassifierId, usize);

impl<'a> Checker<'a> {
    fn rule_name(&self, (owner, position): Rule) -> String {
        let owner = &self.population.schema.model[owner];
        Schema::rule_name(&owner.express_name, owner.domain_rules[position].label.as_ref(), position)
    }

    #[cold]
    pub(super) fn not_evaluated(&mut self, instance: Option<Instance>, rule: &str, halt: Halt) {
        let what = format!("{rule} was not evaluated: {halt}");
        let mut finding = match instance {
            Some(instance) => finding::about(instance, &codes::NOT_EVALUATED, &what),
            None => Diagnostic::error(&codes::NOT_EVALUATED, what),
        };
        finding.severity = Severity::Warning;
        self.found.push(finding.with_detail("rule", rule));
    }

    #[inline]
    fn is_broken(&mut self, instance: Instance, rule: Rule, formula: &'a Formula, this: Value<'a>) -> bool {
        let is_hopeless = !self.exhausted.is_empty() && self.exhausted.contains(&rule);
        self.evaluator.allow(if is_hopeless { limits::STEPS_AFTER_EXHAUSTION } else { limits::STEPS });
        match self.evaluator.formula(formula, this) {
            Ok(value) => value.truth() == Logical::False,
            Err(halt) => {
                self.exhausted.extend((halt == Halt::Steps).then_some(rule));
                self.not_evaluated(Some(instance), &self.rule_name(rule), halt);
                false
            }
        }
    }

    pub(super) fn entity_rules(&mut self, instance: Instance<'a>, entity: ClassifierId) {
        let schema = self.population.schema;
        for (position, formula) in schema.domain_rules[&entity].iter().enumerate() {
            if !self.is_broken(instance, (entity, position), formula, instance.into()) {
                continue;
            }
            let name = self.rule_name((entity, position));
            self.evaluator.allow(limits::STEPS);
            let values = self
                .evaluator
                .within(formula.slots, instance.into(), |own| Ok(explain::values_in(own, &formula.value)));
            let finding = finding::about(instance, &codes::WHERE_RULE, &format!("it breaks {name}"));
            let code = schema.model[entity].domain_rules[position].code.as_deref().unwrap_or_default();
            let mut finding = explain::explained(finding, &name, code, values.unwrap_or_default());
            if let Some((says, _)) = schema
                .mended(&name)
                .find(|(_, mended)| passes(mended, instance, &schema.model[entity].express_name, position))
            {
                (finding.code, finding.severity) = (&codes::ERRATUM, Severity::Warning);
                finding.message += &format!(", by a known erratum: {says}");
            }
            self.found.push(finding);
        }
    }

    /// `ruled` are those of the lineage of `defined` that have rules.
    pub(super) fn type_rules(
        &mut self,
        at: At<'a>,
        value: step::Value<'a>,
        defined: ClassifierId,
        ruled: &[ClassifierId],
    ) {
        let schema = self.population.schema;
        for &owner in ruled {
            for (position, rule) in schema.model[owner].domain_rules.iter().enumerate() {
                let is_broken = match (&rule.facet, schema.domain_rules.get(&owner)) {
                    (Some(facet), _) => is_outside(facet, value),
                    (None, Some(formulas)) => {
                        let this = self.evaluator.load(value, &[], &Element::Classifier(defined));
                        self.is_broken(at.instance, (owner, position), &formulas[position], this)
                    }
                    (None, None) => false,
                };
                if is_broken {
                    let name = self.rule_name((owner, position));
                    self.say(at, &codes::WHERE_RULE, &format!("breaks {name}"));
                    let code = rule
                        .code
                        .clone()
                        .or_else(|| rule.facet.as_ref().map(explain::facet_text))
                        .unwrap_or_default();
                    let values = vec![("SELF".into(), finding::shortened(&value.to_string()))];
                    let explained =
                        self.found.pop().map(|finding| explain::explained(finding, &name, &code, values));
                    self.found.extend(explained);
                }
            }
        }
    }

    pub(super) fn global_rules(&mut self) {
        let algorithms = (0..).map(AlgorithmId).zip(&self.population.schema.program.algorithms);
        for (id, rule) in algorithms.filter(|(_, algorithm)| algorithm.kind == OperationKind::Rule) {
            let steps = limits::STEPS + limits::STEPS_PER_INSTANCE * self.population.store.len() as u64;
            self.evaluator.allow(steps);
            let outcomes = self.evaluator.run(id, &[], |own, _| {
                let outcome = |condition: &'a tenon_compiler::rules::Condition| {
                    own.allow(steps);
                    let is_broken = own.value(&condition.value)?.truth() == Logical::False;
                    own.allow(steps);
                    Ok(is_broken.then(|| explain::values_in(own, &condition.value)))
                };
                Ok(rule.conditions.iter().map(outcome).collect::<Vec<_>>())
            });
            let outcomes = outcomes.unwrap_or_else(|halt| vec![Err(halt); rule.conditions.len()]);
            for (position, (condition, outcome)) in rule.conditions.iter().zip(outcomes).enumerate() {
                let name = Schema::rule_name(&rule.name, condition.label.as_ref(), position);
                match outcome {
                    Ok(None) => {}
                    Ok(Some(mut values)) => {
                        let finding =
                            Diagnostic::error(&codes::GLOBAL_RULE, format!("the file breaks {name}"));
                        if values.is_empty() {
                            values.extend(
                                rule.populations
                                    .iter()
                                    .map(|&entity| explain::population(self.population, entity)),
                            );
                        }
                        self.found.push(explain::explained(finding, &name, &condition.code, values));
                    }
                    Err(halt) => self.not_evaluated(None, &name, halt),
                }
            }
        }
    }
}

/// Whether a rule is no longer false in a mended schema.
fn passes(mended: &Schema, instance: Instance, entity: &str, position: usize) -> bool {
    let population = Population::new(mended, instance.store());
    let formula =
        mended.types.named(entity).and_then(|entity| mended.domain_rules.get(&entity)?.get(position));
    let value = formula.and_then(|formula| {
        Evaluator::new(&population).formula(formula, instance.into()).map(|value| value.truth()).ok()
    });
    value.is_some_and(|truth| truth != Logical::False)
}

fn is_outside(facet: &Facet, value: step::Value) -> bool {
    match (facet, value) {
        (Facet::Strings(allowed), step::Value::String(text)) => allowed.iter().all(|own| own != text),
        (_, step::Value::Integer(integer)) => is_outside(facet, step::Value::Real(integer as f64)),
        (Facet::Numbers(allowed), step::Value::Real(real)) => !allowed.contains(&real),
        (Facet::Range { min, max }, step::Value::Real(real)) => {
            min.is_some_and(|min| real < min.value || (real == min.value && !min.is_inclusive))
                || max.is_some_and(|max| real > max.value || (real == max.value && !max.is_inclusive))
        }
        _ => false,
    }
}
