//! `tenon fetch`

use std::process::ExitCode;

use tenon_base::{Diagnostic, Error, Losses, diagnostic::codes::USAGE};
use tenon_compiler::{Cache, fetch};

use crate::report::{self, Outcome, count};

/// Download a schema once: the rules of a version of IFC, or an XSD with all that it imports
#[derive(clap::Args)]
#[command(after_help = "The files go into your folder for caches, or into the one that TENON_CACHE names.")]
pub struct Args {
    /// ifc2x3, ifc4, ifc4x3, or the web address of an XSD
    #[arg(required = true, value_name = "MODEL", value_parser = published)]
    models: Vec<String>,

    /// Download IFC from this address, and not from buildingSMART's; one that ends in / is a folder of the files
    #[arg(long, value_name = "ADDRESS")]
    from: Option<String>,
}

fn published(model: &str) -> Result<String, String> {
    let names = tenon_models::built_in_names().filter(|name| tenon_models::address_of_rules(name).is_some());
    let names: Vec<_> = names.collect();
    match names.iter().find(|name| name.eq_ignore_ascii_case(model)) {
        Some(&name) => Ok(name.into()),
        None if fetch::is_address(model) => Ok(model.into()),
        None => Err(format!("it takes {}, or a web address", names.join(", "))),
    }
}

pub fn run(args: &Args) -> Outcome {
    let cache = Cache::of_user().ok_or_else(|| {
        Diagnostic::error(&USAGE, "you have no folder for caches").with_help("name one in TENON_CACHE")
    })?;
    if args.from.is_some() && args.models.iter().any(|model| fetch::is_address(model)) {
        return Err(
            Diagnostic::error(&USAGE, "--from is for IFC, and an XSD is named by its own address").into()
        );
    }
    if args.models.len() > 1 && args.from.as_ref().is_some_and(|address| !address.ends_with('/')) {
        let error = Diagnostic::error(&USAGE, "--from names one file, and several models are asked for");
        return Err(error.with_help("name their folder, with a / at its end").into());
    }
    let mut losses = Losses::default();
    for model in &args.models {
        if fetch::is_address(model) {
            losses.extend(schema(model, &cache)?);
        } else {
            rules(model, args.from.as_deref(), &cache)?;
        }
    }
    report::messages(losses.warnings());
    report::message(&losses.to_string());
    Ok(if losses.is_whole() { ExitCode::SUCCESS } else { ExitCode::from(3) })
}

fn rules(model: &str, from: Option<&str>, cache: &Cache) -> Result<(), Error> {
    let fetched = fetch::rules_of(model, from, cache)?;
    let path = fetched.path.display();
    report::result(&if fetched.is_new {
        format!("Fetched the rules of {model} into {path}\n")
    } else {
        format!("The rules of {model} are in {path} already\n")
    })
}

/// Gives the warnings.
fn schema(address: &str, cache: &Cache) -> Result<Vec<Diagnostic>, Error> {
    let fetched = fetch::schema_at(address, cache)?;
    let (files, path) = (count(fetched.count, "file"), fetched.path.display());
    report::result(&format!("{address} is in {path} ({files} with its imports, {} new)\n", fetched.new))?;
    Ok(fetched.warnings)
}
