//! An IFC file, as the checks that go beyond its schema ask about it.
//!
//! They read attributes by name, as IDS and the rule files do, and so work on any version. A value
//! that breaks the schema reads as absent here; the check of the structure reports it.

mod instance;
pub(crate) mod sets;

use serde::Deserialize;
use tenon_model::{PropertyId, Role};
use tenon_scene::Scene;
use tenon_step::{Instance, Layout, Store};

use crate::{class::Class, population::Population};
pub(crate) use instance::{ByName, number, text};

/// A version of IFC.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Version {
    Ifc2x3,
    Ifc4,
    Ifc4x3,
}

impl Version {
    pub const ALL: [Self; 3] = [Self::Ifc2x3, Self::Ifc4, Self::Ifc4x3];

    /// That of the schema of this name, or the nearest.
    pub fn of(schema: &str) -> Option<Self> {
        let model = tenon_ifc::built_in_model(schema)?;
        Self::ALL.into_iter().find(|version| version.name().eq_ignore_ascii_case(model))
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Ifc2x3 => "IFC2X3",
            Self::Ifc4 => "IFC4",
            Self::Ifc4x3 => "IFC4X3",
        }
    }

    /// The name of its current edition.
    pub fn edition(self) -> &'static str {
        if self == Self::Ifc4x3 { "IFC4X3_ADD2" } else { self.name() }
    }
}

pub(crate) struct File<'a> {
    pub scene: &'a Scene,
    pub population: &'a Population<'a>,
    pub version: Version,
    /// The indices of the instances of each layout.
    by_layout: Vec<Vec<u32>>,
    /// The inverse attributes of each layout, with their names.
    inverses: Vec<Vec<(&'a str, PropertyId)>>,
}

impl<'a> File<'a> {
    pub fn new(scene: &'a Scene, population: &'a Population<'a>, version: Version) -> Self {
        let mut by_layout = vec![Vec::new(); scene.store().layouts().len()];
        for instance in scene.store().instances() {
            by_layout[instance.layout_index()].push(instance.index() as u32);
        }
        let model = &population.schema.model;
        let inverses_of = |class: &Class| {
            let attributes = class.entities.iter().flat_map(|&entity| &model[entity].properties);
            let inverses = attributes.filter(|&&id| matches!(model[id].role, Role::Inverse(_)));
            inverses.map(|&id| (model[id].express_name.as_str(), id)).collect()
        };
        Self {
            scene,
            population,
            version,
            by_layout,
            inverses: population.classes.iter().map(inverses_of).collect(),
        }
    }

    pub fn inverses(&self, layout: usize) -> &[(&'a str, PropertyId)] {
        &self.inverses[layout]
    }

    /// The value of an inverse attribute. It is empty for an entity that has none of this name.
    pub fn inverse(&self, instance: Instance<'a>, name: &str) -> Vec<Instance<'a>> {
        let inverse = self
            .inverses(instance.layout_index())
            .iter()
            .rfind(|(known, _)| known.eq_ignore_ascii_case(name));
        inverse.map(|&(_, id)| self.population.inverse(instance, id)).unwrap_or_default()
    }

    pub fn store(&self) -> &'a Store {
        self.scene.store()
    }

    /// The instances of an entity and of its subtypes, in the order of the file.
    pub fn all(&self, entity: &str) -> Vec<Instance<'a>> {
        let Some(entity) = self.store().dictionary().entity(entity) else { return Vec::new() };
        self.with_layout(|layout| layout.is(entity))
    }

    pub fn with_layout(&self, is_wanted: impl Fn(&Layout) -> bool) -> Vec<Instance<'a>> {
        let mut indices: Vec<u32> = Vec::new();
        for (layout, members) in self.store().layouts().iter().zip(&self.by_layout) {
            if is_wanted(layout) {
                indices.extend(members);
            }
        }
        indices.sort();
        indices.into_iter().filter_map(|index| self.store().at(index as usize)).collect()
    }
}
