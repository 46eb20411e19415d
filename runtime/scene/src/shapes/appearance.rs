//! What a viewer needs beside the shapes: their colours, and which of them are copies of one.

use std::collections::BTreeMap;

use glam::DMat4;
use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::Shape;
use tenon_ifc::common::{
    IfcColourRgb, IfcColourRgbList, IfcCurveStyle, IfcIndexedColourMap, IfcMappedItem,
    IfcMaterialDefinitionRepresentation, IfcPresentationStyleAssignment, IfcRepresentation, IfcStyledItem,
    IfcSurfaceStyle, IfcSurfaceStyleShading, IfcSurfaceStyleWithTextures, reference, references,
};
use tenon_step::Id;

use super::{builder::operator, mesher::Mesher, renumbering::MesherText, representation};
use crate::{Colour, Scene};

/// Products whose whole body is one mapped shape, with nothing cut out.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct SharedShape {
    /// The IfcRepresentationMap.
    pub map: Id,
    /// Each product, with the matrix by columns that takes the shape of the first to its own, in the project's metres.
    pub products: Vec<(Id, [f64; 16])>,
}

/// The colours of items and materials.
pub(super) struct Styles {
    of_surfaces: FxHashMap<Id, Colour>,
    of_curves: FxHashMap<Id, Colour>,
}

impl Styles {
    fn of(scene: &Scene) -> Self {
        let mut colours = FxHashMap::default();
        let mut of_curves = FxHashMap::default();
        for (_, styled) in scene.get_all::<IfcStyledItem>() {
            let Some(item) = reference(&styled.item) else { continue };
            if let Some(colour) = surface_colour(scene, &styled) {
                colours.entry(item).or_insert(colour);
            }
            if let Some(colour) = curve_colour(scene, &styled) {
                of_curves.entry(item).or_insert(colour);
            }
        }
        for texture in scene.all::<IfcSurfaceStyleWithTextures>() {
            scene.note(texture, Loss::new(Fate::Lost, "texture", "a surface gets only a colour"));
        }
        for (_, definition) in scene.get_all::<IfcMaterialDefinitionRepresentation>() {
            let representations = references(&definition.representations)
                .into_iter()
                .filter_map(|id| scene.get::<IfcRepresentation>(id));
            let mut items = representations.flat_map(|representation| references(&representation.items));
            let colour = items.find_map(|item| surface_colour(scene, &scene.get(item)?));
            if let (Some(material), Some(colour)) = (reference(&definition.represented_material), colour) {
                colours.entry(material).or_insert(colour);
            }
        }
        for (_, map) in scene.get_all::<IfcIndexedColourMap>() {
            if let (Some(set), Some(colour)) = (reference(&map.mapped_to), commonest_colour(scene, &map)) {
                colours.insert(set, colour);
            }
        }
        Self { of_surfaces: colours, of_curves }
    }

    /// The colour of the innermost item that has one, on the way from some items down to `wanted`.
    fn within(&self, scene: &Scene, items: Vec<Id>, wanted: Option<Id>) -> Option<Colour> {
        let mut pending: Vec<_> =
            items.into_iter().rev().map(|item| (item, None, wanted.is_none())).collect();
        let mut seen = FxHashSet::default();
        while let Some((item, outer, is_reached)) = pending.pop() {
            if !seen.insert(item) {
                continue;
            }
            let colour = self.of_surfaces.get(&item).copied().or(outer);
            let is_reached = is_reached || wanted == Some(item);
            match representation::parts(scene, item) {
                Some(parts) => pending.extend(parts.into_iter().rev().map(|part| (part, colour, is_reached))),
                None if is_reached => return colour,
                None => {}
            }
        }
        None
    }
}

fn styles(scene: &Scene, styled: &IfcStyledItem) -> impl Iterator<Item = Id> {
    references(&styled.styles).into_iter().flat_map(|style| {
        scene
            .get::<IfcPresentationStyleAssignment>(style)
            .map_or(vec![style], |assignment| references(&assignment.styles))
    })
}

fn curve_colour(scene: &Scene, styled: &IfcStyledItem) -> Option<Colour> {
    let style = styles(scene, styled).find_map(|style| scene.get::<IfcCurveStyle>(style))?;
    let colour: IfcColourRgb = scene.get(reference(&style.curve_colour)?)?;
    Some(Colour { rgb: [colour.red?, colour.green?, colour.blue?], transparency: 0.0 })
}

fn surface_colour(scene: &Scene, styled: &IfcStyledItem) -> Option<Colour> {
    let mut elements = styles(scene, styled)
        .filter_map(|style| scene.get::<IfcSurfaceStyle>(style))
        .flat_map(|style| references(&style.styles));
    let shading = elements.find_map(|element| scene.get::<IfcSurfaceStyleShading>(element))?;
    let colour: IfcColourRgb = scene.get(reference(&shading.surface_colour)?)?;
    Some(Colour {
        rgb: [colour.red?, colour.green?, colour.blue?],
        transparency: shading.transparency.unwrap_or(0.0),
    })
}

/// Faces of one plane are merged, so a set with a colour for each face gets the one that most have.
fn commonest_colour(scene: &Scene, map: &IfcIndexedColourMap) -> Option<Colour> {
    let mut counts = BTreeMap::<_, usize>::new();
    for &index in map.colour_index.as_ref()? {
        *counts.entry(index).or_default() += 1;
    }
    if counts.len() > 1 {
        let reason = "a face set has several, and all its faces get the commonest";
        scene.note(reference(&map.mapped_to)?, Loss::new(Fate::Lost, "colour", reason));
    }
    let (index, _) = counts.into_iter().max_by_key(|&(_, count)| count)?;
    let colours = scene.get::<IfcColourRgbList>(reference(&map.colours)?)?.colour_list?;
    let rgb = colours.get(usize::try_from(index).ok()?.checked_sub(1)?)?[..].try_into().ok()?;
    Some(Colour { rgb, transparency: 1.0 - map.opacity.unwrap_or(1.0) })
}

impl Scene {
    /// The colour of each face of a product, in the order of [`Shape::polygons`]. It needs shapes to have been made.
    ///
    /// That is the style of the face's item, or else of the nearest item around it, or else of the product's first
    /// material that has one. It is None where the file gives none.
    pub fn face_colours(&self, product: Id, shape: &Shape) -> Vec<Option<Colour>> {
        if let Some(object) = self.city_object(product) {
            return object.faces.iter().map(|face| face.colour).collect();
        }
        let styles = self.meshing.styles.get_or_init(|| Styles::of(self));
        let items = self.meshing.items.get().and_then(|items| items.get(&product));
        let roots =
            representation::body(self, product).map(|body| references(&body.items)).unwrap_or_default();
        let of_material =
            self.materials(product).iter().find_map(|material| styles.of_surfaces.get(material).copied());
        let mut colours = Vec::new();
        for (index, shell) in shape.shells().iter().enumerate() {
            let chain = items.and_then(|items| items.get(index)).map_or(&[][..], Vec::as_slice);
            let of_item = match chain {
                [_, _, ..] => chain.iter().find_map(|item| styles.of_surfaces.get(item).copied()),
                _ => styles.within(self, roots.clone(), chain.first().copied()),
            };
            colours.extend(shell.faces().map(|_| of_item.or(of_material)));
        }
        colours
    }

    /// The colour of the curves of a product without a body, which is that of the first one with a style.
    pub fn curve_colour(&self, product: Id) -> Option<Colour> {
        let styles = self.meshing.styles.get_or_init(|| Styles::of(self));
        let representations = representation::representations(self, product);
        let sets = representations.iter().flat_map(|representation| references(&representation.items));
        let mut items = representation::leaves(self, product).into_iter().chain(sets);
        items.find_map(|item| styles.of_curves.get(&item).copied())
    }

    /// The shapes that several products share, in the order of their maps. Their colours may differ.
    pub fn shared_shapes(&self) -> Vec<SharedShape> {
        if self.all::<IfcMappedItem>().next().is_none() {
            return Vec::new();
        }
        let text = MesherText::of(self.store());
        let mesher = Mesher::new(&text);
        let mut worker = mesher.worker();
        let mut users = BTreeMap::<Id, Vec<(Id, DMat4)>>::new();
        for product in self.products() {
            // A product that is passed over here only has a shape of its own.
            if let Some((map, target)) = self.only_mapped_item(product)
                && let Some(placement) = super::Builder::new(self, &mut worker).placement(product)
            {
                users.entry(map).or_default().push((product, placement * target));
            }
        }
        users.retain(|_, products| products.len() > 1);
        let shared = |(map, products): (Id, Vec<(Id, DMat4)>)| {
            let back = products[0].1.inverse();
            let products =
                products.iter().map(|&(product, matrix)| (product, (matrix * back).to_cols_array()));
            SharedShape { map, products: products.collect() }
        };
        users.into_iter().map(shared).collect()
    }

    /// The map and the transformation of a body that is one mapped item.
    fn only_mapped_item(&self, product: Id) -> Option<(Id, DMat4)> {
        let [item] = references(&representation::body(self, product)?.items)[..] else { return None };
        let mapped: IfcMappedItem = self.get(item)?;
        if !representation::cutters(self, product).is_empty() {
            return None;
        }
        Some((reference(&mapped.mapping_source)?, operator(self, reference(&mapped.mapping_target)?)?))
    }
}
