//! `tenon validate`

use std::{mem::ManuallyDrop, path::PathBuf};

use serde_json::{Map, Value, json};
use tenon_compiler::Project;
use tenon_validate::{Report, Validator};

use crate::{
    model_args::SchemaArgs,
    report::{self, Format, Outcome, count},
};

/// Check IFC or GML files against their schema
#[derive(clap::Args)]
pub struct Args {
    /// The files to check; IFC may be zipped
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    #[command(flatten)]
    schema: SchemaArgs,

    /// Take the ISO types and outside types of the model from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,

    /// Find each file's schema, with its rules, among the EXPRESS files of this folder
    #[arg(long, value_name = "DIR", env = "TENON_SCHEMAS")]
    schemas: Option<PathBuf>,

    /// Make illegal but readable spellings errors
    #[arg(long)]
    strict: bool,

    /// Leave out the findings of these codes or rules
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    allow: Vec<String>,

    /// Make the findings of these codes or rules errors; `losses` names those that tell of something lost
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    deny: Vec<String>,

    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

const WITHOUT_RULES: &str = "rules were not checked, besides ranges and lists of values: \
    give the schema's EXPRESS file with --schema, or its folder with TENON_SCHEMAS";

pub fn run(args: &Args) -> Outcome {
    // The process ends here, and freeing a schema takes as long as checking a small file.
    let validator = ManuallyDrop::new(validator(args)?);
    let mut findings = Vec::new();
    let mut files = Vec::new();
    let mut failure = None;
    for path in &args.files {
        match validator.validate(path) {
            Ok(file_report) => {
                let file = path.display().to_string();
                if args.format == Format::Text {
                    let details = report::grouped(&file_report.findings);
                    let summary = summary_line(&file, &file_report);
                    report::result(&format!("{details}{summary}{}", file_report.losses()))?;
                }
                files.push(json!({
                    "file": file, "schema": file_report.schema, "instances": file_report.instances,
                    "rules_checked": file_report.has_checked_rules, "allowed": file_report.allowed,
                }));
                findings.extend(file_report.findings);
            }
            Err(error) => failure = Some(report::failure(&error)),
        }
    }
    let status = if args.format == Format::Text {
        if args.files.len() > 1 {
            report::result(&format!("{}: {}\n", count(files.len(), "file"), report::totals(&findings)))?;
        }
        report::status(&findings)
    } else {
        report::findings(args.format, &findings, "", summary(files))?
    };
    Ok(failure.unwrap_or(status))
}

fn validator(args: &Args) -> Result<Validator, tenon_compiler::Error> {
    let settings = Project::find()?.map(|project| project.validate()).unwrap_or_default();
    let mut validator = Validator::new().strict(args.strict || settings.strict);
    if let Some(model) = args.schema.loader(args.data.as_deref())? {
        validator = validator.schema(model);
    }
    if let Some(folder) = args.schemas.clone().or(settings.schemas) {
        validator = validator.schemas(folder);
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

fn summary_line(file: &str, file_report: &Report) -> String {
    let totals = report::totals(&file_report.findings);
    let Some(schema) = &file_report.schema else { return format!("{file} could not be read: {totals}\n") };
    let without_rules =
        if file_report.has_checked_rules { String::new() } else { format!("note: {WITHOUT_RULES}\n") };
    let allowed =
        if file_report.allowed > 0 { format!(", {} allowed", file_report.allowed) } else { String::new() };
    format!(
        "{without_rules}{file} ({} of {schema}): {totals}{allowed}\n",
        count(file_report.instances, "instance")
    )
}

fn summary(files: Vec<Value>) -> Map<String, Value> {
    let lacks_rules = files.iter().any(|file| file["schema"].is_string() && file["rules_checked"] == false);
    let mut summary = Map::new();
    summary.insert(
        "rules_checked".into(),
        (!files.is_empty() && files.iter().all(|file| file["rules_checked"] == true)).into(),
    );
    if lacks_rules {
        summary.insert("help".into(), WITHOUT_RULES.into());
    }
    summary.insert("files".into(), files.into());
    summary
}
