//! Rules, constraints and functions.

use super::{Action, Comparison, Matched, Subject};
use crate::model::{ClassifierId, Model, OperationId, OperationKind, Subtypes};

/// The text without what leaves its meaning alone: layout, remarks, letter case and the schema's name.
fn essence(model: &Model, code: &str) -> String {
    let mut text = String::new();
    let mut rest = code;
    while let Some(letter) = rest.chars().next() {
        let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |at| 1 + at + end.len());
        let (length, counts) = match letter {
            '\'' => (through("'"), true),
            '(' if rest.starts_with("(*") => (through("*)"), false),
            '-' if rest.starts_with("--") => (through("\n"), false),
            _ => (letter.len_utf8(), !letter.is_whitespace()),
        };
        let (token, after) = rest.split_at(length);
        text.extend(counts.then_some(token));
        rest = after;
    }
    text.to_ascii_uppercase()
        .replace(&format!("'{}.", model[model.root()].express_name.to_ascii_uppercase()), "'")
}

/// The label and text of each. One without a label is known by its text.
fn rules_of(model: &Model, id: ClassifierId, with_code: bool) -> Vec<(String, (String, String))> {
    let classifier = &model[id];
    let unique = classifier.unique_rules.iter().map(|rule| {
        let names: Vec<_> =
            rule.properties.iter().map(|path| model[path.property].express_name.as_str()).collect();
        (rule.label.as_ref(), format!("UNIQUE {}", names.join(", ")))
    });
    let domain =
        classifier.domain_rules.iter().filter_map(|rule| Some((rule.label.as_ref(), rule.code.clone()?)));
    let others = classifier.invariants.iter().map(|own| (Some(&own.name), own.text.clone()));
    let keyed = |(label, text): (Option<&String>, String)| {
        let name = label.cloned().unwrap_or_else(|| essence(model, &text));
        (name.clone(), (name, text))
    };
    unique.chain(domain.chain(others).filter(|_| with_code)).map(keyed).collect()
}

/// The expression in a fixed order, over just the entities that `other` has too.
fn shape(model: &Model, subtypes: &Subtypes, other: &Model) -> Option<String> {
    let mut operands: Vec<_> =
        subtypes.operands().iter().filter_map(|own| shape(model, own, other)).collect();
    operands.sort();
    let operator = match subtypes {
        Subtypes::Entity(id) => return other.find(&model[*id].express_name).map(|_| String::new()),
        _ if operands.len() < 2 => return operands.pop(),
        Subtypes::OneOf(_) => "ONEOF",
        Subtypes::And(_) => "AND",
        Subtypes::AndOr(_) | Subtypes::Group(_) => "ANDOR",
    };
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
        breaking: bool,
    ) {
        if essence(self.old, old) != essence(self.new, new) {
            self.record(Action::Changed, subject, name, "its text differs".into(), breaking);
        }
    }

    pub(super) fn rules(&mut self, was: ClassifierId, is: ClassifierId) {
        let (old, new) = (self.old, self.new);
        let matched =
            Matched::new(rules_of(old, was, self.rules_compared), rules_of(new, is, self.rules_compared));
        let whole = |label: &str| format!("{}.{label}", new[is].express_name);
        let says_the_same = |before: &str, after: &str| essence(old, before) == essence(new, after);
        for (label, text) in &matched.removed {
            let successor = matched.added.iter().find(|(_, other)| says_the_same(text, other));
            self.record(Action::Removed, Subject::Rule, whole(label), String::new(), false)
                .likely_renamed_to = successor.map(|(label, _)| label.clone());
        }
        for (label, text) in &matched.added {
            let is_new = !matched.removed.iter().any(|(_, other)| says_the_same(other, text));
            self.record(Action::Added, Subject::Rule, whole(label), String::new(), is_new);
        }
        for ((_, before), (label, after)) in &matched.kept {
            self.compare_code(Subject::Rule, whole(label), before, after, true);
        }
        self.subtype_expression(was, is);
    }

    fn subtype_expression(&mut self, was: ClassifierId, is: ClassifierId) {
        let stated = |model: &Model, id: ClassifierId, other| {
            shape(model, model[id].subtypes.as_ref()?, other).filter(|shape| !shape.is_empty())
        };
        let (before, after) = (stated(self.old, was, self.new), stated(self.new, is, self.old));
        let is_constrained = after.is_some();
        let [before, after] =
            [before, after].map(|own| format!("subtypes: {}", own.as_deref().unwrap_or("ANDOR")));
        self.compare(Subject::Rule, &self.new[is].express_name, (before, after), is_constrained);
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
            self.record(
                Action::Removed,
                subject(old, id),
                old[id].express_name.clone(),
                String::new(),
                false,
            );
        }
        for id in matched.added {
            let is_rule = subject(new, id) == Subject::Rule;
            self.record(
                Action::Added,
                subject(new, id),
                new[id].express_name.clone(),
                String::new(),
                is_rule,
            );
        }
        for (was, is) in matched.kept {
            self.compare_code(
                subject(new, is),
                new[is].express_name.clone(),
                &old[was].code,
                &new[is].code,
                true,
            );
        }
    }
}
