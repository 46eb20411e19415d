//! Constraints: WHERE, UNIQUE, DERIVE, INVERSE and supertype expressions.

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{
    ClassifierId, DomainRule, Facet, Invariant, Limit, PackageId, PropertyPath, Role, SubtypeConstraint,
    Subtypes, UniqueRule,
};

use super::{Builder, identifier};
use crate::read::{
    express,
    uml::{
        document::{Constraint, Head, Reference, Tree},
        profile::{self, language, symbol, tag},
    },
};

impl Builder<'_, '_, '_> {
    pub(super) fn add_constraint(&mut self, owner: ClassifierId, constraint: &Constraint) {
        let head = &constraint.head;
        let label = |prefix| {
            let label = head.name.strip_prefix(prefix).unwrap_or(head.name);
            (!label.is_empty()).then(|| identifier(label))
        };
        let code = constraint.body.map(express::without_last_remarks);
        match (constraint.language, &constraint.tree) {
            (_, Some(tree)) => self.parts[owner].subtypes = self.subtypes(tree),
            (language::WHERE, _) => {
                let facet = if self.parts[owner].is_entity() {
                    None
                } else if let Some(code) = &code {
                    express::facet_of_code(code)
                } else {
                    self.facet(head)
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
        let inverse = &self.parts[inverse.property];
        let declarer = self.parts[forward.property].owner;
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
        let loss = Loss::new(Fate::LeftOut, "constraint", format!("it {reason}"))
            .such_as(format!("`{}`", head.name));
        self.findings.report(head.span, Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss));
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
        let min = self.limit(head, tag::MIN_INCLUSIVE, tag::MIN_EXCLUSIVE);
        let max = self.limit(head, tag::MAX_INCLUSIVE, tag::MAX_EXCLUSIVE);
        let numbers = self.numbers(head, tag::NUMBER);
        let strings: Vec<_> = head.tags.all(tag::STRING).map(String::from).collect();
        if min.is_some() || max.is_some() {
            Some(Facet::Range { min, max })
        } else if !numbers.is_empty() {
            Some(Facet::Numbers(numbers))
        } else if !strings.is_empty() {
            Some(Facet::Strings(strings))
        } else {
            None
        }
    }

    fn limit(&mut self, head: &Head, inclusive_tag: &str, exclusive_tag: &str) -> Option<Limit> {
        if let Some(&value) = self.numbers(head, inclusive_tag).first() {
            return Some(Limit { value, is_inclusive: true });
        }
        self.numbers(head, exclusive_tag).first().map(|&value| Limit { value, is_inclusive: false })
    }

    fn numbers(&mut self, head: &Head, tag: &str) -> Vec<f64> {
        let mut numbers = Vec::new();
        for text in head.tags.all(tag) {
            match text.trim().parse::<f64>() {
                Ok(number) if number.is_finite() => numbers.push(number),
                _ => self.error(head.span, &codes::BAD_VALUE, format!("the {tag} `{text}` is not a number")),
            }
        }
        numbers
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
        let (entity, total_over) = match constraint.constrained.split_first() {
            Some(constrained) if head.is(profile::SUBTYPE_CONSTRAINT.name) => constrained,
            _ => return self.left_out(head, "belongs to no class"),
        };
        let total_over = total_over.iter().filter_map(|&subtype| self.entity(subtype)).collect();
        let subtypes = constraint.tree.as_ref().and_then(|tree| self.subtypes(tree));
        let Some(entity) = self.entity(*entity) else { return };
        let name = identifier(head.name);
        let is_abstract = head.tags.flag(tag::IS_ABSTRACT);
        self.parts[package].subtype_constraints.push(SubtypeConstraint {
            name,
            entity,
            is_abstract,
            total_over,
            subtypes,
        });
    }
}
