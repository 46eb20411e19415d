//! Packages, and the dependencies between elements.

use tenon_base::diagnostic::codes;
use tenon_model::{
    ApplicationSchema, ClassifierId, Declaration, Element, Import, Imported, Kind, Package, PackageId, Parts,
    Profile, integrity::ModelElement, names,
};

use super::{Builder, Referent, express_name, identifier, other_tags};
use crate::read::uml::{
    document::{Dependency, Document, Head, Relation},
    omissions::Omission,
    profile::{self, tag},
};

impl<'a> Builder<'a, '_, '_> {
    /// The id of each package of the document; none for one that stands in for a standard.
    pub(super) fn declare_packages(&mut self, document: &Document<'a>) -> Vec<Option<PackageId>> {
        let mut ids: Vec<Option<PackageId>> = Vec::new();
        for package in &document.packages {
            let head = &package.head;
            let parent = package.parent.map(|parent| ids[parent]);
            if head.is(profile::STANDARD.name) || parent == Some(None) {
                ids.push(None);
                continue;
            }
            let made = self.package(head);
            let id = if self.parts.packages.is_empty() {
                self.parts.is_structure_only = head.tags.flag(tag::IS_STRUCTURE_ONLY);
                if head.tags.flag(tag::FOLLOWS_ISO_19109) {
                    self.parts.profile = Profile::ISO_19109;
                }
                let implied =
                    (!self.parts.profile.states_encoding).then(|| ApplicationSchema::named_after(head.name));
                let application_schema = made.application_schema.clone().or(implied);
                self.parts.add_package(Package { application_schema, ..made })
            } else {
                self.parts.add_child_package(parent.flatten().unwrap_or(Parts::ROOT), made)
            };
            self.origins.insert(ModelElement::Package(id), head.span);
            self.register(head, Referent::Package(id));
            ids.push(Some(id));
        }
        if self.parts.packages.is_empty() {
            let span = document.packages.first().map(|package| package.head.span).unwrap_or_default();
            self.error(span, &codes::BAD_VALUE, "every package here stands in for a standard".into());
        }
        ids
    }

    fn package(&self, head: &Head) -> Package {
        let application_schema = head.is(profile::APPLICATION_SCHEMA.name).then(|| {
            let default = ApplicationSchema::named_after(head.name);
            let tag = |name| head.tags.get(name).map(str::trim).filter(|value| !value.is_empty());
            ApplicationSchema {
                target_namespace: tag(tag::TARGET_NAMESPACE).map_or(default.target_namespace, String::from),
                xmlns: tag(tag::XMLNS).map_or(default.xmlns, String::from),
            }
        });
        Package {
            name: head.name.into(),
            express_name: express_name(head, str::to_owned, names::express_identifier),
            documentation: head.documentation.clone(),
            application_schema,
            version: head.tags.get(tag::VERSION).map(String::from),
            tags: other_tags(head),
            ..Package::default()
        }
    }

    pub(super) fn connect_dependencies(&mut self, document: &Document) {
        // A plain dependency follows from the properties.
        for dependency in
            document.dependencies.iter().filter(|dependency| dependency.kind != Relation::Dependency)
        {
            let Some(client) = self.resolve(dependency.client, "an element", |target| Some(target.clone()))
            else {
                continue;
            };
            match (&client, client.declaration()) {
                (Referent::Package(package), _) if dependency.head.is(profile::IMPORT.name) => {
                    self.import(*package, dependency)
                }
                (_, Some(Declaration::Classifier(id))) if dependency.kind == Relation::Realization => {
                    self.realization(id, dependency)
                }
                (_, Some(declaration)) => {
                    let suppliers = dependency.suppliers.iter();
                    let used: Vec<_> = suppliers
                        .filter_map(|&to| self.resolve(to, "a declaration", Referent::declaration))
                        .collect();
                    match declaration {
                        Declaration::Classifier(id) => self.parts[id].uses.extend(used),
                        Declaration::Operation(id) => self.parts[id].uses.extend(used),
                    }
                }
                // What packages and properties use follows from their types.
                _ => {}
            }
        }
    }

    fn realization(&mut self, id: ClassifierId, dependency: &Dependency) {
        for &supplier in &dependency.suppliers {
            let iso = match self.element(supplier) {
                Some(Element::Iso(iso)) => iso,
                Some(Element::Simple(simple)) => {
                    // The first primitive that a plain data type realizes is what it is.
                    if self.plain_data_types.remove(&id) {
                        self.parts[id].kind = Kind::Simple(simple);
                        continue;
                    }
                    if let Kind::Simple(known) = &self.parts[id].kind
                        && known.primitive == simple.primitive
                    {
                        continue;
                    }
                    self.iso_type(simple.primitive.uml_name(), "")
                }
                Some(Element::Classifier(_)) => {
                    self.omissions.add(Omission::Dependency, supplier.span, &self.parts[id].name);
                    continue;
                }
                // Every type realizes `Any`, and an unknown id has been reported.
                Some(Element::Any { .. }) | None => continue,
            };
            if !self.parts[id].realizes.contains(&iso) {
                self.parts[id].realizes.push(iso);
            }
        }
    }

    fn import(&mut self, package: PackageId, dependency: &Dependency) {
        let tags = &dependency.head.tags;
        for &supplier in &dependency.suppliers {
            let imported = self.resolve(supplier, "a package or a declaration", |target| match target {
                Referent::Package(id) => Some(Imported::Package(*id)),
                _ => target.declaration().map(Imported::Declaration),
            });
            if let Some(imported) = imported {
                let is_use = tags.get(tag::KIND) == Some("USE");
                let alias = tags.get(tag::ALIAS).map(identifier);
                self.parts[package].imports.push(Import { is_use, imported, alias });
            }
        }
    }
}
