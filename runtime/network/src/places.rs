//! Where each element is, by geometry: its rooms, and the walls and slabs that hold it.

use rayon::prelude::*;
use tenon_geometry::{Shape, Solids};
use tenon_ifc::common::IfcSpace;
use tenon_scene::{Role, Scene};
use tenon_step::Id;

use crate::{
    Network,
    files::{Files, Key},
};

/// A room is told apart into thirds along each side that is longer than this, in metres.
const LARGE: f64 = 8.0;

pub(crate) struct Place {
    pub building: Option<Key>,
    pub storey: Option<Key>,
    pub spaces: Vec<Key>,
    /// Of the first space, such as `north-east`.
    pub part: Option<String>,
    /// The walls, slabs and roofs that it lies in or passes through.
    pub within: Vec<Key>,
}

impl Network {
    /// The rooms, walls, slabs and roofs of the architecture.
    pub(crate) fn fabric(&self) -> Vec<(Key, Role)> {
        let mut fabric = Vec::new();
        for (file, scene) in self.files.with_rooms() {
            let products = scene.products().map(|id| (Key { file, id }, self.roles.of(scene, id)));
            fabric.extend(products.filter(|(_, role)| *role == Role::Room || role.encloses()));
        }
        fabric
    }

    /// The place of each element.
    pub(crate) fn places(&self) -> &[Place] {
        self.places.get_or_init(|| {
            let shapes = self.map.shapes(&self.files);
            // The scene has accounted for a room or a wall whose shape failed.
            let with_shape = |(key, role)| Some(((key, role), shapes.get(key)?));
            let (fabric, bodies): (Vec<_>, Vec<_>) = self.fabric().into_iter().filter_map(with_shape).unzip();
            let solids = Solids::new(&bodies);
            self.graph.elements.par_iter().map(|element| self.place(element.key, &fabric, &solids)).collect()
        })
    }

    /// `solids` has the bodies of `fabric`, in that order.
    fn place(&self, element: Key, fabric: &[(Key, Role)], solids: &Solids) -> Place {
        let shapes = self.map.shapes(&self.files);
        let shape = shapes.get(element);
        let mut spaces = Vec::new();
        let mut within = Vec::new();
        if let Some(shape) = shape {
            for body in solids.met_by(shape) {
                match fabric[body] {
                    (space, Role::Room) => spaces.push(space),
                    (wall, _) => within.push(wall),
                }
            }
        }
        let around = |key: Key, find: fn(&Scene, Id) -> Option<Id>| {
            Some(Key { id: find(self.files.scene(key.file)?, key.id)?, ..key })
        };
        // The element's relations are of no use beside a file of the architecture.
        let related = (!self.files.has_architecture).then_some(element);
        if spaces.is_empty()
            && let Some(space) = related.and_then(|element| around(element, Scene::within::<IfcSpace>))
        {
            spaces.push(space);
        }
        // An exporter's storey is a guess, so that of the room goes first.
        let candidates = [&spaces, related.as_slice(), &within].concat();
        Place {
            building: candidates.iter().find_map(|&product| around(product, Scene::building)),
            storey: candidates.iter().find_map(|&product| around(product, Scene::storey)),
            part: spaces.first().and_then(|&space| part(shapes.get(space)?, shape?)),
            spaces,
            within,
        }
    }
}

/// None in a small room, and for what runs through much of a large one.
fn part(space: &Shape, element: &Shape) -> Option<String> {
    let (low, high) = space.bounds();
    let (from, to) = element.bounds();
    let size = high - low;
    let thirds = (from.midpoint(to) - low) / size * 3.0;
    let is_divided = |axis: usize| size[axis] > LARGE && (to - from)[axis] < size[axis] / 2.0;
    if !is_divided(0) && !is_divided(1) {
        return None;
    }
    let mut words = Vec::new();
    for (axis, lower, upper) in [(1, "south", "north"), (0, "west", "east")] {
        if is_divided(axis) && thirds[axis] < 1.0 {
            words.push(lower);
        } else if is_divided(axis) && thirds[axis] > 2.0 {
            words.push(upper);
        }
    }
    Some(if words.is_empty() { "middle".into() } else { words.join("-") })
}

impl Place {
    pub fn in_words(&self, files: &Files) -> String {
        let label = |key: Key| files.thing(key).label();
        let labels = |keys: &[Key]| Vec::from_iter(keys.iter().map(|&key| label(key))).join(" and ");
        let mut phrases = Vec::new();
        if let Some(building) = self.building {
            phrases.push(format!("building {}", label(building)));
        }
        if let Some(storey) = self.storey {
            phrases.push(format!("storey {}", label(storey)));
        }
        if let Some((&room, others)) = self.spaces.split_first() {
            phrases.push(match &self.part {
                Some(part) => format!("room {} ({part} part)", label(room)),
                None => format!("room {}", label(room)),
            });
            if !others.is_empty() {
                phrases.push(format!("also in {}", labels(others)));
            }
        }
        if !self.within.is_empty() {
            phrases.push(format!("within {}", labels(&self.within)));
        }
        if self.spaces.is_empty() {
            phrases.push("in no room".into());
        }
        phrases.join(", ")
    }
}
