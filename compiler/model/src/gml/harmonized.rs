//! ISO types in the place of the classes that realize them: section 4.3.1 of Jetlund, Onstein and Huang (2020).

use super::{Content, Encoding, GmlMapping};
use crate::{ClassifierId, Element, IsoNature, IsoTypeId, Kind, PropertyId};

impl GmlMapping<'_> {
    /// The type that the values of a property have in this encoding.
    pub fn value_element(&self, property: PropertyId) -> Element {
        let declared = &self.model[property].value;
        let replaceable = declared.classifier().filter(|&id| self.has_only_equivalent_subtypes(id));
        replaceable.and_then(|id| self.counterpart(id)).unwrap_or_else(|| declared.element.clone())
    }

    /// How many properties took an ISO type, and how many have a type that realizes one.
    pub fn replaced_properties(&self) -> (usize, usize) {
        let model = self.model;
        let value_types = |id| {
            self.added_elements(id).iter().filter_map(move |element| match element.content {
                Content::Property(property) if model[property].owner == id => {
                    model[property].value.classifier()
                }
                _ => None,
            })
        };
        let entities = model.classifiers().filter(|&id| model[id].is_entity());
        let linked: Vec<_> =
            entities.flat_map(value_types).filter(|&id| self.counterpart(id).is_some()).collect();
        (linked.iter().filter(|&&id| self.has_only_equivalent_subtypes(id)).count(), linked.len())
    }

    /// The ISO type with an encoding that a classifier realizes.
    fn counterpart(&self, id: ClassifierId) -> Option<Element> {
        let model = self.model;
        if self.encoding != Encoding::Harmonized || model[id].code_list.is_some() {
            return None;
        }
        let Kind::Simple(simple) = &model[model.underlying(id)].kind else {
            let is_geometry = |&&iso: &&IsoTypeId| matches!(model[iso].nature, IsoNature::Geometry { .. });
            return model[id].realizes.iter().find(is_geometry).map(|&iso| Element::Iso(iso));
        };
        let lineage = model.lineage(id);
        let mut links = lineage.iter().rev().flat_map(|&id| &model[id].realizes);
        let link = links.find(|&&iso| super::simple::holds(&model[iso].nature, simple.primitive));
        Some(link.map_or(Element::Simple(simple.primitive.into()), |&iso| Element::Iso(iso)))
    }

    /// The paper's condition: each subtype lies in the same package, or adds no property.
    fn has_only_equivalent_subtypes(&self, id: ClassifierId) -> bool {
        let model = self.model;
        let is_equivalent = |subtype: ClassifierId| {
            model[subtype].package == model[id].package
                || model[subtype].properties.iter().all(|&property| !model[property].is_stored())
        };
        self.encoding == Encoding::Harmonized && model.family(id).into_iter().all(is_equivalent)
    }
}
