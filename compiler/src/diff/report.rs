//! A diff as text, Markdown and JSON.

use std::fmt::{Debug, Write};

use super::{Action, Change, Diff};

fn word(variant: impl Debug) -> String {
    format!("{variant:?}").to_lowercase()
}

/// Keeps a name from being read as markup, or as the end of its cell.
fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        escaped.extend("\\`*_[]<>|&~".contains(letter).then_some('\\'));
        escaped.push(if letter.is_control() { ' ' } else { letter });
    }
    escaped
}

impl Change {
    fn remark(&self) -> String {
        let rename = self.likely_renamed_to.as_ref().map(|name| format!("likely renamed to {name}"));
        let parts = Some(self.detail.clone()).filter(|detail| !detail.is_empty()).into_iter().chain(rename);
        parts.collect::<Vec<_>>().join("; ")
    }
}

impl Diff {
    fn count(&self, action: Action) -> usize {
        self.changes.iter().filter(|change| change.action == action).count()
    }

    fn summary(&self) -> String {
        let [added, removed, changed] =
            [Action::Added, Action::Removed, Action::Changed].map(|own| self.count(own));
        let caveat =
            if self.rules_compared { "" } else { " Rules were not compared, as a model is structure-only." };
        let (old, new, breaking) = (&self.old, &self.new, self.breaking());
        format!(
            "{old} → {new}: {added} added, {removed} removed, {changed} changed; {breaking} breaking.{caveat}"
        )
    }

    /// A line for each change, and a summary.
    pub fn to_text(&self) -> String {
        let mut text = String::new();
        for change in &self.changes {
            let (mark, remark) = (if change.breaking { "breaking" } else { "" }, change.remark());
            let (action, subject) = (word(change.action), word(change.subject));
            let colon = if remark.is_empty() { "" } else { ": " };
            _ = writeln!(text, "{mark:<8}  {action:<7}  {subject} {}{colon}{remark}", change.name);
        }
        text + &self.summary() + "\n"
    }

    /// A summary, a table of the changes that break data, and one of the others.
    pub fn to_markdown(&self) -> String {
        let mut text = markdown_text(&self.summary()) + "\n";
        for (heading, breaking) in [("Breaking changes", true), ("Other changes", false)] {
            let mut changes = self.changes.iter().filter(|change| change.breaking == breaking).peekable();
            if changes.peek().is_some() {
                _ = writeln!(text, "\n## {heading}\n\n| change | name | details |\n|---|---|---|");
            }
            for change in changes {
                let (name, remark) = (markdown_text(&change.name), markdown_text(&change.remark()));
                _ = writeln!(
                    text,
                    "| {} {} | {name} | {remark} |",
                    word(change.action),
                    word(change.subject)
                );
            }
        }
        text
    }

    /// An object with `changes` and a `summary`.
    pub fn to_json(&self) -> String {
        let summary = serde_json::json!({
            "old": self.old,
            "new": self.new,
            "added": self.count(Action::Added),
            "removed": self.count(Action::Removed),
            "changed": self.count(Action::Changed),
            "breaking": self.breaking(),
            "rules_compared": self.rules_compared,
        });
        format!("{:#}\n", serde_json::json!({ "changes": self.changes, "summary": summary }))
    }
}
