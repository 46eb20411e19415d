//! Arithmetic, logical and string operators.

use tenon_model::rules::Operator;

use super::{
    Evaluator, Outcome, measures,
    value::{Data, Text, Value},
};

impl<'a> Evaluator<'a> {
    #[inline]
    pub(super) fn apply(
        &mut self,
        operator: Operator,
        left: Value<'a>,
        right: Value<'a>,
    ) -> Outcome<Value<'a>> {
        use Operator::*;
        self.spend(1)?;
        Ok(match operator {
            And => (left.truth() & right.truth()).into(),
            Or => (left.truth() | right.truth()).into(),
            Xor => ((left.truth() | right.truth()) & !(left.truth() & right.truth())).into(),
            Combine => self.combine(&left, &right)?,
            Add | Subtract | Multiply if left.as_aggregate().or(right.as_aggregate()).is_some() => {
                self.on_aggregates(operator, left, right)?
            }
            Add if left.number().is_none() => self.concatenate(&left, &right)?,
            Add | Subtract | Multiply | Divide | Div | Mod | Power => {
                measures::arithmetic(operator, &left, &right)?
                    .or_else(|| arithmetic(operator, &left, &right))
                    .into()
            }
            _ => self.compare(operator, &left, &right)?.into(),
        })
    }

    fn concatenate(&mut self, left: &Value<'a>, right: &Value<'a>) -> Outcome<Value<'a>> {
        let (parts, make): (_, fn(_) -> _) = match (&left.data, &right.data) {
            (Data::Binary(left), Data::Binary(right)) => (Some((left.clone(), right.clone())), Data::Binary),
            _ => (self.text(left).zip(self.text(right)), Data::Text),
        };
        let Some((left, right)) = parts else { return Ok(Value::INDETERMINATE) };
        self.spend(left.len() + right.len())?;
        Ok(make(Text::Made([&*left, &*right].concat().into())).into())
    }
}

/// Integers stay integers unless they overflow.
fn arithmetic<'a>(operator: Operator, left: &Value, right: &Value) -> Option<Value<'a>> {
    if let (Data::Integer(left), Data::Integer(right)) = (&left.data, &right.data)
        && let Some(integer) = on_integers(operator, *left, *right)
    {
        return Some(integer.into());
    }
    let left_real = left.number()?;
    let right_real = right.number()?;
    Some(match operator {
        Operator::Add => (left_real + right_real).into(),
        Operator::Subtract => (left_real - right_real).into(),
        Operator::Multiply => (left_real * right_real).into(),
        Operator::Power => left_real.powf(right_real).into(),
        Operator::Div | Operator::Mod => on_integers(operator, truncated(left)?, truncated(right)?)?.into(),
        _ => (left_real / right_real).into(),
    })
}

/// Gives none where the result is no integer of 64 bits, and for `/`, whose result is always a real.
fn on_integers(operator: Operator, left: i64, right: i64) -> Option<i64> {
    match operator {
        Operator::Add => left.checked_add(right),
        Operator::Subtract => left.checked_sub(right),
        Operator::Multiply => left.checked_mul(right),
        Operator::Power => left.checked_pow(u32::try_from(right).ok()?),
        Operator::Div => floored_division(left, right).map(|(quotient, _)| quotient),
        Operator::Mod => floored_division(left, right).map(|(_, remainder)| remainder),
        _ => None,
    }
}

/// The remainder has the sign of the divisor, and (a DIV b) * b + (a MOD b) = a.
fn floored_division(dividend: i64, divisor: i64) -> Option<(i64, i64)> {
    let quotient = dividend.checked_div(divisor)?;
    let remainder = dividend.checked_rem(divisor)?;
    if remainder != 0 && (remainder < 0) != (divisor < 0) {
        Some((quotient - 1, remainder + divisor))
    } else {
        Some((quotient, remainder))
    }
}

fn truncated(value: &Value) -> Option<i64> {
    if let Data::Integer(integer) = value.data { Some(integer) } else { Some(value.number()? as i64) }
}
