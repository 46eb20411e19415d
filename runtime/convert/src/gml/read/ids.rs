//! The numbers of instances, from any `gml:id`.

use std::fmt::Write;

use indexmap::IndexMap;

use crate::gml::ID_PREFIX;

/// Stands around the place of an id whose number is not known yet. No escaped string has it.
const PENDING: char = '\u{1}';

/// An id such as `i12` keeps its number. Others get numbers above all those.
#[derive(Default)]
pub(super) struct Ids {
    highest: u64,
    /// Each with the line of its first use, until it is declared.
    others: IndexMap<String, Option<usize>>,
}

impl Ids {
    pub fn reserve(&mut self, number: u64) {
        self.highest = self.highest.max(number);
    }

    /// Writes `#12`. `used_on` is the line of a reference, and none where the feature itself stands.
    pub fn write(&mut self, text: &mut String, id: &str, used_on: Option<usize>) {
        let digits = id
            .strip_prefix(ID_PREFIX)
            .filter(|own| own.starts_with(|c| matches!(c, '1'..='9')) || *own == "0");
        if let Some(number) =
            digits.and_then(|own| own.parse().ok()).filter(|own| *own <= tenon_step::limits::HIGHEST_ID)
        {
            self.reserve(number);
            _ = write!(text, "#{number}");
            return;
        }
        let entry = self.others.entry(id.into());
        _ = write!(text, "#{PENDING}{}{PENDING}", entry.index());
        let first_use = entry.or_insert(used_on);
        *first_use = first_use.filter(|_| used_on.is_some());
    }

    /// An id for a feature that has none. No `gml:id` has a space.
    pub fn invent(&self) -> String {
        format!(" {}", self.others.len())
    }

    /// Each id that is referred to and never declared, with the line of its first use.
    pub fn undeclared(&self) -> impl Iterator<Item = (&str, usize)> {
        self.others.iter().filter_map(|(id, line)| Some((id.as_str(), (*line)?)))
    }

    pub fn settle(&self, text: &mut String) {
        if text.contains(PENDING) {
            let number = |index: &str| {
                index.parse().map_or_else(|_| String::new(), |own: u64| (self.highest + 1 + own).to_string())
            };
            *text = text
                .split(PENDING)
                .enumerate()
                .map(|(at, part)| if at % 2 == 0 { part.into() } else { number(part) })
                .collect();
        }
    }
}
