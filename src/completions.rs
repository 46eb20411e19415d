//! `tenon completions`

use std::process::ExitCode;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::report::{self, Outcome};

/// Print the completion script of a shell
#[derive(clap::Args)]
pub struct Args {
    /// The shell
    shell: Shell,
}

pub fn run(args: &Args) -> Outcome {
    // The generator panics where it cannot write, so it is not given the pipe.
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut crate::Cli::command(), "tenon", &mut script);
    report::stream(|out| out.write_all(&script)).map(|()| ExitCode::SUCCESS)
}
