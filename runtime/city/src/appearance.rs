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

/// What a material or a texture is called.
#[derive(Clone, Default)]
pub(crate) struct Label {
    pub id: Option<String>,
    pub name: Option<String>,
    pub description: Option<String>,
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
    pub(crate) label: Label,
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
    pub(crate) label: Label,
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

    pub(crate) fn texture(&self) -> Option<usize> {
        if let Self::Texture { texture, .. } = self { Some(*texture) } else { None }
    }
}

/// Lets through the values of an appearance that both encodings allow, and counts the others.
#[derive(Default)]
pub(crate) struct RangeCheck {
    pub faults: usize,
}

impl RangeCheck {
    fn check<S, T>(&mut self, stated: Option<S>, legal: impl FnOnce(S) -> Option<T>) -> Option<T> {
        let value = legal(stated?);
        if value.is_none() {
            self.faults += 1;
        }
        value
    }

    pub fn share(&mut self, stated: Option<f64>) -> Option<f64> {
        self.check(stated, |share| are_shares(&[share]).then_some(share))
    }

    pub fn colour(&mut self, stated: Option<Vec<f64>>) -> Option<[f64; 3]> {
        self.check(stated, |parts| <[f64; 3]>::try_from(parts).ok().filter(|parts| are_shares(parts)))
    }

    pub fn border_colour(&mut self, stated: Option<Vec<f64>>) -> Option<Vec<f64>> {
        self.check(stated, |parts| (matches!(parts.len(), 3 | 4) && are_shares(&parts)).then_some(parts))
    }

    pub fn texture_kind(&mut self, stated: Option<String>) -> Option<String> {
        self.check(stated, |kind| ["specific", "typical", "unknown"].contains(&kind.as_str()).then_some(kind))
    }

    pub fn wrap_mode(&mut self, stated: Option<String>) -> Option<String> {
        self.check(stated, |mode| {
            ["none", "wrap", "mirror", "clamp", "border"].contains(&mode.as_str()).then_some(mode)
        })
    }
}

fn are_shares(numbers: &[f64]) -> bool {
    numbers.iter().all(|number| (0.0..=1.0).contains(number))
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

    /// Gives the look of this kind, theme and side that a face has already.
    pub(crate) fn rival<'f>(&self, face: &'f Face, look: &Look) -> Option<&'f Look> {
        let is_of_kind = |other: &&Look| std::mem::discriminant(*other) == std::mem::discriminant(look);
        face.looks.iter().filter(is_of_kind).find(|other| self.theme_of(other) == self.theme_of(look))
    }
}
