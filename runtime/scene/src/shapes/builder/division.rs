//! Into how many straight steps an arc is divided.

use std::f64::consts::TAU;

/// A polygon of so many sides has 0.3% less area than its circle.
pub(super) const STEPS_PER_TURN: usize = 48;

/// In metres: how far a chord may be from its arc.
pub(super) const LARGEST_GAP: f64 = 1e-3;

/// A whole circle of 2 km in radius is still within 1 cm at this many.
const MANY_STEPS: f64 = 1024.0;

/// This many keep a whole circle of 8,000 km in radius within 1 cm.
const MOST_STEPS: usize = 1 << 16;

#[derive(Clone, Copy)]
pub(super) enum Division {
    /// Finely enough for the radius, which is in a unit of so many metres.
    ByRadius { unit: f64 },
    /// Alike for any radius, so that the two ends of a taper have as many corners.
    ByAngle,
}

impl Division {
    pub fn steps(self, angle: f64, radius: f64) -> usize {
        let mut step = TAU / STEPS_PER_TURN as f64;
        if let Self::ByRadius { unit } = self {
            step = step.min((8.0 * LARGEST_GAP / (radius.abs() * unit)).sqrt());
        }
        // The margin keeps a quarter turn at the same count however it was rounded.
        let fine = angle.abs() / step - 1e-3;
        // A third of the steps gives nine times the gap, which is enough for a very long arc.
        (fine.min(MANY_STEPS).max(fine / 3.0).ceil() as usize).clamp(2, MOST_STEPS)
    }

    /// For a whole circle, which then has a corner on each of its axes.
    pub fn sides(self, radius: f64) -> usize {
        self.steps(TAU, radius).next_multiple_of(4)
    }
}
