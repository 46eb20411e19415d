//! Materials and textures.

use std::collections::BTreeSet;

use glam::DVec2;
use rustc_hash::FxHashSet;

use crate::{City, Face, Form};

/// A material or a texture on one face.
#[derive(Clone)]
pub enum Look {
    /// The index of a material.
    Material(usize),
    /// A texture.
    Texture {
        /// The index of the texture.
        texture: usize,
        /// Where each position of each ring is in the image. A ring that has no texture has none.
        coordinates: Vec<Vec<DVec2>>,
    },
}

/// The side of a face that a material or a texture is on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Side {
    /// That from which its outline runs anticlockwise.
    #[default]
    Front,
    /// The other.
    Back,
}

/// How a face reflects light, in one theme.
#[derive(Clone, Default)]
pub struct Material {
    /// Its theme, which may be empty.
    pub theme: String,
    /// The side that it is on.
    pub side: Side,
    /// Its red, green and blue, each from 0 to 1.
    pub diffuse: Option<[f64; 3]>,
    /// From 0 for opaque to 1.
    pub transparency: Option<f64>,
    pub(crate) name: Option<String>,
    pub(crate) emissive: Option<[f64; 3]>,
    pub(crate) specular: Option<[f64; 3]>,
    pub(crate) ambient_intensity: Option<f64>,
    pub(crate) shininess: Option<f64>,
    pub(crate) is_smooth: Option<bool>,
}

/// An image on faces, in one theme.
#[derive(Clone, Default)]
pub struct Texture {
    /// Its address, which is mostly a path from its document.
    pub image: String,
    /// The index of its document.
    pub document: usize,
    pub(crate) theme: String,
    pub(crate) side: Side,
    pub(crate) mime_type: Option<String>,
    /// `specific`, `typical` or `unknown`.
    pub(crate) kind: Option<String>,
    pub(crate) wrap_mode: Option<String>,
    pub(crate) border_colour: Option<Vec<f64>>,
}

impl Look {
    /// The index of its material, if it is one.
    pub fn material(&self) -> Option<usize> {
        if let Self::Material(index) = self { Some(*index) } else { None }
    }

    fn texture(&self) -> Option<usize> {
        if let Self::Texture { texture, .. } = self { Some(*texture) } else { None }
    }
}

impl Texture {
    pub(crate) const KINDS: [&str; 3] = ["specific", "typical", "unknown"];
    pub(crate) const WRAP_MODES: [&str; 5] = ["none", "wrap", "mirror", "clamp", "border"];
}

/// Gives numbers if all are from 0 to 1, as the parts of a colour are.
pub(crate) fn shares(numbers: Vec<f64>) -> Option<Vec<f64>> {
    numbers.iter().all(|number| (0.0..=1.0).contains(number)).then_some(numbers)
}

impl City {
    /// Gives the index of each texture that is on a face of an object, in order.
    pub fn textures_in_use(&self) -> BTreeSet<usize> {
        let (mut textures, mut seen) = (BTreeSet::new(), FxHashSet::default());
        let shapes = self.objects().flat_map(|id| self[id].shapes());
        let mut pending: Vec<_> =
            if self.textures.is_empty() { Vec::new() } else { shapes.map(|shape| shape.geometry).collect() };
        while let Some(id) = pending.pop() {
            match &self[id].form {
                Form::Face(face) => textures.extend(face.looks.iter().filter_map(Look::texture)),
                form if seen.insert(id) => pending.extend(form.members()),
                _ => {}
            }
        }
        textures
    }

    /// The theme and the side that a look is for.
    pub(crate) fn theme_of(&self, look: &Look) -> (&str, Side) {
        match *look {
            Look::Material(index) => (&self.materials[index].theme, self.materials[index].side),
            Look::Texture { texture, .. } => (&self.textures[texture].theme, self.textures[texture].side),
        }
    }

    /// Whether a face has a look of this kind, theme and side already.
    pub(crate) fn has_such(&self, face: &Face, look: &Look) -> bool {
        let is_of_kind = |other: &&Look| std::mem::discriminant(*other) == std::mem::discriminant(look);
        face.looks.iter().filter(is_of_kind).any(|other| self.theme_of(other) == self.theme_of(look))
    }
}
