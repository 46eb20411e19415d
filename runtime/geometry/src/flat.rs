//! Regions of a plane, and their unions and differences.

use glam::{DVec2, DVec3};
use i_overlay::{
    core::{fill_rule::FillRule, overlay_rule::OverlayRule},
    float::overlay::{FloatOverlay, OverlayOptions},
    mesh::{
        outline::offset::OutlineOffset,
        style::{LineJoin, OutlineStyle},
    },
};

use rayon::prelude::*;

use crate::{Polygon, shape::edges};

/// A plane with axes. Seen against its normal, they run right and up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plane {
    origin: DVec3,
    pub normal: DVec3,
    axes: [DVec3; 2],
}

impl Plane {
    pub fn new(origin: DVec3, normal: DVec3) -> Self {
        let is_level = normal.z.abs() >= 0.999;
        let right = match DVec3::Z.cross(normal).try_normalize() {
            Some(right) if !is_level => right,
            _ => DVec3::X.reject_from_normalized(normal).normalize_or(DVec3::Y),
        };
        Self { origin, normal, axes: [right, normal.cross(right)] }
    }

    /// A plane that faces up, whose first axis is in the direction of `along`.
    pub fn level(origin: DVec3, along: DVec3) -> Self {
        let right = along.with_z(0.0).normalize_or(DVec3::X);
        Self { origin, normal: DVec3::Z, axes: [right, DVec3::Z.cross(right)] }
    }

    pub fn project(&self, point: DVec3) -> DVec2 {
        self.axes.map(|axis| (point - self.origin).dot(axis)).into()
    }

    pub fn lift(&self, point: DVec2) -> DVec3 {
        self.origin + self.axes[0] * point.x + self.axes[1] * point.y
    }

    pub fn height(&self, point: DVec3) -> f64 {
        (point - self.origin).dot(self.normal)
    }

    pub fn rings(&self, polygon: &Polygon) -> Vec<Ring> {
        polygon.rings.iter().map(|ring| ring.iter().map(|&point| self.project(point)).collect()).collect()
    }

    pub fn polygon(&self, rings: &[Ring]) -> Polygon {
        Polygon {
            rings: rings.iter().map(|ring| ring.iter().map(|&point| self.lift(point)).collect()).collect(),
        }
    }
}

pub(crate) type Ring = Vec<DVec2>;

/// Positive for a ring that runs counter-clockwise.
pub(crate) fn area(ring: &[DVec2]) -> f64 {
    edges(ring).map(|(from, to)| (from - ring[0]).perp_dot(to - ring[0])).sum::<f64>() / 2.0
}

pub(crate) fn contains(rings: &[Ring], point: DVec2) -> bool {
    let is_crossed = |&(a, b): &(DVec2, DVec2)| {
        (a.y > point.y) != (b.y > point.y) && point.x < a.x + (b.x - a.x) * (point.y - a.y) / (b.y - a.y)
    };
    rings.iter().flat_map(|ring| edges(ring)).filter(is_crossed).count() % 2 == 1
}

/// From a point to the nearest edge.
pub(crate) fn distance(rings: &[Ring], point: DVec2) -> f64 {
    let to_edge = |(from, to): (DVec2, DVec2)| {
        let share = (point - from).dot(to - from) / from.distance_squared(to).max(f64::MIN_POSITIVE);
        point.distance(from.lerp(to, share.clamp(0.0, 1.0)))
    };
    rings.iter().flat_map(|ring| edges(ring)).map(to_edge).fold(f64::MAX, f64::min)
}

/// Polygons that do not overlap, each with its outline and then its holes.
pub(crate) struct Region(Vec<Vec<Vec<[f64; 2]>>>);

impl Region {
    /// All that the rings enclose. Outlines run counter-clockwise, and holes clockwise.
    pub fn union(rings: impl IntoIterator<Item = Ring>) -> Self {
        let rings = rings.into_iter().map(|ring| ring.into_iter().map(Into::into).collect());
        Self(vec![rings.collect()]).combined(&Self(Vec::new()), OverlayRule::Subject)
    }

    /// All that many polygons cover, to a fraction of a millimetre.
    ///
    /// Edges that nearly coincide cross one another, and in one overlay each would meet all the others. So corners
    /// are snapped, and the polygons are joined a few at a time, with the result straightened each time.
    pub fn of_many(polygons: Vec<Vec<Ring>>) -> Self {
        const STEPS_PER_METRE: f64 = 1e4;
        const AT_A_TIME: usize = 24;
        let snapped = |ring: Ring| {
            Vec::from_iter(
                ring.into_iter().map(|corner| (corner * STEPS_PER_METRE).round().as_i64vec2().to_array()),
            )
        };
        let mut snapped: Vec<Vec<_>> =
            polygons.into_iter().map(|rings| rings.into_iter().map(snapped).collect()).collect();
        snapped.sort_unstable();
        snapped.dedup();
        let restored = |ring: &Vec<[i64; 2]>| {
            ring.iter().map(|&[x, y]| DVec2::new(x as f64, y as f64) / STEPS_PER_METRE).collect()
        };
        let straight = |region: Self| {
            let rings = region.exact_polygons().into_iter().flatten();
            rings
                .map(|ring| straightened(ring.into_iter(), 2.0 / STEPS_PER_METRE))
                .filter(|ring| ring.len() > 2)
                .collect()
        };
        let mut pieces: Vec<Vec<Ring>> =
            snapped.iter().map(|rings| rings.iter().map(restored).collect()).collect();
        while pieces.len() > 1 {
            pieces = pieces.par_chunks(AT_A_TIME).map(|few| straight(Self::union(few.concat()))).collect();
        }
        Self::union(pieces.concat())
    }

    pub fn joined(&self, other: &Self) -> Self {
        self.combined(other, OverlayRule::Union)
    }

    pub fn intersection(&self, other: &Self) -> Self {
        self.combined(other, OverlayRule::Intersect)
    }

    fn combined(&self, other: &Self, rule: OverlayRule) -> Self {
        let options = OverlayOptions::ogc();
        let mut overlay =
            FloatOverlay::with_subj_and_clip_custom(&self.0, &other.0, options, Default::default());
        Self(overlay.overlay(rule, FillRule::NonZero))
    }

    /// Without the gaps and slivers that are narrower than twice `margin`.
    pub fn smoothed(&self, margin: f64) -> Self {
        self.grown(margin).grown(-2.0 * margin).grown(margin)
    }

    pub fn grown(&self, by: f64) -> Self {
        const SHARPEST_RADIANS: f64 = 0.1;
        Self(self.0.outline(&OutlineStyle::new(by).line_join(LineJoin::Miter(SHARPEST_RADIANS))))
    }

    /// With each polygon in its pieces, where those hang together by less than twice `margin`. They shrink by that.
    pub fn parted(self, margin: f64) -> Self {
        let pieces = |rings| {
            let whole = Self(vec![rings]);
            let shrunk = whole.grown(-margin);
            if shrunk.0.len() > 1 { shrunk.0 } else { whole.0 }
        };
        Self(self.0.into_iter().flat_map(pieces).collect())
    }

    pub fn exact_polygons(self) -> Vec<Vec<Ring>> {
        let ring = |ring: Vec<[f64; 2]>| ring.into_iter().map(Into::into).collect();
        self.0.into_iter().map(|rings| rings.into_iter().map(ring).collect()).collect()
    }

    /// Its polygons, without corners that are within `tolerance` of a straight edge.
    pub fn polygons(&self, tolerance: f64) -> Vec<Vec<Ring>> {
        let rings = self
            .0
            .iter()
            .flatten()
            .map(|ring| straightened(ring.iter().map(|&point| point.into()), tolerance));
        // Straightening may make rings touch, which a last union sorts out.
        let clean = Self::union(rings.filter(|ring| ring.len() > 2)).0.into_iter();
        // Rings that touch would cross once their corners are rounded, so such a polygon shrinks a little.
        let apart = clean.flat_map(|rings| {
            if is_pinched(&rings) { Self(vec![rings]).grown(-2.0 * PINCH).0 } else { vec![rings] }
        });
        apart
            .map(|rings| rings.into_iter().map(|ring| ring.into_iter().map(Into::into).collect()).collect())
            .collect()
    }
}

/// Ten times the rounding of written coordinates.
const PINCH: f64 = 1e-4;

/// Whether a corner nearly touches an edge that does not end in it.
fn is_pinched(rings: &[Vec<[f64; 2]>]) -> bool {
    let is_near = |corner: DVec2, from: DVec2, along: DVec2| {
        let offset = corner - from;
        let nearest = along * (offset.dot(along) / along.length_squared()).clamp(0.0, 1.0);
        offset.distance_squared(nearest) < PINCH * PINCH
    };
    for (ring_index, ring) in rings.iter().enumerate() {
        for (start, (from, to)) in edges(ring).enumerate() {
            let ends = [(ring_index, start), (ring_index, (start + 1) % ring.len())];
            let from = DVec2::from(from);
            let along = DVec2::from(to) - from;
            for (other_index, other) in rings.iter().enumerate() {
                for (position, &corner) in other.iter().enumerate() {
                    if is_near(corner.into(), from, along) && !ends.contains(&(other_index, position)) {
                        return true;
                    }
                }
            }
        }
    }
    false
}

fn straightened(points: impl Iterator<Item = DVec2>, tolerance: f64) -> Ring {
    let is_straight = |a: DVec2, b: DVec2, c: DVec2| {
        (b - a).perp_dot(c - a).abs() <= tolerance * a.distance(c).max(a.distance(b))
    };
    let mut ring = Ring::new();
    for point in points {
        while matches!(ring[..], [.., a, b] if is_straight(a, b, point)) {
            ring.pop();
        }
        ring.push(point);
    }
    loop {
        match ring[..] {
            [first, .., a, b] if is_straight(a, b, first) => _ = ring.pop(),
            [first, second, .., last] if is_straight(last, first, second) => _ = ring.remove(0),
            _ => return ring,
        }
    }
}
