//! Finds the stations at which straight lines and flat faces keep near to what runs along an axis.

use glam::DVec3;

use super::{Axis, Frame};
use crate::Station;

/// An axis that needs more is faulty.
const MOST_STATIONS: usize = 500_000;

/// Gives the lines of a cross section at a station.
pub(super) type Cross<'c> = &'c dyn Fn(f64, Frame) -> Vec<Vec<DVec3>>;

/// A station that has been chosen.
#[derive(Clone, Copy)]
pub(super) struct Stop {
    pub station: f64,
    /// At a corner, it is that of the mitre.
    pub frame: Frame,
    pub is_joint: bool,
}

impl Axis {
    /// Gives points between two stations, so that the lines between them are within `tolerance` of it.
    pub fn points(&self, stations: [f64; 2], tolerance: f64) -> Option<Vec<Station>> {
        let traced = self.trace(stations, &[], tolerance, |_, frame| frame.point)?;
        Some(traced.into_iter().map(|(_, point)| point).collect())
    }

    /// Gives the line that a point of the cross section draws, with the station of each of its points.
    pub(super) fn trace(
        &self,
        stations: [f64; 2],
        joints: &[f64],
        tolerance: f64,
        point: impl Fn(f64, Frame) -> DVec3,
    ) -> Option<Vec<(f64, Station)>> {
        let stops =
            self.stops(stations, joints, tolerance, &|station, frame| vec![vec![point(station, frame)]])?;
        let traced = |stop: &Stop| {
            (stop.station, Station { point: point(stop.station, stop.frame), is_smooth: !stop.is_joint })
        };
        Some(stops.iter().map(traced).collect())
    }

    /// Chooses stations from one to a later one. `more` are those at which the cross section has a kink.
    pub(super) fn stops(
        &self,
        [from, to]: [f64; 2],
        more: &[f64],
        tolerance: f64,
        cross: Cross,
    ) -> Option<Vec<Stop>> {
        // So little before a joint, a frame is that of the piece which ends there.
        let hair = tolerance / 1000.0;
        let mut joints: Vec<_> = more.iter().copied().filter(|&joint| from < joint && joint < to).collect();
        self.add_joints([from, to], &mut joints);
        joints.sort_by(f64::total_cmp);
        joints.retain(|&joint| joint - from > tolerance && to - joint > tolerance);
        // Of joints that are all but one, the last counts, as all pieces have started there.
        let mut spans = Vec::new();
        let mut start = from;
        for cluster in joints.chunk_by(|one, next| next - one < tolerance) {
            spans.push([start, cluster[0] - hair]);
            start = cluster[cluster.len() - 1];
        }
        spans.push([start, (to - hair).max(start)]);
        let mut stops: Vec<Stop> = Vec::new();
        for [start, end] in spans {
            let mut first = Stop { station: start, frame: self.frame(start), is_joint: true };
            if let Some(last) =
                stops.pop_if(|last| last.frame.point.distance(first.frame.point) < 4.0 * tolerance)
            {
                first.frame = last.frame.mitred(first.frame);
            }
            stops.push(first);
            Divider { axis: self, tolerance, cross, stops: &mut stops }.divide(start, end, 0)?;
            stops.last_mut()?.is_joint = true;
        }
        let last = stops.last_mut()?;
        last.frame.point += last.frame.ahead * (to - last.station);
        last.station = to;
        Some(stops)
    }
}

struct Divider<'d> {
    axis: &'d Axis,
    tolerance: f64,
    cross: Cross<'d>,
    stops: &'d mut Vec<Stop>,
}

impl Divider<'_> {
    /// Adds the stops after `from`, up to and with `to`.
    fn divide(&mut self, from: f64, to: f64, depth: usize) -> Option<()> {
        const DEEPEST: usize = 5;
        let steps = if depth < DEEPEST { self.steps(from, to)? } else { 1 };
        if steps == 1 {
            self.stops.push(Stop { station: to, frame: self.axis.frame(to), is_joint: false });
            return (self.stops.len() <= MOST_STATIONS).then_some(());
        }
        let at =
            |step: usize| if step == steps { to } else { from + (to - from) * step as f64 / steps as f64 };
        (0..steps).try_for_each(|step| self.divide(at(step), at(step + 1), depth + 1))
    }

    /// Estimates into how many equal steps a span must be divided.
    fn steps(&self, from: f64, to: f64) -> Option<usize> {
        /// The steps are a little shorter than needed, so that few are divided again.
        const MARGIN: f64 = 1.2;
        let cross = |station: f64| (self.cross)(station, self.axis.frame(station));
        let (first, last) = (cross(from), cross(to));
        let mut sag: f64 = 0.0;
        for share in [0.25, 0.5, 0.75] {
            let between = cross(from + (to - from) * share);
            let chords = first.iter().flatten().zip(last.iter().flatten());
            for ((&start, &end), &point) in chords.zip(between.iter().flatten()) {
                sag = sag
                    .max((point - start).reject_from_normalized((end - start).normalize_or_zero()).length());
            }
        }
        let edges =
            first.iter().zip(&last).flat_map(|(first, last)| first.array_windows().zip(last.array_windows()));
        let twist = edges.map(|(near, far)| warp(*near, *far)).fold(0.0, f64::max);
        // A sag falls with the square of the steps, and a warp only with their number.
        let needed = match (sag / self.tolerance, twist / self.tolerance) {
            (sag, _) if sag > 1.0 => (sag * MARGIN).sqrt(),
            (_, twist) if twist > 1.0 => twist * MARGIN,
            _ => 1.0,
        };
        (needed < MOST_STATIONS as f64).then_some(needed.ceil() as usize)
    }
}

/// Gives how far the two triangles between two edges are from the ruled surface between those.
fn warp([near_start, near_end]: [DVec3; 2], [far_start, far_end]: [DVec3; 2]) -> f64 {
    let normal = (far_end - near_start).cross(far_start - near_end).normalize_or_zero();
    ((far_end - far_start) - (near_end - near_start)).dot(normal).abs() / 4.0
}
