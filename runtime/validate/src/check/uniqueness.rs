//! Checks UNIQUE rules.

use rustc_hash::FxHashMap;
use tenon_model::{ClassifierId, UniqueRule};
use tenon_step::{Instance, Logical};

use super::{Checker, explain, finding};
use crate::{
    codes,
    eval::{
        By, Outcome,
        value::{Value, hash},
    },
    limits,
    schema::Schema,
};

impl<'a> Checker<'a> {
    pub(super) fn unique_rules(&mut self) {
        let model = &self.population.schema.model;
        for entity in model.classifiers() {
            for (position, rule) in model[entity].unique_rules.iter().enumerate() {
                self.unique_rule(
                    entity,
                    rule,
                    &Schema::rule_name(&model[entity].express_name, rule.label.as_ref(), position),
                );
            }
        }
    }

    fn unique_rule(&mut self, entity: ClassifierId, rule: &UniqueRule, name: &str) {
        let mut seen = FxHashMap::<u64, Vec<Instance<'a>>>::default();
        for instance in self.population.instances_of(entity) {
            self.evaluator.set_step_limit(limits::STEPS);
            match self.earlier_duplicate(instance, rule, &mut seen) {
                Ok(None) => {}
                Ok(Some((earlier, key))) => self.not_unique(instance, earlier, rule, name, &key),
                Err(halt) => self.not_evaluated(Some(instance), name, halt),
            }
            self.hand_on();
        }
    }

    fn not_unique(
        &mut self,
        instance: Instance,
        earlier: Instance,
        rule: &UniqueRule,
        name: &str,
        key: &[Value],
    ) {
        let schema = self.population.schema;
        let attributes: Vec<_> =
            rule.properties.iter().map(|path| schema.model[path.property].express_name.clone()).collect();
        let line = earlier.line().map(|line| format!(" on line {line}")).unwrap_or_default();
        let what =
            format!("it breaks {name}, as {}{line} has the same {}", earlier.id(), attributes.join(" and "));
        let code = format!("UNIQUE {}", attributes.join(", "));
        let values = attributes.into_iter().zip(key.iter().map(|value| explain::text(schema, value, 1)));
        let finding = finding::about(instance, &codes::NOT_UNIQUE, &what);
        self.findings.push(explain::explained(finding, name, &code, values.collect()));
    }

    fn key(&mut self, instance: Instance<'a>, rule: &UniqueRule) -> Outcome<Vec<Value<'a>>> {
        rule.properties
            .iter()
            .map(|path| self.evaluator.attribute(&instance.into(), |class| class.access(path.property)))
            .collect()
    }

    /// An instance in `seen` with the same values, and those. If there is none, this one is added.
    fn earlier_duplicate(
        &mut self,
        instance: Instance<'a>,
        rule: &UniqueRule,
        seen: &mut FxHashMap<u64, Vec<Instance<'a>>>,
    ) -> Outcome<Option<(Instance<'a>, Vec<Value<'a>>)>> {
        let key = self.key(instance, rule)?;
        // An absent value is equal to no other.
        if !key.iter().all(Value::exists) {
            return Ok(None);
        }
        let alike =
            seen.entry(key.iter().fold(0, |sum: u64, value| sum.rotate_left(7) ^ hash(value))).or_default();
        for &other in alike.iter() {
            let mut truth = Logical::True;
            for (value, other_value) in key.iter().zip(self.key(other, rule)?) {
                truth = truth & self.evaluator.equal(value, &other_value, By::Instance)?;
            }
            if truth == Logical::True {
                return Ok(Some((other, key)));
            }
        }
        alike.push(instance);
        Ok(None)
    }
}
