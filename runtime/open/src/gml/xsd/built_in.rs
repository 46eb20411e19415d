//! The lexical forms of the simple types of XML Schema 1.0.

use std::sync::LazyLock;

use regex_automata::meta::Regex;

use super::pattern;
use crate::gml::lexical;

/// A simple type of XML Schema.
#[derive(Clone, Copy, Debug)]
pub(super) struct BuiltIn {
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
    Number(&'static LazyLock<Regex>),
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
    DECIMAL = format!(r"[+\-]?{DIGITS}");
    DOUBLE = format!(r"[+\-]?{DIGITS}([eE][+\-]?[0-9]+)?|-?INF|NaN");
    NAME = r"\i\c*";
    NC_NAME = r"[\i-[:]][\c-[:]]*";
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
    other("decimal", "decimal number", Syntax::Number(&DECIMAL)),
    other("double", "number", Syntax::Number(&DOUBLE)),
    other("float", "number", Syntax::Number(&DOUBLE)),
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
        matches!(self.syntax, Syntax::Integer { .. } | Syntax::Number(_))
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
            Syntax::Number(form) | Syntax::Pattern(form) => form.is_match(text),
            Syntax::Day(form) => form.is_match(text) && is_in_calendar(text),
        }
    }
}

/// One that is too large for the type gives its nearest value.
fn integer_value(text: &str) -> Option<i128> {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let nearest = if text.starts_with('-') { i128::MIN } else { i128::MAX };
    lexical::is_digits(digits).then(|| text.parse().unwrap_or(nearest))
}

/// `text` starts with a date whose month and day have two digits.
fn is_in_calendar(text: &str) -> bool {
    let Some((year, rest)) = text.trim_start_matches('-').split_once('-') else { return false };
    // The calendar repeats after 10,000 years.
    match (year[year.len() - 4..].parse(), rest[..2].parse(), rest[3..5].parse::<u32>()) {
        (Ok(year), Ok(month), Ok(day)) => day <= lexical::days_in_month(year, month),
        _ => false,
    }
}

/// Brackets may stand around the address of a host, and in a query or a fragment.
fn is_uri(text: &str) -> bool {
    let (path, query) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
    let path = match path.split_once("//[").and_then(|(scheme, rest)| Some((scheme, rest.split_once(']')?.1)))
    {
        Some((scheme, after_host)) => format!("{scheme}//host{after_host}"),
        None => path.into(),
    };
    lexical::is_uri(&(path + &query.replace(['[', ']'], "")))
}
