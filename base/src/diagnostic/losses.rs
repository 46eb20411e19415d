//! The account of what a run passed over or guessed.

use std::fmt;

use indexmap::IndexMap;
use serde::Serialize;

use super::{Diagnostic, Error, codes, count};

/// What became of a part of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fate {
    /// The output could hold it, and lacks it or has it wrong. This alone keeps a run from being whole.
    Lost,
    /// The input does not settle it, so Tenon chose.
    Guessed,
    /// The output has no place for it, or the options exclude it.
    LeftOut,
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Lost => "lost",
            Self::Guessed => "guessed",
            Self::LeftOut => "left out",
        })
    }
}

/// Things of one kind that met one fate for one reason.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Loss {
    /// What became of them.
    pub fate: Fate,
    /// What they are, as a noun in the singular, such as `tagged value` or `IfcAnnotation`.
    pub kind: String,
    /// How many there are.
    pub count: usize,
    /// Why.
    pub reason: String,
    /// The first of them, in the words of the input.
    pub example: Option<String>,
    /// The file of the example.
    pub file: Option<String>,
    /// The line of the example, from 1.
    pub line: Option<usize>,
}

impl Loss {
    /// One thing of `kind`, which has no example yet.
    pub fn new(fate: Fate, kind: impl Into<String>, reason: impl Into<String>) -> Self {
        Self {
            fate,
            kind: kind.into(),
            count: 1,
            reason: reason.into(),
            example: None,
            file: None,
            line: None,
        }
    }

    /// Stands for `count` things.
    #[must_use]
    pub fn times(mut self, count: usize) -> Self {
        self.count = count;
        self
    }

    /// Names one of them.
    #[must_use]
    pub fn such_as(mut self, example: impl Into<String>) -> Self {
        self.example = Some(example.into());
        self
    }

    /// Names the file of the example.
    #[must_use]
    pub fn in_file(mut self, file: impl Into<String>) -> Self {
        self.file = Some(file.into());
        self
    }

    /// Gives the line of the example, where it is known.
    #[must_use]
    pub fn on_line(mut self, line: impl Into<Option<usize>>) -> Self {
        self.line = line.into();
        self
    }

    /// The example and its place, as far as they are known.
    fn located_example(&self) -> Option<String> {
        let place = match (&self.file, self.line) {
            (Some(file), Some(line)) => Some(format!("{file}:{line}")),
            (Some(file), None) => Some(file.clone()),
            (None, Some(line)) => Some(format!("line {line}")),
            (None, None) => None,
        };
        match (&self.example, place) {
            (Some(example), Some(place)) => Some(format!("{example} ({place})")),
            (Some(example), None) => Some(example.clone()),
            (None, place) => place,
        }
    }
}

/// What a run does when it has lost input.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum LossPolicy {
    /// It writes its output, and counts as a success.
    Allow,
    /// It writes its output, and says that this is not whole.
    #[default]
    Flag,
    /// It fails, and writes nothing.
    Deny,
}

impl LossPolicy {
    /// Fails if the losses are denied.
    pub fn check(self, losses: &Losses) -> Result<(), Error> {
        if self == Self::Deny { losses.deny() } else { Ok(()) }
    }

    /// Whether a run with these losses has to say that it is not whole.
    pub fn flags(self, losses: &Losses) -> bool {
        self != Self::Allow && !losses.is_whole()
    }
}

/// The warnings of a run, and the account of all that it passed over or guessed.
///
/// It displays as the account alone, with what was lost first.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Losses {
    warnings: Vec<Diagnostic>,
    /// By fate, kind and reason.
    entries: IndexMap<(Fate, String, String), Loss>,
}

impl Losses {
    /// An account with nothing in it.
    pub fn new() -> Self {
        Self::default()
    }

    /// Counts `loss` along with those of the same fate, kind and reason. The first example stays.
    pub fn add(&mut self, loss: Loss) {
        if loss.count == 0 {
            return;
        }
        let key = (loss.fate, loss.kind.clone(), loss.reason.clone());
        match self.entries.get_mut(&key) {
            Some(entry) => entry.count += loss.count,
            None => _ = self.entries.insert(key, loss),
        }
    }

    /// Keeps a warning, and counts the loss that it tells of, if any.
    pub fn warn(&mut self, warning: Diagnostic) {
        if let Some(loss) = &warning.loss {
            let mut loss = Loss::clone(loss);
            loss.example = loss.example.or_else(|| Some(warning.message.clone()));
            loss.file = loss.file.or_else(|| warning.file.clone());
            loss.line = loss.line.or(warning.place.as_ref().map(|place| place.line));
            self.add(loss);
        }
        self.warnings.push(warning);
    }

    /// Says that all which names no file is in this one.
    #[must_use]
    pub fn in_file(mut self, file: &str) -> Self {
        let of_warnings = self.warnings.iter_mut().map(|warning| &mut warning.file);
        for named in of_warnings.chain(self.entries.values_mut().map(|loss| &mut loss.file)) {
            named.get_or_insert_with(|| file.into());
        }
        self
    }

    /// Takes over the account of another step.
    pub fn merge(&mut self, other: Self) {
        self.warnings.extend(other.warnings);
        for loss in other.entries.into_values() {
            self.add(loss);
        }
    }

    /// The warnings, in the order in which they came.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// The account: what was lost, then what was guessed, then what was left out.
    pub fn iter(&self) -> impl Iterator<Item = &Loss> {
        let mut entries: Vec<_> = self.entries.values().collect();
        entries.sort_by_key(|loss| loss.fate);
        entries.into_iter()
    }

    /// Whether nothing was lost. A guess, or what the output has no place for, leaves a run whole.
    pub fn is_whole(&self) -> bool {
        self.entries.values().all(|loss| loss.fate != Fate::Lost)
    }

    /// Fails, with the warnings and the account, if input was lost that the output could hold.
    pub fn deny(&self) -> Result<(), Error> {
        self.refuse(Diagnostic::error(&codes::LOSSES, "input was lost, and losses are denied"))
    }

    /// Fails as [`Losses::deny`] does, with `refusal` as the error.
    pub fn refuse(&self, mut refusal: Diagnostic) -> Result<(), Error> {
        for loss in self.iter().filter(|loss| loss.fate == Fate::Lost) {
            let example = loss.located_example().map(|example| format!("\nsuch as {example}"));
            let things = count(loss.count, &loss.kind);
            refusal.notes.push(format!("{things}: {}{}", loss.reason, example.unwrap_or_default()));
        }
        if refusal.notes.is_empty() {
            return Ok(());
        }
        let mut diagnostics = self.warnings.clone();
        diagnostics.push(refusal);
        Err(Error::new(diagnostics))
    }
}

impl Extend<Diagnostic> for Losses {
    fn extend<T: IntoIterator<Item = Diagnostic>>(&mut self, warnings: T) {
        for warning in warnings {
            self.warn(warning);
        }
    }
}

impl FromIterator<Diagnostic> for Losses {
    fn from_iter<T: IntoIterator<Item = Diagnostic>>(warnings: T) -> Self {
        let mut losses = Self::new();
        losses.extend(warnings);
        losses
    }
}

impl fmt::Display for Losses {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for loss in self.iter() {
            writeln!(f, "  {}: {}", loss.fate, count(loss.count, &loss.kind))?;
            writeln!(f, "    why: {}", one_line(&loss.reason))?;
            if let Some(example) = loss.located_example() {
                writeln!(f, "    such as: {}", one_line(&example))?;
            }
        }
        Ok(())
    }
}

/// Text from the input must not pass for a line of the account, nor steer a terminal.
fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::diagnostic::Place;

    #[test]
    fn like_losses_are_counted_together_under_the_first_example() {
        let mut losses = Losses::new();
        losses.add(Loss::new(Fate::LeftOut, "tree", "it is no building").such_as("oak").on_line(4));
        losses.add(Loss::new(Fate::LeftOut, "tree", "it is no building").such_as("elm").times(2));
        losses.add(Loss::new(Fate::Lost, "wall", "it is open").such_as("a\nb").in_file("a.ifc").on_line(9));
        losses.add(Loss::new(Fate::Lost, "roof", "there is none").times(0));
        let account = "  lost: 1 wall\n    why: it is open\n    such as: a b (a.ifc:9)\n  \
            left out: 3 trees\n    why: it is no building\n    such as: oak (line 4)\n";
        assert_eq!(losses.to_string(), account);
    }

    #[test]
    fn a_warning_is_the_example_of_its_loss() {
        let warning = Diagnostic::warning(&codes::NOT_READ, "`colour` is not applied");
        let warning = warning.in_file("a.xmi").at(Place::line(7));
        let marked = warning.clone().with_loss(Loss::new(Fate::Lost, "tag", "it is unknown"));
        let losses = Losses::from_iter([warning, marked]);
        assert_eq!(losses.warnings().len(), 2);
        let account =
            "  lost: 1 tag\n    why: it is unknown\n    such as: `colour` is not applied (a.xmi:7)\n";
        assert_eq!(losses.to_string(), account);
    }

    #[test]
    fn only_what_the_output_could_hold_is_denied() {
        let mut losses = Losses::new();
        losses.add(Loss::new(Fate::LeftOut, "comment", "the format has none"));
        losses.add(Loss::new(Fate::Guessed, "unit", "none is stated"));
        assert!(losses.deny().is_ok());
        losses.add(Loss::new(Fate::Lost, "shape", "it is not meshed"));
        let error = losses.deny().unwrap_err();
        assert!(error.blames_input());
        assert_eq!(error.diagnostics()[0].notes, ["1 shape: it is not meshed"]);
    }
}
