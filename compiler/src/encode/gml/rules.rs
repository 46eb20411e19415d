//! The rules that hold for each part of a model.

use rustc_hash::FxHashMap;

use super::GmlMapping;
use crate::model::{ClassifierId, EncodingRule as Rule, EncodingRules, Model, PackageId, PropertyId, Tags};

/// What holds where no rule set is named: each tag that a model states is obeyed.
const DEFAULT: [Rule; 13] = [
    Rule::AdeElement,
    Rule::AsAttribute,
    Rule::AssociationClasses,
    Rule::BasicType,
    Rule::BasicTypeList,
    Rule::CodeListAsDictionary,
    Rule::ConstrainingFacets,
    Rule::InitialValue,
    Rule::InlineOrByReference,
    Rule::Mixins,
    Rule::Nillable,
    Rule::NoPropertyType,
    Rule::TargetElement,
];

/// The rules of one package, class or property.
#[derive(Clone, Copy, Debug)]
pub struct Rules {
    rules: EncodingRules,
    /// Whether a set is named. Tenon's default differs from all named ones in what it makes of
    /// untagged things, such as compositions and abstract types.
    pub is_named: bool,
}

impl Rules {
    /// Whether this rule holds.
    pub fn has(self, rule: Rule) -> bool {
        self.rules.has(rule)
    }

    /// Whether a rule holds, and the tag that asks for it is true.
    pub(super) fn obeys(self, rule: Rule, tags: &Tags, tag: &str) -> bool {
        self.has(rule) && tags.is(tag, "true")
    }
}

/// The rules of every package, classifier and property, by id.
#[derive(Debug)]
pub(super) struct RuleTable {
    packages: Vec<Rules>,
    classifiers: Vec<Rules>,
    properties: Vec<Rules>,
}

impl RuleTable {
    pub fn new(model: &Model) -> Self {
        let named = |name: &str| model.rule_set(name).map(|rules| Rules { rules, is_named: true });
        let default = model[model.root()].tags.get(Tags::DEFAULT_RULE_SET).and_then(named);
        let default = default.unwrap_or(Rules { rules: DEFAULT.into_iter().collect(), is_named: false });
        let mut known = FxHashMap::default();
        // Linking has reported a set that is not known. What is not encoded still has names.
        let mut rules_of = |name: Option<&str>| match name {
            Some(name) if !name.eq_ignore_ascii_case(Tags::NOT_ENCODED) => {
                *known.entry(name.to_owned()).or_insert_with(|| named(name).unwrap_or(default))
            }
            _ => default,
        };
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
