//! Reduces a model to its interface facts.

use super::{Aggregate, AggregateKind, Bound, ClassifierId, Element, Kind, Model, Role, SimpleType};

impl Model {
    /// Whether it has a function, a global rule, or a WHERE rule that is more than a range or a list of values.
    pub fn has_rule_bodies(&self) -> bool {
        let mut domain_rules = self.classifiers().flat_map(|id| &self[id].domain_rules);
        self.operations().next().is_some() || domain_rules.any(|rule| rule.facet.is_none())
    }

    /// The model without expressions, functions, rule bodies and remarks.
    ///
    /// Names, order, types, bounds, value ranges, inverses, uniqueness, packages and which
    /// attributes are derived all stay.
    #[must_use]
    pub fn to_structure_only(&self) -> Self {
        let mut parts = self.parts.clone();
        parts.is_structure_only = true;
        parts.operations.clear();
        for package in &mut parts.packages {
            package.documentation = None;
            package.operations.clear();
            package.imports.retain(|import| {
                !matches!(import.imported, super::Imported::Declaration(super::Declaration::Operation(_)))
            });
        }
        for classifier in &mut parts.classifiers {
            classifier.documentation = None;
            classifier.uses.clear();
            classifier.invariants.clear();
            for literal in classifier.code_list.iter_mut().flatten() {
                literal.documentation = None;
            }
            classifier.domain_rules.retain(|rule| rule.facet.is_some());
            for rule in &mut classifier.domain_rules {
                rule.code = None;
            }
            match &mut classifier.kind {
                Kind::Simple(simple) => drop_computed_width(simple),
                Kind::Enumeration(literals, _) => {
                    for literal in literals {
                        literal.documentation = None;
                    }
                }
                _ => {}
            }
        }
        for property in &mut parts.properties {
            property.documentation = None;
            if let Role::Derived(code) = &mut property.role {
                *code = None;
            }
            if let Element::Simple(simple) = &mut property.value.element {
                drop_computed_width(simple);
            }
            for aggregate in &mut property.value.aggregates {
                self.drop_computed_bounds(property.owner, aggregate);
            }
        }
        Self::from_parts(parts)
    }

    /// A bound that is just the name of an attribute is a fact, and stays.
    fn drop_computed_bounds(&self, owner: ClassifierId, aggregate: &mut Aggregate) {
        let is_computed = |bound: &Bound| match bound {
            Bound::Expression(code) => self.property_named(owner, code).is_none(),
            Bound::Number(_) | Bound::Unlimited => false,
        };
        let Some((lower, upper)) = &mut aggregate.bounds else { return };
        if aggregate.kind == AggregateKind::Array && (is_computed(lower) || is_computed(upper)) {
            // An array cannot do without its indices.
            *aggregate =
                Aggregate { is_unique: aggregate.is_unique, ..Aggregate::new(AggregateKind::List, None) };
            return;
        }
        if is_computed(lower) {
            *lower = Bound::Number(0);
        }
        if is_computed(upper) {
            *upper = Bound::Unlimited;
        }
    }
}

fn drop_computed_width(simple: &mut SimpleType) {
    if matches!(simple.width, Some(Bound::Expression(_))) {
        simple.width = None;
        simple.is_fixed = false;
    }
}
