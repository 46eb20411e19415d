//! Replaces files as a whole.

use std::{
    fs,
    io::{self, BufRead, BufReader, BufWriter, Read, Write},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::{NamedTempFile, TempPath};

use crate::diagnostic::{Diagnostic, Error};

/// The hidden files and the new folders of the whole process, for the signal handler to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Files that take their places together once all are written.
///
/// Dropped before [`Staged::commit`], it removes what it made and leaves what was there.
#[derive(Default)]
pub struct Staged {
    /// Each hidden file, with the path that it is for.
    files: Vec<(TempPath, PathBuf)>,
    obsolete: Vec<PathBuf>,
    /// Its part of what is unfinished, in the order of making.
    made: Vec<PathBuf>,
}

impl Staged {
    /// Has `write` fill a hidden file beside `path`. A pipe or a device is written to at once.
    pub fn add<T>(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut BufWriter<fs::File>) -> io::Result<T>,
    ) -> Result<T, Error> {
        let fill = |file| {
            let mut buffered = BufWriter::with_capacity(1 << 16, file);
            let result = write(&mut buffered)?;
            buffered.flush().map(|()| result)
        };
        self.open(path).and_then(fill).map_err(|error| Diagnostic::io("write", path, &error).into())
    }

    fn open(&mut self, path: &Path) -> io::Result<fs::File> {
        if path.exists() && !path.is_file() {
            return fs::File::options().write(true).open(path);
        }
        let path = followed(path);
        let folder = folder_of(&path);
        let mut unfinished = unfinished();
        let mut note = |made: &Path| {
            self.made.push(made.into());
            unfinished.push(made.into());
        };
        let missing: Vec<_> =
            folder.ancestors().take_while(|part| !part.as_os_str().is_empty() && !part.exists()).collect();
        for new_folder in missing.into_iter().rev() {
            note(new_folder);
        }
        fs::create_dir_all(folder)?;
        // `make_in` gives the permissions of any new file, not the private ones of a temporary one.
        let create = |path: &Path| fs::File::options().read(true).write(true).create_new(true).open(path);
        let (file, temporary) = hidden_beside(&path, create)?.into_parts();
        note(&temporary);
        if let Ok(old) = fs::metadata(&path) {
            file.set_permissions(old.permissions())?;
        }
        self.files.push((temporary, path));
        Ok(file)
    }

    /// Has the commit remove the file at `path`.
    pub(super) fn remove(&mut self, path: PathBuf) {
        self.obsolete.push(path);
    }

    /// Puts every file in its place, unless the same is there. If one fails, all are as they were.
    pub fn commit(mut self) -> Result<(), Error> {
        let _uninterrupted = unfinished();
        let mut changes = Vec::new();
        let Err(mut failure) = self.apply(&mut changes) else { return Ok(()) };
        for change in changes.into_iter().rev() {
            if let Err(note) = change.undo() {
                failure.notes.push(note);
            }
        }
        Err(failure.into())
    }

    /// Adds to `changes` what a failure would have to undo.
    fn apply(&mut self, changes: &mut Vec<FileChange>) -> Result<(), Box<Diagnostic>> {
        for path in std::mem::take(&mut self.obsolete) {
            let cannot_remove = |error| Diagnostic::io("remove", &path, &error);
            // Two outputs may have found the same file left over.
            let Some(backup) = back_up(&path).map_err(cannot_remove)? else { continue };
            fs::remove_file(&path).map_err(cannot_remove)?;
            changes.push(FileChange { path, backup: Some(backup) });
        }
        let mut files = std::mem::take(&mut self.files);
        // A file that cannot be compared is replaced.
        files.retain(|(temporary, path)| !is_same(temporary, path).unwrap_or(false));
        let mut files = files.into_iter().peekable();
        while let Some((temporary, path)) = files.next() {
            let cannot_write = |error| Diagnostic::io("write", &path, &error);
            // Nothing can fail after the last rename, so the last file needs no backup.
            let backup = if files.peek().is_some() { back_up(&path).map_err(cannot_write)? } else { None };
            temporary.persist(&path).map_err(|failure| cannot_write(failure.error))?;
            changes.push(FileChange { path, backup });
        }
        Ok(())
    }

    /// For a signal: removes all that is staged, or waits for a commit to end, and then ends the process.
    pub fn abandon_all(status: i32) -> ! {
        let unfinished = unfinished();
        clean_up(&unfinished);
        std::process::exit(status)
    }
}

/// A file that a commit has added, replaced or removed.
struct FileChange {
    path: PathBuf,
    /// What was there before, under a hidden name. It is deleted when this is dropped.
    backup: Option<TempPath>,
}

impl FileChange {
    /// The error tells the user what state the file is left in.
    fn undo(self) -> Result<(), String> {
        let path = self.path.display();
        let Some(backup) = self.backup else {
            return fs::remove_file(&self.path).map_err(|error| format!("the new {path} stays: {error}"));
        };
        backup.persist(&self.path).map_err(|mut failure| {
            failure.path.disable_cleanup(true);
            format!("the old {path} stays at {}: {}", failure.path.display(), failure.error)
        })
    }
}

/// Gives the file at `path` a second, hidden name, if there is a file.
fn back_up(path: &Path) -> io::Result<Option<TempPath>> {
    if !(path.is_file() || path.is_symlink()) {
        return Ok(None);
    }
    if let Ok(link) = hidden_beside(path, |backup| fs::hard_link(path, backup)) {
        return Ok(Some(link.into_temp_path()));
    }
    // Some file systems have no hard links.
    let copy = hidden_beside(path, |backup| fs::File::create_new(backup))?.into_temp_path();
    fs::copy(path, &copy)?;
    Ok(Some(copy))
}

fn hidden_beside<T>(path: &Path, create: impl FnMut(&Path) -> io::Result<T>) -> io::Result<NamedTempFile<T>> {
    tempfile::Builder::new().prefix(".tenon-").make_in(folder_of(path), create)
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// Where a link leads, so that it stays a link. One that leads nowhere is replaced.
fn followed(path: &Path) -> PathBuf {
    if path.is_symlink()
        && let Ok(target) = path.canonicalize()
    {
        return target;
    }
    path.into()
}

fn is_same(first: &Path, second: &Path) -> io::Result<bool> {
    if fs::metadata(first)?.len() != fs::metadata(second)?.len() {
        return Ok(false);
    }
    let mut first = BufReader::new(fs::File::open(first)?);
    let mut second = fs::File::open(second)?;
    let mut second_block = Vec::new();
    loop {
        let first_block = first.fill_buf()?;
        if first_block.is_empty() {
            return Ok(true);
        }
        second_block.resize(first_block.len(), 0);
        second.read_exact(&mut second_block)?;
        if first_block != second_block {
            return Ok(false);
        }
        first.consume(second_block.len());
    }
}

fn clean_up(made: &[PathBuf]) {
    for path in made.iter().rev() {
        // It fails for a file that has taken its place, and for a folder that has gained files. Both stay.
        _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path));
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        self.files.clear();
        clean_up(&self.made);
        let made: rustc_hash::FxHashSet<_> = self.made.iter().collect();
        unfinished().retain(|path| !made.contains(path));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each entry of a folder with its text, hidden ones too. A folder has none.
    fn contents(folder: &Path) -> Vec<String> {
        let describe = |entry: io::Result<fs::DirEntry>| {
            let entry = entry.unwrap();
            format!(
                "{}={}",
                entry.file_name().display(),
                fs::read_to_string(entry.path()).unwrap_or_default()
            )
        };
        let mut entries: Vec<_> = fs::read_dir(folder).unwrap().map(describe).collect();
        entries.sort();
        entries
    }

    /// A folder with the files `kept` and `obsolete`, and what removes the second and writes `names`.
    fn staged(names: &[&str]) -> (tempfile::TempDir, Staged) {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("kept"), "old").unwrap();
        fs::write(folder.path().join("obsolete"), "old").unwrap();
        let mut staged = Staged::default();
        for name in names {
            staged.add(&folder.path().join(name), |out| out.write_all(b"new")).unwrap();
        }
        staged.remove(folder.path().join("obsolete"));
        (folder, staged)
    }

    #[test]
    fn a_commit_leaves_no_backup() {
        let (folder, staged) = staged(&["kept", "added"]);
        staged.commit().unwrap();
        assert_eq!(contents(folder.path()), ["added=new", "kept=new"]);
    }

    #[test]
    fn a_failed_rename_undoes_all_before_it() {
        let orders: [&[&str]; 3] = [
            &["kept", "blocked"],
            &["added", "blocked", "kept"],
            &["deep/below/added", "kept", "kept", "blocked", "added"],
        ];
        for names in orders {
            let (folder, staged) = staged(names);
            // No file can be renamed onto a folder.
            fs::create_dir(folder.path().join("blocked")).unwrap();
            let error = staged.commit().unwrap_err();
            assert!(error.diagnostics()[0].message.contains("blocked"), "{error}");
            assert!(error.diagnostics()[0].notes.is_empty(), "{error}");
            assert_eq!(contents(folder.path()), ["blocked=", "kept=old", "obsolete=old"], "{names:?}");
        }
    }
}
