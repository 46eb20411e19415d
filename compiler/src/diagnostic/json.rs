//! Diagnostics as Tenon's JSON report.

use serde_json::{Map, Value, json};

use super::{Diagnostic, Severity};

/// The JSON report of `findings`. `summary` stands in it after the counts by severity.
pub fn to_json(findings: &[Diagnostic], summary: Map<String, Value>) -> String {
    let count = |severity| Value::from(findings.iter().filter(|f| f.severity == severity).count());
    let mut totals = Map::new();
    totals.insert("errors".into(), count(Severity::Error));
    totals.insert("warnings".into(), count(Severity::Warning));
    totals.insert("notes".into(), count(Severity::Note));
    totals.extend(summary);
    let findings: Vec<_> = findings.iter().map(finding).collect();
    format!("{:#}\n", json!({ "findings": findings, "summary": totals }))
}

fn finding(found: &Diagnostic) -> Value {
    let mut object = json!({
        "code": found.code.name,
        "severity": found.severity,
        "category": found.code.category,
        "message": found.message,
        "file": found.file,
        "line": found.place.as_ref().map(|place| place.line),
        "column": found.place.as_ref().and_then(|place| place.column),
        "help": found.help,
    });
    if !found.notes.is_empty() {
        object["notes"] = found.notes.clone().into();
    }
    if let Some(loss) = &found.loss {
        object["loss"] = json!(loss.fate);
    }
    for (key, value) in &found.details {
        object[key] = value.clone();
    }
    object
}
