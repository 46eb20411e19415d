//! Profiles as polygons in the xy plane.

use std::f64::consts::TAU;

use glam::{DMat4, DVec2, DVec3};
use tenon_geometry::Polygon;
use tenon_ifc::common::{
    IfcArbitraryClosedProfileDef, IfcArbitraryOpenProfileDef, IfcCenterLineProfileDef, IfcCircleProfileDef,
    IfcCompositeProfileDef, IfcDerivedProfileDef, IfcEllipseProfileDef, IfcMirroredProfileDef,
    IfcOpenCrossProfileDef, IfcParameterizedProfileDef, IfcRectangleProfileDef, IfcTrapeziumProfileDef,
    reference, references,
};
use tenon_step::Id;

use super::{
    Builder,
    division::{Division, stretch},
    frames, is_section,
    sectioned::Widths,
};

impl Builder<'_, '_> {
    /// The areas of a profile, whose holes run against their outlines.
    pub(super) fn profile(&mut self, id: Id) -> Option<Vec<Polygon>> {
        let mut areas = self.nested(|builder| builder.try_profile(id));
        if areas.as_ref().is_some_and(|areas| areas.is_empty() || !areas.iter().all(|area| area.area() > 0.0))
        {
            areas = None;
        }
        self.blame(id, areas)
    }

    fn try_profile(&mut self, id: Id) -> Option<Vec<Polygon>> {
        let scene = self.scene;
        if let Some(profile) = scene.get::<IfcArbitraryClosedProfileDef>(id) {
            return Some(vec![
                self.area(reference(&profile.outer_curve)?, &references(&profile.inner_curves))?,
            ]);
        }
        if let Some(profile) = scene.get::<IfcCenterLineProfileDef>(id) {
            let line = self.points(reference(&profile.curve)?)?;
            return Some(vec![band(&line, profile.thickness?, self.shortest())]);
        }
        if let Some(profile) = scene.get::<IfcDerivedProfileDef>(id) {
            let transform = if scene.is::<IfcMirroredProfileDef>(id) {
                DMat4::from_scale(DVec3::new(-1.0, 1.0, 1.0))
            } else {
                frames::operator(scene, reference(&profile.operator)?)?
            };
            let parent = reference(&profile.parent_profile)?;
            let areas = self.enlarged(stretch(transform), |builder| builder.profile(parent))?;
            return Some(
                areas.iter().map(|area| area.mapped(|point| transform.transform_point3(point))).collect(),
            );
        }
        if let Some(profile) = scene.get::<IfcCompositeProfileDef>(id) {
            let parts: Option<Vec<_>> =
                references(&profile.profiles).into_iter().map(|part| self.profile(part)).collect();
            return Some(parts?.concat());
        }
        // An open profile has no area.
        let frame = frames::position(scene, &scene.get::<IfcParameterizedProfileDef>(id)?.position)?;
        if is_section(scene, id) {
            return Some(vec![
                oriented(vec![self.section(id)?]).mapped(|point| frame.transform_point3(point)),
            ]);
        }
        Some(vec![oriented(self.plain_rings(id)?).mapped(|point| frame.transform_point3(point))])
    }

    /// Gives the rings of a parameterized profile that is no steel section.
    fn plain_rings(&self, id: Id) -> Option<Vec<Vec<DVec3>>> {
        if let Some(profile) = self.scene.get::<IfcRectangleProfileDef>(id) {
            let half = DVec3::new(profile.x_dim?, profile.y_dim?, 0.0) / 2.0;
            let mut rings =
                vec![self.rounded_rectangle(half, profile.rounding_radius.or(profile.outer_fillet_radius))];
            if let Some(thickness) = profile.wall_thickness {
                let inner = (half - thickness).with_z(0.0);
                if inner.truncate().min_element() > self.shortest() {
                    rings.push(self.rounded_rectangle(inner, profile.inner_fillet_radius));
                }
            }
            return Some(rings);
        }
        if let Some(profile) = self.scene.get::<IfcCircleProfileDef>(id) {
            let radius = profile.radius?;
            return Some(
                disk(radius, profile.wall_thickness.map(|thickness| radius - thickness), &self.division)
                    .rings,
            );
        }
        if let Some(profile) = self.scene.get::<IfcEllipseProfileDef>(id) {
            return Some(vec![ellipse(profile.semi_axis1?, profile.semi_axis2?, &self.division)]);
        }
        let profile: IfcTrapeziumProfileDef = self.scene.get(id)?;
        let left = -profile.bottom_x_dim? / 2.0;
        let top = profile.y_dim? / 2.0;
        let top_left = left + profile.top_x_offset?;
        let corners = [(left, -top), (-left, -top), (top_left + profile.top_x_dim?, top), (top_left, top)];
        Some(vec![corners.map(|(x, y)| DVec3::new(x, y, 0.0)).into()])
    }

    /// Gives a rectangle around the origin, of which `half` is a corner before it is rounded.
    fn rounded_rectangle(&self, half: DVec3, radius: Option<f64>) -> Vec<DVec3> {
        let Some(radius) = radius.filter(|&radius| radius > self.shortest()) else {
            return rectangle(-half, half);
        };
        let radius = radius.min(half.x).min(half.y);
        let steps = self.division.steps(TAU / 4.0, radius);
        let mut ring = Vec::new();
        for (quarter, signs) in [[1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0], [1.0, -1.0]].into_iter().enumerate() {
            let centre = (half.truncate() - radius) * DVec2::from(signs);
            for step in 0..=steps {
                let angle = (quarter as f64 + step as f64 / steps as f64) * TAU / 4.0;
                ring.push((centre + DVec2::from_angle(angle) * radius).extend(0.0));
            }
        }
        // Two arcs meet where a side is rounded whole.
        ring.dedup_by(|next, kept| next.distance(*kept) < self.shortest());
        if ring[0].distance(ring[ring.len() - 1]) < self.shortest() {
            ring.pop();
        }
        ring
    }

    /// The lines of a profile that a surface is swept from. A closed one ends where it starts.
    pub(super) fn profile_lines(&mut self, id: Id) -> Option<Vec<Vec<DVec3>>> {
        if self.scene.is::<IfcOpenCrossProfileDef>(id) {
            return Some(vec![self.cross_profile(id, Widths::Rightward)?]);
        }
        if let Some(profile) = self.scene.get::<IfcArbitraryOpenProfileDef>(id)
            && !self.scene.is::<IfcCenterLineProfileDef>(id)
        {
            return Some(vec![self.points(reference(&profile.curve)?)?]);
        }
        let rings = self.profile(id)?.into_iter().flat_map(|area| area.rings);
        Some(rings.map(|ring| [&ring[..], &ring[..1]].concat()).collect())
    }

    fn points(&mut self, curve: Id) -> Option<Vec<DVec3>> {
        Some(self.line(curve)?.iter().map(|station| station.point).collect())
    }

    /// What lies within one curve and outside some others.
    pub(super) fn area(&mut self, outline: Id, holes: &[Id]) -> Option<Polygon> {
        let mut rings = Vec::new();
        for &curve in std::iter::once(&outline).chain(holes) {
            let mut ring = self.points(curve)?;
            if ring[0].distance(ring[ring.len() - 1]) < self.shortest() {
                ring.pop();
            }
            if ring.len() < 3 {
                return None;
            }
            rings.push(ring);
        }
        Some(oriented(rings))
    }
}

/// With the outline counter-clockwise, and the holes clockwise.
pub(super) fn oriented(mut rings: Vec<Vec<DVec3>>) -> Polygon {
    for (index, ring) in rings.iter_mut().enumerate() {
        let turn: f64 = ring.windows(2).map(|edge| (edge[0] - ring[0]).cross(edge[1] - ring[0]).z).sum();
        if (turn < 0.0) == (index == 0) {
            ring.reverse();
        }
    }
    Polygon { rings }
}

/// At the height of `low`.
pub(super) fn rectangle(low: DVec3, high: DVec3) -> Vec<DVec3> {
    vec![low, low.with_x(high.x), high.with_z(low.z), low.with_y(high.y)]
}

fn ellipse(x_radius: f64, y_radius: f64, division: &Division) -> Vec<DVec3> {
    let sides = division.sides(x_radius.max(y_radius));
    let angles = (0..sides).map(|step| TAU * step as f64 / sides as f64);
    angles.map(|angle| DVec3::new(x_radius * angle.cos(), y_radius * angle.sin(), 0.0)).collect()
}

pub(super) fn disk(radius: f64, hole: Option<f64>, division: &Division) -> Polygon {
    let mut rings = vec![ellipse(radius, radius, division)];
    if let Some(hole) = hole.filter(|&hole| hole > 0.0) {
        rings.push(ellipse(hole, -hole, division));
    }
    Polygon { rings }
}

/// The area on both sides of a line, with mitres.
fn band(line: &[DVec3], thickness: f64, shortest: f64) -> Polygon {
    let last = line.len() - 1;
    let is_closed = last > 2 && line[0].distance(line[last]) < shortest;
    let normals: Vec<_> = line.windows(2).map(|edge| DVec3::Z.cross(edge[1] - edge[0]).normalize()).collect();
    let offset = |index: usize| {
        let before = if index > 0 {
            index - 1
        } else if is_closed {
            last - 1
        } else {
            0
        };
        let [before, after] = [normals[before], normals[index.min(last - 1)]];
        (before + after) / (1.0 + before.dot(after)) * thickness / 2.0
    };
    let count = if is_closed { last } else { last + 1 };
    let left: Vec<_> = (0..count).map(|index| line[index] + offset(index)).collect();
    let right: Vec<_> = (0..count).rev().map(|index| line[index] - offset(index)).collect();
    if !is_closed {
        return oriented(vec![[left, right].concat()]);
    }
    let area = |ring: &Vec<DVec3>| Polygon { rings: vec![ring.clone()] }.area();
    oriented(if area(&left) > area(&right) { vec![left, right] } else { vec![right, left] })
}
