//! The outlines of steel sections, around the middle of their boxes.
//!
//! A sloped flange, web or leg has its stated thickness halfway between the tip and the far side of the section.

use glam::{DQuat, DVec3};
use tenon_ifc::common::{
    IfcAsymmetricIShapeProfileDef, IfcCShapeProfileDef, IfcIShapeProfileDef, IfcLShapeProfileDef,
    IfcTShapeProfileDef, IfcUShapeProfileDef, IfcZShapeProfileDef,
};
use tenon_step::Id;

use super::Builder;
use crate::Scene;

#[derive(Clone, Copy)]
struct Corner {
    point: DVec3,
    /// Zero for a sharp one.
    radius: f64,
}

fn sharp(x: f64, y: f64) -> Corner {
    rounded(x, y, None)
}

fn rounded(x: f64, y: f64, radius: Option<f64>) -> Corner {
    Corner { point: DVec3::new(x, y, 0.0), radius: radius.unwrap_or(0.0) }
}

/// One flange of an I or a T.
#[derive(Clone, Copy)]
struct Flange {
    width: f64,
    thickness: f64,
    fillet: Option<f64>,
    edge_radius: Option<f64>,
    /// The tangent of its angle.
    slope: f64,
}

impl Flange {
    fn thickness_at(self, x: f64) -> f64 {
        self.thickness + (self.width / 4.0 - x) * self.slope
    }

    /// Its right half from the outer corner to the web, with its outer face at the height `face`.
    fn corners(self, face: f64, half_web: f64) -> [Corner; 3] {
        let tip = self.width / 2.0;
        let inner = |x| face - face.signum() * self.thickness_at(x);
        [
            sharp(tip, face),
            rounded(tip, inner(tip), self.edge_radius),
            rounded(half_web, inner(half_web), self.fillet),
        ]
    }
}

pub(in crate::shapes) fn is_section(scene: &Scene, profile: Id) -> bool {
    scene.is::<IfcIShapeProfileDef>(profile)
        || scene.is::<IfcAsymmetricIShapeProfileDef>(profile)
        || scene.is::<IfcTShapeProfileDef>(profile)
        || scene.is::<IfcLShapeProfileDef>(profile)
        || scene.is::<IfcUShapeProfileDef>(profile)
        || scene.is::<IfcCShapeProfileDef>(profile)
        || scene.is::<IfcZShapeProfileDef>(profile)
}

impl Builder<'_, '_> {
    pub(super) fn section(&self, id: Id) -> Option<Vec<DVec3>> {
        let scene = self.scene;
        // In IFC2X3 an asymmetric I is an I too, and so it goes first.
        let corners = if let Some(profile) = scene.get(id) {
            self.asymmetric_i(&profile, scene.get(id))?
        } else if let Some(profile) = scene.get::<IfcIShapeProfileDef>(id) {
            let flange = self.flange_of_i(&profile)?;
            i_shape(flange, flange, profile.overall_depth?, profile.web_thickness?)
        } else if let Some(profile) = scene.get(id) {
            self.t_shape(&profile)?
        } else if let Some(profile) = scene.get(id) {
            self.l_shape(&profile)?
        } else if let Some(profile) = scene.get(id) {
            self.u_shape(&profile)?
        } else if let Some(profile) = scene.get(id) {
            c_shape(&profile)?
        } else {
            z_shape(&scene.get(id)?)?
        };
        Some(outline(corners, self.shortest()))
    }

    fn slope(&self, angle: Option<f64>) -> f64 {
        (angle.unwrap_or(0.0) * self.angle_unit()).tan()
    }

    fn flange_of_i(&self, profile: &IfcIShapeProfileDef) -> Option<Flange> {
        Some(Flange {
            width: profile.overall_width?,
            thickness: profile.flange_thickness?,
            fillet: profile.fillet_radius,
            edge_radius: profile.flange_edge_radius,
            slope: self.slope(profile.flange_slope),
        })
    }

    fn asymmetric_i(
        &self,
        profile: &IfcAsymmetricIShapeProfileDef,
        supertype: Option<IfcIShapeProfileDef>,
    ) -> Option<Vec<Corner>> {
        let bottom = match supertype {
            Some(supertype) => self.flange_of_i(&supertype)?,
            None => Flange {
                width: profile.bottom_flange_width?,
                thickness: profile.bottom_flange_thickness?,
                fillet: profile.bottom_flange_fillet_radius,
                edge_radius: profile.bottom_flange_edge_radius,
                slope: self.slope(profile.bottom_flange_slope),
            },
        };
        let top = Flange {
            width: profile.top_flange_width?,
            thickness: profile.top_flange_thickness.unwrap_or(bottom.thickness),
            fillet: profile.top_flange_fillet_radius,
            edge_radius: profile.top_flange_edge_radius,
            slope: self.slope(profile.top_flange_slope),
        };
        Some(i_shape(bottom, top, profile.overall_depth?, profile.web_thickness?))
    }

    fn t_shape(&self, profile: &IfcTShapeProfileDef) -> Option<Vec<Corner>> {
        let top = profile.depth? / 2.0;
        let flange = Flange {
            width: profile.flange_width?,
            thickness: profile.flange_thickness?,
            fillet: profile.fillet_radius,
            edge_radius: profile.flange_edge_radius,
            slope: self.slope(profile.flange_slope),
        };
        let half_web = profile.web_thickness? / 2.0;
        let web_slope = self.slope(profile.web_slope);
        // Where the side of the web meets the underside of the flange.
        let root =
            (half_web + web_slope * (top - flange.thickness_at(0.0))) / (1.0 - web_slope * flange.slope);
        let mut half = vec![rounded(half_web - top * web_slope, -top, profile.web_edge_radius)];
        half.extend(flange.corners(top, root).into_iter().rev());
        Some(completed(half, DVec3::new(-1.0, 1.0, 1.0)))
    }

    fn l_shape(&self, profile: &IfcLShapeProfileDef) -> Option<Vec<Corner>> {
        let top = profile.depth? / 2.0;
        let right = profile.width.or(profile.depth)? / 2.0;
        let thickness = profile.thickness?;
        let slope = self.slope(profile.leg_slope);
        let inner_y = |x: f64| thickness - top - x * slope;
        let inner_x = |y: f64| thickness - right - y * slope;
        let root = inner_x(inner_y(0.0)) / (1.0 - slope * slope);
        Some(vec![
            sharp(-right, -top),
            sharp(right, -top),
            rounded(right, inner_y(right), profile.edge_radius),
            rounded(root, inner_y(root), profile.fillet_radius),
            rounded(inner_x(top), top, profile.edge_radius),
            sharp(-right, top),
        ])
    }

    fn u_shape(&self, profile: &IfcUShapeProfileDef) -> Option<Vec<Corner>> {
        let top = profile.depth? / 2.0;
        let right = profile.flange_width? / 2.0;
        let thickness = profile.flange_thickness?;
        let slope = self.slope(profile.flange_slope);
        let inner_y = |x: f64| thickness - top - x * slope;
        let web = profile.web_thickness? - right;
        let half = vec![
            sharp(-right, -top),
            sharp(right, -top),
            rounded(right, inner_y(right), profile.edge_radius),
            rounded(web, inner_y(web), profile.fillet_radius),
        ];
        Some(completed(half, DVec3::new(1.0, -1.0, 1.0)))
    }
}

fn i_shape(bottom: Flange, top: Flange, depth: f64, web: f64) -> Vec<Corner> {
    let mut half = bottom.corners(-depth / 2.0, web / 2.0).to_vec();
    half.extend(top.corners(depth / 2.0, web / 2.0).into_iter().rev());
    completed(half, DVec3::new(-1.0, 1.0, 1.0))
}

fn c_shape(profile: &IfcCShapeProfileDef) -> Option<Vec<Corner>> {
    let bottom = -profile.depth? / 2.0;
    let right = profile.width? / 2.0;
    let wall = profile.wall_thickness?;
    let lip = bottom + profile.girth?;
    let inner = profile.internal_fillet_radius.filter(|&radius| radius > 0.0);
    let outer = inner.map(|radius| radius + wall);
    let half = vec![
        rounded(-right, bottom, outer),
        rounded(right, bottom, outer),
        sharp(right, lip),
        sharp(right - wall, lip),
        rounded(right - wall, bottom + wall, inner),
        rounded(wall - right, bottom + wall, inner),
    ];
    Some(completed(half, DVec3::new(1.0, -1.0, 1.0)))
}

/// A flange is measured from the far side of the web.
fn z_shape(profile: &IfcZShapeProfileDef) -> Option<Vec<Corner>> {
    let bottom = -profile.depth? / 2.0;
    let half_web = profile.web_thickness? / 2.0;
    let tip = profile.flange_width? - half_web;
    let inner = bottom + profile.flange_thickness?;
    let half = [
        sharp(-half_web, bottom),
        sharp(tip, bottom),
        rounded(tip, inner, profile.edge_radius),
        rounded(half_web, inner, profile.fillet_radius),
    ];
    Some([half, half.map(|corner| Corner { point: -corner.point, ..corner })].concat())
}

/// One half of an outline, and then its mirror image backwards.
fn completed(half: Vec<Corner>, mirror: DVec3) -> Vec<Corner> {
    let image = half.iter().rev().map(|&corner| Corner { point: corner.point * mirror, ..corner });
    half.iter().copied().chain(image).collect()
}

/// The points of a ring. Arcs shrink where an edge has no room for those at its ends.
fn outline(mut corners: Vec<Corner>, shortest: f64) -> Vec<DVec3> {
    // A fillet is a small part of a section, and of its area.
    const STEPS_PER_FILLET: usize = 6;
    corners.dedup_by(|next, kept| next.point.distance(kept.point) < shortest);
    let count = corners.len();
    let neighbours = |index: usize| [(index + count - 1) % count, (index + 1) % count];
    let legs = |index: usize| neighbours(index).map(|other| corners[other].point - corners[index].point);
    let wanted_reach = |index: usize| {
        let [back, on] = legs(index);
        corners[index].radius / (back.angle_between(on) / 2.0).tan()
    };
    let mut ring = Vec::new();
    for (index, corner) in corners.iter().enumerate() {
        let wanted = wanted_reach(index);
        if wanted.is_nan() || wanted < shortest {
            ring.push(corner.point);
            continue;
        }
        let mut share = 1.0_f64;
        for (leg, other) in legs(index).into_iter().zip(neighbours(index)) {
            share = share.min(leg.length() / (wanted + wanted_reach(other)));
        }
        let [back, on] = legs(index).map(|leg| leg.normalize() * wanted * share);
        let centre = corner.point + (back + on).normalize() * (wanted * share).hypot(corner.radius * share);
        let [from, to] = [back, on].map(|leg| corner.point + leg - centre);
        let turn = from.truncate().angle_to(to.truncate());
        for step in 0..=STEPS_PER_FILLET {
            ring.push(centre + DQuat::from_rotation_z(turn * step as f64 / STEPS_PER_FILLET as f64) * from);
        }
    }
    ring.dedup_by(|next, kept| next.distance(*kept) < shortest);
    ring
}
