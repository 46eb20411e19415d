//! Surfaces that are given by two parameters, and the parts of them that other items bound.

use std::f64::consts::{FRAC_PI_2, TAU};

use glam::{DMat4, DQuat, DVec2, DVec3};
use tenon_geometry::{Mesh, Polygon};
use tenon_ifc::common::{
    IfcArbitraryOpenProfileDef, IfcCompositeCurve, IfcCompositeCurveSegment, IfcCurveBoundedSurface,
    IfcElementarySurface, IfcOuterBoundaryCurve, IfcPcurve, IfcRectangularTrimmedSurface,
    IfcSphericalSurface, IfcSurfaceCurve, IfcSweptSurface, IfcToroidalSurface, reference, references, text,
};
use tenon_step::Id;

use super::{
    Builder, frames,
    paths::Path,
    profiles::{oriented, rectangle},
};
use crate::Scene;

/// Whether an item is a surface that is closed, or that is bounded in the parameters of another.
pub(in crate::shapes) fn is_bounded_surface(scene: &Scene, item: Id) -> bool {
    scene.is::<IfcSphericalSurface>(item)
        || scene.is::<IfcToroidalSurface>(item)
        || scene.is::<IfcRectangularTrimmedSurface>(item)
        || scene.is::<IfcCurveBoundedSurface>(item)
}

/// A surface in its own coordinates.
enum Form {
    Plane,
    Cylinder {
        radius: f64,
    },
    /// A sphere has the major radius zero.
    Torus {
        major: f64,
        minor: f64,
    },
    Extrusion {
        curve: Path,
        way: DVec3,
    },
    Revolution {
        curve: Path,
        point: DVec3,
        axis: DVec3,
    },
}

pub(super) struct Surface {
    form: Form,
    position: DMat4,
    /// The size of the file's unit of angle.
    angle: f64,
    /// The corners of the parameters that it has, if they are bounded.
    bounds: Option<[DVec2; 2]>,
    /// The parameters of the file start here, and run in these directions.
    origin: DVec2,
    senses: DVec2,
}

impl Surface {
    /// Gives its point for the first two coordinates of `parameters`.
    pub fn at(&self, parameters: DVec3) -> DVec3 {
        let DVec2 { x: u, y: v } = self.origin + parameters.truncate() * self.senses;
        let around = DVec2::from_angle(u * self.angle);
        let point_of = |curve: &Path, parameter| curve.point_at(parameter).unwrap_or(DVec3::NAN);
        self.position.transform_point3(match &self.form {
            Form::Plane => DVec3::new(u, v, 0.0),
            Form::Cylinder { radius } => (around * *radius).extend(v),
            Form::Torus { major, minor } => {
                let tube = DVec2::from_angle(v * self.angle) * *minor;
                (around * (major + tube.x)).extend(tube.y)
            }
            Form::Extrusion { curve, way } => point_of(curve, u) + *way * v,
            Form::Revolution { curve, point, axis } => {
                point + DQuat::from_axis_angle(*axis, u * self.angle) * (point_of(curve, v) - point)
            }
        })
    }

    /// Gives how often some edges between parameters must be halved to keep near it.
    pub fn halvings(&self, edges: &[[DVec3; 2]], tolerance: f64) -> u32 {
        const MOST_HALVINGS: u32 = 8;
        // A small surface is judged by its own size.
        let samples = edges
            .iter()
            .flat_map(|&[from, to]| (0..=8).map(move |step| self.at(from.lerp(to, f64::from(step) / 8.0))));
        let (low, high) = tenon_geometry::bounds(samples);
        let tolerance = tolerance.min(low.distance(high) / 400.0);
        let is_near = |halvings: u32| {
            let parts = f64::from(1 << halvings);
            let is_straight = |&[from, to]: &[DVec3; 2], part: f64| {
                let [start, middle, end] =
                    [0.0, 0.5, 1.0].map(|share| self.at(from.lerp(to, (part + share) / parts)));
                middle.distance(start.midpoint(end)) <= tolerance
            };
            edges.iter().all(|edge| (0..1 << halvings).all(|part| is_straight(edge, part.into())))
        };
        (0..MOST_HALVINGS).find(|&halvings| is_near(halvings)).unwrap_or(MOST_HALVINGS)
    }
}

impl Builder<'_, '_> {
    pub(super) fn surface(&mut self, id: Id) -> Option<Surface> {
        let surface = self.nested(|builder| builder.try_surface(id));
        self.blame(id, surface)
    }

    fn try_surface(&mut self, id: Id) -> Option<Surface> {
        let (scene, angle) = (self.scene, self.angle_unit());
        let whole = |form, position, bounds| Surface {
            form,
            position,
            angle,
            bounds,
            origin: DVec2::ZERO,
            senses: DVec2::ONE,
        };
        if let Some(trimmed) = scene.get::<IfcRectangularTrimmedSurface>(id) {
            let basis = self.surface(reference(&trimmed.basis_surface)?)?;
            let (from, mut extent) = (
                DVec2::new(trimmed.u1?, trimmed.v1?),
                DVec2::new(trimmed.u2? - trimmed.u1?, trimmed.v2? - trimmed.v1?),
            );
            // Where a surface closes, the sense says which way round is meant.
            let closes = [
                !matches!(basis.form, Form::Plane | Form::Extrusion { .. }),
                matches!(basis.form, Form::Torus { major, .. } if major > 0.0),
            ];
            for (index, agrees) in [trimmed.usense?, trimmed.vsense?].into_iter().enumerate() {
                if closes[index] && agrees != (extent[index] > 0.0) {
                    extent[index] += if agrees { TAU } else { -TAU } / angle;
                }
            }
            let (origin, senses) = (basis.origin + from * basis.senses, basis.senses * extent.signum());
            return Some(Surface { bounds: Some([DVec2::ZERO, extent.abs()]), origin, senses, ..basis });
        }
        if let Some(surface) = scene.get::<IfcElementarySurface>(id) {
            let between =
                |low: f64, high: f64| Some([DVec2::new(0.0, low) / angle, DVec2::new(TAU, high) / angle]);
            let (form, bounds) = match (surface.radius, surface.major_radius.zip(surface.minor_radius)) {
                (Some(minor), _) if scene.is::<IfcSphericalSurface>(id) => {
                    (Form::Torus { major: 0.0, minor }, between(-FRAC_PI_2, FRAC_PI_2))
                }
                (Some(radius), _) => (Form::Cylinder { radius }, None),
                (_, Some((major, minor))) => (Form::Torus { major, minor }, between(0.0, TAU)),
                _ => (Form::Plane, None),
            };
            return Some(whole(form, frames::position(scene, &surface.position)?, bounds));
        }
        let swept: IfcSweptSurface = scene.get(id)?;
        let curve = self.path(reference(
            &scene.get::<IfcArbitraryOpenProfileDef>(reference(&swept.swept_curve)?)?.curve,
        )?)?;
        let form = match frames::axis(scene, &swept.extruded_direction) {
            Some(direction) => Form::Extrusion { curve, way: direction * swept.depth? },
            None => {
                let (point, axis) = frames::pivot(scene, &swept.axis_position)?;
                Form::Revolution { curve, point, axis }
            }
        };
        Some(whole(form, frames::position(scene, &swept.position)?, None))
    }

    /// Meshes a surface that is closed, or that is bounded in the parameters of another.
    pub(super) fn bounded_surface(&mut self, item: Id) -> Option<Mesh> {
        let scene = self.scene;
        let bounded = scene.get::<IfcCurveBoundedSurface>(item);
        let surface =
            self.surface(bounded.as_ref().map_or(Some(item), |bounded| reference(&bounded.basis_surface))?)?;
        let mut curves = bounded.as_ref().map(|bounded| references(&bounded.boundaries)).unwrap_or_default();
        curves.sort_by_key(|&curve| !scene.is::<IfcOuterBoundaryCurve>(curve));
        let mut rings: Vec<_> =
            curves.into_iter().map(|curve| self.boundary(curve)).collect::<Option<_>>()?;
        if bounded.is_none_or(|bounded| bounded.implicit_outer == Some(true)) {
            let [low, high] = surface.bounds?;
            rings.insert(0, rectangle(low.extend(0.0), high.extend(0.0)));
        }
        self.draped(&surface, &oriented(rings))
    }

    /// Gives a ring on a surface by its parameters.
    fn boundary(&mut self, curve: Id) -> Option<Vec<DVec3>> {
        let scene = self.scene;
        let mut ring = Vec::new();
        for segment in references(&scene.get::<IfcCompositeCurve>(curve)?.segments) {
            let segment: IfcCompositeCurveSegment = scene.get(segment)?;
            let parent = reference(&segment.parent_curve)?;
            let on_surface = scene
                .get::<IfcSurfaceCurve>(parent)
                .map_or(Some(parent), |curve| reference(&curve.associated_geometry))?;
            let mut points = self.line(reference(&scene.get::<IfcPcurve>(on_surface)?.reference_curve)?)?;
            if text(&segment.same_sense) == Some("F") {
                points.reverse();
            }
            // Each segment ends where the next starts.
            ring.extend(points[..points.len() - 1].iter().map(|station| station.point));
        }
        (ring.len() > 2).then_some(ring)
    }

    /// Lays an area of parameters onto a surface. All its triangles are divided alike, so that they stay joined.
    fn draped(&mut self, surface: &Surface, area: &Polygon) -> Option<Mesh> {
        /// In metres.
        const LARGEST_GAP: f64 = 5e-3;
        let triangles = area.triangles();
        let edges: Vec<_> = triangles.iter().flat_map(|&[a, b, c]| [[a, b], [b, c], [c, a]]).collect();
        let parts = 1_usize << surface.halvings(&edges, LARGEST_GAP / self.worker.unit());
        if !self.spend(triangles.len() * parts * parts) {
            return None;
        }
        let mut mesh = Mesh::default();
        for [a, b, c] in triangles {
            let at = |row: usize, column: usize| {
                surface.at(a + ((b - a) * row as f64 + (c - a) * column as f64) / parts as f64)
            };
            for (row, column) in (0..parts).flat_map(|row| (0..parts - row).map(move |column| (row, column)))
            {
                mesh.add_triangle([at(row, column), at(row + 1, column), at(row, column + 1)]);
                if row + column + 1 < parts {
                    mesh.add_triangle([at(row + 1, column), at(row + 1, column + 1), at(row, column + 1)]);
                }
            }
        }
        Some(mesh)
    }
}
