//! From the coordinates of a project to those of a map.

mod crs;
mod grid;
mod sources;

use std::fmt;

use glam::{DAffine3, DVec3, Vec3Swizzles};
use tenon_ifc::common::Dataset;

use crate::Units;
pub use crs::Crs;
use crs::Reprojection;
pub use grid::Grid;
use sources::{Anchor, Origin, Sources};

/// What the user says of the place, over what the file says.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Overrides {
    /// The system to write in. A file that names none is taken to be in it already.
    pub crs: Option<Crs>,
    /// Where the project's origin is in that system: east or longitude, north or latitude, and height.
    pub origin: Option<[f64; 3]>,
}

/// Where a file is on the map.
#[derive(Default)]
pub struct Georeference {
    source: Option<&'static str>,
    crs: Option<Crs>,
    /// From the project's metres to what `reprojection` takes, or else to the map.
    affine: DAffine3,
    reprojection: Option<Reprojection>,
    is_surveyed: bool,
    warnings: Vec<String>,
}

impl Georeference {
    /// Reads it from a file. It fails where the overrides cannot be applied.
    pub fn of(file: &Dataset, units: &Units, overrides: Overrides) -> Result<Self, String> {
        let mut sources = Sources::new(file, units);
        let (operation, site) = (sources.operation(), sources.site());
        let mut warnings = sources.warnings;
        if let (Some(operation), Some(site)) = (&operation, &site) {
            warnings.extend(contradiction(operation, site));
        }
        let is_from_site = operation.is_none();
        let stated = operation.or(site);
        let crs = overrides.crs.or(stated.as_ref().and_then(|anchor| match anchor.origin {
            // Degrees would suit no building, so a site goes on the grid that is usual there.
            Origin::Globe(place) if is_from_site => Some(Crs::utm_zone(place.xy())),
            _ => anchor.crs,
        }));
        let anchor = match (overrides.origin, stated) {
            (Some(origin), stated) => Some(at_origin(
                origin.into(),
                crs.ok_or("an origin needs a CRS, and the file names none")?,
                stated,
            )),
            (None, None) if crs.is_some_and(Crs::is_geographic) => {
                return Err("the file has no georeference, so a geographic CRS needs an origin".into());
            }
            (None, None) => {
                crs.map(|crs| Anchor { source: "the CRS given", ..at_origin(DVec3::ZERO, crs, None) })
            }
            (None, stated) => stated,
        };
        let placed = anchor.map(|anchor| Self::place(&anchor, crs)).transpose()?;
        if placed.as_ref().is_some_and(|own| own.to_map(DVec3::ZERO).is_none()) {
            return Err("the project's origin lies outside what the CRS can show".into());
        }
        Ok(Self { warnings, is_surveyed: !is_from_site, ..placed.unwrap_or_default() })
    }

    fn place(anchor: &Anchor, crs: Option<Crs>) -> Result<Self, String> {
        let from = anchor.crs.or(crs);
        let (affine, reprojection) = match anchor.origin {
            Origin::Globe(place) => {
                let datum = from.unwrap_or(Crs::WGS84);
                let raised = DAffine3::from_translation(DVec3::Z * place.z) * anchor.local;
                (raised, Some(Reprojection::around(place.xy(), datum, crs.unwrap_or(datum))?))
            }
            Origin::Grid(place) => {
                let to_unit = DAffine3::from_scale(DVec3::splat(1.0 / from.map_or(1.0, Crs::metres)));
                let change = from.zip(crs).filter(|(from, to)| from != to);
                let reprojection = change.map(|(from, to)| Reprojection::new(from, to)).transpose()?;
                (to_unit * DAffine3::from_translation(place) * anchor.local, reprojection)
            }
        };
        Ok(Self { source: Some(anchor.source), crs, affine, reprojection, ..Self::default() })
    }

    /// The system of the map, if it is known.
    pub fn crs(&self) -> Option<Crs> {
        self.crs
    }

    /// Whether it is by a map conversion or the like, and not just by the latitude of a site.
    pub fn is_surveyed(&self) -> bool {
        self.is_surveyed
    }

    /// What is odd or contradictory in the file.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// From the project's metres to the map, with east first whatever the order of the system is.
    pub fn to_map(&self, point: DVec3) -> Option<DVec3> {
        let moved = self.affine.transform_point3(point);
        self.reprojection.as_ref().map_or(Some(moved), |own| own.apply(moved))
    }
}

/// The file still says which way is north.
fn at_origin(origin: DVec3, crs: Crs, stated: Option<Anchor>) -> Anchor {
    Anchor {
        source: "the origin given",
        local: stated.map_or(DAffine3::IDENTITY, |own| DAffine3::from_mat3(own.local.matrix3)),
        origin: if crs.is_geographic() { Origin::Globe(origin) } else { Origin::Grid(origin * crs.metres()) },
        crs: Some(crs),
    }
}

fn contradiction(operation: &Anchor, site: &Anchor) -> Option<String> {
    // A site's latitude and longitude are often only those of its plot or its street.
    const MOST_METRES: f64 = 1000.0;
    let Origin::Globe(place) = site.origin else { return None };
    let grid = operation.crs.map(|own| if own.is_geographic() { Crs::utm_zone(place.xy()) } else { own })?;
    let origin = site.local.inverse().translation;
    let [first, second] =
        [operation, site].map(|own| Georeference::place(own, Some(grid)).ok()?.to_map(origin));
    let metres = first?.xy().distance(second?.xy()) * grid.metres();
    let source = operation.source;
    (metres > MOST_METRES).then(|| {
        format!(
            "{source} and the site's latitude and longitude are {:.0} km apart; {source} counts",
            metres / 1000.0
        )
    })
}

impl fmt::Display for Georeference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.source, self.crs) {
            (Some(source), Some(crs)) => write!(f, "in {crs}, by {source}"),
            (Some(source), None) => write!(f, "in metres on a map with no known CRS, by {source}"),
            (None, _) => {
                write!(f, "in the project's own metres, as the file has no georeference; no CRS is claimed")
            }
        }
    }
}

impl fmt::Debug for Georeference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
