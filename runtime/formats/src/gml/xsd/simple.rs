//! Whether a text is a value of a simple type.

use std::{
    borrow::Cow,
    cmp::Ordering,
    sync::{Arc, OnceLock},
};

use regex_automata::meta::Regex;
use tenon_base::xml::is_space;

use super::{built_in::BuiltIn, pattern};

pub(in crate::gml) enum Simple {
    BuiltIn(BuiltIn),
    Restricted(Arc<Simple>, Facets),
    List(Arc<Simple>),
    Union(Vec<Arc<Simple>>),
    /// It is of a schema that is not at hand.
    Outside,
}

/// The facets of one restriction.
#[derive(Clone, Default)]
pub(in crate::gml) struct Facets {
    enumeration: Vec<String>,
    /// A value matches one of them. Each has its text, and no expression if that cannot be run.
    ///
    /// A large schema has hundreds that no document needs, so each is compiled when it is first used.
    patterns: Vec<(String, OnceLock<Option<Regex>>)>,
    /// The name and the value of each other facet.
    limits: Vec<(String, String)>,
    white_space: Option<String>,
}

impl Facets {
    /// Takes the name and the value of each facet.
    pub(super) fn new<'a>(stated: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let mut facets = Self::default();
        for (name, value) in stated {
            match name {
                "enumeration" => facets.enumeration.push(value.into()),
                "pattern" => facets.patterns.push((value.into(), OnceLock::new())),
                "whiteSpace" => facets.white_space = Some(value.into()),
                _ => facets.limits.push((name.into(), value.into())),
            }
        }
        facets
    }
}

/// Why a text does not pass.
pub(in crate::gml) enum Refusal {
    /// It is no value. This says so, as in "`x` is no date".
    Malformed(String),
    /// An enumeration lacks it. This says so.
    NotListed(String),
    /// It may be a value, and Tenon cannot tell.
    Unchecked,
}

impl Simple {
    /// Gives a type of XML Schema whose values are lists, such as `IDREFS`.
    pub(super) fn built_in_list(name: &str) -> Option<Self> {
        let member = match name {
            "IDREFS" => "IDREF",
            "NMTOKENS" => "NMTOKEN",
            _ => return None,
        };
        let list = Self::List(Arc::new(Self::BuiltIn(BuiltIn::named(member)?)));
        Some(Self::Restricted(Arc::new(list), Facets::new([("minLength", "1")])))
    }

    /// Gives the type of `xml:lang` and its kin.
    pub(super) fn of_xml_attribute(local: &str) -> Self {
        let built_in = |name| BuiltIn::named(name).map_or(Self::Outside, Self::BuiltIn);
        let one_of = |values: &[&str]| {
            let facets = Facets::new(values.iter().map(|&value| ("enumeration", value)));
            Self::Restricted(Arc::new(built_in("token")), facets)
        };
        match local {
            "lang" => Self::Union(vec![Arc::new(built_in("language")), Arc::new(one_of(&[""]))]),
            "space" => one_of(&["default", "preserve"]),
            "base" => built_in("anyURI"),
            "id" => built_in("ID"),
            _ => Self::Outside,
        }
    }

    pub fn check(&self, text: &str) -> Result<(), Refusal> {
        match self {
            Self::BuiltIn(built_in) => {
                let value = self.normalized(text);
                if built_in.has_value(&value) {
                    return Ok(());
                }
                Err(Refusal::Malformed(format!("{} is no {}", quoted(&value), built_in.noun)))
            }
            Self::Restricted(base, facets) => {
                let value = self.normalized(text);
                base.check(&value)?;
                base.check_facets(facets, &value)
            }
            Self::List(member) => words(text).try_for_each(|word| member.check(word)),
            Self::Union(members) => check_union(members, text),
            Self::Outside => Err(Refusal::Unchecked),
        }
    }

    pub fn is_id(&self) -> bool {
        matches!(self.unrestricted(), Self::BuiltIn(built_in) if built_in.name == "ID")
    }

    /// Whether two texts are the same value.
    pub fn are_equal(&self, first: &str, second: &str) -> bool {
        self.normalized(first) == self.normalized(second)
            || self.compare(first, second) == Some(Ordering::Equal)
    }

    fn unrestricted(&self) -> &Self {
        if let Self::Restricted(base, _) = self { base.unrestricted() } else { self }
    }

    fn normalized<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if !text.bytes().any(|byte| is_space(byte.into())) {
            return text.into();
        }
        match self.white_space() {
            "preserve" => text.into(),
            "replace" => text.replace(is_space, " ").into(),
            _ => words(text).collect::<Vec<_>>().join(" ").into(),
        }
    }

    /// Gives the value of its facet `whiteSpace`. A union leaves white space to its members.
    fn white_space(&self) -> &str {
        match self {
            Self::Restricted(base, facets) => {
                facets.white_space.as_deref().unwrap_or_else(|| base.white_space())
            }
            Self::BuiltIn(BuiltIn { name: "string" | "anySimpleType", .. }) | Self::Union(_) => "preserve",
            Self::BuiltIn(BuiltIn { name: "normalizedString", .. }) => "replace",
            _ => "collapse",
        }
    }

    /// Gives None unless both are numbers, or times whose order is plain.
    fn compare(&self, first: &str, second: &str) -> Option<Ordering> {
        let Self::BuiltIn(built_in) = self.unrestricted() else { return None };
        if !built_in.is_number() {
            return built_in.compare_times(first.trim(), second.trim());
        }
        match (first.trim().parse::<i128>(), second.trim().parse::<i128>()) {
            (Ok(first), Ok(second)) => Some(first.cmp(&second)),
            _ => first.trim().parse::<f64>().ok()?.partial_cmp(&second.trim().parse().ok()?),
        }
    }

    fn check_facets(&self, facets: &Facets, value: &str) -> Result<(), Refusal> {
        let listed = &facets.enumeration;
        if !listed.is_empty() && !listed.iter().any(|literal| self.are_equal(literal, value)) {
            return Err(Refusal::NotListed(none_of(value, listed)));
        }
        for (facet, limit) in &facets.limits {
            self.check_limit(facet, limit, value)?;
        }
        let mut expressions = facets
            .patterns
            .iter()
            .map(|(text, expression)| expression.get_or_init(|| pattern::compile(text)).as_ref());
        let Some((first, _)) = facets.patterns.first() else { return Ok(()) };
        if expressions.clone().flatten().any(|expression| expression.is_match(value)) {
            Ok(())
        } else if expressions.any(|expression| expression.is_none()) {
            Err(Refusal::Unchecked)
        } else {
            Err(Refusal::Malformed(format!("{} does not match `{first}`", quoted(value))))
        }
    }

    fn check_limit(&self, facet: &str, limit: &str, value: &str) -> Result<(), Refusal> {
        let (length, unit) = match self.unrestricted() {
            Self::List(_) => (words(value).count(), "members"),
            Self::BuiltIn(BuiltIn { name: "hexBinary", .. }) => (value.len() / 2, "bytes"),
            Self::BuiltIn(BuiltIn { name: "base64Binary", .. }) => {
                (value.bytes().filter(|byte| !b"= ".contains(byte)).count() * 3 / 4, "bytes")
            }
            _ => (value.chars().count(), "characters"),
        };
        let count = |count: usize| Some(count.cmp(&limit.parse().ok()?));
        let unsigned = value.trim_start_matches(['+', '-']);
        let (whole, fraction) = unsigned.split_once('.').unwrap_or((unsigned, ""));
        let decimals = fraction.trim_end_matches('0').len();
        let digits = whole.trim_start_matches('0').len() + decimals;
        let (order, is_allowed, fault): (_, fn(Ordering) -> bool, _) = match facet {
            "length" => (count(length), Ordering::is_eq, format!("does not have {limit} {unit}")),
            "minLength" => (count(length), Ordering::is_ge, format!("has fewer than {limit} {unit}")),
            "maxLength" => (count(length), Ordering::is_le, format!("has more than {limit} {unit}")),
            "totalDigits" => (count(digits), Ordering::is_le, format!("has more than {limit} digits")),
            "fractionDigits" => (count(decimals), Ordering::is_le, format!("has more than {limit} decimals")),
            "minInclusive" => (self.compare(value, limit), Ordering::is_ge, format!("is below {limit}")),
            "maxInclusive" => (self.compare(value, limit), Ordering::is_le, format!("is above {limit}")),
            "minExclusive" => (self.compare(value, limit), Ordering::is_gt, format!("is not above {limit}")),
            "maxExclusive" => (self.compare(value, limit), Ordering::is_lt, format!("is not below {limit}")),
            _ => return Err(Refusal::Unchecked),
        };
        match order {
            Some(order) if is_allowed(order) => Ok(()),
            None if value != "NaN" => Err(Refusal::Unchecked),
            _ => Err(Refusal::Malformed(format!("{} {fault}", quoted(value)))),
        }
    }
}

/// The first member says what is wrong.
fn check_union(members: &[Arc<Simple>], text: &str) -> Result<(), Refusal> {
    let mut outcome = Ok(());
    for member in members {
        match member.check(text) {
            Ok(()) => return Ok(()),
            Err(refusal) if outcome.is_ok() || matches!(refusal, Refusal::Unchecked) => {
                outcome = Err(refusal)
            }
            Err(_) => {}
        }
    }
    outcome
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split_ascii_whitespace()
}

/// Says that a list lacks a value.
pub(in crate::gml) fn none_of(value: &str, listed: &[String]) -> String {
    const MOST_SHOWN: usize = 8;
    let shown: Vec<_> = listed.iter().take(MOST_SHOWN).map(|literal| quoted(literal)).collect();
    let more = if listed.len() > MOST_SHOWN { ", …" } else { "" };
    format!("{} is none of {}{more}", quoted(value), shown.join(", "))
}

/// Gives a text on one line, and of a length that can be read.
pub(in crate::gml) fn quoted(text: &str) -> String {
    const LONGEST: usize = 80;
    let short: String = text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{short}{more}`")
}
