//! Turns navigable association ends into properties of the class at the other end.

use rustc_hash::FxHashMap;
use tenon_model::Tags;

use super::Adapter;
use crate::read::uml::{
    document::{Association, Head, Property, Reference},
    omissions::Omission,
    profile::tag,
};

/// The places of a classifier in the document, and of a property in that classifier.
pub(super) type PropertyPlace = (usize, usize);

impl<'a> Adapter<'a, '_, '_> {
    pub(super) fn property_places(&self) -> FxHashMap<&'a str, PropertyPlace> {
        let mut places = FxHashMap::default();
        for (owner, classifier) in self.document.classifiers.iter().enumerate() {
            for (index, property) in classifier.properties.iter().enumerate() {
                places.insert(property.head.id, (owner, index));
            }
        }
        places
    }

    pub(super) fn property_at(&mut self, (owner, index): PropertyPlace) -> &mut Property<'a> {
        &mut self.document.classifiers[owner].properties[index]
    }

    /// An association that is not encoded has no role that is, and one that may be nil has roles that may. Its other tags have no place.
    fn apply_association_tags(&mut self, association: &Association<'a>, roles: &[PropertyPlace]) {
        let is_written =
            roles.iter().any(|&(owner, _)| !self.is_imported(self.document.classifiers[owner].package));
        for &(name, value) in &association.tags.values {
            // The readers make these of what is no tag in the file.
            let is_made = [Tags::EA_ALIAS, Tags::VISIBILITY].contains(&name);
            if [(Tags::XSD_ENCODING_RULE, Tags::NOT_ENCODED), (Tags::NILLABLE, "true")]
                .contains(&(name, value))
            {
                for &role in roles {
                    self.property_at(role).head.tags.set(name, value);
                }
            } else if is_written && !is_made && !value.is_empty() {
                self.omit(Omission::TagOfAssociation, association.span, name);
            }
        }
    }

    pub(super) fn make_roles(&mut self) {
        let places = self.property_places();
        for association in std::mem::take(&mut self.document.associations) {
            // An end that no class here owns is a property of a class in another model.
            let mut roles: Vec<_> =
                association.roles.iter().filter_map(|id| places.get(id).copied()).collect();
            self.add_navigable_ends(&association, &mut roles);
            self.apply_association_tags(&association, &roles);
            if self.states_roles()
                && let [first, second] = roles[..]
            {
                for (role, reverse) in [(first, second), (second, first)] {
                    let name = self.property_at(reverse).head.name;
                    self.property_at(role).head.tags.set(Tags::REVERSE_PROPERTY_NAME, name);
                }
            }
            if let Some(&class) = association.class.and_then(|id| self.classes.get(id)) {
                for role in roles {
                    self.lead_through(role, class);
                }
            }
        }
    }

    /// Where no end is said to be navigable, all that have a name are.
    fn add_navigable_ends(&mut self, association: &Association<'a>, roles: &mut Vec<PropertyPlace>) {
        let ends = &association.ends;
        if ends.len() + association.roles.len() != 2 {
            return self.omit(Omission::NonBinaryAssociation, association.span, "");
        }
        let is_directed = !roles.is_empty() || ends.iter().any(|(_, is_navigable)| *is_navigable);
        if !is_directed && ends.iter().all(|(end, _)| end.head.name.is_empty()) {
            return self.omit(Omission::UndirectedAssociation, association.span, "");
        }
        for (index, (end, is_navigable)) in ends.iter().enumerate() {
            // An end that is not navigable is by its meaning no property.
            if !(*is_navigable || (!is_directed && !end.head.name.is_empty())) {
                continue;
            }
            if end.head.name.is_empty() {
                self.unnamed_role(end);
                continue;
            }
            let source = match ends.get(1 - index).filter(|_| ends.len() == 2) {
                Some((other, _)) => other.value_type,
                None => roles.first().and_then(|&role| self.property_at(role).value_type),
            };
            let owner = source.and_then(|source| self.classes.get(source.id).copied());
            match owner.filter(|&owner| self.document.classifiers[owner].literals.is_empty()) {
                Some(owner) => {
                    let properties = &mut self.document.classifiers[owner].properties;
                    roles.push((owner, properties.len()));
                    properties.push(end.clone());
                }
                None => self.omit(Omission::RoleOfOutsideClass, end.head.span, end.head.name),
            }
        }
    }

    /// As in GML 3.3, a role leads to the association class, which has one value of the role's type.
    fn lead_through(&mut self, role: PropertyPlace, class: usize) {
        let Head { id, span, .. } = self.document.classifiers[class].head;
        let first_leg = self.property_at(role);
        let mut second_leg = Property { lower: Some("1"), upper: Some("1"), ..first_leg.clone() };
        second_leg.head.id = "";
        second_leg.head.tags.remove(tag::SEQUENCE_NUMBER);
        first_leg.value_type = Some(Reference { id, span });
        first_leg.head.tags.set(Tags::LEADS_TO_ASSOCIATION_CLASS, "true");
        second_leg.head.tags.set(Tags::IS_ASSOCIATION_END, "true");
        self.document.classifiers[class].properties.push(second_leg);
    }
}
