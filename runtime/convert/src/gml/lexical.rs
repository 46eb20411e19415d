//! Whether a string is a value of a type of XML Schema. In doubt it is not, and is kept another way.

const FIRST_DAY: &str = "0001-01-01";
const MIDNIGHT: &str = "00:00:00";
const FIRST_MOMENT: &str = "0001-01-01T00:00:00";
const NO_TIME: &str = "P0D";

pub(super) fn may_be_stand_in(text: &str) -> bool {
    matches!(text, "" | FIRST_DAY | MIDNIGHT | FIRST_MOMENT | NO_TIME)
        || text.contains(char::REPLACEMENT_CHARACTER)
}

/// None if `text` is such a value, or else one that can stand in for it.
pub(super) fn stand_in(base: &str, text: &str) -> Option<&'static str> {
    let (is_value, stand_in) = match base {
        "date" => (date(text).is_some_and(is_zone), FIRST_DAY),
        "time" => (time(text).is_some_and(is_zone), MIDNIGHT),
        "dateTime" => {
            (date(text).and_then(|rest| time(rest.strip_prefix('T')?)).is_some_and(is_zone), FIRST_MOMENT)
        }
        "duration" => (is_duration(text), NO_TIME),
        "anyURI" => (is_uri(text), ""),
        _ => return None,
    };
    (!is_value).then_some(stand_in)
}

fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// The numbers of a text such as `12:30:00`, whose form is `00:00:00`, and what follows them.
fn numbers<'a>(text: &'a str, form: &str) -> Option<(Vec<u32>, &'a str)> {
    let (head, rest) = text.split_at_checked(form.len())?;
    let fits = head
        .bytes()
        .zip(form.bytes())
        .all(|(own, wanted)| if wanted == b'0' { own.is_ascii_digit() } else { own == wanted });
    fits.then(|| (head.split(['-', ':']).filter_map(|number| number.parse().ok()).collect(), rest))
}

fn date(text: &str) -> Option<&str> {
    let (numbers, rest) = numbers(text, "0000-00-00")?;
    let &[year @ 1..=9999, month @ 1..=12, day @ 1..=31] = &numbers[..] else { return None };
    let last = match month {
        2 => 28 + u32::from(year % 4 == 0 && (year % 100 != 0 || year % 400 == 0)),
        4 | 6 | 9 | 11 => 30,
        _ => 31,
    };
    (day <= last).then_some(rest)
}

fn time(text: &str) -> Option<&str> {
    let (numbers, rest) = numbers(text, "00:00:00")?;
    let fraction = rest.strip_prefix('.').filter(|own| own.starts_with(|c: char| c.is_ascii_digit()));
    let rest = fraction.map_or(rest, |own| own.trim_start_matches(|c: char| c.is_ascii_digit()));
    matches!(numbers[..], [0..24, 0..60, 0..60]).then_some(rest)
}

fn is_zone(text: &str) -> bool {
    let offset = text.strip_prefix(['+', '-']).and_then(|own| numbers(own, "00:00"));
    matches!(text, "" | "Z")
        || offset.is_some_and(|(own, rest)| rest.is_empty() && matches!(own[..], [0..14, 0..60] | [14, 0]))
}

fn is_duration(text: &str) -> bool {
    let has_parts = |mut text: &str, letters: &str| {
        for letter in letters.chars() {
            let Some((number, rest)) = text.split_once(letter) else { continue };
            let (whole, fraction) = number.split_once('.').filter(|_| letter == 'S').unwrap_or((number, "0"));
            if is_digits(whole) && whole.len() < 10 && is_digits(fraction) {
                text = rest;
            }
        }
        text.is_empty()
    };
    let Some(parts) = text.strip_prefix('-').unwrap_or(text).strip_prefix('P') else { return false };
    let (days, hours) = parts.split_once('T').unwrap_or((parts, ""));
    !text.ends_with(['P', 'T']) && has_parts(days, "YMD") && has_parts(hours, "HMS")
}

fn is_uri(text: &str) -> bool {
    let is_escape =
        |rest: &str| rest.get(..2).is_some_and(|own| own.bytes().all(|byte| byte.is_ascii_hexdigit()));
    let is_scheme = |own: &str| {
        own.starts_with(|c: char| c.is_ascii_alphabetic())
            && own.chars().all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c))
    };
    let first_part = |text: &'_ str| text.split(['/', '?', '#']).next().unwrap_or_default().to_owned();
    let authority = text.split_once("//").map(|(_, rest)| first_part(rest)).unwrap_or_default();
    let host = authority.split_once('@').map_or(&*authority, |(_, host)| host);
    text.split('%').skip(1).all(is_escape)
        && text.matches('#').count() < 2
        && !text.contains(['[', ']'])
        && !text.contains(char::is_control)
        && first_part(text).split_once(':').is_none_or(|(scheme, _)| is_scheme(scheme))
        && !host.contains('@')
        && host.split_once(':').is_none_or(|(_, port)| is_digits(port) && port.len() < 6)
}
