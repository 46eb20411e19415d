//! What declarations and packages need of one another.

use indexmap::IndexSet;

use super::{Declaration, Model, PackageId, Parts, PropertyId, PropertyPath, Role, Subtypes};

impl Parts {
    /// See [`Model::needs`].
    pub fn needs(&self, declaration: Declaration) -> Vec<Declaration> {
        let classifier = match declaration {
            Declaration::Operation(id) => return self[id].uses.clone(),
            Declaration::Classifier(id) => &self[id],
        };
        let mut named: Vec<_> = classifier.generals().collect();
        for property in classifier.properties.iter().map(|&id| &self[id]) {
            if let Some(value_type) = property.value.classifier() {
                named.push(value_type);
            }
            if let Some(redeclaration) = property.redeclares {
                named.push(redeclaration.through);
            }
            if let Role::Inverse(PropertyPath { through: Some(through), .. }) = property.role {
                named.push(through);
            }
        }
        named.extend(classifier.subtypes.iter().flat_map(Subtypes::entities));
        let unique = classifier.unique_rules.iter().flat_map(|rule| &rule.properties);
        named.extend(unique.filter_map(|path| path.through));
        named.into_iter().map(Declaration::Classifier).chain(classifier.uses.iter().copied()).collect()
    }
}

impl Model {
    /// Gives the text of the operation with this EXPRESS name, or that of the WHERE rules of the classifier.
    pub fn code_mut(&mut self, name: &str) -> impl Iterator<Item = &mut String> {
        let operations = self
            .parts
            .operations
            .iter_mut()
            .filter(|operation| operation.express_name.eq_ignore_ascii_case(name));
        let classifiers = self
            .parts
            .classifiers
            .iter_mut()
            .filter(|classifier| classifier.express_name.eq_ignore_ascii_case(name));
        let rules = classifiers
            .flat_map(|classifier| &mut classifier.domain_rules)
            .filter_map(|rule| rule.code.as_mut());
        operations.map(|operation| &mut operation.code).chain(rules)
    }

    /// Every declaration that this one names when it is written in EXPRESS, with repeats.
    pub fn needs(&self, declaration: Declaration) -> Vec<Declaration> {
        self.parts.needs(declaration)
    }

    /// The declarations that are named in the EXPRESS text that this one holds.
    pub fn uses(&self, declaration: Declaration) -> &[Declaration] {
        match declaration {
            Declaration::Classifier(id) => &self[id].uses,
            Declaration::Operation(id) => &self[id].uses,
        }
    }

    /// The EXPRESS text of an operation, or of a classifier's derivations and rules.
    pub fn code(&self, declaration: Declaration) -> impl Iterator<Item = &str> {
        let texts: Vec<_> = match declaration {
            Declaration::Operation(id) => vec![Some(&self[id].code)],
            Declaration::Classifier(id) => {
                let derivation = |&property: &PropertyId| {
                    if let Role::Derived(code) = &self[property].role { code.as_ref() } else { None }
                };
                self[id]
                    .properties
                    .iter()
                    .map(derivation)
                    .chain(self[id].domain_rules.iter().map(|rule| rule.code.as_ref()))
                    .collect()
            }
        };
        texts.into_iter().flatten().map(String::as_str)
    }

    /// The classifiers and operations of one package.
    pub fn declarations(&self, package: PackageId) -> impl Iterator<Item = Declaration> {
        let classifiers = self[package].classifiers.iter().map(|&id| Declaration::Classifier(id));
        classifiers.chain(self[package].operations.iter().map(|&id| Declaration::Operation(id)))
    }

    /// The declarations of other packages that the EXPRESS of this package names.
    pub fn outside_needs(&self, package: PackageId) -> IndexSet<Declaration> {
        let constrained = self[package].subtype_constraints.iter().flat_map(|constraint| {
            let subtypes = constraint.subtypes.iter().flat_map(Subtypes::entities);
            subtypes.chain(constraint.total_over.iter().copied()).chain([constraint.entity])
        });
        self.declarations(package)
            .flat_map(|declaration| self.needs(declaration))
            .chain(constrained.map(Declaration::Classifier))
            .filter(|&needed| self.package_of(needed) != package)
            .collect()
    }

    /// The packages that hold the supertypes and value types of this package's classifiers.
    ///
    /// Inverses and lists of subtypes point the other way, and are left out. A package that
    /// holds packages depends on those of its siblings that its content depends on.
    pub fn dependencies(&self, package: PackageId) -> Vec<PackageId> {
        let inside: Vec<_> = self.packages_under(package).collect();
        let classifiers = inside.iter().flat_map(|&id| &self[id].classifiers).map(|&id| &self[id]);
        let mut needed = vec![false; self.parts.packages.len()];
        for classifier in classifiers {
            let properties = classifier.properties.iter().map(|&id| &self[id]);
            let values = properties
                .filter(|property| !matches!(property.role, Role::Inverse(_)))
                .filter_map(|property| property.value.classifier());
            for target in classifier.generals().chain(values) {
                needed[self[target].package.index()] = true;
            }
        }
        for id in &inside {
            needed[id.index()] = false;
        }
        match self[package].parent {
            Some(parent) if inside.len() > 1 => {
                let is_needed = |&id: &PackageId| self.packages_under(id).any(|id| needed[id.index()]);
                self[parent].packages.iter().copied().filter(is_needed).collect()
            }
            _ => self.packages().filter(|id| needed[id.index()]).collect(),
        }
    }
}
