//! Where a product stands, if that is along an axis.

use glam::{DMat4, DVec3};
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::alignment::{Axis, Frame};
use tenon_ifc::common::{
    IfcAxis2PlacementLinear, IfcLinearPlacement, IfcObjectPlacement, IfcPointByDistanceExpression,
    IfcProduct, number, reference,
};
use tenon_step::Id;

use super::{Builder, DEEPEST, axes::CLOSE, frames};
use crate::{Scene, shapes::alignments};

/// Gives the placement of a product, then the one that this is relative to, and so on.
pub(in crate::shapes) fn chain(scene: &Scene, product: Id) -> impl Iterator<Item = Id> {
    let own = scene.peek::<IfcProduct>(product).and_then(|product| reference(&product.object_placement));
    std::iter::successors(own, |&id| reference(&scene.peek::<IfcObjectPlacement>(id)?.placement_rel_to))
        .take(DEEPEST)
}

/// Gives the curve that a linear placement is measured along, and how far along that.
pub(in crate::shapes) fn position_along(scene: &Scene, placement: Id) -> Option<(Id, f64)> {
    let placement: IfcLinearPlacement = scene.peek(placement)?;
    let position: IfcAxis2PlacementLinear = scene.get(reference(&placement.relative_placement)?)?;
    let point: IfcPointByDistanceExpression = scene.get(reference(&position.location)?)?;
    Some((reference(&point.basis_curve)?, number(&point.distance_along)?))
}

/// Whether a product is placed along an axis, or relative to something that is.
pub(in crate::shapes) fn is_placed_linearly(scene: &Scene, product: Id) -> bool {
    *scene.meshing.has_linear_placements.get_or_init(|| scene.all::<IfcLinearPlacement>().next().is_some())
        && chain(scene, product).any(|placement| scene.is::<IfcLinearPlacement>(placement))
}

impl Builder<'_, '_> {
    /// Gives the transformation from the coordinates of a product's items to the project's metres.
    pub(in crate::shapes) fn placement(&mut self, product: Id) -> Option<DMat4> {
        let scene = self.scene;
        if !is_placed_linearly(scene, product) {
            return self.worker.placement(product);
        }
        let placements: Vec<_> = chain(scene, product).collect();
        if placements.len() == DEEPEST {
            return None;
        }
        let mut matrix = DMat4::IDENTITY;
        for &id in &placements {
            let step = match scene.get::<IfcLinearPlacement>(id) {
                Some(linear) => self.linear(id, &linear)?,
                None => frames::placement(
                    scene,
                    reference(&scene.get::<IfcObjectPlacement>(id)?.relative_placement)?,
                )?,
            };
            matrix = step * matrix;
        }
        // A linear placement that is relative to no other is in the coordinates of its alignment.
        let outermost = placements.last().and_then(|&id| position_along(scene, id));
        let alignment = outermost.and_then(|(curve, _)| alignments::owners_of(scene, curve).next());
        let around = match alignment.filter(|&alignment| !is_placed_linearly(scene, alignment)) {
            Some(alignment) => self.worker.placement(alignment)?,
            None => DMat4::from_scale(DVec3::splat(self.worker.unit())),
        };
        Some(around * matrix)
    }

    fn linear(&mut self, id: Id, placement: &IfcLinearPlacement) -> Option<DMat4> {
        let scene = self.scene;
        let position: IfcAxis2PlacementLinear = scene.get(reference(&placement.relative_placement)?)?;
        let Some(frame) = self.frame_at(reference(&position.location)?) else {
            let stated = frames::placement(scene, reference(&placement.cartesian_position)?)?;
            scene.note(
                id,
                Loss::new(
                    Fate::Guessed,
                    "placement",
                    "its curve cannot be read, so its Cartesian position is taken",
                ),
            );
            return Some(stated);
        };
        let [up, ahead] =
            [&position.axis, &position.ref_direction].map(|direction| frames::axis(scene, direction));
        Some(match (up, ahead) {
            (None, None) => frame.matrix(),
            (Some(up), _) => frame.facing(ahead.unwrap_or(frame.ahead), up).matrix(),
            (None, Some(ahead)) => {
                frame.facing(ahead, DVec3::Z.reject_from_normalized(ahead).normalize_or(frame.up)).matrix()
            }
        })
    }

    /// Gives a point that is measured along a curve, with the directions that the curve has there.
    pub(in crate::shapes) fn frame_at(&mut self, point: Id) -> Option<Frame> {
        let (curve, offset) = self.offset(point)?;
        let axis = self.axis(curve)?;
        self.note_overrun(point, &axis, offset.station);
        let frame = axis.frame(offset.station);
        Some(Frame { point: frame.offset(offset.steps), ..frame })
    }

    pub(super) fn note_overrun(&self, point: Id, axis: &Axis, station: f64) {
        let beyond = (-station).max(station - axis.length()) * self.worker.unit();
        if beyond > CLOSE {
            let example = format!("{} is {beyond:.3} m beyond it", self.scene.describe(point));
            let loss = Loss::new(
                Fate::Guessed,
                "position along an axis",
                "it lies beyond the end, so the axis is taken to go straight on",
            );
            self.scene.note(point, loss.such_as(example));
        }
    }
}
