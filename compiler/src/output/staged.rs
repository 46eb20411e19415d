//! Replaces files as a whole.

use std::{
    fs,
    io::{self, BufRead, BufReader, BufWriter, Read, Write},
    path::{Path, PathBuf},
    sync::{Mutex, MutexGuard, PoisonError},
};

use tempfile::TempPath;

use crate::diagnostic::{Diagnostic, Error};

/// The hidden files and the new folders of the whole process, as a signal comes to no one owner.
static UNFINISHED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    UNFINISHED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Files that take their places together once all are written.
///
/// Dropped before [`Staged::commit`], it removes what it made and leaves what was there.
#[derive(Default)]
pub struct Staged {
    files: Vec<(TempPath, PathBuf)>,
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
        // A link stays a link.
        let path =
            path.is_symlink().then(|| path.canonicalize().ok()).flatten().unwrap_or_else(|| path.into());
        let folder = path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        let mut unfinished = unfinished();
        let mut note = |made: &Path| {
            [&mut self.made, &mut *unfinished].into_iter().for_each(|own| own.push(made.into()))
        };
        let missing: Vec<_> =
            folder.ancestors().take_while(|part| !part.as_os_str().is_empty() && !part.exists()).collect();
        missing.into_iter().rev().for_each(&mut note);
        fs::create_dir_all(folder)?;
        // `make_in` gives the permissions of any new file, not the private ones of a temporary one.
        let create = |path: &Path| fs::File::options().read(true).write(true).create_new(true).open(path);
        let (file, temporary) =
            tempfile::Builder::new().prefix(".tenon-").make_in(folder, create)?.into_parts();
        note(&temporary);
        if let Ok(old) = fs::metadata(&path) {
            file.set_permissions(old.permissions())?;
        }
        self.files.push((temporary, path));
        Ok(file)
    }

    /// Puts every file in its place, unless the same is there.
    pub fn commit(mut self) -> Result<(), Error> {
        let _uninterrupted = unfinished();
        for (temporary, path) in self.files.drain(..).filter(|(new, old)| !is_same(new, old).unwrap_or(false))
        {
            temporary.persist(&path).map_err(|failure| Diagnostic::io("write", &path, &failure.error))?;
        }
        Ok(())
    }

    /// For a signal: removes all that is staged, or waits for a commit to end, and then ends the process.
    pub fn abandon_all(status: i32) -> ! {
        let unfinished = unfinished();
        remove(&unfinished);
        std::process::exit(status)
    }
}

fn is_same(first: &Path, second: &Path) -> io::Result<bool> {
    if fs::metadata(first)?.len() != fs::metadata(second)?.len() {
        return Ok(false);
    }
    let (mut first, mut second, mut other) =
        (BufReader::new(fs::File::open(first)?), fs::File::open(second)?, Vec::new());
    loop {
        let own = first.fill_buf()?;
        other.resize(own.len(), 0);
        second.read_exact(&mut other)?;
        if own != other || own.is_empty() {
            return Ok(own.is_empty());
        }
        first.consume(other.len());
    }
}

/// A folder that has gained files stays.
fn remove(made: &[PathBuf]) {
    made.iter().rev().for_each(|path| _ = fs::remove_file(path).or_else(|_| fs::remove_dir(path)));
}

impl Drop for Staged {
    fn drop(&mut self) {
        self.files.clear();
        remove(&self.made);
        let own: rustc_hash::FxHashSet<_> = self.made.iter().collect();
        unfinished().retain(|path| !own.contains(path));
    }
}
