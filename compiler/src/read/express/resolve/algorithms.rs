//! Resolves functions, procedures, rules and constants, with what is declared in them.

use tenon_model::{
    Declaration,
    rules::{AlgorithmId, Condition, Shape},
};

use super::{
    code::{CodeResolver, FrameLayout},
    scopes::Local,
};
use crate::read::express::syntax::tree::{self, Body, DataType, ElementType, Name, TypeBody};

impl<'a> CodeResolver<'_, 'a, '_, '_> {
    pub(super) fn algorithm(&mut self, id: AlgorithmId, syntax: &'a tree::Algorithm<'a>) {
        let outer =
            std::mem::replace(&mut self.frame, FrameLayout { algorithm: Some(id), ..FrameLayout::default() });
        self.scopes.enter();
        for &name in syntax.parameters.iter().chain(&syntax.locals).flat_map(|group| &group.names) {
            self.declare_variable(name);
        }
        let mut algorithm = self.program.algorithms[id.0 as usize].clone();
        for &name in &syntax.populations {
            let Some(entity) = self.used_entity(name) else { continue };
            self.declare(name, Local::Population(entity));
            algorithm.populations.push(entity);
        }
        self.local_declarations(&syntax.declarations);

        for group in &syntax.parameters {
            let parameter = (self.shape(&group.data_type), group.is_var);
            algorithm.parameters.extend(std::iter::repeat_n(parameter, group.names.len()));
        }
        algorithm.result = syntax.result.as_ref().map_or(Shape::Any, |result| self.shape(result));
        for group in &syntax.locals {
            let local =
                (self.shape(&group.data_type), group.initial.as_ref().map(|value| self.expression(value)));
            algorithm.locals.extend(std::iter::repeat_n(local, group.names.len()));
        }
        algorithm.body = self.statements(&syntax.statements);
        for rule in &syntax.domain_rules {
            algorithm.conditions.push(Condition {
                label: rule.label.map(|label| label.text.into()),
                code: self.resolver.texts.code(rule.condition.span),
                value: self.expression(&rule.condition),
            });
        }
        self.scopes.leave();
        algorithm.slots = std::mem::replace(&mut self.frame, outer).slots;
        self.program.algorithms[id.0 as usize] = algorithm;
    }

    fn local_declarations(&mut self, declarations: &'a [tree::Declaration<'a>]) {
        let mut nested = Vec::new();
        for &tree::Declaration { name, ref body, .. } in declarations {
            match body {
                Body::Algorithm(syntax) => {
                    let id = self.reserve(name, syntax);
                    self.declare(name, Local::Algorithm(id));
                    nested.push((id, syntax));
                }
                Body::Entity(entity) => {
                    self.declare(name, Local::Entity);
                    for attribute in entity.attributes.iter().flat_map(|group| &group.names) {
                        self.attribute_owners.entry(attribute.name().key.into()).or_default();
                    }
                }
                Body::Type(body, _) => {
                    self.declare(name, Local::Type(body));
                    if let TypeBody::Enumeration(choices) = body {
                        for &value in &choices.items {
                            self.scopes.declare(value, Local::Item);
                        }
                    }
                }
                Body::SubtypeConstraint(_) => {}
            }
        }
        for (id, syntax) in nested {
            self.algorithm(id, syntax);
        }
        let was_in_local_type = std::mem::replace(&mut self.is_in_local_type, true);
        for declaration in declarations {
            self.check_local_type(&declaration.body);
        }
        self.is_in_local_type = was_in_local_type;
    }

    /// A local entity or type stays text, so its names are only checked and noted as used.
    fn check_local_type(&mut self, body: &'a Body<'a>) {
        let rules = match body {
            Body::Entity(entity) => {
                for &name in &entity.supertypes {
                    self.named_shape(name);
                }
                for group in &entity.attributes {
                    self.shape(&group.data_type);
                    if let tree::Role::Derived(value) = &group.role {
                        self.expression(value);
                    }
                }
                &entity.domain_rules[..]
            }
            Body::Type(body, rules) => {
                match body {
                    TypeBody::Defined(data_type) => {
                        self.shape(data_type);
                    }
                    TypeBody::Select(choices) => {
                        for &name in &choices.items {
                            self.named_shape(name);
                        }
                    }
                    TypeBody::Enumeration(_) => {}
                }
                rules
            }
            Body::Algorithm(_) | Body::SubtypeConstraint(_) => &[],
        };
        for rule in rules {
            self.expression(&rule.condition);
        }
    }

    fn shape(&mut self, data_type: &'a DataType<'a>) -> Shape {
        let element = match data_type.element {
            ElementType::Named(name) => self.named_shape(name),
            ElementType::Simple { primitive, .. } => Shape::Simple(primitive),
            ElementType::Generic { is_entity, label } => {
                Shape::Generic(is_entity, label.map(|label| self.symbol(label)))
            }
        };
        self.shape_around(data_type, element)
    }

    fn named_shape(&mut self, name: Name) -> Shape {
        match self.scopes.find(name.key, |local| matches!(local, Local::Entity | Local::Type(_))) {
            Some(Local::Type(TypeBody::Defined(data_type))) => {
                let around = |members, aggregate: &tree::Aggregate| {
                    Shape::Aggregate(aggregate.kind, None, Box::new(members))
                };
                data_type.aggregates.iter().rev().fold(Shape::Any, around)
            }
            Some(_) => Shape::Any,
            None => {
                let Some(classifier) = self.resolver.classifier(self.package, name) else {
                    return Shape::Any;
                };
                self.uses.insert(Declaration::Classifier(classifier));
                Shape::Named(classifier)
            }
        }
    }
}
