//! The reports of several files as one document: JUnit's XML for a CI server, or a page for a model's author.

use indexmap::IndexMap;
use minijinja::{Environment, Output, State, Value, context};
use serde::Serialize;
use tenon_base::{Diagnostic, diagnostic::Severity};

use crate::{Report, SpecificationResult};

/// How many findings of one rule they list. More are of no use to a reader, and make the document slow.
pub const MOST_LISTED: usize = 200;

/// A test suite for each file. Its test cases are the rules with findings, and the specifications.
pub fn junit(reports: &[(String, Report)]) -> String {
    render(include_str!("junit.xml"), reports)
}

/// One page, which needs no other file and runs no script.
pub fn html(reports: &[(String, Report)]) -> String {
    render(include_str!("page.html"), reports)
}

fn render(template: &str, reports: &[(String, Report)]) -> String {
    let mut environment = Environment::new();
    environment.set_formatter(escaped);
    let files: Vec<_> = reports.iter().map(|(name, report)| File::new(name, report)).collect();
    let values = context! { files => Value::from(minijinja::value::Serde(&files)), version => env!("CARGO_PKG_VERSION") };
    environment.render_str(template, values).expect("the template fits its values") + "\n"
}

/// For the text and the attributes of XML and HTML. XML has no form at all for most control characters.
fn escaped(out: &mut Output, _: &mut State, value: &Value) -> Result<(), minijinja::Error> {
    for character in value.to_string().chars() {
        match character {
            '<' | '>' | '&' | '"' | '\n' => write!(out, "&#{};", u32::from(character)),
            '\0'..' ' | '\u{FFFE}' | '\u{FFFF}' => out.write_str("\u{FFFD}"),
            _ => write!(out, "{character}"),
        }?;
    }
    Ok(())
}

#[derive(Serialize)]
struct File<'a> {
    name: &'a str,
    schema: Option<&'a str>,
    instances: usize,
    errors: usize,
    warnings: usize,
    allowed: usize,
    lacks_rules: bool,
    specifications: &'a [SpecificationResult],
    /// Errors first.
    groups: Vec<Group<'a>>,
}

/// The findings of one rule, or of one code.
#[derive(Serialize)]
struct Group<'a> {
    category: &'static str,
    title: &'a str,
    says: &'a str,
    severity: Severity,
    count: usize,
    listed: Vec<Finding<'a>>,
}

#[derive(Serialize)]
struct Finding<'a> {
    file: Option<&'a str>,
    line: Option<usize>,
    message: &'a str,
    notes: Vec<&'a String>,
}

fn detail<'a>(finding: &'a Diagnostic, key: &str) -> Option<&'a str> {
    finding.details.get(key)?.as_str()
}

impl<'a> File<'a> {
    fn new(name: &'a str, report: &'a Report) -> Self {
        let mut groups = IndexMap::new();
        let unlisted = report.unlisted.iter().map(|unlisted| (&unlisted.example, unlisted.count));
        for (finding, count) in report.findings.iter().map(|finding| (finding, 1)).chain(unlisted) {
            let title =
                detail(finding, "specification").or(detail(finding, "rule")).unwrap_or(finding.code.name);
            let group =
                groups.entry((finding.severity, finding.code.category, title)).or_insert_with(|| Group {
                    category: finding.code.category,
                    title,
                    says: detail(finding, "rule_text")
                        .filter(|_| finding.code.category != "rule")
                        .unwrap_or(finding.code.summary),
                    severity: finding.severity,
                    count: 0,
                    listed: Vec::new(),
                });
            group.count += count;
            if group.count <= MOST_LISTED {
                group.listed.push(Finding {
                    file: finding.file.as_deref(),
                    line: finding.place.as_ref().map(|place| place.line),
                    message: &finding.message,
                    notes: finding.notes.iter().chain(&finding.help).collect(),
                });
            }
        }
        groups.sort_keys();
        Self {
            name,
            schema: report.schema.as_deref(),
            instances: report.instances,
            errors: report.count(Severity::Error),
            warnings: report.count(Severity::Warning),
            allowed: report.allowed,
            lacks_rules: report.schema.is_some() && !report.has_checked_rules,
            specifications: &report.specifications,
            groups: groups.into_values().collect(),
        }
    }
}
