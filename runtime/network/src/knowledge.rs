//! The tables of `network.toml`.

use std::path::Path;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::Error;
use tenon_scene::Classes;

use crate::graph::{Family, Kind, Medium, Side};

pub(crate) struct Knowledge {
    supply_words: Vec<String>,
    return_words: Vec<String>,
    pub kinds: Classes<Kind>,
    pub families: Classes<Family>,
    media: FxHashMap<String, Medium>,
    pub ade_kinds: FxHashMap<String, Kind>,
    pub ade_families: FxHashMap<String, Family>,
}

/// A user's file may lack the tables that are optional here.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
struct File {
    supply_words: Vec<String>,
    return_words: Vec<String>,
    kinds: Classes<Kind>,
    families: Option<Classes<Family>>,
    media: Option<FxHashMap<String, Medium>>,
    ade_kinds: Option<FxHashMap<String, Kind>>,
    ade_families: Option<FxHashMap<String, Family>>,
}

fn words(name: &str) -> Vec<String> {
    name.split(|c: char| !c.is_alphabetic()).map(str::to_lowercase).collect()
}

impl Knowledge {
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        const WHOLE: &str = "the built-in file has every table";
        let file: File = tenon_compiler::read_data("network.toml", folder)?;
        let built_in: File = tenon_compiler::read_data("network.toml", None)?;
        Ok(Self {
            supply_words: file.supply_words,
            return_words: file.return_words,
            kinds: file.kinds,
            families: file.families.or(built_in.families).expect(WHOLE),
            media: file.media.or(built_in.media).expect(WHOLE),
            ade_kinds: file.ade_kinds.or(built_in.ade_kinds).expect(WHOLE),
            ade_families: file.ade_families.or(built_in.ade_families).expect(WHOLE),
        })
    }

    /// The side of a circuit that the name of a system tells.
    pub fn side(&self, name: &str) -> Option<Side> {
        let words = words(name);
        let has = |known: &[String]| words.iter().any(|word| known.contains(word));
        match (has(&self.supply_words), has(&self.return_words)) {
            (true, false) => Some(Side::Supply),
            (false, true) => Some(Side::Return),
            _ => None,
        }
    }

    /// What the type or the name of a system tells that it carries.
    pub fn medium(&self, name: &str) -> Option<Medium> {
        words(name).iter().find_map(|word| self.media.get(word).copied())
    }
}
