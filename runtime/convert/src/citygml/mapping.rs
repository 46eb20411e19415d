//! The tables of `citygml.toml`.

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_compiler::Error;
use tenon_ifc::common::{self, Dataset, IfcProduct, read};
use tenon_step::Id;

use crate::relations::Relations;

/// What a product is in a building.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Wall,
    Roof,
    Slab,
    Structure,
    Door,
    Window,
    Installation,
    Equipment,
    Furniture,
    Room,
    None,
}

impl Role {
    pub fn is_filling(self) -> bool {
        matches!(self, Self::Door | Self::Window)
    }

    pub fn is_constructive(self) -> bool {
        matches!(self, Self::Wall | Self::Roof | Self::Slab | Self::Structure)
    }

    pub fn may_be_outside(self) -> bool {
        !matches!(self, Self::Equipment | Self::Furniture | Self::Room | Self::None)
    }
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Mapping {
    roles: FxHashMap<String, Role>,
    building: IndexMap<String, String>,
    pub(crate) roof_types: FxHashMap<String, String>,
    pub(crate) entities: FxHashMap<String, Vec<String>>,
    pub(crate) functions: FxHashMap<String, Vec<String>>,
}

impl Mapping {
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        tenon_compiler::read_data("citygml.toml", folder)
    }

    /// Each attribute of a building, with its set and its property.
    pub fn building_attributes(&self) -> impl Iterator<Item = (&str, (String, String))> {
        self.building.keys().filter_map(|own| Some((own.as_str(), self.property_for(own)?)))
    }

    /// The set and the property for an attribute of a building.
    pub fn property_for(&self, attribute: &str) -> Option<(String, String)> {
        self.building.get(attribute)?.split_once('.').map(|(set, name)| (set.into(), name.into()))
    }

    /// A part takes the role of its whole, unless it is a door or a window.
    pub fn role(&self, file: &Dataset, relations: &Relations, product: Id) -> Role {
        let own = self.own_role(file, relations, product);
        let whole = relations.holders(product).next().map(|whole| self.own_role(file, relations, whole));
        match whole {
            _ if own.is_filling() || matches!(own, Role::None | Role::Room) => own,
            Some(Role::None | Role::Room | Role::Structure | Role::Equipment) | None => own,
            Some(whole) => whole,
        }
    }

    fn own_role(&self, file: &Dataset, relations: &Relations, product: Id) -> Role {
        let (Some(instance), dictionary) = (file.store().get(product), file.store().dictionary()) else {
            return Role::None;
        };
        let of_types = relations
            .types(product)
            .filter_map(|id| read::<common::IfcTypeObject>(file, id))
            .map(|own| own.predefined_type);
        let stated: Vec<_> = read::<IfcProduct>(file, product)
            .map(|own| own.predefined_type)
            .into_iter()
            .chain(of_types)
            .collect();
        let kind =
            stated.iter().filter_map(common::text).find(|own| *own != "NOTDEFINED").unwrap_or_default();
        let role = |name| self.roles.get(&format!("{name}.{kind}")).or_else(|| self.roles.get(name)).copied();
        let lineage = instance
            .layout()
            .entities()
            .iter()
            .flat_map(|&own| Some((dictionary.lineage(own).len(), role(dictionary.entity_name(own))?)));
        lineage.max_by_key(|(depth, _)| *depth).map_or(Role::None, |(_, role)| role)
    }
}
