//! Diagnostics as Tenon's JSON report.

use serde_json::{Map, Value, json};

use super::{Diagnostic, Related, Severity};

/// The JSON report of `findings`. `summary` stands in it after the counts by severity.
pub fn to_json(findings: &[Diagnostic], summary: Map<String, Value>) -> String {
    let count =
        |severity| Value::from(findings.iter().filter(|finding| finding.severity == severity).count());
    let mut totals = Map::new();
    totals.insert("errors".into(), count(Severity::Error));
    totals.insert("warnings".into(), count(Severity::Warning));
    totals.insert("notes".into(), count(Severity::Note));
    totals.extend(summary);
    let findings: Vec<_> = findings.iter().map(finding).collect();
    format!("{:#}\n", json!({ "findings": findings, "summary": totals }))
}

fn finding(diagnostic: &Diagnostic) -> Value {
    let mut object = json!({
        "code": diagnostic.code.name,
        "severity": diagnostic.severity,
        "category": diagnostic.code.category,
        "message": diagnostic.message,
        "file": diagnostic.file,
        "line": diagnostic.place.as_ref().map(|place| place.line),
        "column": diagnostic.place.as_ref().and_then(|place| place.column),
        "help": diagnostic.help,
    });
    if !diagnostic.notes.is_empty() {
        object["notes"] = diagnostic.notes.clone().into();
    }
    if !diagnostic.related.is_empty() {
        let related = |Related { message, file, place }: &Related| json!({ "message": message, "file": file, "line": place.line, "column": place.column });
        object["related"] = diagnostic.related.iter().map(related).collect();
    }
    if let Some(loss) = &diagnostic.loss {
        object["loss"] = json!(loss.fate);
    }
    for (key, value) in &diagnostic.details {
        object[key] = value.clone();
    }
    object
}
