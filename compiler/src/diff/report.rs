//! A diff as text, Markdown and JSON.

use std::fmt::Write;

use super::{Action, Change, Diff, Subject};

/// Keeps a name from being read as markup, or as the end of its cell.
fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for letter in text.chars() {
        if "\\`*_[]<>|&~".contains(letter) {
            escaped.push('\\');
        }
        escaped.push(if letter.is_control() { ' ' } else { letter });
    }
    escaped
}

impl Change {
    fn remark(&self) -> String {
        let mut parts = Vec::new();
        if !self.detail.is_empty() {
            parts.push(self.detail.clone());
        }
        if let Some(name) = &self.likely_renamed_to {
            parts.push(format!("likely renamed to {name}"));
        }
        parts.join("; ")
    }
}

impl Diff {
    fn count(&self, action: Action) -> usize {
        self.changes.iter().filter(|change| change.action == action).count()
    }

    fn word_for(&self, subject: Subject) -> &'static str {
        if self.is_of_uml && subject == Subject::Entity { "class" } else { subject.name() }
    }

    fn summary(&self) -> String {
        let [added, removed, changed] =
            [Action::Added, Action::Removed, Action::Changed].map(|action| self.count(action));
        let caveat =
            if self.rules_compared { "" } else { " Rules were not compared, as a model is structure-only." };
        let (old, new) = (&self.old, &self.new);
        let breaking = self.breaking();
        format!(
            "{old} → {new}: {added} added, {removed} removed, {changed} changed; {breaking} breaking.{caveat}"
        )
    }

    /// A line for each change, and a summary.
    pub fn to_text(&self) -> String {
        let mut text = String::new();
        for change in &self.changes {
            let mark = if change.breaking { "breaking" } else { "" };
            let action = change.action.name();
            let subject = self.word_for(change.subject);
            let remark = change.remark();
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
                let name = markdown_text(&change.name);
                let remark = markdown_text(&change.remark());
                _ = writeln!(
                    text,
                    "| {} {} | {name} | {remark} |",
                    change.action.name(),
                    self.word_for(change.subject)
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
