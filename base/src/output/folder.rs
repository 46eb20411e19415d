//! A folder of outputs, in which Tenon replaces and removes only its own files.

use std::{
    collections::BTreeMap,
    fs,
    io::Write,
    path::{Component, Path, PathBuf},
};

use rustc_hash::FxHashSet;
use twox_hash::XxHash3_64;

use super::{Destination, Staged, hidden, staged::is_read_only};
use crate::diagnostic::{Diagnostic, Error, codes};

/// The file that says what Tenon wrote in a folder.
const LEDGER: &str = ".tenon.json";

/// How much of the start of a file is searched for the words that say who made it.
const HEAD_BYTES: usize = 512;

/// For each owner, the checksum of each of its files by name. An owner is what the files were made of.
type Ledger = BTreeMap<String, BTreeMap<String, String>>;

/// A folder of outputs, in which Tenon replaces and removes only its own files.
///
/// A ledger there says what Tenon wrote at which path, and of what. Only a file that is as the ledger has it is
/// ever removed. A file is replaced also if its first lines say that Tenon generated it.
pub struct Folder {
    path: PathBuf,
    /// What stands at the head of a file that Tenon generated, if its format has room for that.
    mark: Option<&'static str>,
    ledger: Ledger,
    /// The names of the files of this run.
    current: FxHashSet<String>,
}

impl Folder {
    /// Reads the ledger, and clears what a killed run has left.
    pub fn open(path: &Path, mark: Option<&'static str>) -> Result<Self, Error> {
        if Destination::of(path) != Destination::File {
            let message = format!("this output is a folder of files, and {} cannot be one", path.display());
            return Err(Diagnostic::error(&codes::USAGE, message).into());
        }
        hidden::sweep(path);
        // Without a ledger that can be read, as after a failed merge, nothing is known to be removable.
        let text = fs::read(path.join(LEDGER)).unwrap_or_default();
        let ledger = serde_json::from_slice(&text).unwrap_or_default();
        Ok(Self { path: path.into(), mark, ledger, current: FxHashSet::default() })
    }

    /// Stages a file of `owner`, unless the same is there. Gives whether it was staged.
    pub fn put(
        &mut self,
        name: &str,
        owner: &str,
        content: &[u8],
        staged: &mut Staged,
    ) -> Result<bool, Error> {
        let path = self.path.join(name);
        let old = if path.is_file() {
            Some(fs::read(&path).map_err(|error| Diagnostic::io("read", &path, &error))?)
        } else {
            None
        };
        let is_changed = !old.as_ref().is_some_and(|old| is_checkout_of(old, content));
        if is_changed {
            staged.refuse_input(&path)?;
            if old.is_some_and(|old| !self.may_replace(name, &old)) {
                return Err(not_ours(&path).into());
            }
            staged.add(&path, |out| out.write_all(content))?;
        }
        for files in self.ledger.values_mut() {
            files.remove(name);
        }
        self.ledger.entry(owner.into()).or_default().insert(name.into(), checksum(content));
        self.current.insert(name.into());
        Ok(is_changed)
    }

    fn may_replace(&self, name: &str, old: &[u8]) -> bool {
        let is_marked = self.mark.is_some_and(|mark| head(old).contains(mark));
        let mut recorded = self.ledger.values().filter_map(|files| files.get(name));
        old.is_empty() || is_marked || recorded.any(|recorded| has_checksum(old, recorded))
    }

    /// Gives the owner that the ledger has for a file.
    pub fn owner_of(&self, name: &str) -> Option<&str> {
        self.ledger.iter().find(|(_, files)| files.contains_key(name)).map(|(owner, _)| owner.as_str())
    }

    /// Whether Tenon wrote this very file here for `owner`, and nobody has changed or protected it since.
    pub fn may_remove(&self, name: &str, owner: &str) -> bool {
        let Some(recorded) = self.ledger.get(owner).and_then(|files| files.get(name)) else { return false };
        // The ledger is a file like any other, and so may name anything.
        let is_within = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
        let path = self.path.join(name);
        is_within
            && path.symlink_metadata().is_ok_and(|facts| facts.is_file())
            && !is_read_only(&path)
            && fs::read(&path).is_ok_and(|content| has_checksum(&content, recorded))
    }

    /// Stages the removal of what an earlier run wrote for `owner` below `prefix`, and this one has not put.
    /// Gives those files. Any that may not be removed is the user's from now on.
    pub fn remove_left_over(&mut self, owner: &str, prefix: &str, staged: &mut Staged) -> Vec<PathBuf> {
        let earlier = self.ledger.get(owner).into_iter().flat_map(BTreeMap::keys);
        let left_over: Vec<_> = earlier
            .filter(|name| name.starts_with(prefix) && !self.current.contains(*name))
            .cloned()
            .collect();
        let mut removed = Vec::new();
        for name in left_over {
            let path = self.path.join(&name);
            if self.may_remove(&name, owner) && staged.input_at(&path).is_none() && !self.is_current(&name) {
                staged.remove(path.clone());
                removed.push(path);
            }
            self.ledger.entry(owner.into()).or_default().remove(&name);
        }
        removed
    }

    /// Where the file system ignores case, a name that differs only in it is the same file.
    fn is_current(&self, name: &str) -> bool {
        let mut alike = self.current.iter().filter(|current| current.eq_ignore_ascii_case(name));
        alike.any(|current| is_same_file(&self.path.join(current), &self.path.join(name)))
    }

    /// Stages the ledger.
    pub fn close(mut self, staged: &mut Staged) -> Result<(), Error> {
        self.ledger.retain(|_, files| !files.is_empty());
        let path = self.path.join(LEDGER);
        let text = format!("{:#}\n", serde_json::json!(self.ledger));
        if holds(&path, text.as_bytes()) || (self.ledger.is_empty() && !path.exists()) {
            return Ok(());
        }
        staged.add(&path, |out| out.write_all(text.as_bytes()))
    }
}

fn not_ours(path: &Path) -> Diagnostic {
    Diagnostic::error(
        &codes::NOT_OURS,
        format!("{} is not Tenon's file, and is not replaced", path.display()),
    )
    .with_help("move or delete it, or write to another folder")
}

/// Whether two paths lead to one file, through any link.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    same_file::is_same_file(one, other).unwrap_or(false)
}

/// Gives the start of a file, where it says who made it.
pub fn head(content: &[u8]) -> std::borrow::Cow<'_, str> {
    String::from_utf8_lossy(&content[..content.len().min(HEAD_BYTES)])
}

/// Whether the file at `path` has this text.
pub fn holds(path: &Path, content: &[u8]) -> bool {
    fs::read(path).is_ok_and(|on_disk| is_checkout_of(&on_disk, content))
}

fn is_checkout_of(on_disk: &[u8], content: &[u8]) -> bool {
    on_disk == content || with_line_feeds(on_disk).is_some_and(|text| text.as_bytes() == content)
}

fn has_checksum(on_disk: &[u8], recorded: &str) -> bool {
    checksum(on_disk) == recorded
        || with_line_feeds(on_disk).is_some_and(|text| checksum(text.as_bytes()) == recorded)
}

/// Git may have checked a text out with CRLF, which is no change.
fn with_line_feeds(on_disk: &[u8]) -> Option<String> {
    let text = str::from_utf8(on_disk).ok()?;
    text.contains('\r').then(|| text.replace("\r\n", "\n"))
}

/// Gives a short text by which a later run tells that a file is unchanged.
pub fn checksum(content: &[u8]) -> String {
    format!("{:016x}", XxHash3_64::oneshot(content))
}
