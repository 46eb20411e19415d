//! Points, directions and coordinate systems.

use glam::{DMat4, DVec3};
use tenon_ifc::common::{
    IfcAxis1Placement, IfcAxis2Placement3D, IfcCartesianPoint, IfcCartesianTransformationOperator,
    IfcDirection, IfcPlacement, reference,
};
use tenon_step::{Any, Id};

use crate::Scene;

/// Two coordinates lie in the xy plane.
pub(in crate::shapes) fn vector(coordinates: &[f64]) -> Option<DVec3> {
    match *coordinates {
        [x, y] => Some(DVec3::new(x, y, 0.0)),
        [x, y, z] => Some(DVec3::new(x, y, z)),
        _ => None,
    }
}

pub(in crate::shapes) fn point(scene: &Scene, id: impl Into<Id>) -> Option<DVec3> {
    vector(&scene.get::<IfcCartesianPoint>(id)?.coordinates?)
}

pub(super) fn direction(scene: &Scene, id: impl Into<Id>) -> Option<DVec3> {
    vector(&scene.get::<IfcDirection>(id)?.direction_ratios?)?.try_normalize()
}

/// An axis that is faulty counts as absent. The scene reports such placements.
pub(super) fn axis(scene: &Scene, attribute: &Option<Any>) -> Option<DVec3> {
    direction(scene, reference(attribute)?)
}

/// The x axis that is nearest to the one wanted, as the standard has it.
fn first_axis(z_axis: DVec3, wanted: Option<DVec3>) -> DVec3 {
    let candidates = [wanted.unwrap_or(DVec3::X), DVec3::X].map(|axis| axis.reject_from_normalized(z_axis));
    candidates.into_iter().find(|axis| axis.length() > 1e-9).map_or(DVec3::Y, DVec3::normalize)
}

fn matrix(axes: [DVec3; 3], origin: DVec3) -> DMat4 {
    DMat4::from_cols(axes[0].extend(0.0), axes[1].extend(0.0), axes[2].extend(0.0), origin.extend(1.0))
}

/// A placement in two or three dimensions. An absent one changes nothing.
pub(in crate::shapes) fn position(scene: &Scene, attribute: &Option<Any>) -> Option<DMat4> {
    reference(attribute).map_or(Some(DMat4::IDENTITY), |id| placement(scene, id))
}

pub(super) fn placement(scene: &Scene, id: Id) -> Option<DMat4> {
    let placement: IfcPlacement = scene.get(id)?;
    let spatial = scene.get::<IfcAxis2Placement3D>(id);
    let z_axis = spatial.and_then(|placement| axis(scene, &placement.axis)).unwrap_or(DVec3::Z);
    let x_axis = first_axis(z_axis, placement.ref_direction.and_then(|id| direction(scene, id)));
    Some(matrix([x_axis, z_axis.cross(x_axis), z_axis], point(scene, reference(&placement.location)?)?))
}

/// The point and direction of an axis of revolution.
pub(super) fn pivot(scene: &Scene, attribute: &Option<Any>) -> Option<(DVec3, DVec3)> {
    let placement: IfcAxis1Placement = scene.get(reference(attribute)?)?;
    Some((point(scene, reference(&placement.location)?)?, axis(scene, &placement.axis).unwrap_or(DVec3::Z)))
}

/// None for one that flattens what it transforms.
pub(in crate::shapes) fn operator(scene: &Scene, id: Id) -> Option<DMat4> {
    let operator: IfcCartesianTransformationOperator = scene.get(id)?;
    let origin = reference(&operator.local_origin)?;
    let is_flat = scene.get::<IfcCartesianPoint>(origin)?.coordinates?.len() == 2;
    let z_axis = axis(scene, &operator.axis3).unwrap_or(DVec3::Z);
    let wanted_y = axis(scene, &operator.axis2);
    let wanted_x = match (axis(scene, &operator.axis1), wanted_y) {
        (None, Some(y_axis)) if is_flat => Some(y_axis.cross(z_axis)),
        (x_axis, _) => x_axis,
    };
    let x_axis = first_axis(z_axis, wanted_x);
    let mut y_axis = z_axis.cross(x_axis);
    // In space, the second axis is that nearest to y where none is stated, and so may mirror.
    let wanted_y = if is_flat { wanted_y } else { wanted_y.or(Some(DVec3::Y)) };
    if wanted_y.is_some_and(|wanted| wanted.dot(y_axis) < -1e-9) {
        y_axis = -y_axis;
    }
    let scale = operator.scale.unwrap_or(1.0);
    let scales = DVec3::new(scale, operator.scale2.unwrap_or(scale), operator.scale3.unwrap_or(scale));
    if scales.abs().min_element() == 0.0 {
        return None;
    }
    Some(matrix([x_axis * scales.x, y_axis * scales.y, z_axis * scales.z], point(scene, origin)?))
}
