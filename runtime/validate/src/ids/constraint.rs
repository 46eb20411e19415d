//! What an IDS asks of one value: a simple value, or a restriction of XML Schema.

use std::{cmp::Ordering, fmt, sync::Arc};

use regex_automata::meta::Regex;
use tenon_step::Value;

use crate::check::finding::shortened;

/// IDS takes two reals for equal within this, both as a share and as a distance.
const TOLERANCE: f64 = 1e-6;

/// A value of a model, as IDS sees it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Datum<'a> {
    Text(&'a str),
    Boolean(bool),
    Integer(i64),
    Real(f64),
    /// An instance or an aggregate, which is there but equals nothing.
    Structure(Value<'a>),
}

impl<'a> Datum<'a> {
    /// None for what counts as no value: `$`, an empty string or aggregate, and UNKNOWN.
    pub fn of(value: Value<'a>) -> Option<Self> {
        Some(match value.untyped() {
            Value::Null | Value::Derived | Value::String("") | Value::Enumeration("U") => return None,
            Value::List(members) if members.is_empty() => return None,
            Value::Enumeration("T") => Self::Boolean(true),
            Value::Enumeration("F") => Self::Boolean(false),
            Value::String(text) | Value::Enumeration(text) | Value::Binary(text) => Self::Text(text),
            Value::Integer(integer) => Self::Integer(integer),
            Value::Real(real) => Self::Real(real),
            other => Self::Structure(other),
        })
    }

    pub fn number(self) -> Option<f64> {
        match self {
            Self::Integer(integer) => Some(integer as f64),
            Self::Real(real) => Some(real),
            Self::Text(text) => real(text),
            Self::Boolean(_) | Self::Structure(_) => None,
        }
    }

    fn equals(self, wanted: &str) -> bool {
        match self {
            Self::Text(text) => text == wanted,
            Self::Boolean(value) => boolean(wanted) == Some(value),
            Self::Integer(value) => wanted.trim().parse() == Ok(value),
            Self::Real(value) => real(wanted).is_some_and(|wanted| {
                // A value at the very bound must not fail by its last bit.
                let rounding = 2.0 * f64::EPSILON * wanted.abs().max(value.abs());
                (value - wanted).abs() <= TOLERANCE * (wanted.abs() + 1.0) + rounding
            }),
            Self::Structure(_) => false,
        }
    }

    /// Dates and times compare as their text does.
    fn compare(self, bound: &str) -> Option<Ordering> {
        // A real has too few digits for a large integer.
        if let (Self::Integer(value), Ok(bound)) = (self, bound.trim().parse::<i128>()) {
            return Some(i128::from(value).cmp(&bound));
        }
        match (real(bound), self) {
            (Some(bound), _) => self.number()?.partial_cmp(&bound),
            (None, Self::Text(text)) if text.starts_with(|first: char| first.is_ascii_digit()) => {
                Some(text.cmp(bound))
            }
            (None, _) => None,
        }
    }

    fn lexical_form(self) -> String {
        if let Self::Text(text) = self { text.into() } else { self.to_string() }
    }
}

impl fmt::Display for Datum<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Text(text) => write!(f, "'{}'", shortened(text)),
            Self::Boolean(value) => value.fmt(f),
            Self::Integer(value) => value.fmt(f),
            Self::Real(value) => value.fmt(f),
            Self::Structure(value) => shortened(&value.to_string()).fmt(f),
        }
    }
}

pub(super) fn real(text: &str) -> Option<f64> {
    text.trim().parse().ok().filter(|real: &f64| real.is_finite())
}

pub(super) fn boolean(text: &str) -> Option<bool> {
    match text.trim() {
        "true" | "1" => Some(true),
        "false" | "0" => Some(false),
        _ => None,
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Comparison {
    AtLeast,
    Above,
    AtMost,
    Below,
    Exactly,
}

impl Comparison {
    fn holds(self, order: Ordering) -> bool {
        match self {
            Self::AtLeast => order.is_ge(),
            Self::Above => order.is_gt(),
            Self::AtMost => order.is_le(),
            Self::Below => order.is_lt(),
            Self::Exactly => order.is_eq(),
        }
    }

    fn words(self) -> &'static str {
        match self {
            Self::AtLeast => "at least",
            Self::Above => "above",
            Self::AtMost => "at most",
            Self::Below => "below",
            Self::Exactly => "exactly",
        }
    }
}

/// What can be counted in a value.
#[derive(Clone, Copy, Debug)]
pub(super) enum Counted {
    Characters,
    Digits,
    Decimals,
}

impl Counted {
    fn in_datum(self, datum: Datum) -> Option<usize> {
        let digits = || match datum {
            Datum::Integer(integer) => Some(integer.unsigned_abs().to_string()),
            _ => Some(datum.number()?.abs().to_string()),
        };
        Some(match self {
            Self::Characters => datum.lexical_form().chars().count(),
            Self::Digits => digits()?.replace('.', "").trim_start_matches('0').len(),
            Self::Decimals => digits()?.split_once('.').map_or(0, |(_, decimals)| decimals.len()),
        })
    }

    fn word(self) -> &'static str {
        match self {
            Self::Characters => "characters",
            Self::Digits => "digits",
            Self::Decimals => "decimals",
        }
    }
}

/// A value must meet each of its parts.
#[derive(Debug, Default)]
pub(super) struct Constraint {
    pub line: usize,
    /// It must be one of these, if there are any.
    pub values: Vec<String>,
    /// It must match one of these, if there are any. Each is given as it was written too.
    pub patterns: Vec<(String, Arc<Regex>)>,
    pub bounds: Vec<(Comparison, String)>,
    pub counts: Vec<(Counted, Comparison, usize)>,
}

impl Constraint {
    pub fn allows(&self, datum: Datum) -> bool {
        let is_matched = || match datum {
            Datum::Text(text) => self.patterns.iter().any(|(_, pattern)| pattern.is_match(text)),
            _ => false,
        };
        !matches!(datum, Datum::Structure(_))
            && (self.values.is_empty() || self.values.iter().any(|value| datum.equals(value)))
            && (self.patterns.is_empty() || is_matched())
            && self
                .bounds
                .iter()
                .all(|(how, bound)| datum.compare(bound).is_some_and(|order| how.holds(order)))
            && self.counts.iter().all(|(counted, how, wanted)| {
                counted.in_datum(datum).is_some_and(|count| how.holds(count.cmp(wanted)))
            })
    }

    pub fn allows_text(&self, text: &str) -> bool {
        self.allows(Datum::Text(text))
    }

    /// IDS has the names of entities in upper case.
    pub fn allows_class(&self, name: &str) -> bool {
        self.allows_text(&name.to_ascii_uppercase())
    }

    /// As a name is given: without quotes, where it is just one.
    pub fn as_name(&self) -> String {
        match &self.values[..] {
            [only] => shortened(only),
            _ => format!("({self})"),
        }
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let values = self.values.iter().map(|value| format!("'{value}'"));
        let patterns = self.patterns.iter().map(|(pattern, _)| format!("like /{pattern}/"));
        let mut parts = vec![Vec::from_iter(values).join(" or "), Vec::from_iter(patterns).join(" or ")];
        parts.extend(self.bounds.iter().map(|(how, bound)| format!("{} {bound}", how.words())));
        parts.extend(
            self.counts
                .iter()
                .map(|(counted, how, count)| format!("of {} {count} {}", how.words(), counted.word())),
        );
        parts.retain(|part| !part.is_empty());
        f.write_str(&if parts.is_empty() { "anything".into() } else { shortened(&parts.join(" and ")) })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn large_integers_are_compared_exactly() {
        let bounds = vec![(Comparison::AtMost, "9007199254740992".into())];
        let constraint = Constraint { bounds, ..Constraint::default() };
        assert!(constraint.allows(Datum::Integer(1 << 53)));
        assert!(!constraint.allows(Datum::Integer((1 << 53) + 1)));
        assert_eq!(Counted::Digits.in_datum(Datum::Integer(999_999_999_999_999_999)), Some(18));
    }
}
