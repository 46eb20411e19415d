//! Reads GML application schemas, by reversing the encoding rules as annex F of ISO 19136 does.
//!
//! `files` gathers the schemas with all that they import, and `parse` makes a tree of each. `index` looks names up in those,
//! and `shapes` tells what a type is for. The `Reverser` then makes classes of them, each of which remembers its definitions.

mod classes;
mod files;
mod index;
mod outside;
mod packages;
mod parse;
mod prefixes;
mod properties;
mod published;
mod shapes;
mod texts;
mod values;

use std::sync::Arc;

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::Error;
use tenon_model::{
    Classifier, ClassifierId, IsoType, PackageId, Parts, Profile, gml_tags,
    integrity::{self, ModelElement, Origins},
    names::{self, Namespace},
    xsd::{Component, Subject},
};

use super::spellings;
use crate::source::Findings;
#[cfg(feature = "fetch")]
pub(crate) use files::references;
pub(crate) use files::{SchemaSet, Wanted};
use index::{Definition, Index};
use prefixes::Prefixes;
pub(crate) use published::{add_published, wanted_by};

/// Reads the schemas of a set as one model. `findings` is for the sources of that set.
pub(crate) fn read(
    set: &SchemaSet,
    iso_types: Vec<IsoType>,
    findings: &mut Findings,
) -> Result<(Parts, Origins), Error> {
    let mut prefixes = Prefixes::new(set, []);
    let files = parse::files(set, &mut prefixes, findings);
    let index = Index::new(set, &files, &prefixes);
    index.check(findings);
    if findings.has_errors() {
        Error::check(findings.take())?;
    }
    let mut parts = Parts { iso_types, profile: Profile::ISO_19109, ..Parts::default() };
    let packages = packages::of_model(&index, &mut parts);
    let mut reverser = Reverser::new(&index, &mut parts, packages);
    reverser.run();
    let origins = reverser.finish();
    findings.report_all(integrity::check_inheritance(&mut parts, &origins));
    spellings::make_unique(&mut parts);
    parts.imported_schemas = Arc::new(parse::into_imported(set, files, &prefixes));
    Ok((parts, origins))
}

/// Makes the classifiers of the files that have a package.
struct Reverser<'a, 'p> {
    index: &'a Index<'a>,
    parts: &'p mut Parts,
    origins: Origins,
    /// These are by file.
    packages: Vec<Option<PackageId>>,
    /// The classifier of each type and of each element that has one.
    classifiers: FxHashMap<Definition<'a>, ClassifierId>,
    /// The names of the classifiers, and those of the types, that each prefix has so far.
    names: FxHashMap<&'a str, (Namespace, Namespace)>,
    /// The classes that have no properties yet, each with its type.
    undefined: Vec<(ClassifierId, Definition<'a>)>,
    /// The global definitions that each classifier remembers.
    remembered: IndexMap<ClassifierId, Vec<Definition<'a>>>,
    subjects: FxHashMap<(ClassifierId, Definition<'a>), Subject>,
    /// The class that has each abstract element as a hook for extensions.
    hooks: FxHashMap<Definition<'a>, ClassifierId>,
    /// The names of the elements that others can stand for.
    heads: FxHashSet<&'a str>,
    /// The code lists that properties name in their `appinfo`, by prefix and name.
    named_code_lists: FxHashMap<(&'a str, &'a str), ClassifierId>,
    /// What the XSD says of each classifier, and UML cannot.
    only_in_xsd: IndexMap<ClassifierId, IndexSet<&'static str>>,
}

impl<'a, 'p> Reverser<'a, 'p> {
    fn new(index: &'a Index<'a>, parts: &'p mut Parts, packages: Vec<Option<PackageId>>) -> Self {
        let mut origins = Origins::default();
        for (file, package) in packages.iter().enumerate() {
            if let Some(id) = package {
                origins.insert(ModelElement::Package(*id), index.files[file].span);
            }
        }
        Self {
            index,
            parts,
            origins,
            packages,
            classifiers: FxHashMap::default(),
            names: FxHashMap::default(),
            undefined: Vec::new(),
            remembered: IndexMap::new(),
            subjects: FxHashMap::default(),
            hooks: FxHashMap::default(),
            heads: index.globals().filter_map(|global| global.value("substitutionGroup")).collect(),
            named_code_lists: FxHashMap::default(),
            only_in_xsd: IndexMap::new(),
        }
    }

    fn run(&mut self) {
        let globals: Vec<_> =
            self.index.globals().filter(|global| self.packages[global.file].is_some()).collect();
        self.declare_classes(&globals);
        for &global in globals.iter().filter(|global| global.is_type()) {
            self.text_classifier(global, None);
        }
        self.adopt_property_types(&globals);
        self.define_classes();
        self.add_extensions(&globals);
        self.define_classes();
    }

    /// Adds a classifier for a definition to the package of its file. It is called `wanted` if that is free.
    fn add_classifier(&mut self, definition: Definition<'a>, wanted: &str) -> ClassifierId {
        let package = self.packages[definition.file].expect("only the files of packages are reversed");
        let name = self.names_of(definition).0.claim(wanted.into());
        let express_name = names::express_identifier(&name);
        let id = self.parts.add_classifier(Classifier::new(name, express_name, package));
        self.parts[package].classifiers.push(id);
        self.origins.insert(ModelElement::Classifier(id), self.index.span_of(definition));
        id
    }

    fn names_of(&mut self, definition: Definition<'a>) -> &mut (Namespace, Namespace) {
        self.names.entry(self.index.prefix_of(definition)).or_default()
    }

    /// Gives a classifier the notes of a definition, unless it has some.
    fn take_notes(&mut self, id: ClassifierId, definition: Definition<'a>) {
        if self.parts[id].documentation.is_none() {
            self.parts[id].documentation = definition.notes().map(String::from);
            self.subjects.insert((id, definition), Subject::Classifier);
        }
    }

    fn note_only_in_xsd(&mut self, id: ClassifierId, construct: &'static str) {
        self.only_in_xsd.entry(id).or_default().insert(construct);
    }

    /// Lets each classifier and each package that is written remember its part of the files.
    fn finish(mut self) -> Origins {
        for (id, constructs) in std::mem::take(&mut self.only_in_xsd) {
            self.parts[id].tags.set(gml_tags::ONLY_IN_XSD, Vec::from_iter(constructs).join(","));
        }
        let is_written = |file: usize| self.index.set.files[file].is_written;
        let written: FxHashSet<_> = self
            .packages
            .iter()
            .enumerate()
            .filter(|&(file, _)| is_written(file))
            .filter_map(|(_, id)| *id)
            .collect();
        for (&id, definitions) in &self.remembered {
            if written.contains(&self.parts[id].package) {
                let components =
                    definitions.iter().map(|&definition| self.without_notes(id, definition)).collect();
                self.parts.remember(id, components);
            }
        }
        let taken: FxHashSet<_> = self.remembered.values().flatten().collect();
        for (file, package) in self.packages.iter().enumerate().filter(|&(file, _)| is_written(file)) {
            let schema = self.index.schema(file);
            let rest = schema.children().filter(|global| !taken.contains(global));
            let defaults = schema.attributes.iter().filter(|(name, _)| name.ends_with("Default")).cloned();
            let mut rest = Component { attributes: defaults.collect(), ..Component::new("schema") }
                .holding(rest.map(|global| global.component.clone()));
            rest.set_notes(None);
            if let Some(id) = package {
                self.parts.remember_file(*id, &rest);
            }
        }
        self.origins
    }

    /// Copies a definition, with a mark in the place of each note that a classifier has taken.
    fn without_notes(&self, id: ClassifierId, definition: Definition<'a>) -> Component {
        let mut copy = Component {
            tag: definition.tag.clone(),
            attributes: definition.attributes.clone(),
            text: definition.text.clone(),
            children: definition.children().map(|child| self.without_notes(id, child)).collect(),
            subject: self.subjects.get(&(id, definition)).cloned(),
        };
        if copy.subject.is_some() {
            copy.set_notes(None);
        }
        copy
    }
}
