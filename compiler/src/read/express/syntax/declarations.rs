//! Builds the trees of schemas, entities and types.

use tenon_model::{AggregateKind, OperationKind, Primitive};

use super::{
    Rule, algorithms,
    expressions::{expression, string_value},
    node::{Children, Node},
    tree::{
        Aggregate, AttributeName, AttributePath, Attributes, Body, Choices, DataType, Declaration,
        DomainRule, ElementType, Entity, Interface, Name, Role, Schema, SubtypeConstraint, Subtypes,
        TypeBody, UniqueRule,
    },
};

pub(super) fn schema_head(node: Node<'_>) -> Schema<'_> {
    let head = node.span();
    let mut parts = node.children();
    Schema {
        name: parts.required().name(),
        head,
        version: parts.next().map(|version| string_value(version.source_text())),
        interfaces: Vec::new(),
        declarations: Vec::new(),
    }
}

pub(super) fn interface(node: Node<'_>) -> Interface<'_> {
    let mut parts = node.children();
    Interface {
        is_use: parts.required().rule() == Rule::USE,
        schema: parts.required().name(),
        items: parts.each(Rule::imported, |imported| {
            let mut names = imported.children();
            (names.required().name(), names.next().map(Node::name))
        }),
    }
}

/// Adds what `node` declares, if anything.
pub(super) fn add<'a>(node: Node<'a>, declarations: &mut Vec<Declaration<'a>>) {
    let rule = node.rule();
    let span = node.span();
    let mut parts = node.children();
    if rule == Rule::constants {
        for constant in parts {
            add(constant, declarations);
        }
        return;
    }
    let Some(name) = parts.optional(Rule::name).map(Node::name) else { return };
    let body = match rule {
        Rule::entity => entity(parts),
        Rule::type_decl => type_declaration(parts),
        Rule::subtype_constraint => subtype_constraint(parts),
        Rule::constant => algorithms::constant(parts),
        Rule::function => algorithms::algorithm(OperationKind::Function, parts),
        Rule::procedure => algorithms::algorithm(OperationKind::Procedure, parts),
        _ => algorithms::algorithm(OperationKind::Rule, parts),
    };
    declarations.push(Declaration { name, span, body });
}

fn entity(mut parts: Children<'_>) -> Body<'_> {
    let mut entity = Entity {
        is_abstract: parts.has(Rule::ABSTRACT),
        says_supertype: parts.has(Rule::SUPERTYPE),
        subtypes: parts.optional(Rule::supertype_expression).map(subtypes),
        supertypes: parts.names(),
        ..Entity::default()
    };
    for part in parts {
        match part.rule() {
            Rule::UNIQUE => {}
            Rule::unique_rule => entity.unique_rules.push(unique_rule(part)),
            Rule::domain_rule => entity.domain_rules.push(domain_rule(part)),
            _ => entity.attributes.push(attributes(part)),
        }
    }
    Body::Entity(entity)
}

fn subtypes(node: Node<'_>) -> Subtypes<'_> {
    let rule = node.rule();
    if rule == Rule::name {
        return Subtypes::Entity(node.name());
    }
    let mut operands: Vec<_> = node.children().map(subtypes).collect();
    match rule {
        Rule::one_of => Subtypes::OneOf(operands),
        Rule::supertype_group => Subtypes::Group(Box::new(operands.remove(0))),
        Rule::supertype_factor | Rule::supertype_expression if operands.len() == 1 => operands.remove(0),
        Rule::supertype_factor => Subtypes::And(operands),
        _ => Subtypes::AndOr(operands),
    }
}

fn subtype_constraint(mut parts: Children<'_>) -> Body<'_> {
    Body::SubtypeConstraint(SubtypeConstraint {
        entity: parts.required().name(),
        is_abstract: parts.has(Rule::ABSTRACT) && parts.has(Rule::SUPERTYPE),
        total_over: parts.names(),
        subtypes: parts.next().map(subtypes),
    })
}

fn attributes(node: Node<'_>) -> Attributes<'_> {
    let span = node.span();
    let mut parts = node.children();
    Attributes {
        span,
        names: parts.each(Rule::attribute_name, |name| {
            let mut parts = name.children();
            let path = attribute_path(&mut parts);
            AttributeName { path, renamed: parts.last().map(Node::name) }
        }),
        is_optional: parts.has(Rule::OPTIONAL),
        data_type: data_type(parts.required()),
        role: match parts.next() {
            None => Role::Explicit,
            Some(node) if node.rule() == Rule::inverted => {
                Role::Inverse(attribute_path(&mut node.children()))
            }
            Some(node) => Role::Derived(expression(node)),
        },
    }
}

fn attribute_path<'a>(parts: &mut Children<'a>) -> AttributePath<'a> {
    parts.optional(Rule::SELF);
    let first = parts.required().name();
    match parts.optional(Rule::name) {
        Some(second) => AttributePath { through: Some(first), attribute: second.name() },
        None => AttributePath { through: None, attribute: first },
    }
}

fn label<'a>(parts: &mut Children<'a>) -> Option<Name<'a>> {
    parts.optional(Rule::label).map(|label| label.children().required().name())
}

fn unique_rule(node: Node<'_>) -> UniqueRule<'_> {
    let mut parts = node.children();
    UniqueRule {
        label: label(&mut parts),
        attributes: parts.map(|attribute| attribute_path(&mut attribute.children())).collect(),
    }
}

pub(super) fn domain_rule(node: Node<'_>) -> DomainRule<'_> {
    let mut parts = node.children();
    DomainRule { label: label(&mut parts), condition: expression(parts.required()) }
}

fn type_declaration(mut parts: Children<'_>) -> Body<'_> {
    let underlying = parts.required();
    let body = match underlying.rule() {
        Rule::enumeration => TypeBody::Enumeration(choices(underlying)),
        Rule::select => TypeBody::Select(choices(underlying)),
        _ => TypeBody::Defined(data_type(underlying)),
    };
    Body::Type(body, parts.map(domain_rule).collect())
}

fn choices(node: Node<'_>) -> Choices<'_> {
    let mut parts = node.children();
    Choices {
        is_extensible: parts.has(Rule::EXTENSIBLE),
        is_entities_only: parts.has(Rule::GENERIC_ENTITY),
        based_on: parts.optional(Rule::name).map(Node::name),
        items: parts.names(),
    }
}

pub(super) fn data_type(node: Node<'_>) -> DataType<'_> {
    let span = node.span();
    let mut parts = node.children();
    let mut aggregates = parts.each(Rule::aggregate, aggregate);
    if let Some(node) = parts.optional(Rule::inverse_aggregate) {
        aggregates.push(aggregate(node));
    }
    DataType { span, aggregates, element: element_type(parts.required()) }
}

fn aggregate(node: Node<'_>) -> Aggregate<'_> {
    let mut parts = node.children();
    Aggregate {
        kind: match parts.required().rule() {
            Rule::ARRAY => AggregateKind::Array,
            Rule::LIST => AggregateKind::List,
            Rule::SET => AggregateKind::Set,
            Rule::BAG => AggregateKind::Bag,
            _ => AggregateKind::General,
        },
        label: parts.optional(Rule::name).map(Node::name),
        bounds: parts
            .optional(Rule::simple_expression)
            .map(|lower| (expression(lower), expression(parts.required()))),
        has_optional_elements: parts.has(Rule::OPTIONAL),
        is_unique: parts.has(Rule::UNIQUE),
    }
}

fn element_type(node: Node<'_>) -> ElementType<'_> {
    if node.rule() == Rule::name {
        return ElementType::Named(node.name());
    }
    let mut parts = node.children();
    let keyword = parts.required().text();
    match Primitive::ALL.into_iter().find(|primitive| primitive.keyword() == keyword) {
        Some(primitive) => ElementType::Simple {
            primitive,
            width: parts.optional(Rule::simple_expression).map(expression),
            is_fixed: parts.has(Rule::FIXED),
        },
        None => ElementType::Generic {
            is_entity: keyword == "GENERIC_ENTITY",
            label: parts.next().map(Node::name),
        },
    }
}
