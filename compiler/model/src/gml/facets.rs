//! Facets and default values from tags. One that would make the schema invalid is reported and left out.

use super::{Restriction, tags};
use crate::Tags;

type Facets = Vec<(&'static str, String)>;

/// Tags that are not applied, each with the reason.
type Unfit = Vec<(&'static str, &'static str)>;

pub(super) const UNFIT_FOR_TYPE: &str = "the type cannot be restricted by it";

/// What the values of a type of XML Schema are, as far as facets depend on it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Values {
    Text,
    Integers,
    Decimals,
    Floats,
    Booleans,
    Lists,
    Others,
}

fn values_of(text: &Restriction) -> Values {
    match text.base.as_str() {
        "string" | "normalizedString" | "token" | "anyURI" | "Name" | "NCName" | "NMTOKEN" | "ID"
        | "language" => Values::Text,
        "integer" | "int" | "long" | "short" | "byte" | "positiveInteger" | "negativeInteger"
        | "nonNegativeInteger" | "nonPositiveInteger" | "unsignedLong" | "unsignedInt" | "unsignedShort"
        | "unsignedByte" => Values::Integers,
        "decimal" => Values::Decimals,
        "double" | "float" => Values::Floats,
        "boolean" => Values::Booleans,
        list if list.starts_with("gml:") && list.ends_with("List") => Values::Lists,
        _ if text.is_measure => Values::Floats,
        _ => Values::Others,
    }
}

/// Whether a name is that of a simple type of XML Schema.
pub(super) fn is_known_base(name: &str) -> bool {
    let text = Restriction { base: name.into(), is_measure: false, facets: Vec::new() };
    !matches!(values_of(&text), Values::Lists | Values::Others)
        || ["date", "dateTime", "time", "duration", "gYear", "gYearMonth"].contains(&name)
}

impl Values {
    fn number(self, text: &str) -> Option<f64> {
        let is_legal = match self {
            Self::Integers => text.parse::<i128>().is_ok(),
            Self::Decimals => !text.contains(['e', 'E']),
            Self::Floats => true,
            Self::Text | Self::Booleans | Self::Lists | Self::Others => false,
        };
        text.parse().ok().filter(|number: &f64| is_legal && number.is_finite())
    }
}

/// Enterprise Architect gives every attribute a `length` of 0.
pub(super) fn stated<'t>(tags: &'t Tags, name: &str) -> Option<&'t str> {
    let is_length = [tags::LENGTH, tags::MAX_LENGTH, tags::SIZE].contains(&name);
    tags.get(name).filter(|&value| !(is_length && value == "0"))
}

/// The facets that tags put on a type, and the tags that do not fit it.
pub(super) fn of_tags(tags: &Tags, text: &Restriction) -> (Facets, Unfit) {
    let values = values_of(text);
    let mut facets = Facets::new();
    let mut unfit = Vec::new();
    let mut lengths = [tags::LENGTH, tags::MAX_LENGTH, tags::SIZE].into_iter();
    if let Some((tag, length)) = lengths.find_map(|tag| Some((tag, stated(tags, tag)?))) {
        match (values, length.parse::<u32>()) {
            (Values::Lists, Ok(length)) if tag == tags::LENGTH => facets.push(("length", length.to_string())),
            (Values::Text | Values::Lists, Ok(length)) => facets.push(("maxLength", length.to_string())),
            (Values::Integers | Values::Decimals, Ok(digits @ 1..)) => {
                facets.push(("totalDigits", digits.to_string()))
            }
            (_, Err(_)) => unfit.push((tag, "its value is no whole number above 0")),
            _ => unfit.push((tag, UNFIT_FOR_TYPE)),
        }
        if stated(tags, tags::MAX_LENGTH).is_some_and(|most| most != length) {
            unfit.push((tags::MAX_LENGTH, "`length` says otherwise, and goes before it"));
        }
    }
    match tags.get(tags::PATTERN) {
        Some(pattern) if is_pattern(pattern) => facets.push(("pattern", pattern.into())),
        Some(_) => unfit.push((tags::PATTERN, "its value is no regular expression of XML Schema")),
        None => {}
    }
    for (tag, facet) in [(tags::RANGE_MINIMUM, "minInclusive"), (tags::RANGE_MAXIMUM, "maxInclusive")] {
        match tags.get(tag) {
            Some(_) if values.number("0").is_none() => unfit.push((tag, UNFIT_FOR_TYPE)),
            Some(limit) if values.number(limit).is_none() => {
                unfit.push((tag, "its value is no number of the type"))
            }
            Some(limit) if allows(text, &facets, limit) => facets.push((facet, limit.into())),
            Some(_) => unfit.push((tag, "the range would be empty, or beyond the other limits of the type")),
            None => {}
        }
    }
    // A restriction cannot be wider than its base.
    let limit_of = |facets: &Facets, wanted: &str| {
        facets
            .iter()
            .filter(|(name, _)| *name == wanted)
            .filter_map(|(_, limit)| limit.parse::<u64>().ok())
            .min()
    };
    for name in ["maxLength", "totalDigits"] {
        if limit_of(&text.facets, name).is_some_and(|inherited| limit_of(&facets, name) > Some(inherited)) {
            facets.retain(|(facet, _)| *facet != name);
        }
    }
    (facets, unfit)
}

/// Whether a value is within the lists, lengths and ranges of a type and of further facets.
fn allows(text: &Restriction, further: &Facets, value: &str) -> bool {
    let facets = || text.facets.iter().chain(further);
    let mut listed = facets().filter(|(name, _)| *name == "enumeration").peekable();
    let is_listed = listed.peek().is_none() || listed.any(|(_, literal)| literal == value);
    let number = value.parse::<f64>().unwrap_or(f64::NAN);
    let characters = value.chars().count() as f64;
    let digits = value.chars().filter(char::is_ascii_digit).count() as f64;
    is_listed
        && facets().all(|(name, limit)| match (*name, limit.parse::<f64>()) {
            ("minInclusive", Ok(limit)) => number >= limit,
            ("minExclusive", Ok(limit)) => number > limit,
            ("maxInclusive", Ok(limit)) => number <= limit,
            ("maxExclusive", Ok(limit)) => number < limit,
            ("length", Ok(limit)) => characters == limit,
            ("maxLength", Ok(limit)) => characters <= limit,
            ("totalDigits", Ok(limit)) => digits <= limit,
            _ => true,
        })
}

/// Refuses what other kinds of regular expression have and XML Schema lacks, and brackets left open.
fn is_pattern(pattern: &str) -> bool {
    let mut groups = 0_u32;
    let mut classes = 0_u32;
    let mut can_repeat = false;
    let mut characters = pattern.chars();
    while let Some(character) = characters.next() {
        match character {
            '\\' => match characters.next() {
                Some('p' | 'P') if characters.next() == Some('{') && characters.any(|c| c == '}') => {}
                Some(escaped) if r"nrt\|.?*+(){}-[]^sSiIcCdDwW".contains(escaped) => {}
                _ => return false,
            },
            '[' => classes += 1,
            ']' if classes == 0 => return false,
            ']' => classes -= 1,
            _ if classes > 0 => {}
            '(' => groups += 1,
            ')' if groups == 0 => return false,
            ')' => groups -= 1,
            '?' | '*' | '+' | '{' if !can_repeat => return false,
            '{' if characters.find(|c| !c.is_ascii_digit() && *c != ',') != Some('}') => return false,
            _ => {}
        }
        can_repeat = !"(|?*+{".contains(character);
    }
    groups == 0 && classes == 0
}

/// With `size`, a pattern is that of each character.
pub(super) fn length_or_sized_pattern(tags: &Tags, mut facets: Facets) -> Facets {
    if stated(tags, tags::LENGTH).is_some() {
        facets.retain(|(name, _)| *name == "maxLength");
        return facets;
    }
    let sized = tags
        .get(tags::PATTERN)
        .zip(stated(tags, tags::SIZE))
        .map(|(pattern, size)| format!("{pattern}{{{size}}}"));
    sized.filter(|pattern| is_pattern(pattern)).map(|pattern| vec![("pattern", pattern)]).unwrap_or_default()
}

pub(super) fn default_value(stated: &str, text: &Restriction, further: &Facets) -> Option<String> {
    let value = stated.trim().trim_matches('"');
    let values = values_of(text);
    let value = if values == Values::Booleans { value.to_ascii_lowercase() } else { value.into() };
    let is_of_type = match values {
        Values::Text => matches!(text.base.as_str(), "string" | "token") || !value.contains(' '),
        Values::Booleans => matches!(value.as_str(), "true" | "false" | "0" | "1"),
        Values::Integers | Values::Decimals | Values::Floats => values.number(&value).is_some(),
        Values::Lists | Values::Others => false,
    };
    // Nothing here runs a pattern.
    let has_pattern = text.facets.iter().chain(further).any(|(name, _)| *name == "pattern");
    (is_of_type && !has_pattern && allows(text, further, &value)).then_some(value)
}
