//! The files of one conversion, which take their places together.

use std::{
    fs::File,
    io::{self, BufWriter, Write},
    path::{Path, PathBuf},
};

use tenon_base::{
    Error,
    output::{Destination, Folder, Staged},
};

use crate::{Stage, converter::Progress};

pub(crate) struct Output<'a> {
    /// The file or the folder that the user named.
    pub path: &'a Path,
    progress: Progress<'a>,
    staged: Staged,
    removed: Vec<PathBuf>,
}

/// A format that is a folder of files.
pub(crate) struct FolderFormat {
    /// What the folder's ledger calls the format. A run removes only what an earlier run of it has left.
    pub owner: &'static str,
    /// What stands at the head of each file that Tenon writes, if the format has room for that.
    pub mark: Option<&'static str>,
}

impl<'a> Output<'a> {
    /// Fails if `path` is one of `inputs`.
    pub fn new(path: &'a Path, inputs: Vec<PathBuf>, progress: Progress<'a>) -> Result<Self, Error> {
        let staged = Staged::new(inputs);
        staged.refuse_input(path)?;
        Ok(Self { path, progress, staged, removed: Vec::new() })
    }

    /// Whether it is a pipe or a device, beside which no other file can lie.
    pub fn is_stream(&self) -> bool {
        Destination::of(self.path) != Destination::File
    }

    /// What to tell how many steps of how many are done.
    pub fn progress(&self, stage: Stage) -> impl Fn(usize, usize) + use<'a> {
        let progress = self.progress;
        move |done, total| progress(stage, done, total)
    }

    pub fn add<T>(
        &mut self,
        path: &Path,
        write: impl FnOnce(&mut BufWriter<File>) -> io::Result<T>,
    ) -> Result<T, Error> {
        self.staged.add(path, write)
    }

    pub fn add_bytes(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        self.add(path, |out| out.write_all(bytes))
    }

    /// Makes these the files of the folder at `path`. Each has its name and its content.
    pub fn fill_folder<'f>(
        &mut self,
        path: &Path,
        format: &FolderFormat,
        files: impl IntoIterator<Item = (&'f str, &'f [u8])>,
    ) -> Result<(), Error> {
        let mut folder = Folder::open(path, format.mark)?;
        for (name, content) in files {
            folder.put(name, format.owner, content, &mut self.staged)?;
        }
        self.removed.extend(folder.remove_left_over(format.owner, "", &mut self.staged));
        folder.close(&mut self.staged)
    }

    /// Removes a file of an earlier run that would contradict the new ones.
    pub fn remove(&mut self, path: PathBuf) {
        self.staged.remove(path.clone());
        self.removed.push(path);
    }

    /// Gives the files that were removed.
    pub fn commit(self) -> Result<Vec<PathBuf>, Error> {
        self.staged.commit()?;
        Ok(self.removed)
    }
}
