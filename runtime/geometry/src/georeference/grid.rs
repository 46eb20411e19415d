//! From the coordinates of a city model to metres east, north and up.

use glam::{DVec2, DVec3, Vec3Swizzles};

use super::{Crs, crs::Reprojection};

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
    ) -> Result<Self, String> {
        const WIDEST_METRES: f64 = 1e6;
        let named = Crs::named(name);
        let Some(stated) = named.filter(|own| own.is_known()).or(wanted) else {
            return Ok(Self { crs: named, is_swapped: false, reprojection: None });
        };
        let could_be_east =
            |value: f64| (value * stated.metres() - stated.false_easting()).abs() < WIDEST_METRES;
        let is_swapped = match [sample.x, sample.y] {
            _ if !stated.is_north_first() => false,
            [first, _] if stated.is_geographic() => first.abs() <= 90.0 && !name.contains("CRS84"),
            both if could_be_east(both[0]) != could_be_east(both[1]) => could_be_east(both[1]),
            _ => is_mirrored(),
        };
        let crs = match wanted.filter(|own| !own.is_geographic()) {
            Some(wanted) => wanted,
            None if stated.is_geographic() => {
                Crs::utm_zone(if is_swapped { sample.yx() } else { sample.xy() })
            }
            None => stated,
        };
        let reprojection = (crs != stated).then(|| Reprojection::new(stated, crs)).transpose()?;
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
        let point = self.east_first(position);
        let projected = self.reprojection.as_ref().map_or(Some(point), |own| own.apply(point))?;
        Some(projected * self.crs.map_or(1.0, Crs::metres)).filter(|own| own.is_finite())
    }

    /// The longitude and latitude in WGS 84 of a position in metres.
    pub fn degrees(&self, metres: DVec3) -> Option<DVec2> {
        let crs = self.crs?;
        Some(Reprojection::new(crs, Crs::WGS84).ok()?.apply(metres / crs.metres())?.xy())
    }
}
