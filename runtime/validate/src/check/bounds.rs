//! Checks the sizes of aggregates whose bounds are expressions.

use tenon_model::{Aggregate, Bound, PropertyId, rules::Shape};
use tenon_step as step;

use super::{Checker, values::Site};
use crate::limits;

impl<'a> Checker<'a> {
    /// `declaration` is the attribute, or the component of a defined type, that `value` is stored for.
    #[inline]
    pub(super) fn computed_sizes(&mut self, site: Site<'a>, value: step::Value<'a>, declaration: PropertyId) {
        if self.population.schema.model[declaration].value.aggregates.iter().any(has_computed_bound) {
            self.each_level(site, value, declaration);
        }
    }

    /// Goes from the outermost aggregate inwards.
    fn each_level(&mut self, site: Site<'a>, value: step::Value<'a>, declaration: PropertyId) {
        let schema = self.population.schema;
        // Only a model without its rules has no formula, and the report says that.
        let Some(formula) = schema.shape(declaration) else { return };
        let mut shape = &formula.value;
        let mut lists = Vec::from_iter(as_list(value));
        for declared in &schema.model[declaration].value.aggregates {
            // The shape has a level for each declared aggregate.
            let Shape::Aggregate(_, bounds, member_shape) = shape else { return };
            if let Some([lower, upper]) = bounds.as_deref()
                && has_computed_bound(declared)
                && !lists.is_empty()
            {
                self.evaluator.set_step_limit(limits::STEPS);
                let outcome = self.evaluator.within(formula.slots, site.instance.into(), |evaluator| {
                    // An indeterminate bound is no bound.
                    let mut bound = |expression| {
                        Ok(evaluator.value(expression)?.integer().map_or(Bound::Unlimited, Bound::Number))
                    };
                    Ok((bound(lower)?, bound(upper)?))
                });
                match outcome {
                    Ok(bounds) => {
                        let mut computed = declared.clone();
                        computed.bounds = Some(bounds);
                        for list in &lists {
                            self.size(site, list.len(), computed.size());
                        }
                    }
                    Err(halt) => self.not_evaluated(Some(site.instance), &self.attribute_name(site), halt),
                }
            }
            lists = lists.iter().flat_map(|list| list.iter()).filter_map(as_list).collect();
            shape = member_shape;
        }
    }
}

fn has_computed_bound(aggregate: &Aggregate) -> bool {
    matches!(aggregate.bounds, Some((Bound::Expression(_), _) | (_, Bound::Expression(_))))
}

/// Any other value is reported by the check of its type.
fn as_list(value: step::Value<'_>) -> Option<step::List<'_>> {
    if let step::Value::List(members) = value { Some(members) } else { None }
}
