//! From the coordinates of a city model to metres east, north and up.

use std::{fmt, str::FromStr};

use glam::{DVec2, DVec3, Vec2Swizzles, Vec3Swizzles};

use super::{Crs, CrsError, Doubt, Reprojection};

/// Which coordinate of a position comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AxisOrder {
    /// The easting or the longitude.
    EastFirst,
    /// The northing or the latitude.
    NorthFirst,
}

impl AxisOrder {
    fn of(crs: Crs) -> Self {
        if crs.is_north_first() { Self::NorthFirst } else { Self::EastFirst }
    }

    fn east_first(self, position: DVec2) -> DVec2 {
        match self {
            Self::EastFirst => position,
            Self::NorthFirst => position.yx(),
        }
    }
}

impl FromStr for AxisOrder {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        match name {
            "east-first" => Ok(Self::EastFirst),
            "north-first" => Ok(Self::NorthFirst),
            _ => Err("it is east-first or north-first".into()),
        }
    }
}

/// The projected system that a city model is put in.
pub struct Grid {
    crs: Option<Crs>,
    order: AxisOrder,
    /// Whether `order` is not that of the register.
    is_order_turned: bool,
    reprojection: Option<Reprojection>,
    /// The sizes of the units of `crs`, in metres.
    units: DVec3,
    doubts: Vec<Doubt>,
}

impl Grid {
    /// For coordinates in the system `name`, of which `sample` is one position, if there is any. `wanted` is the
    /// system to project to, and that of the coordinates if `name` gives none that fits them.
    ///
    /// Many city models do not have the register's order of axes. Unless `order` is given or the area of use
    /// shows it, `order_by_faces` is asked for the one in which the model is not inside out.
    pub fn new(
        name: &str,
        wanted: Option<Crs>,
        order: Option<AxisOrder>,
        sample: Option<DVec2>,
        order_by_faces: impl FnOnce() -> Option<AxisOrder>,
    ) -> Result<Self, CrsError> {
        let mut grid = Self {
            crs: None,
            order: AxisOrder::EastFirst,
            is_order_turned: false,
            reprojection: None,
            units: DVec3::ONE,
            doubts: Vec::new(),
        };
        let order = if name.contains("CRS84") { order.or(Some(AxisOrder::EastFirst)) } else { order };
        let Some(mut source) = grid.stated(name, wanted) else { return Ok(grid.with_order(order)) };
        if let Some(sample) = sample {
            source = grid.fitting(source, wanted, sample);
            grid.order = order.unwrap_or_else(|| grid.infer_order(source, sample, order_by_faces));
            grid.is_order_turned = grid.order != AxisOrder::of(source);
        }
        let position = grid.order.east_first(sample.unwrap_or_default());
        let target = match wanted {
            Some(wanted) if !wanted.is_geographic() => wanted,
            _ if source.is_geographic() => Crs::utm_zone(position),
            _ => source,
        };
        let target = target.with_heights_of(source);
        if target != source {
            grid.reprojection = Some(Reprojection::new(source, target, position)?);
        }
        grid.crs = Some(target);
        grid.units = DVec2::splat(target.metres()).extend(target.height_metres());
        if sample.is_some() {
            grid.check(source, target, position);
        }
        Ok(grid)
    }

    fn with_order(self, order: Option<AxisOrder>) -> Self {
        Self { order: order.unwrap_or(self.order), ..self }
    }

    /// The system that the file or else the user names.
    fn stated(&mut self, name: &str, wanted: Option<Crs>) -> Option<Crs> {
        match (Crs::named(name), wanted) {
            (Some(named), _) if named.is_known() => Some(named),
            (Some(named), Some(wanted)) => Some(wanted.with_heights_of(named)),
            (Some(named), None) => {
                self.doubts.push(Doubt::UnknownCode(named));
                Some(named)
            }
            (None, _) => {
                let Some(titled) = Crs::titled(name) else { return wanted };
                self.doubts.push(Doubt::FoundByTitle(titled));
                Some(titled)
            }
        }
    }

    /// The stated system, unless the numbers fit it in neither order, and do fit another that suggests itself.
    fn fitting(&mut self, stated: Crs, wanted: Option<Crs>, sample: DVec2) -> Crs {
        let readings = [sample, sample.yx()];
        let fits = |crs: &Crs| readings.iter().any(|&position| crs.covers(position) != Some(false));
        if fits(&stated) {
            return stated;
        }
        let prefixed = readings.iter().find_map(|&position| stated.with_zone_prefix(position));
        let Some(taken) = prefixed.or(wanted.filter(fits)) else { return stated };
        self.doubts.push(Doubt::OtherSystem { stated, taken });
        taken.with_heights_of(stated)
    }

    fn infer_order(
        &mut self,
        crs: Crs,
        sample: DVec2,
        by_faces: impl FnOnce() -> Option<AxisOrder>,
    ) -> AxisOrder {
        let registered = AxisOrder::of(crs);
        let order = match (crs.covers(sample), crs.covers(sample.yx())) {
            // This is so common, and so plain, that it needs no warning.
            (Some(true), Some(false)) => return AxisOrder::EastFirst,
            (Some(false), Some(true)) => AxisOrder::NorthFirst,
            _ if crs.contains(sample) == Some(false) && crs.contains(sample.yx()) == Some(true) => {
                by_faces().unwrap_or(AxisOrder::NorthFirst)
            }
            // Hardly a file turns the order of an east-first system, and many have faces that are turned.
            _ if registered == AxisOrder::EastFirst => registered,
            _ if crs.is_geographic() && sample.x.abs() > 90.0 => AxisOrder::EastFirst,
            // So is this for a grid, and the summary tells of it. A wrong order of degrees is another continent.
            _ if !crs.is_geographic() => return by_faces().unwrap_or(registered),
            _ => by_faces().unwrap_or(registered),
        };
        if order != registered {
            self.doubts.push(Doubt::OtherOrder(crs, order));
        }
        order
    }

    fn check(&mut self, source: Crs, target: Crs, position: DVec2) {
        let is_outside = source.covers(position) == Some(false);
        if is_outside {
            self.doubts.push(Doubt::OutsideArea(source, position));
        }
        let Some(reprojection) = &self.reprojection else { return };
        self.doubts.extend(reprojection.doubts());
        if let Some(moved) = reprojection.apply(position.extend(0.0))
            && !is_outside
            && target.covers(moved.xy()) == Some(false)
        {
            self.doubts.push(Doubt::OutsideArea(target, moved.xy()));
        }
    }

    /// Its system, if one is named.
    pub fn crs(&self) -> Option<Crs> {
        self.crs
    }

    /// What was guessed, or looks wrong.
    pub fn doubts(&self) -> &[Doubt] {
        &self.doubts
    }

    /// A position with its easting or longitude first.
    pub fn east_first(&self, position: DVec3) -> DVec3 {
        self.order.east_first(position.xy()).extend(position.z)
    }

    /// A position in metres, unless it has no place in the system.
    pub fn metres(&self, position: DVec3) -> Option<DVec3> {
        let mut point = self.east_first(position);
        if let Some(reprojection) = &self.reprojection {
            point = reprojection.apply(point)?;
        }
        let metres = point * self.units;
        metres.is_finite().then_some(metres)
    }

    /// The longitude and latitude in WGS 84 of a position in metres, if the system is known and can be projected.
    pub fn degrees(&self, metres: DVec3) -> Option<DVec2> {
        let position = metres / self.units;
        Some(Reprojection::new(self.crs?, Crs::WGS84, position.xy()).ok()?.apply(position)?.xy())
    }
}

/// Where the model is put, in words.
impl fmt::Display for Grid {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some(crs) = self.crs else { return write!(f, "in no known CRS") };
        write!(f, "in {}, around a local origin", crs.without_added_heights())?;
        if self.is_order_turned {
            write!(f, ", read against the register's order of axes")?;
        }
        if let Some(shift) = self.reprojection.as_ref().and_then(Reprojection::datum_shift) {
            write!(f, ", with {shift}")?;
        }
        match crs.describe_heights() {
            Some(heights) => write!(f, "; {heights}"),
            None => Ok(()),
        }
    }
}
