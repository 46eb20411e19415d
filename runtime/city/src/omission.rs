//! What of a city model is not read or not written, and why.

use tenon_base::diagnostic::{Fate, Loss};

#[derive(Clone, Copy)]
pub(crate) enum Omission {
    AbsentAppearance,
    AbsentTarget,
    AbsentWhole,
    AddressQualifier,
    AppearanceLabel,
    AppearanceValue,
    BackSide,
    CircularLink,
    CoarserShape,
    ControlCharacter,
    Copy,
    DefaultTheme,
    DegenerateHole,
    DegeneratePolygon,
    DifferingCopy,
    FilteredObject,
    GeometryLabel,
    LibraryObject,
    LinkedGeometry,
    LinkedMember,
    LinkedObject,
    LookLabel,
    MaterialOfTriangle,
    ModelAttribute,
    NestedTemplate,
    NullValue,
    OtherLevel,
    RepeatedId,
    SecondLook,
    SemanticSurface,
    SemanticsOfTemplate,
    SurfaceWithoutShape,
    ShapeWithoutPlace,
    ShiftedLevel,
    UnknownGeometry,
    UnreadAppearance,
}

impl Omission {
    pub fn loss(self) -> Loss {
        use Fate::{Guessed, LeftOut, Lost};
        let (fate, kind, reason) = match self {
            Self::AbsentAppearance => (
                LeftOut,
                "appearance",
                "a face refers to a material or a texture that the file lacks, or that is faulty",
            ),
            Self::AbsentTarget => (LeftOut, "appearance target", "the file has no such geometry or ring"),
            Self::AbsentWhole => {
                (LeftOut, "link to a whole", "the object that it was a part of is no longer in the file")
            }
            Self::AppearanceLabel => {
                (LeftOut, "appearance id or name", "the appearances of one theme are joined")
            }
            Self::AppearanceValue => {
                (LeftOut, "appearance value", "it is none that CityGML and CityJSON allow")
            }
            Self::AddressQualifier => {
                (LeftOut, "address qualifier", "the output has other words for the kinds of its parts")
            }
            Self::BackSide => (LeftOut, "back-side appearance", "CityJSON has only the front"),
            Self::CircularLink => {
                (LeftOut, "circular link", "it leads to a geometry or an object that holds it")
            }
            Self::CoarserShape => {
                (LeftOut, "coarser shape", "CityGML has one shape for each level, and the finest is written")
            }
            Self::ControlCharacter => {
                (LeftOut, "control character", "XML has none, so a text has the replacement character for it")
            }
            Self::Copy => (LeftOut, "repeated object", "the same object is there twice"),
            Self::DefaultTheme => (LeftOut, "default theme", "CityGML has none"),
            Self::DegenerateHole => (LeftOut, "degenerate hole", "it has fewer than three corners"),
            Self::DegeneratePolygon => (LeftOut, "degenerate polygon", "it has no area"),
            Self::DifferingCopy => (
                Lost,
                "differing copy",
                "the object is there twice, with other attributes or another shape, and one is taken",
            ),
            Self::FilteredObject => (LeftOut, "filtered object", "the filters do not take it"),
            Self::GeometryLabel => (LeftOut, "geometry id or name", "CityJSON has none"),
            Self::LibraryObject => {
                (Lost, "library object", "its template is not in the file, or has no place")
            }
            Self::LinkedGeometry => {
                (Lost, "linked geometry part", "the link leads to no geometry of the file")
            }
            Self::LinkedMember => (Lost, "linked member", "only the objects that stand in the file are read"),
            Self::LinkedObject => (Lost, "linked part", "the link leads to no object of the file"),
            Self::LookLabel => {
                (LeftOut, "material or texture label", "CityJSON has only the name of a material")
            }
            Self::MaterialOfTriangle => {
                (LeftOut, "triangle material", "in CityGML, a triangulated surface has one for all")
            }
            Self::ModelAttribute => {
                (LeftOut, "model attribute", "the output has only a name and a description for the whole")
            }
            Self::NestedTemplate => (Lost, "nested template", "a template within a template is not followed"),
            Self::NullValue => (LeftOut, "null value", "a generic attribute of CityGML must have a value"),
            Self::OtherLevel => (LeftOut, "shape", "it is not of a level of `--lod`"),
            Self::RepeatedId => (
                Guessed,
                "repeated id",
                "another file has it at another place, so they are taken as two objects",
            ),
            Self::SecondLook => {
                (LeftOut, "second appearance", "the face has one for that theme and side already")
            }
            Self::SemanticSurface => (
                LeftOut,
                "semantic surface",
                "the output has none at its level, so its polygons go to the object",
            ),
            Self::SemanticsOfTemplate => {
                (Lost, "set of semantic surfaces", "those of a template are not read")
            }
            Self::SurfaceWithoutShape => {
                (LeftOut, "semantic surface", "in CityJSON it is part of a geometry, and its object has none")
            }
            Self::ShapeWithoutPlace => {
                (LeftOut, "shape", "in the output, the class has no such geometry at that level")
            }
            Self::ShiftedLevel => (
                Guessed,
                "level of detail",
                "the class lacks the level in the output, so the nearest is taken",
            ),
            Self::UnknownGeometry => (
                Lost,
                "geometry",
                "its positions are in no point, straight line, polygon, triangle or rectangle",
            ),
            Self::UnreadAppearance => {
                (Lost, "appearance", "it is in another file, or does not fit the faces that it names")
            }
        };
        Loss::new(fate, kind, reason)
    }
}
