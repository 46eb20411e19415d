//! What of a city model does not reach IFC, and why.

use tenon_base::diagnostic::{Fate, Loss};

#[derive(Clone, Copy)]
pub(super) enum Omission {
    Appearance,
    AlternativeShape,
    DifferingCopy,
    Copy,
    DegeneratePolygon,
    DegenerateHole,
    FilteredObject,
    FillingSurface,
    LibraryObject,
    LinkedGeometry,
    LinkedMember,
    LinkedObject,
    NestedTemplate,
    OnlyShape,
    PointOrCurve,
    RepeatedId,
    UnknownGeometry,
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
            Self::DifferingCopy => (
                Fate::Lost,
                "differing copy",
                "the object is there twice, with other attributes or another shape, and one is taken",
            ),
            Self::Copy => (Fate::LeftOut, "repeated object", "the same object is there twice"),
            Self::RepeatedId => (
                Fate::Guessed,
                "repeated id",
                "another file has it at another place, so they are taken as two objects",
            ),
            Self::DegeneratePolygon => (Fate::LeftOut, "degenerate polygon", "it has no area"),
            Self::DegenerateHole => (Fate::LeftOut, "degenerate hole", "it has fewer than three corners"),
            Self::FilteredObject => (Fate::LeftOut, "filtered object", "the filters do not take it"),
            Self::FillingSurface => (
                Fate::Lost,
                "door or window surface description",
                "only its geometry goes to the door or the window",
            ),
            Self::LibraryObject => {
                (Fate::Lost, "library object", "its template is not in the file, or has no place")
            }
            Self::LinkedGeometry => {
                (Fate::Lost, "linked geometry part", "the link leads to no geometry of the file")
            }
            Self::LinkedMember => {
                (Fate::Lost, "linked member", "only the objects that stand in the file are read")
            }
            Self::LinkedObject => (Fate::Lost, "linked part", "the link leads to no object of the file"),
            Self::NestedTemplate => {
                (Fate::Lost, "nested template", "a template within a template is not followed")
            }
            Self::OnlyShape => {
                (Fate::LeftOut, "whole shape", "the object has none at the level of `--lod`, or below")
            }
            Self::PointOrCurve => {
                (Fate::Lost, "point or curve geometry", "only surfaces become the shape of a product")
            }
            Self::UnknownGeometry => {
                (Fate::Lost, "geometry", "its positions are in no polygon, triangle or rectangle")
            }
        };
        Loss::new(fate, kind, reason)
    }
}
