//! What the commands print: results to standard output, and messages to standard error.

use std::{
    io::{self, Write},
    path::Path,
    process::ExitCode,
};

use serde_json::{Map, Value};
pub use tenon_base::diagnostic::count;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{self, JsonReport, Severity},
};

pub type Outcome = Result<ExitCode, Error>;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
    Sarif,
}

/// A reader that has closed the pipe, as `head` does, has all that it wants.
pub fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut out = io::BufWriter::new(anstream::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Diagnostic::io("write", Path::new("standard output"), &error).into())
        }
        _ => Ok(()),
    }
}

pub fn result(text: &str) -> Result<(), Error> {
    stream(|out| out.write_all(text.as_bytes()))
}

/// Tells what was written to `output`. Where that is standard output, it carries the data alone.
#[cfg(feature = "runtime")]
pub fn result_beside(output: &Path, text: &str) -> Result<(), Error> {
    if tenon_base::output::Destination::of(output) == tenon_base::output::Destination::StandardOutput {
        message(text);
        return Ok(());
    }
    result(text)
}

pub fn message(text: &str) {
    // There is nowhere left to report a failure to.
    _ = anstream::stderr().lock().write_all(text.as_bytes());
}

pub fn messages(diagnostics: &[Diagnostic]) {
    diagnostics.iter().for_each(|found| message(&paragraph(found)));
}

pub fn paragraph(diagnostic: &Diagnostic) -> String {
    diagnostic.to_coloured_string() + "\n\n"
}

pub fn failure(error: &Error) -> ExitCode {
    messages(error.diagnostics());
    ExitCode::from(if error.blames_input() { 1 } else { 2 })
}

/// Ends a run that has done its work, but has lost input or left a check unmade.
pub fn not_whole() -> ExitCode {
    message("Not whole: input was lost, or a check was not made. `--allow losses` accepts that.\n");
    ExitCode::from(3)
}

/// Prints the findings of a check. Text ends with the counts after `subject`.
pub fn findings(
    format: Format,
    findings: &[Diagnostic],
    subject: &str,
    summary: Map<String, Value>,
) -> Outcome {
    match format {
        Format::Text => {
            messages(findings);
            let count = |severity| findings.iter().filter(|found| found.severity == severity).count();
            result(&format!("{subject}{}\n", totals(count)))?;
        }
        Format::Json => stream(|out| {
            let mut report = JsonReport::default();
            findings.iter().try_for_each(|finding| report.add((), finding))?;
            report.write(summary, out)
        })?,
        Format::Sarif => result(&diagnostic::to_sarif(findings, findings.len(), summary))?,
    }
    Ok(status(findings))
}

pub fn status(findings: &[Diagnostic]) -> ExitCode {
    ExitCode::from(u8::from(findings.iter().any(Diagnostic::is_error)))
}

/// Words the numbers of errors and warnings, which `of` gives.
pub fn totals(of: impl Fn(Severity) -> usize) -> String {
    format!("{}, {}", count(of(Severity::Error), "error"), count(of(Severity::Warning), "warning"))
}
