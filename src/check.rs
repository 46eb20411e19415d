//! `tenon check`

use serde_json::Map;
use tenon_compiler::Model;

use crate::{
    model_args::ModelArgs,
    report::{self, Format, Outcome, count},
};

/// Check the syntax and the names of a model, and that it follows ISO 19103, 19109 and 19136
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    model: ModelArgs,

    /// Check each file on its own, without resolving names
    #[arg(long)]
    syntax_only: bool,

    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
}

pub fn run(args: &Args) -> Outcome {
    let loader = args.model.loader();
    let checked = if args.syntax_only {
        loader.check_syntax().map(|files| (format!("{}: ", count(files, "file")), Vec::new()))
    } else {
        loader.check().map(|loaded| (format!("{}: ", describe(&loaded.model)), loaded.warnings))
    };
    match checked {
        Ok((subject, warnings)) => report::findings(args.format, &warnings, &subject, Map::new()),
        Err(error) if error.blames_input() => {
            report::findings(args.format, error.diagnostics(), "", Map::new())
        }
        Err(error) => Err(error),
    }
}

/// The name of a model, and how much it holds.
pub fn describe(model: &Model) -> String {
    let entities = model.classifiers().filter(|&id| model[id].is_entity()).count();
    let types = model.classifiers().count() - entities;
    let packages = count(model.packages().count(), "package");
    format!("{} ({} and {} in {packages})", model.name(), count(entities, "entity"), count(types, "type"))
}
