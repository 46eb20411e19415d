//! Generated files, and how they take their places on disk.

mod drift;

use std::path::{Path, PathBuf};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::codes,
    output::{Folder, Staged, checksum, sweep_below},
};
use tenon_model::Model;

use crate::emit::{Emitter, File, NOTICE_STEM, Rendered, Target};

/// The files of one compilation, in memory.
#[derive(Clone, Debug)]
pub struct Output {
    notice: String,
    /// What the files are made of. A run removes only the left-over files of its own owner.
    owner: String,
    targets: Vec<(Target, Vec<File>)>,
    pub(crate) warnings: Vec<Diagnostic>,
    /// The files that were read. They are neither replaced nor removed.
    inputs: Vec<PathBuf>,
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
    /// The files of an earlier run on this model that were removed.
    pub removed: Vec<PathBuf>,
}

impl Emitter {
    /// Makes every file in memory. Nothing is written until [`Output::write`].
    pub fn emit(&self, model: &Model) -> Result<Output, Error> {
        let Rendered { notice, targets, warnings } = self.render(model)?;
        Ok(Output { notice, owner: owner(model), targets, warnings, inputs: self.files() })
    }
}

impl Output {
    /// An empty output for the jobs of a project, which `owner` names. It has the folder of every target.
    pub(crate) fn of_project(owner: String) -> Self {
        Self {
            owner,
            notice: NOTICE_STEM.into(),
            targets: Target::ALL.iter().map(|&target| (target, Vec::new())).collect(),
            warnings: Vec::new(),
            inputs: Vec::new(),
        }
    }

    /// Takes over the files of another compilation for the same folder.
    pub(crate) fn absorb(&mut self, other: Self) -> Result<(), Error> {
        self.warnings.extend(other.warnings);
        self.inputs.extend(other.inputs);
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

    /// Keeps `inputs` from being replaced or removed, should they lie among the output.
    #[must_use]
    #[doc(hidden)]
    pub fn sparing(mut self, inputs: impl IntoIterator<Item = PathBuf>) -> Self {
        self.inputs.extend(inputs);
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
    /// It fails where it would replace an input, or a file that is not Tenon's. The folder is then as it was.
    pub fn write(&self, folder: impl AsRef<Path>) -> Result<Vec<Written>, Error> {
        Self::write_together(&[(folder.as_ref(), self)])
    }

    /// Writes each output into its folder. If one fails, every folder is as it was.
    pub fn write_all(outputs: &[(PathBuf, Self)]) -> Result<Vec<Written>, Error> {
        let outputs: Vec<_> = outputs.iter().map(|(folder, output)| (folder.as_path(), output)).collect();
        Self::write_together(&outputs)
    }

    fn write_together(outputs: &[(&Path, &Self)]) -> Result<Vec<Written>, Error> {
        let mut staged = Staged::new(outputs.iter().flat_map(|(_, output)| output.inputs.iter().cloned()));
        let mut summary = Vec::new();
        for (path, output) in outputs {
            summary.extend(output.stage(path, &mut staged)?);
        }
        staged.commit()?;
        Ok(summary)
    }

    fn stage(&self, path: &Path, staged: &mut Staged) -> Result<Vec<Written>, Error> {
        let mut folder = open(path)?;
        let mut summary = Vec::new();
        let mut refusals = Vec::new();
        for &(target, ref files) in &self.targets {
            let mut changed = 0;
            for file in files {
                match folder.put(&format!("{target}/{}", file.name), &self.owner, file.bytes(), staged) {
                    Ok(is_changed) => changed += usize::from(is_changed),
                    // The user should learn of all files that are in the way at once.
                    Err(error) if *error.diagnostics()[0].code == codes::NOT_OURS => {
                        refusals.extend_from_slice(error.diagnostics());
                    }
                    Err(error) => return Err(error),
                }
            }
            let removed = folder.remove_left_over(&self.owner, &format!("{target}/"), staged);
            if !files.is_empty() || !removed.is_empty() {
                let mut entry = path.join(target.name());
                entry.extend(files.first().map(|file| &file.name));
                summary.push(Written { target, entry, files: files.len(), changed, removed });
            }
        }
        Error::check(refusals)?;
        folder.close(staged)?;
        Ok(summary)
    }
}

/// Opens a folder that has a folder for each target, and clears those of what a killed run has left.
fn open(path: &Path) -> Result<Folder, Error> {
    for target in Target::ALL {
        sweep_below(&path.join(target.name()));
    }
    Folder::open(path, Some(NOTICE_STEM))
}

/// Tells a model and its selection from others. Many models call their root `Model`, so its name is not enough.
fn owner(model: &Model) -> String {
    let mut parts = Vec::new();
    for id in model.packages().filter(|&id| !model.is_imported(id)) {
        if let Some(schema) = &model[id].application_schema {
            parts.push(format!("{} {}", model[id].name, schema.target_namespace));
        }
    }
    if parts.is_empty() {
        parts.extend(model[model.root()].packages.iter().map(|&id| model[id].name.clone()));
    }
    parts.sort();
    format!("{} {}", model.name(), checksum(parts.join("\n").as_bytes()))
}
