//! The products of a scene as features, in the groups that stay together in tiles.

use std::collections::BTreeMap;

use glam::{DAffine3, DMat4};
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::{Extent, Shape, outside_faces};
use tenon_ifc::common::{IfcOpeningElement, IfcRoot};
use tenon_scene::{CityFace, Role, Roles, Scene, Shapes, SharedShape};
use tenon_step::Id;

use super::{
    frame::Placer,
    mesh::Mesh,
    palette::{Palette, Rgba},
};
use crate::citygml::from_ifc::{levels, members};

/// A room is air, whatever colour its file gives it.
const MOST_OPACITY_OF_ROOM: u8 = 40;

/// What a feature is known by.
#[derive(Clone)]
pub(super) struct Label {
    pub global_id: String,
    pub class: String,
    pub name: String,
    pub predefined_type: String,
    pub object_type: String,
    pub facility: String,
    pub facility_part: String,
    pub storey: String,
    /// 0 is the ground floor.
    pub level: Option<i64>,
    pub file: usize,
    pub instance: Id,
}

#[derive(Clone)]
pub(super) struct Feature {
    pub label: Label,
    pub mesh: Mesh,
}

pub(super) enum Group {
    /// What has no inside to show: a building of a city model, a tree, a piece of road.
    Plain(Vec<Feature>),
    Building {
        shell: Vec<Feature>,
        /// From the lowest.
        storeys: Vec<Vec<Feature>>,
    },
}

impl Group {
    pub fn len(&self) -> usize {
        self.features().count()
    }

    /// Each in full.
    pub fn features(&self) -> impl Iterator<Item = &Feature> {
        match self {
            Self::Plain(features) => std::slice::from_ref(features).iter().flatten(),
            Self::Building { storeys, .. } => storeys.iter().flatten(),
        }
    }
}

/// A product in the coordinates of the tileset.
struct Placed {
    label: Label,
    role: Role,
    storey: Option<Id>,
    shape: Shape,
    /// By face. Curves have one.
    colours: Vec<Rgba>,
}

impl Placed {
    fn feature(&self, is_wanted: impl Fn(usize) -> bool) -> Feature {
        Feature { label: self.label.clone(), mesh: Mesh::of(&self.shape, &self.colours, is_wanted) }
    }
}

pub(super) fn groups(
    scene: &Scene,
    file: usize,
    placer: &Placer,
    roles: &Roles,
    palette: &Palette,
) -> Vec<Group> {
    let shapes = scene.shapes(&|_, _| {});
    let mut level_numbers = FxHashMap::default();
    for (&building, members) in &members::by_building(scene, file, shapes, roles) {
        let levels = levels::of(scene, building, members);
        level_numbers.extend(levels.iter().filter_map(|level| Some((level.storey?, level.number))));
    }
    // The first question for colours reads the styles, which must not happen within a parallel loop.
    scene.face_colours(Id(0), &Shape::Bodies(Vec::new()));
    let source = Source { scene, shapes, file, placer, roles, palette, level_numbers };
    let copies = source.copies();
    let mut by_whole = BTreeMap::<_, Vec<_>>::new();
    for product in
        scene.products().filter(|&product| shapes.get(product).is_some() && !copies.contains_key(&product))
    {
        by_whole.entry(scene.building(product).unwrap_or(product)).or_default().push(product);
    }
    let group_of = |products: Vec<Id>| {
        group(&Vec::from_par_iter(products.into_par_iter().filter_map(|product| source.placed(product))))
    };
    let mut groups: Vec<_> = Vec::from_iter(by_whole.into_values()).into_par_iter().map(group_of).collect();
    groups.extend(copies.into_values().map(|feature| Group::Plain(vec![feature])));
    groups
}

/// What the features of one file are made of.
struct Source<'a> {
    scene: &'a Scene,
    shapes: &'a Shapes,
    file: usize,
    placer: &'a Placer<'a>,
    roles: &'a Roles,
    palette: &'a Palette,
    level_numbers: FxHashMap<Id, i64>,
}

impl Source<'_> {
    fn label(&self, product: Id) -> Label {
        let scene = self.scene;
        let name_of = |id: Option<Id>| id.and_then(|id| scene.name_of(id)).unwrap_or_default();
        let storey = scene.storey(product);
        Label {
            global_id: scene.get::<IfcRoot>(product).and_then(|root| root.global_id).unwrap_or_default(),
            class: scene.own_class(product).into(),
            name: name_of(Some(product)),
            predefined_type: scene.predefined_type(product).unwrap_or_default(),
            object_type: scene.object_type(product).unwrap_or_default(),
            facility: name_of(scene.facility(product)),
            facility_part: name_of(scene.facility_part(product)),
            storey: name_of(storey),
            level: storey.and_then(|storey| self.level_numbers.get(&storey).copied()),
            file: self.file,
            instance: product,
        }
    }

    fn placed(&self, product: Id) -> Option<Placed> {
        let scene = self.scene;
        let shape = self.shapes.get(product)?;
        if scene.is::<IfcOpeningElement>(product) {
            scene.note(product, Loss::new(Fate::LeftOut, "opening", "it is a hole in its element"));
            return None;
        }
        let Some(moved) = self.placer.place(shape.clone()) else {
            scene.note_off_the_map(product);
            return None;
        };
        // A building of a city model is its own fabric.
        let is_fabric = scene.is_city() && scene.building(product) == Some(product);
        let role = if is_fabric { Role::Structure } else { self.roles.of(scene, product) };
        let colours = colours(scene, product, shape, role, self.palette);
        Some(Placed {
            label: self.label(product),
            role,
            storey: scene.storey(product),
            shape: moved,
            colours,
        })
    }

    /// Gives the features that stand outside buildings and share one mesh, such as the sleepers of a track.
    fn copies(&self) -> BTreeMap<Id, Feature> {
        let scene = self.scene;
        let is_loose = |product: Id| {
            self.shapes.get(product).is_some_and(|shape| !shape.shells().is_empty())
                && scene.building(product).is_none()
                && !scene.is::<IfcOpeningElement>(product)
        };
        let mut copies = BTreeMap::new();
        if scene.products().filter(|&product| is_loose(product)).nth(1).is_none() {
            return copies;
        }
        for mut shared in scene.shared_shapes() {
            shared.products.retain(|&(product, _)| is_loose(product));
            copies.extend(self.copies_of(&shared).into_iter().flatten());
        }
        copies
    }

    /// Gives those of some products that look like the first.
    fn copies_of(&self, shared: &SharedShape) -> Option<Vec<(Id, Feature)>> {
        let [(first, to_first), _, ..] = shared.products[..] else { return None };
        let (original, bounds) = (self.placed(first)?, self.shapes.get(first)?.bounds());
        let mesh = original.feature(|_| true).mesh;
        let from_first = DAffine3::from_mat4(DMat4::from_cols_array(&to_first)).inverse();
        let from_tileset = self.placer.motion_of(bounds)?.inverse();
        let copy = |&(product, to_copy): &(Id, [f64; 16])| {
            let shape = self.shapes.get(product)?;
            let role = self.roles.of(self.scene, product);
            if colours(self.scene, product, shape, role, self.palette) != original.colours {
                return None;
            }
            let in_project = DAffine3::from_mat4(DMat4::from_cols_array(&to_copy)) * from_first;
            let around = [bounds.0, bounds.1].map(|corner| in_project.transform_point3(corner));
            let motion = self.placer.motion_of(around.into())? * in_project * from_tileset;
            Some((product, Feature { label: self.label(product), mesh: mesh.copy(motion)? }))
        };
        Some(shared.products.par_iter().filter_map(copy).collect())
    }
}

fn colours(scene: &Scene, product: Id, shape: &Shape, role: Role, palette: &Palette) -> Vec<Rgba> {
    let of_class = palette.of(scene, product);
    let mut colours: Vec<_> = match scene.city_object(product) {
        Some(object) => {
            let of_face =
                |face: &CityFace| face.colour.map(Rgba::from).or(palette.of_city_class(&face.class));
            object.faces.iter().map(|face| of_face(face).unwrap_or(of_class)).collect()
        }
        None => scene
            .face_colours(product, shape)
            .into_iter()
            .map(|colour| colour.map_or(of_class, Rgba::from))
            .collect(),
    };
    if colours.is_empty() {
        colours.push(scene.curve_colour(product).map_or(of_class, Rgba::from));
    }
    if role == Role::Room {
        for Rgba([.., opacity]) in &mut colours {
            *opacity = MOST_OPACITY_OF_ROOM.min(*opacity);
        }
    }
    colours
}

fn group(products: &[Placed]) -> Group {
    let is_solid_wall = |product: &Placed| {
        product.role == Role::Wall && product.shape.shells().iter().any(|shell| shell.is_closed)
    };
    let has_inside = products.iter().any(|product| product.role == Role::Room || is_solid_wall(product));
    let shell = if has_inside && products.len() > 1 { shell(products) } else { Vec::new() };
    let features: Vec<_> = products.par_iter().map(|product| product.feature(|_| true)).collect();
    if shell.is_empty() {
        return Group::Plain(features);
    }
    let mut storeys = BTreeMap::<_, Vec<_>>::new();
    for (product, feature) in products.iter().zip(features) {
        storeys.entry((product.label.level, product.storey)).or_default().push(feature);
    }
    Group::Building { shell, storeys: storeys.into_values().collect() }
}

/// The outer faces of the fabric, and whole the doors, windows and railings that are seen from outside.
fn shell(products: &[Placed]) -> Vec<Feature> {
    let candidates: Vec<_> = products.iter().filter(|product| product.role.may_be_outside()).collect();
    let extent =
        |product: &Placed| if product.role.is_constructive() { Extent::Faces } else { Extent::Whole };
    let bodies: Vec<_> = candidates.iter().map(|product| (&product.shape, extent(product))).collect();
    let outside = outside_faces(&bodies);
    let seen = candidates.par_iter().zip(&outside).filter(|(_, faces)| faces.contains(&true));
    seen.map(|(product, faces)| product.feature(|face| faces[face])).collect()
}
