//! What system the coordinates of a city model are in, and in which order.

use std::str::FromStr;

use glam::{DVec2, Vec2Swizzles};

use super::{Crs, Doubt};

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

    /// Gives a position that is in this order with its easting or longitude first.
    pub fn east_first(self, position: DVec2) -> DVec2 {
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

/// The system that the coordinates of a document are taken to be in.
pub struct StatedSystem {
    /// The system, if the document or the user names one.
    pub crs: Option<Crs>,
    /// The order of the axes.
    pub order: AxisOrder,
    /// Whether that is not the order of the register.
    pub is_order_turned: bool,
    /// What was guessed.
    pub doubts: Vec<Doubt>,
}

impl StatedSystem {
    /// Makes sense of coordinates in the system `name`, of which `sample` is one position, if there is any.
    /// `wanted` is their system if `name` gives none that fits them.
    ///
    /// Many city models do not have the register's order of axes. Unless `order` is given or the area of use
    /// shows it, `order_by_faces` is asked for the one in which the model is not inside out.
    pub fn new(
        name: &str,
        wanted: Option<Crs>,
        order: Option<AxisOrder>,
        sample: Option<DVec2>,
        order_by_faces: impl FnOnce() -> Option<AxisOrder>,
    ) -> Self {
        let order = if name.contains("CRS84") { order.or(Some(AxisOrder::EastFirst)) } else { order };
        let mut system = Self {
            crs: None,
            order: order.unwrap_or(AxisOrder::EastFirst),
            is_order_turned: false,
            doubts: Vec::new(),
        };
        system.crs = system.stated(name, wanted);
        if let (Some(stated), Some(sample)) = (system.crs, sample) {
            let crs = system.fitting(stated, wanted, sample);
            system.crs = Some(crs);
            system.order = order.unwrap_or_else(|| system.infer_order(crs, sample, order_by_faces));
            system.is_order_turned = system.order != AxisOrder::of(crs);
        }
        system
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
        let grid = || readings.iter().find_map(|&position| stated.only_grid_at(position));
        let Some(taken) = prefixed.or(wanted.filter(fits)).or_else(grid) else { return stated };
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
}
