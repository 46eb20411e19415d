//! Diagnostics as a SARIF 2.1.0 log.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde_json::{Map, Value, json};

use super::{Diagnostic, Related};

/// GitHub refuses a run with more results.
pub const MOST_SARIF_RESULTS: usize = 25_000;

/// The SARIF log of `findings`, with `summary` as the properties of its one run. `total` counts any others too.
pub fn to_sarif(findings: &[Diagnostic], total: usize, mut summary: Map<String, Value>) -> String {
    let mut by_rule = IndexMap::<_, Vec<_>>::new();
    for (position, finding) in findings.iter().enumerate() {
        by_rule.entry(rule_id(finding)).or_default().push(position);
    }
    let rules: Vec<_> = by_rule.iter().map(|(id, positions)| rule(id, &findings[positions[0]])).collect();
    let kept = kept(findings, by_rule.values());
    let mut notifications = Vec::new();
    if kept.len() < total {
        let cut = total - kept.len();
        let text = format!(
            "{cut} of {total} results are cut, as GitHub takes {MOST_SARIF_RESULTS}; the JSON report has all"
        );
        notifications.push(json!({ "level": "warning", "message": { "text": text } }));
        summary.insert("results_cut".into(), cut.into());
    }
    let mut repeats = FxHashMap::<_, usize>::default();
    let mut results = Vec::new();
    for finding in kept.into_iter().map(|position| &findings[position]) {
        let mut result = result(finding);
        let print = fingerprint(finding);
        let repeat = repeats.entry(print).and_modify(|repeat| *repeat += 1).or_insert(1);
        let print = format!("{print:016x}:{repeat}");
        // GitHub reads the first key alone.
        result["partialFingerprints"] = json!({ "primaryLocationLineHash": print, "tenon/v1": print });
        results.push(result);
    }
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
            "invocations": [{ "executionSuccessful": true, "toolExecutionNotifications": notifications }],
            "results": results,
            "properties": summary,
        }],
    });
    format!("{log:#}\n")
}

fn detail<'a>(finding: &'a Diagnostic, key: &str) -> Option<&'a str> {
    finding.details.get(key)?.as_str()
}

/// The code, and below it the rule, as SARIF has ids in levels.
fn rule_id(finding: &Diagnostic) -> String {
    let code = finding.code.name;
    detail(finding, "rule").map_or(code.into(), |rule| format!("{code}/{rule}"))
}

fn rule(id: &str, first: &Diagnostic) -> Value {
    let summary = first.code.summary;
    let text = detail(first, "rule_text").unwrap_or(summary);
    let title = detail(first, "specification").or(detail(first, "rule")).unwrap_or(summary);
    let help = if text == summary { summary.into() } else { format!("{summary}\n\n{title}: {text}") };
    json!({
        "id": id,
        "name": detail(first, "rule").unwrap_or(id),
        "shortDescription": { "text": title },
        "fullDescription": { "text": text },
        "help": { "text": help },
        "defaultConfiguration": { "level": first.severity },
        "properties": { "category": first.code.category, "code": first.code.name },
    })
}

/// The positions of the findings that there is room for: errors first, and the first few of every rule.
fn kept<'a>(findings: &[Diagnostic], by_rule: impl Iterator<Item = &'a Vec<usize>>) -> Vec<usize> {
    let mut ranked: Vec<_> = by_rule.flat_map(|positions| positions.iter().copied().enumerate()).collect();
    ranked.sort_unstable_by_key(|&(rank, position)| (rank > 0, findings[position].severity, rank, position));
    let mut kept: Vec<_> =
        ranked.into_iter().take(MOST_SARIF_RESULTS).map(|(_, position)| position).collect();
    kept.sort_unstable();
    kept
}

/// It leaves out lines and instance numbers, which change with each export. FNV-1a stays as it is between releases.
fn fingerprint(finding: &Diagnostic) -> u64 {
    let subject = detail(finding, "global_id").or(detail(finding, "gml_id")).or(detail(finding, "name"));
    let kind = detail(finding, "entity").unwrap_or(&finding.message);
    let parts = [
        finding.file.as_deref(),
        Some(kind),
        subject,
        detail(finding, "attribute"),
        detail(finding, "wanted"),
    ];
    let text = parts.map(Option::unwrap_or_default).join("\0") + &rule_id(finding);
    text.bytes()
        .fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3))
}

fn result(diagnostic: &Diagnostic) -> Value {
    let lines = std::iter::once(&diagnostic.message).chain(&diagnostic.notes).chain(&diagnostic.help);
    let text = lines.map(String::as_str).collect::<Vec<_>>().join("\n");
    let mut result = json!({
        "ruleId": rule_id(diagnostic),
        "level": diagnostic.severity,
        "message": { "text": text },
        "properties": diagnostic.details,
    });
    result["properties"]["code"] = diagnostic.code.name.into();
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
    if !diagnostic.related.is_empty() {
        let related = |(id, Related { message, file, place }): (usize, &Related)| {
            let location =
                json!({ "artifactLocation": { "uri": uri(file) }, "region": { "startLine": place.line } });
            json!({ "id": id, "message": { "text": message }, "physicalLocation": location })
        };
        result["relatedLocations"] = diagnostic.related.iter().enumerate().map(related).collect();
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
