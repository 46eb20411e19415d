//! The global definitions for each classifier.

use super::{
    XsdWriter,
    view::{Class, Definition, SimpleType},
};
use crate::{
    encode::gml::Restriction,
    model::{Classifier, ClassifierId, Element, IsoNature, Kind, PropertyId, Tags},
};

/// Whether the values of a code list are `gml:CodeType`, and so stand in no schema.
pub(super) fn is_dictionary(classifier: &Classifier) -> bool {
    let codes = classifier.code_list.as_ref();
    codes.is_some_and(|codes| codes.is_empty() || classifier.tags.is(Tags::AS_DICTIONARY, "true"))
}

impl<'a> XsdWriter<'a> {
    pub(super) fn definition(&self, id: ClassifierId) -> Option<Definition<'a>> {
        let classifier = &self.model[id];
        let names = self.mapping.names(id);
        if !self.mapping.is_encoded(id) || is_dictionary(classifier) {
            return None;
        }
        if let Some(hooks) = self.hooks(id) {
            return Some(hooks);
        }
        let name = names.content_type.as_str();
        let documentation = classifier.documentation.as_deref();
        Some(match (&self.model[self.model.underlying(id)].kind, self.mapping.restriction(id)) {
            (_, Some(text)) if classifier.code_list.is_some() => {
                let facets =
                    classifier.own_literals().iter().map(|code| ("enumeration", code.name.clone())).collect();
                let codes = Restriction { facets, ..text }.into();
                Definition::CodeList { name, documentation, parts: &names.code_parts, codes }
            }
            (_, Some(restriction)) => {
                Definition::Simple { name, documentation, content: self.simple_type(id, restriction) }
            }
            (&Kind::Collection(member), _) if self.mapping.is_text(id) => Definition::List {
                name,
                documentation,
                item_type: self.item_type(member),
                facets: self.lengths(member),
            },
            _ => Definition::Class(self.class(id)),
        })
    }

    /// An «ADEElement» is no class of its own. It adds its properties to an outside class of CityGML 2.0.
    fn hooks(&self, id: ClassifierId) -> Option<Definition<'a>> {
        let classifier = &self.model[id];
        if !classifier.tags.is(Tags::STEREOTYPE, "ADEElement") {
            return None;
        }
        let hook = classifier.realizes.iter().find_map(|&iso| match &self.model[iso].nature {
            IsoNature::Complex(outside) => Some(self.outside(outside, outside.hook.as_ref()?)),
            _ => None,
        })?;
        let mut children: Vec<_> =
            self.mapping.added_elements(id).iter().map(|element| self.child(element)).collect();
        for child in &mut children {
            child.is_all_or_none = false;
            child.levels[0].drop_multiplicity();
        }
        Some(Definition::Hooks { hook, children })
    }

    fn class(&self, id: ClassifierId) -> Class<'a> {
        let classifier = &self.model[id];
        let names = self.mapping.names(id);
        let content_of = self.model.underlying(id);
        let (base, substitution_group) = self.base_and_group(id);
        let is_choice = matches!(self.model[content_of].kind, Kind::Union(_) | Kind::Choice);
        Class {
            element: &names.element,
            content_type: &names.content_type,
            property_type: (!classifier.tags.is(Tags::NO_PROPERTY_TYPE, "true"))
                .then_some(&names.property_type),
            documentation: classifier.documentation.as_deref(),
            is_abstract: classifier.is_abstract,
            substitution_group,
            base,
            compositor: if is_choice { "choice" } else { "sequence" },
            children: self
                .mapping
                .added_elements(content_of)
                .iter()
                .map(|element| self.child(element))
                .collect(),
            property: self.property_type(id),
        }
    }

    /// The type that a class extends, and the element that its own can stand for.
    fn base_and_group(&self, id: ClassifierId) -> (Option<String>, String) {
        if let Some(base) = self.mapping.base(id) {
            return (
                Some(self.qualified(base, |names| &names.content_type)),
                self.qualified(base, |names| &names.element),
            );
        }
        let outside = self.model[id].realizes.iter().find_map(|&iso| match &self.model[iso].nature {
            IsoNature::Complex(outside) => Some((outside, outside.base.as_ref()?, outside.element.as_ref()?)),
            _ => None,
        });
        match (outside, &self.model[id].kind) {
            (Some((outside, base, element)), Kind::Feature | Kind::Object | Kind::Record) => {
                (Some(self.outside(outside, base)), self.outside(outside, element))
            }
            (_, Kind::Feature) => (Some("gml:AbstractFeatureType".into()), self.gml.feature.into()),
            (_, Kind::Object) => (Some("gml:AbstractGMLType".into()), self.gml.object.into()),
            _ => (None, self.gml.value.into()),
        }
    }

    /// A subtype restricts its supertype where the two build on the same type.
    fn simple_type(&self, id: ClassifierId, mut restriction: Restriction) -> SimpleType {
        if let Kind::Specialized(general) = self.model[id].kind
            && self.mapping.is_encoded(general)
            && !is_dictionary(&self.model[general])
            && let Some(inherited) =
                self.mapping.restriction(general).filter(|inherited| inherited.base == restriction.base)
        {
            let listed =
                |facets: &[(&str, String)]| facets.iter().filter(|(name, _)| *name == "enumeration").count();
            let has_new_list = listed(&restriction.facets) != listed(&inherited.facets);
            restriction.facets.retain(|facet| {
                (has_new_list && facet.0 == "enumeration") || !inherited.facets.contains(facet)
            });
            restriction.base = self.qualified(general, |names| &names.content_type);
        }
        restriction.into()
    }

    /// A list holds only simple types, so a measure loses its unit there.
    fn item_type(&self, member: PropertyId) -> String {
        let value = &self.model[member].value;
        let is_measure = match value.element {
            Element::Iso(iso) => matches!(self.model[iso].nature, IsoNature::Measure { .. }),
            _ => value
                .classifier()
                .and_then(|id| self.mapping.restriction(id))
                .is_some_and(|restriction| restriction.is_measure),
        };
        let named = self.typed(&value.element, None).type_name;
        if is_measure { "double".into() } else { named.unwrap_or_else(|| "string".into()) }
    }

    fn lengths(&self, member: PropertyId) -> Vec<(&'static str, String)> {
        let size = self.model[member].value.multiplicity();
        let facets = match size.upper {
            Some(upper) if upper == size.lower => vec![("length", upper)],
            upper => {
                let mut facets = Vec::new();
                if size.lower > 0 {
                    facets.push(("minLength", size.lower));
                }
                if let Some(upper) = upper {
                    facets.push(("maxLength", upper));
                }
                facets
            }
        };
        facets.into_iter().map(|(name, count)| (name, count.to_string())).collect()
    }
}
