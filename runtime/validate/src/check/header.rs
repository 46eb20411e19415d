//! Checks the header section against the header schema of ISO 10303-21.

use tenon_base::{Diagnostic, diagnostic::Place};
use tenon_step::{Header, HeaderEntity, Value};

use crate::codes;

/// An attribute of a header entity.
struct Attribute {
    name: &'static str,
    is_list: bool,
    /// The most characters that each of its strings may have.
    width: usize,
}

const fn string(name: &'static str) -> Attribute {
    Attribute { name, is_list: false, width: 256 }
}

const fn strings(name: &'static str) -> Attribute {
    Attribute { is_list: true, ..string(name) }
}

/// In the order that a header has them in.
const MANDATORY: [(&str, &[Attribute]); 3] = [
    ("FILE_DESCRIPTION", &[strings("description"), string("implementation_level")]),
    (
        "FILE_NAME",
        &[
            string("name"),
            string("time_stamp"),
            strings("author"),
            strings("organization"),
            string("preprocessor_version"),
            string("originating_system"),
            string("authorization"),
        ],
    ),
    ("FILE_SCHEMA", &[Attribute { width: 1024, ..strings("schema_identifiers") }]),
];

const OPTIONAL: [&str; 4] = ["FILE_POPULATION", "SCHEMA_POPULATION", "SECTION_CONTEXT", "SECTION_LANGUAGE"];

pub(crate) fn check(header: &Header) -> Vec<Diagnostic> {
    let mut findings = Vec::new();
    for (name, _) in MANDATORY {
        if header.get(name).is_none() {
            findings.push(fault(format!("the header has no {name}")).at(Place::line(2)));
        }
    }
    let is_complete = findings.is_empty();
    for (position, entity) in header.entities.iter().enumerate() {
        let name = entity.name.as_str();
        let first_new = findings.len();
        match MANDATORY.iter().position(|(known, _)| *known == name) {
            Some(place) => {
                if is_complete && place != position {
                    findings
                        .push(fault(format!("{name} belongs once, as entity {} of the header", place + 1)));
                }
                findings.extend(check_values(entity, MANDATORY[place].1));
            }
            None if OPTIONAL.contains(&name) || name.starts_with('!') => {}
            None => findings.push(
                fault(format!("{name} is not a header entity"))
                    .with_help("a user-defined one starts with `!`"),
            ),
        }
        for finding in &mut findings[first_new..] {
            finding.place = entity.line.map(Place::line);
        }
    }
    findings
}

fn fault(message: String) -> Diagnostic {
    Diagnostic::error(&codes::BAD_HEADER, message)
}

fn check_values(entity: &HeaderEntity, attributes: &[Attribute]) -> Vec<Diagnostic> {
    let owner = &entity.name;
    let values = entity.values.as_list();
    if values.len() != attributes.len() {
        return vec![fault(format!("{owner} has {} values, and takes {}", values.len(), attributes.len()))];
    }
    values.iter().zip(attributes).filter_map(|(value, attribute)| attribute.check(owner, value)).collect()
}

impl Attribute {
    /// What is wrong with its value in the entity `owner`, if anything.
    fn check(&self, owner: &str, value: Value) -> Option<Diagnostic> {
        let Self { name, is_list, width } = *self;
        let Some(texts) = self.texts(value) else {
            let expected = if is_list { "a list of one or more strings" } else { "a string" };
            let shown = super::finding::shortened(&value.to_string());
            return Some(fault(format!("{owner}.{name} is {shown}, where {expected} belongs")));
        };
        let message = if texts.iter().any(|text| text.chars().count() > width) {
            format!("{owner}.{name} has more than {width} characters")
        } else if name == "time_stamp" && !is_time_stamp(texts[0]) {
            format!("{owner}.{name} is '{}', and not a time like 2026-01-31T12:00:00", texts[0])
        } else {
            return None;
        };
        Some(Diagnostic::warning(&codes::HEADER_TEXT, message))
    }

    /// The one or more strings of a value; none if it is not of this attribute's type.
    fn texts<'a>(&self, value: Value<'a>) -> Option<Vec<&'a str>> {
        let text = |member| if let Value::String(text) = member { Some(text) } else { None };
        match value {
            Value::String(text) if !self.is_list => Some(vec![text]),
            Value::List(members) if self.is_list && !members.is_empty() => members.iter().map(text).collect(),
            _ => None,
        }
    }
}

fn is_time_stamp(text: &str) -> bool {
    const PATTERN: &str = "0000-00-00T00:00:00";
    let fits = |(byte, wanted): (u8, u8)| if wanted == b'0' { byte.is_ascii_digit() } else { byte == wanted };
    // The library takes more forms than ISO 10303-21 does, and knows which days and times there are.
    text.len() >= PATTERN.len()
        && text.bytes().zip(PATTERN.bytes()).all(fits)
        && jiff::fmt::temporal::Pieces::parse(text).is_ok()
}
