//! Where each element is, by geometry: its rooms, and the walls and slabs that hold it.

use rayon::prelude::*;
use tenon_geometry::{Shape, Solids};
use tenon_ifc::common::IfcSpace;
use tenon_scene::{Role, Scene};
use tenon_step::Id;

use crate::{Network, answer::Thing};

/// A room is told apart into thirds along each side that is longer than this, in metres.
const LARGE: f64 = 8.0;

/// All ids are of the file with the architecture.
pub(crate) struct Place {
    pub building: Option<Id>,
    pub storey: Option<Id>,
    pub spaces: Vec<Id>,
    /// Of the first space, such as `north-east`.
    pub part: Option<String>,
    /// The walls, slabs and roofs that it lies in or passes through.
    pub within: Vec<Id>,
}

impl Network {
    /// The rooms, walls, slabs and roofs of the architecture.
    pub(crate) fn fabric(&self) -> Vec<(Id, Role)> {
        let building = self.building();
        let products = building.products().map(|product| (product, self.roles.of(building, product)));
        products.filter(|(_, role)| *role == Role::Room || role.encloses()).collect()
    }

    /// The place of each element.
    pub(crate) fn places(&self) -> &[Place] {
        self.places.get_or_init(|| {
            let shapes = self.shapes();
            // The scene has accounted for a room or a wall whose shape failed.
            let with_shape = |(id, role)| Some(((id, role), shapes.of_building.get(id)?));
            let (fabric, bodies): (Vec<_>, Vec<_>) = self.fabric().into_iter().filter_map(with_shape).unzip();
            let solids = Solids::new(&bodies);
            self.graph.elements.par_iter().map(|element| self.place(element.id, &fabric, &solids)).collect()
        })
    }

    /// `solids` has the bodies of `fabric`, in that order.
    fn place(&self, element: Id, fabric: &[(Id, Role)], solids: &Solids) -> Place {
        let building = self.building();
        let shapes = self.shapes();
        let shape = shapes.of_elements.get(element);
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
        // The element's relations are of no use in another file.
        let in_same_file = self.architecture.is_none().then_some(element);
        if spaces.is_empty()
            && let Some(space) = in_same_file.and_then(|element| building.within::<IfcSpace>(element))
        {
            spaces.push(space);
        }
        // An exporter's storey is a guess, so that of the room goes first.
        let candidates = [&spaces, in_same_file.as_slice(), &within].concat();
        Place {
            building: candidates.iter().find_map(|&product| building.building(product)),
            storey: candidates.iter().find_map(|&product| building.storey(product)),
            part: spaces.first().and_then(|&space| part(shapes.of_building.get(space)?, shape?)),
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
    pub fn in_words(&self, architecture: &Scene) -> String {
        let label = |id: Id| Thing::of(architecture, id).label();
        let labels = |ids: &[Id]| Vec::from_iter(ids.iter().map(|&id| label(id))).join(" and ");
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
