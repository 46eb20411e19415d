//! Between the coordinates of a system and the longitude and latitude on its datum.

use glam::DVec2;
use proj4rs::Proj;

use super::register::{Datum, System};

/// Longitudes are from Greenwich, and angles are radians.
pub(super) struct Projection {
    pub datum: Datum,
    /// From the system's coordinates to radians, or to metres east and north.
    units: DVec2,
    /// None for a geographic system.
    map: Option<Map>,
}

struct Map {
    plane: Proj,
    globe: Proj,
}

impl Projection {
    /// Fails with the library's words.
    pub fn of(system: System) -> Result<Self, String> {
        let sign = |backwards| if system.axes.contains(backwards) { -1.0 } else { 1.0 };
        let units = DVec2::new(sign('w'), sign('s')) * system.unit();
        if system.is_geographic() {
            return Ok(Self { datum: system.datum(), units: units * 1_f64.to_radians(), map: None });
        }
        if system.definition.is_empty() {
            return Err("its method of projection is not implemented".into());
        }
        Self::projected(system.definition, system.datum(), units)
    }

    /// Metres east and north of a position in a geographic system.
    pub fn around(position: DVec2, system: System) -> Result<Self, String> {
        let datum = system.datum();
        let DVec2 { x, y } = position * system.unit();
        Self::projected(
            &format!("+proj=tmerc +k=1 +lon_0={x} +lat_0={y} {}", datum.ellipsoid),
            datum,
            DVec2::ONE,
        )
    }

    fn projected(definition: &str, datum: Datum, units: DVec2) -> Result<Self, String> {
        let map =
            Map { plane: parse(definition)?, globe: parse(&format!("+proj=longlat {}", datum.ellipsoid))? };
        Ok(Self { datum, units, map: Some(map) })
    }

    pub fn to_globe(&self, position: DVec2) -> Option<DVec2> {
        let mut point = position * self.units;
        if let Some(map) = &self.map {
            point = transform(&map.plane, &map.globe, point)?;
        }
        let is_on_earth =
            point.x.abs() <= std::f64::consts::TAU && point.y.abs() <= std::f64::consts::FRAC_PI_2;
        is_on_earth.then(|| point + self.meridian())
    }

    pub fn to_plane(&self, radians: DVec2) -> Option<DVec2> {
        let mut point = radians - self.meridian();
        if let Some(map) = &self.map {
            point = transform(&map.globe, &map.plane, point)?;
        }
        Some(point / self.units)
    }

    /// The degrees of a position, unless it is so far out that the formulas give those of another.
    pub fn checked_degrees(&self, position: DVec2) -> Option<DVec2> {
        const MOST_METRES: f64 = 1000.0;
        let radians = self.to_globe(position)?;
        let error = (self.to_plane(radians)? - position) * self.units;
        (error.length() < MOST_METRES).then(|| radians.map(f64::to_degrees))
    }

    fn meridian(&self) -> DVec2 {
        DVec2::X * self.datum.meridian.to_radians()
    }
}

pub(super) fn parse(definition: &str) -> Result<Proj, String> {
    Proj::from_proj_string(definition).map_err(|error| error.to_string())
}

/// None for a point that has no place, which is all that the library's errors say here.
pub(super) fn transform(from: &Proj, to: &Proj, point: DVec2) -> Option<DVec2> {
    let mut moved = (point.x, point.y, 0.0);
    proj4rs::transform::transform(from, to, &mut moved).ok()?;
    let moved = DVec2::new(moved.0, moved.1);
    moved.is_finite().then_some(moved)
}
