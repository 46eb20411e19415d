//! Reports the entries of a configuration that name what the model does not have.

use super::Adapter;
use crate::read::{
    setup::{PropertyMap, UndeclaredPrefix},
    uml::{document::Property, profile::tag},
};

impl Adapter<'_, '_, '_> {
    /// Before anything is left out, as an entry may be meant for a schema that is not selected.
    pub(super) fn report_unmatched_entries(&mut self) {
        let setup = self.setup;
        for (name, warning) in &setup.named_packages {
            if self.document.packages.iter().all(|package| package.head.name != name) {
                self.findings.report_located(warning);
            }
        }
        for map in &setup.property_maps {
            if !self.has_property(map) {
                self.findings.report_located(&map.unmatched);
            }
        }
    }

    fn has_property(&self, map: &PropertyMap) -> bool {
        let document = &*self.document;
        let is_named =
            |property: &Property| property.head.name.trim_start_matches('/').trim() == map.property;
        // Associations still hold their ends. Each becomes a property of the class at another end.
        let mut role_owners = Vec::new();
        for association in &document.associations {
            for (place, _) in association.ends.iter().enumerate().filter(|(_, (end, _))| is_named(end)) {
                for (_, (opposite, _)) in
                    association.ends.iter().enumerate().filter(|&(other, _)| other != place)
                {
                    role_owners.push(opposite.value_type.map(|class| class.id));
                }
                role_owners.push(association.class);
            }
        }
        document.classifiers.iter().any(|class| {
            let mut packages = self.outwards(class.package).map(|index| document.packages[index].head.name);
            map.class.as_ref().is_none_or(|name| name == class.head.name)
                && map.schema.as_ref().is_none_or(|schema| packages.any(|name| name == schema))
                && (class.properties.iter().any(is_named) || role_owners.contains(&Some(class.head.id)))
        })
    }

    /// For a map that this class uses. The XSD would not compile with a prefix that nothing declares.
    pub(super) fn check_prefixes(&mut self, class: usize, prefixes: &[UndeclaredPrefix]) {
        for UndeclaredPrefix { prefix, error } in prefixes {
            let mut stated =
                self.document.packages.iter().filter_map(|package| package.head.tags.get(tag::XMLNS));
            if !stated.any(|xmlns| xmlns.trim() == prefix)
                && !self.is_imported(self.document.classifiers[class].package)
            {
                self.findings.report_located(error);
            }
        }
    }
}
