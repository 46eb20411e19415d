//! The names of schemas in a text, found without parsing it.

use std::ops::Range;

use super::syntax;
use crate::source::Findings;

/// The schemas that a file declares and interfaces, in lower case.
#[derive(Default)]
pub(crate) struct Outline {
    pub declared: Vec<String>,
    pub interfaced: Vec<String>,
}

impl Outline {
    /// A faulty file has what can be made out of it. Its faults are reported if it is read.
    pub fn of(text: &str) -> Self {
        let Some(normal) = syntax::normalize(0, text, &mut Findings::new(&[])) else {
            return Self { declared: Vec::from_iter(first_schema_name(text)), ..Self::default() };
        };
        let mut outline = Self::default();
        for &start in &normal.landmarks {
            let mut words =
                normal.text[start..].split([' ', '\n', ';', '(', '\'']).filter(|word| !word.is_empty());
            match (words.next(), words.next(), words.next()) {
                (Some("SCHEMA"), Some(name), _) => outline.declared.push(name.into()),
                (Some("USE" | "REFERENCE"), Some("FROM"), Some(name)) => outline.interfaced.push(name.into()),
                _ => {}
            }
        }
        outline
    }
}

/// The name after the first SCHEMA, found without reading much more.
pub(crate) fn first_schema_name(text: &str) -> Option<String> {
    let name_in = |length: usize| {
        let last_semicolon = text[..text.floor_char_boundary(length)].rfind(';')?;
        let normal = syntax::normalize(0, &text[..last_semicolon], &mut Findings::new(&[]))?;
        let rest = normal.text.trim_start().strip_prefix("SCHEMA")?;
        rest.split([' ', '\n', ';', '\'']).find(|word| !word.is_empty()).map(String::from)
    };
    name_in(8192).or_else(|| name_in(text.len()))
}

/// Gives each simple string of a text, with where it stands. Strings that are added up count as one.
pub(crate) fn strings(text: &str) -> Vec<(Range<usize>, String)> {
    let Some(normal) = syntax::normalize(0, text, &mut Findings::new(&[])) else { return Vec::new() };
    let quotes: Vec<_> = normal.text.match_indices('\'').map(|(at, _)| at).collect();
    let mut strings = Vec::<(Range<usize>, String)>::new();
    for &[open, close] in quotes.as_chunks().0.iter().filter(|[open, _]| text[*open..].starts_with('\'')) {
        let content = text[open + 1..close].replace("''", "'");
        match strings.last_mut() {
            Some((range, sum)) if normal.text[range.end..open].trim() == "+" => {
                range.end = close + 1;
                sum.push_str(&content);
            }
            _ => strings.push((open..close + 1, content)),
        }
    }
    strings
}
