//! Diagnostics as Tenon's JSON report.

use serde::{Serialize, Serializer};
use serde_json::{Map, Value, json};

use super::{Diagnostic, Related, Severity};

#[derive(Serialize)]
struct Report<'a> {
    #[serde(serialize_with = "one_by_one")]
    findings: &'a [Diagnostic],
    summary: Map<String, Value>,
}

/// As a tree of JSON a finding takes several times its text, so only one is held at a time.
fn one_by_one<S: Serializer>(findings: &[Diagnostic], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(findings.iter().map(finding))
}

/// The JSON report of `findings`. `summary` stands in it after the counts by severity.
pub fn to_json(findings: &[Diagnostic], summary: Map<String, Value>) -> String {
    let count =
        |severity| Value::from(findings.iter().filter(|finding| finding.severity == severity).count());
    let mut totals = Map::new();
    totals.insert("errors".into(), count(Severity::Error));
    totals.insert("warnings".into(), count(Severity::Warning));
    totals.insert("notes".into(), count(Severity::Note));
    totals.extend(summary);
    let report = Report { findings, summary: totals };
    serde_json::to_string_pretty(&report).expect("every key is a string") + "\n"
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

fn related(Related { message, file, place }: &Related) -> Value {
    json!({ "message": message, "file": file, "line": place.line, "column": place.column })
}
