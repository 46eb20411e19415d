//! Which findings count, and as what.

use tenon_compiler::{
    Diagnostic,
    diagnostic::{Code, Fate, Severity, codes::LOSSES},
};
use tenon_open::codes as reading;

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

    fn verdict(&self, finding: &Diagnostic) -> Option<Verdict> {
        let is_lost = finding.loss.as_ref().is_some_and(|loss| loss.fate == Fate::Lost);
        for (name, verdict) in self.verdicts.iter().rev() {
            if is_named(finding, name) || (is_lost && *verdict == Verdict::Deny && names_losses(name)) {
                return Some(*verdict);
            }
        }
        None
    }

    /// Sets the severities, removes what is allowed, and gives the number removed.
    pub fn apply(&self, findings: &mut Vec<Diagnostic>) -> usize {
        let before = findings.len();
        findings.retain_mut(|finding| {
            let verdict = self.verdict(finding);
            if verdict == Some(Verdict::Deny) || (self.is_strict && ILLEGAL_SPELLINGS.contains(&finding.code))
            {
                finding.severity = Severity::Error;
            }
            verdict != Some(Verdict::Allow)
        });
        before - findings.len()
    }
}

fn names_losses(name: &str) -> bool {
    name.eq_ignore_ascii_case(LOSSES.name)
}

/// By its code, by its rule or attribute, or by the owner of that rule.
fn is_named(finding: &Diagnostic, name: &str) -> bool {
    let detail = |key| finding.details.get(key).and_then(|detail| detail.as_str());
    let owner = detail("rule").and_then(|rule| rule.split('.').next());
    [Some(finding.code.name), detail("rule"), detail("attribute"), owner]
        .into_iter()
        .flatten()
        .any(|candidate| candidate.eq_ignore_ascii_case(name))
}
