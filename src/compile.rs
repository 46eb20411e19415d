//! `tenon compile`

use std::{path::PathBuf, process::ExitCode};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tenon_compiler::{Emitter, Target, Written};

use crate::{
    check::describe,
    model_args::ModelArgs,
    report::{self, Outcome, count},
};

/// Compile a model to XMI, GML XSD and EXPRESS
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    model: ModelArgs,

    /// Write a folder per target into this one
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// The targets to write
    #[arg(long, value_name = "TARGET,...", value_delimiter = ',', value_parser = target(), ignore_case = true)]
    #[arg(default_values_t = Target::DEFAULT.to_vec())]
    emit: Vec<Target>,

    /// Leave out expressions, functions, rule bodies and remarks
    #[arg(long)]
    structure_only: bool,

    /// Write EXPRESS as a schema per package, and not as one long form
    #[arg(long)]
    express_per_package: bool,

    /// Take templates from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    templates: Option<PathBuf>,

    /// Write nothing, and exit with 1 if the files in DIR are not up to date
    #[arg(long)]
    check: bool,
}

fn target() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.iter().map(|target| target.name()))
        .try_map(|name| name.parse::<Target>())
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.model.loader().load()?;
    report::messages(&loaded.warnings);
    let emitter = Emitter::new()
        .targets(args.emit.iter().copied())
        .structure_only(args.structure_only)
        .express_per_package(args.express_per_package);
    let output = args.templates.iter().fold(emitter, Emitter::templates).emit(&loaded.model)?;
    report::messages(output.warnings());
    if args.check {
        let drift = output.drift(&args.output, &same_command_without_check())?;
        report::messages(&drift);
        report::result(&format!("{}: {} out of date\n", args.output.display(), count(drift.len(), "file")))?;
        return Ok(report::status(&drift));
    }
    let written = output.write(&args.output)?;
    report::result(&format!("Compiled {}\n{}", describe(&loaded.model), summary(&written)))?;
    Ok(ExitCode::SUCCESS)
}

/// A line for each target.
pub fn summary(written: &[Written]) -> String {
    let line = |written: &Written| {
        let changes = match (written.changed, written.removed) {
            (0, 0) => "unchanged".into(),
            (changed, 0) => format!("{changed} written"),
            (changed, removed) => format!("{changed} written, {removed} removed"),
        };
        format!(
            "  {:<8} {} ({}, {changes})\n",
            written.target.name(),
            written.entry.display(),
            count(written.files, "file")
        )
    };
    written.iter().map(line).collect()
}

pub fn same_command_without_check() -> String {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let quoted = |argument: String| if argument.contains(' ') { format!("\"{argument}\"") } else { argument };
    let words =
        std::iter::once("tenon".into()).chain(arguments.filter(|argument| argument != "--check").map(quoted));
    words.collect::<Vec<_>>().join(" ")
}
