//! The `tenon` command line.

mod build;
mod check;
mod compile;
mod convert;
mod db;
mod diff;
mod model_args;
mod network;
mod report;
mod validate;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// A model-driven schema compiler that joins BIM and GIS
#[derive(Parser)]
#[command(version, after_help = "Exit status: 0 fine; 1 the input has errors; 2 wrong usage or failed I/O.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    Compile(compile::Args),
    Build(build::Args),
    Check(check::Args),
    Diff(diff::Args),
    Validate(validate::Args),
    Convert(convert::Args),
    Db(db::Args),
    Network(network::Args),
}

fn main() -> ExitCode {
    let outcome = match Cli::parse().command {
        Command::Compile(args) => compile::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Build(args) => build::run(&args),
        Command::Validate(args) => validate::run(&args),
        Command::Convert(args) => convert::run(&args),
        Command::Db(args) => db::run(&args),
        Command::Network(args) => network::run(&args),
    };
    outcome.unwrap_or_else(|error| report::failure(&error))
}
