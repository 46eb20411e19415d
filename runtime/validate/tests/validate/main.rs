//! Validation against small schemas of our own.

mod evaluation;
mod losses;
mod reports;
mod structure;

use tenon_compiler::{Diagnostic, Loader};
use tenon_validate::{Report, Validator};

const HEADER: &str = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','2026-01-01T00:00:00',(''),(''),'','','');";

fn with_schema(schema: &str) -> Validator {
    Validator::new().schema(Loader::new().text("test.exp", schema))
}

fn validate_text(validator: &Validator, text: &str) -> Report {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, text).unwrap();
    validator.validate(file.path()).unwrap()
}

/// The data starts on line 2.
fn validate(validator: &Validator, schema: &str, data: &str) -> Report {
    let text = format!(
        "ISO-10303-21;HEADER;{HEADER}FILE_SCHEMA(('{schema}'));ENDSEC;DATA;\n{data}\nENDSEC;END-ISO-10303-21;"
    );
    validate_text(validator, &text)
}

fn codes(findings: &[Diagnostic]) -> Vec<&str> {
    findings.iter().map(|finding| finding.code.name).collect()
}
