//! Generated files, and how they compare with those on disk.

mod staged;

use std::{
    cell::LazyCell,
    fs,
    io::{Read, Write},
    path::{Path, PathBuf},
};

use rustc_hash::FxHashSet;
pub use staged::Staged;

use crate::{
    diagnostic::{Diagnostic, Error, codes},
    emit::{Emitter, File, NOTICE_STEM, Rendered, Target},
    model::Model,
    source::files,
};

/// The files of one compilation, in memory.
#[derive(Clone, Debug)]
pub struct Output {
    notice: String,
    targets: Vec<(Target, Vec<File>)>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// Files that are inputs, whatever their notice says.
    spared: Vec<PathBuf>,
}

/// What [`Output::write`] did for one target.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Written {
    /// The target.
    pub target: Target,
    /// The file to open first.
    pub entry: PathBuf,
    /// How many files the target has.
    pub files: usize,
    /// How many of them were new or different.
    pub changed: usize,
    /// How many files of an earlier run on this model were removed.
    pub removed: usize,
}

/// A file in a target's folder that this compilation does not make.
struct LeftOver {
    path: PathBuf,
    /// Files that Tenon did not make from this model are never removed.
    is_from_this_model: bool,
}

impl Emitter {
    /// Makes every file in memory. Nothing is written until [`Output::write`].
    pub fn emit(&self, model: &Model) -> Result<Output, Error> {
        let Rendered { notice, targets, warnings } = self.render(model)?;
        Ok(Output { notice, targets, warnings, spared: Vec::new() })
    }
}

impl Output {
    /// An empty output that claims every file that Tenon generated, in the folder of every target.
    pub(crate) fn of_any_model() -> Self {
        Self {
            notice: NOTICE_STEM.into(),
            targets: Target::ALL.iter().map(|&target| (target, Vec::new())).collect(),
            warnings: Vec::new(),
            spared: Vec::new(),
        }
    }

    /// Takes over the files of another compilation for the same folder.
    pub(crate) fn absorb(&mut self, other: Self) -> Result<(), Error> {
        self.warnings.extend(other.warnings);
        for (target, files) in other.targets {
            let Some((_, known_files)) = self.targets.iter_mut().find(|(known, _)| *known == target) else {
                self.targets.push((target, files));
                continue;
            };
            let is_known =
                |file: &&File| known_files.iter().any(|known| known.name.eq_ignore_ascii_case(&file.name));
            if let Some(file) = files.iter().find(is_known) {
                let error =
                    Diagnostic::error(&codes::SETTINGS, format!("two jobs write {target}/{}", file.name));
                return Err(error.with_help("give each its own `output`").into());
            }
            known_files.extend(files);
        }
        Ok(())
    }

    /// Keeps `inputs` from counting as left over, should they lie among the output.
    #[must_use]
    #[doc(hidden)]
    pub fn sparing(mut self, inputs: impl IntoIterator<Item = PathBuf>) -> Self {
        self.spared.extend(inputs);
        self
    }

    /// The files of one target, its entry file first.
    pub fn files(&self, target: Target) -> &[File] {
        self.targets.iter().find(|(known, _)| *known == target).map_or(&[], |(_, files)| files)
    }

    /// What the emitters had to say.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// Writes a folder per target into `folder`, touching only the files that change.
    ///
    /// If it fails, the folder is as it was.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<Written>, Error> {
        Self::write_together(&[(folder.as_ref(), self)])
    }

    /// Writes each output into its folder. If one fails, every folder is as it was.
    pub fn write_all(outputs: &[(PathBuf, Self)]) -> Result<Vec<Written>, Error> {
        let outputs: Vec<_> = outputs.iter().map(|(folder, output)| (folder.as_path(), output)).collect();
        Self::write_together(&outputs)
    }

    fn write_together(outputs: &[(&Path, &Self)]) -> Result<Vec<Written>, Error> {
        // One output may lie within the folder of another, where its files look left over.
        let wanted: LazyCell<FxHashSet<_>, _> = LazyCell::new(|| {
            let paths = outputs.iter().flat_map(|(folder, output)| output.paths(folder));
            // A file that is not there yet cannot be left over.
            paths.filter_map(|path| path.canonicalize().ok()).collect()
        });
        let is_wanted = |path: &Path| path.canonicalize().is_ok_and(|path| wanted.contains(&path));
        let mut staged = Staged::default();
        let mut summary = Vec::new();
        for (folder, output) in outputs {
            for (target, files) in &output.targets {
                let folder = folder.join(target.name());
                let changed = stage_changed(&folder, files, &mut staged)?;
                let mut removed = 0;
                for file in output.left_over(&folder, files)? {
                    if file.is_from_this_model && !is_wanted(&file.path) {
                        staged.remove(file.path);
                        removed += 1;
                    }
                }
                if files.len() + removed > 0 {
                    let entry = files.first().map_or_else(|| folder.clone(), |file| folder.join(&file.name));
                    summary.push(Written { target: *target, entry, files: files.len(), changed, removed });
                }
            }
        }
        staged.commit()?;
        Ok(summary)
    }

    fn paths(&self, folder: &Path) -> impl Iterator<Item = PathBuf> {
        self.targets.iter().flat_map(move |(target, files)| {
            files.iter().map(move |file| folder.join(target.name()).join(&file.name))
        })
    }

    /// An error for each file in `folder` that is stale, missing or left over.
    /// `command` is what the user runs to mend them.
    pub fn drift(&self, folder: impl AsRef<Path>, command: &str) -> Result<Vec<Diagnostic>, Error> {
        let mut errors = Vec::new();
        let run = format!("run `{command}`");
        let mut report = |code, path: &Path, what: &str, help: &str| {
            let path = path.display().to_string();
            errors.push(Diagnostic::error(code, format!("{path} {what}")).in_file(path).with_help(help));
        };
        for (target, files) in &self.targets {
            let folder = folder.as_ref().join(target.name());
            for file in files {
                let path = folder.join(&file.name);
                if !path.is_file() {
                    report(&codes::MISSING, &path, "is missing", &run);
                } else if !holds(&path, &file.text) {
                    report(&codes::STALE, &path, "is stale", &run);
                }
            }
            for LeftOver { path, is_from_this_model } in self.left_over(&folder, files)? {
                let help = if is_from_this_model {
                    &run
                } else {
                    "move or delete it: Tenon removes only the files that it made"
                };
                report(&codes::LEFT_OVER, &path, "is left over", help);
            }
        }
        Ok(errors)
    }

    /// Files that Tenon made from another model do not count: models may share a folder.
    fn left_over(&self, folder: &Path, files: &[File]) -> Result<Vec<LeftOver>, Error> {
        let present = if folder.is_dir() { files::list(folder)? } else { Vec::new() };
        // Where the file system ignores case, a name that differs only in it is the same file.
        let is_current = |name: &str, path: &Path| {
            files.iter().any(|file| {
                file.name == name
                    || (file.name.eq_ignore_ascii_case(name) && is_same_file(path, &folder.join(&file.name)))
            })
        };
        let mut left_over = Vec::new();
        for (name, path) in present {
            if is_current(&name, &path) || self.spared.iter().any(|input| is_same_file(input, &path)) {
                continue;
            }
            let head = head_of(&path);
            let is_from_this_model = head.contains(&self.notice);
            let is_stray = !files.is_empty() && !head.contains(NOTICE_STEM);
            if is_from_this_model || is_stray {
                left_over.push(LeftOver { path, is_from_this_model });
            }
        }
        Ok(left_over)
    }
}

/// Stages the files that are new or different, and counts them.
fn stage_changed(folder: &Path, files: &[File], staged: &mut Staged) -> Result<usize, Error> {
    let mut changed = 0;
    for file in files {
        let path = folder.join(&file.name);
        if !holds(&path, &file.text) {
            staged.add(&path, |out| out.write_all(file.text.as_bytes()))?;
            changed += 1;
        }
    }
    Ok(changed)
}

/// Git may have checked the file out with CRLF, which is no change.
fn holds(path: &Path, text: &str) -> bool {
    fs::read_to_string(path).is_ok_and(|on_disk| {
        on_disk == text || (on_disk.contains('\r') && on_disk.replace("\r\n", "\n") == text)
    })
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

fn head_of(path: &Path) -> String {
    let mut head = Vec::new();
    // A file that cannot be read has no notice, and so is left alone.
    _ = fs::File::open(path).and_then(|file| file.take(512).read_to_end(&mut head));
    String::from_utf8_lossy(&head).into_owned()
}
