//! `tenon build`

use std::{path::PathBuf, process::ExitCode};

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_compiler::Project;

use crate::{
    compile,
    loss_args::LossArgs,
    model_args,
    report::{self, Outcome},
};

/// Run every job in tenon.toml
#[derive(clap::Args)]
pub struct Args {
    /// The settings; by default the nearest tenon.toml in or above the current folder
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,

    /// Write nothing, and exit with 1 if any generated file is not up to date
    #[arg(long)]
    check: bool,

    #[command(flatten)]
    losses: LossArgs,
}

pub fn run(args: &Args) -> Outcome {
    let project = match &args.config {
        Some(path) => Project::open(path)?,
        None => Project::find()?.ok_or_else(|| {
            let error = Diagnostic::error(&codes::USAGE, "there is no tenon.toml in or above this folder");
            error.with_help("write one with a [[compile]] table that has `model` and `output`")
        })?,
    };
    let project = match model_args::cache() {
        Some(cache) => project.cache(cache),
        None => project,
    };
    let build = project.compile(args.losses.stated())?;
    let losses = compile::account(build.outputs.iter().flat_map(|(_, output)| output.warnings()));
    let status = if args.check {
        compile::compare(&build.outputs, &losses)?
    } else {
        compile::write(&build.outputs, &losses, "Built")?
    };
    Ok(if status == ExitCode::SUCCESS && build.has_flagged_losses { report::not_whole() } else { status })
}
