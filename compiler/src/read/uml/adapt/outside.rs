//! Types that the files name and do not declare. Nothing is fetched to find them.

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::diagnostic::Span;
use tenon_model::{IsoNature, Primitive, Tags};

use super::{Adapter, generalizations::realization, type_maps::MAPPED_ID_STEM};
use crate::read::uml::{
    document::{Classifier, Document, Head, Metaclass, Package, Reference},
    omissions::{Omission, UNMAPPED, unmapped_type},
    profile,
};

pub(super) fn references<'d, 'a>(
    document: &'d mut Document<'a>,
) -> impl Iterator<Item = (usize, &'d mut Reference<'a>)> {
    let in_classes =
        document.classifiers.iter_mut().flat_map(|Classifier { package, generals, properties, .. }| {
            let value_types = properties.iter_mut().flat_map(|property| &mut property.value_type);
            generals.iter_mut().chain(value_types).map(|reference| (*package, reference))
        });
    in_classes.chain(
        document
            .dependencies
            .iter_mut()
            .flat_map(|dependency| &mut dependency.suppliers)
            .map(|supplier| (0, supplier)),
    )
}

impl<'a> Adapter<'a, '_, '_> {
    /// The name that the data files have for an outside type, or else its own.
    pub(super) fn outside_name(&self, reference: Reference<'_>) -> &'a str {
        let written = self.written_name(reference);
        self.mapped_name(written).map_or(written, |name| self.keep(name))
    }

    /// The name of a type that was typed in as text, and is no reference to a class of another model.
    pub(super) fn typed_name(&self, id: &str) -> Option<&'a str> {
        if id.starts_with("EAID_") { None } else { self.document.stubs.get(id).copied() }
    }

    pub(super) fn written_name(&self, reference: Reference<'_>) -> &'a str {
        let written =
            self.document.stubs.get(reference.id).copied().unwrap_or_else(|| self.keep(reference.id));
        // Enterprise Architect makes ids such as `EAJava_int` for the types of a programming language.
        match written.split_once('_') {
            Some((language, name)) if language.starts_with("EA") && !["EAID", "EAPK"].contains(&language) => {
                name
            }
            _ => written,
        }
    }

    /// By its name, the name of its XML Schema type, or its name in another letter case.
    pub(super) fn mapped_name(&self, written: &str) -> Option<&str> {
        let bare = ["xs:", "xsd:"].iter().find_map(|prefix| written.strip_prefix(prefix)).unwrap_or(written);
        let primitives = Primitive::ALL.map(Primitive::uml_name);
        let names = || primitives.into_iter().chain(self.catalogue.iter().map(|iso| iso.name.as_str()));
        let mut encoded =
            self.catalogue.iter().filter_map(|iso| Some((iso.nature.xsd()?, iso.name.as_str())));
        names()
            .find(|name| *name == bare)
            .or_else(|| names().find(|name| name.eq_ignore_ascii_case(bare)))
            .or_else(|| encoded.find(|(xsd, _)| xsd.eq_ignore_ascii_case(bare)).map(|(_, name)| name))
    }

    /// A type that was typed in as text means the class of that name, in the same package if possible.
    pub(super) fn link_by_name(&mut self) {
        self.drop_declared_primitives();
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for classifier in &self.document.classifiers {
            by_name.entry(classifier.head.name).or_default().push((classifier.package, classifier.head.id));
        }
        let stubs = self.document.stubs.clone();
        let mut ambiguous = Vec::new();
        for (package, reference) in references(self.document) {
            let is_a_class = self.classes.contains_key(reference.id) || reference.id.starts_with("EAID_");
            let name = stubs.get(reference.id).filter(|_| !is_a_class);
            let Some(classes) = name.and_then(|name| by_name.get(name)) else { continue };
            let in_package = classes.iter().find(|(home, _)| *home == package);
            if in_package.is_none() && classes.len() > 1 {
                ambiguous.push((reference.span, stubs[reference.id]));
            }
            reference.id = in_package.unwrap_or(&classes[0]).1;
        }
        for (span, name) in ambiguous {
            self.omit(Omission::AmbiguousTypeName, span, name);
        }
        for index in 0..self.document.classifiers.len() {
            let head = &self.document.classifiers[index].head;
            if head.tags.get(Tags::XSD_ENCODING_RULE) == Some(Tags::NOT_ENCODED)
                && self.mapped_name(head.name).is_some()
            {
                let link = realization(head, Reference { id: head.name, span: head.span });
                self.document.dependencies.push(link);
            }
        }
    }

    /// Some models declare `string` and `real` as empty data types of their own.
    fn drop_declared_primitives(&mut self) {
        let mut classifiers = std::mem::take(&mut self.document.classifiers);
        let is_primitive = |classifier: &mut Classifier| {
            let is_empty = classifier.generals.is_empty()
                && classifier.properties.is_empty()
                && classifier.head.tags.values.is_empty();
            classifier.metaclass == Metaclass::DataType
                && is_empty
                && self.mapped_name(classifier.head.name).is_some()
        };
        let dropped: Vec<_> = classifiers.extract_if(.., is_primitive).collect();
        self.document
            .stubs
            .extend(dropped.iter().map(|classifier| (classifier.head.id, classifier.head.name)));
        self.document.classifiers = classifiers;
        self.index_classes();
    }

    pub(super) fn stand_in_for_outside_types(&mut self) {
        let imported: Vec<_> =
            (0..self.document.packages.len()).map(|index| self.is_imported(index)).collect();
        let mut in_selected = Vec::new();
        for (package, reference) in references(self.document) {
            if !imported[package] {
                in_selected.push(*reference);
            }
        }
        in_selected.retain(|&reference| self.class(reference).is_none());
        let needed_names: FxHashSet<_> =
            in_selected.iter().map(|&reference| self.outside_name(reference)).collect();
        let mut stand_ins = self.add_stand_ins(|_| true);
        // The types that only imported classes name do not bear on what is written.
        stand_ins.retain(|(name, _)| needed_names.contains(name));
        let mut unmapped = IndexMap::new();
        for (name, span) in stand_ins.into_iter().filter(|(name, _)| self.mapped_name(name).is_none()) {
            unmapped.entry(name).or_insert(span);
        }
        for (name, span) in unmapped {
            self.findings.report(span, unmapped_type(name));
        }
    }

    /// What an editor refers to when its user picks a type from UML's own library, and what is mapped.
    pub(super) fn stand_in_for_uml_primitives(&mut self) {
        self.add_stand_ins(|id| {
            ["Boolean", "Integer", "Real", "String"].contains(&id) || id.starts_with(MAPPED_ID_STEM)
        });
    }

    /// A schema has to build on the same GML as the outside types that it uses.
    pub(super) fn state_gml_version(&mut self) {
        let packages = &self.document.packages;
        let is_stated = packages.iter().any(|package| package.head.tags.get(Tags::GML_VERSION).is_some());
        let mut stand_ins =
            self.document.classifiers.iter().filter(|classifier| {
                !is_stated && packages[classifier.package].head.is(profile::STANDARD.name)
            });
        let implied = stand_ins.find_map(|stand_in| {
            match &self.catalogue.iter().find(|iso| iso.name == stand_in.head.name)?.nature {
                IsoNature::Complex(outside) => outside.gml_version.as_deref(),
                _ => None,
            }
        });
        if let Some(version) = self.setup.gml_version.as_deref().or(implied) {
            self.document.packages[0].head.tags.set(Tags::GML_VERSION, version);
        }
    }

    /// Declares each undeclared type in a package that stands for a standard, and gives its name and first use.
    fn add_stand_ins(&mut self, is_wanted: impl Fn(&str) -> bool) -> Vec<(&'a str, Span)> {
        let mut outside = IndexMap::new();
        for (_, reference) in references(self.document) {
            if is_wanted(reference.id) && !self.classes.contains_key(reference.id) {
                outside.entry(reference.id).or_insert(*reference);
            }
        }
        let package = self.document.packages.len();
        let head =
            Head { stereotypes: vec![profile::STANDARD.name], ..Head::made("", UNMAPPED, Span::default()) };
        self.document.packages.push(Package { head, parent: None, constraints: Vec::new() });
        let stand_in = |reference: Reference<'a>| {
            let head = Head::made(reference.id, self.outside_name(reference), reference.span);
            let first_use = (head.name, head.span);
            self.document.classifiers.push(Classifier::new(head, package, Metaclass::DataType));
            first_use
        };
        outside.into_values().map(stand_in).collect()
    }
}
