//! From one coordinate reference system to another.

use glam::{DVec2, DVec3};
use proj4rs::Proj;

use crate::{Crs, CrsError};

/// From one projection to another. Heights keep their datum, and change only their unit.
pub struct Reprojection {
    from: Proj,
    to: Proj,
}

impl Reprojection {
    /// Between two systems of the register.
    pub fn new(from: Crs, to: Crs) -> Result<Self, CrsError> {
        Ok(Self { from: projection(from, from.proj_string()?)?, to: projection(to, to.proj_string()?)? })
    }

    /// From metres east and north of a longitude and latitude in the geographic system `datum`.
    pub fn around(degrees: DVec2, datum: Crs, to: Crs) -> Result<Self, CrsError> {
        let plane = format!("+proj=tmerc +k=1 +lon_0={} +lat_0={}", degrees.x, degrees.y);
        let from = projection(datum, &datum.proj_string()?.replace("+proj=longlat", &plane))?;
        Ok(Self { from, to: projection(to, to.proj_string()?)? })
    }

    /// East comes first on both sides, and angles are degrees. None for a point that has no place.
    pub fn apply(&self, point: DVec3) -> Option<DVec3> {
        let (from_plane, from_height) = unit_sizes(&self.from);
        let (to_plane, to_height) = unit_sizes(&self.to);
        let mut moved = (point.x * from_plane, point.y * from_plane, 0.0);
        proj4rs::transform::transform(&self.from, &self.to, &mut moved).ok()?;
        Some(DVec3::new(moved.0 / to_plane, moved.1 / to_plane, point.z * from_height / to_height))
    }
}

fn projection(crs: Crs, definition: &str) -> Result<Proj, CrsError> {
    Proj::from_proj_string(definition)
        .map_err(|error| CrsError::Unsupported { crs, reason: error.to_string() })
}

/// From our units to the library's: in the plane, and for heights.
fn unit_sizes(projection: &Proj) -> (f64, f64) {
    if projection.is_latlong() { (1_f64.to_radians(), 1.0) } else { (1.0, projection.to_meter()) }
}
