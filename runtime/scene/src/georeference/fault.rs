//! Why a file has no place on the map, and whose fault that is.

use tenon_base::{Diagnostic, diagnostic::codes::USAGE};
use tenon_formats::codes::GEOREFERENCE;
use tenon_geometry::CrsError;

use super::Overrides;
use crate::Scene;

pub(super) enum Fault {
    OriginWithoutCrs,
    DegreesWithoutOrigin,
    MetresAsDegrees,
    OffTheMap,
    Crs(CrsError),
}

impl Fault {
    /// It is wrong usage where other overrides would mend it, and else an error in the file.
    pub fn to_diagnostic(&self, scene: &Scene, overrides: Overrides) -> Diagnostic {
        const OFF_THE_MAP: &str = "the project's origin lies outside what the CRS can show";
        const PLACE_IT: &str = "place it with --crs and --origin";
        let of_file = |message: String| Diagnostic::error(&GEOREFERENCE, message).in_file(scene.name());
        match self {
            Self::OriginWithoutCrs => {
                Diagnostic::error(&USAGE, "an origin needs a CRS, and the file names none")
                    .with_help("add --crs")
            }
            Self::DegreesWithoutOrigin => {
                Diagnostic::error(&USAGE, "the file has no georeference, so a geographic CRS needs an origin")
                    .with_help("add --origin")
            }
            Self::MetresAsDegrees => of_file(
                "the file's map coordinates are metres in no known CRS, and cannot be taken as degrees"
                    .into(),
            )
            .with_help("name their projected system with --crs, or place it with --origin"),
            Self::OffTheMap if overrides.origin.is_some() => Diagnostic::error(&USAGE, OFF_THE_MAP),
            Self::OffTheMap => of_file(OFF_THE_MAP.into()).with_help(PLACE_IT),
            Self::Crs(error) if overrides.crs.is_some_and(|crs| crs.is_same_map(error.crs())) => {
                Diagnostic::error(&USAGE, error.to_string())
            }
            Self::Crs(error) => of_file(error.to_string()).with_help(PLACE_IT),
        }
    }
}
