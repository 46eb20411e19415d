//! The types that a property or parameter can have.

use std::fmt;

use super::{ClassifierId, IsoTypeId};

/// An element type within any number of aggregates.
#[derive(Clone, Debug, PartialEq)]
pub struct ValueType {
    /// The aggregates, outermost first; none for a single value.
    pub aggregates: Vec<Aggregate>,
    /// The type of the innermost values.
    pub element: Element,
}

impl ValueType {
    /// Makes the type of exactly one value.
    pub fn single(element: Element) -> Self {
        Self { aggregates: Vec::new(), element }
    }

    /// The classifier of the innermost values, if they have one.
    pub fn classifier(&self) -> Option<ClassifierId> {
        match self.element {
            Element::Classifier(id) => Some(id),
            _ => None,
        }
    }

    /// How many members a value has at its outermost level.
    pub fn multiplicity(&self) -> Multiplicity {
        self.aggregates.first().map_or(Multiplicity::ONE, Aggregate::size)
    }
}

/// The type of a value that is not written as an aggregate.
#[derive(Clone, Debug, PartialEq)]
pub enum Element {
    /// An entity or a named type.
    Classifier(ClassifierId),
    /// A primitive.
    Simple(SimpleType),
    /// A type of an ISO standard that is no primitive.
    Iso(IsoTypeId),
    /// GENERIC or GENERIC_ENTITY: ISO 19103's `Any`.
    Any {
        /// Whether it is GENERIC_ENTITY.
        is_entity: bool,
        /// The type label after the colon.
        label: Option<String>,
    },
}

/// A primitive, with its width or precision.
#[derive(Clone, Debug, PartialEq)]
pub struct SimpleType {
    /// The primitive.
    pub primitive: Primitive,
    /// The most characters of a string or bits of a binary, or the digits of a real.
    pub width: Option<Bound>,
    /// Whether every value has exactly that width.
    pub is_fixed: bool,
}

impl From<Primitive> for SimpleType {
    fn from(primitive: Primitive) -> Self {
        Self { primitive, width: None, is_fixed: false }
    }
}

/// The simple types of EXPRESS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, serde::Deserialize, serde::Serialize)]
#[serde(rename_all = "UPPERCASE")]
pub enum Primitive {
    /// A sequence of bits.
    Binary,
    /// True or false.
    Boolean,
    /// A whole number.
    Integer,
    /// True, false or unknown.
    Logical,
    /// An integer or a real.
    Number,
    /// A real number.
    Real,
    /// Text.
    String,
}

impl Primitive {
    /// Every primitive.
    pub const ALL: [Self; 7] =
        [Self::Binary, Self::Boolean, Self::Integer, Self::Logical, Self::Number, Self::Real, Self::String];

    /// Its keyword in EXPRESS.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Binary => "BINARY",
            Self::Boolean => "BOOLEAN",
            Self::Integer => "INTEGER",
            Self::Logical => "LOGICAL",
            Self::Number => "NUMBER",
            Self::Real => "REAL",
            Self::String => "STRING",
        }
    }

    /// The name of the type that stands for it in UML.
    pub fn uml_name(self) -> &'static str {
        match self {
            Self::Binary => "Binary",
            Self::Boolean => "Boolean",
            Self::Integer => "Integer",
            Self::Logical => "Logical",
            Self::Number => "Number",
            Self::Real => "Real",
            Self::String => "CharacterString",
        }
    }

    /// The standard that declares that type. ISO 19103 has none for BINARY.
    pub fn standard(self) -> &'static str {
        if self == Self::Binary { "ISO 10303-11" } else { "ISO 19103 Edition 1" }
    }

    /// Whether its values are numbers.
    pub fn is_numeric(self) -> bool {
        matches!(self, Self::Integer | Self::Number | Self::Real)
    }
}

/// One level of aggregation.
#[derive(Clone, Debug, PartialEq)]
pub struct Aggregate {
    /// Which aggregate it is.
    pub kind: AggregateKind,
    /// The lower and upper bound, where they are written: indices of an array, else sizes.
    pub bounds: Option<(Bound, Bound)>,
    /// Whether a list or an array is declared OF UNIQUE.
    pub is_unique: bool,
    /// Whether an array is declared OF OPTIONAL.
    pub has_optional_elements: bool,
    /// The type label of an AGGREGATE.
    pub label: Option<String>,
}

impl Aggregate {
    /// Makes an aggregate whose members may repeat, and are all present.
    pub fn new(kind: AggregateKind, bounds: Option<(Bound, Bound)>) -> Self {
        Self { kind, bounds, is_unique: false, has_optional_elements: false, label: None }
    }

    /// How many members it has, as far as the bounds are numbers.
    pub fn size(&self) -> Multiplicity {
        let Some((lower, upper)) = &self.bounds else { return Multiplicity::ANY };
        let count = |number: i64| u64::try_from(number).unwrap_or(0);
        match (self.kind, lower.number(), upper.number()) {
            (AggregateKind::Array, Some(first), Some(last)) => {
                let length = count(last.saturating_sub(first).saturating_add(1));
                Multiplicity { lower: length, upper: Some(length) }
            }
            (AggregateKind::Array, ..) => Multiplicity::ANY,
            (_, lower, upper) => Multiplicity { lower: lower.map_or(0, count), upper: upper.map(count) },
        }
    }

    /// Whether no member may stand in it twice.
    pub fn forbids_repeats(&self) -> bool {
        self.is_unique || self.kind == AggregateKind::Set
    }
}

/// The aggregates of EXPRESS.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum AggregateKind {
    /// Ordered, of fixed size, with any first index.
    Array,
    /// Ordered.
    List,
    /// Unordered, without repeats.
    Set,
    /// Unordered.
    Bag,
    /// Any of the others: AGGREGATE.
    General,
}

impl AggregateKind {
    /// Every kind of aggregate.
    pub const ALL: [Self; 5] = [Self::Array, Self::List, Self::Set, Self::Bag, Self::General];

    /// Its keyword in EXPRESS.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Array => "ARRAY",
            Self::List => "LIST",
            Self::Set => "SET",
            Self::Bag => "BAG",
            Self::General => "AGGREGATE",
        }
    }

    /// Whether the order of its members matters.
    pub fn is_ordered(self) -> bool {
        matches!(self, Self::Array | Self::List)
    }
}

/// A bound or a width.
#[derive(Clone, Debug, PartialEq)]
pub enum Bound {
    /// A number.
    Number(i64),
    /// `?`.
    Unlimited,
    /// Any other EXPRESS expression.
    Expression(String),
}

impl Bound {
    /// The reverse of `Display`. A number with another spelling than its own stays as it is.
    pub fn from_text(text: &str) -> Self {
        match text.parse::<i64>() {
            Ok(number) if number.to_string() == text => Self::Number(number),
            Err(_) if text == "?" => Self::Unlimited,
            _ => Self::Expression(text.to_owned()),
        }
    }

    /// Its value, if that is known without an instance.
    pub fn number(&self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            _ => None,
        }
    }
}

impl fmt::Display for Bound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Unlimited => f.write_str("?"),
            Self::Expression(code) => f.write_str(code),
        }
    }
}

/// How many values there may be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Multiplicity {
    /// The least.
    pub lower: u64,
    /// The most, if there is a limit.
    pub upper: Option<u64>,
}

impl Multiplicity {
    /// Exactly one.
    pub const ONE: Self = Self { lower: 1, upper: Some(1) };
    /// Any number.
    pub const ANY: Self = Self { lower: 0, upper: None };

    /// Whether there may be this many.
    pub fn allows(self, count: usize) -> bool {
        self.lower <= count as u64 && self.upper.is_none_or(|upper| count as u64 <= upper)
    }
}

impl fmt::Display for Multiplicity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.upper {
            Some(upper) if upper == self.lower => upper.fmt(f),
            Some(upper) => write!(f, "{}..{upper}", self.lower),
            None => write!(f, "{}..*", self.lower),
        }
    }
}
