//! The child elements of features, data types and unions.

use super::{Encoding, GmlMapping};
use crate::model::{
    Aggregate, ClassifierId, IsoNature, IsoTypeId, Kind, Multiplicity, PropertyId, Role, Tags,
    names::{self, Namespace},
};

/// The element for one member of an aggregate within another.
const COMPONENT: &str = "component";

/// One child element.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct PropertyElement {
    /// What it holds.
    pub content: Content,
    /// Whether it may be left out altogether, however often it stands otherwise.
    pub is_optional: bool,
    /// The element itself, and then those nested in it. The last holds one value.
    pub levels: Vec<Occurrence>,
}

/// What a [`PropertyElement`] holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    /// The value of a property.
    Property(PropertyId),
    /// A GML geometry of this ISO 19107 type.
    Geometry(IsoTypeId),
}

/// An element, and how often it stands in its parent.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Occurrence {
    /// Its name.
    pub name: String,
    /// How often it stands.
    pub times: Multiplicity,
    /// Whether each occurrence is a member of an aggregate, and not the whole value.
    pub is_member: bool,
    /// Whether it may be `xsi:nil`, for a gap in an array or a void value.
    pub is_nillable: bool,
}

impl PropertyElement {
    /// The name of the outermost element.
    pub fn name(&self) -> &str {
        &self.levels[0].name
    }
}

impl GmlMapping<'_> {
    /// The content of the base must be mapped already.
    pub(super) fn map_content(&self, id: ClassifierId) -> Vec<PropertyElement> {
        let model = self.model;
        let inherited: Vec<_> = self.base(id).into_iter().flat_map(|base| self.elements(base)).collect();
        let mut taken = Namespace::default();
        for element in &inherited {
            taken.try_claim(element.name());
        }
        let mut elements = Vec::new();
        for property in self.added_properties(id, &inherited) {
            let mut name = names::xml_name(&model[property].name);
            if !taken.try_claim(&name) {
                let owner = names::lower_camel(&model[model[property].owner].name);
                name = taken.claim(names::xml_name(&format!("{owner}{}", names::upper_camel(&name))));
            }
            elements.push(self.property_element(name, property, id));
        }
        if !model[id].is_entity() {
            return elements;
        }
        let linked =
            model.lineage(id).into_iter().flat_map(|id| model[id].realizes.iter().chain(&model[id].geometry));
        for &iso in linked {
            let IsoNature::Geometry { xsd, property } = &model[iso].nature else { continue };
            if !inherited.iter().copied().chain(&elements).any(|element| self.is_geometry(element, xsd)) {
                let levels = vec![whole(taken.claim(names::xml_name(property)))];
                elements.push(PropertyElement { content: Content::Geometry(iso), is_optional: true, levels });
            }
        }
        elements
    }

    /// The properties that get an element here. Those of other supertypes than the base are among them.
    fn added_properties(&self, id: ClassifierId, inherited: &[&PropertyElement]) -> Vec<PropertyId> {
        let model = self.model;
        let is_new = |&property: &PropertyId| {
            inherited.iter().all(|known| known.content != Content::Property(property))
        };
        let has_element = |&property: &PropertyId| {
            let property = &model[property];
            let is_shown = self.encoding == Encoding::Harmonized && matches!(property.role, Role::Derived(_));
            (property.is_stored() || (is_shown && property.redeclares.is_none()))
                && !property.tags.is(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED)
        };
        match model[id].kind {
            Kind::Union(_) => model.members(id),
            Kind::Collection(component) => vec![component],
            _ => model.all_properties(id).filter(has_element).filter(is_new).collect(),
        }
    }

    fn is_geometry(&self, element: &PropertyElement, wanted: &str) -> bool {
        let Content::Geometry(iso) = element.content else { return false };
        matches!(&self.model[iso].nature, IsoNature::Geometry { xsd, .. } if xsd == wanted)
    }

    fn property_element(&self, name: String, id: PropertyId, class: ClassifierId) -> PropertyElement {
        let is_choice = matches!(self.model[class].kind, Kind::Union(_) | Kind::Choice);
        let property = &self.model[id];
        let is_derived = !property.is_stored() || self.sometimes_derived.contains(&id);
        let is_optional = (property.is_optional && !is_choice) || is_derived;
        let member = |aggregate: &Aggregate| Occurrence {
            name: COMPONENT.into(),
            times: aggregate.size(),
            is_member: true,
            is_nillable: aggregate.has_optional_elements,
        };
        let mut levels: Vec<_> = property.value.aggregates.iter().map(member).collect();
        // Where no element could mean both "absent" and "empty", one element wraps the members.
        let may_be_empty = property.value.multiplicity().lower == 0;
        match levels.first_mut() {
            Some(outermost) if !(property.is_optional && may_be_empty && !is_choice) => outermost.name = name,
            _ => levels.insert(0, whole(name)),
        }
        levels[0].is_nillable |= property.tags.is(Tags::NILLABLE, "true");
        PropertyElement { content: Content::Property(id), is_optional, levels }
    }
}

fn whole(name: String) -> Occurrence {
    Occurrence { name, times: Multiplicity::ONE, is_member: false, is_nillable: false }
}
