//! The simple types of EXPRESS in Rust.

use std::{fmt, ops};

use super::codec::{Codec, Decoder, Mismatch};
use crate::{Entry, Value, Values};

/// LOGICAL, with the operators `!`, `&` and `|` of three-valued logic.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Logical {
    /// FALSE
    False,
    /// UNKNOWN
    Unknown,
    /// TRUE
    True,
}

impl From<bool> for Logical {
    fn from(value: bool) -> Self {
        if value { Self::True } else { Self::False }
    }
}

impl ops::Not for Logical {
    type Output = Self;

    fn not(self) -> Self {
        match self {
            Self::False => Self::True,
            Self::Unknown => Self::Unknown,
            Self::True => Self::False,
        }
    }
}

impl ops::BitAnd for Logical {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.min(other)
    }
}

impl ops::BitOr for Logical {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.max(other)
    }
}

impl fmt::Display for Logical {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::False => "false",
            Self::Unknown => "unknown",
            Self::True => "true",
        })
    }
}

/// NUMBER, which remembers whether it was written as an integer.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub enum Number {
    /// An integer.
    Integer(i64),
    /// A real.
    Real(f64),
}

impl From<Number> for f64 {
    fn from(number: Number) -> Self {
        match number {
            Number::Integer(integer) => integer as Self,
            Number::Real(real) => real,
        }
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Integer(integer) => integer.fmt(f),
            Self::Real(real) => real.fmt(f),
        }
    }
}

/// BINARY: any number of bits. `Display` gives its digits in a file.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Binary(String);

impl Binary {
    /// The bits of these bytes.
    pub fn from_bytes(bytes: &[u8]) -> Self {
        let digits: String = bytes.iter().map(|byte| format!("{byte:02X}")).collect();
        Self(format!("0{digits}"))
    }

    /// Takes the digits that a file has for some bits, unless they are none.
    pub fn of_digits(digits: &str) -> Option<Self> {
        crate::value::is_binary(digits.as_bytes()).then(|| Self(digits.into()))
    }

    /// Its bits, the highest first.
    pub fn bits(&self) -> impl Iterator<Item = bool> {
        // There is at least one digit, and all are hexadecimal.
        let mut digits = self.0.chars().filter_map(|digit| digit.to_digit(16));
        let unused = digits.next().unwrap_or(0) as usize;
        digits.flat_map(|digit| [8, 4, 2, 1].map(|bit| digit & bit != 0)).skip(unused)
    }

    /// Its bits as bytes, if their number is a multiple of eight.
    pub fn to_bytes(&self) -> Option<Vec<u8>> {
        let bits: Vec<_> = self.bits().collect();
        let byte = |bits: &[bool]| bits.iter().fold(0, |byte, &bit| byte << 1 | u8::from(bit));
        bits.len().is_multiple_of(8).then(|| bits.chunks(8).map(byte).collect())
    }
}

impl FromIterator<bool> for Binary {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let bits: Vec<_> = bits.into_iter().collect();
        let digit = |bits: &[bool]| bits.iter().fold(0, |digit, &bit| digit << 1 | usize::from(bit));
        let unused = bits.len().next_multiple_of(4) - bits.len();
        let digits = std::iter::once(unused).chain(bits.rchunks(4).rev().map(digit));
        Self(digits.map(|digit| format!("{digit:X}")).collect())
    }
}

impl fmt::Display for Binary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}

/// GENERIC: one value of any type.
#[derive(Clone, Debug, PartialEq)]
pub struct Any(Values);

impl Any {
    /// The value.
    pub fn value(&self) -> Value<'_> {
        self.0.as_list().get(0).unwrap_or(Value::Null)
    }
}

impl From<Value<'_>> for Any {
    fn from(value: Value) -> Self {
        Self(Values::from_iter([value]))
    }
}

/// Implements `Codec` from the stored forms that a type is read from, and the one that it is written as.
macro_rules! codecs {
    ($($rust:ty, $expected:literal, { $($stored:pat => $decoded:expr,)* }, |$field:ident| $encoded:expr;)*) => {$(
        impl Codec for $rust {
            #[inline]
            fn decode(entry: Entry, _: Decoder) -> Result<Self, Mismatch> {
                match entry.value() {
                    $($stored => Ok($decoded),)*
                    other => Err(Mismatch::new(other, $expected)),
                }
            }

            fn encode(&self, out: &mut Values) {
                let $field = self;
                out.push($encoded);
            }
        }
    )*};
}

codecs! {
    i64, "an integer", { Value::Integer(integer) => integer, }, |integer| Value::Integer(*integer);
    f64, "a real", {
        Value::Real(real) => real,
        Value::Integer(integer) => integer as f64,
    }, |real| Value::Real(*real);
    String, "a string", { Value::String(text) => text.into(), }, |text| Value::String(text);
    Binary, "a binary", { Value::Binary(digits) => Self(digits.into()), }, |binary| Value::Binary(&binary.0);
    bool, "a boolean", {
        Value::Enumeration("T") => true,
        Value::Enumeration("F") => false,
    }, |truth| Value::Enumeration(if *truth { "T" } else { "F" });
    Logical, "a logical", {
        Value::Enumeration("T") => Self::True,
        Value::Enumeration("F") => Self::False,
        Value::Enumeration("U") => Self::Unknown,
    }, |truth| Value::Enumeration(match truth {
        Self::True => "T",
        Self::False => "F",
        Self::Unknown => "U",
    });
    Number, "a number", {
        Value::Integer(integer) => Self::Integer(integer),
        Value::Real(real) => Self::Real(real),
    }, |number| match *number {
        Self::Integer(integer) => Value::Integer(integer),
        Self::Real(real) => Value::Real(real),
    };
}

impl Codec for Any {
    fn decode(entry: Entry, _: Decoder) -> Result<Self, Mismatch> {
        let value = entry.value();
        if matches!(value, Value::Null | Value::Derived) {
            Err(Mismatch::new(value, "a value"))
        } else {
            Ok(value.into())
        }
    }

    fn encode(&self, out: &mut Values) {
        out.push(self.value());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn binaries_count_their_unused_bits() {
        let bits = [true, true, true, false, true, true];
        let binary = Binary::from_iter(bits);
        assert_eq!((binary.to_string().as_str(), binary.to_bytes()), ("23B", None));
        assert!(binary.bits().eq(bits));
        assert_eq!(Binary::from_bytes(&[1, 254]).to_bytes(), Some(vec![1, 254]));
    }

    #[test]
    fn logic_has_three_values() {
        use Logical::*;
        assert_eq!(
            [Unknown & False, Unknown & True, Unknown | True, !Unknown, !False],
            [False, Unknown, True, Unknown, True]
        );
    }
}
