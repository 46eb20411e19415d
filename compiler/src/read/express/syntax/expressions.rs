//! Builds the trees of expressions.

use std::{f64::consts, iter::Peekable, vec};

use tenon_base::diagnostic::Span;
use tenon_model::rules::{Literal, Operator, UnaryOperator};

use super::{
    Rule,
    node::{Children, Node},
    tree::{Expression, ExpressionKind, Qualifier},
};

pub(super) fn expression(node: Node<'_>) -> Expression<'_> {
    let span = node.span();
    let kind = match node.rule() {
        Rule::expression | Rule::simple_expression => operation(node.children()).kind,
        Rule::reference => reference(node.children()),
        Rule::unary => {
            let mut parts = node.children();
            let operator = match parts.required().text() {
                "+" => UnaryOperator::Plus,
                "-" => UnaryOperator::Minus,
                _ => UnaryOperator::Not,
            };
            ExpressionKind::Unary(operator, boxed(parts.required()))
        }
        Rule::aggregate_value => {
            let elements = node.children().map(Node::children);
            ExpressionKind::Aggregate(
                elements
                    .map(|mut parts| (expression(parts.required()), parts.next().map(expression)))
                    .collect(),
            )
        }
        Rule::query => {
            let mut parts = node.children();
            ExpressionKind::Query {
                variable: parts.required().name(),
                source: boxed(parts.required()),
                condition: boxed(parts.required()),
            }
        }
        Rule::interval => {
            let mut parts = node.children();
            let [low, first, middle, second, high] = std::array::from_fn(|_| parts.required());
            ExpressionKind::Interval(
                Box::new([low, middle, high].map(expression)),
                [first, second].map(operator),
            )
        }
        Rule::SELF => ExpressionKind::SelfValue,
        _ => ExpressionKind::Literal(literal(&node)),
    };
    Expression { span, kind }
}

fn boxed(node: Node<'_>) -> Box<Expression<'_>> {
    Box::new(expression(node))
}

fn operator(node: Node<'_>) -> Operator {
    Operator::written(node.text()).expect("the grammar knows no other operators")
}

type Operands<'a> = Peekable<vec::IntoIter<(Operator, Expression<'a>)>>;

fn operation(mut parts: Children<'_>) -> Expression<'_> {
    let first = expression(parts.required());
    let rest: Vec<_> =
        std::iter::from_fn(|| Some((operator(parts.next()?), expression(parts.required())))).collect();
    bind(first, &mut rest.into_iter().peekable(), 0)
}

/// Takes the operators of `precedence` and above that follow `first`.
fn bind<'a>(first: Expression<'a>, rest: &mut Operands<'a>, precedence: u8) -> Expression<'a> {
    if rest.peek().is_none_or(|(operator, _)| operator.precedence() < precedence) {
        return first;
    }
    let first = bind(first, rest, precedence + 1);
    let mut operands = Vec::new();
    while let Some((operator, operand)) = rest.next_if(|(operator, _)| operator.precedence() == precedence) {
        operands.push((operator, bind(operand, rest, precedence + 1)));
    }
    match operands.last() {
        None => first,
        Some((_, last)) => Expression {
            span: Span { end: last.span.end, ..first.span },
            kind: ExpressionKind::Operation(Box::new(first), operands),
        },
    }
}

fn reference(mut parts: Children<'_>) -> ExpressionKind<'_> {
    let base = match parts.optional(Rule::name).map(Node::name) {
        None => expression(parts.required()),
        Some(name) => match parts.optional(Rule::arguments) {
            None => Expression { span: name.span, kind: ExpressionKind::Name(name) },
            Some(arguments) => Expression {
                span: Span { end: arguments.span().end, ..name.span },
                kind: ExpressionKind::Call(name, arguments.children().map(expression).collect()),
            },
        },
    };
    let qualifiers: Vec<_> = parts.map(qualifier).collect();
    if qualifiers.is_empty() { base.kind } else { ExpressionKind::Qualified(Box::new(base), qualifiers) }
}

pub(super) fn qualifier(node: Node<'_>) -> Qualifier<'_> {
    let rule = node.rule();
    let mut parts = node.children();
    match rule {
        Rule::attribute_qualifier => Qualifier::Attribute(parts.required().name()),
        Rule::group_qualifier => Qualifier::Group(parts.required().name()),
        _ => Qualifier::Index(boxed(parts.required()), parts.next().map(boxed)),
    }
}

fn literal(node: &Node<'_>) -> Literal {
    match (node.rule(), node.text()) {
        (Rule::string, _) => Literal::String(string_value(node.source_text())),
        (Rule::binary, bits) => Literal::Binary(bits[1..].to_owned()),
        (Rule::number, digits) => match digits.parse() {
            Ok(integer) => Literal::Integer(integer),
            Err(_) => Literal::Real(digits.parse().unwrap_or(f64::NAN)),
        },
        (_, "TRUE") => Literal::Logical(Some(true)),
        (_, "FALSE") => Literal::Logical(Some(false)),
        (_, "UNKNOWN") => Literal::Logical(None),
        (_, "PI") => Literal::Real(consts::PI),
        (_, "CONST_E") => Literal::Real(consts::E),
        _ => Literal::Indeterminate,
    }
}

/// What a simple or an encoded string stands for.
pub(super) fn string_value(quoted: &str) -> String {
    let inside = &quoted[1..quoted.len() - 1];
    if quoted.starts_with('\'') {
        return inside.replace("''", "'");
    }
    let character = |at| u32::from_str_radix(&inside[at..at + 8], 16).ok().and_then(char::from_u32);
    (0..inside.len()).step_by(8).map(|at| character(at).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}
