//! `tenon diff`

use std::{path::PathBuf, process::ExitCode};

use tenon_compiler::{Loader, diff::Diff};

use crate::report::{self, Outcome};

/// List what differs between two models, and what of that breaks existing data
#[derive(clap::Args)]
pub struct Args {
    /// An EXPRESS or XMI file, a folder of them, or a built-in model: ifc2x3, ifc4, ifc4x3
    old: PathBuf,

    /// The model to compare it with
    new: PathBuf,

    /// Take ISO types, outside types, links and package maps from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// Exit with 1 if there are such changes
    #[arg(long, value_enum, value_name = "CHANGES")]
    deny: Option<Denied>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Denied {
    Breaking,
}

pub fn run(args: &Args) -> Outcome {
    let load = |input| {
        let mut loader = Loader::new().input(input);
        if let Some(folder) = &args.data {
            loader = loader.data(folder);
        }
        loader.load()
    };
    let old = load(&args.old)?;
    let new = load(&args.new)?;
    report::messages(&old.warnings);
    report::messages(&new.warnings);
    let diff = Diff::new(&old.model, &new.model);
    report::result(&match args.format {
        Format::Text => diff.to_text(),
        Format::Json => diff.to_json(),
        Format::Markdown => diff.to_markdown(),
    })?;
    Ok(ExitCode::from(u8::from(args.deny == Some(Denied::Breaking) && diff.breaking() > 0)))
}
