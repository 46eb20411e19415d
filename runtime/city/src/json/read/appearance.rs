//! Reads the materials and the textures of a record.

use glam::DVec2;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde_json::Value as Json;

use super::{Reading, geometry::index};
use crate::{
    Look, Material, Purpose, Side, Texture,
    appearance::{Label, RangeCheck},
    omission::Omission,
};

#[derive(Default, Deserialize)]
#[serde(default)]
pub(super) struct Appearance {
    materials: Vec<JsonMaterial>,
    textures: Vec<JsonTexture>,
    #[serde(rename = "vertices-texture")]
    coordinates: Vec<[f64; 2]>,
    #[serde(rename = "default-theme-material")]
    default_material_theme: Option<String>,
    #[serde(rename = "default-theme-texture")]
    default_texture_theme: Option<String>,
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

impl JsonMaterial {
    /// Gives None if its colour or its transparency is out of range, as it would then show as grey.
    fn in_theme(&self, theme: &str, check: &mut RangeCheck) -> Option<Material> {
        let (diffuse, transparency) =
            (check.colour(self.diffuse_color.clone()), check.share(self.transparency));
        (check.faults == 0).then(|| Material {
            theme: theme.into(),
            side: Side::Front,
            label: Label { name: self.name.clone(), ..Label::default() },
            diffuse,
            transparency,
            emissive: check.colour(self.emissive_color.clone()),
            specular: check.colour(self.specular_color.clone()),
            ambient_intensity: check.share(self.ambient_intensity),
            shininess: check.share(self.shininess),
            is_smooth: self.is_smooth,
        })
    }
}

impl Reading<'_> {
    /// Takes the appearance of a record. The first default theme of each kind counts.
    pub(super) fn use_appearance(&mut self, stated: Appearance) {
        let themes = [
            ("default-theme-material", &stated.default_material_theme),
            ("default-theme-texture", &stated.default_texture_theme),
        ];
        for (member, theme) in themes {
            if self.city.default_themes.iter().all(|(known, _)| *known != member) {
                self.city.default_themes.extend(theme.clone().map(|theme| (member, theme)));
            }
        }
        self.palette = Palette { stated, ..Palette::default() };
    }

    /// Gives the material of this index in the record, if there is one.
    pub(super) fn material(&mut self, theme: &str, index: usize) -> Option<Look> {
        let key = (theme.to_owned(), index);
        if !self.palette.materials.contains_key(&key) {
            let mut check = RangeCheck::default();
            self.city.materials.push(self.palette.stated.materials.get(index)?.in_theme(theme, &mut check)?);
            self.city.count_here(Omission::AppearanceValue.loss().times(check.faults), theme, self.cursor.1);
            self.palette.materials.insert(key.clone(), self.city.materials.len() - 1);
        }
        Some(Look::Material(self.palette.materials[&key]))
    }

    /// Gives the texture of a face. Each of `rings` has its indexes, and the number of its positions.
    pub(super) fn texture(&mut self, theme: &str, rings: &[(&Json, usize)]) -> Option<Look> {
        let key = (theme.to_owned(), index(&rings.first()?.0[0])?);
        if !self.palette.textures.contains_key(&key) {
            let stated = self.palette.stated.textures.get(key.1)?;
            let mut check = RangeCheck::default();
            self.city.textures.push(Texture {
                label: Label::default(),
                image: stated.image.clone(),
                document: self.city.documents.len() - 1,
                theme: theme.into(),
                side: Side::Front,
                mime_type: stated
                    .format
                    .as_deref()
                    .map(|format| if format == "PNG" { "image/png" } else { "image/jpeg" }.into()),
                kind: check.texture_kind(stated.texture_type.clone()),
                wrap_mode: check.wrap_mode(stated.wrap_mode.clone()),
                border_colour: check.border_colour(stated.border_color.clone()),
            });
            self.city.count_here(Omission::AppearanceValue.loss().times(check.faults), theme, self.cursor.1);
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
