//! `tenon check`

use std::process::ExitCode;

use serde_json::Map;
use tenon_base::Losses;
use tenon_model::Model;

use crate::{
    loss_args::LossArgs,
    model_args::ModelArgs,
    report::{self, Format, Outcome, count},
};

/// Check the syntax, the names and the types of a model, and that it follows ISO 19103, 19109 and 19136
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    model: ModelArgs,

    /// Check each file on its own, without resolving names
    #[arg(long, conflicts_with = "shapechange")]
    syntax_only: bool,

    /// Make errors of mistakes in types, which are otherwise warnings
    #[arg(long, conflicts_with = "syntax_only")]
    strict: bool,

    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    #[command(flatten)]
    losses: LossArgs,
}

pub fn run(args: &Args) -> Outcome {
    let loader = args.model.loader().strict(args.strict);
    let checked = if args.syntax_only {
        loader.check_syntax().map(|(files, warnings)| (format!("{}: ", count(files, "file")), warnings))
    } else {
        loader.check().map(|loaded| (format!("{}: ", describe(&loaded.model)), loaded.warnings))
    };
    let (subject, mut findings) = match checked {
        Ok(checked) => checked,
        Err(error) if error.blames_input() => (String::new(), error.diagnostics().to_vec()),
        Err(error) => return Err(error),
    };
    let losses = Losses::from_iter(findings.clone());
    if let Err(refusal) = args.losses.check(&losses) {
        findings = refusal.diagnostics().to_vec();
    }
    let status = report::findings(args.format, &findings, &subject, Map::new())?;
    match args.format {
        Format::Text => report::result(&losses.to_string())?,
        Format::Json | Format::Sarif => report::message(&losses.to_string()),
    }
    Ok(if status == ExitCode::SUCCESS { args.losses.status(&losses) } else { status })
}

/// The name of a model, and how much it holds.
pub fn describe(model: &Model) -> String {
    let entities = model.classifiers().filter(|&id| model[id].is_entity()).count();
    let types = model.classifiers().count() - entities;
    let packages = count(model.packages().count(), "package");
    format!("{} ({} and {} in {packages})", model.name(), count(entities, "entity"), count(types, "type"))
}
