//! The names of elements, attributes and types.

use std::{
    fmt,
    hash::{BuildHasher, Hash, Hasher},
    sync::Arc,
};

use rustc_hash::FxBuildHasher;

/// A namespace and a local name. It is cheap to clone, to compare and to hash.
///
/// `Display` gives the local name.
#[derive(Clone)]
pub struct Name(Arc<Expanded>);

struct Expanded {
    text: Box<str>,
    local_start: usize,
    hash: u64,
}

impl Name {
    /// Makes a name. An empty namespace is none.
    pub fn new(namespace: &str, local: &str) -> Self {
        let text = if namespace.is_empty() { local.to_owned() } else { format!("{{{namespace}}}{local}") };
        let hash = FxBuildHasher.hash_one(&text);
        Self(Arc::new(Expanded { local_start: text.len() - local.len(), text: text.into(), hash }))
    }

    /// Gives the namespace and the local name of what [`Name::expanded`] gave.
    pub fn split(expanded: &str) -> (&str, &str) {
        expanded.strip_prefix('{').and_then(|rest| rest.rsplit_once('}')).unwrap_or(("", expanded))
    }

    /// Gives both parts as one text, `{namespace}local`, or only the local name if it has no namespace.
    pub fn expanded(&self) -> &str {
        &self.0.text
    }

    /// Its namespace, which is empty if it has none.
    pub fn namespace(&self) -> &str {
        match self.0.local_start {
            0 => "",
            local_start => &self.0.text[1..local_start - 1],
        }
    }

    /// Its name without a prefix.
    pub fn local(&self) -> &str {
        &self.0.text[self.0.local_start..]
    }

    /// Whether it is this name.
    pub fn is(&self, namespace: &str, local: &str) -> bool {
        self.local() == local && self.namespace() == namespace
    }
}

impl PartialEq for Name {
    fn eq(&self, other: &Self) -> bool {
        self.0.hash == other.0.hash && self.0.text == other.0.text
    }
}

impl Eq for Name {}

impl Hash for Name {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        hasher.write_u64(self.0.hash);
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.local())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.expanded())
    }
}
