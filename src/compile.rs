//! `tenon compile`

use std::path::PathBuf;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tenon_compiler::{Emitter, Encoding, Output, Target, Written};

use crate::{
    check::describe,
    model_args::ModelArgs,
    report::{self, Outcome, count},
};

/// Compile a model to XMI, GML XSD, EXPRESS, Rust, SQL and HTML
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

    /// How the XSD encodes the model: whole, or with ISO types in the place of those that realize them
    #[arg(long, value_parser = encoding(), default_value = "lossless")]
    encoding: Encoding,

    /// Leave out expressions, functions, rule bodies and remarks
    #[arg(long)]
    structure_only: bool,

    /// Write EXPRESS as a schema per package, and not as one long form
    #[arg(long)]
    express_per_package: bool,

    /// Generate Rust only for these entities, and the types that they need
    #[arg(long, value_name = "ENTITY,...", value_delimiter = ',')]
    only: Vec<String>,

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

fn encoding() -> impl TypedValueParser<Value = Encoding> {
    PossibleValuesParser::new(["lossless", "harmonized"])
        .map(|name| if name == "harmonized" { Encoding::Harmonized } else { Encoding::Lossless })
}

pub fn run(args: &Args) -> Outcome {
    let loader = args.model.loader();
    let loaded = loader.load()?;
    report::messages(&loaded.warnings);
    let mut emitter = Emitter::new()
        .targets(args.emit.iter().copied())
        .encoding(args.encoding)
        .structure_only(args.structure_only)
        .express_per_package(args.express_per_package)
        .only(&args.only);
    if let Some(folder) = &args.templates {
        emitter = emitter.templates(folder);
    }
    let output = emitter.emit(&loaded.model)?;
    deliver(
        &[(args.output.clone(), output.sparing(loader.files()))],
        args.check,
        &format!("Compiled {}", describe(&loaded.model)),
    )
}

/// Writes each output into its folder and says so under `heading`, or only compares the two.
pub fn deliver(outputs: &[(PathBuf, Output)], is_check: bool, heading: &str) -> Outcome {
    let mut drift = Vec::new();
    for (folder, output) in outputs {
        report::messages(output.warnings());
        if is_check {
            drift.extend(output.drift(folder, &same_command_without_check())?);
        }
    }
    let written = if is_check { Vec::new() } else { Output::write_all(outputs)? };
    report::messages(&drift);
    report::result(&if is_check {
        format!("{} out of date\n", count(drift.len(), "file"))
    } else {
        format!("{heading}\n{}", summary(&written))
    })?;
    Ok(report::status(&drift))
}

/// A line for each target.
fn summary(written: &[Written]) -> String {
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

fn same_command_without_check() -> String {
    let arguments = std::env::args_os().skip(1).map(|argument| argument.to_string_lossy().into_owned());
    let quoted = |argument: String| if argument.contains(' ') { format!("\"{argument}\"") } else { argument };
    let words =
        std::iter::once("tenon".into()).chain(arguments.filter(|argument| argument != "--check").map(quoted));
    words.collect::<Vec<_>>().join(" ")
}
