//! The products of a scene as features, in the groups that stay together in tiles.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::{Extent, Shape, outside_faces};
use tenon_ifc::common::{IfcOpeningElement, IfcRoot};
use tenon_scene::{Role, Roles, Scene};
use tenon_step::Id;

use super::{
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
    place: &(impl Fn(Shape) -> Option<Shape> + Sync),
    roles: &Roles,
    palette: &Palette,
) -> Vec<Group> {
    let shapes = scene.shapes(&|_, _| {});
    let members = members::by_building(scene, file, shapes, roles);
    let mut level_numbers = FxHashMap::default();
    for (&building, members) in &members {
        level_numbers.extend(
            levels::of(scene, building, members)
                .iter()
                .filter_map(|level| Some((level.storey?, level.number))),
        );
    }
    let root = |id: Id| scene.get::<IfcRoot>(id).map(|root| (root.global_id, root.name)).unwrap_or_default();
    let placed = |product: Id| {
        let shape = shapes.get(product)?;
        if scene.is::<IfcOpeningElement>(product) {
            scene.note(product, Loss::new(Fate::LeftOut, "opening", "it is a hole in its element"));
            return None;
        }
        let Some(moved) = place(shape.clone()) else {
            scene.note_off_the_map(product);
            return None;
        };
        let role = roles.of(scene, product);
        let storey = scene.storey(product);
        let (global_id, name) = root(product);
        let label = Label {
            global_id: global_id.unwrap_or_default(),
            class: scene.class(product).into(),
            name: name.unwrap_or_default(),
            storey: storey.and_then(|storey| root(storey).1).unwrap_or_default(),
            level: storey.and_then(|storey| level_numbers.get(&storey).copied()),
            file,
            instance: product,
        };
        Some(Placed {
            label,
            role,
            storey,
            shape: moved,
            colours: colours(scene, product, shape, role, palette),
        })
    };
    // The first question for colours reads the styles, which must not happen within the parallel loop.
    scene.face_colours(Id(0), &Shape::Bodies(Vec::new()));
    let all: Vec<_> = Vec::from_iter(scene.products()).into_par_iter().filter_map(placed).collect();
    let mut by_whole = BTreeMap::<_, Vec<_>>::new();
    for product in all {
        let instance = product.label.instance;
        by_whole.entry(scene.building(instance).unwrap_or(instance)).or_default().push(product);
    }
    Vec::from_iter(by_whole.into_values()).par_iter().map(|products| group(products)).collect()
}

fn colours(scene: &Scene, product: Id, shape: &Shape, role: Role, palette: &Palette) -> Vec<Rgba> {
    let of_class = palette.of(scene, product);
    let mut colours: Vec<_> = scene
        .face_colours(product, shape)
        .into_iter()
        .map(|colour| colour.map_or(of_class, Rgba::from))
        .collect();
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
