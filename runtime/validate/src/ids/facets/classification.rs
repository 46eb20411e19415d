//! The classifications of an instance. It takes those of its type in each system where it has none.

use tenon_step::Instance;

use super::{Check, Standing, listed};
use crate::{
    ids::constraint::Constraint,
    ifc::{ByName, File},
    limits,
};

#[derive(Debug)]
pub(in crate::ids) struct Classification {
    pub system: Constraint,
    pub value: Option<Constraint>,
}

struct Reference<'a> {
    system: Option<&'a str>,
    /// Its code, and those of the references above it.
    codes: Vec<&'a str>,
}

impl<'a> Reference<'a> {
    fn of(start: Instance<'a>) -> Self {
        let mut reference = Self { system: None, codes: Vec::new() };
        for step in
            std::iter::successors(Some(start), |step| step.one("ReferencedSource")).take(limits::CHAIN)
        {
            if step.is("IfcClassification") {
                reference.system = step.text("Name");
            } else {
                reference.codes.extend(step.text("Identification").or(step.text("ItemReference")));
            }
        }
        reference
    }
}

fn stated(instance: Instance<'_>) -> Vec<Reference<'_>> {
    let mut all =
        instance.related("IfcRelAssociatesClassification", "RelatedObjects", "RelatingClassification");
    let external =
        instance.related("IfcExternalReferenceRelationship", "RelatedResourceObjects", "RelatingReference");
    all.extend(external.into_iter().filter(|reference| reference.is("IfcClassificationReference")));
    all.extend(instance.related(
        "IfcMaterialClassificationRelationship",
        "ClassifiedMaterial",
        "MaterialClassifications",
    ));
    all.into_iter().map(Reference::of).collect()
}

fn references(instance: Instance<'_>) -> Vec<Reference<'_>> {
    let mut references = stated(instance);
    let mut inherited = instance.type_object().map(stated).unwrap_or_default();
    inherited.retain(|of_type| references.iter().all(|reference| reference.system != of_type.system));
    references.extend(inherited);
    references
}

impl Check for Classification {
    fn standing(&self, _: &File, instance: Instance) -> Standing {
        Standing::of_any(&references(instance), |Reference { system, codes }| {
            system.is_some_and(|system| self.system.allows_text(system))
                && self.value.as_ref().is_none_or(|wanted| codes.iter().any(|code| wanted.allows_text(code)))
        })
    }

    fn wanted(&self) -> String {
        match &self.value {
            Some(value) => format!("the classification {value} in the system {}", self.system),
            None => format!("a classification in the system {}", self.system),
        }
    }

    fn found(&self, _: &File, instance: Instance) -> String {
        let describe = |Reference { system, codes }| {
            let code = codes.first().map_or("no code".into(), |code| format!("'{code}'"));
            format!("{code} in {}", system.map_or("no system".into(), |system| format!("'{system}'")))
        };
        listed(references(instance).into_iter().map(describe), "no classification")
    }
}
