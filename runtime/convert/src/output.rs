//! The files of one conversion, which take their places together.

use std::{
    fs::{self, File},
    io::{self, BufWriter, Seek, Write},
    path::{Path, PathBuf},
};

use tenon_compiler::{Diagnostic, Error, Staged};

use crate::{Stage, converter::Progress};

pub(crate) struct Output<'a> {
    /// The file or the folder that the user named.
    pub path: &'a Path,
    progress: Progress<'a>,
    staged: Staged,
    /// What is for a pipe or a device waits here, if the run may yet be refused.
    held_back: Option<Vec<(File, PathBuf)>>,
    left_over: Vec<PathBuf>,
}

impl<'a> Output<'a> {
    pub fn new(path: &'a Path, progress: Progress<'a>) -> Self {
        Self { path, progress, staged: Staged::default(), held_back: None, left_over: Vec::new() }
    }

    /// Lets nothing out before the commit, not even into a pipe.
    pub fn hold_back(&mut self) {
        self.held_back = Some(Vec::new());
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
        let is_stream = path.exists() && !path.is_file();
        let Some(held_back) = self.held_back.as_mut().filter(|_| is_stream) else {
            return self.staged.add(path, write);
        };
        let hold = || {
            let mut out = BufWriter::new(tempfile::tempfile()?);
            let result = write(&mut out)?;
            out.rewind()?;
            held_back.push((out.into_inner()?, path.to_owned()));
            Ok(result)
        };
        hold().map_err(|error| Diagnostic::io("write", path, &error).into())
    }

    pub fn add_bytes(&mut self, path: &Path, bytes: &[u8]) -> Result<(), Error> {
        self.add(path, |out| out.write_all(bytes))
    }

    /// For a file of an earlier run that would contradict the new ones.
    pub fn remove(&mut self, path: PathBuf) {
        self.left_over.push(path);
    }

    pub fn commit(mut self) -> Result<(), Error> {
        for (mut content, path) in self.held_back.unwrap_or_default() {
            self.staged.add(&path, |out| io::copy(&mut content, out))?;
        }
        self.staged.commit()?;
        for path in self.left_over {
            fs::remove_file(&path).map_err(|error| Diagnostic::io("remove", &path, &error))?;
        }
        Ok(())
    }
}
