//! `tenon convert`

use std::{path::PathBuf, process::ExitCode};

use tenon_convert::{Converter, Format};

use crate::{
    model_args::SchemaArgs,
    report::{self, Outcome, count},
};

/// Convert an IFC file, or write it again as conforming text
#[derive(clap::Args)]
pub struct Args {
    /// The file to read; it may be zipped
    #[arg(value_name = "IN")]
    input: PathBuf,

    /// The file to write
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,

    /// The format to write, where the name of OUT does not imply it
    #[arg(long, value_enum, value_name = "FORMAT")]
    to: Option<To>,

    #[command(flatten)]
    schema: SchemaArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum To {
    Ifc,
}

pub fn run(args: &Args) -> Outcome {
    let schema = args.schema.loader().map(|loader| loader.load()).transpose()?;
    let mut converter =
        schema.iter().fold(Converter::new(), |converter, loaded| converter.schema(&loaded.model));
    if let Some(To::Ifc) = args.to {
        converter = converter.to(Format::Ifc);
    }
    let summary = converter.convert(&args.input, &args.output)?;
    report::message(&report::grouped(&summary.warnings));
    let mut text = format!(
        "Wrote {} ({} of {})\n",
        args.output.display(),
        count(summary.instances, "instance"),
        summary.schema
    );
    text.extend(
        summary.left_out.iter().map(|(kind, number)| format!("  left out: {}\n", count(*number, kind))),
    );
    report::result(&text)?;
    Ok(ExitCode::SUCCESS)
}
