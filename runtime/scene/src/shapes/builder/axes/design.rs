//! An alignment from the design parameters of its layouts.

use std::sync::Arc;

use glam::DVec2;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::alignment::{Axis, Cant, Course, Curvature, Element, Pose, Transition};
use tenon_ifc::common::{
    IfcAlignment, IfcAlignmentCant, IfcAlignmentCantSegment, IfcAlignmentHorizontal,
    IfcAlignmentHorizontalSegment, IfcAlignmentSegment, IfcAlignmentVertical, IfcAlignmentVerticalSegment,
    Schema, reference, text,
};
use tenon_step::{Any, Entity, Id};

use super::joints::{self, CLOSE, Piece, likeliest, next_of};
use crate::{Scene, shapes::builder::frames};

/// The layouts of one alignment.
pub(in crate::shapes) struct Design<'s> {
    scene: &'s Scene,
    horizontal: Option<Id>,
    vertical: Option<Id>,
    cant: Option<Id>,
}

/// Gives the transition of a type of segment, by its name in the standard or in one of its drafts.
fn transition(kind: &Option<Any>) -> Option<Transition> {
    Some(match text(kind)? {
        "CLOTHOID" | "LINEARTRANSITION" | "CONSTANTCANT" => Transition::Linear,
        "BLOSSCURVE" => Transition::Bloss,
        "HELMERTCURVE" | "BIQUADRATICPARABOLA" => Transition::Helmert,
        "SINECURVE" => Transition::Sine,
        "COSINECURVE" => Transition::Cosine,
        "VIENNESEBEND" => Transition::Viennese,
        _ => return None,
    })
}

impl<'s> Design<'s> {
    /// Finds the layouts of an alignment, or takes a horizontal layout that belongs to none.
    ///
    /// Several alignments with their own heights may share the plan of the one that they are parts of.
    pub fn of(scene: &'s Scene, alignment: Id) -> Self {
        fn layout<T: Entity<Schema = Schema>>(scene: &Scene, owner: Id) -> Option<Id> {
            std::iter::once(owner).chain(scene.nested(owner).iter().copied()).find(|&id| scene.is::<T>(id))
        }
        let whole = scene.parent(alignment).filter(|&whole| scene.is::<IfcAlignment>(whole));
        let (vertical, cant) =
            (layout::<IfcAlignmentVertical>(scene, alignment), layout::<IfcAlignmentCant>(scene, alignment));
        let shared = || layout::<IfcAlignmentHorizontal>(scene, vertical.and(whole)?);
        Self {
            scene,
            horizontal: layout::<IfcAlignmentHorizontal>(scene, alignment).or_else(shared),
            vertical,
            cant,
        }
    }

    /// Gives each segment of a layout with its parameters, unless one has none.
    fn segments<T: Entity<Schema = Schema>>(&self, layout: Option<Id>) -> Option<Vec<(Id, T)>> {
        let scene = self.scene;
        let nested =
            scene.nested(layout?).iter().filter_map(|&id| Some((id, scene.get::<IfcAlignmentSegment>(id)?)));
        let segments: Vec<_> = nested
            .map(|(id, segment)| Some((id, scene.get(reference(&segment.design_parameters)?)?)))
            .collect::<Option<_>>()?;
        (!segments.is_empty()).then_some(segments)
    }

    /// Whether it has a layout of heights with any segment.
    pub fn has_profile(&self) -> bool {
        self.vertical.is_some_and(|layout| !self.scene.nested(layout).is_empty())
    }

    pub fn plan(&self) -> Option<Arc<Axis>> {
        let scene = self.scene;
        let segments = self.segments::<IfcAlignmentHorizontalSegment>(self.horizontal)?;
        let start_of = |segment: &IfcAlignmentHorizontalSegment| {
            Some(frames::point(scene, reference(&segment.start_point)?)?.truncate())
        };
        let cant = self.cant().unwrap_or_default();
        let (mut pieces, mut station) = (Vec::new(), 0.0);
        for (index, (id, segment)) in segments.iter().enumerate() {
            let length = segment.segment_length?;
            if length == 0.0 {
                continue;
            }
            let (point, heading) = (start_of(segment)?, segment.start_direction?);
            let next = next_of(&segments, index, |(_, next)| next.segment_length)
                .and_then(|next| start_of(&segments[next].1));
            let tilt = cant
                .iter()
                .find(|cant| (cant.stations[0]..cant.stations[1]).contains(&(station + length / 2.0)));
            let sway = segment
                .gravity_center_line_height
                .zip(tilt)
                .map_or(0.0, |(height, cant)| height * (cant.rolls[1].sin() - cant.rolls[0].sin()));
            // Some programs give radians whatever the unit of the project.
            let starts = [scene.angle_unit().unwrap_or(1.0), 1.0]
                .map(|unit| Pose { point, direction: DVec2::from_angle(heading * unit) });
            let element = likeliest(starts.map(|start| in_plan(segment, start, sway, next)), next)?;
            pieces.push(Piece { segment: *id, elements: vec![element], next });
            station += length;
        }
        joints::in_plan(scene, pieces).map(Arc::new)
    }

    /// Gives an axis in plan the heights of its profile, unless it has none that can be read.
    pub fn graded(&self, plan: Arc<Axis>) -> Option<Arc<Axis>> {
        let segments = self.segments::<IfcAlignmentVerticalSegment>(self.vertical)?;
        let start_of = |segment: &IfcAlignmentVerticalSegment| {
            Some(DVec2::new(segment.start_dist_along?, segment.start_height?))
        };
        let mut pieces = Vec::new();
        for (index, (id, segment)) in segments.iter().enumerate() {
            if segment.horizontal_length? != 0.0 {
                let next = next_of(&segments, index, |(_, next)| next.horizontal_length)
                    .and_then(|next| start_of(&segments[next].1));
                pieces.push(Piece {
                    segment: *id,
                    elements: vec![in_profile(segment, start_of(segment)?, next)?],
                    next,
                });
            }
        }
        Some(Arc::new(joints::graded(self.scene, self.vertical?, plan, pieces)))
    }

    /// Gives an axis its cant, if it has any.
    pub fn canted(&self, axis: Arc<Axis>) -> Arc<Axis> {
        let (Some(layout), Some(cant)) = (self.cant, self.cant()) else { return axis };
        let unit = self.scene.length_unit().unwrap_or(1.0);
        let is_open = |last: &Cant| (axis.length() - last.stations[1]) * unit > CLOSE && last.rolls[1] != 0.0;
        if cant.last().is_some_and(is_open) {
            let reason = "it ends before the axis does, so the rest keeps the last cant";
            self.scene.note(layout, Loss::new(Fate::Guessed, "cant", reason));
        }
        Arc::new(axis.with_cant(cant))
    }

    fn cant(&self) -> Option<Vec<Cant>> {
        let gauge = self.scene.get::<IfcAlignmentCant>(self.cant?)?.rail_head_distance?;
        let segments = self.segments::<IfcAlignmentCantSegment>(self.cant)?;
        let scale = self.scale_of_cant(&segments, gauge);
        let cant = |segment: &IfcAlignmentCantSegment| {
            let (station, left, right) =
                (segment.start_dist_along?, segment.start_cant_left?, segment.start_cant_right?);
            let rails = [
                (left, right),
                (segment.end_cant_left.unwrap_or(left), segment.end_cant_right.unwrap_or(right)),
            ]
            .map(|(left, right)| (left * scale, right * scale));
            let kind = transition(&segment.predefined_type).unwrap_or(Transition::Linear);
            Some(Cant {
                stations: [station, station + segment.horizontal_length?],
                lifts: rails.map(|(left, right)| left.midpoint(right)),
                rolls: rails.map(|(left, right)| ((right - left) / gauge).clamp(-1.0, 1.0).asin()),
                like: (Curvature::between(kind, [0.0, 1.0], 1.0), [0.0, 1.0]),
            })
        };
        segments
            .iter()
            .filter(|(_, segment)| segment.horizontal_length != Some(0.0))
            .map(|(_, segment)| cant(segment))
            .collect()
    }

    /// Gives what a stated cant is multiplied by. No rail is above the other by more than the gauge, so such a cant is in
    /// millimetres.
    fn scale_of_cant(&self, segments: &[(Id, IfcAlignmentCantSegment)], gauge: f64) -> f64 {
        let is_beyond_gauge = |(_, segment): &&(Id, IfcAlignmentCantSegment)| {
            let ends = [
                (segment.start_cant_left, segment.start_cant_right),
                (segment.end_cant_left, segment.end_cant_right),
            ];
            ends.into_iter().filter_map(|(left, right)| Some(left? - right?)).any(|cant| cant.abs() > gauge)
        };
        let Some(&(id, _)) = segments.iter().find(is_beyond_gauge) else { return 1.0 };
        let reason =
            "it is larger than the gauge, so the cant of this alignment is taken to be in millimetres";
        self.scene.note(id, Loss::new(Fate::Guessed, "cant", reason));
        0.001 / self.scene.length_unit().unwrap_or(1.0)
    }
}

fn in_plan(
    segment: &IfcAlignmentHorizontalSegment,
    start: Pose,
    sway: f64,
    next: Option<DVec2>,
) -> Option<Element> {
    let length = segment.segment_length?;
    // The radius zero stands for a straight line.
    let ends = [segment.start_radius_of_curvature?, segment.end_radius_of_curvature?]
        .map(|radius| if radius == 0.0 { 0.0 } else { 1.0 / radius });
    let curvature = match text(&segment.predefined_type)? {
        "LINE" => Curvature::constant(0.0),
        "CIRCULARARC" => Curvature::constant(ends[0]),
        "CUBIC" | "CUBICSPIRAL" if ends[0] == ends[1] => Curvature::constant(ends[0]),
        "CUBIC" | "CUBICSPIRAL" => return cubic(ends, length, start, next),
        _ => match transition(&segment.predefined_type)? {
            Transition::Viennese => Curvature::Transition { kind: Transition::Viennese, ends, length, sway },
            kind => Curvature::between(kind, ends, length),
        },
    };
    Element::new(Course::Spiral(curvature), [0.0, length], start)
}

/// Railways measure a cubic parabola along its tangent or along itself, and some correct its factor by a few percent.
fn cubic([first, last]: [f64; 2], length: f64, start: Pose, next: Option<DVec2>) -> Option<Element> {
    const MOST_CORRECTION: f64 = 0.1;
    let over = |extent: f64, correction: f64| {
        let from = extent * first / (last - first);
        let course = Course::Polynomial([
            vec![0.0, 1.0],
            vec![0.0, 0.0, 0.0, (1.0 + correction) * (last - first) / (6.0 * extent)],
        ]);
        Element::new(course, [from, from + extent], start)
    };
    let of_length =
        |correction: f64| fitted(length, |extent| over(extent, correction), |element| element.length());
    let corrected = || {
        let (plain, bent) = (of_length(0.0)?.end(), of_length(MOST_CORRECTION)?.end());
        let share = (next? - plain).dot(bent - plain) / plain.distance_squared(bent);
        if share.abs() <= 1.0 { of_length(share * MOST_CORRECTION) } else { None }
    };
    likeliest([over(length, 0.0), of_length(0.0), corrected()], next)
}

/// Finds the size at which an element measures `wanted`. Both must be nearly in proportion.
fn fitted(
    wanted: f64,
    of_size: impl Fn(f64) -> Option<Element>,
    measure: impl Fn(&Element) -> f64,
) -> Option<Element> {
    let mut size = wanted;
    for _ in 0..8 {
        size *= wanted / measure(&of_size(size)?);
    }
    of_size(size)
}

fn in_profile(segment: &IfcAlignmentVerticalSegment, point: DVec2, next: Option<DVec2>) -> Option<Element> {
    let (extent, first, last) = (segment.horizontal_length?, segment.start_gradient?, segment.end_gradient?);
    let start = Pose { point, direction: DVec2::new(1.0, first).normalize() };
    let turn = last.atan() - first.atan();
    // The curvature at each end is this many times its mean.
    let spiral = |ends: [f64; 2]| {
        let of_length = |length: f64| {
            let curvature =
                Curvature::between(Transition::Linear, ends.map(|times| times * turn / length), length);
            Element::new(Course::Spiral(curvature), [0.0, length], start)
        };
        fitted(extent, of_length, |element| element.end().x - point.x)
    };
    match text(&segment.predefined_type)? {
        "CONSTANTGRADIENT" => Element::between(point, point + DVec2::new(1.0, first) * extent),
        "PARABOLICARC" => Element::new(
            Course::Polynomial([vec![0.0, 1.0], vec![0.0, first, (last - first) / (2.0 * extent)]]),
            [0.0, extent],
            start,
        ),
        "CIRCULARARC" => spiral([1.0, 1.0]),
        // The parameters do not say which end of a clothoid is straight.
        "CLOTHOID" => likeliest([spiral([0.0, 2.0]), spiral([2.0, 0.0])], next),
        _ => None,
    }
}
