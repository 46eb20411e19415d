//! Between numbers and text: FORMAT and VALUE.
//!
//! Each gives none for a text or a format that it cannot read, which is `?` in the rule.

use super::value::{Data, Value};

/// The number that `text` is as a literal, perhaps with a sign.
pub(super) fn number_in<'a>(text: &str) -> Option<Value<'a>> {
    let text = text.trim();
    // Rust would also read `inf`, `NaN` and `.5`.
    if !text.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    match text.parse::<i64>() {
        Ok(integer) => Some(integer.into()),
        Err(_) => text.parse::<f64>().ok().map(Value::from),
    }
}

pub(super) fn format(value: &Value, format: &str) -> Option<String> {
    let number = value.number()?;
    if format.is_empty() {
        symbolic(number, if matches!(value.data, Data::Integer(_)) { "7I" } else { "10E" })
    } else if format.contains('#') {
        Some(picture(number, format))
    } else {
        symbolic(number, format)
    }
}

/// `[sign] width [.decimals] type`, where the type is I, F or E.
fn symbolic(number: f64, format: &str) -> Option<String> {
    let (sizes, kind) = format.split_at_checked(format.len().checked_sub(1)?)?;
    let plus = if sizes.starts_with('+') { "+" } else { "" };
    let sizes = sizes.trim_start_matches(['+', '-']);
    let (width, decimals) = sizes.split_once('.').unwrap_or((sizes, "2"));
    let decimals = usize::from(decimals.parse::<u8>().ok()?);
    let digits = match kind {
        "I" => format!("{:.0}", number.abs().round()),
        "F" => format!("{:.decimals$}", number.abs()),
        "E" => {
            let scientific = format!("{:.decimals$E}", number.abs());
            let (mantissa, exponent) = scientific.split_once('E')?;
            format!("{mantissa}E{:+03}", exponent.parse::<i32>().ok()?)
        }
        _ => return None,
    };
    let sign = if number < 0.0 { "-" } else { plus };
    let is_zero_filled = width.starts_with('0');
    let width = usize::from(width.parse::<u8>().ok()?);
    let room = width.saturating_sub(sign.len());
    Some(if is_zero_filled {
        format!("{sign}{digits:0>room$}")
    } else {
        format!("{:>width$}", format!("{sign}{digits}"))
    })
}

/// `#` for each digit, among separators and signs.
fn picture(number: f64, picture: &str) -> String {
    // Of a dot and a comma, the later one parts the decimals and the other groups digits.
    let point = match picture.rfind(['.', ',']) {
        Some(point) if picture.contains('.') => point,
        _ => picture.len(),
    };
    let decimals = picture[point..].matches('#').count().min(u8::MAX.into());
    let digits = format!("{:.decimals$}", number.abs());
    let (whole, fraction) = digits.split_once('.').unwrap_or((&digits, ""));
    let signed = |character| match character {
        '+' | '-' if number < 0.0 => '-',
        '-' | '(' | ')' if number >= 0.0 => ' ',
        _ => character,
    };
    let mut whole: Vec<_> = whole.chars().collect();
    let first_digit = picture.find('#');
    let mut before = Vec::new();
    for (at, character) in picture[..point].char_indices().rev() {
        match character {
            '#' if Some(at) == first_digit && whole.len() > 1 => before.extend(whole.drain(..).rev()),
            '#' => before.push(whole.pop().unwrap_or(' ')),
            ',' | '.' if whole.is_empty() => before.push(' '),
            _ => before.push(signed(character)),
        }
    }
    let mut fraction = fraction.chars();
    let after = picture[point..]
        .chars()
        .map(|character| if character == '#' { fraction.next().unwrap_or('0') } else { signed(character) });
    before.into_iter().rev().chain(after).collect()
}
