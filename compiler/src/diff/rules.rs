//! Rules, constraints and functions.

use tenon_model::{ClassifierId, Declaration, Model, OperationId, OperationKind, Subtypes};

use super::{
    Action, Comparison, Impact, Matched, Subject,
    attributes::{has_counterpart, is_bounded_inverse},
    code::essence,
};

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
    let constraints = model.packages().flat_map(|package| &model[package].subtype_constraints);
    for constraint in constraints.filter(|constraint| constraint.entity == id) {
        let total_over: Vec<_> =
            constraint.total_over.iter().map(|&id| model[id].express_name.as_str()).collect();
        let subtypes = constraint.subtypes.as_ref().map(|subtypes| spelled_out(model, subtypes));
        add(
            Some(&constraint.name),
            format!("TOTAL_OVER ({}) {}", total_over.join(", "), subtypes.unwrap_or_default()),
        );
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

fn spelled_out(model: &Model, subtypes: &Subtypes) -> String {
    if let Subtypes::Entity(id) = subtypes {
        return model[*id].express_name.clone();
    }
    let operands: Vec<_> = subtypes.operands().iter().map(|operand| spelled_out(model, operand)).collect();
    format!("{} ({})", operator(subtypes), operands.join(", "))
}

fn operator(subtypes: &Subtypes) -> &'static str {
    match subtypes {
        Subtypes::OneOf(_) => "ONEOF",
        Subtypes::And(_) => "AND",
        Subtypes::AndOr(_) | Subtypes::Group(_) | Subtypes::Entity(_) => "ANDOR",
    }
}

/// The expression in a fixed order, over just the entities that `other` has too.
fn shape(model: &Model, subtypes: &Subtypes, other: &Model) -> Option<String> {
    let mut operands: Vec<_> =
        subtypes.operands().iter().filter_map(|operand| shape(model, operand, other)).collect();
    operands.sort();
    if let Subtypes::Entity(id) = subtypes {
        return other.find(&model[*id].express_name).map(|_| String::new());
    }
    let operator = operator(subtypes);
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
        let name = &self.new[is].express_name;
        if before != after {
            self.compare(Subject::Rule, name, (before, after), impact);
        } else if let Some(subtype) = self.newly_restricted_subtype(was, is) {
            let detail = format!("{after}, now over {} too", self.old[subtype].express_name);
            self.record(Action::Changed, Subject::Rule, name.clone(), detail, impact);
        }
    }

    /// An old subtype that the supertype expression did not name, and now does.
    fn newly_restricted_subtype(&self, was: ClassifierId, is: ClassifierId) -> Option<ClassifierId> {
        let named_before = self.old[was].subtypes.as_ref().map(Subtypes::entities).unwrap_or_default();
        let named_now = self.new[is].subtypes.as_ref()?.entities();
        let mut known = named_now.into_iter().filter_map(|id| self.old.find(&self.new[id].express_name));
        known.find(|id| self.old[*id].supertypes.contains(&was) && !named_before.contains(id))
    }

    /// Whether the supertypes that an entity has gained ask something of it that its old ones did not.
    pub(super) fn inherits_new_rules(&self, was: ClassifierId, gained: &[ClassifierId]) -> bool {
        if gained.is_empty() {
            return false;
        }
        let (old, new) = (self.old, self.new);
        let texts = |model, id| {
            rules_of(self, model, id).into_iter().map(move |(_, (_, text))| essence(model, &text))
        };
        let had: Vec<_> = old.lineage(was).into_iter().flat_map(|id| texts(old, id)).collect();
        let has_new_demand = |id: ClassifierId| {
            new[id].properties.iter().map(|&id| &new[id]).any(|property| {
                (is_bounded_inverse(property) || property.redeclares.is_some())
                    && !has_counterpart(old, was, property)
            })
        };
        let has_global_rule = |id: ClassifierId| {
            let mut rules =
                new.operations().map(|id| &new[id]).filter(|rule| rule.kind == OperationKind::Rule);
            rules.any(|rule| rule.uses.contains(&Declaration::Classifier(id)))
        };
        gained.iter().any(|&id| {
            texts(new, id).any(|text| !had.contains(&text)) || has_new_demand(id) || has_global_rule(id)
        })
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
