//! Between numbers and text: FORMAT and VALUE.

use super::value::{Data, Value};

/// The number that `text` is as a literal, perhaps with a sign.
pub(super) fn number_in<'a>(text: &str) -> Option<Value<'a>> {
    let text = Some(text.trim())
        .filter(|text| text.trim_start_matches(['+', '-']).starts_with(|c: char| c.is_ascii_digit()))?;
    text.parse::<i64>().map(Value::from).or_else(|_| text.parse::<f64>().map(Value::from)).ok()
}

pub(super) fn format(value: &Value, format: &str) -> Option<String> {
    match format {
        "" if matches!(value.data, Data::Integer(_)) => symbolic(value.number()?, "7I"),
        "" => symbolic(value.number()?, "10E"),
        _ if format.contains('#') => Some(picture(value.number()?, format)),
        _ => symbolic(value.number()?, format),
    }
}

/// `[sign] width [.decimals] type`, where the type is I, F or E.
fn symbolic(number: f64, format: &str) -> Option<String> {
    let (sizes, kind) = format.split_at_checked(format.len().checked_sub(1)?)?;
    let plus = if sizes.starts_with('+') { "+" } else { "" };
    let sizes = sizes.trim_start_matches(['+', '-']);
    let (width, decimals) =
        sizes.split_once('.').map_or((sizes, None), |(width, decimals)| (width, Some(decimals)));
    let decimals = usize::from(decimals.map_or(Ok(2), str::parse::<u8>).ok()?);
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
    let (is_zero_filled, width) = (width.starts_with('0'), usize::from(width.parse::<u8>().ok()?));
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
    let point = if picture.contains('.') { picture.rfind(['.', ',']) } else { None }.unwrap_or(picture.len());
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
