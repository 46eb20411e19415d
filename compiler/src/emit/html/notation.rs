//! How types and properties are written, in the notation that the readers of the model know.

use tenon_model::{
    AggregateKind, ClassifierId, Element, Kind, Multiplicity, Notation, Property, Role, SimpleType, Tags,
    ValueType,
};

use super::{Catalogue, view::Value};

/// The tags that a page shows in another way, or that mean nothing to a reader.
const UNLISTED_TAGS: &[&str] = &[
    Tags::DESIGNATION,
    Tags::EA_GUID,
    Tags::ELEMENT_NUMBER,
    Tags::IS_OPTIONAL_MEMBER,
    Tags::HAS_NO_STEREOTYPE,
    Tags::IS_XML_LIST,
    Tags::STEREOTYPE,
];

pub(super) fn listed_tags(tags: &Tags) -> impl Iterator<Item = (&str, &str)> {
    tags.iter().filter(|(name, _)| !UNLISTED_TAGS.contains(name) && !Tags::is_memory(name))
}

/// Such as `«voidable»`. It is empty for a property without one.
pub(super) fn stereotypes(property: &Property) -> String {
    let mut names = match property.tags.get(Tags::STEREOTYPE) {
        Some(listed) => listed.split(',').collect(),
        None => Vec::new(),
    };
    if property.tags.is(Tags::NILLABLE, "true")
        && !names.iter().any(|name| name.eq_ignore_ascii_case("voidable"))
    {
        names.push("voidable");
    }
    if names.is_empty() { String::new() } else { format!("«{}»", names.join(", ")) }
}

pub(super) fn is_derived(property: &Property) -> bool {
    matches!(property.role, Role::Derived(_)) || property.tags.is(Tags::IS_DERIVED, "true")
}

fn range(size: Multiplicity) -> String {
    match size.upper {
        Some(upper) if upper == size.lower => upper.to_string(),
        Some(upper) => format!("{}..{upper}", size.lower),
        None => format!("{}..*", size.lower),
    }
}

impl Catalogue<'_> {
    pub(super) fn is_uml(&self) -> bool {
        self.model.profile().notation == Notation::Uml
    }

    /// Gives the stereotype as its author wrote it.
    pub(super) fn stereotype(&self, id: ClassifierId) -> &str {
        let classifier = &self.model[id];
        classifier.tags.get(Tags::STEREOTYPE).unwrap_or(classifier.stereotype())
    }

    pub(super) fn multiplicity(&self, property: &Property) -> String {
        // Each member of a union is optional in the model, as only one has a value.
        let is_union_member = self.is_uml() && matches!(self.model[property.owner].kind, Kind::Choice);
        range(if is_union_member { property.value.multiplicity() } else { property.multiplicity() })
    }

    pub(super) fn uml_name(&self, element: &Element) -> String {
        match element {
            Element::Classifier(id) => self.model[*id].name.clone(),
            Element::Simple(simple) => simple.primitive.uml_name().into(),
            Element::Any { .. } if self.is_uml() => "Any".into(),
            other => self.model.element_text(other),
        }
    }

    pub(super) fn value(&self, value: &ValueType) -> Value<'_> {
        let link = value.classifier().map(|id| self.class_link(id));
        let before = match (self.is_uml(), link) {
            (true, Some(_)) => String::new(),
            (true, None) => self.uml_name(&value.element),
            (false, Some(_)) => value.aggregates_text(),
            (false, None) => self.model.type_text(value),
        };
        Value { before, link }
    }

    /// What a data type without properties is.
    pub(super) fn definition(&self, id: ClassifierId) -> Option<Value<'_>> {
        let classifier = &self.model[id];
        let is_uml = self.is_uml();
        match &classifier.kind {
            Kind::Simple(_) if is_uml && classifier.code_list.is_some() => None,
            Kind::Simple(SimpleType { primitive, .. }) if is_uml => {
                Some(Value { before: primitive.uml_name().into(), link: None })
            }
            Kind::Simple(simple) => Some(Value { before: simple.to_string(), link: None }),
            Kind::Collection(component) => {
                let component = &self.model[*component];
                let mut value = self.value(&component.value);
                if is_uml {
                    value.before = format!("a list [{}] of {}", self.multiplicity(component), value.before);
                }
                Some(value)
            }
            _ => None,
        }
    }

    /// What UML writes after a property: its initial value, and such as `{ordered}`.
    pub(super) fn adornments(&self, property: &Property) -> Option<String> {
        if !self.is_uml() {
            return None;
        }
        let mut modifiers = Vec::new();
        if let Some(aggregate) = property.value.aggregates.first() {
            if aggregate.kind.is_ordered() {
                modifiers.push("ordered");
            }
            if aggregate.kind == AggregateKind::Bag || (aggregate.kind.is_ordered() && !aggregate.is_unique) {
                modifiers.push("nonunique");
            }
        }
        if property.tags.is(Tags::IS_READ_ONLY, "true") {
            modifiers.push("readOnly");
        }
        if is_derived(property) {
            modifiers.push("derived");
        }
        let mut parts = Vec::new();
        if let Some(value) = property.tags.get(Tags::DEFAULT_VALUE) {
            parts.push(format!("= {value}"));
        }
        if !modifiers.is_empty() {
            parts.push(format!("{{{}}}", modifiers.join(", ")));
        }
        (!parts.is_empty()).then(|| parts.join(" "))
    }
}
