//! The numbers of instances, from any `gml:id`.

use std::fmt::Write;

use indexmap::IndexMap;
use tenon_step::limits::HIGHEST_ID;

use crate::gml::ID_PREFIX;

/// Stands around the place of an id whose number is not known yet. No escaped string has it.
const PENDING: char = '\u{1}';

#[derive(Clone, Copy)]
enum State {
    Declared,
    /// With the line of the first link to it.
    OnlyUsed(usize),
}

/// An id such as `i12` keeps its number. Others get numbers above all those.
#[derive(Default)]
pub(super) struct Ids {
    highest: u64,
    others: IndexMap<String, State>,
}

impl Ids {
    pub fn reserve(&mut self, number: u64) {
        self.highest = self.highest.max(number);
    }

    /// Writes `#12` for a feature that stands here.
    pub fn declare(&mut self, text: &mut String, id: &str) {
        self.write(text, id, State::Declared);
    }

    /// Writes `#12` for a link on `line`.
    pub fn refer(&mut self, text: &mut String, id: &str, line: usize) {
        self.write(text, id, State::OnlyUsed(line));
    }

    fn write(&mut self, text: &mut String, id: &str, state: State) {
        if let Some(number) = number_of(id) {
            self.reserve(number);
            _ = write!(text, "#{number}");
            return;
        }
        let entry = self.others.entry(id.into());
        _ = write!(text, "#{PENDING}{}{PENDING}", entry.index());
        let known = entry.or_insert(state);
        if let State::Declared = state {
            *known = State::Declared;
        }
    }

    /// An id for a feature that has none. No `gml:id` has a space.
    pub fn invent(&self) -> String {
        format!(" {}", self.others.len())
    }

    /// Each id that is referred to and never declared, with the line of its first use.
    pub fn undeclared(&self) -> impl Iterator<Item = (&str, usize)> {
        self.others.iter().filter_map(|(id, state)| match state {
            State::OnlyUsed(line) => Some((id.as_str(), *line)),
            State::Declared => None,
        })
    }

    /// Puts in the numbers that were not known when `text` was written.
    pub fn settle(&self, text: &mut String) {
        if !text.contains(PENDING) {
            return;
        }
        let mut settled = String::new();
        for (position, part) in text.split(PENDING).enumerate() {
            match part.parse::<u64>() {
                Ok(index) if position % 2 == 1 => _ = write!(settled, "{}", self.highest + 1 + index),
                _ => settled += part,
            }
        }
        *text = settled;
    }
}

/// Whether an id stays as it is.
pub(super) fn is_number(id: &str) -> bool {
    number_of(id).is_some()
}

pub(super) fn of_number(number: u64) -> String {
    format!("{ID_PREFIX}{number}")
}

/// `i012` has none, as it is another id than `i12`.
fn number_of(id: &str) -> Option<u64> {
    let digits = id.strip_prefix(ID_PREFIX)?;
    if digits != "0" && !digits.starts_with(|c| matches!(c, '1'..='9')) {
        return None;
    }
    digits.parse().ok().filter(|number| *number <= HIGHEST_ID)
}
