//! Checks one instance.

use tenon_compiler::{
    model::{Bound, ClassifierId, Multiplicity, PropertyId, Role},
    rules::Shape,
};
use tenon_step::{Instance, Layout, Value};

use super::{Checker, combination, finding, values::Site};
use crate::{class::Class, codes, schema::Schema};

/// What there is to check for the instances of one layout.
pub(super) struct Plan {
    faults: Vec<combination::Fault>,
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
        for fault in &plan.faults {
            self.findings.push(finding::about(instance, fault.code, &fault.message));
        }
        if !instance.layout().is_known() {
            return;
        }
        let values = instance.values();
        if values.len() != plan.attributes.len() {
            let what = format!("it has {} values, and takes {}", values.len(), plan.attributes.len());
            self.findings.push(finding::about(instance, &tenon_convert::codes::ATTRIBUTE_COUNT, &what));
        }
        for (value, property) in values.iter().zip(&plan.attributes) {
            if let Some(property) = *property {
                self.attribute(Site { instance, property }, value);
            }
        }
        for &property in &plan.counted_inverses {
            self.inverse(Site { instance, property });
        }
        for &entity in &plan.ruled {
            self.entity_rules(instance, entity);
        }
    }

    #[inline]
    fn attribute(&mut self, site: Site<'a>, value: Value<'a>) {
        let model = &self.population.schema.model;
        let property = &model[site.property];
        match (value, matches!(property.role, Role::Derived(_))) {
            (Value::Derived, true) => {}
            (_, true) => {
                self.report_value(site, &codes::MISPLACED_DERIVED, value, "`*`, as the entity derives it")
            }
            (Value::Derived, false) => self.report_value(site, &codes::MISPLACED_DERIVED, value, "a value"),
            (Value::Null, false) if property.is_optional => {}
            (Value::Null, false) => self.report_value(site, &codes::MISSING_VALUE, value, "a value"),
            _ => {
                self.value(site, value, &property.value.aggregates, &property.value.element);
                if let (Some((lower, upper)), Value::List(members)) =
                    (property.value.aggregates.first().and_then(|outer| outer.bounds.as_ref()), value)
                    && [lower, upper].iter().any(|bound| matches!(bound, Bound::Expression(_)))
                {
                    self.computed_size(site, members.len());
                }
            }
        }
    }

    /// Bounds that depend on the instance.
    fn computed_size(&mut self, site: Site<'a>, size: usize) {
        let schema = self.population.schema;
        let Some(shape) = schema.shapes.get(&site.property) else { return };
        let Shape::Aggregate(kind, Some(bounds), _) = &shape.value else { return };
        self.evaluator.set_step_limit(crate::limits::STEPS);
        let bounds = self.evaluator.within(shape.slots, site.instance.into(), |evaluator| {
            Ok([evaluator.value(&bounds[0])?, evaluator.value(&bounds[1])?])
        });
        let mut aggregate = schema.model[site.property].value.aggregates[0].clone();
        let [lower, upper] = match bounds {
            Ok(bounds) => bounds.map(|bound| bound.integer().map_or(Bound::Unlimited, Bound::Number)),
            Err(halt) => return self.not_evaluated(Some(site.instance), &self.attribute_name(site), halt),
        };
        aggregate.kind = *kind;
        aggregate.bounds = Some((lower, upper));
        self.size(site, size, aggregate.size());
    }

    fn inverse(&mut self, site: Site<'a>) {
        let allowed = self.population.schema.model[site.property].multiplicity();
        let users = self.population.inverse(site.instance, site.property);
        if !allowed.allows(users.len()) {
            let ids: Vec<_> = users.iter().take(10).map(|user| user.id().to_string()).collect();
            let listed = if ids.is_empty() { String::new() } else { format!(" ({})", ids.join(", ")) };
            self.report(
                site,
                &codes::INVERSE_COUNT,
                &format!("has {} instances{listed}, and takes {allowed}", users.len()),
            );
        }
    }
}
