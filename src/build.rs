//! `tenon build`

use std::path::PathBuf;

use tenon_compiler::{Diagnostic, Project, diagnostic::codes};

use crate::{compile, report::Outcome};

/// Run every job in tenon.toml
#[derive(clap::Args)]
pub struct Args {
    /// The settings; by default the nearest tenon.toml in or above the current folder
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Write nothing, and exit with 1 if any generated file is not up to date
    #[arg(long)]
    check: bool,
}

pub fn run(args: &Args) -> Outcome {
    let project = match &args.config {
        Some(path) => Project::open(path)?,
        None => Project::find()?.ok_or_else(|| {
            let error = Diagnostic::error(&codes::USAGE, "there is no tenon.toml in or above this folder");
            error.with_help("write one with a [[compile]] table that has `model` and `output`")
        })?,
    };
    compile::deliver(&project.compile()?, args.check, "Built")
}
