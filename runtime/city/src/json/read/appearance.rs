//! Reads the materials and the textures of a record.

use glam::DVec2;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::Value as Json;

use super::{Reading, geometry::index};
use crate::{Look, Material, Purpose, Side, Texture, appearance::shares};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Appearance {
    materials: Vec<JsonMaterial>,
    textures: Vec<JsonTexture>,
    #[serde(rename = "vertices-texture")]
    coordinates: Vec<[f64; 2]>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct JsonMaterial {
    name: Option<String>,
    ambient_intensity: Option<f64>,
    diffuse_color: Option<Vec<f64>>,
    emissive_color: Option<Vec<f64>>,
    specular_color: Option<Vec<f64>>,
    shininess: Option<f64>,
    transparency: Option<f64>,
    is_smooth: Option<bool>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct JsonTexture {
    #[serde(rename = "type")]
    format: Option<String>,
    #[serde(default)]
    image: String,
    wrap_mode: Option<String>,
    texture_type: Option<String>,
    border_color: Option<Vec<f64>>,
}

/// The appearance of a record. The city has a material or a texture of it once for each theme that uses it.
#[derive(Default)]
pub(super) struct Palette {
    stated: Appearance,
    /// The index in the city for each theme and index in the record.
    materials: FxHashMap<(String, usize), usize>,
    textures: FxHashMap<(String, usize), usize>,
}

impl Palette {
    pub fn new(stated: Appearance) -> Self {
        Self { stated, ..Self::default() }
    }
}

impl JsonMaterial {
    /// Gives None if its colour or its transparency is out of range.
    fn in_theme(&self, theme: &str) -> Option<Material> {
        let colour = |parts: &Option<Vec<f64>>| shares(parts.clone()?)?.try_into().ok();
        let share = |share: Option<f64>| share.filter(|share| (0.0..=1.0).contains(share));
        let material = Material {
            theme: theme.into(),
            side: Side::Front,
            name: self.name.clone(),
            diffuse: colour(&self.diffuse_color),
            emissive: colour(&self.emissive_color),
            specular: colour(&self.specular_color),
            transparency: share(self.transparency),
            ambient_intensity: share(self.ambient_intensity),
            shininess: share(self.shininess),
            is_smooth: self.is_smooth,
        };
        let is_whole = material.diffuse.is_some() == self.diffuse_color.is_some()
            && material.transparency == self.transparency;
        is_whole.then_some(material)
    }
}

impl Reading<'_> {
    /// Gives the material of this index in the record, if there is one.
    pub(super) fn material(&mut self, theme: &str, index: usize) -> Option<Look> {
        let key = (theme.to_owned(), index);
        if !self.palette.materials.contains_key(&key) {
            self.city.materials.push(self.palette.stated.materials.get(index)?.in_theme(theme)?);
            self.palette.materials.insert(key.clone(), self.city.materials.len() - 1);
        }
        Some(Look::Material(self.palette.materials[&key]))
    }

    /// Gives the texture of a face. Each of `rings` has its indexes, and the number of its positions.
    pub(super) fn texture(&mut self, theme: &str, rings: &[(&Json, usize)]) -> Option<Look> {
        let key = (theme.to_owned(), index(&rings.first()?.0[0])?);
        if !self.palette.textures.contains_key(&key) {
            let stated = self.palette.stated.textures.get(key.1)?;
            self.city.textures.push(Texture {
                image: stated.image.clone(),
                document: self.city.documents.len() - 1,
                theme: theme.into(),
                side: Side::Front,
                mime_type: stated
                    .format
                    .as_deref()
                    .map(|format| if format == "PNG" { "image/png" } else { "image/jpeg" }.into()),
                kind: stated.texture_type.clone().filter(|kind| Texture::KINDS.contains(&kind.as_str())),
                wrap_mode: stated
                    .wrap_mode
                    .clone()
                    .filter(|mode| Texture::WRAP_MODES.contains(&mode.as_str())),
                border_colour: stated
                    .border_color
                    .clone()
                    .and_then(shares)
                    .filter(|parts| matches!(parts.len(), 3 | 4)),
            });
            self.palette.textures.insert(key.clone(), self.city.textures.len() - 1);
        }
        let of_ring = |&(indexes, positions): &(&Json, usize)| {
            if indexes[0].is_null() || self.purpose == Purpose::Shapes {
                return Some(Vec::new());
            }
            let pair = |position| {
                self.palette.stated.coordinates.get(index(&indexes[position])?).copied().map(DVec2::from)
            };
            (1..=positions).map(pair).collect()
        };
        Some(Look::Texture {
            texture: self.palette.textures[&key],
            coordinates: rings.iter().map(of_ring).collect::<Option<_>>()?,
        })
    }
}
