//! Numbers with units. Two of them meet in one unit, and one meets a plain number as it is written.

use std::{cmp::Ordering, rc::Rc};

use tenon_formats::Unit;
use tenon_model::rules::Operator;

use super::{
    Halt, Outcome,
    value::{Data, Value},
};

#[derive(Clone, Copy)]
pub(crate) struct Measure<'a> {
    pub number: f64,
    /// Its unit as the document names it. The result of arithmetic may have no name.
    pub name: Option<&'a str>,
    /// The size of that unit, if it is known.
    unit: Option<Unit>,
}

impl<'a> Measure<'a> {
    pub fn new(number: f64, name: &'a str) -> Self {
        Self { number, name: Some(name), unit: Unit::named(name) }
    }

    /// Gives its number in the unit of another.
    fn in_unit_of(&self, other: &Self) -> Option<f64> {
        if self.name.is_some() && self.name == other.name {
            return Some(self.number);
        }
        self.unit?.convert(self.number, other.unit?)
    }

    /// Gives its number in SI units, or as it is written if its unit is not known.
    pub fn in_si(&self) -> f64 {
        self.unit.and_then(|unit| unit.convert(self.number, unit.in_si())).unwrap_or(self.number)
    }

    /// Gives a measure in the unit of a sum, which must not depend on the order: the one that both have, or else that of SI.
    fn common_unit(&self, other: &Self) -> Self {
        if self.unit == other.unit {
            *self
        } else {
            Self { number: 0.0, name: None, unit: self.unit.map(Unit::in_si) }
        }
    }

    pub fn order(&self, other: &Self) -> Option<Ordering> {
        self.number.partial_cmp(&other.in_unit_of(self)?)
    }

    fn with_number(self, number: f64) -> Value<'a> {
        if number.is_finite() { Self { number, ..self }.into() } else { Value::INDETERMINATE }
    }

    /// Gives the product with another, or for the power -1 the quotient.
    fn times(&self, other: &Self, power: i8) -> Option<Value<'a>> {
        let number = if power < 0 { self.number / other.number } else { self.number * other.number };
        if power < 0 && self.name.is_some() && self.name == other.name {
            return Some(number.into());
        }
        let unit = self.unit?.times(other.unit?, power)?;
        let product = Self { number, name: None, unit: Some(unit) };
        Some(if unit.is_number() { product.in_si().into() } else { product.with_number(number) })
    }
}

impl<'a> From<Measure<'a>> for Value<'a> {
    fn from(measure: Measure<'a>) -> Self {
        Data::Measure(Rc::new(measure)).into()
    }
}

/// Fails for two measures that have no unit in common, as nothing can be said of their order.
pub(super) fn check_comparable(left: &Value, right: &Value) -> Outcome<()> {
    match (&left.data, &right.data) {
        (Data::Measure(left), Data::Measure(right)) if right.in_unit_of(left).is_none() => Err(Halt::Units),
        _ => Ok(()),
    }
}

/// Gives the result of arithmetic that has a unit, or takes units into account. It gives None for any other.
pub(super) fn arithmetic<'a>(
    operator: Operator,
    left: &Value<'a>,
    right: &Value<'a>,
) -> Outcome<Option<Value<'a>>> {
    let (measure, first, second) = match (&left.data, &right.data, operator) {
        (Data::Measure(left), Data::Measure(right), Operator::Multiply | Operator::Divide) => {
            let power = if operator == Operator::Divide { -1 } else { 1 };
            return left.times(right, power).map(Some).ok_or(Halt::Units);
        }
        (Data::Measure(left), Data::Measure(right), _) => {
            let common = left.common_unit(right);
            let [first, second] = [left, right].map(|measure| measure.in_unit_of(&common));
            (common, Some(first.ok_or(Halt::Units)?), Some(second.ok_or(Halt::Units)?))
        }
        (_, Data::Measure(divisor), Operator::Divide) => {
            return Ok(left.number().and_then(|number| Measure::new(number, "1").times(divisor, -1)));
        }
        (Data::Measure(measure), ..) | (_, Data::Measure(measure), _) => {
            (**measure, left.number(), right.number())
        }
        _ => return Ok(None),
    };
    let Some((first, second)) = first.zip(second) else { return Ok(None) };
    Ok(Some(measure.with_number(match operator {
        Operator::Add => first + second,
        Operator::Subtract => first - second,
        Operator::Multiply => first * second,
        Operator::Divide => first / second,
        _ => return Ok(None),
    })))
}

/// Gives a value with another number in the same unit, if it has one.
pub(super) fn with_number<'a>(value: &Value<'a>, number: f64) -> Value<'a> {
    if let Data::Measure(measure) = &value.data { measure.with_number(number) } else { number.into() }
}
