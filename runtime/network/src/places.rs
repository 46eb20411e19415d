//! Where each element is, by geometry: its rooms, and the walls and slabs that hold it.

use rayon::prelude::*;
use tenon_convert::__private::{Relations, Role};
use tenon_geometry::{Crs, Georeference, Overrides, Point, Shape, Shapes, Solids, Units};
use tenon_ifc::common::{Dataset, IfcBuilding, IfcBuildingStorey, IfcProduct, IfcSpace};
use tenon_step::Id;

use crate::{Network, answer::Thing};

/// A room is told apart into thirds along each side that is longer than this, in metres.
const LARGE: f64 = 8.0;

/// All ids are of the file with the architecture.
#[derive(Default)]
pub(crate) struct Place {
    pub building: Option<Id>,
    pub storey: Option<Id>,
    pub spaces: Vec<Id>,
    /// Of the first space, such as `north-east`.
    pub part: Option<String>,
    pub holders: Vec<Id>,
}

pub(crate) struct Site {
    pub crs: Option<Crs>,
    /// On the map.
    pub shapes: Shapes,
    architecture: Option<Shapes>,
    /// By element.
    pub places: Vec<Place>,
}

/// Without degrees, in which nothing could be measured.
fn georeference(file: &Dataset, crs: Option<Crs>) -> Option<Georeference> {
    let mut overrides = Overrides::default();
    overrides.crs = crs;
    Georeference::of(file, &Units::of(file), overrides)
        .ok()
        .filter(|own| !own.crs().is_some_and(Crs::is_geographic))
}

impl Network {
    /// The rooms, walls, slabs and roofs of the architecture.
    pub(crate) fn fabric(&self, relations: &Relations) -> Vec<(Id, Role)> {
        let products = self
            .building()
            .all::<IfcProduct>()
            .map(|own| (own.id(), self.roles.role(self.building(), relations, own.id())));
        products
            .filter(|(_, role)| matches!(role, Role::Room | Role::Wall | Role::Slab | Role::Roof))
            .collect()
    }
}

impl Site {
    pub fn new(network: &Network, shapes: Option<Shapes>) -> Self {
        let mesh = |file| Shapes::of(file, &|_, _| {}).unwrap_or_default();
        let placed =
            |shapes: Shapes, frame: Option<&Georeference>| frame.into_iter().fold(shapes, Shapes::on_map);
        // The models of one project share their coordinates, whatever a site's latitude says.
        let frame = georeference(network.building(), None);
        let surveyed = frame
            .as_ref()
            .filter(|own| own.is_surveyed())
            .and_then(|own| georeference(&network.file, own.crs()));
        let own_frame = surveyed.as_ref().filter(|own| own.is_surveyed()).or(frame.as_ref());
        let mut site = Self {
            crs: frame.as_ref().and_then(Georeference::crs),
            shapes: placed(shapes.unwrap_or_else(|| mesh(&network.file)), own_frame),
            architecture: network.architecture.as_ref().map(|own| placed(mesh(own), frame.as_ref())),
            places: Vec::new(),
        };
        site.places = site.places(network);
        site
    }

    pub fn building_shape(&self, id: Id) -> Option<&Shape> {
        self.architecture.as_ref().unwrap_or(&self.shapes).get(id)
    }

    fn places(&self, network: &Network) -> Vec<Place> {
        let relations = Relations::of(network.building());
        let (fabric, shapes): (Vec<_>, Vec<_>) = network
            .fabric(&relations)
            .into_iter()
            .filter_map(|own| Some((own, self.building_shape(own.0)?)))
            .unzip();
        let solids = Solids::new(&shapes);
        let place = |element: &crate::graph::Element| {
            let shape = self.shapes.get(element.id);
            let met = shape.into_iter().flat_map(|own| solids.met_by(own)).map(|own| fabric[own]);
            let (spaces, holders): (Vec<_>, Vec<_>) = met.partition(|(_, role)| *role == Role::Room);
            let [mut spaces, holders] =
                [spaces, holders].map(|own| Vec::from_iter(own.into_iter().map(|(id, _)| id)));
            let own = Some(element.id).filter(|_| network.architecture.is_none());
            spaces.extend(
                own.filter(|_| spaces.is_empty())
                    .and_then(|own| relations.within::<IfcSpace>(own))
                    .map(|(id, _)| id),
            );
            // An exporter's storey is a guess, so that of the room goes first.
            let witnesses = || spaces.iter().copied().chain(own).chain(holders.iter().copied());
            Place {
                building: witnesses().find_map(|own| relations.within::<IfcBuilding>(own)).map(|(id, _)| id),
                storey: witnesses()
                    .find_map(|own| relations.within::<IfcBuildingStorey>(own))
                    .map(|(id, _)| id),
                part: spaces.first().and_then(|&space| part(self.building_shape(space)?, shape?)),
                spaces,
                holders,
            }
        };
        network.graph.elements.par_iter().map(place).collect()
    }
}

/// None in a small room, and for what runs through much of a large one.
fn part(space: &Shape, element: &Shape) -> Option<String> {
    let ((low, high), (from, to)) = (space.bounds(), element.bounds());
    let (size, middle) = (high - low, from.midpoint(to));
    let is_told = |axis: usize| size[axis] > LARGE && (to - from)[axis] < size[axis] / 2.0;
    let share: Point = (middle - low) / size;
    let word = |axis: usize, [lower, upper]: [&'static str; 2]| match share[axis] * 3.0 {
        third if is_told(axis) && third < 1.0 => Some(lower),
        third if is_told(axis) && third > 2.0 => Some(upper),
        _ => None,
    };
    let words: Vec<_> =
        [word(1, ["south", "north"]), word(0, ["west", "east"])].into_iter().flatten().collect();
    (is_told(0) || is_told(1)).then(|| if words.is_empty() { "middle".into() } else { words.join("-") })
}

impl Place {
    pub fn in_words(&self, file: &Dataset) -> String {
        let names =
            |ids: &[Id]| Vec::from_iter(ids.iter().map(|&id| Thing::of(file, id).label())).join(" and ");
        let (room, others) = self.spaces.split_at(self.spaces.len().min(1));
        let part = self.part.as_ref().map(|own| format!(" ({own} part)")).unwrap_or_default();
        let phrases = [
            ("building ", names(self.building.as_slice()), ""),
            ("storey ", names(self.storey.as_slice()), ""),
            ("room ", names(room), &*part),
            ("also in ", names(others), ""),
            ("within ", names(&self.holders), ""),
        ];
        let phrases = phrases
            .into_iter()
            .filter(|(_, names, _)| !names.is_empty())
            .map(|(before, names, after)| format!("{before}{names}{after}"));
        let roomless = self.spaces.is_empty().then(|| "in no room".to_owned());
        Vec::from_iter(phrases.chain(roomless)).join(", ")
    }
}
