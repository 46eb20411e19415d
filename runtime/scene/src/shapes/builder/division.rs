//! Into how many straight steps an arc is divided.

use std::{cell::Cell, f64::consts::TAU};

use glam::{DMat4, DVec3};

use super::Builder;

/// A polygon of so many sides has 0.3% less area than its circle.
pub(super) const STEPS_PER_TURN: usize = 48;

/// In metres: how far a chord may be from its arc.
pub(super) const LARGEST_GAP: f64 = 1e-3;

/// A whole circle of 2 km in radius is still within 1 cm at this many.
const MANY_STEPS: f64 = 1024.0;

/// This many keep a whole circle of 8,000 km in radius within 1 cm.
const MOST_STEPS: usize = 1 << 16;

pub(super) struct Division {
    /// The metres that one unit of a radius measures in the finished shape.
    pub unit: f64,
    /// In metres. Each arc is divided as if it had at least this radius.
    pub least_radius: f64,
    /// In metres: the largest radius that has been divided.
    pub widest: Cell<f64>,
}

impl Division {
    pub fn new(unit: f64) -> Self {
        Self { unit, least_radius: 0.0, widest: Cell::new(0.0) }
    }

    /// Whether an arc has needed more steps than its angle alone gives it.
    pub fn has_met_wide_arc(&self) -> bool {
        step_at(self.widest.get()) < step_at(0.0)
    }

    pub fn steps(&self, angle: f64, radius: f64) -> usize {
        let radius = (radius.abs() * self.unit).max(self.least_radius);
        self.widest.set(self.widest.get().max(radius));
        let step = step_at(radius);
        // The margin keeps a quarter turn at the same count however it was rounded.
        let fine = angle.abs() / step - 1e-3;
        // A third of the steps gives nine times the gap, which is enough for a very long arc.
        (fine.min(MANY_STEPS).max(fine / 3.0).ceil() as usize).clamp(2, MOST_STEPS)
    }

    /// For a whole circle, which then has a corner on each of its axes.
    pub fn sides(&self, radius: f64) -> usize {
        self.steps(TAU, radius).next_multiple_of(4)
    }
}

/// Gives the angle of a step at a radius in metres.
fn step_at(radius: f64) -> f64 {
    (8.0 * LARGEST_GAP / radius).sqrt().min(TAU / STEPS_PER_TURN as f64)
}

/// Gives the most that a transformation stretches one of the axes.
pub(super) fn stretch(transform: DMat4) -> f64 {
    DVec3::AXES.map(|axis| transform.transform_vector3(axis).length()).into_iter().fold(0.0, f64::max)
}

impl Builder<'_, '_> {
    /// Makes something that will be enlarged, with arcs that are fine enough for that.
    pub(super) fn enlarged<T>(&mut self, scale: f64, make: impl FnOnce(&mut Self) -> T) -> T {
        let usual = self.division.unit;
        // A turn stretches by a rounding error, which must not change the number of steps.
        if scale > 1.0 + 1e-6 {
            self.division.unit *= scale;
        }
        let made = make(self);
        self.division.unit = usual;
        made
    }

    /// Makes profiles whose corners have to correspond. All their arcs are divided as finely as the widest.
    pub(super) fn corresponding<T>(&mut self, make: impl Fn(&mut Self) -> T) -> T {
        let fresh = Division::new(self.division.unit);
        let usual = std::mem::replace(&mut self.division, fresh);
        let mut profiles = make(self);
        if self.division.has_met_wide_arc() {
            self.division.least_radius = self.division.widest.get();
            profiles = make(self);
        }
        self.division = usual;
        profiles
    }
}
