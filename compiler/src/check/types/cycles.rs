//! Finds the constants and derived attributes that need their own value.

use std::hash::Hash;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
};
use tenon_model::{
    ClassifierId, Model, OperationKind, PropertyId,
    integrity::{ModelElement, Origins},
    rules::{AlgorithmId, BuiltIn, Expr, Operator, Program, Qualifier, Statement},
};

use crate::source::Findings;

pub(super) fn check(model: &Model, program: &Program, origins: &Origins, findings: &mut Findings) {
    let algorithm = |id: AlgorithmId| &program.algorithms[id.0 as usize];
    let is_constant = |id: &AlgorithmId| algorithm(*id).kind == OperationKind::Constant;
    let constants_in = |id: AlgorithmId| {
        let needed = algorithm(id).body.iter().filter_map(returned).flat_map(always_evaluated);
        let called = needed.filter_map(|part| if let Expr::Call(id, _) = part { Some(*id) } else { None });
        called.filter(is_constant).collect()
    };
    let mut reported = FxHashSet::default();
    for start in (0..program.algorithms.len() as u32).map(AlgorithmId).filter(is_constant) {
        let cycle = new_cycle(start, constants_in, &mut reported);
        report(cycle.into_iter().map(|id| (&algorithm(id).name, algorithm(id).span)).collect(), findings);
    }

    let derivations: FxHashMap<_, _> =
        program.derivations.iter().map(|(id, formula)| (*id, &formula.value)).collect();
    let mut reported = FxHashSet::default();
    for &(start, _) in &program.derivations {
        let entity = model[start].owner;
        let attributes_in = |id: PropertyId| {
            let needed = derivations.get(&id).into_iter().flat_map(|value| always_evaluated(value));
            let attributes = needed.filter_map(|part| attribute_of_self(model, program, entity, part));
            attributes.map(|id| model.redeclared_in(entity, id)).collect()
        };
        let cycle = new_cycle(start, attributes_in, &mut reported);
        let named = |id: PropertyId| (&model[id].express_name, origins.of(ModelElement::Property(id)));
        report(cycle.into_iter().map(named).collect(), findings);
    }
}

fn report(cycle: Vec<(&String, Span)>, findings: &mut Findings) {
    let Some(((name, span), others)) = cycle.split_first() else { return };
    let mut warning = Diagnostic::warning(&codes::CYCLIC_VALUE, format!("`{name}` needs its own value"));
    for (other, span) in others {
        findings.relate(&mut warning, *span, format!("by way of `{other}`"));
    }
    findings.report(*span, warning);
}

/// A way from `start` back to it, unless that is part of one that has been reported.
fn new_cycle<T: Copy + Eq + Hash>(
    start: T,
    next: impl Fn(T) -> Vec<T>,
    reported: &mut FxHashSet<T>,
) -> Vec<T> {
    let mut reached_from = FxHashMap::default();
    let mut pending = if reported.contains(&start) { Vec::new() } else { vec![start] };
    while let Some(last) = pending.pop() {
        for needed in next(last) {
            if needed == start {
                let mut cycle: Vec<_> =
                    std::iter::successors(Some(last), |one| reached_from.get(one).copied()).collect();
                cycle.reverse();
                reported.extend(&cycle);
                return cycle;
            }
            reached_from.entry(needed).or_insert_with(|| {
                pending.push(needed);
                last
            });
        }
    }
    Vec::new()
}

fn returned(statement: &Statement) -> Option<&Expr> {
    match statement {
        Statement::At(_, bare) => returned(bare),
        Statement::Return(value) => value.as_ref(),
        _ => None,
    }
}

/// The expression, and those of its parts that no condition guards.
fn always_evaluated(expression: &Expr) -> Vec<&Expr> {
    let mut parts = vec![expression];
    let mut next = 0;
    while let Some(&part) = parts.get(next) {
        let is_conditional = match part {
            Expr::Query(..) | Expr::BuiltIn(BuiltIn::Nvl, _) => true,
            Expr::Operation(_, rest) => {
                rest.iter().any(|(operator, _)| matches!(operator, Operator::And | Operator::Or))
            }
            _ => false,
        };
        parts.extend(part.operands().into_iter().take(if is_conditional { 1 } else { usize::MAX }));
        next += 1;
    }
    parts
}

fn attribute_of_self(
    model: &Model,
    program: &Program,
    entity: ClassifierId,
    expression: &Expr,
) -> Option<PropertyId> {
    match expression {
        Expr::Attribute(property) => Some(*property),
        Expr::Qualified(base, qualifiers) if matches!(base.bare(), Expr::SelfValue) => {
            match qualifiers.first()? {
                Qualifier::Property(_, property) => Some(*property),
                Qualifier::Attribute(name) => model.property_named(entity, &program.symbols[name.0 as usize]),
                _ => None,
            }
        }
        _ => None,
    }
}
