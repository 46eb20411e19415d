//! Gathers XSD files, with all that they include and import.

use std::{ops::Range, path::Path};

use roxmltree::Document;
use rustc_hash::FxHashMap;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Span, codes},
    limits,
    xml::XS,
};
use tenon_model::xsd;

use crate::{
    locate::{self, Locator},
    source::{Location, Source, files::identity, xml},
};

/// Reads a file as a source.
type Open<'a> = &'a dyn Fn(&Path) -> Result<Source, Box<Diagnostic>>;

/// Schemas, and all that they lead to.
#[derive(Default)]
pub(crate) struct SchemaSet {
    pub sources: Vec<Source>,
    /// These are by source.
    pub(super) files: Vec<SchemaFile>,
    pub(super) missing: Vec<Missing>,
}

/// What the head of a file says.
pub(super) struct SchemaFile {
    /// Its target namespace. One that states none takes that of the file which includes it.
    pub namespace: String,
    /// Whether the user has named it.
    pub is_root: bool,
    /// Whether it is a part of the model, and not only imported.
    pub is_written: bool,
    /// Each prefix that its root declares, with its namespace.
    pub prefixes: Vec<(String, String)>,
    pub references: Vec<Reference>,
    /// The files that those lead to.
    pub targets: Vec<usize>,
}

/// An `import` or an `include`.
#[derive(Clone)]
pub(crate) struct Reference {
    /// An include has none.
    pub namespace: Option<String>,
    pub location: Option<String>,
    range: Range<usize>,
}

/// A schema that a model needs.
pub(crate) struct Wanted {
    pub namespace: String,
    pub location: Option<String>,
}

/// A schema that was not found.
pub(super) struct Missing {
    pub wanted: Wanted,
    /// Where it is named, unless a UML model does that.
    pub span: Option<Span>,
    pub is_included: bool,
}

impl SchemaSet {
    /// Gathers the schemas that the user has named.
    pub fn of_roots(roots: Vec<Source>, locator: &Locator, open: Open) -> Result<Self, Error> {
        let mut gatherer = Gatherer { set: Self::default(), locator, open, known: FxHashMap::default() };
        let heads: Vec<_> = roots.iter().map(SchemaFile::read).collect::<Result<_, _>>()?;
        let (named, nameless): (Vec<_>, Vec<_>) =
            roots.into_iter().zip(heads).partition(|(_, head)| !head.namespace.is_empty());
        for (source, head) in named {
            gatherer.add(source, SchemaFile { is_root: true, ..head })?;
        }
        gatherer.follow_references()?;
        let is_included =
            |source: &Source| gatherer.set.sources.iter().any(|other| path_of(other) == path_of(source));
        if let Some((source, _)) = nameless.iter().find(|(source, _)| !is_included(source)) {
            let error = Diagnostic::error(&codes::BAD_VALUE, "this schema has no `targetNamespace`");
            return Err(error.in_file(&source.name).with_help("a GML application schema has one").into());
        }
        gatherer.set.choose_written();
        Ok(gatherer.set)
    }

    /// Gathers the schemas that the document `from` names, each by a namespace and a location.
    pub fn of_document(
        named: &[(String, String)],
        from: &Location,
        locator: &Locator,
        open: Open,
    ) -> Result<Self, Error> {
        let wanted = |(namespace, location): &(String, String)| Wanted {
            namespace: namespace.clone(),
            location: Some(location.clone()),
        };
        let mut set = Self::of_imports(named.iter().map(wanted).collect(), Some(from), locator, open)?;
        let lacking = set.missing.iter().filter(|missing| missing.span.is_none());
        let error =
            |location: &String| locate::not_at_hand(location).in_file(from.path.display().to_string());
        Error::check(lacking.filter_map(|missing| missing.wanted.location.as_ref()).map(error).collect())?;
        for file in &mut set.files {
            file.is_root = named.iter().any(|(namespace, _)| *namespace == file.namespace);
        }
        set.choose_written();
        Ok(set)
    }

    /// Gathers those of the `wanted` schemas that are at hand. `from` is the model that wants them.
    pub fn of_imports(
        wanted: Vec<Wanted>,
        from: Option<&Location>,
        locator: &Locator,
        open: Open,
    ) -> Result<Self, Error> {
        let mut gatherer = Gatherer { set: Self::default(), locator, open, known: FxHashMap::default() };
        for wanted in wanted {
            if gatherer.find(&wanted, from, Link::Import)?.is_none() {
                gatherer.set.missing.push(Missing { wanted, span: None, is_included: false });
            }
        }
        gatherer.follow_references()?;
        Ok(gatherer.set)
    }

    /// Gives the files that it has read.
    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().filter_map(|source| Some(&*source.location.as_ref()?.path))
    }

    pub(super) fn address(&self, file: usize) -> Option<&str> {
        self.sources[file].location.as_ref()?.address.as_deref()
    }

    pub(super) fn has_namespace(&self, namespace: &str) -> bool {
        self.files.iter().any(|file| file.namespace == namespace)
    }

    /// A schema without a web address cannot be imported from elsewhere, so it is written with those that are named.
    fn choose_written(&mut self) {
        let has_own_root = self.files.iter().any(|file| file.is_root && !xsd::is_standard(&file.namespace));
        let mut written = Vec::new();
        for (index, file) in self.files.iter().enumerate() {
            let is_written = if xsd::is_standard(&file.namespace) {
                file.is_root && !has_own_root
            } else {
                file.is_root || self.address(index).is_none()
            };
            if is_written {
                written.push(file.namespace.clone());
            }
        }
        for file in &mut self.files {
            file.is_written = written.contains(&file.namespace);
        }
    }
}

fn path_of(source: &Source) -> Option<std::path::PathBuf> {
    source.location.as_ref().map(|location| identity(&location.path))
}

/// Gives the imports and the includes of a schema.
pub(crate) fn references(tree: &Document) -> Vec<Reference> {
    let mut references = Vec::new();
    for node in tree.root_element().children().filter(|node| node.tag_name().namespace() == Some(XS)) {
        let value = |name| node.attribute(name).map(|value| value.trim().to_owned());
        let namespace = match node.tag_name().name() {
            "import" => Some(value("namespace").unwrap_or_default()),
            "include" | "redefine" | "override" => None,
            _ => continue,
        };
        let start = node.range().start;
        references.push(Reference { namespace, location: value("schemaLocation"), range: start..start + 1 });
    }
    references
}

impl SchemaFile {
    fn read(source: &Source) -> Result<Self, Error> {
        let tree = xml::parse(&source.text).map_err(|(at, error)| source.locate(*error, at..at + 1))?;
        let root = tree.root_element();
        if !root.has_tag_name((XS, "schema")) {
            let error = Diagnostic::error(&codes::SYNTAX, "this is no XML Schema");
            return Err(source.locate(error, root.range().start..root.range().start + 1).into());
        }
        let prefixes =
            root.namespaces().filter_map(|declared| Some((declared.name()?.into(), declared.uri().into())));
        Ok(Self {
            namespace: root.attribute("targetNamespace").unwrap_or_default().trim().into(),
            is_root: false,
            is_written: false,
            prefixes: prefixes.collect(),
            references: references(&tree),
            targets: Vec::new(),
        })
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Link {
    Import,
    Include,
}

struct Gatherer<'a> {
    set: SchemaSet,
    locator: &'a Locator,
    open: Open<'a>,
    /// The position of each file in the set, by its path and its namespace.
    known: FxHashMap<(std::path::PathBuf, String), usize>,
}

impl Gatherer<'_> {
    fn add(&mut self, source: Source, file: SchemaFile) -> Result<usize, Error> {
        let position = self.set.files.len();
        if position == limits::SCHEMA_FILES {
            let message = format!("a model may have at most {} XSD files", limits::SCHEMA_FILES);
            return Err(Diagnostic::error(&codes::LIMIT, message).in_file(source.name).into());
        }
        self.known.extend(path_of(&source).map(|path| ((path, file.namespace.clone()), position)));
        self.set.sources.push(source);
        self.set.files.push(file);
        Ok(position)
    }

    fn follow_references(&mut self) -> Result<(), Error> {
        let mut next = 0;
        while next < self.set.files.len() {
            let from = self.set.sources[next].location.clone();
            for Reference { namespace, location, range } in self.set.files[next].references.clone() {
                let link = if namespace.is_some() { Link::Import } else { Link::Include };
                let namespace = namespace.unwrap_or_else(|| self.set.files[next].namespace.clone());
                // The parser tells of an import without a namespace.
                if namespace.is_empty() {
                    continue;
                }
                let mut wanted = Wanted { namespace, location };
                if let Some(target) = self.find(&wanted, from.as_ref(), link)? {
                    self.set.files[next].targets.push(target);
                    continue;
                }
                let address =
                    wanted.location.as_ref().and_then(|location| locate::address_of(location, from.as_ref()));
                wanted.location = address.or(wanted.location);
                let span = Some(Span::new(next, range));
                self.set.missing.push(Missing { wanted, span, is_included: link == Link::Include });
            }
            next += 1;
        }
        let mut missing = std::mem::take(&mut self.set.missing);
        missing.retain(|missing| missing.is_included || !self.set.has_namespace(&missing.wanted.namespace));
        self.set.missing = missing;
        Ok(())
    }

    /// Adds the wanted schema to the set, unless it is there, and gives its position.
    fn find(&mut self, wanted: &Wanted, from: Option<&Location>, link: Link) -> Result<Option<usize>, Error> {
        for location in self.locator.candidates(wanted.location.as_deref(), &wanted.namespace, from) {
            let path = identity(&location.path);
            if link == Link::Include && from.is_some_and(|from| identity(&from.path) == path) {
                continue;
            }
            if let Some(&position) = self.known.get(&(path, wanted.namespace.clone())) {
                return Ok(Some(position));
            }
            let mut source = (self.open)(&location.path)?;
            let file = SchemaFile::read(&source)?;
            if file.namespace == wanted.namespace || (file.namespace.is_empty() && link == Link::Include) {
                source.location = Some(location);
                return self
                    .add(source, SchemaFile { namespace: wanted.namespace.clone(), ..file })
                    .map(Some);
            }
        }
        Ok(None)
    }
}
