//! Any curve as an axis with stations, and alignments from their curves or their design parameters.

mod cant;
mod design;
mod formulas;
mod joints;
mod segments;

use std::sync::{Arc, Mutex, PoisonError};

use glam::DVec3;
use rustc_hash::FxHashMap;
use tenon_geometry::{
    Station,
    alignment::{Axis, Offset, Offsets},
};
use tenon_ifc::common::{
    IfcCompositeCurve, IfcCurveSegment, IfcGradientCurve, IfcOffsetCurve, IfcPointByDistanceExpression,
    IfcSegmentedReferenceCurve, number, reference, references,
};
use tenon_step::Id;

pub(in crate::shapes) use design::Design;
pub(in crate::shapes) use joints::CLOSE;

use super::{
    Builder,
    division::{Division, LARGEST_GAP},
    frames,
};
use crate::Scene;

/// The axes of a scene that have been made, by their curves. Many products hang on each.
#[derive(Default)]
pub(in crate::shapes) struct Axes(Mutex<FxHashMap<Id, Option<Arc<Directrix>>>>);

/// A curve as an axis.
pub(in crate::shapes) struct Directrix {
    pub axis: Arc<Axis>,
    /// The stations between which each of its segments in plan runs.
    spans: FxHashMap<Id, [f64; 2]>,
}

/// Whether a curve is made of the segments of an alignment.
pub(in crate::shapes) fn is_alignment(scene: &Scene, curve: Id) -> bool {
    let segments = scene.get::<IfcCompositeCurve>(curve).and_then(|curve| reference(&curve.segments));
    segments.is_some_and(|segment| scene.is::<IfcCurveSegment>(segment))
}

/// Gives a curve, then the one that it adds cant or heights to, and so on.
pub(in crate::shapes) fn layers(scene: &Scene, curve: Id) -> impl Iterator<Item = Id> {
    const MOST_LAYERS: usize = 4;
    std::iter::successors(Some(curve), |&id| reference(&scene.get::<IfcCompositeCurve>(id)?.base_curve))
        .take(MOST_LAYERS)
}

impl Builder<'_, '_> {
    /// Gives any curve as an axis.
    pub(in crate::shapes) fn axis(&mut self, curve: Id) -> Option<Arc<Axis>> {
        let axis = self.directrix_of(curve).map(|directrix| directrix.axis.clone());
        self.blame(curve, axis)
    }

    fn directrix_of(&mut self, curve: Id) -> Option<Arc<Directrix>> {
        let scene = self.scene;
        let known = || scene.meshing.axes.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(directrix) = known().get(&curve) {
            return directrix.clone();
        }
        // What is kept must not depend on the product that asks first, so it has a count of work of its own.
        let is_outermost = self.axes_in_making == 0;
        let outer = is_outermost.then(|| {
            let division = std::mem::replace(&mut self.division, Division::new(self.worker.unit()));
            (std::mem::take(&mut self.work), std::mem::take(&mut self.depth), division)
        });
        self.axes_in_making += 1;
        let directrix = self.nested(|builder| builder.try_directrix(curve)).map(Arc::new);
        self.axes_in_making -= 1;
        if let Some(outer) = outer {
            (self.work, self.depth, self.division) = outer;
        }
        if is_outermost || directrix.is_some() {
            known().insert(curve, directrix.clone());
        }
        directrix
    }

    fn try_directrix(&mut self, curve: Id) -> Option<Directrix> {
        let scene = self.scene;
        let plain = |axis: Axis| Directrix { axis: Arc::new(axis), spans: FxHashMap::default() };
        if let Some((base, offsets)) = self.offsets(curve) {
            return self.axis(base)?.beside(&offsets, self.tolerance()).map(plain);
        }
        if !is_alignment(scene, curve) {
            return Axis::through(&self.line(curve)?).map(plain);
        }
        let composite: IfcCompositeCurve = scene.get(curve)?;
        let (segments, end) = (references(&composite.segments), reference(&composite.end_point));
        if scene.is::<IfcSegmentedReferenceCurve>(curve) {
            return Some(plain(
                self.axis(reference(&composite.base_curve)?)?.with_cant(self.cant(&segments, end)?),
            ));
        }
        let pieces = self.pieces(&segments, end)?;
        if scene.is::<IfcGradientCurve>(curve) {
            return Some(plain(joints::graded(
                scene,
                curve,
                self.axis(reference(&composite.base_curve)?)?,
                pieces,
            )));
        }
        let mut station = 0.0;
        let span = |piece: &joints::Piece| {
            let start = station;
            station = piece.elements.iter().fold(start, |station, element| station + element.length());
            (piece.segment, [start, station])
        };
        let spans = pieces.iter().map(span).collect();
        Some(Directrix { axis: Arc::new(joints::in_plan(scene, pieces)?), spans })
    }

    /// Gives the basis of an offset curve, and how far it is from that. One that is offset in space has no such form.
    pub(super) fn offsets(&mut self, curve: Id) -> Option<(Id, Offsets)> {
        let scene = self.scene;
        let curve = scene.get::<IfcOffsetCurve>(curve).filter(|curve| curve.ref_direction.is_none())?;
        let constant = curve.distance.map(|distance| Offset { station: 0.0, steps: DVec3::Y * distance });
        let stated = references(&curve.offset_values).into_iter().map(|point| Some(self.offset(point)?.1));
        let offsets: Vec<_> = stated.collect::<Option<_>>()?;
        Some((reference(&curve.basis_curve)?, Offsets::new(offsets.into_iter().chain(constant).collect())?))
    }

    /// Gives the curve that a point is measured along, and where it is.
    pub(super) fn offset(&mut self, point: Id) -> Option<(Id, Offset)> {
        let point: IfcPointByDistanceExpression = self.scene.get(point)?;
        let curve = reference(&point.basis_curve)?;
        let steps = [point.offset_longitudinal, point.offset_lateral, point.offset_vertical]
            .map(Option::unwrap_or_default);
        let mut station = number(&point.distance_along)?;
        // The parameter of an alignment is its station.
        if segments::is_parameter(&point.distance_along) && !is_alignment(self.scene, curve) {
            station = self.distance_to(curve, station)?;
        }
        Some((curve, Offset { station, steps: steps.into() }))
    }

    /// Gives the points of a curve that is an axis by nature, or of one segment of that.
    pub(super) fn points_of_axis(&mut self, item: Id) -> Option<Vec<Station>> {
        let scene = self.scene;
        if !scene.is::<IfcCurveSegment>(item) {
            let axis = self.directrix_of(item)?.axis.clone();
            return axis.points([0.0, axis.length()], self.tolerance());
        }
        // The segment after it says how its numbers are meant.
        let wholes = scene
            .store()
            .get(item)?
            .referrers()
            .map(|(whole, _)| whole.id())
            .filter(|&whole| is_alignment(scene, whole));
        for whole in wholes {
            if let Some(directrix) = self.directrix_of(whole)
                && let Some(&span) = directrix.spans.get(&item)
            {
                return directrix.axis.points(span, self.tolerance());
            }
        }
        let axis = joints::in_plan(scene, self.pieces(&[item], None)?)?;
        let height = frames::position(scene, &scene.get::<IfcCurveSegment>(item)?.placement)?.w_axis.z;
        let points = axis.points([0.0, axis.length()], self.tolerance())?;
        Some(
            points
                .into_iter()
                .map(|station| Station { point: station.point.with_z(height), ..station })
                .collect(),
        )
    }

    /// How far a chord may be from its curve, in the file's unit.
    pub(in crate::shapes) fn tolerance(&self) -> f64 {
        LARGEST_GAP / self.worker.unit()
    }
}
