//! Restates as tags what Tenon's XMI says in UML's own terms. The model has no other place for those.

use tenon_model::Tags;

use super::Adapter;
use crate::read::uml::profile::{self, tag};

impl Adapter<'_, '_, '_> {
    /// Whether the file is of a UML model, whose roles and derived properties are not those of EXPRESS.
    pub(super) fn states_roles(&self) -> bool {
        let root = self.document.packages.first();
        !self.document.is_tenons
            || (self.document.states_uml_terms
                && root.is_some_and(|root| root.head.tags.flag(tag::FOLLOWS_ISO_19109)))
    }

    pub(super) fn tag_uml_terms(&mut self) {
        if !self.document.states_uml_terms {
            return;
        }
        let states_roles = self.states_roles();
        for property in self.document.classifiers.iter_mut().flat_map(|classifier| &mut classifier.properties)
        {
            let is_voidable = property.head.is(profile::VOIDABLE.name);
            let tags = &mut property.head.tags;
            if let Some(value) = property.default {
                tags.set(Tags::DEFAULT_VALUE, value);
            }
            if is_voidable {
                tags.set(Tags::NILLABLE, "true");
                tags.set(Tags::STEREOTYPE, tags.get(Tags::STEREOTYPE).unwrap_or(profile::VOIDABLE.name));
            }
            if states_roles && property.is_role {
                tags.set(Tags::IS_ROLE, "true");
            }
            if states_roles && !tags.flag(tag::IS_COMPUTED) && std::mem::take(&mut property.is_derived) {
                tags.set(Tags::IS_DERIVED, "true");
            }
        }
    }
}
