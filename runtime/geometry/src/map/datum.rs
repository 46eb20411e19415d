//! From one geodetic datum to another, by the best Helmert transformation for the place.

use std::fmt;

use glam::DVec2;
use proj4rs::Proj;

use super::{
    Crs,
    projection::{parse, transform},
    register::{Datum, Helmert},
};

const NO_SHIFT: &str = "0,0,0";

/// How well a change of datum is known.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum DatumShift {
    /// The register states this accuracy, in metres.
    Within(f64),
    /// The register has no shift for the place that works without a grid.
    Unknown,
}

impl fmt::Display for DatumShift {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Within(metres) => {
                write!(f, "a datum shift accurate to {} m", (metres * 100.0).round() / 100.0)
            }
            Self::Unknown => write!(f, "a datum shift of unknown accuracy"),
        }
    }
}

pub(super) struct DatumChange {
    pub shift: DatumShift,
    /// None where longitudes and latitudes stay as they are.
    globes: Option<(Proj, Proj)>,
}

/// The parameters from a datum to one that the source and the target have in common.
struct Leg {
    parameters: &'static str,
    /// In metres, and infinite if they are meant for another place.
    accuracy: f64,
}

impl Leg {
    const NONE: Self = Self { parameters: NO_SHIFT, accuracy: 0.0 };

    /// The most accurate for the place, and of those the most local. Failing that, the nearest.
    fn best(source: u16, target: u16, degrees: DVec2) -> Option<Self> {
        // Areas are rounded, and `degrees` is on either datum.
        const MARGIN_DEGREES: f64 = 0.01;
        // Further away, no shift is as good a guess as another region's.
        const FURTHEST_DEGREES: f64 = 1.0;
        if source == target {
            return Some(Self::NONE);
        }
        let distance = |helmert: &Helmert| (helmert.area.distance(degrees) - MARGIN_DEGREES).max(0.0);
        let best = Helmert::between(source, target).into_iter().min_by(|left, right| {
            distance(left)
                .total_cmp(&distance(right))
                .then(left.accuracy.total_cmp(&right.accuracy))
                .then(left.area.square_degrees().total_cmp(&right.area.square_degrees()))
        })?;
        let accuracy = if distance(&best) == 0.0 { best.accuracy } else { f64::INFINITY };
        (distance(&best) <= FURTHEST_DEGREES).then_some(Self { parameters: best.parameters, accuracy })
    }
}

impl DatumChange {
    /// For positions near a longitude and latitude: directly, or by way of WGS 84 if that is more accurate.
    pub fn new(from: Datum, to: Datum, degrees: DVec2) -> Result<Self, String> {
        let accuracy = |(first, second): &(Leg, Leg)| first.accuracy + second.accuracy;
        let mut best: Option<(Leg, Leg)> = None;
        for common in [to.code, from.code, Crs::WGS84.code()] {
            let legs = Leg::best(from.code, common, degrees).zip(Leg::best(to.code, common, degrees));
            if let Some(legs) = legs
                && best.as_ref().is_none_or(|best| accuracy(&legs) < accuracy(best))
            {
                best = Some(legs);
            }
        }
        let Some(legs) = best else { return Ok(Self { shift: DatumShift::Unknown, globes: None }) };
        let metres = accuracy(&legs);
        let shift = if metres.is_finite() { DatumShift::Within(metres) } else { DatumShift::Unknown };
        let moves = |leg: &Leg| leg.parameters.split(',').any(|parameter| parameter != "0");
        if !moves(&legs.0) && !moves(&legs.1) && is_same_size(from, to)? {
            return Ok(Self { shift, globes: None });
        }
        Ok(Self { shift, globes: Some((globe(from, legs.0.parameters)?, globe(to, legs.1.parameters)?)) })
    }

    pub fn apply(&self, radians: DVec2) -> Option<DVec2> {
        match &self.globes {
            Some((from, to)) => transform(from, to, radians),
            None => Some(radians),
        }
    }
}

fn globe(datum: Datum, parameters: &str) -> Result<Proj, String> {
    parse(&format!("+proj=longlat {} +towgs84={parameters}", datum.ellipsoid))
}

/// The ellipsoids of GRS 80 and WGS 84 differ by a tenth of a millimetre.
fn is_same_size(from: Datum, to: Datum) -> Result<bool, String> {
    let axes = |datum| globe(datum, NO_SHIFT).map(|globe| DVec2::from(globe.ellipse_parameters()));
    Ok(axes(from)?.abs_diff_eq(axes(to)?, 1e-3))
}
