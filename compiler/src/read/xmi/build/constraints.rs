//! Constraints: WHERE, UNIQUE, DERIVE, INVERSE and supertype expressions.

use super::{Builder, identifier};
use crate::{
    diagnostic::{Diagnostic, codes},
    model::{
        ClassifierId, DomainRule, Facet, Invariant, Limit, PackageId, PropertyPath, Role, SubtypeConstraint,
        Subtypes, UniqueRule,
    },
    read::{
        express,
        xmi::{
            document::{Constraint, Head, Reference, Tree},
            profile::{self, language, symbol, tag},
        },
    },
};

impl Builder<'_, '_, '_> {
    pub(super) fn add_constraint(&mut self, owner: ClassifierId, constraint: &Constraint) {
        let head = &constraint.head;
        let label = |prefix| {
            Some(head.name.strip_prefix(prefix).unwrap_or(head.name))
                .filter(|l| !l.is_empty())
                .map(identifier)
        };
        let code = constraint.body.map(express::without_last_remarks);
        match (constraint.language, &constraint.tree) {
            (_, Some(tree)) => self.parts[owner].subtypes = self.subtypes(tree),
            (language::WHERE, _) => {
                let facet = match &code {
                    _ if self.parts[owner].is_entity() => None,
                    Some(code) => express::facet_of_code(code),
                    None => self.facet(head),
                };
                if code.is_none() && facet.is_none() {
                    return self.left_out(head, "has no expression");
                }
                self.parts[owner].domain_rules.push(DomainRule { label: label("where"), code, facet });
            }
            (language::UNIQUE, _) => {
                let Some(properties) = self.paths(constraint) else { return };
                if properties.is_empty()
                    || !properties.iter().all(|path| self.inherits(owner, self.parts[path.property].owner))
                {
                    return self.misshapen(head, "properties of its class");
                }
                self.parts[owner].unique_rules.push(UniqueRule { label: label("unique"), properties });
            }
            (language::DERIVE, _) => match self.paths(constraint).as_deref() {
                Some(&[path]) if self.parts[path.property].owner == owner => {
                    self.parts[path.property].role = Role::Derived(code)
                }
                Some(_) => self.misshapen(head, "one property of its class"),
                None => {}
            },
            (language::INVERSE, _) => match self.paths(constraint).as_deref() {
                Some(&[inverse, forward]) if self.is_inverse(owner, inverse, forward) => {
                    self.parts[inverse.property].role = Role::Inverse(forward);
                }
                Some(_) => {
                    self.misshapen(head, "a role of its class, and then a property of that role's type")
                }
                None => {}
            },
            (language, _) => match constraint.body {
                Some(text) => self.parts[owner].invariants.push(Invariant {
                    name: head.name.into(),
                    language: language.into(),
                    text: text.into(),
                }),
                None => self.left_out(head, "has no expression"),
            },
        }
    }

    fn is_inverse(&self, owner: ClassifierId, inverse: PropertyPath, forward: PropertyPath) -> bool {
        let (inverse, declarer) = (&self.parts[inverse.property], self.parts[forward.property].owner);
        let referrer = inverse.value.classifier().filter(|&id| self.parts[id].is_entity());
        inverse.owner == owner
            && referrer.is_some_and(|id| self.inherits(forward.through.unwrap_or(id), declarer))
    }

    fn misshapen(&mut self, head: &Head, expected: &str) {
        self.error(
            head.span,
            &codes::BAD_VALUE,
            format!("the constraint `{}` must constrain {expected}", head.name),
        );
    }

    fn left_out(&mut self, head: &Head, reason: &str) {
        let message = format!("the constraint `{}` {reason}, and is left out", head.name);
        self.findings.report(head.span, Diagnostic::warning(&codes::NOT_READ, message));
    }

    fn paths(&mut self, constraint: &Constraint) -> Option<Vec<PropertyPath>> {
        let mut qualifiers =
            constraint.head.tags.get(tag::THROUGH).unwrap_or_default().split_ascii_whitespace();
        let path = |&reference: &Reference| {
            let qualifier = qualifiers.next().filter(|&id| id != profile::NO_QUALIFIER);
            let through = qualifier.and_then(|id| self.entity(Reference { id, span: constraint.head.span }));
            Some(PropertyPath { through, property: self.property(reference)? })
        };
        constraint.constrained.iter().map(path).collect()
    }

    fn facet(&mut self, head: &Head) -> Option<Facet> {
        let mut numbers = |name: &str| -> Vec<f64> {
            let number = |text: &str| {
                text.trim().parse().ok().filter(|number: &f64| number.is_finite()).or_else(|| {
                    self.error(head.span, &codes::BAD_VALUE, format!("the {name} `{text}` is not a number"));
                    None
                })
            };
            head.tags.all(name).filter_map(number).collect()
        };
        let mut limit = |inclusive, exclusive| {
            let mut tagged =
                |name, is_inclusive| numbers(name).first().map(|&value| Limit { value, is_inclusive });
            tagged(inclusive, true).or_else(|| tagged(exclusive, false))
        };
        let (min, max) =
            (limit(tag::MIN_INCLUSIVE, tag::MIN_EXCLUSIVE), limit(tag::MAX_INCLUSIVE, tag::MAX_EXCLUSIVE));
        let (listed, strings) =
            (numbers(tag::NUMBER), head.tags.all(tag::STRING).map(String::from).collect::<Vec<_>>());
        match () {
            () if min.is_some() || max.is_some() => Some(Facet::Range { min, max }),
            () if !listed.is_empty() => Some(Facet::Numbers(listed)),
            () => (!strings.is_empty()).then_some(Facet::Strings(strings)),
        }
    }

    fn subtypes(&mut self, tree: &Tree) -> Option<Subtypes> {
        if tree.operands.is_empty() {
            return self.entity(tree.symbol).map(Subtypes::Entity);
        }
        let mut operands =
            tree.operands.iter().map(|operand| self.subtypes(operand)).collect::<Option<Vec<_>>>()?;
        match tree.symbol.id {
            symbol::ONE_OF => Some(Subtypes::OneOf(operands)),
            symbol::AND => Some(Subtypes::And(operands)),
            symbol::AND_OR => Some(Subtypes::AndOr(operands)),
            symbol::GROUP if operands.len() == 1 => {
                operands.pop().map(|inner| Subtypes::Group(Box::new(inner)))
            }
            other => {
                self.error(
                    tree.symbol.span,
                    &codes::BAD_VALUE,
                    format!("`{other}` is no operator on these subtypes"),
                );
                None
            }
        }
    }

    pub(super) fn add_subtype_constraint(&mut self, package: PackageId, constraint: &Constraint) {
        let head = &constraint.head;
        let (true, [entity, total_over @ ..]) =
            (head.is(profile::SUBTYPE_CONSTRAINT.name), &constraint.constrained[..])
        else {
            return self.left_out(head, "belongs to no class");
        };
        let total_over = total_over.iter().filter_map(|&subtype| self.entity(subtype)).collect();
        let subtypes = constraint.tree.as_ref().and_then(|tree| self.subtypes(tree));
        let Some(entity) = self.entity(*entity) else { return };
        let (name, is_abstract) = (identifier(head.name), head.tags.flag(tag::IS_ABSTRACT));
        self.parts[package].subtype_constraints.push(SubtypeConstraint {
            name,
            entity,
            is_abstract,
            total_over,
            subtypes,
        });
    }
}
