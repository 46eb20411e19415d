//! Coordinate reference systems, by their EPSG codes.

use std::{fmt, str::FromStr};

use glam::DVec2;

use super::{
    names,
    projection::Projection,
    register::{Kind, System},
};

/// A coordinate reference system of the EPSG register, with the system of its heights where that is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Crs {
    code: u16,
    /// What is known of the heights beyond what `code` says.
    added_heights: Option<Heights>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Heights {
    Ellipsoidal,
    /// The code of a vertical system of the register.
    Vertical(u16),
}

/// The name of the datum of heights that have no vertical system.
const ELLIPSOID: &str = "ellipsoid";

impl Crs {
    /// Longitude and latitude in WGS 84.
    pub const WGS84: Self = Self::of(4326);

    /// Longitude and latitude in WGS 84, with heights above its ellipsoid.
    pub const WGS84_3D: Self = Self::of(4979);

    /// The system with this code in the register. It may be unknown.
    pub const fn of(code: u16) -> Self {
        Self { code, added_heights: None }
    }

    /// The UTM zone of a longitude and latitude.
    pub fn utm_zone(degrees: DVec2) -> Self {
        let zone = ((degrees.x + 180.0) / 6.0).clamp(0.0, 59.0) as u16 + 1;
        Self::of(zone + if degrees.y < 0.0 { 32700 } else { 32600 })
    }

    /// The system whose code a name states, such as `EPSG:25832+7837`, a URN or WKT. It may be unknown.
    pub fn named(name: &str) -> Option<Self> {
        let codes = names::codes(&name.to_ascii_uppercase());
        let is_vertical = |code: &u16| System::of(*code).is_some_and(|system| system.kind == Kind::Vertical);
        let (vertical, others): (Vec<_>, Vec<_>) = codes.into_iter().partition(is_vertical);
        let crs = others.into_iter().map(Self::of).min_by_key(|crs| !crs.is_known())?;
        Some(crs.or_heights(vertical.first().copied().map(Heights::Vertical)))
    }

    /// The system that the register or Esri calls so, such as `GDA2020 / MGA zone 56`.
    pub fn titled(title: &str) -> Option<Self> {
        let crs = Self::of(names::by_title(title)?.code);
        crs.is_known().then_some(crs)
    }

    /// With the heights of a vertical system or datum, unless it has some. None if the register lacks the name.
    pub fn with_height_datum(self, name: &str) -> Option<Self> {
        let heights = match name {
            ELLIPSOID => Heights::Ellipsoidal,
            _ => Heights::Vertical(names::vertical(name, self.metres())?),
        };
        Some(self.or_heights(Some(heights)))
    }

    /// With the heights of another system, unless it has some.
    #[must_use]
    pub fn with_heights_of(self, other: Self) -> Self {
        self.or_heights(other.heights())
    }

    fn or_heights(self, added_heights: Option<Heights>) -> Self {
        if self.heights().is_some() { self } else { Self { added_heights, ..self } }
    }

    fn heights(self) -> Option<Heights> {
        match System::of(self.code) {
            Some(system) if system.kind == Kind::Geographic3d => Some(Heights::Ellipsoidal),
            Some(system) => system.vertical().map(Heights::Vertical).or(self.added_heights),
            None => self.added_heights,
        }
    }

    pub(super) fn vertical(self) -> Option<System> {
        match self.heights()? {
            Heights::Vertical(code) => System::of(code),
            Heights::Ellipsoidal => None,
        }
    }

    /// The code of its vertical system, such as `EPSG:7837`, or `ellipsoid`.
    pub fn height_datum(self) -> Option<String> {
        Some(match self.heights()? {
            Heights::Vertical(code) => format!("EPSG:{code}"),
            Heights::Ellipsoidal => ELLIPSOID.into(),
        })
    }

    /// What its heights are measured from, in words.
    pub fn describe_heights(self) -> Option<String> {
        Some(match self.heights()? {
            // Scripts take `EPSG:` in a summary for the code of the map.
            Heights::Vertical(code) => format!("heights in EPSG {code}, {}", System::of(code)?.name)
                .trim_end_matches([',', ' '])
                .into(),
            Heights::Ellipsoidal => "heights above the ellipsoid".into(),
        })
    }

    /// Whether its heights are above the ellipsoid. Any others are taken as above sea level.
    pub fn has_ellipsoidal_heights(self) -> bool {
        self.heights() == Some(Heights::Ellipsoidal)
    }

    /// Whether both have a height datum, and not the same.
    pub fn has_other_height_datum(self, other: Self) -> bool {
        let datum = |crs: Self| crs.vertical().map(|vertical| vertical.base);
        self.heights().is_some() && other.heights().is_some() && datum(self) != datum(other)
    }

    /// Its code in the EPSG register. That of the horizontal system, if it is named by two.
    pub fn code(self) -> u16 {
        self.code
    }

    /// The system of [`Crs::code`] alone.
    #[must_use]
    pub fn without_added_heights(self) -> Self {
        Self::of(self.code)
    }

    /// Its code, and its name where it has one.
    pub(super) fn described(self) -> String {
        match System::of(self.code) {
            Some(System { name, .. }) if !name.is_empty() => format!("EPSG:{} ({name})", self.code),
            _ => format!("EPSG:{}", self.code),
        }
    }

    /// Whether both have the same horizontal part.
    pub fn is_same_map(self, other: Self) -> bool {
        let horizontal = |crs: Self| crs.system().map_or(crs.code, |system| system.code);
        horizontal(self) == horizontal(other)
    }

    /// The facts of its horizontal part.
    pub(super) fn system(self) -> Option<System> {
        let system = System::of(self.code)?;
        match system.kind {
            Kind::Projected | Kind::Geographic | Kind::Geographic3d => Some(system),
            Kind::Compound => System::of(system.base),
            Kind::Vertical => None,
        }
    }

    pub(super) fn projection(self) -> Result<Projection, CrsError> {
        let system = self.system().ok_or(CrsError::Unknown(self))?;
        Projection::of(system).map_err(|reason| CrsError::Unsupported { crs: self, reason })
    }

    /// Whether a position, east first, is in or near its area of use. None if Tenon cannot tell.
    pub fn covers(self, position: DVec2) -> Option<bool> {
        let area = self.system()?.area()?;
        let degrees = self.projection().ok()?.checked_degrees(position);
        Some(degrees.is_some_and(|degrees| area.is_near(degrees)))
    }

    /// Whether a position, east first, is in its area of use, and not just near it.
    pub(super) fn contains(self, position: DVec2) -> Option<bool> {
        let degrees = self.projection().ok()?.checked_degrees(position)?;
        Some(self.system()?.area()?.distance(degrees) == 0.0)
    }

    /// The system that a position is in if it has the number of the zone in front of its easting.
    pub fn with_zone_prefix(self, position: DVec2) -> Option<Self> {
        const ZONE_METRES: f64 = 1e6;
        let stated = self.system()?;
        let plain = position.with_x(position.x % ZONE_METRES);
        if self.covers(plain) != Some(true) {
            return None;
        }
        let place = self.projection().ok()?.to_globe(plain)?;
        let agrees = |other: &System| {
            let other_place = Projection::of(*other).ok().and_then(|other| other.to_globe(position));
            other_place.is_some_and(|other_place| other_place.abs_diff_eq(place, 1e-9))
        };
        let others = System::all().filter(|other| other.kind == Kind::Projected && other.base == stated.base);
        let other =
            others.filter(agrees).min_by_key(|other| (other.name.is_empty(), other.axes != stated.axes))?;
        Some(Self::of(other.code).with_heights_of(self))
    }

    /// Gives the grid on the datum of this geographic system whose area has a position, if all such grids agree.
    pub(super) fn only_grid_at(self, position: DVec2) -> Option<Self> {
        let datum = self.system().filter(|system| system.is_geographic())?.base;
        let grids = System::all()
            .filter(|one| one.kind == Kind::Projected && one.base == datum && !one.name.is_empty());
        let grids: Vec<_> = grids
            .map(|one| Self::of(one.code))
            .filter(|grid| grid.contains(position) == Some(true))
            .collect();
        let place = |grid: &Self| grid.projection().ok()?.to_globe(position);
        let first = place(grids.first()?)?;
        grids
            .iter()
            .all(|grid| place(grid).is_some_and(|other| other.abs_diff_eq(first, 1e-9)))
            .then(|| grids[0])
    }

    /// Gives how many metres on the ground one unit of each axis is at a position, east first.
    pub fn ground_metres(self, position: DVec2) -> Option<DVec2> {
        // The ellipsoid of WGS 84 stands for all, as they differ by a ten-thousandth at most.
        const RADIUS: f64 = 6_378_137.0;
        const ECCENTRICITY_SQUARED: f64 = 0.006_694_38;
        let projection = self.projection().ok()?;
        let step = if self.is_geographic() { 1e-4 } else { 10.0 };
        let here = projection.to_globe(position)?;
        let flattening = 1.0 - ECCENTRICITY_SQUARED * here.y.sin().powi(2);
        let radii =
            DVec2::new(here.y.cos(), (1.0 - ECCENTRICITY_SQUARED) / flattening) * RADIUS / flattening.sqrt();
        let along = |axis: DVec2| {
            Some(((projection.to_globe(position + axis * step)? - here) * radii).length() / step)
        };
        Some(DVec2::new(along(DVec2::X)?, along(DVec2::Y)?))
    }

    /// Gives the compound system of the register that has its map and its heights, or else itself.
    #[must_use]
    pub fn with_one_code(self) -> Self {
        let Some(vertical) = self.added_vertical() else { return self };
        let is_it =
            |one: &System| one.base == self.code && !one.name.is_empty() && one.vertical() == Some(vertical);
        System::all().find(is_it).map_or(self, |compound| Self::of(compound.code))
    }

    /// The code of its vertical system, if [`Crs::code`] does not tell that.
    pub fn added_vertical(self) -> Option<u16> {
        match self.added_heights? {
            Heights::Vertical(code) => Some(code),
            Heights::Ellipsoidal => None,
        }
    }

    /// Whether Tenon has its definition. One that it lacks is taken to have metres east and north.
    pub fn is_known(self) -> bool {
        self.system().is_some()
    }

    /// Whether its coordinates are degrees.
    pub fn is_geographic(self) -> bool {
        self.system().is_some_and(System::is_geographic)
    }

    /// Whether the northing, southing or latitude is the first coordinate.
    pub fn is_north_first(self) -> bool {
        self.system().is_some_and(|system| system.axes.starts_with(['n', 's']))
    }

    /// Whether that holds in PostGIS and GDAL too, which put only an easting or a longitude first.
    pub fn is_north_first_in_gis(self) -> bool {
        self.is_north_first() && self.system().is_some_and(|system| system.axes != "ne")
    }

    /// The size of its unit of length, in metres.
    pub fn metres(self) -> f64 {
        self.system().filter(|system| !system.is_geographic()).map_or(1.0, System::unit)
    }

    /// The same for its heights, and negative for depths. Without a system of heights it is [`Crs::metres`].
    pub fn height_metres(self) -> f64 {
        self.vertical().map_or_else(|| self.metres(), System::unit)
    }

    /// The name by which GML knows it, with the register's order of axes.
    pub fn urn(self) -> String {
        match self.added_heights {
            Some(Heights::Vertical(vertical)) => {
                format!("urn:ogc:def:crs,crs:EPSG::{},crs:EPSG::{vertical}", self.code)
            }
            Some(Heights::Ellipsoidal) | None => format!("urn:ogc:def:crs:EPSG::{}", self.code),
        }
    }

    /// Gives its `srsName`.
    ///
    /// GDAL 3.6 swaps the axes of a north-first grid only if that is named alone. So its heights go unnamed, unless their
    /// unit would be misread.
    pub fn name_in_gml(self) -> String {
        if self.is_north_first() && !self.is_geographic() && self.height_metres() == self.metres() {
            return self.without_added_heights().urn();
        }
        self.urn()
    }
}

impl fmt::Display for Crs {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.added_heights {
            Some(Heights::Vertical(vertical)) => write!(f, "EPSG:{}+{vertical}", self.code),
            Some(Heights::Ellipsoidal) | None => write!(f, "EPSG:{}", self.code),
        }
    }
}

impl FromStr for Crs {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Self::named(name)
            .or_else(|| Self::titled(name))
            .filter(|crs| crs.is_known())
            .ok_or_else(|| format!("`{name}` is not the EPSG code of a map system that Tenon knows"))
    }
}

/// Why coordinates cannot be taken from one system to another.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum CrsError {
    /// Tenon has no definition of the system.
    Unknown(Crs),
    /// The projection library refuses its definition.
    Unsupported {
        /// The system.
        crs: Crs,
        /// The library's words.
        reason: String,
    },
}

impl CrsError {
    /// The system at fault.
    pub fn crs(&self) -> Crs {
        match self {
            Self::Unknown(crs) | Self::Unsupported { crs, .. } => *crs,
        }
    }
}

impl fmt::Display for CrsError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown(crs) => write!(f, "Tenon does not know {crs}"),
            Self::Unsupported { crs, reason } => write!(f, "Tenon cannot project to or from {crs}: {reason}"),
        }
    }
}

impl std::error::Error for CrsError {}
