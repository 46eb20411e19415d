//! The curves of a file as paths.

use std::f64::consts::TAU;

use glam::{DMat4, DQuat, DVec3};
use tenon_geometry::Station;
use tenon_ifc::common::{
    IfcBSplineCurve, IfcCartesianPointList, IfcCompositeCurve, IfcCompositeCurveSegment, IfcConic,
    IfcCurveSegment, IfcIndexedPolyCurve, IfcLine, IfcOffsetCurve, IfcPcurve, IfcPolyline,
    IfcPolynomialCurve, IfcSpiral, IfcSurfaceCurve, IfcTrimmedCurve, IfcVector, number, reference,
    references, text,
};
use tenon_step::{Any, Id, Value};

use super::{
    Builder,
    axes::is_alignment,
    division::Division,
    frames,
    paths::{Path, Sample},
    splines::Spline,
};

/// In metres. Points that are nearer to each other are one.
const SHORTEST: f64 = 2e-5;

/// Where a curve is trimmed.
#[derive(Clone, Copy)]
enum Trim {
    Point(DVec3),
    Parameter(f64),
}

impl Builder<'_, '_> {
    /// The points of a whole curve.
    pub(in crate::shapes) fn line(&mut self, curve: Id) -> Option<Vec<Station>> {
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
        if is_alignment(self.scene, curve) {
            let axis = self.axis(curve)?;
            let stations = [start.unwrap_or(0.0).max(0.0), end.unwrap_or(f64::MAX).min(axis.length())];
            return axis.points(stations, self.tolerance()).map(Path::of_stations);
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

    /// Gives the points of the edge that runs along a curve from one vertex to another, with the curve or against it.
    pub(super) fn between(&mut self, curve: Id, [start, end]: [DVec3; 2], sense: f64) -> Option<Vec<DVec3>> {
        let is_loop = start.distance(end) < self.shortest();
        let path = if is_loop && !self.scene.is::<IfcConic>(curve) {
            let whole = self.path(curve)?;
            if sense < 0.0 { whole.reversed() } else { whole }
        } else {
            self.trimmed(curve, [start, end].map(Trim::Point), sense)?
        };
        let mut points: Vec<_> = self.stations(path)?.iter().map(|station| station.point).collect();
        points[0] = start;
        *points.last_mut()? = end;
        Some(points)
    }

    /// Gives the distance in plan from the start of a curve to one of its parameters.
    pub(super) fn distance_to(&mut self, curve: Id, parameter: f64) -> Option<f64> {
        let path = self.path(curve)?;
        Some(path.between(path.start(), parameter)?.mapped(|point| point.with_z(0.0)).by_length().end())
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

    pub(super) fn path(&mut self, curve: Id) -> Option<Path> {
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
            let basis = reference(&trimmed.basis_curve)?;
            if scene.is::<IfcSpiral>(basis) || scene.is::<IfcPolynomialCurve>(basis) {
                return self.by_formula(basis, [parameter(&trimmed.trim1)?, parameter(&trimmed.trim2)?]);
            }
            let trims = [self.trim(&trimmed.trim1)?, self.trim(&trimmed.trim2)?];
            let sense = if text(&trimmed.sense_agreement) == Some("F") { -1.0 } else { 1.0 };
            return self.trimmed(basis, trims, sense);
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
            return Some(Path(spline.parameters(&self.division).into_iter().map(sample).collect()));
        }
        if let Some(offset) = scene.get::<IfcOffsetCurve>(curve)
            && let Some(direction) = frames::axis(scene, &offset.ref_direction)
        {
            return self.offset_in_space(reference(&offset.basis_curve)?, direction, offset.distance?);
        }
        if is_alignment(scene, curve)
            || scene.is::<IfcCurveSegment>(curve)
            || scene.is::<IfcOffsetCurve>(curve)
        {
            return self.points_of_axis(curve).map(Path::of_stations);
        }
        if let Some(on_surface) = scene.get::<IfcSurfaceCurve>(curve) {
            return self.path(reference(&on_surface.curve3_d)?);
        }
        if let Some(on_surface) = scene.get::<IfcPcurve>(curve) {
            return self
                .on_surface(reference(&on_surface.basis_surface)?, reference(&on_surface.reference_curve)?);
        }
        if let Some(composite) = scene.get::<IfcCompositeCurve>(curve) {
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

    /// The offset is square to both the curve and `direction`.
    fn offset_in_space(&mut self, basis: Id, direction: DVec3, distance: f64) -> Option<Path> {
        let mut line = self.line(basis)?;
        let sides: Vec<_> = line
            .array_windows()
            .map(|[one, next]| direction.cross(next.point - one.point).try_normalize())
            .collect::<Option<_>>()?;
        for (index, station) in line.iter_mut().enumerate() {
            let [before, after] = [sides[index.max(1) - 1], sides[index.min(sides.len() - 1)]];
            station.point += (before + after) / (1.0 + before.dot(after)) * distance;
        }
        Some(Path::of_stations(line))
    }

    /// Lays a curve of parameters onto a surface.
    fn on_surface(&mut self, surface: Id, curve: Id) -> Option<Path> {
        let (surface, flat) = (self.surface(surface)?, self.path(curve)?);
        let edges: Vec<_> = flat
            .0
            .array_windows()
            .map(|pair: &[Sample; 2]| pair.map(|sample| sample.station.point))
            .collect();
        let steps = 1 << surface.halvings(&edges, self.tolerance());
        let mut path = Path::default();
        for [one, next] in flat.0.array_windows() {
            let at = |share| surface.at(one.station.point.lerp(next.station.point, share));
            path.append(Path::arc(next.parameter - one.parameter, steps, at));
        }
        Some(path)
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
                [start, middle, end] if is_arc => arc_through([start, middle, end], &self.division),
                _ => Path::through(corners),
            });
        }
        Some(path)
    }

    /// A point goes before a parameter, as some files give degrees whatever their unit of angle.
    fn trim(&self, trim: &Option<Any>) -> Option<Trim> {
        let point = reference(trim).and_then(|id| frames::point(self.scene, id));
        point.map(Trim::Point).or_else(|| parameter(trim).map(Trim::Parameter))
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

/// Gives the parameter among the ways in which one end of a curve is trimmed.
fn parameter(trim: &Option<Any>) -> Option<f64> {
    let Value::List(members) = trim.as_ref()?.value() else { return None };
    members.iter().find_map(|member| match member.untyped() {
        Value::Real(real) => Some(real),
        Value::Integer(integer) => Some(integer as f64),
        _ => None,
    })
}

/// Three points in a row give a straight line.
fn arc_through([start, middle, end]: [DVec3; 3], division: &Division) -> Path {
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
pub(super) fn filleted(line: &[Station], radius: f64, shortest: f64, division: &Division) -> Vec<Station> {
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
