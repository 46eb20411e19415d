//! The ids that objects and geometries are written with.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{City, ObjectId};

impl City {
    /// Gives each object a key that it has whenever the same documents are read, with any options.
    ///
    /// That is its id after `#`, or else its class, and then its number among the objects that have the same.
    pub fn keys(&self) -> impl Iterator<Item = (ObjectId, String)> {
        let mut counts = FxHashMap::<_, usize>::default();
        self.objects.iter().enumerate().map(move |(index, object)| {
            let (mark, stem) = object.id.as_ref().map_or(("", &object.class), |id| ("#", id));
            let count = counts.entry((mark, stem)).or_default();
            *count += 1;
            (ObjectId(index), format!("{mark}{stem} {count}"))
        })
    }
}

/// Gives out each id once.
pub(crate) struct Ids {
    /// Makes a text legal as an id.
    legal: fn(&str) -> String,
    taken: FxHashSet<String>,
    /// The number that was last put after each stem.
    numbers: FxHashMap<String, usize>,
    of_objects: FxHashMap<ObjectId, String>,
}

impl Ids {
    /// Each object keeps its own id, unless that is illegal or an earlier object has it.
    pub fn new(city: &City, legal: fn(&str) -> String) -> Self {
        let (taken, numbers, of_objects) = Default::default();
        let mut ids = Self { legal, taken, numbers, of_objects };
        let mut others = Vec::new();
        for object in city.objects() {
            match &city[object].id {
                Some(id) if legal(id) == *id && ids.taken.insert(id.clone()) => {
                    ids.of_objects.insert(object, id.clone());
                }
                Some(_) => others.push(object),
                None => {}
            }
        }
        let targets = city.objects().flat_map(|object| city[object].links()).map(|link| link.target);
        for object in others.into_iter().chain(targets) {
            ids.needed(city, object);
        }
        ids
    }

    pub fn is_taken(&self, id: &str) -> bool {
        self.taken.contains(id)
    }

    /// Gives the id of an object, if it has one.
    pub fn of(&self, object: ObjectId) -> Option<&str> {
        self.of_objects.get(&object).map(String::as_str)
    }

    /// Gives the id of an object, and makes one if it has none.
    pub fn needed(&mut self, city: &City, object: ObjectId) -> String {
        if let Some(id) = self.of(object) {
            return id.into();
        }
        let id = self.claim(city[object].id.as_ref().unwrap_or(&city[object].class));
        self.of_objects.insert(object, id.clone());
        id
    }

    /// Gives this id made legal, with a number after it if it is taken.
    pub fn claim(&mut self, wanted: &str) -> String {
        let stem = (self.legal)(wanted);
        let mut id = stem.clone();
        while !self.taken.insert(id.clone()) {
            let number = self.numbers.entry(stem.clone()).or_insert(1);
            *number += 1;
            id = format!("{stem}-{number}");
        }
        id
    }
}
