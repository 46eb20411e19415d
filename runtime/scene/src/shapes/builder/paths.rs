//! A line of points, each with its parameter on the curve that it stands for.

use glam::DVec3;
use tenon_geometry::Station;

#[derive(Clone, Copy)]
pub(super) struct Sample {
    pub parameter: f64,
    pub station: Station,
}

impl Sample {
    pub fn corner(parameter: f64, point: DVec3) -> Self {
        Self { parameter, station: Station { point, is_smooth: false } }
    }
}

/// Its parameters never fall.
#[derive(Default)]
pub(super) struct Path(pub Vec<Sample>);

impl Path {
    pub fn through(points: impl IntoIterator<Item = DVec3>) -> Self {
        Self(points.into_iter().zip(0..).map(|(point, index)| Sample::corner(index.into(), point)).collect())
    }

    /// Its parameter is the distance from its start.
    pub fn of_stations(stations: Vec<Station>) -> Self {
        Self(stations.into_iter().map(|station| Sample { parameter: 0.0, station }).collect()).by_length()
    }

    /// Gives it with each point moved.
    pub fn mapped(mut self, to: impl Fn(DVec3) -> DVec3) -> Self {
        self.0.iter_mut().for_each(|sample| sample.station.point = to(sample.station.point));
        self
    }

    /// With parameters from 0 to `span`, and `at` given the share of the way.
    pub fn arc(span: f64, steps: usize, at: impl Fn(f64) -> DVec3) -> Self {
        let sample = |step| {
            let share = step as f64 / steps as f64;
            Sample {
                parameter: span * share,
                station: Station { point: at(share), is_smooth: step % steps != 0 },
            }
        };
        Self((0..=steps).map(sample).collect())
    }

    pub fn start(&self) -> f64 {
        self.0.first().map_or(0.0, |sample| sample.parameter)
    }

    pub fn end(&self) -> f64 {
        self.0.last().map_or(0.0, |sample| sample.parameter)
    }

    pub fn append(&mut self, other: Self) {
        let shift = self.end() - other.start();
        self.0.extend(
            other.0.into_iter().map(|sample| Sample { parameter: sample.parameter + shift, ..sample }),
        );
    }

    pub fn reversed(self) -> Self {
        let end = self.end();
        Self(
            self.0
                .into_iter()
                .rev()
                .map(|sample| Sample { parameter: end - sample.parameter, ..sample })
                .collect(),
        )
    }

    /// Gives it with the distance from its start as the parameter.
    pub fn by_length(mut self) -> Self {
        let mut length = 0.0;
        let mut previous = None;
        for sample in &mut self.0 {
            length += sample.station.point.distance(previous.unwrap_or(sample.station.point));
            previous = Some(sample.station.point);
            sample.parameter = length;
        }
        self
    }

    pub fn at(&self, parameter: f64) -> Option<Sample> {
        let next = self
            .0
            .partition_point(|sample| sample.parameter < parameter)
            .min(self.0.len().checked_sub(1)?)
            .max(1);
        let [before, after] = [*self.0.get(next - 1)?, *self.0.get(next)?];
        let span = after.parameter - before.parameter;
        let share = if span > 0.0 { ((parameter - before.parameter) / span).clamp(0.0, 1.0) } else { 0.0 };
        Some(Sample::corner(parameter, before.station.point.lerp(after.station.point, share)))
    }

    pub fn point_at(&self, parameter: f64) -> Option<DVec3> {
        Some(self.at(parameter)?.station.point)
    }

    pub fn between(&self, from: f64, to: f64) -> Option<Self> {
        if from > to {
            return Some(self.between(to, from)?.reversed());
        }
        let mut samples = vec![self.at(from)?];
        samples.extend(self.0.iter().filter(|sample| from < sample.parameter && sample.parameter < to));
        samples.push(self.at(to)?);
        Some(Self(samples))
    }

    /// The parameter of the place that is nearest to a point.
    pub fn nearest(&self, point: DVec3) -> Option<f64> {
        let foot = |pair: &[Sample]| {
            let start = pair[0].station.point;
            let chord = pair[1].station.point - start;
            let share =
                ((point - start).dot(chord) / chord.length_squared().max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            (
                point.distance(start + chord * share),
                pair[0].parameter + (pair[1].parameter - pair[0].parameter) * share,
            )
        };
        Some(self.0.windows(2).map(foot).min_by(|a, b| a.0.total_cmp(&b.0))?.1)
    }
}
