//! What each product is in a building.

use std::path::Path;

use serde::Deserialize;
use tenon_base::Error;
use tenon_step::Id;

use crate::{Classes, Scene};

/// What a product is in a building.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// A wall or a curtain wall.
    Wall,
    /// A roof, or what covers one.
    Roof,
    /// A floor or a base slab.
    Slab,
    /// Any other part of the fabric, such as a beam.
    Structure,
    /// A door.
    Door,
    /// A window.
    Window,
    /// What stands apart from the fabric and may be seen from outside, such as a stair or a railing.
    Installation,
    /// What serves the building, such as a pipe.
    Equipment,
    /// Furniture.
    Furniture,
    /// A space.
    Room,
    /// What is no part of a building, such as an opening or the terrain.
    None,
}

impl Role {
    /// Its name in `citygml.toml` and in the database.
    pub fn name(self) -> &'static str {
        match self {
            Self::Wall => "wall",
            Self::Roof => "roof",
            Self::Slab => "slab",
            Self::Structure => "structure",
            Self::Door => "door",
            Self::Window => "window",
            Self::Installation => "installation",
            Self::Equipment => "equipment",
            Self::Furniture => "furniture",
            Self::Room => "room",
            Self::None => "none",
        }
    }

    /// Whether it is a door or a window.
    pub fn is_filling(self) -> bool {
        matches!(self, Self::Door | Self::Window)
    }

    /// Whether it is a wall, a roof or a slab.
    pub fn encloses(self) -> bool {
        matches!(self, Self::Wall | Self::Roof | Self::Slab)
    }

    /// Whether it is part of the fabric.
    pub fn is_constructive(self) -> bool {
        self.encloses() || self == Self::Structure
    }

    /// Whether it can be part of what is seen of a building from outside.
    pub fn may_be_outside(self) -> bool {
        !matches!(self, Self::Equipment | Self::Furniture | Self::Room | Self::None)
    }
}

/// The table `roles` of `citygml.toml`.
#[derive(Debug, Deserialize)]
#[serde(transparent)]
pub struct Roles(Classes<Role>);

impl Roles {
    /// Takes `citygml.toml` from `folder` if that has it, and else the built-in one.
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        /// The other tables are for the conversion of CityGML.
        #[derive(Deserialize)]
        struct File {
            roles: Roles,
        }
        tenon_compiler::read_data("citygml.toml", folder).map(|file: File| file.roles)
    }

    /// A part takes the role of its whole, unless it is a door, a window or a room.
    pub fn of(&self, scene: &Scene, product: Id) -> Role {
        let role = self.by_class(scene, product);
        if role.is_filling() || matches!(role, Role::None | Role::Room) {
            return role;
        }
        match scene.parent(product).map(|whole| self.by_class(scene, whole)) {
            Some(Role::None | Role::Room | Role::Structure | Role::Equipment) | None => role,
            Some(role_of_whole) => role_of_whole,
        }
    }

    fn by_class(&self, scene: &Scene, product: Id) -> Role {
        self.0.of(scene, product).copied().unwrap_or(Role::None)
    }
}
