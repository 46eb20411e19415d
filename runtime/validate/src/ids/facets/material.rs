//! The materials of an instance, or else those of its type.

use rustc_hash::FxHashSet;
use tenon_step::Instance;

use super::{Check, Standing, listed};
use crate::{
    ids::constraint::Constraint,
    ifc::{ByName, File},
};

/// The attributes that lead from a usage, a set or a list towards the materials.
const PARTS: [&str; 7] = [
    "ForLayerSet",
    "ForProfileSet",
    "MaterialLayers",
    "MaterialProfiles",
    "MaterialConstituents",
    "Materials",
    "Material",
];
const NAMES: [&str; 3] = ["Name", "LayerSetName", "Category"];

#[derive(Debug)]
pub(in crate::ids) struct Material {
    pub value: Option<Constraint>,
}

fn materials(instance: Instance<'_>) -> Vec<Instance<'_>> {
    let owners = [Some(instance), instance.type_object()].into_iter().flatten();
    let mut stated =
        owners.map(|owner| owner.related("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial"));
    stated.find(|materials| !materials.is_empty()).unwrap_or_default()
}

/// The names and categories of a material definition and of all its parts.
fn names(definition: Instance<'_>) -> Vec<&str> {
    let mut pending = vec![definition];
    let mut seen = FxHashSet::default();
    let mut names = Vec::new();
    while let Some(part) = pending.pop() {
        if seen.insert(part.index()) {
            names.extend(NAMES.into_iter().filter_map(|attribute| part.text(attribute)));
            pending.extend(PARTS.into_iter().flat_map(|attribute| part.many(attribute)).rev());
        }
    }
    names.retain(|name| !name.is_empty());
    names
}

impl Check for Material {
    fn standing(&self, _: &File, instance: Instance) -> Standing {
        Standing::of_any(&materials(instance), |&material| {
            self.value
                .as_ref()
                .is_none_or(|wanted| names(material).iter().any(|name| wanted.allows_text(name)))
        })
    }

    fn wanted(&self) -> String {
        self.value.as_ref().map_or("a material".into(), |value| format!("the material {value}"))
    }

    fn found(&self, _: &File, instance: Instance) -> String {
        let materials = materials(instance);
        let nothing = if materials.is_empty() { "no material" } else { "a material without a name" };
        listed(materials.into_iter().flat_map(names).map(|name| format!("'{name}'")), nothing)
    }
}
