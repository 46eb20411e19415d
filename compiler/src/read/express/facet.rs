//! Recognizes the WHERE rules that are a range or a list of values.

use tenon_model::{
    Facet, Limit,
    rules::{Literal, Operator, UnaryOperator},
};

use super::syntax::{
    self,
    tree::{Expression, ExpressionKind},
};
use crate::source::Findings;

/// The facet that this EXPRESS expression amounts to.
pub(crate) fn facet_of_code(code: &str) -> Option<Facet> {
    let mut ignored = Findings::new(&[]);
    let input = syntax::normalize(0, code, &mut ignored)?;
    facet(&syntax::parse_expression(&input, &mut ignored)?)
}

pub(super) fn facet(condition: &Expression) -> Option<Facet> {
    match &condition.kind {
        ExpressionKind::Interval(operands, [first, second]) if is_self(&operands[1]) => Some(Facet::Range {
            min: Some(limit(&operands[0], *first)?),
            max: Some(limit(&operands[2], *second)?),
        }),
        ExpressionKind::Operation(left, rest) => match rest.as_slice() {
            [(Operator::In, list)] if is_self(left) => values(list),
            [(Operator::And, right)] => match (facet(left)?, facet(right)?) {
                (Facet::Range { min, max: None }, Facet::Range { min: None, max })
                | (Facet::Range { min: None, max }, Facet::Range { min, max: None }) => {
                    Some(Facet::Range { min, max })
                }
                _ => None,
            },
            [(operator, right)] if is_self(left) => comparison(*operator, right),
            [(operator, right)] if is_self(right) => comparison(mirrored(*operator), left),
            _ => None,
        },
        _ => None,
    }
}

/// The operator that says the same with its operands swapped, for those that give a range.
fn mirrored(operator: Operator) -> Operator {
    match operator {
        Operator::Less => Operator::Greater,
        Operator::LessOrEqual => Operator::GreaterOrEqual,
        Operator::Greater => Operator::Less,
        Operator::GreaterOrEqual => Operator::LessOrEqual,
        other => other,
    }
}

/// The range of `SELF operator value`.
fn comparison(operator: Operator, value: &Expression) -> Option<Facet> {
    let limit = Some(limit(value, operator)?);
    match operator {
        Operator::Less | Operator::LessOrEqual => Some(Facet::Range { min: None, max: limit }),
        Operator::Greater | Operator::GreaterOrEqual => Some(Facet::Range { min: limit, max: None }),
        _ => None,
    }
}

fn values(list: &Expression) -> Option<Facet> {
    let ExpressionKind::Aggregate(elements) = &list.kind else { return None };
    let string = |value: &Expression| match &value.kind {
        ExpressionKind::Literal(Literal::String(text)) if !text.contains(char::is_control) => {
            Some(text.clone())
        }
        _ => None,
    };
    if elements.is_empty() {
        return None;
    }
    let values = || elements.iter().map(|(value, _)| value);
    match values().map(string).collect() {
        Some(strings) => Some(Facet::Strings(strings)),
        None => values().map(number).collect::<Option<_>>().map(Facet::Numbers),
    }
}

fn is_self(expression: &Expression) -> bool {
    matches!(expression.kind, ExpressionKind::SelfValue)
}

fn limit(value: &Expression, operator: Operator) -> Option<Limit> {
    let is_inclusive = matches!(operator, Operator::LessOrEqual | Operator::GreaterOrEqual);
    Some(Limit { value: number(value)?, is_inclusive })
}

fn number(expression: &Expression) -> Option<f64> {
    const LARGEST_EXACT: i64 = 1 << f64::MANTISSA_DIGITS;
    match &expression.kind {
        ExpressionKind::Literal(Literal::Integer(integer @ ..=LARGEST_EXACT)) => Some(*integer as f64),
        ExpressionKind::Literal(Literal::Real(real)) if real.is_finite() => Some(*real),
        ExpressionKind::Unary(UnaryOperator::Plus, operand) => number(operand),
        ExpressionKind::Unary(UnaryOperator::Minus, operand) => number(operand).map(|value| 0.0 - value),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn range(min: Option<(f64, bool)>, max: Option<(f64, bool)>) -> Option<Facet> {
        let limit = |(value, is_inclusive)| Limit { value, is_inclusive };
        Some(Facet::Range { min: min.map(limit), max: max.map(limit) })
    }

    #[test]
    fn ranges_are_found_in_each_spelling() {
        assert_eq!(facet_of_code("{-2 < SELF <= 7.5}"), range(Some((-2.0, false)), Some((7.5, true))));
        assert_eq!(facet_of_code("4 <= self"), range(Some((4.0, true)), None));
        assert_eq!(facet_of_code("(SELF < 9) AND (SELF > 1)"), range(Some((1.0, false)), Some((9.0, false))));
    }

    #[test]
    fn lists_are_found() {
        assert_eq!(facet_of_code("SELF IN ['it''s']"), Some(Facet::Strings(vec!["it's".into()])));
        assert_eq!(facet_of_code("SELF IN [2, -4]"), Some(Facet::Numbers(vec![2.0, -4.0])));
    }

    #[test]
    fn other_rules_are_no_facets() {
        for code in
            ["SELF <> 0", "SELF[1] > 0", "SELF > limit", "(SELF < 1) OR (SELF > 2)", "SELF IN []", "SELF >"]
        {
            assert_eq!(facet_of_code(code), None, "{code}");
        }
    }
}
