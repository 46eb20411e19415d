//! `tenon compile`

use std::{collections::HashSet, path::PathBuf, process::ExitCode};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use tenon_base::{Diagnostic, Losses};
use tenon_compiler::{Emitter, Encoding, JsonEncoding, Output, Target, Written};

use crate::{
    check::describe,
    loss_args::LossArgs,
    model_args::ModelArgs,
    report::{self, Outcome, count},
};

/// Compile a model to XMI, GML XSD, EXPRESS, Rust, SQL, JSON Schema, OWL and more
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    model: ModelArgs,

    /// Write a folder per target into this one
    #[arg(short, long, value_name = "DIR")]
    output: PathBuf,

    /// The targets to write; with --shapechange, xmi and those of the configuration [default: xmi xsd express rust]
    #[arg(long, value_name = "TARGET,...", value_delimiter = ',', value_parser = target(), ignore_case = true)]
    emit: Option<Vec<Target>>,

    /// How the XSD encodes the model: whole, or with ISO types in the place of those that realize them
    #[arg(long, value_parser = encoding(), default_value = "lossless")]
    encoding: Encoding,

    /// How the JSON Schema encodes a feature
    #[arg(long, value_parser = json_encoding(), default_value = "plain")]
    json_encoding: JsonEncoding,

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

    #[command(flatten)]
    losses: LossArgs,
}

fn target() -> impl TypedValueParser<Value = Target> {
    PossibleValuesParser::new(Target::ALL.iter().map(|target| target.name()))
        .try_map(|name| name.parse::<Target>())
}

fn json_encoding() -> impl TypedValueParser<Value = JsonEncoding> {
    PossibleValuesParser::new(["plain", "geojson", "json-fg"]).map(|name| match name.as_str() {
        "geojson" => JsonEncoding::GeoJson,
        "json-fg" => JsonEncoding::JsonFg,
        _ => JsonEncoding::Plain,
    })
}

fn encoding() -> impl TypedValueParser<Value = Encoding> {
    PossibleValuesParser::new(["lossless", "harmonized"])
        .map(|name| if name == "harmonized" { Encoding::Harmonized } else { Encoding::Lossless })
}

pub fn run(args: &Args) -> Outcome {
    let loaded = args.model.loader().load()?;

    let mut emitter = Emitter::new()
        .targets(args.emit.as_ref().unwrap_or(&loaded.default_targets).iter().copied())
        .encoding(args.encoding)
        .json_encoding(args.json_encoding)
        .structure_only(args.structure_only)
        .express_per_package(args.express_per_package)
        .only(&args.only);
    if let Some(folder) = &args.templates {
        emitter = emitter.templates(folder);
    }
    if let Some(folder) = &args.model.data {
        emitter = emitter.data(folder);
    }
    let output = emitter.emit(&loaded.model).inspect_err(|_| report::messages(&loaded.warnings))?;
    let losses = account(loaded.warnings.iter().chain(output.warnings()));
    args.losses.check(&losses)?;
    let outputs = [(args.output.clone(), output.sparing(loaded.files))];
    let status = if args.check {
        compare(&outputs, &losses)?
    } else {
        write(&outputs, &losses, &format!("Compiled {}", describe(&loaded.model)))?
    };
    Ok(if status == ExitCode::SUCCESS { args.losses.status(&losses) } else { status })
}

/// The account of these warnings. A file that is read twice counts once.
pub fn account<'a>(warnings: impl IntoIterator<Item = &'a Diagnostic>) -> Losses {
    let mut seen = HashSet::new();
    let mut losses = Losses::new();
    for warning in warnings {
        let place = warning.place.as_ref().map(|place| (place.line, place.column));
        if place.is_none() || seen.insert((&warning.file, place, &warning.message)) {
            losses.warn(warning.clone());
        }
    }
    losses
}

/// Writes each output into its folder, and says so under `heading`.
pub fn write(outputs: &[(PathBuf, Output)], losses: &Losses, heading: &str) -> Outcome {
    report::messages(losses.warnings());
    let written = Output::write_all(outputs)?;
    report::result(&format!("{heading}\n{}{losses}", summary(&written)))?;
    Ok(ExitCode::SUCCESS)
}

/// Reports each file that differs from what `write` would leave.
pub fn compare(outputs: &[(PathBuf, Output)], losses: &Losses) -> Outcome {
    report::messages(losses.warnings());
    let mut drift = Vec::new();
    for (folder, output) in outputs {
        drift.extend(output.drift(folder, &same_command_without_check())?);
    }
    report::messages(&drift);
    report::result(&format!("{} out of date\n{losses}", count(drift.len(), "file")))?;
    Ok(report::status(&drift))
}

/// A line for each target, and for each file that was removed.
fn summary(written: &[Written]) -> String {
    let width = written.iter().map(|written| written.target.name().len()).fold(8, usize::max);
    let line = |written: &Written| {
        let changes = match (written.changed, written.removed.len()) {
            (0, 0) => "unchanged".into(),
            (changed, 0) => format!("{changed} written"),
            (changed, removed) => format!("{changed} written, {removed} removed"),
        };
        let removed: String =
            written.removed.iter().map(|path| format!("    removed {}\n", path.display())).collect();
        format!(
            "  {:<width$} {} ({}, {changes})\n{removed}",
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
