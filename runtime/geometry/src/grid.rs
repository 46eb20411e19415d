//! From the coordinates of a city model to metres east, north and up.

use glam::{DVec2, DVec3, Vec3Swizzles};

use crate::{Crs, CrsError, Reprojection};

/// The projected system that a city model is put in.
pub struct Grid {
    crs: Option<Crs>,
    is_swapped: bool,
    reprojection: Option<Reprojection>,
}

impl Grid {
    /// For coordinates in the system `name`, of which `sample` is one position. `wanted` is the system
    /// to project to, and that of the coordinates if `name` gives none.
    ///
    /// Many city models put the easting first where the register does not. `is_mirrored` is asked if the
    /// numbers do not show the order, and tells whether the model is inside out when read east first.
    pub fn new(
        name: &str,
        wanted: Option<Crs>,
        sample: DVec3,
        is_mirrored: impl FnOnce() -> bool,
    ) -> Result<Self, CrsError> {
        let named = Crs::named(name);
        let Some(stated) = named.filter(|crs| crs.is_known()).or(wanted) else {
            return Ok(Self { crs: named, is_swapped: false, reprojection: None });
        };
        let is_swapped =
            stated.is_north_first() && has_north_first(stated, name, sample).unwrap_or_else(is_mirrored);
        let crs = match wanted {
            Some(wanted) if !wanted.is_geographic() => wanted,
            _ if stated.is_geographic() => Crs::utm_zone(if is_swapped { sample.yx() } else { sample.xy() }),
            _ => stated,
        };
        let reprojection = if crs == stated { None } else { Some(Reprojection::new(stated, crs)?) };
        Ok(Self { crs: Some(crs), is_swapped, reprojection })
    }

    /// Its system, if one is named.
    pub fn crs(&self) -> Option<Crs> {
        self.crs
    }

    /// A position with its easting or longitude first.
    pub fn east_first(&self, position: DVec3) -> DVec3 {
        if self.is_swapped { position.yxz() } else { position }
    }

    /// A position in metres, unless it has no place in the system.
    pub fn metres(&self, position: DVec3) -> Option<DVec3> {
        let mut point = self.east_first(position);
        if let Some(reprojection) = &self.reprojection {
            point = reprojection.apply(point)?;
        }
        let metres = point * self.crs.map_or(1.0, Crs::metres);
        metres.is_finite().then_some(metres)
    }

    /// The longitude and latitude in WGS 84 of a position in metres, if the system is known.
    pub fn degrees(&self, metres: DVec3) -> Option<DVec2> {
        let crs = self.crs?;
        Some(Reprojection::new(crs, Crs::WGS84).ok()?.apply(metres / crs.metres())?.xy())
    }
}

/// Whether a position has its northing or latitude first. None if its numbers allow both.
fn has_north_first(crs: Crs, name: &str, position: DVec3) -> Option<bool> {
    const WIDEST_METRES: f64 = 1e6;
    if crs.is_geographic() {
        return Some(position.x.abs() <= 90.0 && !name.contains("CRS84"));
    }
    let could_be_east = |value: f64| (value * crs.metres() - crs.false_easting()).abs() < WIDEST_METRES;
    match (could_be_east(position.x), could_be_east(position.y)) {
        (true, false) => Some(false),
        (false, true) => Some(true),
        (true, true) | (false, false) => None,
    }
}
