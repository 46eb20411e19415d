//! The tables of `citygml.toml`.

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_compiler::Error;
use tenon_ifc::common::Dataset;
use tenon_step::Id;

use crate::{classes::Classes, relations::Relations};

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
    roles: Classes<Role>,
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
        self.roles.of(file, relations, product).unwrap_or(Role::None)
    }
}
