//! The segments of a curve with cant.
//!
//! Programs agree on the placements of those, and not on the size of their parent curves. So a parent gives only the
//! way in which the cant goes from one placement to the next.

use tenon_geometry::alignment::{Cant, Curvature};
use tenon_ifc::common::{IfcCurveSegment, IfcSpiral, number, reference};
use tenon_step::Id;

use super::segments::curvature;
use crate::{
    Scene,
    shapes::builder::{Builder, frames},
};

/// The cant at one placement.
#[derive(Clone, Copy)]
struct State {
    station: f64,
    lift: f64,
    /// By how much the lift grows with the station.
    slope: f64,
    roll: f64,
}

impl State {
    fn of(scene: &Scene, placement: Id) -> Option<Self> {
        let matrix = frames::placement(scene, placement)?;
        let (ahead, up) = (matrix.x_axis, matrix.z_axis);
        // Some programs have y up, as the location has, and z to the right.
        let roll = if up.y.abs() > up.z.abs() { -up.z.atan2(up.y) } else { up.y.atan2(up.z) };
        Some(Self { station: matrix.w_axis.x, lift: matrix.w_axis.y, slope: ahead.y / ahead.x, roll })
    }
}

impl Builder<'_, '_> {
    /// `end` is the placement of the end of the last segment, if the file states one.
    pub(super) fn cant(&self, segments: &[Id], end: Option<Id>) -> Option<Vec<Cant>> {
        let scene = self.scene;
        let stated: Vec<IfcCurveSegment> = segments.iter().map(|&id| scene.get(id)).collect::<Option<_>>()?;
        let mut states: Vec<_> = stated
            .iter()
            .map(|segment| State::of(scene, reference(&segment.placement)?))
            .collect::<Option<_>>()?;
        states.extend(end.and_then(|end| State::of(scene, end)));
        let lengths: Vec<_> =
            stated.iter().map(|segment| number(&segment.segment_length)).collect::<Option<_>>()?;
        let mut cant = Vec::new();
        for (index, segment) in stated.iter().enumerate().filter(|&(index, _)| lengths[index] != 0.0) {
            let (start, length) = (states[index], lengths[index].abs());
            let spiral = scene.get::<IfcSpiral>(reference(&segment.parent_curve)?);
            let straight_on =
                State { station: start.station + length, lift: start.lift + start.slope * length, ..start };
            let is_last = lengths[index + 1..].iter().all(|&length| length == 0.0);
            // A line that ends apart from the mark of the end is right, and the mark is not.
            let is_mere_mark = |next: &State| {
                is_last && spiral.is_none() && (next.lift - straight_on.lift).abs() > self.tolerance()
            };
            let end = states
                .get(index + 1)
                .copied()
                .filter(|next| next.station > start.station && !is_mere_mark(next))
                .unwrap_or(straight_on);
            let from = number(&segment.segment_start).unwrap_or(0.0);
            cant.push(Cant {
                stations: [start.station, end.station.min(straight_on.station)],
                lifts: [start.lift, end.lift],
                rolls: [start.roll, end.roll],
                like: (
                    spiral.map_or(Curvature::constant(0.0), |spiral| curvature(&spiral, length)),
                    [from, from + lengths[index]],
                ),
            });
        }
        Some(cant)
    }
}
