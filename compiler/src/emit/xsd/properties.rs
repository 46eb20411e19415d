//! The element for each property, and its type.

use super::{
    XsdWriter,
    definitions::is_dictionary,
    view::{Child, PropertyType},
};
use crate::{
    encode::gml::{Content, PropertyElement, Restriction},
    model::{ClassifierId, Element, IsoNature, IsoTypeId, Tags},
};

fn named<'a>(type_name: impl Into<String>) -> Child<'a> {
    Child { type_name: Some(type_name.into()), ..Child::default() }
}

impl<'a> XsdWriter<'a> {
    pub(super) fn child(&self, element: &'a PropertyElement) -> Child<'a> {
        let typed = match element.content {
            Content::Geometry(iso) => named(self.iso_type(iso)),
            Content::Property(id) => {
                let property = &self.model[id];
                let form = property.tags.get(Tags::INLINE_OR_BY_REFERENCE);
                let typed = self.typed(&self.mapping.value_element(id), form);
                Child { documentation: property.documentation.as_deref(), ..typed }
            }
        };
        let Child { levels, is_all_or_none, .. } = element.into();
        Child { levels, is_all_or_none, ..typed }
    }

    /// Just the type of a child. `form` is the value of `inlineOrByReference`.
    pub(super) fn typed(&self, value: &Element, form: Option<&str>) -> Child<'a> {
        match value {
            Element::Classifier(id) => self.of_classifier(*id, form.unwrap_or_default()),
            Element::Simple(simple) => match Restriction::from(simple) {
                Restriction { base, facets, .. } if facets.is_empty() => named(base),
                narrowed => Child { simple_type: Some(narrowed.into()), ..Child::default() },
            },
            Element::Iso(id) => named(self.iso_type(*id)),
            Element::Any { is_entity: true, .. } => named("gml:FeaturePropertyType"),
            Element::Any { .. } => named("anyType"),
        }
    }

    fn of_classifier(&self, id: ClassifierId, form: &str) -> Child<'a> {
        let classifier = &self.model[id];
        let has_form = |wanted: &str| classifier.has_identity() && form.eq_ignore_ascii_case(wanted);
        if !self.mapping.is_encoded(id) {
            named(classifier.realizes.last().map_or_else(|| "anyType".into(), |&iso| self.iso_type(iso)))
        } else if is_dictionary(classifier) {
            named("gml:CodeType")
        } else if has_form("byReference") {
            Child { target: Some(self.qualified(id, |names| &names.element)), ..named("gml:ReferenceType") }
        } else if has_form("inline") {
            let inline = PropertyType { may_refer: false, ..self.property_type(id) };
            Child { property_type: Some(inline), ..Child::default() }
        } else if classifier.tags.is(Tags::NO_PROPERTY_TYPE, "true") && !self.mapping.is_text(id) {
            Child { property_type: Some(self.property_type(id)), ..Child::default() }
        } else {
            named(self.qualified(id, |names| &names.property_type))
        }
    }

    fn iso_type(&self, id: IsoTypeId) -> String {
        match &self.model[id].nature {
            IsoNature::Complex(outside) => self.outside(outside, &outside.xsd),
            other => other.xsd().unwrap_or("anyType").into(),
        }
    }

    pub(super) fn property_type(&self, id: ClassifierId) -> PropertyType {
        let has_identity = self.model[id].has_identity();
        let heads = if self.model[id].is_entity() { self.mapping.heads(id) } else { vec![id] };
        PropertyType {
            heads: heads.into_iter().map(|head| self.qualified(head, |names| &names.element)).collect(),
            may_refer: has_identity,
            has_identity,
        }
    }
}
