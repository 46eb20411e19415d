//! The lexical forms of the simple types of XML Schema 1.0.

use std::{cmp::Ordering, sync::LazyLock};

use fluent_uri::UriRef;
use jiff::civil::Date;
use regex_automata::meta::Regex;

use super::pattern;

/// A simple type of XML Schema.
#[derive(Clone, Copy, Debug)]
pub(in crate::gml) struct BuiltIn {
    pub name: &'static str,
    /// What its values are, for a message.
    pub noun: &'static str,
    syntax: Syntax,
}

#[derive(Clone, Copy, Debug)]
enum Syntax {
    Text,
    Uri,
    Integer {
        min: i128,
        max: i128,
    },
    Decimal,
    Double,
    /// It starts with a date, which must be in the calendar.
    Day(&'static LazyLock<Regex>),
    Pattern(&'static LazyLock<Regex>),
}

macro_rules! forms {
    ($($name:ident = $pattern:expr;)*) => {$(
        static $name: LazyLock<Regex> =
            LazyLock::new(|| pattern::compile(&$pattern).expect("the patterns of the built-in types compile"));
    )*};
}

const YEAR: &str = "(-?([1-9][0-9]{3,}|0[1-9][0-9]{2}|00[1-9][0-9]|000[1-9]))";
const MONTH: &str = "(0[1-9]|1[0-2])";
const DAY: &str = "(0[1-9]|[12][0-9]|3[01])";
const CLOCK: &str = r"(([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9](\.[0-9]+)?|24:00:00(\.0+)?)";
const ZONE: &str = r"(Z|[+\-]((0[0-9]|1[0-3]):[0-5][0-9]|14:00))?";
const DIGITS: &str = r"([0-9]+(\.[0-9]*)?|\.[0-9]+)";

forms! {
    BOOLEAN = "true|false|0|1";
    DATE = format!("{YEAR}-{MONTH}-{DAY}{ZONE}");
    DATE_TIME = format!("{YEAR}-{MONTH}-{DAY}T{CLOCK}{ZONE}");
    TIME = format!("{CLOCK}{ZONE}");
    G_YEAR = format!("{YEAR}{ZONE}");
    G_YEAR_MONTH = format!("{YEAR}-{MONTH}{ZONE}");
    G_MONTH = format!("--{MONTH}{ZONE}");
    G_MONTH_DAY = format!("--({MONTH}-([01][1-9]|10|2[0-9])|(0[13-9]|1[0-2])-30|(0[13578]|1[02])-31){ZONE}");
    G_DAY = format!("---{DAY}{ZONE}");
    DURATION = format!("-?P([0-9]+Y)?([0-9]+M)?([0-9]+D)?(T([0-9]+H)?([0-9]+M)?({DIGITS}S)?)?");
    NAME = r"\i\c*";
    NC_NAME = r"[\i-[:]][\c-[:]]*";
    QUALIFIED_NAME = r"([\i-[:]][\c-[:]]*:)?[\i-[:]][\c-[:]]*";
    NAME_TOKEN = r"\c+";
    LANGUAGE = "[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*";
    HEX = "([0-9a-fA-F]{2})*";
    BASE_64 = "(([A-Za-z0-9+/] ?){4})*(([A-Za-z0-9+/] ?){2}[AEIMQUYcgkosw048] ?=|[A-Za-z0-9+/] ?[AQgw] ?= ?=)?";
}

const fn integer(name: &'static str, noun: &'static str, min: i128, max: i128) -> BuiltIn {
    BuiltIn { name, noun, syntax: Syntax::Integer { min, max } }
}

const fn other(name: &'static str, noun: &'static str, syntax: Syntax) -> BuiltIn {
    BuiltIn { name, noun, syntax }
}

static ALL: &[BuiltIn] = &[
    other("anySimpleType", "text", Syntax::Text),
    other("string", "text", Syntax::Text),
    other("normalizedString", "text", Syntax::Text),
    other("token", "text", Syntax::Text),
    other("anyURI", "URI", Syntax::Uri),
    other("boolean", "truth value, which is `true` or `false`", Syntax::Pattern(&BOOLEAN)),
    other("decimal", "decimal number", Syntax::Decimal),
    other("double", "number", Syntax::Double),
    other("float", "number", Syntax::Double),
    other("date", "date, such as 2020-12-31", Syntax::Day(&DATE)),
    other("dateTime", "date and time, such as 2020-12-31T23:59:00", Syntax::Day(&DATE_TIME)),
    other("time", "time, such as 23:59:00", Syntax::Pattern(&TIME)),
    other("gYear", "year", Syntax::Pattern(&G_YEAR)),
    other("gYearMonth", "year and month", Syntax::Pattern(&G_YEAR_MONTH)),
    other("gMonth", "month, such as --12", Syntax::Pattern(&G_MONTH)),
    other("gMonthDay", "month and day, such as --12-31", Syntax::Pattern(&G_MONTH_DAY)),
    other("gDay", "day, such as ---31", Syntax::Pattern(&G_DAY)),
    other("duration", "duration, such as P1DT12H", Syntax::Pattern(&DURATION)),
    other("ID", "id, which is an XML name without a colon", Syntax::Pattern(&NC_NAME)),
    other("IDREF", "id, which is an XML name without a colon", Syntax::Pattern(&NC_NAME)),
    other("NCName", "XML name without a colon", Syntax::Pattern(&NC_NAME)),
    other("Name", "XML name", Syntax::Pattern(&NAME)),
    other("QName", "XML name with one colon at most", Syntax::Pattern(&QUALIFIED_NAME)),
    other("NMTOKEN", "XML name token", Syntax::Pattern(&NAME_TOKEN)),
    other("language", "language tag", Syntax::Pattern(&LANGUAGE)),
    other("hexBinary", "hexadecimal data", Syntax::Pattern(&HEX)),
    other("base64Binary", "Base64 data", Syntax::Pattern(&BASE_64)),
    integer("integer", "integer", i128::MIN, i128::MAX),
    integer("positiveInteger", "integer above 0", 1, i128::MAX),
    integer("nonNegativeInteger", "integer of 0 or more", 0, i128::MAX),
    integer("negativeInteger", "integer below 0", i128::MIN, -1),
    integer("nonPositiveInteger", "integer of 0 or less", i128::MIN, 0),
    integer("long", "integer of 64 bits", i64::MIN as i128, i64::MAX as i128),
    integer("int", "integer of 32 bits", i32::MIN as i128, i32::MAX as i128),
    integer("short", "integer of 16 bits", i16::MIN as i128, i16::MAX as i128),
    integer("byte", "integer of 8 bits", i8::MIN as i128, i8::MAX as i128),
    integer("unsignedLong", "unsigned integer of 64 bits", 0, u64::MAX as i128),
    integer("unsignedInt", "unsigned integer of 32 bits", 0, u32::MAX as i128),
    integer("unsignedShort", "unsigned integer of 16 bits", 0, u16::MAX as i128),
    integer("unsignedByte", "unsigned integer of 8 bits", 0, u8::MAX as i128),
];

impl BuiltIn {
    pub fn named(name: &str) -> Option<Self> {
        ALL.iter().find(|built_in| built_in.name == name).copied()
    }

    pub fn is_number(self) -> bool {
        matches!(self.syntax, Syntax::Integer { .. } | Syntax::Decimal | Syntax::Double)
    }

    /// Orders two dates or times that have one form and one zone, and so sort as their texts do.
    pub fn compare_times(self, first: &str, second: &str) -> Option<Ordering> {
        fn zone(text: &str) -> &str {
            let start = text.len().saturating_sub("+00:00".len());
            text.get(start..)
                .filter(|end| end.starts_with(['+', '-']) && end.contains(':'))
                .unwrap_or_default()
        }
        let is_time = matches!(self.name, "date" | "dateTime" | "time") || self.name.starts_with('g');
        let form = |text: &str| text.replace(|letter: char| letter.is_ascii_digit(), "0");
        let is_before_year_one = first.starts_with('-') && !first.starts_with("--");
        let is_plain =
            is_time && form(first) == form(second) && zone(first) == zone(second) && !is_before_year_one;
        is_plain.then(|| first.cmp(second))
    }

    /// The white space of `text` is normalized already.
    pub fn has_value(self, text: &str) -> bool {
        match self.syntax {
            Syntax::Text => true,
            Syntax::Uri => is_uri(text),
            Syntax::Integer { min, max } => {
                integer_value(text).is_some_and(|value| (min..=max).contains(&value))
            }
            Syntax::Pattern(_) if self.name == "duration" && text.ends_with(['P', 'T']) => false,
            Syntax::Decimal => !text.contains(['e', 'E']) && is_in_digits(text),
            Syntax::Double => is_in_digits(text) || matches!(text, "INF" | "-INF" | "NaN"),
            Syntax::Pattern(form) => form.is_match(text),
            Syntax::Day(form) => form.is_match(text) && is_in_calendar(text),
        }
    }
}

/// Whether a text is a number, and none of the words for one that Rust knows besides.
fn is_in_digits(text: &str) -> bool {
    text.ends_with(|last: char| last.is_ascii_digit() || last == '.')
        && fast_float2::parse::<f64, _>(text).is_ok()
}

/// An integer that is too large for the type gives its nearest value.
fn integer_value(text: &str) -> Option<i128> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let nearest = if text.starts_with('-') { i128::MIN } else { i128::MAX };
    let is_integer = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_integer.then(|| text.parse().unwrap_or(nearest))
}

/// `text` starts with a date whose month and day have two digits.
fn is_in_calendar(text: &str) -> bool {
    let Some((year, rest)) = text.trim_start_matches('-').split_once('-') else { return false };
    // The calendar repeats after 10,000 years.
    match (year[year.len() - 4..].parse(), rest[..2].parse(), rest[3..5].parse()) {
        (Ok(year), Ok(month), Ok(day)) => Date::new(year, month, day).is_ok(),
        _ => false,
    }
}

/// XML Schema takes a text that would be a URI if the characters that no URI has were escaped.
fn is_uri(text: &str) -> bool {
    let is_unsafe = |character: char| !character.is_ascii() || " <>\"{}|\\^`".contains(character);
    // It builds on RFC 2732, which has brackets in a query and in a fragment too.
    let (start, end) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
    let escaped =
        || start.replace(is_unsafe, "%20") + &end.replace(is_unsafe, "%20").replace(['[', ']'], "%20");
    UriRef::parse(text).is_ok() || UriRef::parse(escaped().as_str()).is_ok()
}
