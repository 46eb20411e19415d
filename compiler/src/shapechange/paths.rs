//! Finds the files that a configuration names. It was written for another working folder, or another machine.

use std::{
    fs,
    path::{Path, PathBuf},
};

use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};

pub(super) struct Located {
    pub path: PathBuf,
    /// The warning for a file that is only found by its name.
    pub guess: Option<Diagnostic>,
}

/// The last part of a path or an address. A variable such as `$folder$` may stand before it.
pub(super) fn file_name(written: &str) -> &str {
    written.rsplit(['/', '\\', '$']).next().unwrap_or(written)
}

/// Looks from the folder of `naming_file`, then from each folder above it, and then for the bare name beside it.
pub(super) fn locate(written: &str, naming_file: &Path) -> Option<Located> {
    let folder = naming_file.parent().unwrap_or(Path::new(""));
    let portable = written.trim_start_matches("file://").replace('\\', "/");
    // An address or a network share is never opened.
    if !portable.contains("://") && !portable.starts_with("//") {
        let mut starts = vec![folder.to_owned()];
        if portable.contains('/')
            && let Ok(absolute) = std::path::absolute(naming_file)
        {
            starts.extend(absolute.ancestors().skip(2).map(Path::to_owned));
        }
        if let Some(path) = starts.iter().map(|start| start.join(&portable)).find(|path| path.is_file()) {
            return Some(Located { path, guess: None });
        }
    }
    let path = beside(folder, file_name(written))?;
    let message = format!("`{written}` is not at hand, so {} is read", path.display());
    let loss = Loss::new(Fate::Guessed, "path", "it leads to no file, and one of that name is beside it");
    let guess =
        Diagnostic::warning(&codes::NOT_READ, message).with_loss(loss.such_as(format!("`{written}`")));
    Some(Located { path, guess: Some(guess) })
}

/// Windows ignores the letter case of a name.
fn beside(folder: &Path, name: &str) -> Option<PathBuf> {
    let mut candidates = vec![folder.join(name)];
    // In a folder that cannot be listed, only the exact name is tried.
    for entry in fs::read_dir(folder.join(".")).into_iter().flatten().flatten() {
        if entry.file_name().eq_ignore_ascii_case(name) {
            candidates.push(folder.join(entry.file_name()));
        }
    }
    candidates[1..].sort();
    candidates.into_iter().find(|path| path.is_file())
}
