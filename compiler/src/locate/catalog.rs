//! OASIS XML catalogues, which say where the copy of a published file is.

use std::{
    fs,
    path::{Path, PathBuf},
};

use roxmltree::Node;
use tenon_base::{Diagnostic, Error, diagnostic::codes, xml::XML};

use super::{Target, joined};
use crate::source::{Source, files::identity, xml};

/// The entries of some catalogues, and of those that they lead on to.
#[derive(Debug, Default)]
pub(super) struct Catalog {
    pub files: Vec<PathBuf>,
    /// These are by file.
    entries: Vec<Vec<Entry>>,
}

#[derive(Debug)]
struct Entry {
    fit: Fit,
    pattern: String,
    /// What takes the place of the part of a name that fits, and the location that it is relative to.
    replacement: String,
    base: Target,
}

/// How an entry fits a name. Of two that fit, the later here counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    End,
    Start,
    Whole,
}

/// Each kind of entry, with the attributes that have its pattern and its replacement.
const ENTRIES: [(&str, Fit, &str, &str); 7] = [
    ("uri", Fit::Whole, "name", "uri"),
    ("system", Fit::Whole, "systemId", "uri"),
    ("public", Fit::Whole, "publicId", "uri"),
    ("rewriteURI", Fit::Start, "uriStartString", "rewritePrefix"),
    ("rewriteSystem", Fit::Start, "systemIdStartString", "rewritePrefix"),
    ("uriSuffix", Fit::End, "uriSuffix", "uri"),
    ("systemSuffix", Fit::End, "systemIdSuffix", "uri"),
];

impl Catalog {
    pub fn read(paths: &[PathBuf]) -> Result<Self, Error> {
        let mut catalog = Self::default();
        let mut pending: Vec<_> = paths.iter().rev().cloned().collect();
        while let Some(path) = pending.pop() {
            if catalog.files.iter().all(|known| identity(known) != identity(&path)) {
                let further = catalog.add(&path)?;
                // The standard has a resolver pass over a further catalogue that is not there.
                pending.extend(further.into_iter().rev().filter(|path| path.is_file()));
            }
        }
        Ok(catalog)
    }

    /// The first catalogue that has an entry for a name counts, and in that the longest entry.
    pub fn resolve(&self, name: &str) -> Option<Target> {
        self.entries.iter().find_map(|entries| {
            let fitting = entries.iter().rev().filter(|entry| entry.fits(name));
            let entry = fitting.max_by_key(|entry| (entry.fit, entry.pattern.len()))?;
            let rest = if entry.fit == Fit::Start { &name[entry.pattern.len()..] } else { "" };
            entry.base.join(&format!("{}{rest}", entry.replacement))
        })
    }

    /// Adds the entries of one file, and gives the catalogues that it leads on to.
    fn add(&mut self, path: &Path) -> Result<Vec<PathBuf>, Error> {
        let bytes = fs::read(path).map_err(|error| Diagnostic::io("read", path, &error))?;
        let source = Source::decode(path.display().to_string(), &bytes)?;
        let mistake = |at: usize, message: String| {
            source.locate(Diagnostic::error(&codes::SETTINGS, message), at..at + 1)
        };
        let tree = xml::parse(&source.text).map_err(|(at, error)| mistake(at, error.message))?;
        let root = tree.root_element();
        if root.tag_name().name() != "catalog" {
            return Err(mistake(root.range().start, "this is no OASIS XML catalogue".into()).into());
        }
        let mut entries = Vec::new();
        let mut further = Vec::new();
        for node in root.descendants().filter(Node::is_element) {
            let Some(base) = base_of(node, path) else { continue };
            let needed = |attribute: &str| {
                let lack = || mistake(node.range().start, format!("this entry has no `{attribute}`"));
                node.attribute(attribute)
                    .map(|value| value.trim().to_owned())
                    .ok_or_else(|| Error::from(lack()))
            };
            let tag = node.tag_name().name();
            if let Some(&(_, fit, pattern, replacement)) = ENTRIES.iter().find(|(name, ..)| *name == tag) {
                entries.push(Entry {
                    fit,
                    pattern: needed(pattern)?,
                    replacement: needed(replacement)?,
                    base,
                });
            } else if (tag == "nextCatalog" || tag.starts_with("delegate"))
                && let Some(Target::File(next)) = base.join(&needed("catalog")?)
            {
                further.push(next);
            }
        }
        self.files.push(path.into());
        self.entries.push(entries);
        Ok(further)
    }
}

impl Entry {
    fn fits(&self, name: &str) -> bool {
        match self.fit {
            Fit::Whole => name == self.pattern,
            Fit::Start => name.starts_with(&self.pattern),
            Fit::End => name.ends_with(&self.pattern),
        }
    }
}

impl Target {
    /// Resolves a reference against this location. A folder has a `/` at its end.
    fn join(&self, reference: &str) -> Option<Self> {
        match self {
            Self::Web(base) => joined(base, reference).map(Self::Web),
            Self::File(base) => {
                let is_folder = base.as_os_str().as_encoded_bytes().ends_with(b"/");
                Some(Self::new(reference, if is_folder { base } else { base.parent()? }))
            }
        }
    }
}

/// Gives the location of the catalogue, as each `xml:base` around an entry changes it.
fn base_of(entry: Node, catalog: &Path) -> Option<Target> {
    let stated: Vec<_> = entry.ancestors().filter_map(|node| node.attribute((XML, "base"))).collect();
    stated.into_iter().rev().try_fold(Target::File(catalog.into()), |base, reference| base.join(reference))
}
