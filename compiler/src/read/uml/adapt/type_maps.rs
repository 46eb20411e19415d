//! Puts outside types and elements in the place of the types and properties that the user maps to them.
//!
//! The root package keeps each such type as a tag, so that the model's XMI needs no configuration.

use tenon_base::{Diagnostic, diagnostic::codes};
use tenon_model::{IsoNature, IsoType, Tags};

use super::Adapter;
use crate::{
    read::uml::{
        OUTSIDE_TYPE_STEM,
        document::{Document, Reference},
        profile,
    },
    source::Findings,
};

/// Starts the id of a type that a map gives. No XMI id has a space.
pub(super) const MAPPED_ID_STEM: &str = "mapped to ";

/// The outside types that the root package keeps.
pub(in crate::read::uml) fn stored_types(document: &Document, findings: &mut Findings) -> Vec<IsoType> {
    let mut types = Vec::new();
    let Some(root) = document.packages.first() else { return types };
    for (tag, value) in &root.head.tags.values {
        let Some(name) = tag.strip_prefix(OUTSIDE_TYPE_STEM) else { continue };
        match serde_json::from_str(value) {
            Ok(nature) => types.push(IsoType::mapped(name.into(), nature)),
            Err(error) => {
                let message = format!("the tag `{tag}` describes no outside type: {error}");
                findings.report(root.head.span, Diagnostic::error(&codes::BAD_VALUE, message));
            }
        }
    }
    types
}

#[derive(Clone, Copy)]
enum Usage {
    Value,
    Supertype,
}

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn map_types(&mut self) {
        if self.setup.type_maps.by_type.is_empty() {
            return;
        }
        for index in 0..self.document.classifiers.len() {
            let class_set = self.rule_set_of(index);
            for place in 0..self.document.classifiers[index].generals.len() {
                let general = self.document.classifiers[index].generals[place];
                self.document.classifiers[index].generals[place] =
                    self.mapped(index, general, class_set, Usage::Supertype);
            }
            for place in 0..self.document.classifiers[index].properties.len() {
                let property = self.property_at((index, place));
                let rule_set = property.head.tags.get(Tags::XSD_ENCODING_RULE).or(class_set);
                if let Some(value_type) = property.value_type {
                    let mapped = self.mapped(index, value_type, rule_set, Usage::Value);
                    self.property_at((index, place)).value_type = Some(mapped);
                }
            }
        }
    }

    fn rule_set_of(&self, class: usize) -> Option<&'a str> {
        let classifier = &self.document.classifiers[class];
        let packages = self.outwards(classifier.package).map(|index| &self.document.packages[index].head);
        let mut heads = std::iter::once(&classifier.head).chain(packages);
        heads.find_map(|head| head.tags.get(Tags::XSD_ENCODING_RULE).filter(|name| !name.is_empty()))
    }

    fn mapped(
        &mut self,
        user: usize,
        reference: Reference<'a>,
        rule_set: Option<&str>,
        usage: Usage,
    ) -> Reference<'a> {
        let maps = &self.setup.type_maps;
        let map = match self.class(reference) {
            Some(class) => maps.find(class.head.name, rule_set),
            None => maps
                .find(self.written_name(reference), rule_set)
                .or_else(|| maps.find(self.outside_name(reference), rule_set)),
        };
        let Some(map) = map else { return reference };
        let name = match usage {
            Usage::Value => &map.as_value,
            Usage::Supertype => &map.as_supertype,
        };
        if self.is_already(reference, name) {
            return reference;
        }
        self.check_prefixes(user, &map.undeclared_prefixes);
        let id = self.keep(&format!("{MAPPED_ID_STEM}{name}"));
        self.document.stubs.insert(id, name);
        if let Some(outside) = maps.outside_types.iter().find(|outside| outside.name == *name) {
            let tag = self.keep(&format!("{OUTSIDE_TYPE_STEM}{name}"));
            let entry = self.keep(&serde_json::json!(outside.nature).to_string());
            self.document.packages[0].head.tags.set(tag, entry);
        }
        Reference { id, ..reference }
    }

    /// Whether a map names just what is written for a class anyway, which then stays in the model.
    fn is_already(&self, reference: Reference, outside_name: &str) -> bool {
        let Some(class) = self.class(reference) else { return false };
        if self.document.packages[class.package].head.is(profile::STANDARD.name) {
            let mapped_types = &self.setup.type_maps.outside_types;
            return class.head.name == outside_name
                && mapped_types.iter().all(|iso| iso.name != outside_name);
        }
        let nature = self.catalogue.iter().find(|iso| iso.name == outside_name).map(|iso| &iso.nature);
        let Some(IsoNature::Complex(outside)) = nature else { return false };
        let element = outside.element.as_deref().and_then(|element| element.split_once(':'));
        outside.namespace.is_some()
            && outside.namespace.as_deref() == self.namespace_of(class.package)
            && element.is_some_and(|(_, name)| name == class.head.name)
    }

    /// The map that names most of a property's schema and class counts.
    pub(super) fn map_properties(&mut self) {
        let maps = &self.setup.property_maps;
        for index in 0..self.document.classifiers.len() {
            let schema = self.schema_of(self.document.classifiers[index].package);
            let schema_name = schema.map(|schema| self.document.packages[schema].head.name);
            let classifier = &mut self.document.classifiers[index];
            let mut prefixes = Vec::new();
            for property in &mut classifier.properties {
                let fitting = maps.iter().filter(|map| {
                    map.property == property.head.name
                        && map.class.as_ref().is_none_or(|class| class == classifier.head.name)
                        && (map.schema.is_none() || map.schema.as_deref() == schema_name)
                });
                if let Some(map) = fitting.max_by_key(|map| (map.class.is_some(), map.schema.is_some())) {
                    prefixes.extend_from_slice(&map.undeclared_prefixes);
                    match &map.element {
                        Some(element) => property.head.tags.set(Tags::XSD_ELEMENT, element),
                        None => property.head.tags.set(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED),
                    }
                }
            }
            self.check_prefixes(index, &prefixes);
        }
    }
}
