//! `tenon fetch`

use std::process::ExitCode;

use clap::builder::PossibleValuesParser;
use tenon_base::{Diagnostic, diagnostic::codes::USAGE};
use tenon_compiler::{Cache, fetch};

use crate::report::{self, Outcome};

/// Download the official EXPRESS file of a version of IFC once, so that `validate` checks its rules
#[derive(clap::Args)]
#[command(after_help = "The files go into your folder for caches, or into the one that TENON_CACHE names.")]
pub struct Args {
    /// The versions
    #[arg(required = true, value_name = "MODEL", value_parser = published(), ignore_case = true)]
    models: Vec<String>,

    /// Download from this address, and not from buildingSMART's; one that ends in / is a folder of the files
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
}

fn published() -> PossibleValuesParser {
    let names = tenon_models::built_in_names();
    PossibleValuesParser::new(names.filter(|name| tenon_models::address_of_rules(name).is_some()))
}

pub fn run(args: &Args) -> Outcome {
    let cache = Cache::of_user().ok_or_else(|| {
        Diagnostic::error(&USAGE, "you have no folder for caches").with_help("name one in TENON_CACHE")
    })?;
    if args.models.len() > 1 && args.from.as_ref().is_some_and(|address| !address.ends_with('/')) {
        let error = Diagnostic::error(&USAGE, "--from names one file, and several models are asked for");
        return Err(error.with_help("name their folder, with a / at its end").into());
    }
    for model in args.models.iter().map(|name| name.to_ascii_lowercase()) {
        let fetched = fetch::rules_of(&model, args.from.as_deref(), &cache)?;
        let path = fetched.path.display();
        report::result(&if fetched.is_new {
            format!("Fetched the rules of {model} into {path}\n")
        } else {
            format!("The rules of {model} are in {path} already\n")
        })?;
    }
    Ok(ExitCode::SUCCESS)
}
