//! Lists and replaces files.

use std::{
    fs,
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use tempfile::TempPath;

use crate::diagnostic::{Diagnostic, Error};

/// Every file below `folder`, in order: its name there with `/` between the parts, and its path.
///
/// Hidden files and folders are passed over, and so are links to folders, which may loop.
pub(crate) fn list(folder: &Path) -> Result<Vec<(String, PathBuf)>, Error> {
    let mut found = Vec::new();
    let mut pending = vec![(String::new(), folder.to_owned())];
    while let Some((prefix, folder)) = pending.pop() {
        let entries = fs::read_dir(&folder).and_then(Iterator::collect::<io::Result<Vec<_>>>);
        for entry in entries.map_err(|error| Diagnostic::io("read", &folder, &error))? {
            let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
            if name.starts_with('.') {
                continue;
            }
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.push((format!("{prefix}{name}/"), path));
            } else if path.is_file() {
                found.push((format!("{prefix}{name}"), path));
            }
        }
    }
    found.sort();
    Ok(found)
}

/// Files that take their places together once all are written.
///
/// Dropped before [`Staged::commit`], it removes what it made and leaves what was there.
#[derive(Default)]
pub struct Staged {
    files: Vec<(TempPath, PathBuf)>,
    new_folders: Vec<PathBuf>,
}

impl Staged {
    /// Has `write` fill a hidden file beside `path`.
    pub fn add<T>(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut BufWriter<fs::File>) -> io::Result<T>,
    ) -> Result<T, Error> {
        self.try_add(path, write).map_err(|error| Diagnostic::io("write", path, &error).into())
    }

    fn try_add<T>(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut BufWriter<fs::File>) -> io::Result<T>,
    ) -> io::Result<T> {
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let missing: Vec<_> =
            folder.ancestors().take_while(|part| !part.as_os_str().is_empty() && !part.exists()).collect();
        self.new_folders.extend(missing.into_iter().rev().map(Path::to_owned));
        fs::create_dir_all(folder)?;
        // `make_in` gives the permissions of any new file, not the private ones of a temporary one.
        let create = |path: &Path| fs::File::options().read(true).write(true).create_new(true).open(path);
        let (file, temporary) =
            tempfile::Builder::new().prefix(".tenon-").make_in(folder, create)?.into_parts();
        let mut buffered = BufWriter::with_capacity(1 << 16, file);
        let result = write(&mut buffered)?;
        buffered.flush()?;
        self.files.push((temporary, path.to_owned()));
        Ok(result)
    }

    /// Puts every file in its place.
    pub fn commit(mut self) -> Result<(), Error> {
        for (temporary, path) in self.files.drain(..) {
            temporary.persist(&path).map_err(|failure| Diagnostic::io("write", &path, &failure.error))?;
        }
        self.new_folders.clear();
        Ok(())
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        self.files.clear();
        for folder in self.new_folders.iter().rev() {
            // It fails only where the folder has gained files, which must stay.
            _ = fs::remove_dir(folder);
        }
    }
}
