//! Holds the end of each segment against the start of the next: to choose among readings, and to name gaps.

use std::sync::Arc;

use glam::DVec2;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_geometry::alignment::{Axis, Element};
use tenon_step::Id;

use crate::Scene;

/// In metres. A smaller gap comes of rounding.
pub(in crate::shapes) const CLOSE: f64 = 0.01;

/// What one segment of a plan or a profile gives.
pub(super) struct Piece {
    pub segment: Id,
    /// There is more than one only for a curve that has been sampled.
    pub elements: Vec<Element>,
    /// Where the file says that the next starts, or that the whole ends.
    pub next: Option<DVec2>,
}

fn in_metres(scene: &Scene, length: f64) -> f64 {
    length * scene.length_unit().unwrap_or(1.0)
}

/// Finds the segment that starts where one ends: the next that has a length, or else the one that marks the end.
pub(super) fn next_of<T>(segments: &[T], index: usize, length: impl Fn(&T) -> Option<f64>) -> Option<usize> {
    let mut later = index + 1..segments.len();
    later.clone().find(|&next| length(&segments[next]) != Some(0.0)).or(later.next())
}

/// Takes the first of some readings of a segment, unless another ends far nearer to where the next segment starts.
pub(super) fn likeliest(
    readings: impl IntoIterator<Item = Option<Element>>,
    next: Option<DVec2>,
) -> Option<Element> {
    const FAR_NEARER: f64 = 0.1;
    /// A reading that ends within this share of its length is right, and those after it are not made.
    const EXACT: f64 = 1e-6;
    let gap = |element: &Element| next.map_or(0.0, |next| element.end().distance(next));
    let mut readings = readings.into_iter().flatten();
    let mut kept = readings.next()?;
    while gap(&kept) > EXACT * kept.length()
        && let Some(other) = readings.next()
    {
        if gap(&other) < FAR_NEARER * gap(&kept) {
            kept = other;
        }
    }
    Some(kept)
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    Plan,
    Profile,
}

fn note_gaps(scene: &Scene, pieces: &[Piece], layout: Layout) {
    let reason = match layout {
        Layout::Plan => "two segments in plan do not meet, so a straight line joins them",
        Layout::Profile => "two segments of the profile do not meet, so the height jumps",
    };
    for (index, piece) in pieces.iter().enumerate() {
        let (Some(last), Some(next)) = (piece.elements.last(), piece.next) else { continue };
        let gap = last.end().distance(next);
        // Some programs give the segment that only marks the end no position, or no height.
        let is_blank = next == DVec2::ZERO || (layout == Layout::Profile && next.y == 0.0);
        let is_mere_mark = index + 1 == pieces.len() && is_blank;
        if in_metres(scene, gap) > CLOSE && !is_mere_mark {
            let example = format!(
                "{} ends {:.3} m from the start of the next",
                scene.describe(piece.segment),
                in_metres(scene, gap)
            );
            scene.note(piece.segment, Loss::new(Fate::Guessed, "alignment gap", reason).such_as(example));
        }
    }
}

fn elements(pieces: Vec<Piece>) -> Vec<Element> {
    pieces.into_iter().flat_map(|piece| piece.elements).collect()
}

pub(super) fn in_plan(scene: &Scene, pieces: Vec<Piece>) -> Option<Axis> {
    note_gaps(scene, &pieces, Layout::Plan);
    Axis::in_plan(elements(pieces))
}

/// Gives an axis the heights that `owner` has for it.
pub(super) fn graded(scene: &Scene, owner: Id, plan: Arc<Axis>, pieces: Vec<Piece>) -> Axis {
    note_gaps(scene, &pieces, Layout::Profile);
    let profile = elements(pieces);
    let from = profile.iter().map(|element| element.start().x).reduce(f64::min).unwrap_or(0.0);
    let to = profile.iter().map(|element| element.end().x).reduce(f64::max).unwrap_or(0.0);
    let [from, to, length] = [from, to, plan.length()].map(|station| in_metres(scene, station));
    if from > CLOSE || to < length - CLOSE {
        let example =
            format!("{} has heights from {from:.3} to {to:.3} m of {length:.3} m", scene.describe(owner));
        let reason = "its profile covers only a part of it, so the rest is level";
        scene.note(owner, Loss::new(Fate::Guessed, "height of an alignment", reason).such_as(example));
    }
    plan.with_profile(profile)
}
