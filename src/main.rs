//! The `tenon` command line.

mod build;
mod check;
mod compile;
mod completions;
#[cfg(feature = "runtime")]
mod convert;
mod data_folder;
#[cfg(feature = "runtime")]
mod db;
mod diff;
#[cfg(feature = "runtime")]
mod fetch;
#[cfg(feature = "runtime")]
mod groups;
mod loss_args;
mod model_args;
#[cfg(feature = "runtime")]
mod network;
mod report;
#[cfg(feature = "runtime")]
mod validate;
#[cfg(feature = "runtime")]
mod view;

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

/// Meshing and compiling make many small values on several threads, which the system's allocator is slow at.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// A model-driven schema compiler that joins BIM and GIS
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 whole; 1 the input has errors; 2 wrong usage or failed I/O; 3 done, but not whole."
)]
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
    #[cfg(feature = "runtime")]
    Validate(validate::Args),
    #[cfg(feature = "runtime")]
    Fetch(fetch::Args),
    #[cfg(feature = "runtime")]
    Convert(convert::Args),
    #[cfg(feature = "runtime")]
    Db(db::Args),
    #[cfg(feature = "runtime")]
    Network(network::Args),
    #[cfg(feature = "runtime")]
    View(view::Args),
    Completions(completions::Args),
}

fn main() -> ExitCode {
    const INTERRUPTED: i32 = 130;
    // Without the handler an interruption leaves hidden files, and still no half of an output.
    _ = ctrlc::set_handler(|| tenon_base::output::Staged::abandon_all(INTERRUPTED));
    let arguments = Cli::command().get_matches();
    let cli = Cli::from_arg_matches(&arguments).unwrap_or_else(|error| error.exit());
    report::messages(data_folder::unused(&arguments).as_slice());
    let outcome = match cli.command {
        Command::Compile(args) => compile::run(&args),
        Command::Check(args) => check::run(&args),
        Command::Diff(args) => diff::run(&args),
        Command::Build(args) => build::run(&args),
        #[cfg(feature = "runtime")]
        Command::Validate(args) => validate::run(&args),
        #[cfg(feature = "runtime")]
        Command::Fetch(args) => fetch::run(&args),
        #[cfg(feature = "runtime")]
        Command::Convert(args) => convert::run(&args),
        #[cfg(feature = "runtime")]
        Command::Db(args) => db::run(&args),
        #[cfg(feature = "runtime")]
        Command::Network(args) => network::run(&args),
        #[cfg(feature = "runtime")]
        Command::View(args) => view::run(&args),
        Command::Completions(args) => completions::run(&args),
    };
    outcome.unwrap_or_else(|error| report::failure(&error))
}
