//! Checks the header section against the header schema of ISO 10303-21.

use tenon_compiler::{Diagnostic, diagnostic::Place};
use tenon_step::{Header, HeaderEntity, Value};

use crate::codes;

/// Each attribute's name, whether it is a list, and the width of its strings.
type Attributes = &'static [(&'static str, bool, usize)];

const MANDATORY: [(&str, Attributes); 3] = [
    ("FILE_DESCRIPTION", &[("description", true, 256), ("implementation_level", false, 256)]),
    (
        "FILE_NAME",
        &[
            ("name", false, 256),
            ("time_stamp", false, 256),
            ("author", true, 256),
            ("organization", true, 256),
            ("preprocessor_version", false, 256),
            ("originating_system", false, 256),
            ("authorization", false, 256),
        ],
    ),
    ("FILE_SCHEMA", &[("schema_identifiers", true, 1024)]),
];

const OPTIONAL: [&str; 4] = ["FILE_POPULATION", "SCHEMA_POPULATION", "SECTION_CONTEXT", "SECTION_LANGUAGE"];

pub(crate) fn check(header: &Header) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    let fault = |message| Diagnostic::error(&codes::BAD_HEADER, message);
    let missing = MANDATORY.iter().filter(|(name, _)| header.get(name).is_none());
    found.extend(missing.map(|(name, _)| fault(format!("the header has no {name}")).at(Place::line(2))));
    let is_complete = found.is_empty();
    for (position, entity) in header.entities.iter().enumerate() {
        let name = entity.name.as_str();
        let mut own = Vec::new();
        match MANDATORY.iter().position(|(known, _)| *known == name) {
            Some(place) => {
                let is_misplaced = is_complete && place != position;
                own.extend(
                    is_misplaced.then(|| {
                        fault(format!("{name} belongs once, as entity {} of the header", place + 1))
                    }),
                );
                own.extend(values(entity, MANDATORY[place].1));
            }
            None if OPTIONAL.contains(&name) || name.starts_with('!') => {}
            None => own.push(
                fault(format!("{name} is not a header entity"))
                    .with_help("a user-defined one starts with `!`"),
            ),
        }
        found.extend(
            own.into_iter()
                .map(|finding| entity.line.map(Place::line).into_iter().fold(finding, Diagnostic::at)),
        );
    }
    found
}

fn values(entity: &HeaderEntity, attributes: Attributes) -> Vec<Diagnostic> {
    let (owner, values) = (&entity.name, entity.values.as_list());
    if values.len() != attributes.len() {
        let message = format!("{owner} has {} values, and takes {}", values.len(), attributes.len());
        return vec![Diagnostic::error(&codes::BAD_HEADER, message)];
    }
    let check = |(value, &(name, is_list, width)): (Value, &(&str, bool, usize))| {
        let members = match value {
            Value::List(members) if is_list => members.iter().collect(),
            single => Vec::from_iter((!is_list).then_some(single)),
        };
        let texts: Option<Vec<_>> = members
            .into_iter()
            .map(|member| if let Value::String(text) = member { Some(text) } else { None })
            .collect();
        let warning =
            |what: String| Some(Diagnostic::warning(&codes::HEADER_TEXT, format!("{owner}.{name} {what}")));
        match texts.as_deref() {
            None | Some([]) => {
                let expected = if is_list { "a list of one or more strings" } else { "a string" };
                let message = format!(
                    "{owner}.{name} is {}, where {expected} belongs",
                    super::finding::shortened(&value.to_string())
                );
                Some(Diagnostic::error(&codes::BAD_HEADER, message))
            }
            Some(texts) if texts.iter().any(|text| text.chars().count() > width) => {
                warning(format!("has more than {width} characters"))
            }
            Some([text]) if name == "time_stamp" && !is_time_stamp(text) => {
                warning(format!("is '{text}', and not like 2026-01-31T12:00:00"))
            }
            _ => None,
        }
    };
    values.iter().zip(attributes).filter_map(check).collect()
}

fn is_time_stamp(text: &str) -> bool {
    const PATTERN: &str = "0000-00-00T00:00:00";
    let fits = |(byte, wanted): (u8, u8)| if wanted == b'0' { byte.is_ascii_digit() } else { byte == wanted };
    text.len() >= PATTERN.len() && text.bytes().zip(PATTERN.bytes()).all(fits)
}
