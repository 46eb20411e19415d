//! Whether a string is a value of a type of XML Schema. In doubt it is not, and is kept another way.

const FIRST_DAY: &str = "0001-01-01";
const MIDNIGHT: &str = "00:00:00";
const FIRST_MOMENT: &str = "0001-01-01T00:00:00";
const NO_TIME: &str = "P0D";

pub(super) fn may_be_stand_in(text: &str) -> bool {
    matches!(text, "" | FIRST_DAY | MIDNIGHT | FIRST_MOMENT | NO_TIME)
        || text.contains(char::REPLACEMENT_CHARACTER)
}

/// None if `text` is a value of the built-in type `base`, or else a value that can stand in for it.
pub fn stand_in(base: &str, text: &str) -> Option<&'static str> {
    let (is_value, stand_in) = match base {
        "date" => (after_date(text).is_some_and(is_zone), FIRST_DAY),
        "time" => (after_time(text).is_some_and(is_zone), MIDNIGHT),
        "dateTime" => (after_date_time(text).is_some_and(is_zone), FIRST_MOMENT),
        "duration" => (is_duration(text), NO_TIME),
        "anyURI" => (is_uri(text), ""),
        _ => return None,
    };
    (!is_value).then_some(stand_in)
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The numbers of a text such as `12:30:00`, whose form is `00:00:00`, and what follows them.
fn numbers<'a>(text: &'a str, form: &str) -> Option<(Vec<u32>, &'a str)> {
    let (head, rest) = text.split_at_checked(form.len())?;
    let fits = |(byte, wanted): (u8, u8)| if wanted == b'0' { byte.is_ascii_digit() } else { byte == wanted };
    if !head.bytes().zip(form.bytes()).all(fits) {
        return None;
    }
    let numbers = head.split(['-', ':']).map(|number| number.parse().ok()).collect::<Option<_>>()?;
    Some((numbers, rest))
}

/// What follows the date that `text` starts with.
fn after_date(text: &str) -> Option<&str> {
    let (numbers, rest) = numbers(text, "0000-00-00")?;
    let &[year @ 1..=9999, month @ 1..=12, day @ 1..=31] = &numbers[..] else { return None };
    (day <= days_in_month(year, month)).then_some(rest)
}

pub(super) fn days_in_month(year: u32, month: u32) -> u32 {
    let is_leap_year = year.is_multiple_of(4) && (!year.is_multiple_of(100) || year.is_multiple_of(400));
    match month {
        2 if is_leap_year => 29,
        2 => 28,
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    }
}

fn after_time(text: &str) -> Option<&str> {
    let (numbers, mut rest) = numbers(text, "00:00:00")?;
    if let Some(fraction) = rest.strip_prefix('.')
        && fraction.starts_with(|c: char| c.is_ascii_digit())
    {
        rest = fraction.trim_start_matches(|c: char| c.is_ascii_digit());
    }
    matches!(numbers[..], [0..24, 0..60, 0..60]).then_some(rest)
}

fn after_date_time(text: &str) -> Option<&str> {
    after_time(after_date(text)?.strip_prefix('T')?)
}

fn is_zone(text: &str) -> bool {
    match text.strip_prefix(['+', '-']).and_then(|offset| numbers(offset, "00:00")) {
        Some((offset, rest)) => rest.is_empty() && matches!(offset[..], [0..14, 0..60] | [14, 0]),
        None => matches!(text, "" | "Z"),
    }
}

fn is_duration(text: &str) -> bool {
    let Some(parts) = text.strip_prefix('-').unwrap_or(text).strip_prefix('P') else { return false };
    let (days, hours) = parts.split_once('T').unwrap_or((parts, ""));
    !text.ends_with(['P', 'T']) && has_parts(days, "YMD") && has_parts(hours, "HMS")
}

/// Whether `text` is numbers, each followed by one of `letters`, in their order.
fn has_parts(mut text: &str, letters: &str) -> bool {
    for letter in letters.chars() {
        let Some((number, rest)) = text.split_once(letter) else { continue };
        let (whole, fraction) = match number.split_once('.') {
            Some(seconds) if letter == 'S' => seconds,
            _ => (number, "0"),
        };
        if is_digits(whole) && whole.len() < 10 && is_digits(fraction) {
            text = rest;
        }
    }
    text.is_empty()
}

pub(super) fn is_uri(text: &str) -> bool {
    let is_escape =
        |rest: &str| rest.get(..2).is_some_and(|pair| pair.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let authority = text.split_once("//").map_or("", |(_, rest)| first_segment(rest));
    let host = authority.split_once('@').map_or(authority, |(_, host)| host);
    text.split('%').skip(1).all(is_escape)
        && text.matches('#').count() < 2
        && !text.contains(['[', ']'])
        && !text.contains(char::is_control)
        && first_segment(text).split_once(':').is_none_or(|(scheme, _)| is_scheme(scheme))
        && !host.contains('@')
        && host.split_once(':').is_none_or(|(_, port)| is_digits(port) && port.len() < 6)
}

fn first_segment(text: &str) -> &str {
    text.split(['/', '?', '#']).next().unwrap_or_default()
}

fn is_scheme(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
}
