//! Arithmetic, logical and string operators.

use tenon_compiler::rules::Operator;

use super::{
    Evaluator, Outcome,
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
        let (a, b) = (left.truth(), right.truth());
        Ok(match operator {
            And => (a & b).into(),
            Or => (a | b).into(),
            Xor => ((a | b) & !(a & b)).into(),
            Combine => self.combine(&left, &right)?,
            Add | Subtract | Multiply if left.as_aggregate().or(right.as_aggregate()).is_some() => {
                self.on_aggregates(operator, left, right)?
            }
            Add if left.number().is_none() => self.concatenate(&left, &right)?,
            Add | Subtract | Multiply | Divide | Div | Mod | Power => {
                arithmetic(operator, &left, &right).into()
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
    let (x, y) = (left.number()?, right.number()?);
    let whole = |value: &Value, real: f64| {
        if let Data::Integer(integer) = value.data { integer } else { real as i64 }
    };
    let integers = matches!((&left.data, &right.data), (Data::Integer(_), Data::Integer(_)));
    let (i, j) = (whole(left, x), whole(right, y));
    let (integer, real) = match operator {
        Operator::Add => (i.checked_add(j), x + y),
        Operator::Subtract => (i.checked_sub(j), x - y),
        Operator::Multiply => (i.checked_mul(j), x * y),
        Operator::Power => (u32::try_from(j).ok().and_then(|exponent| i.checked_pow(exponent)), x.powf(y)),
        Operator::Div | Operator::Mod => {
            // The remainder has the sign of the divisor, and (a DIV b) * b + (a MOD b) = a.
            let (quotient, remainder) = (i.checked_div(j)?, i.checked_rem(j)?);
            let is_across = remainder != 0 && (remainder < 0) != (j < 0);
            let result = if operator == Operator::Div {
                quotient - i64::from(is_across)
            } else {
                remainder + j * i64::from(is_across)
            };
            return Some(result.into());
        }
        _ => (None, x / y),
    };
    Some(integer.filter(|_| integers).map_or_else(|| real.into(), Value::from))
}
