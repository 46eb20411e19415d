//! The tables of `citygml.toml`.

use std::path::Path;

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::Error;
use tenon_scene::{Classes, Properties, PropertyName, Roles, Scene};
use tenon_step::Id;

/// How IFC and CityGML map to one another.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct CityMapping {
    pub(crate) roles: Roles,
    building: IndexMap<String, String>,
    #[serde(default)]
    room: IndexMap<String, String>,
    /// A file without this table, or the next, gets the built-in one.
    classes: Option<Classes<String>>,
    words: Option<FxHashMap<String, String>>,
    pub(crate) roof_types: FxHashMap<String, String>,
    pub(crate) entities: FxHashMap<String, Vec<String>>,
    pub(crate) functions: FxHashMap<String, Vec<String>>,
}

impl CityMapping {
    /// Takes `citygml.toml` from `folder` if that has it, and else the built-in one.
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        let mut mapping: Self = tenon_compiler::read_data("citygml.toml", folder)?;
        if folder.is_some() {
            let built_in = Self::load(None)?;
            mapping.classes = mapping.classes.or(built_in.classes);
            mapping.words = mapping.words.or(built_in.words);
        }
        Ok(mapping)
    }

    /// The class in CityGML that the entity of a product outside the buildings has.
    pub(crate) fn class_of(&self, scene: &Scene, product: Id) -> Option<&str> {
        self.classes.as_ref()?.of(scene, product).map(String::as_str)
    }

    pub(crate) fn class_for_word(&self, word: &str) -> Option<&str> {
        self.words.as_ref()?.get(word).map(String::as_str)
    }

    /// Each attribute of a building, with the property that stands for it.
    pub fn building_attributes(&self) -> impl Iterator<Item = (&str, PropertyName)> {
        self.building.keys().filter_map(|attribute| Some((attribute.as_str(), self.property_for(attribute)?)))
    }

    /// Each attribute of a room, with the property that stands for it.
    pub fn room_attributes(&self) -> impl Iterator<Item = (&str, PropertyName)> {
        self.room.iter().filter_map(|(attribute, path)| Some((attribute.as_str(), property_name(path)?)))
    }

    pub(crate) fn property_for(&self, attribute: &str) -> Option<PropertyName> {
        property_name(self.building.get(attribute)?)
    }

    /// A room that came from CityGML has its attributes in the set of that name.
    pub(crate) fn of_room(&self, attribute: &str, properties: &Properties) -> Option<String> {
        let paths = [self.room.get(attribute).cloned(), Some(format!("CityGML.{attribute}"))];
        paths.into_iter().flatten().find_map(|path| Some(properties.get(&property_name(&path)?)?.to_string()))
    }
}

fn property_name(path: &str) -> Option<PropertyName> {
    let (set, name) = path.split_once('.')?;
    Some(PropertyName { set: set.into(), name: name.into() })
}
