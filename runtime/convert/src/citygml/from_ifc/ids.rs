//! The ids of city objects, which are the same in each run and differ between files.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_formats::gml::ID_PREFIX;
use tenon_model::gml::xml_name;
use tenon_scene::PropertyName;

use super::{files::Files, members::Key};

pub(super) struct Ids<'a> {
    files: Files<'a>,
    given: FxHashMap<(Key, String), String>,
    taken: FxHashSet<String>,
}

impl<'a> Ids<'a> {
    pub fn new(files: Files<'a>) -> Self {
        Self { files, given: FxHashMap::default(), taken: FxHashSet::default() }
    }

    /// Gives the id of an object that stands for an instance. `suffix` tells apart those of one instance, of which
    /// the first takes back the id that the instance had in a city model.
    pub fn of(&mut self, key: Key, suffix: &str) -> String {
        if let Some(given) = self.given.get(&(key, suffix.into())) {
            return given.clone();
        }
        let property = PropertyName { set: "CityGML".into(), name: "gml:id".into() };
        let stated = self.files.scene(key).properties(key.id).get(&property).map(ToString::to_string);
        let id = match stated {
            Some(stated) if self.taken.contains(&stated) => self.claim(format!("{stated}{suffix}")),
            Some(stated) => self.claim(stated),
            None => {
                // `$` is the one digit of a GlobalId that no name in XML may have.
                let global_id =
                    self.files.global_id(key).map(|id| id.replace('$', ".")).filter(|id| !id.is_empty());
                let stem = global_id.map(|id| format!("GUID_{id}")).filter(|stem| xml_name(stem) == *stem);
                self.claim(stem.unwrap_or_else(|| format!("{ID_PREFIX}{}", key.id.0)) + suffix)
            }
        };
        self.given.insert((key, suffix.into()), id.clone());
        id
    }

    /// This id, or one with a number after it if it is taken.
    pub fn claim(&mut self, wanted: String) -> String {
        let mut id = wanted.clone();
        let mut number = 1;
        while !self.taken.insert(id.clone()) {
            number += 1;
            id = format!("{wanted}-{number}");
        }
        id
    }
}
