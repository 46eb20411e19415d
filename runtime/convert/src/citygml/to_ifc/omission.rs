//! What of a city model does not reach IFC, and why.

use tenon_base::diagnostic::{Fate, Loss};

#[derive(Clone, Copy)]
pub(super) enum Omission {
    Appearance,
    AlternativeShape,
    DegeneratePolygon,
    FillingSurface,
    OnlyShape,
}

impl Omission {
    pub fn loss(self) -> Loss {
        let (fate, kind, reason) = match self {
            Self::Appearance => (
                Fate::Lost,
                "appearance",
                "only the diffuse colour of a front face is converted, and no texture",
            ),
            Self::AlternativeShape => (
                Fate::LeftOut,
                "alternative shape",
                "a product has one body, so each object is read at one level of detail",
            ),
            Self::DegeneratePolygon => (Fate::LeftOut, "degenerate polygon", "it has no area"),
            Self::FillingSurface => (
                Fate::Lost,
                "door or window surface description",
                "only its geometry goes to the door or the window",
            ),
            Self::OnlyShape => {
                (Fate::LeftOut, "whole shape", "the object has none at the level of `--lod`, or below")
            }
        };
        Loss::new(fate, kind, reason)
    }
}
