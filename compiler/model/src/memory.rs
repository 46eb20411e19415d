//! How a model remembers the XSD that it was read from.
//!
//! XML Schema can say more than UML: the order within a choice, a wildcard, a group. So each classifier keeps its
//! definitions in a tag, beside a summary of what they were read as. What still fits that summary is written as it was.

use indexmap::IndexMap;
use serde::{Deserialize, Serialize};

use crate::{ClassifierId, Element, Kind, PackageId, Parts, PropertyId, Tags, gml_tags, xsd::Component};

/// On a classifier: its [`Memory`], in JSON. On a package: the `schema` element with all that no classifier has.
const TAG: &str = "xsdAsRead";

/// The tags that a user may change in order to change the XSD.
const SUMMED_TAGS: [&str; 11] = [
    gml_tags::AS_ATTRIBUTE,
    gml_tags::LENGTH,
    gml_tags::MAX_LENGTH,
    gml_tags::PATTERN,
    gml_tags::RANGE_MAXIMUM,
    gml_tags::RANGE_MINIMUM,
    Tags::AS_DICTIONARY,
    Tags::DEFAULT_VALUE,
    Tags::INLINE_OR_BY_REFERENCE,
    Tags::NILLABLE,
    Tags::XSD_ENCODING_RULE,
];

/// What a classifier keeps of its XSD.
#[derive(Debug, Deserialize, Serialize)]
pub(crate) struct Memory {
    /// The summary of the classifier when it was read.
    pub classifier: String,
    /// The summary of each of its properties then, by name.
    pub properties: IndexMap<String, String>,
    /// Its global definitions. An anonymous type has none, as it stands within the declaration of a property.
    pub components: Vec<Component>,
}

/// A tag of this kind holds something that Tenon did not write.
pub(crate) struct Damaged;

impl Parts {
    /// Lets a classifier keep the definitions that it was read from. It and the types that it names must be complete.
    pub fn remember(&mut self, id: ClassifierId, components: Vec<Component>) {
        let properties = self[id].properties.iter();
        let memory = Memory {
            classifier: self.summary_of_classifier(id),
            properties: properties.map(|&id| (self[id].name.clone(), self.summary_of_property(id))).collect(),
            components,
        };
        self[id].tags.set(TAG, serde_json::to_string(&memory).expect("all keys are strings"));
    }

    /// Lets a package keep the `schema` element of its file, with the definitions that are of no classifier.
    pub fn remember_file(&mut self, id: PackageId, schema: &Component) {
        self[id].tags.set(TAG, serde_json::to_string(schema).expect("all keys are strings"));
    }

    pub(crate) fn memory(&self, id: ClassifierId) -> Result<Option<Memory>, Damaged> {
        let Some(text) = self[id].tags.get(TAG) else { return Ok(None) };
        let memory: Memory = serde_json::from_str(text).map_err(|_| Damaged)?;
        if memory.components.iter().all(Component::is_well_formed) { Ok(Some(memory)) } else { Err(Damaged) }
    }

    pub(crate) fn memory_of_file(&self, id: PackageId) -> Result<Option<Component>, Damaged> {
        let Some(text) = self[id].tags.get(TAG) else { return Ok(None) };
        let schema: Component = serde_json::from_str(text).map_err(|_| Damaged)?;
        if schema.is_well_formed() { Ok(Some(schema)) } else { Err(Damaged) }
    }

    pub(crate) fn summary_of_classifier(&self, id: ClassifierId) -> String {
        let classifier = &self[id];
        let mut words = vec![classifier.stereotype().to_owned(), self.prefixed_name(id)];
        if classifier.is_abstract {
            words.push("abstract".into());
        }
        words.extend(classifier.generals().map(|general| format!("<{}", self.prefixed_name(general))));
        words.extend(classifier.realizes.iter().map(|&iso| format!("<{}", self[iso].name)));
        words.extend(classifier.own_literals().iter().map(|literal| format!("={}", literal.name)));
        words.extend(classifier.domain_rules.iter().filter_map(|rule| rule.code.clone()));
        if let Kind::Simple(simple) = &classifier.kind {
            words.push(simple.primitive.uml_name().into());
            words.extend(simple.width.as_ref().map(|width| format!("({width})")));
        }
        words.extend(summed_tags(&classifier.tags));
        words.join(" ")
    }

    pub(crate) fn summary_of_property(&self, id: PropertyId) -> String {
        let property = &self[id];
        let of_type = match &property.value.element {
            Element::Classifier(id) => self.prefixed_name(*id),
            Element::Simple(simple) => simple.primitive.uml_name().into(),
            Element::Iso(iso) => self[*iso].name.clone(),
            Element::Any { .. } => "Any".into(),
        };
        let mut words = vec![of_type, format!("[{}]", property.multiplicity())];
        words.extend(summed_tags(&property.tags));
        words.join(" ")
    }

    fn prefixed_name(&self, id: ClassifierId) -> String {
        let mut outwards = std::iter::successors(Some(self[id].package), |&package| self[package].parent);
        let schema = outwards.find_map(|package| self[package].application_schema.as_ref());
        format!("{}:{}", schema.map_or("", |schema| &schema.xmlns), self[id].name)
    }
}

impl Tags {
    /// Whether a tag holds a part of an XSD, and so is nothing to show to a reader.
    pub fn is_memory(name: &str) -> bool {
        name == TAG
    }
}

fn summed_tags(tags: &Tags) -> impl Iterator<Item = String> {
    SUMMED_TAGS.into_iter().filter_map(|name| Some(format!("{name}={}", tags.get(name)?)))
}
