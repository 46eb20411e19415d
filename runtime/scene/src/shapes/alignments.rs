//! The lines of alignments and of their parts: by their curves, or else by their design parameters.

use std::sync::Arc;

use glam::DMat4;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::{Shape, alignment::Axis};
use tenon_ifc::common::{
    IfcAlignment, IfcAlignmentCantSegment, IfcAlignmentHorizontal, IfcAlignmentSegment,
    IfcAlignmentVerticalSegment, IfcGradientCurve, IfcOffsetCurve, IfcSegmentedReferenceCurve, reference,
};
use tenon_step::Id;

use super::{
    builder::{
        Builder,
        axes::{self, CLOSE, Design},
    },
    mesher::Worker,
    representation::{self, direct_items, is_curve, representations},
};
use crate::Scene;

/// The axis of an alignment, in the coordinates of its items.
struct Aligned {
    axis: Arc<Axis>,
    placement: DMat4,
}

/// The axis of each alignment that has one.
pub(super) struct Alignments(FxHashMap<Id, Aligned>);

/// Gives the alignments, and the horizontal layouts that belong to none.
pub(super) fn owners(scene: &Scene) -> impl Iterator<Item = Id> {
    let is_alone = |&layout: &Id| scene.within::<IfcAlignment>(layout).is_none();
    scene.all::<IfcAlignment>().chain(scene.all::<IfcAlignmentHorizontal>().filter(is_alone))
}

/// Gives the curve that is the axis of an alignment: the one with cant, or else with heights, or else the one in plan.
pub(super) fn curve_of(scene: &Scene, alignment: Id) -> Option<Id> {
    let only_curve = |representation| match direct_items(scene, representation)[..] {
        [curve] if is_curve(scene, curve) => {
            Some((curve, representation::is_named(representation, &["Axis"])))
        }
        _ => None,
    };
    let all = representations(scene, alignment);
    let best = all
        .iter()
        .rev()
        .filter_map(only_curve)
        .max_by_key(|&(curve, is_axis)| (axes::layers(scene, curve).count(), is_axis));
    best.map(|(curve, _)| curve)
}

/// The alignment that each curve is the axis of, or a layer of that.
pub(super) struct CurveOwners(FxHashMap<Id, Id>);

impl CurveOwners {
    fn of(scene: &Scene) -> Self {
        let curves_of = |alignment: Id| {
            let items =
                representations(scene, alignment).into_iter().flat_map(|shown| direct_items(scene, &shown));
            items.map(move |curve| (curve, alignment))
        };
        let stated: Vec<_> = scene.all::<IfcAlignment>().flat_map(curves_of).collect();
        let layers = stated
            .iter()
            .flat_map(|&(curve, owner)| axes::layers(scene, curve).map(move |layer| (layer, owner)));
        // One that states a curve goes before one that only builds on it.
        let mut owners = FxHashMap::default();
        for (curve, alignment) in stated.iter().copied().chain(layers) {
            owners.entry(curve).or_insert(alignment);
        }
        Self(owners)
    }
}

/// Gives the alignment of a curve, then that of the curve which it builds on or runs beside, and so on.
pub(super) fn owners_of(scene: &Scene, curve: Id) -> impl Iterator<Item = Id> {
    let owners = scene.meshing.curve_owners.get_or_init(|| CurveOwners::of(scene));
    foundations(scene, curve).filter_map(|curve| owners.0.get(&curve).copied())
}

/// Gives a curve, and then each that has its stations and that it is made of.
pub(super) fn foundations(scene: &Scene, curve: Id) -> impl Iterator<Item = Id> {
    const MOST_OFFSETS: usize = 4;
    let basis = |&curve: &Id| reference(&scene.get::<IfcOffsetCurve>(curve)?.basis_curve);
    std::iter::successors(Some(curve), basis).take(MOST_OFFSETS).flat_map(|curve| axes::layers(scene, curve))
}

impl Alignments {
    pub fn of(scene: &Scene, worker: &mut Worker) -> Self {
        let aligned = |alignment: Id| {
            let mut builder = Builder::new(scene, worker);
            let axis = axis(scene, &mut builder, alignment)?;
            Some((alignment, Aligned { axis, placement: builder.placement(alignment)? }))
        };
        Self(owners(scene).filter_map(aligned).collect())
    }

    /// Gives the length of each in plan, in the file's unit.
    pub fn lengths(&self, scene: &Scene, builder: &Builder) -> FxHashMap<Id, f64> {
        let length = |alignment: Id, axis: &Axis| {
            if curve_of(scene, alignment).is_none_or(|curve| axes::is_alignment(scene, curve)) {
                return Some(axis.length());
            }
            // Any other curve has its stations along its slope, or those of another.
            let points = axis.points([0.0, axis.length()], builder.tolerance() / 10.0)?;
            Some(points.array_windows().map(|[one, next]| (next.point - one.point).truncate().length()).sum())
        };
        self.0.iter().filter_map(|(&id, aligned)| Some((id, length(id, &aligned.axis)?))).collect()
    }

    /// Gives the line of an alignment, or the part of that which a segment of its heights or of its cant covers.
    pub fn shape(&self, scene: &Scene, builder: &Builder, product: Id) -> Option<Shape> {
        let (aligned, stations) = match self.0.get(&product) {
            Some(aligned) => (aligned, [0.0, aligned.axis.length()]),
            None => (self.0.get(&scene.within::<IfcAlignment>(product)?)?, span(scene, product)?),
        };
        let [from, to] = stations.map(|station| station.clamp(0.0, aligned.axis.length()));
        if to - from < builder.tolerance() {
            return None;
        }
        let points = aligned.axis.points([from, to], builder.tolerance())?;
        Some(Shape::Curves(vec![
            points.iter().map(|station| aligned.placement.transform_point3(station.point)).collect(),
        ]))
    }
}

/// Gives the stations of a segment of heights or of cant.
pub(super) fn span(scene: &Scene, segment: Id) -> Option<[f64; 2]> {
    let parameters = reference(&scene.get::<IfcAlignmentSegment>(segment)?.design_parameters)?;
    let (start, length) = match scene.get::<IfcAlignmentVerticalSegment>(parameters) {
        Some(segment) => (segment.start_dist_along?, segment.horizontal_length?),
        None => scene
            .get::<IfcAlignmentCantSegment>(parameters)
            .and_then(|segment| segment.start_dist_along.zip(segment.horizontal_length))?,
    };
    Some([start, start + length])
}

fn axis(scene: &Scene, builder: &mut Builder, alignment: Id) -> Option<Arc<Axis>> {
    let design = Design::of(scene, alignment);
    let with_heights = |plan: Arc<Axis>| {
        let graded = design.graded(plan.clone());
        if graded.is_none() && design.has_profile() {
            scene.note(
                alignment,
                Loss::new(Fate::Lost, "height of an alignment", "a segment of its profile cannot be read"),
            );
        }
        graded.unwrap_or(plan)
    };
    let curve = curve_of(scene, alignment);
    let Some((curve, by_curve)) = curve.and_then(|curve| Some((curve, builder.axis(curve)?))) else {
        let by_design = design.canted(with_heights(design.plan()?));
        if curve.is_some() {
            scene.note(
                alignment,
                Loss::new(
                    Fate::Guessed,
                    "axis",
                    "its curve cannot be read, so it is made of its design parameters",
                ),
            );
        }
        return Some(by_design);
    };
    let has_heights = axes::layers(scene, curve).any(|layer| scene.is::<IfcGradientCurve>(layer));
    if let Some(plan) = design.plan() {
        let by_design = if has_heights { design.graded(plan.clone()) } else { None };
        let is_whole = by_design.is_some();
        let by_design = by_design.unwrap_or(plan);
        let by_design =
            if scene.is::<IfcSegmentedReferenceCurve>(curve) { design.canted(by_design) } else { by_design };
        note_difference(
            scene,
            alignment,
            [&by_curve, &by_design],
            if is_whole { Compared::InSpace } else { Compared::InPlan },
        );
    }
    // A curve in plan has its heights only in the design parameters.
    let is_flat = !has_heights && axes::is_alignment(scene, curve);
    Some(if is_flat && design.has_profile() { design.canted(with_heights(by_curve)) } else { by_curve })
}

#[derive(Clone, Copy, PartialEq)]
enum Compared {
    InPlan,
    InSpace,
}

/// Says by how much the two forms of an alignment differ, at the same stations.
fn note_difference(scene: &Scene, alignment: Id, [by_curve, by_design]: [&Axis; 2], compared: Compared) {
    const SAMPLES: u32 = 2000;
    let apart = |stations: [f64; 2]| {
        let way = by_curve.frame(stations[0]).point - by_design.frame(stations[1]).point;
        if compared == Compared::InSpace { way.length() } else { way.truncate().length() }
    };
    let length = by_curve.length().min(by_design.length());
    let pairs = (0..SAMPLES)
        .map(|index| [length * f64::from(index) / f64::from(SAMPLES); 2])
        .chain([[by_curve.length(), by_design.length()]]);
    let Some((distance, station)) =
        pairs.map(|pair| (apart(pair), pair[0])).max_by(|one, other| one.0.total_cmp(&other.0))
    else {
        return;
    };
    let [distance, station] = [distance, station].map(|length| length * scene.length_unit().unwrap_or(1.0));
    if distance > CLOSE {
        let example = format!(
            "those of {} are {distance:.3} m apart, {station:.1} m from its start",
            scene.describe(alignment)
        );
        let reason = "its curve and its design parameters differ, so the curve is taken";
        scene.note(alignment, Loss::new(Fate::Guessed, "axis", reason).such_as(example));
    }
}
