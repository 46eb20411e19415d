//! `tenon validate`

use std::{
    io,
    mem::ManuallyDrop,
    path::PathBuf,
    process::ExitCode,
    sync::{Mutex, PoisonError},
};

use serde_json::{Map, Value, json};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{self, JsonReport, Severity},
};
use tenon_compiler::{Cache, Project, ValidateSettings};
use tenon_validate::{Rank, Report, Validator, codes::RULES_NOT_RUN, reports};

use crate::{
    groups,
    model_args::SchemaArgs,
    report::{self, Outcome, count},
};

/// Check IFC or GML files against their schema, IDS, and the normative rules of IFC
#[derive(clap::Args)]
pub struct Args {
    /// The files to check, which may be in zip or gzip, or - for standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    schema: SchemaArgs,

    /// Take more rules for --normative, and the ISO types and outside types of the model, from this folder
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,

    /// Find each file's schema, with its rules, among the EXPRESS files of this folder
    #[arg(long, value_name = "DIR", env = "TENON_SCHEMAS")]
    schemas: Option<PathBuf>,

    /// Also check against the specifications of this IDS file; may be given more than once
    #[arg(long, value_name = "FILE")]
    ids: Vec<PathBuf>,

    /// Also check buildingSMART's normative rules, and the standard property and quantity sets
    #[arg(long)]
    normative: bool,

    /// Make errors of illegal but readable spellings, of rules that could not be evaluated, and of a file without instances
    #[arg(long)]
    strict: bool,

    /// Leave out the findings of these codes, rules, families of rules or specifications; `losses` makes status 3 a 0
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    allow: Vec<String>,

    /// Make the findings of these codes or rules errors; `losses` names those that tell of something lost
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    deny: Vec<String>,

    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Sarif,
    Junit,
    Html,
}

impl Format {
    /// How many findings of one kind its report has a use for. The JSON report hears of each as it is made.
    fn most_listed(self) -> usize {
        match self {
            Self::Text => groups::MOST_OF_A_KIND,
            Self::Json => 1,
            Self::Sarif => diagnostic::MOST_SARIF_RESULTS,
            Self::Junit | Self::Html => reports::MOST_LISTED,
        }
    }
}

/// The findings of all files, each by the position of its file and its rank there.
type Findings = JsonReport<(usize, Option<Rank>)>;

/// The JSON report, or why it cannot be kept.
struct Json(Mutex<io::Result<Findings>>);

impl Json {
    fn change(&self, change: impl FnOnce(&mut Findings) -> io::Result<()>) {
        let mut report = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Ok(Err(error)) = report.as_mut().map(change) {
            *report = Err(error);
        }
    }

    /// Puts the reasons why a file could not be checked in the place of what was found in it until then.
    fn replace(&self, file: usize, reasons: &[Diagnostic]) {
        self.change(|report| {
            report.retain(|key| key.0 != file);
            reasons.iter().try_for_each(|reason| report.add((file, None), reason))
        });
    }

    fn print(self, summary: Map<String, Value>) -> Result<(), Error> {
        let report = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let report = report.map_err(|error| Diagnostic::io("write", &std::env::temp_dir(), &error))?;
        report::stream(|out| report.write(summary, out))
    }
}

pub fn run(args: &Args) -> Outcome {
    let settings = Project::find()?.map(|project| project.validate()).unwrap_or_default();
    // The process ends here, and freeing a schema takes as long as checking a small file.
    let validator = ManuallyDrop::new(validator(args, &settings)?.most_listed(args.format.most_listed()));
    let json = Json(Mutex::new(Ok(JsonReport::default())));
    let mut checked = Vec::new();
    let mut has_failed_to_run = false;
    for (position, path) in args.files.iter().enumerate() {
        let file = path.display().to_string();
        let observer = |rank, finding: &Diagnostic| {
            if args.format == Format::Json {
                json.change(|report| report.add((position, Some(rank)), finding));
            }
        };
        let file_report = match validator.validate_observed(path, &observer) {
            Ok(file_report) if args.format == Format::Text => {
                report::result(&text(&file, &file_report))?;
                file_report
            }
            Ok(file_report) => file_report,
            Err(error) => {
                report::messages(error.diagnostics());
                has_failed_to_run |= !error.blames_input();
                let mut unchecked = Report::unchecked(error.diagnostics());
                for finding in &mut unchecked.findings {
                    finding.file.get_or_insert_with(|| file.clone());
                }
                unchecked
            }
        };
        if file_report.schema.is_none() {
            json.replace(position, &file_report.findings);
        }
        checked.push((file, file_report));
    }
    let total = |severity| checked.iter().map(|(_, file_report)| file_report.count(severity)).sum::<usize>();
    let is_faulty = total(Severity::Error) > 0;
    let is_whole = checked.iter().all(|(_, file_report)| file_report.losses().is_whole());
    let summary = summary(&checked);
    match args.format {
        Format::Text if checked.len() == 1 => {}
        Format::Text => {
            report::result(&format!("{}: {}\n", count(checked.len(), "file"), report::totals(total)))?
        }
        Format::Json => json.print(summary)?,
        Format::Sarif => {
            let total = [Severity::Error, Severity::Warning, Severity::Note].map(total).iter().sum();
            let findings: Vec<_> =
                checked.into_iter().flat_map(|(_, file_report)| file_report.findings).collect();
            report::result(&diagnostic::to_sarif(&findings, total, summary))?;
        }
        Format::Junit => report::result(&reports::junit(&checked))?,
        Format::Html => report::result(&reports::html(&checked))?,
    }
    if has_failed_to_run || is_faulty {
        return Ok(ExitCode::from(if has_failed_to_run { 2 } else { 1 }));
    }
    let allows_losses =
        args.allow.iter().chain(&settings.allow).any(|name| name.eq_ignore_ascii_case("losses"));
    Ok(if is_whole || allows_losses { ExitCode::SUCCESS } else { report::not_whole() })
}

fn validator(args: &Args, settings: &ValidateSettings) -> Result<Validator, Error> {
    let mut validator = Validator::new()
        .strict(args.strict || settings.strict)
        .normative(args.normative || settings.normative);
    for path in settings.ids.iter().filter(|path| !args.ids.contains(path)).chain(&args.ids) {
        validator = validator.ids(path);
    }
    let data = args.data.clone().or(settings.data.clone());
    if let Some(folder) = &data {
        validator = validator.data(folder);
    }
    if let Some(model) = args.schema.loader(data.as_deref())? {
        validator = validator.schema(model);
    }
    for path in args.schema.catalogs().iter().chain(&settings.catalog) {
        validator = validator.catalog(path);
    }
    if let Some(folder) = args.schemas.clone().or(settings.schemas.clone()) {
        validator = validator.schemas(folder);
    }
    if let Some(cache) = Cache::of_user() {
        validator = validator.cache(cache);
    }
    // The later call counts, so deny goes over allow, and an option over the file.
    for (allowed, denied) in [(&settings.allow, &settings.deny), (&args.allow, &args.deny)] {
        for name in allowed {
            validator = validator.allow(name);
        }
        for name in denied {
            validator = validator.deny(name);
        }
    }
    Ok(validator)
}

fn text(file: &str, file_report: &Report) -> String {
    let details = groups::grouped_with(&file_report.findings, &file_report.unlisted);
    format!(
        "{details}{}{}{}",
        specifications(file_report),
        summary_lines(file, file_report),
        file_report.losses()
    )
}

fn specifications(file_report: &Report) -> String {
    let mut text = String::new();
    for result in &file_report.specifications {
        text += &format!(
            "{} {}: {} applicable, {} passed, {} failed\n",
            if result.met { "met:    " } else { "not met:" },
            result.name.replace(char::is_control, " "),
            result.applicable,
            result.passed,
            result.failed
        );
    }
    text
}

fn summary_lines(file: &str, file_report: &Report) -> String {
    let totals = report::totals(|severity| file_report.count(severity));
    let Some(schema) = &file_report.schema else { return format!("{file} could not be read: {totals}\n") };
    let allowed =
        if file_report.allowed > 0 { format!(", {} allowed", file_report.allowed) } else { String::new() };
    format!("{file} ({} of {schema}): {totals}{allowed}\n", count(file_report.instances, "instance"))
}

fn summary(checked: &[(String, Report)]) -> Map<String, Value> {
    let mut summary = Map::new();
    let has_checked_rules = checked.iter().all(|(_, file_report)| file_report.has_checked_rules);
    summary.insert("rules_checked".into(), has_checked_rules.into());
    let without_rules = checked.iter().filter(|(_, file_report)| !file_report.has_checked_rules);
    let mut findings = without_rules.flat_map(|(_, file_report)| &file_report.findings);
    if let Some(finding) = findings.find(|finding| *finding.code == RULES_NOT_RUN && finding.loss.is_some()) {
        summary.insert("help".into(), finding.help.clone().into());
    }
    let describe = |(file, file_report): &(String, Report)| {
        let mut described = json!({
            "file": file, "schema": file_report.schema, "instances": file_report.instances,
            "rules_checked": file_report.has_checked_rules, "allowed": file_report.allowed,
        });
        if !file_report.specifications.is_empty() {
            described["specifications"] = json!(file_report.specifications);
        }
        described
    };
    summary.insert("files".into(), checked.iter().map(describe).collect());
    summary
}
