//! Parses ids, integers and reals.

use super::parser::{Fault, Parsed, Parser};
use crate::{FindingKind, Id, cell::Cell, limits};

/// Any number of this many digits is exact as a real, and so is ten to that power.
const EXACT_DIGITS: usize = 15;
const POWERS_OF_TEN: [f64; EXACT_DIGITS + 1] =
    [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

impl Parser<'_> {
    /// Appends the digits that follow to `value`, and counts them. Too many make it wrap.
    #[inline]
    fn digits(&mut self, value: &mut u64) -> usize {
        let start = self.at;
        while let Some(digit @ 0..=9) = self.text.get(self.at).map(|byte| byte.wrapping_sub(b'0')) {
            *value = value.wrapping_mul(10).wrapping_add(digit.into());
            self.at += 1;
        }
        self.at - start
    }

    fn since(&self, start: usize) -> &str {
        // Signs and digits are ASCII.
        str::from_utf8(&self.text[start..self.at]).unwrap_or_default()
    }

    #[inline]
    pub(super) fn id(&mut self) -> Parsed<Id> {
        let start = self.at;
        let mut id = 0;
        self.at += 1;
        match self.digits(&mut id) {
            0 => Err(self.unexpected("the digits of an id")),
            1..EXACT_DIGITS => Ok(Id(id)),
            _ => match self.since(start + 1).parse() {
                Ok(id) if id <= limits::HIGHEST_ID => Ok(Id(id)),
                _ => {
                    let message = format!("an id can be at most {}", limits::HIGHEST_ID);
                    Err(self.fault(start, FindingKind::Limit, message))
                }
            },
        }
    }

    /// The fault for a value at `start` that is NaN or infinite, in the spelling of some C library.
    #[cold]
    pub(super) fn not_finite(&self, start: usize) -> Option<Box<Fault>> {
        let rest = self.text[start..].trim_ascii_start();
        let token = &rest
            [..rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.#".contains(byte)).count()];
        let token = str::from_utf8(token).ok()?;
        let word =
            token.trim_matches(|character: char| !character.is_ascii_alphabetic()).to_ascii_lowercase();
        let what = match word.as_str() {
            "nan" | "qnan" | "snan" | "ind" => "not a number",
            "inf" | "infinity" => "infinite",
            _ => return None,
        };
        let message = format!("`{token}` is {what}, and a file can hold only finite numbers");
        Some(self.fault(self.text.len() - rest.len(), FindingKind::Syntax, message))
    }

    #[inline]
    pub(super) fn number(&mut self) -> Parsed<Cell> {
        let start = self.at;
        let mut digits = 0;
        let is_negative = self.text[start] == b'-';
        self.at += usize::from(is_negative || self.text[start] == b'+');
        let whole = self.digits(&mut digits);
        let has_dot = self.text.get(self.at) == Some(&b'.');
        self.at += usize::from(has_dot);
        let fraction = if has_dot { self.digits(&mut digits) } else { 0 };
        if whole == 0
            || whole + fraction > EXACT_DIGITS
            || matches!(self.text.get(self.at), Some(b'E' | b'e'))
        {
            return self.rare_number(start, whole, has_dot.then_some(fraction));
        }
        Ok(if has_dot {
            let magnitude = digits as f64 / POWERS_OF_TEN[fraction];
            Cell::from_real(if is_negative { -magnitude } else { magnitude })
        } else {
            self.values.segment.add_integer(if is_negative { -(digits as i64) } else { digits as i64 })
        })
    }

    /// Goes on from the end of the digits of a number that is long, odd, or has an exponent.
    ///
    /// `whole` counts the digits before the dot, and `fraction` those after it, if there is a dot.
    fn rare_number(&mut self, start: usize, whole: usize, fraction: Option<usize>) -> Parsed<Cell> {
        let has_dot = fraction.is_some();
        if whole + fraction.unwrap_or(0) == 0 {
            return Err(self.unexpected("a digit"));
        }
        let exponent = self.text.get(self.at).copied().filter(|letter| letter.eq_ignore_ascii_case(&b'E'));
        if exponent.is_some() {
            self.at += 1 + usize::from(matches!(self.text.get(self.at + 1), Some(b'+' | b'-')));
            if self.digits(&mut 0) == 0 {
                return Err(self.unexpected("the digits of an exponent"));
            }
        } else if !has_dot && let Ok(integer) = self.since(start).parse() {
            return Ok(self.values.segment.add_integer(integer));
        }
        if !has_dot && exponent.is_none() {
            self.warn(
                start,
                FindingKind::NumberForm,
                "this integer needs more than 64 bits, and is read as a real",
            );
        } else if !has_dot || whole == 0 || exponent == Some(b'e') {
            self.warn(
                start,
                FindingKind::NumberForm,
                "a real has digits, a dot, and perhaps an upper-case E: `1.E-05`",
            );
        }
        match fast_float2::parse::<f64, _>(&self.text[start..self.at]) {
            Ok(real) if real.is_finite() => Ok(Cell::from_real(real)),
            _ => Err(self.fault(start, FindingKind::Limit, "this real is too large for 64 bits")),
        }
    }
}
