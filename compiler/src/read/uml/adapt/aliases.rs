//! Restates stereotypes, tags and notes as the user's setup says.

use tenon_model::Tags;

use super::{Adapter, descriptors};
use crate::read::{
    setup::DocumentationSource,
    uml::{
        document::{Document, Head},
        omissions::Omission,
    },
};

fn heads<'d, 'a>(document: &'d mut Document<'a>) -> Vec<&'d mut Head<'a>> {
    let mut heads: Vec<_> = document.packages.iter_mut().map(|package| &mut package.head).collect();
    for classifier in &mut document.classifiers {
        heads.push(&mut classifier.head);
        heads.extend(classifier.properties.iter_mut().map(|property| &mut property.head));
        heads.extend(&mut classifier.literals);
    }
    for association in &mut document.associations {
        heads.extend(association.ends.iter_mut().map(|(end, _)| &mut end.head));
    }
    heads
}

impl Adapter<'_, '_, '_> {
    pub(super) fn apply_aliases(&mut self) {
        let setup = self.setup;
        let is_foreign = !self.document.is_tenons;
        for head in heads(self.document) {
            for stereotype in &mut head.stereotypes {
                if let Some(meaning) = setup.stereotype_aliases.get(&stereotype.trim().to_lowercase()) {
                    *stereotype = meaning;
                }
            }
            head.stereotypes.retain(|stereotype| !stereotype.is_empty());
            for (name, _) in &mut head.tags.values {
                if let Some(meaning) = setup.tag_aliases.get(name.trim()) {
                    *name = meaning;
                }
            }
            for ignored in &setup.ignored_tags {
                head.tags.remove(ignored);
            }
            match &setup.documentation {
                DocumentationSource::Notes => {}
                DocumentationSource::Tag(name) => head.documentation = head.tags.get(name).map(String::from),
                DocumentationSource::Nothing => head.documentation = None,
            }
            if is_foreign {
                descriptors::split(head, &setup.descriptors, self.strings);
            }
        }
        if setup.is_public_only {
            self.drop_restricted_attributes();
        }
        for (name, tags) in &setup.package_tags {
            for package in self.document.packages.iter_mut().filter(|package| package.head.name == name) {
                for (tag, value) in tags.iter() {
                    package.head.tags.set(tag, value);
                }
            }
        }
    }

    /// The dictionaries of a configuration and the data of a closed list may go by the names of the codes. A literal has no tags.
    pub(super) fn keep_code_names(&mut self) {
        for classifier in &mut self.document.classifiers {
            let is_closed = classifier
                .head
                .tags
                .get(Tags::EXTENSIBILITY)
                .is_some_and(|who| who.eq_ignore_ascii_case("none"));
            if self.setup.schema_tags.is_empty() && !is_closed {
                continue;
            }
            let mut names = serde_json::Map::new();
            for literal in &classifier.literals {
                if let Some(name) = literal.tags.get(Tags::CODE_NAME) {
                    names.insert(literal.name.into(), name.into());
                }
            }
            if !names.is_empty() {
                let text = self.strings.alloc_str(&serde_json::Value::Object(names).to_string());
                classifier.head.tags.set(Tags::CODE_NAMES, text);
            }
        }
    }

    /// As in ShapeChange, the visibility of an association end does not count.
    fn drop_restricted_attributes(&mut self) {
        let mut dropped = Vec::new();
        for classifier in &mut self.document.classifiers {
            let is_restricted = |head: &Head| head.tags.get(Tags::VISIBILITY).is_some();
            let attributes = classifier
                .properties
                .extract_if(.., |property| !property.is_role && is_restricted(&property.head));
            dropped.extend(attributes.map(|attribute| attribute.head));
            dropped.extend(classifier.literals.extract_if(.., |literal| is_restricted(literal)));
        }
        for head in dropped {
            self.omit(Omission::AttributeThatIsNotPublic, head.span, head.name);
        }
    }
}
