//! Finds the instances that a condition on `allInstances()` can turn on, without trying each.
//!
//! A rule of uniqueness compares a key of every instance with that of every other. Where the keys differ, its
//! condition has a known value, so only the instances with an equal key need to be tried.

use std::{ptr, rc::Rc};

use rustc_hash::FxHashMap;
use tenon_model::{
    AggregateKind,
    rules::{Expr, Function, Operator, UnaryOperator, Variable},
};
use tenon_step::Logical;

use super::{
    Evaluator, Outcome,
    value::{Data, Value},
};

/// The instances of a class, by the hash of the keys that one condition compares.
pub(super) struct KeyIndex<'a> {
    comparisons: Vec<Comparison<'a>>,
    by_hash: FxHashMap<u64, Value<'a>>,
}

/// The two sides of an `=`.
struct Comparison<'a> {
    /// It depends on the iterator's variable, and on nothing else.
    key: &'a Expr,
    /// It does not depend on that variable.
    wanted: &'a Expr,
}

impl<'a> Evaluator<'a> {
    /// Gives the value of `source` in order, but perhaps without members for which `condition` is `harmless`.
    pub(super) fn candidates(
        &mut self,
        slot: u32,
        source: &'a Expr,
        condition: &'a Expr,
        harmless: Logical,
    ) -> Outcome<Value<'a>> {
        let all = self.value(source)?;
        if !matches!(source, Expr::Population(_)) {
            return Ok(all);
        }
        let index = match self.key_indices.get(&ptr::from_ref(condition).addr()) {
            Some(index) => Rc::clone(index),
            None => {
                let index = Rc::new(self.key_index(slot, &all, comparisons(condition, slot, harmless))?);
                self.key_indices.insert(ptr::from_ref(condition).addr(), Rc::clone(&index));
                index
            }
        };
        if index.comparisons.is_empty() {
            return Ok(all);
        }
        let Some(hash) = self.joint_hash(index.comparisons.iter().map(|comparison| comparison.wanted))?
        else {
            return Ok(all);
        };
        Ok(index.by_hash.get(&hash).cloned().unwrap_or_else(|| set(Vec::new())))
    }

    fn key_index(
        &mut self,
        slot: u32,
        all: &Value<'a>,
        comparisons: Vec<Comparison<'a>>,
    ) -> Outcome<KeyIndex<'a>> {
        let mut groups = FxHashMap::<_, Vec<_>>::default();
        if !comparisons.is_empty() {
            for member in all.as_aggregate().into_iter().flat_map(|all| &all.members) {
                *self.variable(Variable { slot, outer: None }) = member.clone();
                let Some(hash) = self.joint_hash(comparisons.iter().map(|comparison| comparison.key))? else {
                    return Ok(KeyIndex { comparisons: Vec::new(), by_hash: FxHashMap::default() });
                };
                groups.entry(hash).or_default().push(member.clone());
            }
        }
        let by_hash = groups.into_iter().map(|(hash, members)| (hash, set(members))).collect();
        Ok(KeyIndex { comparisons, by_hash })
    }

    /// Gives None for a measure, which equals both its own number and another in another unit.
    fn joint_hash(&mut self, expressions: impl Iterator<Item = &'a Expr>) -> Outcome<Option<u64>> {
        let mut joint = 0_u64;
        for expression in expressions {
            let value = self.value(expression)?;
            if matches!(value.data, Data::Measure(_)) {
                return Ok(None);
            }
            joint = joint.rotate_left(7) ^ self.hash_for_equals(&value);
        }
        Ok(Some(joint))
    }
}

fn set(members: Vec<Value<'_>>) -> Value<'_> {
    Value::aggregate(AggregateKind::Set, members)
}

/// Gives each comparison within `condition` whose failing alone gives that the value `outcome`.
fn comparisons(condition: &Expr, slot: u32, outcome: Logical) -> Vec<Comparison<'_>> {
    let decisive = if outcome == Logical::True { Operator::Or } else { Operator::And };
    match condition {
        Expr::Unary(UnaryOperator::Not, operand) => comparisons(operand, slot, !outcome),
        Expr::Operation(_, rest) if rest.iter().all(|(operator, _)| *operator == decisive) => {
            condition.operands().into_iter().flat_map(|operand| comparisons(operand, slot, outcome)).collect()
        }
        Expr::Library(Function::Equals, sides) if outcome == Logical::False => {
            let both_ways = [
                Comparison { key: &sides[0], wanted: &sides[1] },
                Comparison { key: &sides[1], wanted: &sides[0] },
            ];
            both_ways.into_iter().filter(|comparison| comparison.is_by_key(slot)).collect()
        }
        _ => Vec::new(),
    }
}

impl Comparison<'_> {
    fn is_by_key(&self, slot: u32) -> bool {
        let of_key = slots(self.key);
        !of_key.is_empty()
            && of_key.iter().all(|&used| used == slot)
            && !self.key.uses_self()
            && !slots(self.wanted).contains(&slot)
    }
}

/// Gives the slot of each variable that an expression reads.
fn slots(expression: &Expr) -> Vec<u32> {
    match expression {
        Expr::Variable(variable) => vec![variable.slot],
        _ => expression.operands().into_iter().flat_map(slots).collect(),
    }
}
