//! `tenon diff`

use std::{path::PathBuf, process::ExitCode};

use tenon_base::LossPolicy;
use tenon_compiler::diff::Diff;

use crate::{
    compile::account,
    loss_args::Condition,
    model_args::EncodingArgs,
    report::{self, Outcome},
};

/// List what differs between two models, and what of that breaks existing data
#[derive(clap::Args)]
pub struct Args {
    /// An EXPRESS, XMI, XSD, SCXML, .qea or .eap file, a folder of them, or a built-in model: ifc2x3, ifc4, ifc4x3, nibu, multi-lod4
    old: PathBuf,

    /// The model to compare it with
    new: PathBuf,

    #[command(flatten)]
    encoding: EncodingArgs,

    /// Take ISO types, outside types, links and package maps from this folder, where it has them
    #[arg(long, value_name = "DIR")]
    data: Option<PathBuf>,

    /// How to report
    #[arg(long, value_enum, default_value = "text")]
    format: Format,

    /// Exit with 1 in these cases
    #[arg(long, value_enum, value_name = "WHAT,...", value_delimiter = ',')]
    deny: Vec<Denied>,

    /// Exit with 0, and not with 3, if part of either model is lost in reading it
    #[arg(long, value_enum, value_name = "WHAT")]
    allow: Option<Condition>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Markdown,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Denied {
    /// A change breaks existing data
    Breaking,
    /// Part of either model is lost in reading it; nothing is compared
    Losses,
}

pub fn run(args: &Args) -> Outcome {
    let load = |input| args.encoding.loader(std::slice::from_ref(input), args.data.as_deref()).load();
    let old = load(&args.old)?;
    let new = load(&args.new)?;
    let losses = account(old.warnings.iter().chain(&new.warnings));
    let policy = match (args.deny.contains(&Denied::Losses), args.allow) {
        (true, _) => LossPolicy::Deny,
        (false, Some(Condition::Losses)) => LossPolicy::Allow,
        (false, None) => LossPolicy::Flag,
    };
    policy.check(&losses)?;
    report::messages(losses.warnings());
    let diff = Diff::new(&old.model, &new.model);
    report::result(&match args.format {
        Format::Text => diff.to_text(),
        Format::Json => diff.to_json(),
        Format::Markdown => diff.to_markdown(),
    })?;
    report::message(&losses.to_string());
    if args.deny.contains(&Denied::Breaking) && diff.breaking() > 0 {
        return Ok(ExitCode::FAILURE);
    }
    Ok(if policy.flags(&losses) { report::not_whole() } else { ExitCode::SUCCESS })
}
