//! Primitives, and solids and surfaces that are swept.

use std::f64::consts::TAU;

use glam::{DMat4, DVec3};
use tenon_geometry::{Mesh, Polygon, Station, Steering};
use tenon_ifc::common::{
    IfcBlock, IfcCsgPrimitive3D, IfcCurveBoundedPlane, IfcExtrudedAreaSolid, IfcFixedReferenceSweptAreaSolid,
    IfcPlane, IfcRectangularPyramid, IfcRevolvedAreaSolid, IfcRightCircularCone, IfcRightCircularCylinder,
    IfcSectionedSolid, IfcSectionedSpine, IfcSectionedSurface, IfcSurfaceCurveSweptAreaSolid,
    IfcSweptAreaSolid, IfcSweptDiskSolid, IfcSweptSurface, reference, references,
};
use tenon_step::Id;

use super::{
    Builder, Cause,
    axes::is_alignment,
    curves::filleted,
    division::{Division, STEPS_PER_TURN},
    frames,
    profiles::{disk, rectangle},
    surfaces::is_bounded_surface,
};

/// In metres. Beyond it, f32 is coarser than a millimetre.
const REACH_OF_F32: f64 = 16_384.0;

impl Builder<'_, '_> {
    /// An item that is not made of other items.
    pub(super) fn single_item(&mut self, item: Id) -> Option<Mesh> {
        let scene = self.scene;
        if let Some(solid) = scene.get::<IfcSweptAreaSolid>(item) {
            return Some(
                self.swept_area(item, &solid)?.transformed(frames::position(scene, &solid.position)?),
            );
        }
        if let Some(solid) = scene.get::<IfcCsgPrimitive3D>(item) {
            return Some(
                self.primitive(item, &solid)?.transformed(frames::position(scene, &solid.position)?),
            );
        }
        if let Some(solid) = scene.get::<IfcSweptDiskSolid>(item) {
            let mut line =
                self.directrix(reference(&solid.directrix)?, &solid.start_param, &solid.end_param)?;
            if let Some(radius) = solid.fillet_radius {
                line = filleted(&line, radius, self.shortest(), &self.division);
            }
            return Mesh::sweep(
                &disk(solid.radius?, solid.inner_radius, &self.division),
                &line,
                Steering::Free,
            );
        }
        if let Some(spine) = scene.get::<IfcSectionedSpine>(item) {
            // Its sections are known, and the standard does not say what lies between them.
            self.fail(Cause::Approximate(item));
            return self.corresponding(|builder| builder.sectioned_spine(&spine));
        }
        if let Some(solid) = scene.get::<IfcSectionedSolid>(item) {
            return self.sectioned_solid(item, &solid);
        }
        if let Some(surface) = scene.get::<IfcSectionedSurface>(item) {
            return self.sectioned_surface(item, &surface);
        }
        if is_bounded_surface(scene, item) {
            return self.bounded_surface(item);
        }
        if let Some(surface) = scene.get::<IfcSweptSurface>(item) {
            return Some(
                self.swept_surface(&surface)?.transformed(frames::position(scene, &surface.position)?),
            );
        }
        if let Some(surface) = scene.get::<IfcCurveBoundedPlane>(item) {
            let plane: IfcPlane = scene.get(reference(&surface.basis_surface)?)?;
            let mut mesh = Mesh::default();
            mesh.add_face(
                &self.area(reference(&surface.outer_boundary)?, &references(&surface.inner_boundaries))?,
            );
            return Some(mesh.transformed(frames::position(scene, &plane.position)?));
        }
        if self.is_faceted(item) {
            return self.faceted(item);
        }
        let faces = self.faces_of(item);
        let own = if self.has_wide_cylinders(&faces) { self.planes_and_cylinders(&faces) } else { None };
        own.or_else(|| self.by_mesher(item))
    }

    pub(super) fn by_mesher(&mut self, item: Id) -> Option<Mesh> {
        let mesh = self.worker.item(item)?;
        if mesh.points.iter().any(|point| point.abs().max_element() * self.worker.unit() > REACH_OF_F32) {
            self.fail(Cause::Coarse(item));
        }
        Some(mesh)
    }

    fn primitive(&self, item: Id, solid: &IfcCsgPrimitive3D) -> Option<Mesh> {
        let scene = self.scene;
        let tapering = |base: Polygon, apex: DVec3| Mesh::loft(&[base.clone(), base.mapped(|_| apex)]);
        if scene.is::<IfcBlock>(item) {
            return block(DVec3::ZERO, DVec3::new(solid.x_length?, solid.y_length?, solid.z_length?));
        }
        if scene.is::<IfcRectangularPyramid>(item) {
            let corner = DVec3::new(solid.x_length?, solid.y_length?, 0.0);
            let base = Polygon { rings: vec![rectangle(DVec3::ZERO, corner)] };
            return tapering(base, (corner / 2.0).with_z(solid.height?));
        }
        if scene.is::<IfcRightCircularCone>(item) {
            return tapering(disk(solid.bottom_radius?, None, &self.division), DVec3::Z * solid.height?);
        }
        let equator = disk(solid.radius?, None, &self.division);
        if scene.is::<IfcRightCircularCylinder>(item) {
            let height = solid.height?;
            return Mesh::loft(&[equator.clone(), equator.mapped(|point| point.with_z(height))]);
        }
        let radius = solid.radius?;
        // The faces of a sphere grow with the square of this. A third of the sides keeps within 1 cm.
        let around = equator.rings[0].len();
        let sides = around.min((4 * STEPS_PER_TURN).max(around.div_ceil(3).next_multiple_of(4)));
        let parallel = |step| {
            let (sine, cosine) = (TAU * step as f64 / sides as f64).sin_cos();
            equator.mapped(|point| (point * sine).with_z(-radius * cosine))
        };
        Mesh::loft(&(0..=sides / 2).map(parallel).collect::<Vec<_>>())
    }

    fn swept_area(&mut self, item: Id, solid: &IfcSweptAreaSolid) -> Option<Mesh> {
        let [starts, ends] = self.end_profiles(solid)?;
        if starts.len() != ends.len() {
            return None;
        }
        if let Some(solid) = self.scene.get::<IfcFixedReferenceSweptAreaSolid>(item)
            && is_alignment(self.scene, reference(&solid.directrix)?)
        {
            return self.along_alignment(item, &solid, &starts);
        }
        let mut mesh = Mesh::default();
        if let Some(motions) = self.motions(item, &starts, &ends) {
            for (start, end) in starts.iter().zip(&ends) {
                let mut sections = Vec::new();
                for (step, motion) in motions.iter().enumerate() {
                    let section = blend(start, end, step as f64 / (motions.len() - 1) as f64)?;
                    sections.push(section.mapped(|point| motion.transform_point3(point)));
                }
                mesh.append(&Mesh::loft(&sections)?);
            }
        } else {
            let (line, steering) = self.course(item)?;
            for area in &starts {
                mesh.append(&Mesh::sweep(area, &line, steering)?);
            }
        }
        Some(mesh)
    }

    /// The areas at the start of a swept solid, and those at its end.
    fn end_profiles(&mut self, solid: &IfcSweptAreaSolid) -> Option<[Vec<Polygon>; 2]> {
        let start = reference(&solid.swept_area)?;
        let Some(end) = reference(&solid.end_swept_area) else {
            let areas = self.profile(start)?;
            return Some([areas.clone(), areas]);
        };
        let [starts, ends] =
            self.corresponding(|builder| [start, end].map(|profile| builder.profile(profile)));
        Some([starts?, ends?])
    }

    /// Where the sections of an extrusion or a revolution stand.
    fn motions(&mut self, item: Id, starts: &[Polygon], ends: &[Polygon]) -> Option<Vec<DMat4>> {
        if let Some(solid) = self.scene.get::<IfcExtrudedAreaSolid>(item) {
            let way = frames::direction(self.scene, reference(&solid.extruded_direction)?)? * solid.depth?;
            let count = if starts.iter().zip(ends).any(|(start, end)| is_twisted(start, end)) {
                STEPS_PER_TURN
            } else {
                1
            };
            let motion = |step| DMat4::from_translation(way * step as f64 / count as f64);
            return (way.z != 0.0).then(|| (0..=count).map(motion).collect());
        }
        let solid: IfcRevolvedAreaSolid = self.scene.get(item)?;
        let angle = solid.angle? * self.angle_unit();
        // Files round a full turn, and the size of a degree.
        if angle.abs() > 1.01 * TAU {
            self.fail(Cause::BeyondFullTurn(item));
        }
        let corners = starts.iter().chain(ends).flat_map(Polygon::points);
        Some(turns(frames::pivot(self.scene, &solid.axis)?, angle.clamp(-TAU, TAU), corners, &self.division))
    }

    /// The line that a profile is swept along, and how it is held.
    fn course(&mut self, item: Id) -> Option<(Vec<Station>, Steering)> {
        let scene = self.scene;
        if let Some(solid) = scene.get::<IfcFixedReferenceSweptAreaSolid>(item) {
            let directrix = reference(&solid.directrix)?;
            let line = self.directrix(directrix, &solid.start_param, &solid.end_param)?;
            return Some((
                line,
                Steering::Towards(frames::direction(scene, reference(&solid.fixed_reference)?)?),
            ));
        }
        let solid: IfcSurfaceCurveSweptAreaSolid = scene.get(item)?;
        let line = self.directrix(reference(&solid.directrix)?, &solid.start_param, &solid.end_param)?;
        let steering = self.normal_of(reference(&solid.reference_surface)?, &line).unwrap_or_else(|| {
            self.fail(Cause::Approximate(item));
            Steering::Free
        });
        Some((line, steering))
    }

    /// The normal of a plane or of an extruded surface, along a line in it.
    fn normal_of(&mut self, surface: Id, line: &[Station]) -> Option<Steering> {
        let scene = self.scene;
        if let Some(plane) = scene.get::<IfcPlane>(surface) {
            return Some(Steering::Towards(frames::position(scene, &plane.position)?.z_axis.truncate()));
        }
        let surface: IfcSweptSurface = scene.get(surface)?;
        let frame = frames::position(scene, &surface.position)?;
        let way = frames::direction(scene, reference(&surface.extruded_direction)?)?;
        let [start, next] = [0, 1].map(|index| frame.inverse().transform_point3(line[index].point));
        let middle = start.midpoint(next).truncate();
        let lines = self.profile_lines(reference(&surface.swept_curve)?)?;
        let distance = |edge: &[DVec3]| edge[0].midpoint(edge[1]).truncate().distance(middle);
        let edge = lines
            .iter()
            .flat_map(|line| line.windows(2))
            .min_by(|a, b| distance(a).total_cmp(&distance(b)))?;
        let sense = (edge[1] - edge[0]).dot(next - start).signum();
        Some(Steering::Across(frame.transform_vector3(way) * sense))
    }

    fn sectioned_spine(&mut self, spine: &IfcSectionedSpine) -> Option<Mesh> {
        let mut sections = Vec::new();
        for (profile, position) in
            references(&spine.cross_sections).into_iter().zip(references(&spine.cross_section_positions))
        {
            let frame = frames::placement(self.scene, position)?;
            let [area] = &self.profile(profile)?[..] else { return None };
            sections.push(area.mapped(|point| frame.transform_point3(point)));
        }
        Mesh::loft(&sections)
    }

    fn swept_surface(&mut self, surface: &IfcSweptSurface) -> Option<Mesh> {
        let lines = self.profile_lines(reference(&surface.swept_curve)?)?;
        let motions = match reference(&surface.extruded_direction) {
            Some(way) => vec![
                DMat4::IDENTITY,
                DMat4::from_translation(frames::direction(self.scene, way)? * surface.depth?),
            ],
            None => {
                turns(frames::pivot(self.scene, &surface.axis_position)?, TAU, lines.concat(), &self.division)
            }
        };
        let mut mesh = Mesh::default();
        for line in lines {
            let moved =
                |motion: DMat4| line.iter().map(|&point| motion.transform_point3(point)).collect::<Vec<_>>();
            for pair in motions.windows(2) {
                mesh.add_strip(&moved(pair[0]), &moved(pair[1]));
            }
        }
        Some(mesh)
    }
}

pub(super) fn block(low: DVec3, high: DVec3) -> Option<Mesh> {
    Mesh::loft(&[low.z, high.z].map(|z| Polygon { rings: vec![rectangle(low.with_z(z), high)] }))
}

/// The steps of a revolution of some corners.
fn turns(
    (point, axis): (DVec3, DVec3),
    angle: f64,
    corners: impl IntoIterator<Item = DVec3>,
    division: &Division,
) -> Vec<DMat4> {
    let radii = corners.into_iter().map(|corner| (corner - point).cross(axis).length());
    let count = division.steps(angle, radii.fold(0.0, f64::max));
    let turn = |step| {
        let rotation = DMat4::from_axis_angle(axis, angle * step as f64 / count as f64);
        DMat4::from_translation(point) * rotation * DMat4::from_translation(-point)
    };
    (0..=count).map(turn).collect()
}

/// Whether some side between two sections is not flat.
fn is_twisted(start: &Polygon, end: &Polygon) -> bool {
    let mut edges =
        start.rings.iter().zip(&end.rings).flat_map(|(start, end)| start.windows(2).zip(end.windows(2)));
    edges.any(|(start, end)| {
        (start[1] - start[0]).normalize_or_zero().cross((end[1] - end[0]).normalize_or_zero()).length() > 1e-4
    })
}

/// The section at some share of the way between two. None unless their corners correspond.
fn blend(start: &Polygon, end: &Polygon, share: f64) -> Option<Polygon> {
    if !start.rings.iter().map(Vec::len).eq(end.rings.iter().map(Vec::len)) {
        return None;
    }
    let ring = |(start, end): (&Vec<DVec3>, &Vec<DVec3>)| {
        start.iter().zip(end).map(|(&start, &end)| start + (end - start) * share).collect()
    };
    Some(Polygon { rings: start.rings.iter().zip(&end.rings).map(ring).collect() })
}
