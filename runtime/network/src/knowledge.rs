//! The tables of `network.toml`.

use std::path::Path;

use serde::Deserialize;
use tenon_compiler::Error;
use tenon_scene::Classes;

use crate::graph::{Kind, Side};

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub(crate) struct Knowledge {
    supply_words: Vec<String>,
    return_words: Vec<String>,
    pub kinds: Classes<Kind>,
}

impl Knowledge {
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        tenon_compiler::read_data("network.toml", folder)
    }

    /// The side of a circuit that the name of a system tells.
    pub fn side(&self, name: &str) -> Option<Side> {
        let name = name.to_lowercase();
        let has = |words: &[String]| {
            name.split(|c: char| !c.is_alphabetic()).any(|word| words.iter().any(|known| known == word))
        };
        match (has(&self.supply_words), has(&self.return_words)) {
            (true, false) => Some(Side::Supply),
            (false, true) => Some(Side::Return),
            _ => None,
        }
    }
}
