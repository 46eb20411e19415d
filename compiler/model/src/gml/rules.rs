//! The rules that hold for each part of a model.

use rustc_hash::FxHashMap;

use super::GmlMapping;
use crate::{ClassifierId, Model, PackageId, PropertyId, rules_in_force::Rules};

/// The rules of every package, classifier and property, by id.
#[derive(Debug)]
pub(super) struct RuleTable {
    packages: Vec<Rules>,
    classifiers: Vec<Rules>,
    properties: Vec<Rules>,
}

impl RuleTable {
    pub fn new(model: &Model) -> Self {
        let mut known = FxHashMap::default();
        let mut rules_of = |set| *known.entry(set).or_insert_with(|| model.rules_in_force(set));
        let parts = &model.parts;
        Self {
            packages: (0..parts.packages.len())
                .map(|index| rules_of(model.rule_set_of_package(PackageId::new(index))))
                .collect(),
            classifiers: parts
                .classifier_ids()
                .map(|id| rules_of(model.rule_set_of_classifier(id)))
                .collect(),
            properties: (0..parts.properties.len())
                .map(|index| rules_of(model.rule_set_of_property(PropertyId::new(index))))
                .collect(),
        }
    }

    pub fn of_classifier(&self, id: ClassifierId) -> Rules {
        self.classifiers[id.index()]
    }
}

impl GmlMapping<'_> {
    /// The rules of a package.
    pub fn package_rules(&self, id: PackageId) -> Rules {
        self.rules.packages[id.index()]
    }

    /// The rules of a classifier.
    pub fn class_rules(&self, id: ClassifierId) -> Rules {
        self.rules.of_classifier(id)
    }

    /// The rules of a property.
    pub fn property_rules(&self, id: PropertyId) -> Rules {
        self.rules.properties[id.index()]
    }
}
