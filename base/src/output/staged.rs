//! Replaces files as a whole.

use std::{
    fs,
    io::{self, BufRead, BufReader, BufWriter, Read, Seek, Write},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use rustc_hash::FxHashMap;
use same_file::Handle;
use tempfile::TempPath;

use super::{
    destination::{self, Destination},
    hidden::Claim,
};
use crate::diagnostic::{Diagnostic, Error, codes};

/// The hidden files and the new folders of the whole process, for the signal handler to remove.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Files that take their places together once all are written.
///
/// It refuses to replace an input or a read-only file. Dropped before [`Staged::commit`], it removes what
/// it made and leaves what was there.
pub struct Staged {
    /// The files that the run reads, each with its size.
    inputs: Vec<(PathBuf, u64)>,
    /// Each hidden file, with the path that it is for.
    files: Vec<(TempPath, PathBuf)>,
    /// What is for a stream waits in a file without a name, so that a failed run sends nothing.
    streams: Vec<(fs::File, PathBuf)>,
    obsolete: Vec<PathBuf>,
    /// By folder.
    claims: FxHashMap<PathBuf, Claim>,
    /// Its part of what is unfinished, in the order of making.
    made: Vec<PathBuf>,
}

impl Staged {
    /// Nothing is staged yet, for a run that reads `inputs`.
    pub fn new(inputs: impl IntoIterator<Item = PathBuf>) -> Self {
        let with_size = |input: PathBuf| {
            let path = if input == Path::new("-") { "/dev/stdin".into() } else { input };
            let size = path.metadata().ok().filter(fs::Metadata::is_file)?.len();
            Some((path, size))
        };
        Self {
            inputs: inputs.into_iter().filter_map(with_size).collect(),
            files: Vec::new(),
            streams: Vec::new(),
            obsolete: Vec::new(),
            claims: FxHashMap::default(),
            made: Vec::new(),
        }
    }

    /// Gives the input that `path` is another name of, through any link.
    pub fn input_at(&self, path: &Path) -> Option<&Path> {
        let output = destination::changed_file(path)?;
        let size = output.as_file().metadata().ok()?.len();
        let is_output = |input: &Path| Handle::from_path(input).is_ok_and(|input| input == output);
        // Comparing sizes first spares opening each of a city's files.
        let (input, _) =
            self.inputs.iter().find(|(input, its_size)| *its_size == size && is_output(input))?;
        Some(input)
    }

    /// Fails if `path` is an input. A caller can ask before it starts on long work.
    pub fn refuse_input(&self, path: &Path) -> Result<(), Error> {
        let Some(input) = self.input_at(path) else { return Ok(()) };
        let message = format!("writing {} would overwrite the input {}", path.display(), input.display());
        Err(Diagnostic::error(&codes::NOT_OURS, message).with_help("write to another place").into())
    }

    /// Has `write` make the content that the commit puts at `path`.
    pub fn add<T>(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut BufWriter<fs::File>) -> io::Result<T>,
    ) -> Result<T, Error> {
        self.refuse_input(path)?;
        let fill = |file| {
            let mut buffered = BufWriter::with_capacity(1 << 16, file);
            let result = write(&mut buffered)?;
            buffered.flush().map(|()| result)
        };
        self.open(path).and_then(fill).map_err(|error| Diagnostic::io("write", path, &error).into())
    }

    fn open(&mut self, path: &Path) -> io::Result<fs::File> {
        if Destination::of(path) != Destination::File {
            let file = tempfile::tempfile()?;
            self.streams.push((file.try_clone()?, path.into()));
            return Ok(file);
        }
        if path.is_dir() {
            return Err(io::ErrorKind::IsADirectory.into());
        }
        let path = followed(path);
        let mut unfinished = unfinished();
        let hidden = self.hidden_beside(&path, &mut unfinished)?;
        let file = fs::File::options().read(true).write(true).create_new(true).open(&hidden)?;
        if let Ok(old) = fs::metadata(&path) {
            file.set_permissions(old.permissions())?;
        }
        self.made.push(hidden.to_path_buf());
        unfinished.push(hidden.to_path_buf());
        self.files.push((hidden, path));
        Ok(file)
    }

    /// Gives a free hidden name in the folder of `path`, which it makes if need be.
    fn hidden_beside(&mut self, path: &Path, unfinished: &mut Vec<PathBuf>) -> io::Result<TempPath> {
        let folder = folder_of(path);
        if let Some(claim) = self.claims.get_mut(folder) {
            return TempPath::try_from_path(claim.new_path());
        }
        let mut note = |made: &Path| {
            self.made.push(made.into());
            unfinished.push(made.into());
        };
        let missing: Vec<_> =
            folder.ancestors().take_while(|part| !part.as_os_str().is_empty() && !part.exists()).collect();
        // Once its folder was made, `new/..` would lead to files that no check has seen.
        if missing.iter().any(|part| part.ends_with("..")) {
            return Err(io::ErrorKind::NotFound.into());
        }
        for new_folder in missing.into_iter().rev() {
            note(new_folder);
        }
        fs::create_dir_all(folder)?;
        let mut claim = Claim::new(folder)?;
        note(claim.lock_path());
        let hidden = claim.new_path();
        self.claims.insert(folder.into(), claim);
        TempPath::try_from_path(hidden)
    }

    /// Has the commit remove the file at `path`.
    pub fn remove(&mut self, path: PathBuf) {
        self.obsolete.push(path);
    }

    /// Puts every file in its place, unless the same is there. If one fails, all are as they were.
    pub fn commit(mut self) -> Result<(), Error> {
        // A file that cannot be compared is replaced.
        self.files.retain(|(hidden, path)| !is_same(hidden, path).unwrap_or(false));
        let protected = self.files.iter().filter(|(_, path)| is_read_only(path));
        Error::check(protected.map(|(_, path)| read_only(path)).collect())?;
        // A stream may take long to accept its content, and the user must be able to interrupt that.
        for (content, path) in &mut self.streams {
            let sent = content.rewind().and_then(|()| destination::send(content, path));
            sent.map_err(|error| Diagnostic::io("write", path, &error))?;
        }
        let mut uninterrupted = unfinished();
        let mut changes = Vec::new();
        let Err(mut failure) = self.apply(&mut changes, &mut uninterrupted) else { return Ok(()) };
        for change in changes.into_iter().rev() {
            if let Err(note) = change.undo() {
                failure.notes.push(note);
            }
        }
        Err(failure.into())
    }

    /// Adds to `changes` what a failure would have to undo.
    fn apply(
        &mut self,
        changes: &mut Vec<FileChange>,
        unfinished: &mut Vec<PathBuf>,
    ) -> Result<(), Box<Diagnostic>> {
        for path in std::mem::take(&mut self.obsolete) {
            let cannot_remove = |error| Diagnostic::io("remove", &path, &error);
            // Two outputs may have found the same file left over.
            let Some(backup) = self.back_up(&path, unfinished).map_err(cannot_remove)? else { continue };
            fs::remove_file(&path).map_err(cannot_remove)?;
            changes.push(FileChange { path, backup: Some(backup) });
        }
        let mut files = std::mem::take(&mut self.files).into_iter().peekable();
        while let Some((hidden, path)) = files.next() {
            let cannot_write = |error| Diagnostic::io("write", &path, &error);
            // Nothing can fail after the last rename, so the last file needs no backup.
            let is_last = files.peek().is_none();
            let backup =
                if is_last { None } else { self.back_up(&path, unfinished).map_err(cannot_write)? };
            hidden.persist(&path).map_err(|failure| cannot_write(failure.error))?;
            changes.push(FileChange { path, backup });
        }
        Ok(())
    }

    /// Gives the file at `path` a second, hidden name, if there is a file.
    fn back_up(&mut self, path: &Path, unfinished: &mut Vec<PathBuf>) -> io::Result<Option<TempPath>> {
        if !(path.is_file() || path.is_symlink()) {
            return Ok(None);
        }
        let backup = self.hidden_beside(path, unfinished)?;
        // Some file systems have no hard links.
        if fs::hard_link(path, &backup).is_err() {
            fs::copy(path, &backup)?;
        }
        Ok(Some(backup))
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
            format!(
                "the old {path} stays at {} until the next run: {}",
                failure.path.display(),
                failure.error
            )
        })
    }
}

pub(super) fn is_read_only(path: &Path) -> bool {
    path.metadata().is_ok_and(|facts| facts.permissions().readonly())
}

/// A rename would go through, as it asks only for the right to change the folder.
fn read_only(path: &Path) -> Diagnostic {
    Diagnostic::error(&codes::NOT_OURS, format!("{} is read-only, and is not replaced", path.display()))
        .with_help("make it writable, or write to another place")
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
        self.claims.clear();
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
        let mut staged = Staged::new([]);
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
