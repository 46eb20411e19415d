//! Lists the files of a folder.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use tenon_base::{Diagnostic, Error};

/// Every file below `folder`, in order: its name there with `/` between the parts, and its path.
///
/// Hidden files and folders are passed over, and so are links to folders, which may loop.
pub(crate) fn list(folder: &Path) -> Result<Vec<(String, PathBuf)>, Error> {
    let mut files = Vec::new();
    let mut pending = vec![(String::new(), folder.to_owned())];
    while let Some((prefix, folder)) = pending.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        for entry in entries.map_err(|error| Diagnostic::io("read", &folder, &error))? {
            let name = entry.file_name().to_string_lossy().into_owned();
            let path = entry.path();
            if name.starts_with('.') {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push((format!("{prefix}{name}/"), path));
            } else if path.is_file() {
                files.push((format!("{prefix}{name}"), path));
            }
        }
    }
    files.sort();
    Ok(files)
}

/// The paths that [`list`] gives. Whoever reads a folder reports that it cannot be read.
pub(crate) fn below(folder: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    list(folder).unwrap_or_default().into_iter().map(|(_, path)| path)
}

/// Gives one path for all that lead to a file. A file that is not there is reported when it is read.
pub(crate) fn identity(path: &Path) -> PathBuf {
    path.canonicalize().unwrap_or_else(|_| path.into())
}
