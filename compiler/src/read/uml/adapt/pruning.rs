//! Leaves out what the selected schemas do not need. A project may hold hundreds of others, each with its faults.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::Tags;

use super::Adapter;
use crate::read::{
    setup::Selection,
    uml::document::{Association, Reference, Relation},
};

/// A way from one class to another along an association.
struct Leg<'a> {
    from: &'a str,
    to: Reference<'a>,
}

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn drop_excluded_packages(&mut self) {
        let is_excluded = |package| {
            let mut names = self.outwards(package).map(|outer| self.document.packages[outer].head.name);
            package != 0 && names.any(|name| self.setup.excluded_packages.iter().any(|listed| listed == name))
        };
        let kept_packages: Vec<_> =
            (0..self.document.packages.len()).map(|index| !is_excluded(index)).collect();
        if kept_packages.contains(&false) {
            let classifiers = self.document.classifiers.iter();
            let kept: Vec<_> = classifiers.map(|classifier| kept_packages[classifier.package]).collect();
            self.retain_classes(&kept);
            self.retain_packages(&kept_packages);
        }
    }

    pub(super) fn drop_unneeded_imports(&mut self) {
        if matches!(self.setup.selection, Selection::WholeModel) {
            return;
        }
        self.keep_needed_imports();
        self.write_classes_without_schema();
    }

    pub(super) fn keep_needed_imports(&mut self) {
        self.replace_copies_of_outside_types();
        let needed = self.needed_classes(|package| !self.is_imported(package));
        self.retain_classes(&needed);
        let mut kept_packages = vec![false; self.document.packages.len()];
        let selected = (0..kept_packages.len()).filter(|&package| !self.is_imported(package));
        let homes = self.document.classifiers.iter().map(|classifier| classifier.package);
        for package in selected.chain(homes).flat_map(|package| self.outwards(package)) {
            kept_packages[package] = true;
        }
        self.retain_packages(&kept_packages);
    }

    /// A project may hold the ISO models or that of CityGML, whose XML schemas follow rules of their own.
    fn replace_copies_of_outside_types(&mut self) {
        let mut outside_names = Vec::new();
        let mut kept = Vec::new();
        for classifier in &self.document.classifiers {
            let head = &classifier.head;
            let outside_name = if !self.is_imported(classifier.package) {
                None
            } else if self.setup.type_maps.find(head.name, None).is_some() {
                Some(head.name)
            } else {
                self.outside_type_in(self.namespace_of(classifier.package), head.name)
            };
            kept.push(outside_name.is_none());
            if let Some(name) = outside_name {
                outside_names.push((head.id, name));
            }
        }
        self.retain_classes(&kept);
        self.document.stubs.extend(outside_names);
    }

    /// For each class, whether its package is selected, or such a class leads to it.
    pub(super) fn needed_classes(&self, is_selected: impl Fn(usize) -> bool) -> Vec<bool> {
        let classifiers = &self.document.classifiers;
        let mut by_name = FxHashMap::<_, Vec<_>>::default();
        for (index, classifier) in classifiers.iter().enumerate() {
            by_name.entry(classifier.head.name).or_default().push(index);
        }
        let role_types = self.role_types();
        let mut associated = FxHashMap::<_, Vec<_>>::default();
        for association in &self.document.associations {
            for Leg { from, to } in legs(association, &role_types) {
                let targets = associated.entry(from).or_default();
                targets.push(to.id);
                if let Some(class) = association.class {
                    targets.push(class);
                }
            }
        }
        for realization in self.document.dependencies.iter().filter(|link| link.kind == Relation::Realization)
        {
            let suppliers = realization.suppliers.iter().map(|supplier| supplier.id);
            associated.entry(realization.client.id).or_default().extend(suppliers);
        }
        let mut needed: Vec<_> = classifiers.iter().map(|class| is_selected(class.package)).collect();
        let mut pending: Vec<_> = (0..needed.len()).filter(|&index| needed[index]).collect();
        while let Some(index) = pending.pop() {
            let classifier = &classifiers[index];
            let value_types = classifier.properties.iter().flat_map(|property| &property.value_type);
            let stated = classifier.generals.iter().chain(value_types).map(|reference| reference.id);
            for id in stated.chain(associated.get(classifier.head.id).into_iter().flatten().copied()) {
                let candidates = match self.classes.get(id) {
                    Some(target) => std::slice::from_ref(target),
                    None => self
                        .typed_name(id)
                        .and_then(|name| by_name.get(element_name(name)))
                        .map_or(&[][..], Vec::as_slice),
                };
                if let Some(&first) = candidates.first()
                    && !candidates.iter().any(|&candidate| needed[candidate])
                {
                    needed[first] = true;
                    pending.push(first);
                }
            }
        }
        needed
    }

    /// The type of each association end that a class owns, by its id.
    fn role_types(&self) -> FxHashMap<&'a str, Reference<'a>> {
        let mut types = FxHashMap::default();
        for property in self.document.classifiers.iter().flat_map(|classifier| &classifier.properties) {
            if let Some(value_type) = property.value_type {
                types.insert(property.head.id, value_type);
            }
        }
        types
    }

    /// The others remain as names, and what starts from them goes too.
    pub(super) fn retain_classes(&mut self, kept: &[bool]) {
        let role_types = self.role_types();
        let document = &mut *self.document;
        let mut dropped = FxHashSet::default();
        let mut dropped_roles = FxHashSet::default();
        for (classifier, is_kept) in std::mem::take(&mut document.classifiers).into_iter().zip(kept) {
            if *is_kept {
                document.classifiers.push(classifier);
            } else {
                dropped.insert(classifier.head.id);
                dropped_roles.extend(classifier.properties.iter().map(|property| property.head.id));
                document.stubs.insert(classifier.head.id, classifier.head.name);
            }
        }
        document.associations.retain(|association| {
            let legs = legs(association, &role_types);
            if !legs.is_empty() {
                return legs.iter().any(|leg| !dropped.contains(leg.from));
            }
            let mut types = association.ends.iter().flat_map(|(end, _)| &end.value_type);
            types.all(|reference| !dropped.contains(reference.id))
                && association.roles.iter().all(|role| !dropped_roles.contains(role))
        });
        document.dependencies.retain(|dependency| !dropped.contains(dependency.client.id));
        for package in &mut document.packages {
            package.constraints.retain(|constraint| {
                !constraint.constrained.iter().any(|element| dropped.contains(element.id))
            });
        }
        self.index_classes();
    }

    /// No class lies in one that goes. A package whose parent goes is then at the top.
    pub(super) fn retain_packages(&mut self, kept: &[bool]) {
        let document = &mut *self.document;
        let mut places = Vec::new();
        for (mut package, is_kept) in std::mem::take(&mut document.packages).into_iter().zip(kept) {
            places.push(document.packages.len());
            if *is_kept {
                package.parent = package.parent.filter(|&parent| kept[parent]).map(|parent| places[parent]);
                document.packages.push(package);
            }
        }
        for classifier in &mut document.classifiers {
            classifier.package = places[classifier.package];
        }
    }

    /// There is no schema to import such a class from, so it is written in the namespace of the root.
    fn write_classes_without_schema(&mut self) {
        let classifiers = self.document.classifiers.iter();
        let homeless: Vec<_> = classifiers.filter(|class| self.schema_of(class.package).is_none()).collect();
        let Some(first) = homeless.first() else { return };
        let name = format!("`{}`", first.head.name);
        let message = format!("{name} is needed, and is in no application schema to import it from");
        let loss = Loss::new(Fate::Guessed, "class", "it is in no application schema, so Tenon names one");
        let warning = Diagnostic::warning(&codes::NOT_READ, message)
            .with_help("give its package a `targetNamespace`, or map it to a type of another schema")
            .with_loss(loss.times(homeless.len()).such_as(name));
        self.findings.report(first.head.span, warning);
        self.document.packages[0].head.tags.remove(Tags::IS_IMPORTED);
    }
}

/// `Tree` of `Set<Tree>` or `Tree[2]`, and any other type as it is.
fn element_name(written: &str) -> &str {
    let element = written.split_once('<').map_or(written, |(_, element)| element);
    element.split(['>', '[']).next().unwrap_or(element).trim()
}

/// One for each end that is or may become a property.
fn legs<'a>(association: &Association<'a>, role_types: &FxHashMap<&'a str, Reference<'a>>) -> Vec<Leg<'a>> {
    let mut ends: Vec<_> = association.roles.iter().map(|id| (role_types.get(id).copied(), true)).collect();
    let is_directed = !ends.is_empty() || association.ends.iter().any(|(_, is_navigable)| *is_navigable);
    for (end, is_navigable) in &association.ends {
        ends.push((end.value_type, *is_navigable || (!is_directed && !end.head.name.is_empty())));
    }
    let mut legs = Vec::new();
    if let [(Some(first), leads_to_first), (Some(second), leads_to_second)] = ends[..] {
        if leads_to_first {
            legs.push(Leg { from: second.id, to: first });
        }
        if leads_to_second {
            legs.push(Leg { from: first.id, to: second });
        }
    }
    legs
}
