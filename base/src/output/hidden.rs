//! The hidden files of a run, and how a later run tells that nobody needs them.
//!
//! A run holds a lock on `.tenon-RUN.lock` in each folder where it has files named `.tenon-RUN.N.tmp`.
//! The system lifts the lock when the process ends, however it ends.

use std::{
    fs, io,
    path::{Path, PathBuf},
};

use tempfile::NamedTempFile;

const PREFIX: &str = ".tenon-";
const LOCK_SUFFIX: &str = ".lock";
/// How many random letters and digits name a run.
const RUN_LENGTH: usize = 12;

/// The right to keep hidden files in one folder. It ends when this is dropped.
pub(super) struct Claim {
    lock: NamedTempFile,
    names_given: usize,
}

impl Claim {
    pub fn new(folder: &Path) -> io::Result<Self> {
        sweep(folder);
        loop {
            let mut builder = tempfile::Builder::new();
            builder.prefix(PREFIX).rand_bytes(RUN_LENGTH).suffix(LOCK_SUFFIX);
            let lock = builder.make_in(folder, |path| fs::File::create_new(path))?;
            // Where the file system has no locks, no sweep gets one either, and so nothing is swept.
            _ = lock.as_file().lock();
            // Another run may have swept it away just before it was locked.
            if lock.path().exists() {
                return Ok(Self { lock, names_given: 0 });
            }
        }
    }

    pub fn lock_path(&self) -> &Path {
        self.lock.path()
    }

    /// A path in the folder that nothing has yet.
    pub fn new_path(&mut self) -> PathBuf {
        self.names_given += 1;
        self.lock.path().with_extension(format!("{}.tmp", self.names_given))
    }
}

/// Removes the hidden files that killed runs have left in a folder.
pub(super) fn sweep(folder: &Path) {
    // What cannot be listed or removed stays for a run with more rights.
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let name = entry.file_name();
        let Some(run) = name.to_str().and_then(run_of) else { continue };
        match fs::File::options().write(true).open(folder.join(format!("{PREFIX}{run}{LOCK_SUFFIX}"))) {
            Ok(lock) if lock.try_lock().is_ok() => _ = fs::remove_file(entry.path()),
            Err(error) if error.kind() == io::ErrorKind::NotFound => _ = fs::remove_file(entry.path()),
            Ok(_) | Err(_) => {}
        }
    }
}

/// Removes the hidden files that killed runs have left in a folder, and in every folder within it.
pub fn sweep_below(folder: &Path) {
    sweep(folder);
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            sweep_below(&entry.path());
        }
    }
}

/// Gives the run that a hidden file is of. A file of the user's has none.
fn run_of(name: &str) -> Option<&str> {
    let (run, rest) = name.strip_prefix(PREFIX)?.split_at_checked(RUN_LENGTH)?;
    let number = rest.strip_prefix('.').and_then(|rest| rest.strip_suffix(".tmp"));
    let is_ours = rest == LOCK_SUFFIX || number.is_some_and(|number| number.parse::<usize>().is_ok());
    (is_ours && run.bytes().all(|byte| byte.is_ascii_alphanumeric())).then_some(run)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sweep_takes_the_files_of_ended_runs_and_no_others() {
        let folder = tempfile::tempdir().unwrap();
        let mut claim = Claim::new(folder.path()).unwrap();
        let running = claim.new_path();
        let named = |name| folder.path().join(name);
        let ended = [".tenon-abcdefABCDEF.lock", ".tenon-abcdefABCDEF.7.tmp", ".tenon-000000111111.1.tmp"];
        let of_user = [".tenon-config", ".tenon-abcdefABCDEF.old.tmp", ".tenon.json"];
        for path in ended.into_iter().chain(of_user).map(named).chain([running.clone()]) {
            fs::write(path, "").unwrap();
        }
        sweep(folder.path());
        assert!(ended.into_iter().all(|name| !named(name).exists()));
        assert!(of_user.into_iter().all(|name| named(name).exists()));
        assert!(running.exists() && claim.lock_path().exists());
    }
}
