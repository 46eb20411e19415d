//! Rules, constraints and functions.

use super::{Action, Comparison, Impact, Matched, Subject};
use crate::model::{ClassifierId, Model, OperationId, OperationKind, Subtypes};

/// The text without what leaves its meaning alone: layout, remarks, letter case and the schema's name.
fn essence(model: &Model, code: &str) -> String {
    let mut text = String::new();
    let mut rest = code;
    while let Some(letter) = rest.chars().next() {
        let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let (length, is_significant) = match letter {
            '\'' => (through("'"), true),
            '(' if rest.starts_with("(*") => (through("*)"), false),
            '-' if rest.starts_with("--") => (through("\n"), false),
            _ => (letter.len_utf8(), !letter.is_whitespace()),
        };
        let (token, after) = rest.split_at(length);
        if is_significant {
            text.push_str(token);
        }
        rest = after;
    }
    text.to_ascii_uppercase()
        .replace(&format!("'{}.", model[model.root()].express_name.to_ascii_uppercase()), "'")
}

/// The label and text of each rule, by its label. One without a label is known by its text.
///
/// A UNIQUE rule is no code, so it is there even where `rules_compared` is false.
fn rules_of(comparison: &Comparison, model: &Model, id: ClassifierId) -> Vec<(String, (String, String))> {
    let classifier = &model[id];
    let mut rules = Vec::new();
    let mut add = |label: Option<&String>, text: String| {
        let name = label.cloned().unwrap_or_else(|| essence(model, &text));
        rules.push((name.clone(), (name, text)));
    };
    for rule in &classifier.unique_rules {
        let names: Vec<_> =
            rule.properties.iter().map(|path| model[path.property].express_name.as_str()).collect();
        add(rule.label.as_ref(), format!("UNIQUE {}", names.join(", ")));
    }
    if comparison.rules_compared {
        for rule in &classifier.domain_rules {
            if let Some(code) = &rule.code {
                add(rule.label.as_ref(), code.clone());
            }
        }
        for invariant in &classifier.invariants {
            add(Some(&invariant.name), invariant.text.clone());
        }
    }
    rules
}

/// The expression in a fixed order, over just the entities that `other` has too.
fn shape(model: &Model, subtypes: &Subtypes, other: &Model) -> Option<String> {
    let mut operands: Vec<_> =
        subtypes.operands().iter().filter_map(|operand| shape(model, operand, other)).collect();
    operands.sort();
    let operator = match subtypes {
        Subtypes::Entity(id) => return other.find(&model[*id].express_name).map(|_| String::new()),

        Subtypes::OneOf(_) => "ONEOF",
        Subtypes::And(_) => "AND",
        Subtypes::AndOr(_) | Subtypes::Group(_) => "ANDOR",
    };
    if operands.len() < 2 {
        return operands.pop();
    }
    operands.retain(|operand| !operand.is_empty());
    Some(if operands.is_empty() { operator.into() } else { format!("{operator} ({})", operands.join(", ")) })
}

impl Comparison<'_> {
    pub(super) fn compare_code(
        &mut self,
        subject: Subject,
        name: String,
        old: &str,
        new: &str,
        impact: Impact,
    ) {
        if essence(self.old, old) != essence(self.new, new) {
            self.record(Action::Changed, subject, name, "its text differs".into(), impact);
        }
    }

    pub(super) fn rules(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let matched = Matched::new(rules_of(self, old, was), rules_of(self, new, is));
        let whole = |label: &str| format!("{}.{label}", new[is].express_name);
        let says_the_same = |before: &str, after: &str| essence(old, before) == essence(new, after);
        for (label, text) in &matched.removed {
            let successor = matched.added.iter().find(|(_, other)| says_the_same(text, other));
            self.record(Action::Removed, Subject::Rule, whole(label), String::new(), Impact::Compatible)
                .likely_renamed_to = successor.map(|(label, _)| label.clone());
        }
        for (label, text) in &matched.added {
            let is_new = !matched.removed.iter().any(|(_, other)| says_the_same(other, text));
            self.record(
                Action::Added,
                Subject::Rule,
                whole(label),
                String::new(),
                Impact::breaking_if(is_new),
            );
        }
        for ((_, before), (label, after)) in &matched.kept {
            self.compare_code(Subject::Rule, whole(label), before, after, Impact::Breaking);
        }
        self.subtype_expression(was, is);
    }

    fn subtype_expression(&mut self, was: ClassifierId, is: ClassifierId) {
        let stated = |model: &Model, id: ClassifierId, other| {
            shape(model, model[id].subtypes.as_ref()?, other).filter(|shape| !shape.is_empty())
        };
        let (before, after) = (stated(self.old, was, self.new), stated(self.new, is, self.old));
        let impact = Impact::breaking_if(after.is_some());
        let [before, after] =
            [before, after].map(|stated| format!("subtypes: {}", stated.as_deref().unwrap_or("ANDOR")));
        self.compare(Subject::Rule, &self.new[is].express_name, (before, after), impact);
    }

    pub(super) fn operations(&mut self) {
        if !self.rules_compared {
            return;
        }
        let (old, new) = (self.old, self.new);
        let subject = |model: &Model, id: OperationId| {
            if model[id].kind == OperationKind::Rule { Subject::Rule } else { Subject::Function }
        };
        let matched = Matched::new(
            old.operations().map(|id| (&old[id].express_name, id)),
            new.operations().map(|id| (&new[id].express_name, id)),
        );
        for id in matched.removed {
            let name = old[id].express_name.clone();
            self.record(Action::Removed, subject(old, id), name, String::new(), Impact::Compatible);
        }
        for id in matched.added {
            let impact = Impact::breaking_if(subject(new, id) == Subject::Rule);
            self.record(Action::Added, subject(new, id), new[id].express_name.clone(), String::new(), impact);
        }
        for (was, is) in matched.kept {
            self.compare_code(
                subject(new, is),
                new[is].express_name.clone(),
                &old[was].code,
                &new[is].code,
                Impact::Breaking,
            );
        }
    }
}
