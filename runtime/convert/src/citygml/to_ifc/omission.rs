//! What of a city model does not reach IFC, and why.

use tenon_compiler::diagnostic::{Fate, Loss};

#[derive(Clone, Copy)]
pub(super) enum Omission {
    Appearance,
    AlternativeShape,
    DegeneratePolygon,
    DegenerateHole,
    FilteredObject,
    FillingSurface,
    LibraryObject,
    LinkedGeometry,
    LinkedMember,
    LinkedObject,
    ModelProperty,
    NestedTemplate,
    OnlyShape,
    PointOrCurve,
    UnknownGeometry,
}

impl Omission {
    pub fn loss(self) -> Loss {
        let (fate, kind, reason) = match self {
            Self::Appearance => (
                Fate::LeftOut,
                "appearance",
                "only the diffuse colour of a front face is converted, and no texture",
            ),
            Self::AlternativeShape => {
                (Fate::LeftOut, "alternative shape", "each object is read at one level of detail")
            }
            Self::DegeneratePolygon => (Fate::LeftOut, "degenerate polygon", "it has no area"),
            Self::DegenerateHole => (Fate::LeftOut, "degenerate hole", "it has fewer than three corners"),
            Self::FilteredObject => (Fate::LeftOut, "filtered object", "the filters do not take it"),
            Self::FillingSurface => (
                Fate::LeftOut,
                "door or window surface description",
                "its geometry is that of the door or the window",
            ),
            Self::LibraryObject => {
                (Fate::Lost, "library object", "its template is not in the file, or has no place")
            }
            Self::LinkedGeometry => {
                (Fate::Lost, "linked geometry part", "the link leads to no geometry of the file")
            }
            Self::LinkedMember => {
                (Fate::LeftOut, "linked member", "only the objects that stand in the file are read")
            }
            Self::LinkedObject => (Fate::Lost, "linked part", "the link leads to no object of the file"),
            Self::ModelProperty => (Fate::LeftOut, "description of the model", "only its name is converted"),
            Self::NestedTemplate => {
                (Fate::Lost, "nested template", "a template within a template is not followed")
            }
            Self::OnlyShape => {
                (Fate::LeftOut, "whole shape", "the object has none at the level of `--lod`, or below")
            }
            Self::PointOrCurve => {
                (Fate::LeftOut, "point or curve", "only surfaces become the shape of a product")
            }
            Self::UnknownGeometry => {
                (Fate::Lost, "geometry", "its positions are in no polygon, triangle or rectangle")
            }
        };
        Loss::new(fate, kind, reason)
    }
}
