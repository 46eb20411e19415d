//! The faces of a solid, from cells that each have a plane.

use std::collections::{BTreeMap, BTreeSet};

use glam::{DVec2, DVec3};

use super::{
    cells::{CellPlan, Corner},
    slopes::Slope,
};
use crate::{
    Polygon,
    flat::{self, Plane},
    shape::edges,
};

/// In metres. Heights at one corner that are nearer than this are one.
const SAME_HEIGHT: f64 = 0.008;
/// In metres. A corner that is nearer to the line through its neighbours is none.
const STRAIGHT: f64 = 0.003;

/// A plane, or none for the ground around the footprint.
type Side = Option<usize>;
/// A corner of the plan, and the place of a height among those that it has.
type Vertex = (Corner, usize);
type Edge = (Vertex, Vertex);

/// The lines of the plan at which the plane changes.
struct Borders<'a> {
    points: Vec<DVec2>,
    /// What is on the left of each, which stands in both directions.
    left: BTreeMap<(Corner, Corner), Side>,
    slopes: &'a [Slope],
    bottom: f64,
    /// By corner, from the lowest.
    heights: BTreeMap<Corner, Vec<f64>>,
}

/// Fails with a corner at which the solid would touch itself.
pub(super) fn faces(
    plan: &CellPlan,
    labels: &[usize],
    slopes: &[Slope],
    bottom: f64,
) -> Result<Vec<Polygon>, Corner> {
    let mut borders = Borders {
        points: plan.points.clone(),
        left: BTreeMap::new(),
        slopes,
        bottom,
        heights: BTreeMap::new(),
    };
    for (&(from, to), &cell) in &plan.left_of {
        let beyond = plan.left_of.get(&(to, from)).map(|&other| labels[other]);
        if beyond != Some(labels[cell]) {
            borders.left.extend([((from, to), Some(labels[cell])), ((to, from), beyond)]);
        }
    }
    borders.straighten();
    borders.split_where_planes_cross();
    borders.gather_heights();

    let mut covers = BTreeMap::<Side, Vec<Edge>>::new();
    for (&(from, to), &side) in &borders.left {
        covers.entry(side).or_default().push((borders.vertex(from, side), borders.vertex(to, side)));
    }
    let walls = borders.walls();
    let mut seen = BTreeSet::new();
    for &(from, to) in covers.values().chain(walls.iter().flatten()).flatten() {
        if !seen.insert((from, to)) {
            return Err(from.0);
        }
    }
    let mut faces = Vec::new();
    for cover in covers.values() {
        faces.extend(borders.polygons(cover)?);
    }
    for in_line in walls {
        let all: BTreeSet<_> = in_line.iter().flatten().copied().collect();
        let outline: Vec<_> = all.iter().copied().filter(|&(from, to)| !all.contains(&(to, from))).collect();
        match borders.polygons(&outline) {
            Ok(merged) => faces.extend(merged),
            // They touch in a corner, which one polygon may not.
            Err(_) => {
                for wall in &in_line {
                    faces.extend(borders.polygons(wall)?);
                }
            }
        }
    }
    Ok(faces)
}

impl Borders<'_> {
    fn height(&self, side: Side, corner: Corner) -> f64 {
        side.map_or(self.bottom, |slope| self.slopes[slope].height(self.points[corner]))
    }

    fn onwards(&self, corner: Corner) -> impl Iterator<Item = Corner> {
        self.left.range((corner, 0)..(corner + 1, 0)).map(|(&(_, to), _)| to)
    }

    fn is_straight(&self, [before, corner, after]: [Corner; 3]) -> bool {
        let [a, b, c] = [before, corner, after].map(|corner| self.points[corner]);
        (b - a).dot(c - b) > 0.0 && (b - a).perp_dot(c - a).abs() < STRAIGHT * a.distance(c)
    }

    /// Removes the corners that only earlier cuts have left on a border.
    fn straighten(&mut self) {
        for corner in 0..self.points.len() {
            let [before, after] = Vec::from_iter(self.onwards(corner))[..] else { continue };
            if self.is_straight([before, corner, after]) && !self.left.contains_key(&(before, after)) {
                for (from, to) in [(before, after), (after, before)] {
                    self.left.remove(&(corner, to));
                    let side = self.left.remove(&(from, corner)).flatten();
                    self.left.insert((from, to), side);
                }
            }
        }
    }

    /// A step that turns from up to down gets a corner where it has no height.
    fn split_where_planes_cross(&mut self) {
        for ((from, to), left) in self.left.clone().into_iter().filter(|((from, to), _)| from < to) {
            let right = self.left[&(to, from)];
            let [first, last] =
                [from, to].map(|corner| self.height(left, corner) - self.height(right, corner));
            if first * last < 0.0 && first.abs().min(last.abs()) >= SAME_HEIGHT {
                let middle = self.points.len();
                self.points.push(self.points[from].lerp(self.points[to], first / (first - last)));
                self.left.remove(&(from, to));
                self.left.remove(&(to, from));
                self.left.extend([
                    ((from, middle), left),
                    ((middle, to), left),
                    ((to, middle), right),
                    ((middle, from), right),
                ]);
            }
        }
    }

    fn gather_heights(&mut self) {
        let mut heights = BTreeMap::<_, Vec<_>>::new();
        for (&(from, _), &side) in &self.left {
            heights.entry(from).or_default().push(self.height(side, from));
        }
        for at_corner in heights.values_mut() {
            at_corner.sort_by(f64::total_cmp);
            let runs = at_corner.chunk_by(|lower, upper| upper - lower < SAME_HEIGHT);
            *at_corner = runs.map(|run| run[0].midpoint(run[run.len() - 1])).collect();
        }
        self.heights = heights;
    }

    fn vertex(&self, corner: Corner, side: Side) -> Vertex {
        let heights = &self.heights[&corner];
        let distance = |&level: &usize| (heights[level] - self.height(side, corner)).abs();
        (corner, (0..heights.len()).min_by(|a, b| distance(a).total_cmp(&distance(b))).unwrap_or(0))
    }

    /// The edges of the wall at each border whose left is higher. Those that follow in one line stand together.
    fn walls(&self) -> Vec<Vec<Vec<Edge>>> {
        let mut walls = BTreeMap::new();
        for (&(from, to), &left) in &self.left {
            let right = self.left[&(to, from)];
            let [(low_from, high_from), (low_to, high_to)] =
                [from, to].map(|corner| (self.vertex(corner, right).1, self.vertex(corner, left).1));
            if high_from + high_to > low_from + low_to {
                let up = (low_to..=high_to).map(|level| (to, level));
                let ring: Vec<_> =
                    up.chain((low_from..=high_from).rev().map(|level| (from, level))).collect();
                walls.insert((from, to), Vec::from_iter(edges(&ring)));
            }
        }
        let mut lines = Vec::new();
        while let Some(((mut first, mut last), wall)) = walls.pop_first() {
            let mut in_line = vec![wall];
            while let Some((next, wall)) = self
                .onwards(last)
                .filter(|&next| self.is_straight([first, last, next]))
                .find_map(|next| Some((next, walls.remove(&(last, next))?)))
            {
                in_line.push(wall);
                last = next;
            }
            while let Some((before, wall)) = self
                .onwards(first)
                .filter(|&before| self.is_straight([before, first, last]))
                .find_map(|before| Some((before, walls.remove(&(before, first))?)))
            {
                in_line.push(wall);
                first = before;
            }
            lines.push(in_line);
        }
        lines
    }

    /// The polygons that some edges in one plane bound. It fails with a corner where two of them start.
    fn polygons(&self, outline: &[Edge]) -> Result<Vec<Polygon>, Corner> {
        let mut next = BTreeMap::new();
        for &(from, to) in outline {
            if next.insert(from, to).is_some() {
                return Err(from.0);
            }
        }
        let mut rings = Vec::new();
        while let Some((first, mut vertex)) = next.pop_first() {
            let mut ring = vec![first];
            while vertex != first {
                ring.push(vertex);
                vertex = next.remove(&vertex).ok_or(vertex.0)?;
            }
            let points: Vec<DVec3> = ring
                .iter()
                .map(|&(corner, level)| self.points[corner].extend(self.heights[&corner][level]))
                .collect();
            rings.push((first.0, Polygon { rings: vec![points] }));
        }
        rings.sort_by(|(_, a), (_, b)| b.area().total_cmp(&a.area()));
        let Some((_, largest)) = rings.first() else { return Ok(Vec::new()) };
        let plane = Plane::new(largest.rings[0][0], largest.normal());
        let mut polygons: Vec<Polygon> = Vec::new();
        for (corner, mut ring) in rings {
            if ring.normal().dot(plane.normal) > 0.0 {
                polygons.push(ring);
                continue;
            }
            let is_around = |outer: &&mut Polygon| {
                flat::contains(&plane.rings(outer)[..1], plane.project(ring.rings[0][0]))
            };
            polygons.iter_mut().rfind(is_around).ok_or(corner)?.rings.append(&mut ring.rings);
        }
        Ok(polygons)
    }
}
