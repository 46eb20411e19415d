//! From the coordinates of a project to those of a map.

mod fault;
mod plausibility;
mod sources;
mod target;
mod whereabouts;

use std::{fmt, sync::OnceLock};

use glam::{DAffine3, DVec3, Vec3Swizzles};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss},
};
use tenon_geometry::{Crs, CrsError, Point, Reprojection};

use crate::Scene;
use fault::Fault;
use sources::{Anchor, Origin, Sources};

/// What the user says of the place, over what the file says.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Overrides {
    /// The system to write in. A file that names none is taken to be in it already.
    pub crs: Option<Crs>,
    /// Where the project's origin is in that system: east or longitude, north or latitude, and height.
    pub origin: Option<[f64; 3]>,
}

impl Overrides {
    /// Overrides of the system, the origin, both or neither.
    pub fn new(crs: Option<Crs>, origin: Option<[f64; 3]>) -> Self {
        Self { crs, origin }
    }
}

/// Where a file is on the map. The default is nowhere, in the project's metres.
#[derive(Default)]
pub struct Georeference {
    source: Option<&'static str>,
    crs: Option<Crs>,
    /// From the project's metres to what `reprojection` takes, or else to the map.
    affine: DAffine3,
    reprojection: Option<Reprojection>,
    is_surveyed: bool,
    /// The name of a height datum that the register lacks.
    other_heights: Option<String>,
}

/// What a scene keeps of its place.
#[derive(Default)]
pub(crate) struct Placing {
    overrides: Overrides,
    georeference: OnceLock<Result<Georeference, Error>>,
}

impl Scene {
    /// The same scene, placed as the user says.
    #[must_use]
    pub fn with_overrides(mut self, overrides: Overrides) -> Self {
        self.placing = Placing { overrides, georeference: OnceLock::new() };
        self.meshing.forget_map();
        self
    }

    /// What the user has said of its place.
    pub fn overrides(&self) -> Overrides {
        self.placing.overrides
    }

    /// Where the file is on the map. It fails where the file or the overrides give no place there.
    pub fn georeference(&self) -> Result<&Georeference, Error> {
        let placed = self.placing.georeference.get_or_init(|| self.georeference_with(self.placing.overrides));
        placed.as_ref().map_err(Error::clone)
    }

    /// Where the file would be with other overrides than the scene has.
    pub fn georeference_with(&self, overrides: Overrides) -> Result<Georeference, Error> {
        Georeference::of(self, overrides).map_err(|fault| fault.to_diagnostic(self, overrides).into())
    }

    /// Where the file is on the map of another of its project, which has these overrides.
    ///
    /// The two share their coordinates, whatever a site's latitude says, unless both have a map conversion.
    pub fn georeference_beside(&self, first: &Self, overrides: Overrides) -> Result<Georeference, Error> {
        let of_first = first.georeference_with(overrides)?;
        if std::ptr::eq(self, first) || !of_first.is_surveyed || overrides.origin.is_some() {
            return Ok(of_first);
        }
        match self.georeference_with(Overrides::new(of_first.crs, None)) {
            Ok(stated) if stated.is_surveyed => return Ok(stated),
            Ok(_) => {}
            Err(error) => {
                let reason = format!("it cannot be used, so that of {} is taken", first.name());
                for fault in error.diagnostics() {
                    let warning = Diagnostic::warning(fault.code, &fault.message);
                    self.warn(warning.with_loss(Loss::new(Fate::Guessed, "georeference", &reason)));
                }
            }
        }
        Ok(of_first)
    }
}

impl Georeference {
    fn of(scene: &Scene, overrides: Overrides) -> Result<Self, Fault> {
        let sources = Sources::new(scene, overrides);
        sources.check_project_unit();
        let place = sources.typical_place().unwrap_or_default();
        let operation = sources.operation().map(|stated| sources.with_offset_once(stated, overrides, place));
        let site = sources.site();
        if let (Some(operation), Some(site)) = (&operation, &site) {
            sources.check_distance(operation, site);
        }
        let is_surveyed = operation.is_some();
        let stated = operation.or_else(|| Some(sources.site_or_grid(site?, overrides, place)));
        let stated_crs = stated.as_ref().and_then(|anchor| match anchor.origin {
            // Degrees would suit no building, so a site goes on the grid that is usual there.
            Origin::Globe(place) if !is_surveyed => Some(Crs::utm_zone(place.xy())),
            Origin::Globe(_) | Origin::Grid(_) => anchor.crs,
        });
        let crs = match (overrides.crs, stated_crs) {
            (Some(wanted), Some(stated)) => Some(wanted.with_heights_of(stated)),
            (wanted, stated) => wanted.or(stated),
        };
        let anchor = match (overrides.origin, stated, crs) {
            (Some(origin), stated, Some(crs)) => at_origin(origin.into(), crs, stated),
            (Some(_), _, None) => return Err(Fault::OriginWithoutCrs),
            (None, Some(stated), _) => stated,
            (None, None, Some(crs)) if crs.is_geographic() => return Err(Fault::DegreesWithoutOrigin),
            (None, None, Some(crs)) => {
                Anchor { source: "the CRS given", ..at_origin(DVec3::ZERO, crs, None) }
            }
            (None, None, None) => return Ok(Self::default()),
        };
        if matches!(anchor.origin, Origin::Grid(_)) && anchor.crs.or(crs).is_some_and(Crs::is_geographic) {
            return Err(Fault::MetresAsDegrees);
        }
        if let Origin::Globe(degrees) = anchor.origin
            && (degrees.x.abs() > 180.0 || degrees.y.abs() > 90.0)
        {
            return Err(Fault::OffTheMap);
        }
        let placed = Self::place(&anchor, crs, place).map_err(Fault::Crs)?;
        if placed.to_map(DVec3::ZERO).or_else(|| placed.to_map(place)).is_none() {
            return Err(Fault::OffTheMap);
        }
        sources.check_areas(&anchor, &placed, place);
        for doubt in placed.reprojection.iter().flat_map(Reprojection::doubts) {
            sources.doubt(anchor.instance, doubt);
        }
        let source = if scene.is_city() && overrides.origin.is_none() {
            Some("its own coordinates")
        } else {
            placed.source
        };
        Ok(Self { source, is_surveyed, other_heights: anchor.other_heights, ..placed })
    }

    /// For points `near` one of the project, which decides the datum shift.
    fn place(anchor: &Anchor, crs: Option<Crs>, near: DVec3) -> Result<Self, CrsError> {
        let from = anchor.crs.or(crs);
        let mut placed = Self { source: Some(anchor.source), crs, ..Self::default() };
        match anchor.origin {
            Origin::Globe(place) => {
                let datum = from.unwrap_or(Crs::WGS84);
                placed.affine = DAffine3::from_translation(DVec3::Z * place.z) * anchor.local;
                placed.reprojection = Some(Reprojection::around(place.xy(), datum, crs.unwrap_or(datum))?);
            }
            Origin::Grid(place) => {
                let units = from.map_or(DVec3::ONE, units_of);
                let to_unit = DAffine3::from_scale(units.recip());
                placed.affine = to_unit * DAffine3::from_translation(place) * anchor.local;
                if let (Some(from), Some(to)) = (from, crs)
                    && from != to
                {
                    let position = placed.affine.transform_point3(near).xy();
                    placed.reprojection = Some(Reprojection::new(from, to, position)?);
                }
            }
        }
        Ok(placed)
    }

    /// The system of the map, if it is known.
    pub fn crs(&self) -> Option<Crs> {
        self.crs
    }

    /// Whether it is by a map conversion or the like, and not just by the latitude of a site.
    pub fn is_surveyed(&self) -> bool {
        self.is_surveyed
    }

    /// In metres, about how far apart the origins of two projects are. None unless both are on the globe.
    pub fn distance_to(&self, other: &Self) -> Option<f64> {
        const METRES_PER_DEGREE: f64 = 111_200.0;
        let degrees = |placed: &Self| {
            let origin = placed.to_map(DVec3::ZERO)?;
            Some(Reprojection::new(placed.crs?, Crs::WGS84, origin.xy()).ok()?.apply(origin)?.xy())
        };
        let here = degrees(self)?;
        let apart = degrees(other)? - here;
        Some((apart.x * here.y.to_radians().cos()).hypot(apart.y) * METRES_PER_DEGREE)
    }

    /// From the project's metres to the map, with east first whatever the order of the system is.
    pub fn to_map(&self, point: Point) -> Option<Point> {
        let moved = self.affine.transform_point3(point);
        match &self.reprojection {
            Some(reprojection) => reprojection.apply(moved),
            None => Some(moved),
        }
    }
}

/// The sizes of the units of a projected system, in metres.
fn units_of(crs: Crs) -> DVec3 {
    DVec3::new(crs.metres(), crs.metres(), crs.height_metres())
}

/// The file still says which way is north.
fn at_origin(origin: DVec3, crs: Crs, stated: Option<Anchor>) -> Anchor {
    let origin = origin * units_of(crs);
    Anchor {
        source: "the origin given",
        instance: None,
        local: stated.map_or(DAffine3::IDENTITY, |anchor| DAffine3::from_mat3(anchor.local.matrix3)),
        origin: if crs.is_geographic() { Origin::Globe(origin) } else { Origin::Grid(origin) },
        crs: Some(crs),
        other_heights: None,
    }
}

impl fmt::Display for Georeference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.source, self.crs) {
            (Some(source), Some(crs)) => write!(f, "in {}, by {source}", crs.without_added_heights())?,
            (Some(source), None) => write!(f, "in metres on a map with no known CRS, by {source}")?,
            (None, _) => {
                write!(f, "in the project's own metres, as the file has no georeference; no CRS is claimed")?;
            }
        }
        if let Some(shift) = self.reprojection.as_ref().and_then(Reprojection::datum_shift) {
            write!(f, ", with {shift}")?;
        }
        match (self.crs.and_then(Crs::describe_heights), &self.other_heights) {
            (Some(heights), _) => write!(f, "; {heights}"),
            (None, Some(datum)) => {
                write!(f, "; heights on the datum {datum:?}, which is not in the register")
            }
            (None, None) => Ok(()),
        }
    }
}

impl fmt::Debug for Georeference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
