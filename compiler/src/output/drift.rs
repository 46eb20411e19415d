//! How the files on disk differ from those of a compilation.

use std::{fs, path::Path};

use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Code, codes},
    output::{Folder, head, holds, is_same_file},
};

use super::Output;
use crate::{
    emit::{File, NOTICE_STEM},
    source::files,
};

impl Output {
    /// An error for each file in `path` that is stale, missing or left over.
    /// `command` is what the user runs to mend them.
    pub fn drift(&self, path: impl AsRef<Path>, command: &str) -> Result<Vec<Diagnostic>, Error> {
        let folder = super::open(path.as_ref())?;
        let run = format!("run `{command}`");
        let mut errors = Vec::new();
        for (target, files) in &self.targets {
            let of_target = path.as_ref().join(target.name());
            for file in files {
                let path = of_target.join(&file.name);
                if !path.is_file() {
                    errors.push(error(&codes::MISSING, &path, "is missing", &run));
                } else if !holds(&path, file.bytes()) {
                    errors.push(error(&codes::STALE, &path, "is stale", &run));
                }
            }
            let present = if of_target.is_dir() { files::list(&of_target)? } else { Vec::new() };
            for (name, path) in present {
                let is_input = || self.inputs.iter().any(|input| is_same_file(input, &path));
                if is_among(files, &of_target, &name) || is_input() {
                    continue;
                }
                let name = format!("{target}/{name}");
                if folder.may_remove(&name, &self.owner) {
                    errors.push(error(&codes::LEFT_OVER, &path, "is left over", &run));
                } else if self.is_stray(&folder, &name, &path, files) {
                    let help =
                        "move or delete it: Tenon removes only the files that it wrote there, unchanged";
                    errors.push(error(&codes::LEFT_OVER, &path, "is left over", help));
                }
            }
        }
        Ok(errors)
    }

    /// Files that Tenon made from another model do not count, as models may share a folder.
    fn is_stray(&self, folder: &Folder, name: &str, path: &Path, files: &[File]) -> bool {
        if let Some(owner) = folder.owner_of(name) {
            return owner == self.owner;
        }
        // A file that cannot be read has no notice.
        let content = fs::read(path).unwrap_or_default();
        let head = head(&content);
        head.contains(&self.notice) || (!files.is_empty() && !head.contains(NOTICE_STEM))
    }
}

/// Where the file system ignores case, a name that differs only in it is the same file.
fn is_among(files: &[File], folder: &Path, name: &str) -> bool {
    let mut alike = files.iter().filter(|file| file.name.eq_ignore_ascii_case(name));
    alike.any(|file| file.name == name || is_same_file(&folder.join(name), &folder.join(&file.name)))
}

fn error(code: &'static Code, path: &Path, what: &str, help: &str) -> Diagnostic {
    let path = path.display().to_string();
    Diagnostic::error(code, format!("{path} {what}")).in_file(path).with_help(help)
}
