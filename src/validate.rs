//! `tenon validate`

use std::{mem::ManuallyDrop, path::PathBuf, process::ExitCode};

use serde_json::{Map, Value, json};
use tenon_base::{Diagnostic, diagnostic};
use tenon_compiler::{Cache, Project, ValidateSettings};
use tenon_validate::{Report, Validator, codes::RULES_NOT_RUN, reports};

use crate::{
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

pub fn run(args: &Args) -> Outcome {
    let settings = Project::find()?.map(|project| project.validate()).unwrap_or_default();
    // The process ends here, and freeing a schema takes as long as checking a small file.
    let validator = ManuallyDrop::new(validator(args, &settings)?);
    let mut checked = Vec::new();
    let mut has_failed_to_run = false;
    for path in &args.files {
        let file = path.display().to_string();
        let file_report = match validator.validate(path) {
            Ok(file_report) => {
                if args.format == Format::Text {
                    let details = report::grouped(&file_report.findings);
                    let summary = summary_lines(&file, &file_report);
                    report::result(&format!(
                        "{details}{}{summary}{}",
                        specifications(&file_report),
                        file_report.losses()
                    ))?;
                }
                file_report
            }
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
        checked.push((file, file_report));
    }
    let is_faulty =
        checked.iter().flat_map(|(_, file_report)| &file_report.findings).any(Diagnostic::is_error);
    let is_whole = checked.iter().all(|(_, file_report)| file_report.losses().is_whole());
    let summary = summary(&checked);
    let findings = |checked: Vec<(String, Report)>| {
        Vec::from_iter(checked.into_iter().flat_map(|(_, file_report)| file_report.findings))
    };
    report::result(&match args.format {
        Format::Text if checked.len() == 1 => String::new(),
        Format::Text => format!("{}: {}\n", count(checked.len(), "file"), report::totals(&findings(checked))),
        Format::Json => diagnostic::to_json(&findings(checked), summary),
        Format::Sarif => diagnostic::to_sarif(&findings(checked), summary),
        Format::Junit => reports::junit(&checked),
        Format::Html => reports::html(&checked),
    })?;
    if has_failed_to_run || is_faulty {
        return Ok(ExitCode::from(if has_failed_to_run { 2 } else { 1 }));
    }
    let allows_losses =
        args.allow.iter().chain(&settings.allow).any(|name| name.eq_ignore_ascii_case("losses"));
    Ok(if is_whole || allows_losses { ExitCode::SUCCESS } else { report::not_whole() })
}

fn validator(args: &Args, settings: &ValidateSettings) -> Result<Validator, tenon_base::Error> {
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
    let totals = report::totals(&file_report.findings);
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
