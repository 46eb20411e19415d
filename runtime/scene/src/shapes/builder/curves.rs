//! Curves as lines of points, each with its parameter.

use std::f64::consts::TAU;

use glam::{DMat4, DQuat, DVec3};
use tenon_geometry::Station;
use tenon_ifc::common::{
    IfcBSplineCurve, IfcCartesianPointList, IfcCompositeCurve, IfcCompositeCurveSegment, IfcConic,
    IfcCurveSegment, IfcIndexedPolyCurve, IfcLine, IfcPolyline, IfcTrimmedCurve, IfcVector, number,
    reference, references, text,
};
use tenon_step::{Any, Id, Value};

use super::{Builder, division::Division, frames, splines::Spline};

/// In metres. Points that are nearer to each other are one.
const SHORTEST: f64 = 2e-5;

#[derive(Clone, Copy)]
struct Sample {
    parameter: f64,
    station: Station,
}

impl Sample {
    fn corner(parameter: f64, point: DVec3) -> Self {
        Self { parameter, station: Station { point, is_smooth: false } }
    }
}

/// Its parameters never fall.
#[derive(Default)]
struct Path(Vec<Sample>);

impl Path {
    fn through(points: impl IntoIterator<Item = DVec3>) -> Self {
        Self(points.into_iter().zip(0..).map(|(point, index)| Sample::corner(index.into(), point)).collect())
    }

    /// With parameters from 0 to `span`, and `at` given the share of the way.
    fn arc(span: f64, steps: usize, at: impl Fn(f64) -> DVec3) -> Self {
        let sample = |step| {
            let share = step as f64 / steps as f64;
            Sample {
                parameter: span * share,
                station: Station { point: at(share), is_smooth: step % steps != 0 },
            }
        };
        Self((0..=steps).map(sample).collect())
    }

    fn start(&self) -> f64 {
        self.0.first().map_or(0.0, |sample| sample.parameter)
    }

    fn end(&self) -> f64 {
        self.0.last().map_or(0.0, |sample| sample.parameter)
    }

    fn append(&mut self, other: Self) {
        let shift = self.end() - other.start();
        self.0.extend(
            other.0.into_iter().map(|sample| Sample { parameter: sample.parameter + shift, ..sample }),
        );
    }

    fn reversed(self) -> Self {
        let end = self.end();
        Self(
            self.0
                .into_iter()
                .rev()
                .map(|sample| Sample { parameter: end - sample.parameter, ..sample })
                .collect(),
        )
    }

    /// The same, with the distance from its start as the parameter.
    fn by_length(mut self) -> Self {
        let mut length = 0.0;
        let mut previous = None;
        for sample in &mut self.0 {
            length += sample.station.point.distance(previous.unwrap_or(sample.station.point));
            previous = Some(sample.station.point);
            sample.parameter = length;
        }
        self
    }

    fn at(&self, parameter: f64) -> Option<Sample> {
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

    fn between(&self, from: f64, to: f64) -> Option<Self> {
        if from > to {
            return Some(self.between(to, from)?.reversed());
        }
        let mut samples = vec![self.at(from)?];
        samples.extend(self.0.iter().filter(|sample| from < sample.parameter && sample.parameter < to));
        samples.push(self.at(to)?);
        Some(Self(samples))
    }

    /// The parameter of the place that is nearest to a point.
    fn nearest(&self, point: DVec3) -> Option<f64> {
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

/// Where a curve is trimmed.
#[derive(Clone, Copy)]
enum Trim {
    Point(DVec3),
    Parameter(f64),
}

impl Builder<'_, '_> {
    /// The points of a whole curve.
    pub(super) fn line(&mut self, curve: Id) -> Option<Vec<Station>> {
        let path = self.path(curve)?;
        self.stations(path)
    }

    /// The points of the part of a curve that a solid is swept along.
    pub(super) fn directrix(
        &mut self,
        curve: Id,
        start: &Option<Any>,
        end: &Option<Any>,
    ) -> Option<Vec<Station>> {
        let stations = self.part_of(curve, start, end).and_then(|path| self.stations(path));
        self.blame(curve, stations)
    }

    fn part_of(&mut self, curve: Id, start: &Option<Any>, end: &Option<Any>) -> Option<Path> {
        let is_length = |bound: &Option<Any>| matches!(bound.as_ref().map(Any::value), Some(Value::Typed(typed)) if typed.name().ends_with("LENGTHMEASURE"));
        let by_length = is_length(start) || is_length(end);
        let [start, end] = [start, end].map(number);
        if self.is_alignment(curve) {
            let points = self.worker.alignment(curve, start, end)?;
            let last = points.len() - 1;
            return Some(Path::arc(1.0, last, |share| points[(share * last as f64).round() as usize]));
        }
        if let (Some(from), Some(to), false) = (start, end, by_length)
            && (self.scene.is::<IfcLine>(curve) || self.scene.is::<IfcConic>(curve))
        {
            return self.trimmed(curve, [from, to].map(Trim::Parameter), 1.0);
        }
        let path = self.path(curve)?;
        let path = if by_length { path.by_length() } else { path };
        let from = start.unwrap_or(path.start());
        let to = end.unwrap_or(path.end());
        // For the whole of a trimmed curve, some files give the parameters of its basis.
        if to - from >= (path.end() - path.start()) * (1.0 - 1e-6)
            && !by_length
            && self.scene.is::<IfcTrimmedCurve>(curve)
        {
            return Some(path);
        }
        path.between(from, to)
    }

    fn is_alignment(&self, curve: Id) -> bool {
        let segments =
            self.scene.get::<IfcCompositeCurve>(curve).and_then(|curve| reference(&curve.segments));
        segments.is_some_and(|segment| self.scene.is::<IfcCurveSegment>(segment))
    }

    /// At least two, and none twice in a row.
    fn stations(&mut self, path: Path) -> Option<Vec<Station>> {
        let shortest = self.shortest();
        let mut stations: Vec<_> = path.0.into_iter().map(|sample| sample.station).collect();
        stations.dedup_by(|next, kept| next.point.distance(kept.point) < shortest);
        (stations.len() > 1 && stations.iter().all(|station| station.point.is_finite())).then_some(stations)
    }

    /// In the file's unit.
    pub(super) fn shortest(&self) -> f64 {
        SHORTEST / self.worker.unit()
    }

    fn path(&mut self, curve: Id) -> Option<Path> {
        let path = self.nested(|builder| builder.try_path(curve))?;
        self.spend(path.0.len()).then_some(path)
    }

    fn try_path(&mut self, curve: Id) -> Option<Path> {
        let scene = self.scene;
        if let Some(polyline) = scene.get::<IfcPolyline>(curve) {
            let points: Option<Vec<_>> =
                polyline.points?.into_iter().map(|id| frames::point(scene, id)).collect();
            return Some(Path::through(points?));
        }
        if let Some(indexed) = scene.get::<IfcIndexedPolyCurve>(curve) {
            return self.indexed(indexed);
        }
        if let Some(trimmed) = scene.get::<IfcTrimmedCurve>(curve) {
            let trims = [self.trim(&trimmed.trim1)?, self.trim(&trimmed.trim2)?];
            let sense = if text(&trimmed.sense_agreement) == Some("F") { -1.0 } else { 1.0 };
            return self.trimmed(reference(&trimmed.basis_curve)?, trims, sense);
        }
        if scene.is::<IfcConic>(curve) {
            return self.trimmed(curve, [Trim::Parameter(0.0); 2], 1.0);
        }
        if let Some(spline) = scene.get::<IfcBSplineCurve>(curve) {
            let spline = Spline::read(scene, spline)?;
            let sample = |(parameter, is_smooth)| Sample {
                parameter,
                station: Station { point: spline.at(parameter), is_smooth },
            };
            return Some(Path(spline.parameters().into_iter().map(sample).collect()));
        }
        if let Some(composite) = scene.get::<IfcCompositeCurve>(curve)
            && !self.is_alignment(curve)
        {
            let mut path = Path::default();
            for segment in references(&composite.segments) {
                let segment: IfcCompositeCurveSegment = scene.get(segment)?;
                let part = self.path(reference(&segment.parent_curve)?)?;
                path.append(if text(&segment.same_sense) == Some("F") { part.reversed() } else { part });
            }
            return Some(path);
        }
        if scene.is::<IfcLine>(curve) {
            // It has no ends.
            return None;
        }
        Some(Path::through(self.worker.sample(curve, DMat4::IDENTITY)?))
    }

    fn indexed(&mut self, curve: IfcIndexedPolyCurve) -> Option<Path> {
        let list = self.scene.get::<IfcCartesianPointList>(curve.points?)?.coord_list?;
        let points: Vec<_> =
            list.iter().map(|coordinates| frames::vector(coordinates)).collect::<Option<_>>()?;
        let Some(Value::List(segments)) = curve.segments.as_ref().map(Any::value) else {
            return Some(Path::through(points));
        };
        let mut path = Path::default();
        for segment in segments.iter() {
            let is_arc = matches!(segment, Value::Typed(typed) if typed.name().ends_with("ARCINDEX"));
            let corners = super::faces::pick(&points, segment.untyped())?;
            path.append(match corners[..] {
                [start, middle, end] if is_arc => arc_through([start, middle, end], self.division),
                _ => Path::through(corners),
            });
        }
        Some(path)
    }

    /// A point goes before a parameter, as some files give degrees whatever their unit of angle.
    fn trim(&self, trim: &Option<Any>) -> Option<Trim> {
        let Value::List(members) = trim.as_ref()?.value() else { return None };
        let point = reference(trim).and_then(|id| frames::point(self.scene, id)).map(Trim::Point);
        let parameter = members.iter().find_map(|member| match member.untyped() {
            Value::Real(real) => Some(Trim::Parameter(real)),
            Value::Integer(integer) => Some(Trim::Parameter(integer as f64)),
            _ => None,
        });
        point.or(parameter)
    }

    /// `sense` is 1 to run with the basis, and -1 to run against it.
    fn trimmed(&mut self, basis: Id, trims: [Trim; 2], sense: f64) -> Option<Path> {
        let scene = self.scene;
        if let Some(line) = scene.get::<IfcLine>(basis) {
            let origin = frames::point(scene, reference(&line.pnt)?)?;
            let vector: IfcVector = scene.get(reference(&line.dir)?)?;
            let step = frames::direction(scene, reference(&vector.orientation)?)? * vector.magnitude?;
            let [start, end] = trims.map(|trim| match trim {
                Trim::Point(point) => point,
                Trim::Parameter(parameter) => origin + step * parameter,
            });
            let span = start.distance(end) / if step == DVec3::ZERO { 1.0 } else { step.length() };
            return Some(Path(vec![Sample::corner(0.0, start), Sample::corner(span, end)]));
        }
        if let Some(conic) = scene.get::<IfcConic>(basis) {
            let radii =
                DVec3::new(conic.radius.or(conic.semi_axis1)?, conic.radius.or(conic.semi_axis2)?, 1.0);
            let frame = frames::position(scene, &conic.position)?;
            let unit = self.angle_unit();
            let [from, to] = trims.map(|trim| match trim {
                Trim::Point(point) => (frame.inverse().transform_point3(point) / radii).truncate().to_angle(),
                Trim::Parameter(parameter) => parameter * unit,
            });
            let turn = ((to - from) * sense).rem_euclid(TAU);
            let turn = if (1e-7..TAU - 1e-7).contains(&turn) { turn } else { TAU };
            return Some(Path::arc(turn / unit, self.division.steps(turn, radii.x.max(radii.y)), |share| {
                let (sine, cosine) = (from + sense * turn * share).sin_cos();
                frame.transform_point3(DVec3::new(cosine, sine, 0.0) * radii)
            }));
        }
        let path = self.path(basis)?;
        let [from, to] = trims.map(|trim| match trim {
            Trim::Point(point) => path.nearest(point),
            Trim::Parameter(parameter) => Some(parameter),
        });
        let mut part = Path::default();
        part.append(path.between(from?, to?)?);
        Some(part)
    }

    /// In radians, which is also the unit of a project that names none.
    pub(super) fn angle_unit(&self) -> f64 {
        self.scene.angle_unit().unwrap_or(1.0)
    }
}

/// Three points in a row give a straight line.
fn arc_through([start, middle, end]: [DVec3; 3], division: Division) -> Path {
    let [first, second] = [middle - start, end - start];
    let normal = first.cross(second);
    if normal.length() <= 1e-7 * second.length_squared() {
        return Path::through([start, end]);
    }
    let to_centre = (second.cross(normal) * first.length_squared()
        + normal.cross(first) * second.length_squared())
        / (2.0 * normal.length_squared());
    let axis = normal.normalize();
    let [from, to] = [-to_centre, second - to_centre];
    let turn = from.cross(to).dot(axis).atan2(from.dot(to)).rem_euclid(TAU);
    Path::arc(1.0, division.steps(turn, from.length()), |share| {
        start + to_centre + DQuat::from_axis_angle(axis, turn * share) * from
    })
}

/// The same line with each corner replaced by an arc, as far as its legs have room.
pub(super) fn filleted(line: &[Station], radius: f64, shortest: f64, division: Division) -> Vec<Station> {
    let mut rounded = vec![line[0]];
    for index in 1..line.len() - 1 {
        let corner = line[index].point;
        let legs = [rounded[rounded.len() - 1].point - corner, line[index + 1].point - corner];
        let [back, on] = legs.map(DVec3::normalize_or_zero);
        let half = back.angle_between(on) / 2.0;
        let reach = (radius / half.tan()).min(legs[0].length()).min(legs[1].length());
        if reach.is_nan() || reach < shortest {
            rounded.push(line[index]);
            continue;
        }
        let depth = reach / half.cos() - reach * half.tan();
        let middle = corner + (back + on).normalize_or_zero() * depth;
        let arc = arc_through([corner + back * reach, middle, corner + on * reach], division);
        rounded.extend(arc.0.iter().map(|sample| sample.station));
    }
    rounded.push(line[line.len() - 1]);
    rounded.dedup_by(|next, kept| next.point.distance(kept.point) < shortest);
    rounded
}
