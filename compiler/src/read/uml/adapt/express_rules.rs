//! buildingSMART's way of writing EXPRESS rules, derivations and functions in UML.

use rustc_hash::FxHashMap;
use tenon_model::{OperationKind, names};

use super::{Adapter, express_names::AggregateLevel};
use crate::read::uml::{
    document::{Classifier, Constraint, Head, Metaclass, Operation, Reference},
    profile::{language, tag},
};

/// The aggregates of a type in EXPRESS, and the name of its elements.
fn split_type(text: &str) -> (Vec<AggregateLevel<'_>>, &str) {
    let mut levels = Vec::new();
    let mut rest = text.trim();
    while let Some((aggregate, element)) = rest.split_once(" OF ") {
        let (keyword, bounds) = aggregate.split_once('[').unwrap_or((aggregate, ""));
        let (lower, upper) = bounds.trim().trim_end_matches(']').split_once(':').unwrap_or(("0", "?"));
        let unique = element.trim().strip_prefix("UNIQUE ");
        levels.push(AggregateLevel {
            keyword: keyword.trim(),
            bounds: (lower.trim(), upper.trim()),
            is_unique: unique.is_some(),
        });
        rest = unique.unwrap_or(element).trim();
    }
    (levels, rest)
}

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn adapt_express_rules(&mut self) {
        let classifiers = self.document.classifiers.iter();
        let ids: FxHashMap<_, _> =
            classifiers.map(|classifier| (classifier.head.name, classifier.head.id)).collect();
        for index in 0..self.document.classifiers.len() {
            self.adapt_constraints(index);
            self.adapt_derivations(index, &ids);
        }
        for package in 0..self.document.packages.len() {
            self.adapt_algorithms(package);
        }
    }

    fn adapt_constraints(&mut self, index: usize) {
        for mut constraint in std::mem::take(&mut self.document.classifiers[index].constraints) {
            let body = constraint.body.unwrap_or_default();
            let span = constraint.head.span;
            if constraint.language == language::UNIQUE {
                let attribute =
                    |name: &str| self.attribute_named(index, name.trim()).unwrap_or(self.keep(name));
                constraint.constrained =
                    body.split(',').map(|name| Reference { id: attribute(name), span }).collect();
            }
            let classifier = &mut self.document.classifiers[index];
            let size = body.strip_prefix("self.size()").and_then(|rest| rest.split_once('='));
            match size.map(|(operator, width)| (operator.trim(), width.trim())) {
                Some((operator @ ("" | "<"), width)) if width.parse::<u32>().is_ok() => {
                    classifier.head.tags.set(tag::WIDTH, width);
                    classifier
                        .head
                        .tags
                        .set(tag::IS_FIXED, if operator.is_empty() { "true" } else { "false" });
                }
                _ => classifier.constraints.push(constraint),
            }
        }
    }

    /// The default value of a derived property is all of `type := expression`.
    fn adapt_derivations(&mut self, index: usize, ids: &FxHashMap<&str, &'a str>) {
        let mut properties = std::mem::take(&mut self.document.classifiers[index].properties);
        for property in properties.iter_mut().filter(|property| property.is_derived) {
            let Some((written, code)) = property.default.and_then(|text| text.split_once(":=")) else {
                continue;
            };
            let (levels, element) = split_type(written);
            let Head { id, name, span, .. } = property.head;
            property.value_type = Some(Reference { id: ids.get(element).copied().unwrap_or(element), span });
            (property.lower, property.upper) = (None, None);
            self.set_aggregates(property, &levels);
            self.document.classifiers[index].constraints.push(Constraint {
                constrained: vec![Reference { id, span }],
                ..Constraint::new(Head::made("", name, span), language::DERIVE, Some(code.trim()))
            });
        }
        self.document.classifiers[index].properties = properties;
    }

    /// Functions and rules are constraints of a package, with their kind in the language.
    fn adapt_algorithms(&mut self, package: usize) {
        let mut operations = Vec::new();
        for constraint in std::mem::take(&mut self.document.packages[package].constraints) {
            let keyword = constraint.language.strip_prefix("EXPRESS_");
            let Some(kind) = OperationKind::ALL.into_iter().find(|kind| Some(kind.keyword()) == keyword)
            else {
                self.document.packages[package].constraints.push(constraint);
                continue;
            };
            let mut head =
                Head { name: self.keep(&names::lower_camel(constraint.head.name)), ..constraint.head };
            head.tags.values.extend([(tag::KIND, kind.keyword()), (tag::EXPRESS_NAME, constraint.head.name)]);
            operations.push(Operation { head, parameters: Vec::new(), body: constraint.body });
        }
        let interface = Classifier::new(Head::default(), package, Metaclass::Interface);
        self.document.classifiers.push(Classifier { operations, ..interface });
    }
}
