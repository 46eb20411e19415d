//! `--data`, which most commands have.

use std::path::{Path, PathBuf};

use clap::ArgMatches;
use tenon_base::{Diagnostic, diagnostic::codes::USAGE};

/// A warning if the folder has nothing to take, as the built-in files would stand in without a word.
pub fn unused(arguments: &ArgMatches) -> Option<Diagnostic> {
    let commands = std::iter::successors(Some(arguments), |command| Some(command.subcommand()?.1));
    let folder = commands.last()?.try_get_one::<PathBuf>("data").ok()??;
    // The command reports a folder that cannot be read.
    let mut entries = folder.read_dir().ok()?.flatten();
    if entries.any(|entry| is_data(&entry.path())) {
        return None;
    }
    let message = format!("{} has no data file, so only the built-in ones are used", folder.display());
    let warning = Diagnostic::warning(&USAGE, message);
    Some(
        warning.with_help(
            "a file is taken if it has the name of one in Tenon's `models/`, such as network.toml",
        ),
    )
}

fn is_data(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    tenon_models::data_file(&name).is_some() || name == "packages" || name == "outside"
}
