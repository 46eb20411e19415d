//! Words a finding about one instance.

use std::fmt::Display;

use tenon_base::{
    Diagnostic,
    diagnostic::{Code, Fate, Loss, Place, Severity},
};
use tenon_step::{Instance, Value};

use crate::codes;

/// An error that names the instance as a person would look for it, and goes on with `what`.
pub(crate) fn about(instance: Instance, code: &'static Code, what: &str) -> Diagnostic {
    let text = |attribute| match instance.value(attribute) {
        Some(Value::String(text)) if !text.is_empty() => Some(text),
        _ => None,
    };
    let entity = instance.layout().name();
    let global_id = text("GlobalId");
    let name = text("Name");
    let mut subject = match instance.own_id() {
        Some(id) => format!("{entity} `{}`", shortened(id)),
        None => format!("{} {entity}", instance.id()),
    };
    if let Some(global_id) = global_id {
        subject += &format!(" {}", shortened(global_id));
    }
    if let Some(name) = name {
        subject += &format!(" '{}'", shortened(name));
    }
    let mut finding = Diagnostic::error(code, format!("{subject}: {what}"))
        .with_detail("instance", instance.id().0)
        .with_detail("entity", entity)
        .with_detail("global_id", global_id)
        .with_detail("name", name);
    if let Some(id) = instance.own_id() {
        finding = finding.with_detail("gml_id", id);
    }
    finding.place = instance.line().map(Place::line);
    finding
}

pub(crate) fn not_evaluated(instance: Option<Instance>, rule: &str, reason: impl Display) -> Diagnostic {
    let what = format!("{rule} was not evaluated: {reason}");
    let (mut finding, example) = match instance {
        Some(instance) => {
            (about(instance, &codes::NOT_EVALUATED, &what), format!("{rule} on {}", instance.id()))
        }
        None => (Diagnostic::error(&codes::NOT_EVALUATED, what), rule.into()),
    };
    finding.severity = Severity::Warning;
    let loss = Loss::new(Fate::Lost, "rule check", reason.to_string()).such_as(example);
    finding.with_detail("rule", rule).with_loss(loss)
}

/// On one line, and of a length that can be read.
pub(crate) fn shortened(text: &str) -> String {
    const LONGEST: usize = 200;
    let mut short: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        short.push('…');
    }
    short
}
