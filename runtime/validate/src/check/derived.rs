//! Checks derived values against the rules of their types.

use tenon_model::{ClassifierId, Kind, PropertyId};
use tenon_step::Instance;

use super::{Checker, explain, values::Site};
use crate::{codes, eval::value::Value, limits, schema::Schema};

/// Whether a value of a property, or a member of it, can be of a type with WHERE rules.
pub(super) fn may_be_ruled(schema: &Schema, property: PropertyId) -> bool {
    let model = &schema.model;
    let mut types: Vec<_> = model[property].value.classifier().into_iter().collect();
    let mut next = 0;
    while let Some(&id) = types.get(next) {
        let within = match model[model.underlying(id)].kind {
            Kind::Collection(component) => model[component].value.classifier().into_iter().collect(),
            Kind::Union(_) => model.alternatives(id),
            _ => Vec::new(),
        };
        let new: Vec<_> = within.into_iter().filter(|inner| !types.contains(inner)).collect();
        types.extend(new);
        next += 1;
    }
    types.into_iter().any(|id| !model[id].is_entity() && !schema.types.facts(id).ruled.is_empty())
}

impl<'a> Checker<'a> {
    pub(super) fn derived_value(&mut self, site: Site<'a>) {
        let attribute = &self.population.schema.model[site.property];
        self.evaluator.set_step_limit(limits::STEPS);
        match self.evaluator.derived(site.instance.into(), site.property) {
            Ok(value) => self.rules_of_value(
                site,
                &value,
                attribute.value.aggregates.len(),
                attribute.value.classifier(),
            ),
            Err(halt) => self.not_derived(site.instance, site.property, halt),
        }
    }

    #[cold]
    fn not_derived(&mut self, instance: Instance, property: PropertyId, reason: impl std::fmt::Display) {
        let model = &self.population.schema.model;
        let name = format!("{}.{}", model[model[property].owner].express_name, model[property].express_name);
        self.not_evaluated(Some(instance), &name, reason);
    }

    /// The value lies within `levels` aggregates of `declared`.
    fn rules_of_value(
        &mut self,
        site: Site<'a>,
        value: &Value<'a>,
        levels: usize,
        declared: Option<ClassifierId>,
    ) {
        let schema = self.population.schema;
        let model = &schema.model;
        let members = value.as_aggregate().map_or(&[][..], |aggregate| &aggregate.members);
        if levels > 0 {
            return members.iter().for_each(|member| self.rules_of_value(site, member, levels - 1, declared));
        }
        let Some(declared) = declared.filter(|&id| value.exists() && !model[id].is_entity()) else { return };
        for &owner in &schema.types.facts(declared).ruled {
            for (position, formula) in schema.domain_rules(owner).iter().enumerate() {
                if self.is_broken(site.instance, (owner, position), formula, value.clone()) {
                    let name = self.rule_name((owner, position));
                    let finding =
                        self.finding(site, &codes::WHERE_RULE, &format!("is derived, and breaks {name}"));
                    let code = model[owner].domain_rules[position].code.as_deref().unwrap_or_default();
                    let shown = vec![("SELF".into(), explain::text(schema, value, 1))];
                    self.findings.push(explain::explained(finding, &name, code, shown));
                }
            }
        }
        match model[model.underlying(declared)].kind {
            Kind::Collection(component) => {
                let inner = &model[component].value;
                self.rules_of_value(site, value, inner.aggregates.len(), inner.classifier());
            }
            Kind::Union(_) => {
                self.rules_of_value(site, value, 0, value.defined().filter(|&id| id != declared))
            }
            _ => {}
        }
    }
}
