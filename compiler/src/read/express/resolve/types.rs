//! Defines types, and what else is made of the names of types: signatures and subtype constraints.

use tenon_base::{
    Diagnostic,
    diagnostic::{Span, codes},
};
use tenon_model::{
    Aggregate, AggregateKind, Bound, ClassifierId, DomainRule, Element, Extension, Kind, Literal,
    OperationId, PackageId, Parameter, Property, SimpleType, SubtypeConstraint, Subtypes, ValueType,
    integrity::ModelElement,
    names::{self, Namespace},
};

use super::Resolver;
use crate::read::express::{
    facet::facet,
    syntax::tree::{self, Body, Choices, DataType, ElementType, Expression, Name, Schema, TypeBody},
};

const UNRESOLVED: Element = Element::Any { is_entity: false, label: None };

impl Resolver<'_, '_, '_> {
    pub(super) fn define_type(&mut self, id: ClassifierId, body: &TypeBody, rules: &[tree::DomainRule]) {
        self.parts[id].kind = match body {
            TypeBody::Defined(data_type) => self.defined_type(id, data_type),
            TypeBody::Enumeration(choices) => {
                let literals = choices.items.iter().map(|&value| self.literal(id, value)).collect();
                Kind::Enumeration(literals, self.extension(id, choices))
            }
            TypeBody::Select(choices) => {
                self.add_members(id, &choices.items);
                Kind::Union(self.extension(id, choices))
            }
        };
        let rule =
            |rule: &tree::DomainRule| DomainRule { facet: facet(&rule.condition), ..self.domain_rule(rule) };
        self.parts[id].domain_rules = rules.iter().map(rule).collect();
    }

    pub(super) fn domain_rule(&self, rule: &tree::DomainRule) -> DomainRule {
        let label = rule.label.map(|label| label.text.into());
        DomainRule { label, code: Some(self.texts.code(rule.condition.span)), facet: None }
    }

    fn defined_type(&mut self, id: ClassifierId, data_type: &DataType) -> Kind {
        let value = self.value_type(self.parts[id].package, data_type);
        let is_general = matches!(data_type.element, ElementType::Generic { .. })
            || data_type.aggregates.iter().any(|aggregate| aggregate.kind == AggregateKind::General);
        let mut refuse = |message: &str| {
            self.findings.report(data_type.span, Diagnostic::error(&codes::WRONG_KIND, message));
        };
        let is_unbounded_array =
            |aggregate: &Aggregate| aggregate.kind == AggregateKind::Array && aggregate.bounds.is_none();
        if is_general {
            refuse("a type cannot be GENERIC or AGGREGATE");
        } else if value.aggregates.iter().any(is_unbounded_array) {
            refuse("an ARRAY needs bounds here");
        } else if value.aggregates.is_empty() {
            match &value.element {
                Element::Simple(simple) => return Kind::Simple(simple.clone()),
                Element::Classifier(named) if !self.parts[*named].is_entity() => {
                    return Kind::Specialized(*named);
                }
                Element::Classifier(_) => refuse("a type cannot be another name for an entity; use a SELECT"),
                // The name is unknown, which has been reported.
                Element::Iso(_) | Element::Any { .. } => {}
            }
        }
        let component = Property::new("component".into(), "Component".into(), id, value);
        Kind::Collection(self.add_property(component, data_type.span))
    }

    pub(super) fn add_property(&mut self, property: Property, span: Span) -> tenon_model::PropertyId {
        let id = self.parts.add_owned_property(property);
        self.origins.insert(ModelElement::Property(id), span);
        id
    }

    /// The documentation of an attribute or a value of `owner`.
    pub(super) fn member_documentation(&self, owner: ClassifierId, name: Name, span: Span) -> Option<String> {
        let owner = &self.parts[owner];
        self.texts
            .member_documentation(span, &[&self.parts[owner.package].name, &owner.express_name, name.key])
    }

    fn literal(&self, owner: ClassifierId, value: Name) -> Literal {
        let documentation = self.member_documentation(owner, value, value.span);
        Literal { name: value.text.into(), express_name: value.text.into(), documentation }
    }

    fn add_members(&mut self, union: ClassifierId, members: &[Name]) {
        let mut member_names = Namespace::default();
        for &listed in members {
            let Some(member) = self.classifier(self.parts[union].package, listed) else { continue };
            if member == union
                || self.parts[union]
                    .properties
                    .iter()
                    .any(|&known| self.parts[known].value.classifier() == Some(member))
            {
                let message = format!("listing `{}` here adds nothing to the select", listed.text);
                self.findings.report(listed.span, Diagnostic::warning(&codes::DUPLICATE_NAME, message));
            }
            let name = member_names.claim(names::lower_camel(&self.parts[member].name));
            let value = ValueType::single(Element::Classifier(member));
            self.add_property(
                Property::new(name.clone(), names::express_member(&name), union, value),
                listed.span,
            );
        }
    }

    fn extension(&mut self, id: ClassifierId, choices: &Choices) -> Extension {
        if choices.items.is_empty() && !choices.is_extensible && choices.based_on.is_none() {
            let message = format!("`{}` has no values and is not EXTENSIBLE", self.parts[id].express_name);
            self.findings.report(
                self.origins.of(ModelElement::Classifier(id)),
                Diagnostic::error(&codes::BAD_BOUNDS, message),
            );
        }
        Extension {
            is_extensible: choices.is_extensible,
            is_entities_only: choices.is_entities_only,
            based_on: choices.based_on.and_then(|base| self.classifier(self.parts[id].package, base)),
        }
    }

    pub(super) fn value_type(&mut self, package: PackageId, data_type: &DataType) -> ValueType {
        let bound = |expression: &Expression| Bound::from_text(&self.texts.code(expression.span));
        let aggregate = |syntax: &tree::Aggregate| Aggregate {
            kind: syntax.kind,
            bounds: syntax.bounds.as_ref().map(|(lower, upper)| (bound(lower), bound(upper))),
            is_unique: syntax.is_unique,
            has_optional_elements: syntax.has_optional_elements,
            label: syntax.label.map(|label| label.text.into()),
        };
        let aggregates = data_type.aggregates.iter().map(aggregate).collect();
        let element = match &data_type.element {
            ElementType::Simple { primitive, width, is_fixed } => Element::Simple(SimpleType {
                primitive: *primitive,
                width: width.as_ref().map(bound),
                is_fixed: *is_fixed,
            }),
            ElementType::Generic { is_entity, label } => {
                Element::Any { is_entity: *is_entity, label: label.map(|label| label.text.into()) }
            }
            ElementType::Named(name) => {
                self.classifier(package, *name).map_or(UNRESOLVED, Element::Classifier)
            }
        };
        ValueType { aggregates, element }
    }

    pub(super) fn define_signature(&mut self, id: OperationId, algorithm: &tree::Algorithm) {
        let package = self.parts[id].package;
        let mut parameters = Vec::new();
        let mut parameter_names = Namespace::default();
        let mut named = |name: &Name, is_variable, value| Parameter {
            name: Some(parameter_names.claim(names::lower_camel(name.text))),
            is_variable,
            value,
        };
        // A type that the algorithm declares itself has no place in the model.
        let mut value_type = |data_type: &DataType| match data_type.element {
            ElementType::Named(name)
                if algorithm.declarations.iter().any(|local| local.name.key == name.key) =>
            {
                ValueType::single(UNRESOLVED)
            }
            _ => self.value_type(package, data_type),
        };
        for group in &algorithm.parameters {
            let value = value_type(&group.data_type);
            parameters.extend(group.names.iter().map(|name| named(name, group.is_var, value.clone())));
        }
        if let Some(result) = &algorithm.result {
            parameters.push(Parameter { name: None, is_variable: false, value: value_type(result) });
        }
        for name in &algorithm.populations {
            let element = self.entity(package, *name).map_or(UNRESOLVED, Element::Classifier);
            let aggregates = vec![Aggregate::new(AggregateKind::Set, None)];
            parameters.push(named(name, false, ValueType { aggregates, element }));
        }
        self.parts[id].parameters = parameters;
    }

    pub(super) fn subtypes(&mut self, package: PackageId, syntax: &tree::Subtypes) -> Option<Subtypes> {
        let mut all = |operands: &[tree::Subtypes]| {
            let resolved: Vec<_> = operands.iter().map(|operand| self.subtypes(package, operand)).collect();
            resolved.into_iter().collect::<Option<_>>()
        };
        Some(match syntax {
            tree::Subtypes::OneOf(operands) => Subtypes::OneOf(all(operands)?),
            tree::Subtypes::And(operands) => Subtypes::And(all(operands)?),
            tree::Subtypes::AndOr(operands) => Subtypes::AndOr(all(operands)?),
            tree::Subtypes::Group(inner) => Subtypes::Group(Box::new(self.subtypes(package, inner)?)),
            tree::Subtypes::Entity(name) => Subtypes::Entity(self.entity(package, *name)?),
        })
    }

    pub(super) fn subtype_constraints(&mut self, package: PackageId, schema: &Schema) {
        for declaration in &schema.declarations {
            let Body::SubtypeConstraint(syntax) = &declaration.body else { continue };
            let total_over =
                syntax.total_over.iter().filter_map(|&name| self.entity(package, name)).collect();
            let subtypes = syntax.subtypes.as_ref().and_then(|subtypes| self.subtypes(package, subtypes));
            let Some(entity) = self.entity(package, syntax.entity) else { continue };
            let name = declaration.name.text.into();
            let is_abstract = syntax.is_abstract;
            let constraint = SubtypeConstraint { name, entity, is_abstract, total_over, subtypes };
            self.parts[package].subtype_constraints.push(constraint);
        }
    }
}
