//! Checks one instance.

use tenon_compiler::{
    diagnostic::Code,
    model::{Bound, ClassifierId, Multiplicity, PropertyId, Role},
    rules::Shape,
};
use tenon_step::{Instance, Layout, Value};

use super::{Checker, combination, finding, values::At};
use crate::{class::Class, codes, schema::Schema};

/// What there is to check for the instances of one layout.
pub(super) struct Plan {
    faults: Vec<(&'static Code, String)>,
    /// For each value, the last redeclaration of its attribute.
    attributes: Vec<Option<PropertyId>>,
    /// The inverse attributes that do not allow just any number.
    counted_inverses: Vec<PropertyId>,
    /// The entities that have WHERE rules.
    ruled: Vec<ClassifierId>,
}

impl Plan {
    pub fn new(schema: &Schema, layout: &Layout, class: &Class) -> Self {
        let model = &schema.model;
        let latest = |id: PropertyId| class.access(id).map(|access| access.property);
        let is_counted = |&id: &PropertyId| {
            matches!(model[id].role, Role::Inverse(_))
                && latest(id) == Some(id)
                && model[id].multiplicity() != Multiplicity::ANY
        };
        Self {
            faults: combination::faults(schema, layout, class),
            attributes: class.stored.iter().map(|stored| stored.and_then(latest)).collect(),
            counted_inverses: class
                .entities
                .iter()
                .flat_map(|&id| &model[id].properties)
                .copied()
                .filter(is_counted)
                .collect(),
            ruled: class.entities.iter().copied().filter(|id| schema.domain_rules.contains_key(id)).collect(),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn instance(&mut self, instance: Instance<'a>, plan: &Plan) {
        self.found.extend(plan.faults.iter().map(|(code, what)| finding::about(instance, code, what)));
        if !instance.layout().is_known() {
            return;
        }
        let values = instance.values();
        if values.len() != plan.attributes.len() {
            let what = format!("it has {} values, and takes {}", values.len(), plan.attributes.len());
            self.found.push(finding::about(instance, &tenon_convert::codes::ATTRIBUTE_COUNT, &what));
        }
        for (value, property) in values.iter().zip(&plan.attributes) {
            if let Some(property) = *property {
                self.attribute(At { instance, property }, value);
            }
        }
        for &property in &plan.counted_inverses {
            self.inverse(At { instance, property });
        }
        for &entity in &plan.ruled {
            self.entity_rules(instance, entity);
        }
    }

    #[inline]
    fn attribute(&mut self, at: At<'a>, value: Value<'a>) {
        let model = &self.population.schema.model;
        let property = &model[at.property];
        match (value, matches!(property.role, Role::Derived(_))) {
            (Value::Derived, true) => {}
            (_, true) => self.report(at, &codes::MISPLACED_DERIVED, value, "`*`, as the entity derives it"),
            (Value::Derived, false) => self.report(at, &codes::MISPLACED_DERIVED, value, "a value"),
            (Value::Null, false) if property.is_optional => {}
            (Value::Null, false) => self.report(at, &codes::MISSING_VALUE, value, "a value"),
            _ => {
                self.value(at, value, &property.value.aggregates, &property.value.element);
                if let (Some((lower, upper)), Value::List(members)) =
                    (property.value.aggregates.first().and_then(|a| a.bounds.as_ref()), value)
                    && [lower, upper].iter().any(|bound| matches!(bound, Bound::Expression(_)))
                {
                    self.computed_size(at, members.len());
                }
            }
        }
    }

    /// Bounds that depend on the instance.
    fn computed_size(&mut self, at: At<'a>, size: usize) {
        let schema = self.population.schema;
        let Some(shape) = schema.shapes.get(&at.property) else { return };
        let Shape::Aggregate(kind, Some(bounds), _) = &shape.value else { return };
        self.evaluator.allow(crate::limits::STEPS);
        let bounds = self.evaluator.within(shape.slots, at.instance.into(), |own| {
            Ok([own.value(&bounds[0])?, own.value(&bounds[1])?])
        });
        let mut aggregate = schema.model[at.property].value.aggregates[0].clone();
        let [lower, upper] = match bounds {
            Ok(bounds) => bounds.map(|bound| bound.integer().map_or(Bound::Unlimited, Bound::Number)),
            Err(halt) => return self.not_evaluated(Some(at.instance), &self.attribute_name(at), halt),
        };
        (aggregate.kind, aggregate.bounds) = (*kind, Some((lower, upper)));
        self.size(at, size, aggregate.size());
    }

    fn inverse(&mut self, at: At<'a>) {
        let allowed = self.population.schema.model[at.property].multiplicity();
        let users = self.population.inverse(at.instance, at.property);
        if !allowed.allows(users.len()) {
            let ids: Vec<_> = users.iter().take(10).map(|user| user.id().to_string()).collect();
            let listed = if ids.is_empty() { String::new() } else { format!(" ({})", ids.join(", ")) };
            self.say(
                at,
                &codes::INVERSE_COUNT,
                &format!("has {} instances{listed}, and takes {allowed}", users.len()),
            );
        }
    }
}
