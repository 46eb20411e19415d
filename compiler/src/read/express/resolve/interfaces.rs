//! What each schema can see: its own declarations, and those of USE and REFERENCE.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{Declaration, Import, Imported, OperationKind, PackageId};

use super::Resolver;
use crate::read::express::syntax::tree::{Interface, Name, Schema};

pub(super) struct SchemaScope<'a> {
    pub name: Name<'a>,
    bindings: FxHashMap<&'a str, Binding<'a>>,
    /// What other schemas can take from this one: its own and what it USEs. It only grows.
    exports: Vec<(Name<'a>, Declaration)>,
    /// Names from an interface that failed. They have been reported there.
    excused: FxHashSet<&'a str>,
    /// Whether it takes everything of a schema that is missing.
    is_open: bool,
}

struct Binding<'a> {
    name: Name<'a>,
    declaration: Declaration,
    source: Provenance,
    is_exported: bool,
    is_ambiguous: bool,
}

/// How a name came into a schema.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Provenance {
    /// Declared here or named in an interface, which goes before what comes with a whole schema.
    Named,
    WholeSchema,
}

impl<'a> SchemaScope<'a> {
    pub fn new(name: Name<'a>) -> Self {
        Self {
            name,
            bindings: FxHashMap::default(),
            exports: Vec::new(),
            excused: FxHashSet::default(),
            is_open: false,
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.bindings.contains_key(key)
    }

    pub fn get(&self, key: &str) -> Option<Declaration> {
        self.bindings.get(key).map(|binding| binding.declaration)
    }

    pub fn names(&self) -> impl Iterator<Item = &'a str> {
        self.bindings.values().map(|binding| binding.name.text)
    }

    fn excuses(&self, key: &str) -> bool {
        self.is_open || self.excused.contains(key)
    }

    pub fn has_gaps(&self) -> bool {
        self.is_open || !self.excused.is_empty()
    }

    pub fn declare(&mut self, name: Name<'a>, declaration: Declaration) {
        self.bind(name, declaration, Provenance::Named);
        self.export(name, declaration);
    }

    fn exported(&self, key: &str) -> Option<Declaration> {
        self.bindings.get(key).filter(|binding| binding.is_exported).map(|binding| binding.declaration)
    }

    fn bind(&mut self, name: Name<'a>, declaration: Declaration, source: Provenance) {
        let fresh = Binding { name, declaration, source, is_exported: false, is_ambiguous: false };
        match self.bindings.entry(name.key) {
            Entry::Vacant(slot) => {
                slot.insert(fresh);
            }
            Entry::Occupied(slot) => {
                let binding = slot.into_mut();
                match (binding.source, source) {
                    (Provenance::Named, _) => {}
                    (Provenance::WholeSchema, Provenance::Named) => *binding = fresh,
                    (Provenance::WholeSchema, Provenance::WholeSchema) => {
                        binding.is_ambiguous |= binding.declaration != declaration
                    }
                }
            }
        }
    }

    /// Lets other schemas take `name`, if it means `declaration` here.
    fn export(&mut self, name: Name<'a>, declaration: Declaration) {
        if let Some(binding) = self.bindings.get_mut(name.key)
            && binding.declaration == declaration
            && !binding.is_exported
        {
            binding.is_exported = true;
            self.exports.push((name, declaration));
        }
    }
}

struct InterfaceLink<'a> {
    into: usize,
    from: usize,
    syntax: &'a Interface<'a>,
    /// How many of the source's exports have been taken.
    taken: usize,
}

impl<'a> Resolver<'a, '_, '_> {
    /// What `name` is in `package`; `expected` is a word for what belongs there.
    pub(super) fn declaration(
        &mut self,
        package: PackageId,
        name: Name,
        expected: &str,
    ) -> Option<Declaration> {
        let scope = &self.scopes[package.index()];
        let Some(binding) = scope.bindings.get(name.key) else {
            self.report_unknown(package, name, expected, Vec::new());
            return None;
        };
        if binding.is_ambiguous {
            let message = format!("`{}` comes from more than one schema", name.text);
            let help = "name the one that is meant in a USE or REFERENCE clause";
            self.findings
                .report(name.span, Diagnostic::error(&codes::DUPLICATE_NAME, message).with_help(help));
        }
        Some(binding.declaration)
    }

    /// `nearer` holds the names of the scopes within the schema's.
    pub(super) fn report_unknown(
        &mut self,
        package: PackageId,
        name: Name,
        expected: &str,
        nearer: Vec<String>,
    ) {
        let scope = &self.scopes[package.index()];
        if scope.excuses(name.key) {
            return;
        }
        let error = Diagnostic::error(&codes::UNKNOWN_NAME, format!("unknown {expected} `{}`", name.text));
        if let Some(other) = self.scopes.iter().find(|other| other.exported(name.key).is_some()) {
            let help = format!("add `REFERENCE FROM {} ({});` to this schema", other.name.text, name.text);
            self.findings.report(name.span, error.with_help(help));
        } else {
            let known = nearer.iter().map(String::as_str).chain(scope.names().map(|name| -> &str { name }));
            self.findings.report_unknown(name.span, error, name.text, known);
        }
    }

    pub(super) fn resolve_interfaces(&mut self, schemas: &[&'a Schema<'a>]) {
        let mut links = self.links(schemas);
        // Schemas may draw on one another in a circle, so go on until nothing new arrives.
        let mut has_grown = true;
        while has_grown {
            has_grown = false;
            for link in &mut links {
                has_grown |= self.pass_on(link);
            }
        }
        for link in &links {
            self.record(link);
        }
    }

    fn links(&mut self, schemas: &[&'a Schema<'a>]) -> Vec<InterfaceLink<'a>> {
        let by_name: FxHashMap<_, _> =
            schemas.iter().enumerate().map(|(at, schema)| (schema.name.key, at)).collect();
        let mut links = Vec::new();
        for (into, schema) in schemas.iter().enumerate() {
            for syntax in &schema.interfaces {
                let name = syntax.schema;
                if let Some(&from) = by_name.get(name.key) {
                    links.push(InterfaceLink { into, from, syntax, taken: 0 });
                    continue;
                }
                let error = Diagnostic::error(
                    &codes::UNKNOWN_NAME,
                    format!("unknown schema `{}`", name.text),
                )
                .with_help(
                    "name the file that declares it along with this one, or a folder that has it with --path",
                );
                self.findings.report_unknown(
                    name.span,
                    error,
                    name.text,
                    schemas.iter().map(|other| other.name.text),
                );
                let scope = &mut self.scopes[into];
                scope.is_open |= syntax.items.is_empty();
                scope.excused.extend(syntax.items.iter().map(|(name, alias)| alias.unwrap_or(*name).key));
            }
        }
        links
    }

    /// Says whether anything changed.
    fn pass_on(&mut self, link: &mut InterfaceLink<'a>) -> bool {
        let source = &self.scopes[link.from];
        let Interface { is_use, items, .. } = link.syntax;
        let opens = items.is_empty() && source.has_gaps() && !self.scopes[link.into].is_open;
        let new = source.exports[link.taken..].to_vec();
        link.taken += new.len();
        self.scopes[link.into].is_open |= opens;
        for &(name, declaration) in &new {
            let can_pass = self.can_pass(*is_use, declaration);
            let scope = &mut self.scopes[link.into];
            let mut take = |local, source| {
                scope.bind(local, declaration, source);
                if *is_use {
                    scope.export(local, declaration);
                }
            };
            if items.is_empty() && can_pass {
                take(name, Provenance::WholeSchema);
            }
            for (listed, alias) in items.iter().filter(|(listed, _)| listed.key == name.key) {
                take(alias.unwrap_or(*listed), Provenance::Named);
            }
        }
        opens || !new.is_empty()
    }

    fn can_pass(&self, is_use: bool, declaration: Declaration) -> bool {
        match declaration {
            Declaration::Classifier(_) => true,
            Declaration::Operation(id) => !is_use && self.parts[id].kind != OperationKind::Rule,
        }
    }

    /// Checks the items of an interface, and puts it into the model.
    fn record(&mut self, link: &InterfaceLink<'a>) {
        let package = PackageId::new(link.into);
        let is_use = link.syntax.is_use;
        if link.syntax.items.is_empty() {
            let imported = Imported::Package(PackageId::new(link.from));
            self.parts[package].imports.push(Import { is_use, imported, alias: None });
        }
        for &(name, alias) in &link.syntax.items {
            let source = &self.scopes[link.from];
            let local = alias.unwrap_or(name);
            let Some(declaration) = source.exported(name.key) else {
                if !source.excuses(name.key) {
                    let message = format!("`{}` does not declare or USE `{}`", source.name.text, name.text);
                    let error = Diagnostic::error(&codes::UNKNOWN_NAME, message);
                    let known = source.exports.iter().map(|(name, _)| name.text);
                    self.findings.report_unknown(name.span, error, name.text, known);
                }
                self.scopes[link.into].excused.insert(local.key);
                continue;
            };
            if !self.can_pass(is_use, declaration) {
                let allowed =
                    if is_use { "USE takes entities and types only" } else { "REFERENCE takes no rules" };
                self.error(name, &codes::WRONG_KIND, format!("{allowed}, so not `{}`", name.text));
            }
            if self.scopes[link.into].get(local.key) != Some(declaration) {
                let message = format!("`{}` already means something else in this schema", local.text);
                self.error(local, &codes::DUPLICATE_NAME, message);
            }
            // The source may know it under an alias of its own.
            let declared_name = self.parts.express_name(declaration);
            let alias = (!declared_name.eq_ignore_ascii_case(local.key)).then(|| local.text.to_owned());
            self.parts[package].imports.push(Import {
                is_use,
                imported: Imported::Declaration(declaration),
                alias,
            });
        }
    }
}
