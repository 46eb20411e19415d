//! Whether a value is one of a type of CityGML, and how it is spelled as that.

use std::borrow::Cow;

use fluent_uri::IriRef;
use jiff::civil::{Date, DateTime};

use crate::{Attribute, Value, attribute::CODE_SPACE};

/// XML Schema escapes these itself, before it checks an address.
fn is_uri(text: &str) -> bool {
    IriRef::parse(text.replace([' ', '\\', '"', '<', '>', '{', '}', '|', '^', '`'], "%20")).is_ok()
}

/// Gives a path as an address, with what no address may have escaped.
pub(super) fn as_uri(text: &str) -> Cow<'_, str> {
    if is_uri(text) {
        return text.into();
    }
    let escaped = |letter: char| {
        if "%[]#:".contains(letter) { format!("%{:02X}", letter as u32) } else { letter.into() }
    };
    text.chars().map(escaped).collect()
}

/// Takes the time zone from a date or a time, if it has one that XML Schema allows.
fn without_zone(text: &str) -> &str {
    match text.as_bytes() {
        [rest @ .., b'Z']
        | [rest @ .., b'+' | b'-', b'0'..=b'1', b'0'..=b'9', b':', b'0'..=b'5', b'0'..=b'9'] => {
            &text[..rest.len()]
        }
        _ => text,
    }
}

pub(super) fn is_date(text: &str) -> bool {
    let date = without_zone(text);
    date.len() == "2000-01-01".len()
        && date.parse::<Date>().is_ok_and(|parsed| parsed.year() > 0 && parsed.to_string() == date)
}

fn is_date_time(text: &str) -> bool {
    let moment = without_zone(text);
    let is_spelled_out = |time: &str| {
        time.matches(':').count() == 2 && time.bytes().all(|byte| b"0123456789:.".contains(&byte))
    };
    moment.split_once('T').is_some_and(|(date, time)| is_date(date) && is_spelled_out(time))
        && moment.parse::<DateTime>().is_ok()
}

fn are_numbers(text: &str) -> bool {
    text.split_ascii_whitespace().all(|word| word.parse::<f64>().is_ok_and(f64::is_finite))
}

/// Gives the text of an attribute as a value of a simple type, if it is one and the type can hold its unit and its code space.
pub(super) fn spelled(attribute: &Attribute, of_type: &str) -> Option<String> {
    let is_measure =
        ["gml:Length", "gml:Area", "gml:Volume"].contains(&of_type) || of_type.starts_with("gml:Measure");
    let has_code_space = attribute.mark(CODE_SPACE).is_some();
    if (attribute.unit().is_some() && !is_measure) || (has_code_space && !of_type.starts_with("gml:Code")) {
        return None;
    }
    let (value, text) = (&attribute.value, attribute.value.as_text());
    let fits = match (of_type, value) {
        ("gYear", &Value::Integer(year @ 1..=9999)) => return Some(format!("{year:04}")),
        ("date", _) => {
            let date = text?.strip_suffix("T00:00:00").or(text)?;
            return is_date(date).then(|| date.into());
        }
        ("dateTime", _) if text.is_some_and(|text| is_date(text) && without_zone(text) == text) => {
            return Some(format!("{value}T00:00:00"));
        }
        ("dateTime", _) => is_date_time(text?),
        ("gYear", _) => {
            text?.len() == 4 && text?.parse::<u16>().is_ok_and(|year| year > 0) && !text?.starts_with('+')
        }
        ("string", _) => text.is_some(),
        ("gml:Code", _) => text.is_some() || matches!(value, Value::Integer(_)),
        ("gml:CodeWithAuthority", _) => text.is_some() && has_code_space,
        ("anyURI", _) => is_uri(text?),
        ("integer", Value::Integer(_))
        | ("nonNegativeInteger", Value::Integer(0..))
        | ("boolean", Value::Boolean(_)) => true,
        ("double" | "gml:Length", _) => value.as_real().is_some(),
        ("gml:Area" | "gml:Volume" | "gml:Measure", _) => {
            value.as_real().is_some() && attribute.unit().is_some()
        }
        ("gml:DirectPosition", _) => value.is_simple() && are_numbers(&value.to_string()),
        _ if is_measure => attribute.unit().is_some() && value.is_simple() && are_numbers(&value.to_string()),
        (literals, _) => literals.contains('|') && literals.split('|').any(|literal| Some(literal) == text),
    };
    fits.then(|| value.to_string())
}
