//! Which findings count, and as what.

use tenon_base::{
    Diagnostic,
    diagnostic::{
        Code, Fate, Severity,
        codes::{LOSSES, SYNTAX},
    },
};
use tenon_formats::codes as reading;

use crate::{codes, normative};

/// What ISO 10303-21 forbids, although it has only one meaning.
const ILLEGAL_SPELLINGS: [&Code; 7] = [
    &reading::FILE_ENCODING,
    &reading::RAW_TEXT,
    &reading::BAD_ESCAPE,
    &reading::NUMBER_FORM,
    &reading::LOWER_CASE,
    &reading::LOOSE_SYNTAX,
    &reading::INTEGER_FOR_REAL,
];

/// What keeps a part of a file from being read. Allowing it would pass that part unchecked.
const UNREAD: [&Code; 2] = [&SYNTAX, &reading::REPEATED_ID];

#[derive(Clone, Debug, Default)]
pub(crate) struct Policy {
    pub is_strict: bool,
    /// The last one whose name fits a finding decides.
    verdicts: Vec<(String, Verdict)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Allow,
    Deny,
}

impl Policy {
    pub fn add(&mut self, name: String, verdict: Verdict) {
        // To allow losses only lifts their denial. It must not hide the errors among them.
        if verdict == Verdict::Allow && names_losses(&name) {
            self.verdicts.retain(|(earlier, _)| !names_losses(earlier));
        }
        self.verdicts.push((name, verdict));
    }

    pub fn denied(&self) -> impl Iterator<Item = &str> {
        self.verdicts.iter().filter(|(_, verdict)| *verdict == Verdict::Deny).map(|(name, _)| name.as_str())
    }

    fn verdict(&self, finding: &Diagnostic) -> Option<Verdict> {
        let is_lost = finding.loss.as_ref().is_some_and(|loss| loss.fate == Fate::Lost);
        for (name, verdict) in self.verdicts.iter().rev() {
            if is_named(finding, name) || (is_lost && *verdict == Verdict::Deny && names_losses(name)) {
                return Some(*verdict);
            }
        }
        None
    }

    /// Sets the severity of a finding, and says whether it counts. One that is allowed does not.
    pub fn apply(&self, finding: &mut Diagnostic) -> bool {
        let verdict = if UNREAD.contains(&finding.code) { None } else { self.verdict(finding) };
        let is_rule_left_open = finding.code == &codes::NOT_EVALUATED && finding.details.contains_key("rule");
        let is_too_loose = ILLEGAL_SPELLINGS.contains(&finding.code)
            || is_rule_left_open
            || finding.code == &codes::NO_INSTANCES;
        if verdict == Some(Verdict::Deny) || (self.is_strict && is_too_loose) {
            finding.severity = Severity::Error;
        }
        verdict != Some(Verdict::Allow)
    }
}

fn names_losses(name: &str) -> bool {
    name.eq_ignore_ascii_case(LOSSES.name)
}

/// By its code, by its rule or attribute, by the owner or the family of that rule, or by its specification.
fn is_named(finding: &Diagnostic, name: &str) -> bool {
    let detail = |key| finding.details.get(key).and_then(|detail| detail.as_str());
    let owner = match finding.code.category {
        "normative" => detail("rule").map(normative::family),
        "ids" => detail("specification"),
        _ => detail("rule").and_then(|rule| rule.split('.').next()),
    };
    [Some(finding.code.name), detail("rule"), detail("attribute"), owner]
        .into_iter()
        .flatten()
        .any(|candidate| candidate.eq_ignore_ascii_case(name))
}
