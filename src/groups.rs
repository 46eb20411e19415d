//! Findings as text, with only the first few of each kind in full.

use indexmap::IndexMap;
use tenon_base::Diagnostic;
use tenon_validate::Unlisted;

use crate::report::paragraph;

/// How many findings of one code and rule are shown, and of how many more the line is.
const SHOWN: usize = 3;
const LINES_SHOWN: usize = 8;
/// How many findings of one kind [`grouped`] has a use for.
pub const MOST_OF_A_KIND: usize = SHOWN + LINES_SHOWN;

/// Gives the first few findings of each code and rule, and a count of the rest.
pub fn grouped(diagnostics: &[Diagnostic]) -> String {
    grouped_with(diagnostics, &[])
}

/// Does as [`grouped`], and adds to its counts the findings that a check has not kept.
pub fn grouped_with(diagnostics: &[Diagnostic], unlisted: &[Unlisted]) -> String {
    let mut groups = IndexMap::<_, (Vec<_>, usize)>::new();
    for found in diagnostics {
        groups.entry(Heading::of(found)).or_default().0.push(found);
    }
    for Unlisted { example, count, .. } in unlisted {
        groups.entry(Heading::of(example)).or_default().1 += count;
    }
    let mut text = String::new();
    for (heading, (listed, unlisted)) in groups {
        text.extend(listed.iter().take(SHOWN).map(|found| paragraph(found)));
        let rest = listed.len().saturating_sub(SHOWN) + unlisted;
        if rest > 0 {
            let places = listed.iter().skip(SHOWN).filter_map(|found| found.place.as_ref());
            let lines: Vec<_> = places.take(LINES_SHOWN).map(|place| place.line.to_string()).collect();
            let more = if rest > lines.len() { ", …" } else { "" };
            let name = heading.subject.unwrap_or(heading.code);
            text += &format!("… and {rest} more of {name}, on lines {}{more}\n\n", lines.join(", "));
        }
    }
    text
}

/// What the findings of one group share.
#[derive(PartialEq, Eq, Hash)]
struct Heading<'a> {
    code: &'a str,
    subject: Option<&'a str>,
    has_line: bool,
    /// One that has no line would leave nothing to find it by, were it only counted.
    message: Option<&'a str>,
}

impl<'a> Heading<'a> {
    fn of(found: &'a Diagnostic) -> Self {
        let subject = ["rule", "attribute"].iter().find_map(|key| found.details.get(key)?.as_str());
        let has_line = found.place.is_some();
        let message = if has_line || subject.is_some() { None } else { Some(found.message.as_str()) };
        Self { code: found.code.name, subject, has_line, message }
    }
}
