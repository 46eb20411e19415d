//! The colours of products whose file gives them none.

use std::path::Path;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use tenon_base::Error;
use tenon_scene::{Classes, Colour, Scene};
use tenon_step::Id;

/// Red, green and blue in sRGB, and the opacity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub(super) struct Rgba(pub [u8; 4]);

impl TryFrom<String> for Rgba {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        let digits = text.strip_prefix('#').filter(|digits| matches!(digits.len(), 6 | 8));
        match digits.and_then(|digits| u32::from_str_radix(&format!("{digits:f<8}"), 16).ok()) {
            Some(bits) => Ok(Self(bits.to_be_bytes())),
            None => Err(format!("`{text}` is no colour of the form #rrggbb or #rrggbbaa")),
        }
    }
}

impl From<Colour> for Rgba {
    fn from(Colour { rgb: [red, green, blue], transparency }: Colour) -> Self {
        // What is wholly transparent could not be seen or picked.
        const LEAST_OPACITY: f64 = 0.1;
        Self(
            [red, green, blue, (1.0 - transparency).max(LEAST_OPACITY)]
                .map(|share| (share * 255.0).round() as u8),
        )
    }
}

impl Rgba {
    /// As glTF has a colour.
    pub fn linear(self) -> [f64; 4] {
        let [red, green, blue, opacity] = self.0.map(|byte| f64::from(byte) / 255.0);
        let linear =
            |share: f64| if share <= 0.04045 { share / 12.92 } else { ((share + 0.055) / 1.055).powf(2.4) };
        [linear(red), linear(green), linear(blue), opacity].map(|share| (share * 1e4).round() / 1e4)
    }

    pub fn is_opaque(self) -> bool {
        self.0[3] == u8::MAX
    }
}

/// The tables of `palette.toml`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Palette {
    default: Rgba,
    classes: Classes<Rgba>,
    #[serde(default)]
    city: FxHashMap<String, Rgba>,
}

impl Palette {
    pub fn load(folder: Option<&Path>) -> Result<Self, Error> {
        tenon_compiler::read_data("palette.toml", folder)
    }

    pub fn of(&self, scene: &Scene, product: Id) -> Rgba {
        let of_city = scene.city_object(product).and_then(|object| self.of_city_class(&object.class));
        of_city.or_else(|| self.classes.of(scene, product).copied()).unwrap_or(self.default)
    }

    pub fn of_city_class(&self, class: &str) -> Option<Rgba> {
        self.city.get(class).copied()
    }
}
