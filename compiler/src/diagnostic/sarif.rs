//! Diagnostics as a SARIF 2.1.0 log.

use indexmap::IndexMap;
use serde_json::{Map, Value, json};

use super::Diagnostic;

/// The SARIF log of `findings`, with `summary` as the properties of its one run.
pub fn to_sarif(findings: &[Diagnostic], summary: Map<String, Value>) -> String {
    let codes: IndexMap<_, _> = findings.iter().map(|finding| (finding.code.name, finding.code)).collect();
    let rules: Vec<_> = codes
        .values()
        .map(|code| {
            json!({
                "id": code.name,
                "shortDescription": { "text": code.summary },
                "properties": { "category": code.category },
            })
        })
        .collect();
    let log = json!({
        "$schema": "https://json.schemastore.org/sarif-2.1.0.json",
        "version": "2.1.0",
        "runs": [{
            "tool": { "driver": {
                "name": "tenon",
                "version": env!("CARGO_PKG_VERSION"),
                "rules": rules,
            } },
            "columnKind": "unicodeCodePoints",
            "results": findings.iter().map(result).collect::<Vec<_>>(),
            "properties": summary,
        }],
    });
    format!("{log:#}\n")
}

fn result(diagnostic: &Diagnostic) -> Value {
    let lines = std::iter::once(&diagnostic.message).chain(&diagnostic.notes).chain(&diagnostic.help);
    let text = lines.map(String::as_str).collect::<Vec<_>>().join("\n");
    let mut result = json!({
        "ruleId": diagnostic.code.name,
        "level": diagnostic.severity,
        "message": { "text": text },
        "properties": diagnostic.details,
    });
    if let Some(loss) = &diagnostic.loss {
        result["properties"]["loss"] = json!(loss.fate);
    }
    if let Some(file) = &diagnostic.file {
        let mut location = json!({ "artifactLocation": { "uri": uri(file) } });
        if let Some(place) = &diagnostic.place {
            location["region"] = json!({ "startLine": place.line });
            if let Some(column) = place.column {
                location["region"]["startColumn"] = column.into();
            }
        }
        result["locations"] = json!([{ "physicalLocation": location }]);
    }
    result
}

fn uri(path: &str) -> String {
    let (mut uri, rest) = match path.as_bytes() {
        [drive, b':', b'\\' | b'/', ..] => (format!("file:///{}:", *drive as char), &path[2..]),
        [b'/', ..] => ("file://".to_owned(), path),
        _ => (String::new(), path),
    };
    for byte in rest.bytes() {
        match byte {
            b'\\' | b'/' => uri.push('/'),
            b'-' | b'.' | b'_' | b'~' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => uri.push(byte as char),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    uri
}

#[cfg(test)]
mod tests {
    #[test]
    fn paths_become_uris() {
        assert_eq!(super::uri("a b/ø.exp"), "a%20b/%C3%B8.exp");
        assert_eq!(super::uri(r"C:\x\y.exp"), "file:///C:/x/y.exp");
        assert_eq!(super::uri("/x/y.exp"), "file:///x/y.exp");
    }
}
