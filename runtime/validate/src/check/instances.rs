//! Checks one instance.

use tenon_model::{ClassifierId, Kind, Multiplicity, PropertyId, Role};
use tenon_step::{Instance, Layout, Value};

use super::{Checker, combination, derived, finding, values::Site};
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
    /// The derived attributes whose types have WHERE rules.
    ruled_derivations: Vec<PropertyId>,
    /// Whether it is of a union of UML, which has a value for just one attribute.
    is_choice: bool,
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
        let properties = || class.entities.iter().flat_map(|&id| &model[id].properties).copied();
        let is_ruled = |&id: &PropertyId| {
            schema.derivation(id).is_some() && latest(id) == Some(id) && derived::may_be_ruled(schema, id)
        };
        Self {
            ruled_derivations: properties().filter(is_ruled).collect(),
            is_choice: class.entities.iter().any(|&id| matches!(model[id].kind, Kind::Choice)),
            faults: combination::faults(schema, layout, class),
            attributes: class.stored.iter().map(|stored| stored.and_then(latest)).collect(),
            counted_inverses: properties().filter(is_counted).collect(),
            ruled: class.entities.iter().copied().filter(|&id| !schema.domain_rules(id).is_empty()).collect(),
        }
    }
}

impl<'a> Checker<'a> {
    pub(super) fn instance(&mut self, instance: Instance<'a>, plan: &Plan) {
        for fault in &plan.faults {
            self.findings.push(fault.about(instance));
        }
        if !instance.layout().is_known() {
            return;
        }
        let values = instance.values();
        if values.len() != plan.attributes.len() {
            let fault = combination::Fault::attribute_count("it", values.len(), plan.attributes.len());
            self.findings.push(fault.about(instance));
        }
        for (value, property) in values.iter().zip(&plan.attributes) {
            // A value that has no attribute is one too many in its part, which is among the plan's faults.
            if let Some(property) = *property {
                self.attribute(Site { instance, property }, value);
            }
        }
        if plan.is_choice {
            self.choice(instance);
        }
        for &property in &plan.counted_inverses {
            self.inverse(Site { instance, property });
        }
        for &entity in &plan.ruled {
            self.entity_rules(instance, entity);
        }
        for &property in &plan.ruled_derivations {
            self.derived_value(Site { instance, property });
        }
    }

    fn choice(&mut self, instance: Instance) {
        let count = instance.values().iter().filter(|&value| value != Value::Null).count();
        if count != 1 && !instance.values().is_empty() {
            let what = format!("it has values for {count} of its members, and a union takes one");
            self.findings.push(finding::about(instance, &codes::WRONG_SIZE, &what));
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
                self.computed_sizes(site, value, site.property);
            }
        }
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
