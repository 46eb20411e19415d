//! Finds the planes of a roof by looking down on a building, and how far each of them reaches.

use glam::{DVec2, DVec3, UVec2};
use rayon::prelude::*;

use crate::{
    Polygon, bounds,
    flat::{self, Plane, Region, Ring},
    obstacles::Obstacles,
};

/// The upward part of the normal of the steepest roof, at 81°.
const STEEPEST: f64 = 0.15;
/// In metres. A face that keeps this near to a plane lies in it.
const FLATNESS: f64 = 0.1;
/// The cosine of 15°, by which such a face may tilt from the plane.
const ALIKE: f64 = 0.966;
/// In square metres, of a plane that counts.
const SMALLEST_AREA: f64 = 0.75;
/// In square metres. A smaller hole in a roof is a window or a flue.
const SMALLEST_HOLE: f64 = 4.0;
/// In metres. A narrower part is a parapet, a beam or a joint.
const NARROWEST: f64 = 0.5;

/// A plane of a roof, as a height over the frame, and how much of it is seen from above.
#[derive(Clone, Copy)]
pub(super) struct Slope {
    pub gradient: DVec2,
    height_at_origin: f64,
    /// In square metres.
    pub seen_area: f64,
    /// The seen area times its centroid, which adds up over faces.
    moment: DVec2,
}

impl Slope {
    fn of(face: &Polygon) -> Self {
        let normal = face.normal();
        let gradient = -normal.truncate() / normal.z;
        let corner = face.rings[0][0];
        Self {
            gradient,
            height_at_origin: corner.z - gradient.dot(corner.truncate()),
            seen_area: 0.0,
            moment: DVec2::ZERO,
        }
    }

    pub fn height(&self, point: DVec2) -> f64 {
        self.height_at_origin + self.gradient.dot(point)
    }

    /// Gives the centroid of what is seen of it.
    pub fn centroid(&self) -> DVec2 {
        self.moment / self.seen_area
    }

    /// Whether a face lies in this plane, as nearly as roofs are built.
    fn holds(&self, face: &Polygon) -> bool {
        let normal = (-self.gradient).extend(1.0).normalize();
        face.points().all(|point| (self.height(point.truncate()) - point.z).abs() < FLATNESS)
            && face.normal().dot(normal) > ALIKE
    }
}

/// A box in the plan.
#[derive(Clone, Copy)]
struct Extent {
    low: DVec2,
    high: DVec2,
}

impl Extent {
    fn around(points: impl Iterator<Item = DVec2>) -> Self {
        let (low, high) = bounds(points.map(|point| point.extend(0.0)));
        Self { low: low.truncate(), high: high.truncate() }
    }

    fn grown(self, margin: f64) -> Self {
        Self { low: self.low - margin, high: self.high + margin }
    }

    fn intersection(self, other: Self) -> Option<Self> {
        let common = Self { low: self.low.max(other.low), high: self.high.min(other.high) };
        common.low.cmple(common.high).all().then_some(common)
    }

    fn contains(self, point: DVec2) -> bool {
        point.cmpge(self.low).all() && point.cmple(self.high).all()
    }
}

/// The points from which a building is looked down on: the middles of equal squares.
struct Samples {
    low: DVec2,
    /// The side of a square, in metres.
    step: f64,
    counts: UVec2,
}

impl Samples {
    fn over(extent: Extent) -> Self {
        const MOST: f64 = 20_000.0;
        /// In metres.
        const FINEST_STEP: f64 = 0.1;
        let size = extent.high - extent.low;
        // A long, thin building has a single row, which must keep to the limit too.
        let step = (size.x * size.y / MOST).sqrt().max(FINEST_STEP).max(size.max_element() / MOST);
        Self { low: extent.low, step, counts: (size / step).ceil().as_uvec2() }
    }

    fn point(&self, index: u32) -> DVec2 {
        let square = DVec2::new((index % self.counts.x).into(), (index / self.counts.x).into());
        self.low + (square + 0.5) * self.step
    }
}

/// A sample, and the index of the face that is seen there.
struct Hit {
    face: usize,
    point: DVec2,
}

/// The faces that could be roof, and the few planes that the seen ones lie in.
pub(super) struct Slopes {
    /// The faces in the coordinates of the frame, turned upwards.
    faces: Vec<Polygon>,
    /// The plane of each face.
    planes: Vec<Slope>,
    obstacles: Obstacles,
    /// A height above every face.
    sky: f64,
    /// The planes that are seen, the one with the largest face first.
    seen: Vec<Slope>,
}

impl Slopes {
    /// Looks down on the faces within `outline`, and gathers the seen ones into planes.
    pub fn seen(faces: &[&Polygon], frame: &Plane, outline: &[Ring]) -> Self {
        let extent = Extent::around(outline[0].iter().copied());
        let faces: Vec<_> = faces.par_iter().filter_map(|face| as_roof(face, frame, extent)).collect();
        let mut slopes = Self {
            planes: faces.iter().map(Slope::of).collect(),
            obstacles: Obstacles::new(&Vec::from_iter(&faces)),
            sky: faces.iter().flat_map(Polygon::points).map(|point| point.z).fold(0.0, f64::max) + 1.0,
            faces,
            seen: Vec::new(),
        };
        let samples = Samples::over(extent);
        let mut hits = slopes.hits(&samples, outline);
        hits.sort_by_key(|hit| hit.face);
        // A large face has a truer plane than a small one, so it is the first to start a slope.
        let mut by_face: Vec<_> = hits.chunk_by(|one, next| one.face == next.face).collect();
        by_face.sort_by_key(|hits| std::cmp::Reverse(hits.len()));
        for hits in by_face {
            slopes.add_face(hits, samples.step);
        }
        slopes.seen.retain(|slope| slope.seen_area >= SMALLEST_AREA);
        slopes
    }

    fn hits(&self, samples: &Samples, outline: &[Ring]) -> Vec<Hit> {
        (0..samples.counts.element_product())
            .into_par_iter()
            .map(|index| samples.point(index))
            .filter(|&point| flat::contains(outline, point))
            .filter_map(|point| Some(Hit { face: self.topmost(point)?, point }))
            .collect()
    }

    /// Adds the hits of one face to the slope that holds it, or starts a slope with them.
    fn add_face(&mut self, hits: &[Hit], step: f64) {
        let face = hits[0].face;
        let seen_area = hits.len() as f64 * step * step;
        let moment = hits.iter().map(|hit| hit.point).sum::<DVec2>() * step * step;
        match self.seen.iter_mut().find(|slope| slope.holds(&self.faces[face])) {
            Some(slope) => {
                slope.seen_area += seen_area;
                slope.moment += moment;
            }
            None => self.seen.push(Slope { seen_area, moment, ..self.planes[face] }),
        }
    }

    pub fn all(&self) -> &[Slope] {
        &self.seen
    }

    /// Gives the index of the highest face over a point.
    fn topmost(&self, point: DVec2) -> Option<usize> {
        let crossed = self.obstacles.crossed(point.extend(self.sky), DVec3::NEG_Z, f64::from(f32::MAX));
        highest(crossed.into_iter(), &self.planes, point)
    }

    /// Gives for each slope what its faces cover, without thin parts and small holes.
    pub fn regions(&self) -> Vec<Vec<Ring>> {
        let owners: Vec<_> = self.faces.par_iter().map(|face| self.slope_of(face)).collect();
        (0..self.seen.len()).into_par_iter().map(|slope| self.region(slope, &owners)).collect()
    }

    fn slope_of(&self, face: &Polygon) -> Option<usize> {
        self.seen.iter().position(|slope| slope.holds(face))
    }

    fn region(&self, slope: usize, owners: &[Option<usize>]) -> Vec<Ring> {
        /// In metres. A corner that is this near to a straight edge is dropped.
        const TOLERANCE: f64 = 0.03;
        let level = Plane::level(DVec3::ZERO, DVec3::X);
        let faces = self.faces.iter().zip(owners).filter(|(_, owner)| **owner == Some(slope));
        let covered = Region::of_many(faces.map(|(face, _)| level.rings(face)).collect());
        let mut rings = covered.smoothed(NARROWEST / 2.0).polygons(TOLERANCE).concat();
        // The area of a hole is negative.
        rings.retain(|ring| !(-SMALLEST_HOLE..SMALLEST_AREA).contains(&flat::area(ring)));
        rings
    }

    /// Gives the index of the slope that is seen at a point. There is none under a thin part, or where nothing is.
    pub fn at(&self, point: DVec2, regions: &[Vec<Ring>]) -> Option<usize> {
        /// In metres. Tiles or battens may lie this high on their slope.
        const THICKEST_COVER: f64 = 0.3;
        let top = self.topmost(point).map_or(f64::MIN, |face| self.planes[face].height(point));
        let candidates = (0..self.seen.len())
            .filter(|&slope| self.seen[slope].height(point) > top - THICKEST_COVER)
            .filter(|&slope| flat::contains(&regions[slope], point));
        highest(candidates, &self.seen, point)
    }

    /// Gives the ridges, hips and valleys by their ends. The lines of the largest slopes come first.
    pub fn creases(&self, regions: &[Vec<Ring>]) -> Vec<(DVec2, DVec2)> {
        let patches: Vec<_> =
            self.seen.iter().zip(regions).map(|(slope, rings)| Patch::new(slope, rings)).collect();
        let mut creases = Vec::new();
        for (index, smaller) in patches.iter().enumerate() {
            creases.extend(patches[..index].iter().filter_map(|larger| larger.crease_with(smaller)));
        }
        creases
    }
}

/// A slope with the region that it covers.
struct Patch<'a> {
    slope: &'a Slope,
    rings: &'a [Ring],
    /// The box within which it can meet another.
    reach: Extent,
}

impl<'a> Patch<'a> {
    fn new(slope: &'a Slope, rings: &'a [Ring]) -> Self {
        Self { slope, rings, reach: Extent::around(rings.iter().flatten().copied()).grown(NARROWEST) }
    }

    fn is_near(&self, point: DVec2) -> bool {
        flat::contains(self.rings, point) || flat::distance(self.rings, point) < NARROWEST / 2.0
    }

    /// Gives the part of the line in which the two planes meet that is near both regions.
    fn crease_with(&self, other: &Self) -> Option<(DVec2, DVec2)> {
        /// Planes whose gradients differ by less meet in no certain line.
        const LEAST_BEND: f64 = 0.02;
        const MOST_STEPS: f64 = 2000.0;
        let common = self.reach.intersection(other.reach)?;
        let bend = self.slope.gradient - other.slope.gradient;
        if bend.length() < LEAST_BEND {
            return None;
        }
        let middle = common.low.midpoint(common.high);
        let gap = self.slope.height(middle) - other.slope.height(middle);
        let on_line = middle - bend * gap / bend.length_squared();
        let along = bend.perp().normalize();

        // The line is walked both ways from there, in steps that cannot pass over a region.
        let half = common.low.distance(common.high) / 2.0;
        let steps = (half / NARROWEST * 2.0).ceil().min(MOST_STEPS) as i32;
        let point = |step: i32| on_line + along * half * f64::from(step) / f64::from(steps);
        let is_shared = |point: DVec2| common.contains(point) && self.is_near(point) && other.is_near(point);
        let first = (-steps..=steps).find(|&step| is_shared(point(step)))?;
        let last = (-steps..=steps).rfind(|&step| is_shared(point(step)))?;
        Some((point(first - 1), point(last + 1)))
    }
}

/// Gives a face in the coordinates of the frame and turned upwards, unless it is too steep or lies beside `extent`.
fn as_roof(face: &Polygon, frame: &Plane, extent: Extent) -> Option<Polygon> {
    let up = face.normal().z;
    if up.abs() <= STEEPEST || up.is_nan() {
        return None;
    }
    let face = face.mapped(|point| frame.project(point).extend(point.z));
    Extent::around(face.points().map(DVec3::truncate)).intersection(extent)?;
    Some(if up < 0.0 { face.flipped() } else { face })
}

/// Gives the one of `indices` whose plane is the highest at a point.
fn highest(indices: impl Iterator<Item = usize>, planes: &[Slope], point: DVec2) -> Option<usize> {
    indices.max_by(|&one, &other| planes[one].height(point).total_cmp(&planes[other].height(point)))
}
