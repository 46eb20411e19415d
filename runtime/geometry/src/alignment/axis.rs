//! An axis in plan, with heights and with cant.

use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::{Curvature, Element, Frame, polyline::Polyline};
use crate::Station;

/// A line with a frame at each station. Stations are measured in plan from its start, unless it runs [through](Axis::through) points.
#[derive(Debug)]
pub struct Axis(Layer);

#[derive(Debug)]
enum Layer {
    /// It has the station at the start of each element, and then that of the end.
    Plan(Vec<Element>, Vec<f64>),
    Polyline(Polyline),
    Profile(Arc<Axis>, Vec<Element>),
    Cant(Arc<Axis>, Vec<Cant>),
}

/// How the track is raised and tilted between two stations.
#[derive(Clone, Debug)]
pub struct Cant {
    /// Where it starts and ends.
    pub stations: [f64; 2],
    /// How far the middle of the track is above the profile there.
    pub lifts: [f64; 2],
    /// By what angle it leans to the left there.
    pub rolls: [f64; 2],
    /// Both change as this curvature does between two distances, or evenly if it is the same at both.
    pub like: (Curvature, [f64; 2]),
}

impl Cant {
    /// Gives the lift and the roll.
    fn at(&self, station: f64) -> [f64; 2] {
        let ([start, end], (curvature, [from, to])) = (self.stations, &self.like);
        let way = if end > start { ((station - start) / (end - start)).clamp(0.0, 1.0) } else { 1.0 };
        let change = |way: f64| curvature.at(from + (to - from) * way) - curvature.at(*from);
        let share = if change(1.0).abs() > 1e-9 * curvature.at(*from).abs() {
            change(way) / change(1.0)
        } else {
            way
        };
        [self.lifts, self.rolls].map(|[first, last]| first + (last - first) * share)
    }
}

/// How far a curve is from an axis at one station.
#[derive(Clone, Copy, Debug)]
pub struct Offset {
    /// The station.
    pub station: f64,
    /// How far it is ahead, to the left and up.
    pub steps: DVec3,
}

/// How far a curve is from an axis: evenly between some offsets, and beyond them as at the nearest.
#[derive(Clone, Debug)]
pub struct Offsets(Vec<Offset>);

impl Offsets {
    /// It gives None without any offset.
    pub fn new(mut offsets: Vec<Offset>) -> Option<Self> {
        offsets.sort_by(|one, other| one.station.total_cmp(&other.station));
        (!offsets.is_empty()).then_some(Self(offsets))
    }

    /// Gives how far the curve is ahead, to the left and up.
    pub fn at(&self, station: f64) -> DVec3 {
        let next = self.0.partition_point(|offset| offset.station <= station);
        match (self.0[..next].last(), self.0.get(next)) {
            (Some(before), Some(after)) => {
                before.steps.lerp(after.steps, (station - before.station) / (after.station - before.station))
            }
            (before, after) => before.or(after).map_or(DVec3::ZERO, |only| only.steps),
        }
    }

    pub(super) fn stations(&self) -> impl Iterator<Item = f64> {
        self.0.iter().map(|offset| offset.station)
    }
}

impl Axis {
    /// Makes a level axis at the height zero. It gives None without an element.
    pub fn in_plan(elements: Vec<Element>) -> Option<Self> {
        let mut stations = vec![0.0];
        for element in &elements {
            stations.push(stations[stations.len() - 1] + element.length());
        }
        (!elements.is_empty()).then_some(Self(Layer::Plan(elements, stations)))
    }

    /// Makes an axis through at least two points, none twice in a row. Its stations are measured along it in space.
    pub fn through(points: &[Station]) -> Option<Self> {
        Polyline::new(points).map(|line| Self(Layer::Polyline(line)))
    }

    /// Gives an axis the heights of some elements, whose first coordinate is the station. It is level beyond them.
    pub fn with_profile(self: Arc<Self>, mut profile: Vec<Element>) -> Self {
        profile.sort_by(|one, other| one.start().x.total_cmp(&other.start().x));
        Self(Layer::Profile(self, profile))
    }

    /// Gives an axis cant. Between two of those and after the last, it stays as it was.
    pub fn with_cant(self: Arc<Self>, mut cant: Vec<Cant>) -> Self {
        cant.sort_by(|one, other| one.stations[0].total_cmp(&other.stations[0]));
        Self(Layer::Cant(self, cant))
    }

    /// Makes the axis that runs beside this one, to within `tolerance`. It has the stations of this one.
    pub fn beside(&self, offsets: &Offsets, tolerance: f64) -> Option<Self> {
        let joints: Vec<_> = offsets.stations().collect();
        let mut points = self.trace([0.0, self.length()], &joints, tolerance, |station, frame| {
            frame.offset(offsets.at(station))
        })?;
        points.dedup_by(|next, kept| next.1.point.distance(kept.1.point) < tolerance / 100.0);
        let (stations, points): (Vec<_>, Vec<_>) = points.into_iter().unzip();
        let mut line = Polyline::new(&points)?;
        line.distances = stations;
        Some(Self(Layer::Polyline(line)))
    }

    /// The station of its end.
    pub fn length(&self) -> f64 {
        match &self.0 {
            Layer::Plan(_, stations) | Layer::Polyline(Polyline { distances: stations, .. }) => {
                stations[stations.len() - 1]
            }
            Layer::Profile(base, _) | Layer::Cant(base, _) => base.length(),
        }
    }

    /// Gives its frame at a station. At a corner, that is the one after it. Beyond its ends, the axis goes straight on.
    pub fn frame(&self, station: f64) -> Frame {
        match &self.0 {
            Layer::Plan(elements, stations) => {
                let index = stations.partition_point(|&start| start <= station).clamp(1, elements.len()) - 1;
                let pose = elements[index].at(station - stations[index]);
                Frame::level(pose.point.extend(0.0), pose.direction.extend(0.0))
            }
            Layer::Polyline(line) => line.frame(station),
            Layer::Profile(base, profile) => {
                let in_plan = base.frame(station);
                let Some((height, slope)) = height(profile, station) else { return in_plan };
                let heading = in_plan.ahead.truncate().normalize_or(DVec2::X);
                Frame::level(in_plan.point.with_z(height), (heading * slope.x).extend(slope.y))
            }
            Layer::Cant(base, cant) => {
                let frame = base.frame(station);
                let index = cant.partition_point(|one| one.stations[0] <= station).max(1) - 1;
                let [lift, roll] = cant.get(index).map_or([0.0; 2], |one| one.at(station));
                Frame { point: frame.point + DVec3::Z * lift, ..frame.rolled(roll) }
            }
        }
    }

    /// Adds the stations between two at which one piece of it ends, and the next starts.
    pub(super) fn add_joints(&self, [from, to]: [f64; 2], joints: &mut Vec<f64>) {
        let is_within = |station: &f64| from < *station && *station < to;
        match &self.0 {
            Layer::Plan(_, stations) | Layer::Polyline(Polyline { distances: stations, .. }) => {
                let later = &stations[stations.partition_point(|&station| station <= from)..];
                joints.extend(later.iter().copied().take_while(is_within));
            }
            Layer::Profile(base, profile) => {
                base.add_joints([from, to], joints);
                joints.extend(
                    profile
                        .iter()
                        .map(|element| element.start().x)
                        .chain(profile.last().map(|last| last.end().x))
                        .filter(is_within),
                );
            }
            Layer::Cant(base, cant) => {
                base.add_joints([from, to], joints);
                joints.extend(
                    cant.iter()
                        .map(|one| one.stations[0])
                        .chain(cant.last().map(|last| last.stations[1]))
                        .filter(is_within),
                );
            }
        }
    }
}

/// Gives the height at a station, and the direction of the profile there.
fn height(profile: &[Element], station: f64) -> Option<(f64, DVec2)> {
    /// Files round their stations, so a profile keeps its slope a little beyond its ends.
    const OVERRUN: f64 = 0.02;
    let within = station.max(profile.first()?.start().x - OVERRUN).min(profile.last()?.end().x + OVERRUN);
    let index = profile.partition_point(|element| element.start().x <= within).max(1) - 1;
    let pose = profile[index].above(within);
    Some((pose.point.y, if within == station { pose.direction } else { DVec2::X }))
}
