//! Looks up the definitions of all files by name, and finds the names that have none.

use std::{
    hash::{Hash, Hasher},
    ops::Deref,
};

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Severity, Span, codes},
    limits,
};
use tenon_model::xsd::{self, Component, Symbol};

use super::{Prefixes, SchemaSet, files::Missing, outside, parse::ParsedFile};
use crate::{locate, source::Findings};

/// A component, with the file that has it. Two are equal if they are the same part of that file.
#[derive(Clone, Copy)]
pub(super) struct Definition<'a> {
    pub file: usize,
    pub component: &'a Component,
}

impl<'a> Definition<'a> {
    /// Gives another component of the same file.
    pub fn beside(self, component: &'a Component) -> Self {
        Self { component, ..self }
    }

    pub fn children(self) -> impl Iterator<Item = Self> {
        self.component.children.iter().map(move |child| self.beside(child))
    }

    pub fn is_type(self) -> bool {
        Symbol::of(&self.tag) == Some(Symbol::Type)
    }

    /// Gives the value of an attribute, for as long as the file lasts.
    pub fn value(self, attribute: &str) -> Option<&'a str> {
        self.component.get(attribute)
    }
}

impl Deref for Definition<'_> {
    type Target = Component;

    fn deref(&self) -> &Component {
        self.component
    }
}

impl PartialEq for Definition<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.component, other.component)
    }
}

impl Eq for Definition<'_> {}

impl Hash for Definition<'_> {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        std::ptr::hash(self.component, hasher);
    }
}

pub(super) struct Index<'a> {
    pub set: &'a SchemaSet,
    pub files: &'a [ParsedFile],
    pub prefixes: &'a Prefixes,
    by_name: FxHashMap<(Symbol, &'a str, &'a str), Definition<'a>>,
    spans: FxHashMap<Definition<'a>, Span>,
    /// By file: whether the model knows its types only by name.
    pub is_outside: Vec<bool>,
}

impl<'a> Index<'a> {
    pub fn new(set: &'a SchemaSet, files: &'a [ParsedFile], prefixes: &'a Prefixes) -> Self {
        let is_outside =
            set.files.iter().map(|file| xsd::is_standard(&file.namespace) && !file.is_written).collect();
        let mut index = Self {
            set,
            files,
            prefixes,
            by_name: FxHashMap::default(),
            spans: FxHashMap::default(),
            is_outside,
        };
        for (file, parsed) in files.iter().enumerate() {
            for (global, &span) in index.schema(file).children().zip(&parsed.spans) {
                if let Some(symbol) = Symbol::of(&global.tag) {
                    index.by_name.insert((symbol, index.prefix_of(global), global.component.name()), global);
                    index.spans.insert(global, span);
                }
            }
        }
        index
    }

    pub fn schema(&self, file: usize) -> Definition<'a> {
        Definition { file, component: &self.files[file].schema }
    }

    /// Gives the children of each file, in order.
    pub fn globals(&self) -> impl Iterator<Item = Definition<'a>> {
        (0..self.files.len()).flat_map(|file| self.schema(file).children())
    }

    pub fn prefix_of(&self, definition: Definition) -> &'a str {
        self.prefixes.of(&self.set.files[definition.file].namespace)
    }

    /// Gives where a global definition stands, or else the start of its file.
    pub fn span_of(&self, definition: Definition<'a>) -> Span {
        self.spans.get(&definition).copied().unwrap_or(self.files[definition.file].span)
    }

    /// Gives the definition of a name, unless that is outside the model. So the model is the same with and without GML's files.
    pub fn find(&self, symbol: Symbol, name: &str) -> Option<Definition<'a>> {
        self.find_anywhere(symbol, name).filter(|found| !self.is_outside[found.file])
    }

    fn find_anywhere(&self, symbol: Symbol, name: &str) -> Option<Definition<'a>> {
        let (prefix, local) = name.split_once(':')?;
        self.by_name.get(&(symbol, prefix, local)).copied()
    }

    /// Reports each name without a definition, each file that is missing, and each definition that needs itself.
    pub fn check(&self, findings: &mut Findings) {
        let needed = self.check_names(findings);
        let mut reported = FxHashSet::default();
        for missing in self.set.missing.iter().filter(|missing| !self.is_known(missing)) {
            let is_needed = missing.is_included || needed.contains(&*missing.wanted.namespace);
            if let Some(span) = missing.span
                && reported.insert((&missing.wanted.namespace, &missing.wanted.location))
            {
                findings.report(
                    span,
                    not_found(missing, if is_needed { Severity::Error } else { Severity::Warning }),
                );
            }
        }
        self.check_cycles(findings);
    }

    /// Whether Tenon can do without a file. The profiles of GML only add annotations.
    pub fn is_known(&self, missing: &Missing) -> bool {
        let namespace = &missing.wanted.namespace;
        let is_of_annotations = namespace.starts_with("http://www.opengis.net/gmlsf")
            || namespace.ends_with("ShapeChange/AppInfo");
        let is_written = self.set.files.iter().any(|file| file.is_written && file.namespace == *namespace);
        (xsd::is_standard(namespace) || is_of_annotations) && !is_written
    }

    /// Gives the namespaces of missing files in which names are used.
    fn check_names(&self, findings: &mut Findings) -> FxHashSet<&'a str> {
        let mut needed = FxHashSet::default();
        let files = self.files.iter().zip(&self.is_outside).filter(|(_, is_outside)| !**is_outside);
        for (symbol, name, span) in files.flat_map(|(file, _)| &file.uses) {
            let unknown = |message| Diagnostic::error(&codes::UNKNOWN_NAME, message);
            let Some((prefix, local)) = name.split_once(':') else {
                if *symbol != Symbol::Type || !outside::is_built_in(name) {
                    findings.report(*span, unknown(format!("XML Schema has no {} `{name}`", symbol.noun())));
                }
                continue;
            };
            let namespace = self.prefixes.namespace(prefix).unwrap_or_default();
            let is_missing = self.set.missing.iter().any(|missing| missing.wanted.namespace == namespace);
            if self.find_anywhere(*symbol, name).is_some() {
                continue;
            }
            if is_missing {
                needed.insert(namespace);
            } else if self.set.has_namespace(namespace) {
                let known =
                    self.by_name.keys().filter(|key| (key.0, key.1) == (*symbol, prefix)).map(|key| key.2);
                let error = unknown(format!("there is no {} `{name}`", symbol.noun()));
                findings.report_unknown(*span, error, local, known);
            } else if !xsd::is_standard(namespace) {
                findings
                    .report(*span, unknown(format!("`{name}` is in `{namespace}`, which no file imports")));
            }
        }
        needed
    }

    pub fn check_cycles(&self, findings: &mut Findings) {
        let mut sizes = FxHashMap::default();
        for global in self.globals() {
            if let Err((at, error)) = self.size(global, &mut Vec::new(), &mut sizes) {
                return findings.report(self.span_of(at), *error);
            }
        }
    }

    /// Counts the parts of a global definition and of all that it is made of. `open` has those that wait for that count.
    fn size(
        &self,
        global: Definition<'a>,
        open: &mut Vec<Definition<'a>>,
        sizes: &mut FxHashMap<Definition<'a>, usize>,
    ) -> Result<usize, (Definition<'a>, Box<Diagnostic>)> {
        if let Some(&size) = sizes.get(&global) {
            return Ok(size);
        }
        let fault = |code, message: String| {
            Err((global, Box::new(Diagnostic::error(code, format!("`{}` {message}", global.name())))))
        };
        if open.contains(&global) {
            return fault(&codes::CYCLE, "is defined in terms of itself".into());
        }
        if open.len() == limits::INHERITANCE_DEPTH {
            return fault(
                &codes::LIMIT,
                format!("lies more than {} definitions deep", limits::INHERITANCE_DEPTH),
            );
        }
        open.push(global);
        let mut size = 0;
        let mut pending = vec![global.component];
        while let Some(part) = pending.pop() {
            size += 1;
            // An element may hold itself, so only what it can stand for counts.
            let is_element = part.tag == "element";
            for (symbol, name) in part.references() {
                let is_made_of =
                    !is_element || (symbol == Symbol::Element && part.get("substitutionGroup") == Some(name));
                if is_made_of && let Some(needed) = self.find_anywhere(symbol, name) {
                    size += self.size(needed, open, sizes)?;
                }
            }
            if !is_element {
                pending.extend(part.parts());
            }
        }
        open.pop();
        if size > limits::TYPE_PARTS {
            return fault(&codes::LIMIT, format!("has more than {} parts", limits::TYPE_PARTS));
        }
        sizes.insert(global, size);
        Ok(size)
    }
}

pub(super) fn not_found(missing: &Missing, severity: Severity) -> Diagnostic {
    let location = missing.wanted.location.as_deref();
    let message = match location {
        Some(location) => format!("the schema {location} is not at hand"),
        None => format!("no schema of `{}` is at hand", missing.wanted.namespace),
    };
    let mut finding =
        Diagnostic::new(severity, &codes::MISSING_SCHEMA, message).with_help(locate::help_to_get(location));
    if severity != Severity::Error {
        finding.notes.push("elements of its namespace cannot be checked".into());
    }
    finding
}
