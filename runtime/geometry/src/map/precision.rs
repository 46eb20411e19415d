//! How finely positions are stated.

use super::Crs;
use crate::Point;

const STEPS_PER_METRE: f64 = 1e5;
const STEPS_PER_DEGREE: f64 = 1e10;

/// The steps to which the positions of one system are rounded: about a hundredth of a millimetre.
#[derive(Clone, Copy, Debug)]
pub struct Precision(Point);

impl Precision {
    /// Looks up that of a system, or gives that of metres on no map.
    pub fn of(crs: Option<Crs>) -> Self {
        let steps = if crs.is_some_and(Crs::is_geographic) { STEPS_PER_DEGREE } else { STEPS_PER_METRE };
        Self(Point::new(steps, steps, STEPS_PER_METRE))
    }

    /// Rounds a position.
    pub fn rounded(self, point: Point) -> Point {
        // Adding zero takes the sign from a negative zero.
        (point * self.0).map(f64::round) / self.0 + 0.0
    }
}
