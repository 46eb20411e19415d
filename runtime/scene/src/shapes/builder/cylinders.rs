//! Boundary representations whose faces are planes and wide cylinders, which the mesher divides too coarsely.

use std::f64::consts::{PI, TAU};

use glam::{DMat4, DVec3};
use tenon_geometry::{Mesh, Polygon};
use tenon_ifc::common::{
    IfcCylindricalSurface, IfcEdge, IfcEdgeLoop, IfcFace, IfcFaceBound, IfcPlane, reference, references, text,
};
use tenon_step::Id;

use super::{Builder, frames};
use crate::shapes::{points::of_vertex, survey::SMALL};

/// Angles that are nearer to each other are one.
const SAME_ANGLE: f64 = 1e-9;

/// A straight piece of the border of a face on a cylinder, with the lower angle around the axis first.
struct Chord {
    angles: [f64; 2],
    ends: [DVec3; 2],
}

impl Chord {
    /// Gives its points at the two angles of a slab, if it spans that.
    fn across(&self, [from, to]: [f64; 2]) -> Option<[DVec3; 2]> {
        let span = self.angles[1] - self.angles[0];
        let middle = (from.midpoint(to) - self.angles[0]).rem_euclid(TAU);
        let at = |turn: f64| self.ends[0].lerp(self.ends[1], (turn / span).clamp(0.0, 1.0));
        (middle < span).then(|| [at(middle - (to - from) / 2.0), at(middle + (to - from) / 2.0)])
    }
}

impl Builder<'_, '_> {
    /// Whether some faces are all on planes and cylinders, of which one is wide.
    pub(super) fn has_wide_cylinders(&self, faces: &[Id]) -> bool {
        let mut is_wide = false;
        for &face in faces {
            let Some(surface) =
                self.scene.get::<IfcFace>(face).and_then(|face| reference(&face.face_surface))
            else {
                return false;
            };
            match self.scene.get::<IfcCylindricalSurface>(surface) {
                Some(cylinder) => {
                    is_wide |= cylinder.radius.is_some_and(|radius| radius * self.division.unit > SMALL)
                }
                None if self.scene.is::<IfcPlane>(surface) => {}
                None => return false,
            }
        }
        is_wide
    }

    /// Makes such faces. Each edge is divided alike for the two that share it, so they close.
    pub(super) fn planes_and_cylinders(&mut self, faces: &[Id]) -> Option<Mesh> {
        let mut mesh = Mesh::default();
        for &face in faces {
            let face: IfcFace = self.scene.get(face)?;
            let mut rings: Vec<_> =
                references(&face.bounds).into_iter().map(|bound| self.ring(bound)).collect::<Option<_>>()?;
            if let Some(cylinder) = self.scene.get::<IfcCylindricalSurface>(reference(&face.face_surface)?) {
                self.add_cylinder(&rings, frames::position(self.scene, &cylinder.position)?, &mut mesh)?;
            } else {
                let area = |ring: &Vec<DVec3>| Polygon { rings: vec![ring.clone()] }.area();
                rings.sort_by(|one, other| area(other).total_cmp(&area(one)));
                mesh.add_face(&Polygon { rings });
            }
        }
        Some(mesh)
    }

    fn ring(&mut self, bound: Id) -> Option<Vec<DVec3>> {
        let scene = self.scene;
        let bound: IfcFaceBound = scene.get(bound)?;
        let mut ring = Vec::new();
        for oriented in references(&scene.get::<IfcEdgeLoop>(reference(&bound.bound)?)?.edge_list) {
            let oriented: IfcEdge = scene.get(oriented)?;
            let edge: IfcEdge = scene.get(reference(&oriented.edge_element)?)?;
            let ends = [
                of_vertex(scene, reference(&edge.edge_start)?)?,
                of_vertex(scene, reference(&edge.edge_end)?)?,
            ];
            let sense = if text(&edge.same_sense) == Some("F") { -1.0 } else { 1.0 };
            let mut points = self.between(reference(&edge.edge_geometry)?, ends, sense)?;
            if text(&oriented.orientation) == Some("F") {
                points.reverse();
            }
            points.pop();
            ring.extend(points);
        }
        Some(ring)
    }

    /// Cuts a face into slabs at the angle of each of its corners. In a slab, the face lies between each two of its borders.
    fn add_cylinder(&mut self, rings: &[Vec<DVec3>], position: DMat4, mesh: &mut Mesh) -> Option<()> {
        let to_cylinder = position.inverse();
        let angle = |point: DVec3| to_cylinder.transform_point3(point).truncate().to_angle();
        let mut chords = Vec::new();
        for ring in rings {
            for (&one, &next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
                let turn = (angle(next) - angle(one) + PI).rem_euclid(TAU) - PI;
                let ends = if turn > 0.0 { [one, next] } else { [next, one] };
                chords.push(Chord { angles: [angle(ends[0]), angle(ends[0]) + turn.abs()], ends });
            }
        }
        let mut cuts: Vec<_> = rings.iter().flatten().map(|&point| angle(point)).collect();
        cuts.sort_by(f64::total_cmp);
        cuts.push(cuts.first()? + TAU);
        if !self.spend(cuts.len() * chords.len() / 100) {
            return None;
        }
        let height = |border: &[DVec3; 2]| to_cylinder.transform_point3(border[0].midpoint(border[1])).z;
        for &slab in cuts.array_windows().filter(|[from, to]| to - from > SAME_ANGLE) {
            let mut borders: Vec<_> = chords.iter().filter_map(|chord| chord.across(slab)).collect();
            borders.sort_by(|one, other| height(one).total_cmp(&height(other)));
            for [lower, upper] in borders.as_chunks().0 {
                mesh.add_strip(lower, upper);
            }
        }
        Some(())
    }
}
