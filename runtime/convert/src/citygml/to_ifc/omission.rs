//! What of a city model does not reach IFC, and why.

use tenon_base::diagnostic::{Fate, Loss};

use super::Use;

#[derive(Clone, Copy)]
pub(super) enum Omission {
    Appearance,
    AlternativeShape,
    DegeneratePolygon,
    FillingSurface,
    OnlyShape,
    Sketch,
}

impl Omission {
    /// Gives what it is for a use. It is none for the database, which keeps the documents too.
    pub fn loss(self, purpose: Use) -> Option<Loss> {
        if purpose == Use::Database {
            return None;
        }
        let (fate, kind, reason) = match self {
            Self::Appearance if purpose == Use::Layers => (Fate::LeftOut, "appearance", "a layer has none"),
            Self::Sketch => (
                Fate::LeftOut,
                "set of lines or points",
                "a feature has one shape, and its surfaces go before its lines and points",
            ),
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
        Some(Loss::new(fate, kind, reason))
    }
}
