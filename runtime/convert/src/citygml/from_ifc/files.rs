//! Several files of one project, such as its architecture and its structure.

use std::collections::BTreeMap;

use glam::{DAffine3, DMat3};
use rustc_hash::FxHashSet;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes::USAGE},
};
use tenon_geometry::{Point, bounds};
use tenon_ifc::common::IfcRoot;
use tenon_scene::{Colour, Georeference, Overrides, Roles, Scene, Shapes};

use super::members::{self, Key, Member};

/// The first file gives the coordinates, and its buildings go before others of the same name.
#[derive(Clone, Copy)]
pub(crate) struct Files<'a>(pub &'a [&'a Scene]);

impl<'a> Files<'a> {
    pub fn scene(self, key: Key) -> &'a Scene {
        self.0[key.file]
    }

    pub fn global_id(self, key: Key) -> Option<String> {
        self.scene(key).get::<IfcRoot>(key.id)?.global_id
    }

    pub fn note(self, key: Key, loss: Loss) {
        self.scene(key).note(key.id, loss);
    }

    /// That of most of its area.
    pub fn colour(self, key: Key) -> Option<Colour> {
        let scene = self.scene(key);
        let shape = scene.shapes(&|_, _| {}).get(key.id)?;
        let mut areas: Vec<(Option<Colour>, f64)> = Vec::new();
        for (colour, face) in scene.face_colours(key.id, shape).into_iter().zip(shape.polygons()) {
            match areas.iter_mut().find(|(known, _)| *known == colour) {
                Some((_, area)) => *area += face.area(),
                None => areas.push((colour, face.area())),
            }
        }
        areas.into_iter().max_by(|a, b| a.1.total_cmp(&b.1))?.0
    }

    /// The shapes of a later file in the coordinates of the first, where those differ.
    pub fn moved_shapes(self, file: usize, overrides: Overrides) -> Result<Option<Shapes>, Error> {
        let (first, scene) = (self.0[0], self.0[file]);
        let near = first
            .products()
            .find_map(|id| first.shapes(&|_, _| {}).get(id))
            .map_or(Point::ZERO, |shape| shape.bounds().0);
        let places = [first.georeference()?, &scene.georeference_beside(first, overrides)?];
        let [Some(of_first), Some(of_file)] = places.map(|place| linear(place, near)) else {
            return Err(Diagnostic::error(
                &USAGE,
                format!("{} has no place beside {}", scene.name(), first.name()),
            )
            .into());
        };
        let to_first = of_first.inverse() * of_file;
        Ok((of_first != of_file)
            .then(|| scene.shapes(&|_, _| {}).moved(|point| to_first.transform_point3(point))))
    }

    /// A building of a later file is one of the first if they share their GlobalId, or if both files have only one, in one place.
    pub fn buildings(self, shapes: &[&'a Shapes], roles: &Roles) -> BTreeMap<Key, Vec<Member<'a>>> {
        let mut buildings = BTreeMap::<Key, Vec<Member>>::new();
        for (file, (scene, shapes)) in self.0.iter().zip(shapes).enumerate() {
            let earlier: Vec<_> = buildings.keys().copied().collect();
            let known: FxHashSet<_> =
                buildings.values().flatten().filter_map(|member| self.global_id(member.key)).collect();
            let of_file = members::by_building(scene, file, shapes, roles);
            let only = earlier.first().filter(|_| earlier.len() == 1 && of_file.len() == 1);
            for (building, mut members) in of_file {
                members.retain(|member| {
                    file == 0 || self.global_id(member.key).is_none_or(|id| !known.contains(&id))
                });
                let only = only.filter(|only| are_near(&buildings[only], &members));
                let same = earlier.iter().find(|&&other| self.global_id(other) == self.global_id(building));
                if same.is_none() && only.is_some() {
                    self.note(
                        building,
                        Loss::new(
                            Fate::Guessed,
                            "shared building",
                            "each file has one building, so they are taken for one",
                        ),
                    );
                }
                buildings.entry(same.or(only).copied().unwrap_or(building)).or_default().extend(members);
            }
        }
        buildings
    }
}

/// Whether the plans of two sets of members come within a few metres. One without members is anywhere.
fn are_near(some: &[Member], others: &[Member]) -> bool {
    const REACH: f64 = 5.0;
    let [(low, high), (other_low, other_high)] = [some, others]
        .map(|members| bounds(members.iter().flat_map(|member| <[Point; 2]>::from(member.shape.bounds()))));
    some.is_empty()
        || others.is_empty()
        || (low - other_high).max(other_low - high).truncate().max_element() < REACH
}

/// How a georeference acts around a point. Within a building that is exact enough.
fn linear(place: &Georeference, near: Point) -> Option<DAffine3> {
    const STEP: f64 = 100.0;
    let origin = place.to_map(near)?;
    let [x, y, z] = Point::AXES.map(|axis| Some((place.to_map(near + axis * STEP)? - origin) / STEP));
    Some(
        DAffine3::from_mat3_translation(DMat3::from_cols(x?, y?, z?), origin)
            * DAffine3::from_translation(-near),
    )
}
