//! The planes that are seen from above, and how far each reaches.

use glam::{DVec2, DVec3};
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

/// A plane, as a height over the frame.
#[derive(Clone, Copy)]
pub(super) struct Slope {
    pub gradient: DVec2,
    height_at_origin: f64,
    pub seen_area: f64,
    /// That area times its middle.
    pub moment: DVec2,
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

    fn holds(&self, face: &Polygon) -> bool {
        let normal = (-self.gradient).extend(1.0).normalize();
        face.points().all(|point| (self.height(point.truncate()) - point.z).abs() < FLATNESS)
            && face.normal().dot(normal) > ALIKE
    }
}

pub(super) struct Slopes {
    /// In the frame, and facing up.
    faces: Vec<Polygon>,
    /// By face.
    planes: Vec<Slope>,
    obstacles: Obstacles,
    above_all: f64,
    seen: Vec<Slope>,
}

impl Slopes {
    pub fn seen(faces: &[&Polygon], frame: &Plane, outline: &[Ring]) -> Self {
        const SAMPLES: f64 = 20_000.0;
        let (low, high) = bounds(outline[0].iter().map(|corner| corner.extend(0.0)));
        let in_frame = |face: &&Polygon| {
            let up = face.normal().z;
            let face =
                (up.abs() > STEEPEST).then(|| face.mapped(|point| frame.project(point).extend(point.z)))?;
            let (from, to) = bounds(face.points());
            let is_near =
                from.truncate().cmple(high.truncate()).all() && to.truncate().cmpge(low.truncate()).all();
            is_near.then(|| if up < 0.0 { face.flipped() } else { face })
        };
        let faces: Vec<_> = faces.par_iter().filter_map(in_frame).collect();
        let mut slopes = Self {
            planes: faces.iter().map(Slope::of).collect(),
            obstacles: Obstacles::new(&Vec::from_iter(&faces)),
            above_all: faces.iter().flat_map(Polygon::points).map(|point| point.z).fold(0.0, f64::max) + 1.0,
            faces,
            seen: Vec::new(),
        };
        let size = (high - low).truncate();
        let step = (size.x * size.y / SAMPLES).sqrt().max(0.1).max(size.max_element() / SAMPLES);
        let counts = (size / step).ceil().as_uvec2();
        let sample = |index: u32| {
            low.truncate() + (DVec2::new((index % counts.x).into(), (index / counts.x).into()) + 0.5) * step
        };
        let samples = (0..counts.x * counts.y)
            .into_par_iter()
            .map(sample)
            .filter(|&point| flat::contains(outline, point));
        let mut hits: Vec<_> = samples.filter_map(|point| Some((slopes.topmost(point)?, point))).collect();
        hits.sort_by_key(|&(face, _)| face);
        let mut runs: Vec<_> = hits.chunk_by(|a, b| a.0 == b.0).collect();
        runs.sort_by_key(|run| std::cmp::Reverse(run.len()));
        for run in runs {
            let face = run[0].0;
            let seen_area = run.len() as f64 * step * step;
            let moment = run.iter().map(|&(_, point)| point).sum::<DVec2>() * step * step;
            match slopes.seen.iter_mut().find(|slope| slope.holds(&slopes.faces[face])) {
                Some(slope) => {
                    slope.seen_area += seen_area;
                    slope.moment += moment;
                }
                None => slopes.seen.push(Slope { seen_area, moment, ..slopes.planes[face] }),
            }
        }
        slopes.seen.retain(|slope| slope.seen_area >= SMALLEST_AREA);
        slopes
    }

    pub fn all(&self) -> &[Slope] {
        &self.seen
    }

    fn topmost(&self, point: DVec2) -> Option<usize> {
        let crossed = self.obstacles.crossed(point.extend(self.above_all), DVec3::NEG_Z, f64::from(f32::MAX));
        crossed
            .into_iter()
            .max_by(|&a, &b| self.planes[a].height(point).total_cmp(&self.planes[b].height(point)))
    }

    /// By plane: what its faces cover, without thin parts and small holes.
    pub fn regions(&self) -> Vec<Vec<Ring>> {
        const TOLERANCE: f64 = 0.03;
        let owners: Vec<_> =
            self.faces.par_iter().map(|face| self.seen.iter().position(|slope| slope.holds(face))).collect();
        let level = Plane::level(DVec3::ZERO, DVec3::X);
        let region = |index: usize| {
            let faces = self.faces.iter().zip(&owners).filter(|(_, owner)| **owner == Some(index));
            let covered = Region::of_many(faces.map(|(face, _)| level.rings(face)).collect());
            let mut rings = covered.smoothed(NARROWEST / 2.0).polygons(TOLERANCE).concat();
            rings.retain(|ring| !(-SMALLEST_HOLE..SMALLEST_AREA).contains(&flat::area(ring)));
            rings
        };
        (0..self.seen.len()).into_par_iter().map(region).collect()
    }

    /// The plane that is seen at a point. None under a thin part, or where nothing is.
    pub fn at(&self, point: DVec2, regions: &[Vec<Ring>]) -> Option<usize> {
        const THICKEST_COVER: f64 = 0.3;
        let height = |index: usize| self.seen[index].height(point);
        let top = self.topmost(point).map_or(f64::MIN, |face| self.planes[face].height(point));
        let near_top = (0..self.seen.len()).filter(|&index| height(index) > top - THICKEST_COVER);
        near_top
            .filter(|&index| flat::contains(&regions[index], point))
            .max_by(|&a, &b| height(a).total_cmp(&height(b)))
    }

    /// The lines in which two planes meet, as far as both are there. Those of the largest planes come first.
    pub fn creases(&self, regions: &[Vec<Ring>]) -> Vec<(DVec2, DVec2)> {
        const LEAST_BEND: f64 = 0.02;
        let reach = |rings: &Vec<Ring>| {
            let (low, high) = bounds(rings.iter().flatten().map(|corner| corner.extend(0.0)));
            (low.truncate() - NARROWEST, high.truncate() + NARROWEST)
        };
        let reaches: Vec<_> = regions.iter().map(reach).collect();
        let mut creases = Vec::new();
        for (second, other) in self.seen.iter().enumerate() {
            for (first, one) in self.seen[..second].iter().enumerate() {
                let bend = one.gradient - other.gradient;
                let (low, high) =
                    (reaches[first].0.max(reaches[second].0), reaches[first].1.min(reaches[second].1));
                if bend.length() < LEAST_BEND || low.cmpgt(high).any() {
                    continue;
                }
                let middle = low.midpoint(high);
                let on_line =
                    middle - bend * (one.height(middle) - other.height(middle)) / bend.length_squared();
                let along = bend.perp().normalize();
                let half = low.distance(high) / 2.0;
                let steps = (half / NARROWEST * 2.0).ceil().min(2000.0) as i32;
                let point = |step: i32| on_line + along * half * f64::from(step) / f64::from(steps);
                let is_near = |point: DVec2, rings: &[Ring]| {
                    flat::contains(rings, point) || flat::distance(rings, point) < NARROWEST / 2.0
                };
                let is_shared = |&step: &i32| {
                    let point = point(step);
                    point.cmpge(low).all()
                        && point.cmple(high).all()
                        && is_near(point, &regions[first])
                        && is_near(point, &regions[second])
                };
                if let Some((from, to)) =
                    (-steps..=steps).find(is_shared).zip((-steps..=steps).rfind(is_shared))
                {
                    creases.push((point(from - 1), point(to + 1)));
                }
            }
        }
        creases
    }
}
