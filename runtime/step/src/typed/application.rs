//! The values of an application schema in Rust: dates, measures, codes, links and nil.

use std::{fmt, str::FromStr};

pub use jiff::civil::Date;
use jiff::{civil, fmt::temporal::Pieces, tz::Offset};

use super::{
    Entity, Ref,
    codec::{Codec, Decoder, Mismatch},
};
use crate::{Annotations, Entry, Id, Value, Values};

/// What GML has for the unit of a measure that names none.
const UNKNOWN_UNIT: &str = "unknown";

/// A day with a time. It parses and displays as in ISO 8601.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(into = "String", try_from = "String")
)]
pub struct DateTime {
    /// What clock and calendar show.
    pub local: civil::DateTime,
    /// How far that is ahead of UTC, if it is known.
    pub offset: Option<Offset>,
}

/// A number with its unit.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Measure {
    /// The number.
    pub value: f64,
    /// The unit, as the data names it.
    pub unit: String,
}

/// A value of a code list.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Code {
    /// The code, or its address where the schema links to codes.
    pub value: String,
    /// The list that it is of, if the data says so.
    pub code_space: Option<String>,
}

/// The value of a «voidable» property.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Voidable<T> {
    /// It has one.
    Value(T),
    /// It has none, perhaps for a reason such as `withheld`.
    Nil(Option<String>),
}

/// An instance of `T` that a property may have only the address of.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize), serde(bound = ""))]
pub enum Link<T> {
    /// It is in the dataset.
    Here(Ref<T>),
    /// It is at this address.
    Elsewhere(String),
}

/// An instance of any class that a property may have only the address of.
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum AnyLink {
    /// It is in the dataset.
    Here(Id),
    /// It is at this address.
    Elsewhere(String),
}

impl DateTime {
    /// Gives what a clock in UTC shows then. One without an offset is taken to be in UTC.
    pub fn in_utc(self) -> Option<civil::DateTime> {
        self.local.checked_sub(self.offset.unwrap_or(Offset::UTC).duration_since(Offset::UTC)).ok()
    }
}

impl FromStr for DateTime {
    type Err = jiff::Error;

    /// A day alone stands for its start.
    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let pieces = Pieces::parse(text)?;
        Ok(Self {
            local: pieces.date().to_datetime(pieces.time().unwrap_or_default()),
            offset: pieces.to_numeric_offset(),
        })
    }
}

impl TryFrom<String> for DateTime {
    type Error = jiff::Error;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        text.parse()
    }
}

impl From<DateTime> for String {
    fn from(time: DateTime) -> Self {
        time.to_string()
    }
}

impl fmt::Display for DateTime {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.offset {
            None => write!(f, "{}", self.local),
            Some(Offset::UTC) => write!(f, "{}Z", self.local),
            Some(offset) => write!(f, "{}", Pieces::from(self.local).with_offset(offset)),
        }
    }
}

impl Measure {
    /// Makes a measure.
    pub fn new(value: f64, unit: impl Into<String>) -> Self {
        Self { value, unit: unit.into() }
    }
}

impl fmt::Display for Measure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.value, self.unit)
    }
}

impl Code {
    /// The code without the address of its list.
    pub fn name(&self) -> &str {
        if self.value.contains("://") {
            self.value.rsplit(['/', '#']).next().unwrap_or_default()
        } else {
            &self.value
        }
    }
}

impl From<&str> for Code {
    fn from(value: &str) -> Self {
        Self { value: value.into(), code_space: None }
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl<T> Voidable<T> {
    /// The value, unless it is nil.
    pub fn value(&self) -> Option<&T> {
        if let Self::Value(value) = self { Some(value) } else { None }
    }
}

impl<T> From<T> for Voidable<T> {
    fn from(value: T) -> Self {
        Self::Value(value)
    }
}

impl<T> From<Ref<T>> for Link<T> {
    fn from(reference: Ref<T>) -> Self {
        Self::Here(reference)
    }
}

fn parsed<T>(entry: Entry, expected: &str, parse: impl FnOnce(&str) -> Option<T>) -> Result<T, Mismatch> {
    let value = if let Value::String(text) = entry.value() { parse(text) } else { None };
    value.ok_or_else(|| Mismatch::new(entry.value(), expected))
}

impl Codec for Date {
    fn decode(entry: Entry, _: Decoder) -> Result<Self, Mismatch> {
        // XML Schema lets a time zone follow the day.
        parsed(entry, "a date", |text| text.get(.."2000-01-01".len())?.parse().ok())
    }

    fn encode(&self, out: &mut Values) {
        out.push(Value::String(&self.to_string()));
    }
}

impl Codec for DateTime {
    fn decode(entry: Entry, _: Decoder) -> Result<Self, Mismatch> {
        parsed(entry, "a date with a time", |text| text.parse().ok())
    }

    fn encode(&self, out: &mut Values) {
        out.push(Value::String(&self.to_string()));
    }
}

impl Codec for Measure {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        Ok(Self::new(f64::decode(entry, decoder)?, entry.unit().unwrap_or(UNKNOWN_UNIT)))
    }

    fn encode(&self, out: &mut Values) {
        out.push(Value::Real(self.value));
        if self.unit != UNKNOWN_UNIT {
            out.annotate([(Annotations::UNIT, Value::String(&self.unit))]);
        }
    }
}

impl Codec for Code {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        let value = if let Value::Link(address) = entry.value() {
            address.into()
        } else {
            String::decode(entry, decoder)?
        };
        Ok(Self { value, code_space: entry.code_space().map(String::from) })
    }

    fn encode(&self, out: &mut Values) {
        out.push(Value::String(&self.value));
        if let Some(list) = &self.code_space {
            out.annotate([(Annotations::CODE_SPACE, Value::String(list))]);
        }
    }
}

impl<T: Codec> Codec for Voidable<T> {
    const MAY_BE_NIL: bool = true;

    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        match entry.value() {
            Value::Null => Ok(Self::Nil(entry.nil_reason().map(String::from))),
            _ => T::decode(entry, decoder).map(Self::Value),
        }
    }

    fn encode(&self, out: &mut Values) {
        match self {
            Self::Value(value) => value.encode(out),
            Self::Nil(reason) => {
                out.push(Value::Null);
                out.annotate(
                    reason.as_deref().map(|reason| (Annotations::NIL_REASON, Value::String(reason))),
                );
            }
        }
    }
}

impl<T: Entity> Codec for Link<T> {
    fn decode(entry: Entry, decoder: Decoder) -> Result<Self, Mismatch> {
        match entry.value() {
            Value::Link(address) => Ok(Self::Elsewhere(address.into())),
            _ => Ref::decode(entry, decoder).map(Self::Here),
        }
    }

    fn encode(&self, out: &mut Values) {
        match self {
            Self::Here(reference) => reference.encode(out),
            Self::Elsewhere(address) => out.push(Value::Link(address)),
        }
    }
}

impl Codec for AnyLink {
    fn decode(entry: Entry, _: Decoder) -> Result<Self, Mismatch> {
        match entry.value() {
            Value::Link(address) => Ok(Self::Elsewhere(address.into())),
            Value::Reference(id) => Ok(Self::Here(id)),
            other => Err(Mismatch::new(other, "an instance or a link")),
        }
    }

    fn encode(&self, out: &mut Values) {
        out.push(match self {
            Self::Here(id) => Value::Reference(*id),
            Self::Elsewhere(address) => Value::Link(address),
        });
    }
}
