//! The entity of an instance, without its subtypes, and its predefined type.

use tenon_step::Instance;

use super::{Check, Standing};
use crate::{
    ids::constraint::Constraint,
    ifc::{ByName, File, Version, sets},
};

#[derive(Debug)]
pub(in crate::ids) struct Entity {
    pub name: Constraint,
    pub predefined_type: Option<Constraint>,
}

impl Entity {
    /// The instances that have one of its names.
    pub fn candidates<'a>(&self, file: &File<'a>) -> Vec<Instance<'a>> {
        let mut candidates = file.with_layout(|layout| self.name.allows_class(layout.name()));
        if file.version == Version::Ifc2x3 {
            for type_object in file.all("IfcTypeProduct") {
                if implied_class(type_object).is_some_and(|class| self.name.allows_class(class)) {
                    candidates.extend(type_object.related(
                        "IfcRelDefinesByType",
                        "RelatingType",
                        "RelatedObjects",
                    ));
                }
            }
            candidates.sort_by_key(|candidate| candidate.index());
            candidates.dedup_by_key(|candidate| candidate.index());
        }
        candidates
    }

    pub fn is_met(&self, file: &File, instance: Instance) -> bool {
        let is_implied = || {
            let class = instance.type_object().and_then(implied_class);
            class.is_some_and(|class| self.name.allows_class(class))
        };
        let has_type = |wanted: &Constraint| match sets::predefined_type(instance) {
            Some((value, Some(name))) => {
                wanted.allows_text(name) || wanted.values.iter().any(|listed| listed == value)
            }
            Some((value, None)) => wanted.allows_text(value),
            None => false,
        };
        (self.name.allows_class(instance.class()) || (file.version == Version::Ifc2x3 && is_implied()))
            && self.predefined_type.as_ref().is_none_or(has_type)
    }

    pub fn describe(&self, instance: Instance) -> String {
        let class = instance.class().to_ascii_uppercase();
        match (&self.predefined_type, sets::predefined_type(instance)) {
            (None, _) => class,
            (Some(_), None) => format!("{class} of no predefined type"),
            (Some(_), Some((value, name))) => {
                format!("{class} of the predefined type '{}'", name.unwrap_or(value))
            }
        }
    }
}

/// IFC2X3 has no IfcAirTerminal, and IDS gives that name to what has an IfcAirTerminalType.
fn implied_class(type_object: Instance<'_>) -> Option<&str> {
    let class = type_object.class().strip_suffix("Type")?;
    type_object.store().dictionary().entity(class).is_none().then_some(class)
}

impl Check for Entity {
    fn standing(&self, file: &File, instance: Instance) -> Standing {
        if self.is_met(file, instance) { Standing::Met } else { Standing::Different }
    }

    fn wanted(&self) -> String {
        match &self.predefined_type {
            Some(wanted) => format!("{} of the predefined type {wanted}", self.name.as_name()),
            None => self.name.as_name(),
        }
    }

    fn found(&self, _: &File, instance: Instance) -> String {
        self.describe(instance)
    }
}
