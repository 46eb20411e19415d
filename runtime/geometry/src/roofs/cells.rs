//! Cuts a rectangle into convex cells that share their corners exactly.

use glam::DVec2;
use rustc_hash::FxHashMap;

use crate::{
    bounds,
    flat::{self, Ring},
    shape::edges,
};

/// In metres. A corner this near to a line lies on it.
const ON_LINE: f64 = 0.002;
/// In metres. An edge of a roof this near to an earlier cut is taken to be that.
const SAME_LINE: f64 = 0.15;

pub(super) type Corner = usize;

pub(super) struct Cells {
    points: Vec<DVec2>,
    /// Counter-clockwise. A ring may lack corners that a neighbour's cut has put on its edges.
    rings: Vec<Vec<Corner>>,
    /// The corner that has been put on an edge, which has the lower corner first.
    middles: FxHashMap<(Corner, Corner), Corner>,
    cuts: Vec<(DVec2, DVec2)>,
}

/// The cells within a footprint.
pub(super) struct CellPlan {
    pub points: Vec<DVec2>,
    pub rings: Vec<Vec<Corner>>,
    /// The cell on the left of each edge.
    pub left_of: FxHashMap<(Corner, Corner), usize>,
}

impl CellPlan {
    pub fn ring(&self, cell: usize) -> Ring {
        self.rings[cell].iter().map(|&corner| self.points[corner]).collect()
    }

    pub fn area(&self, cell: usize) -> f64 {
        flat::area(&self.ring(cell))
    }

    /// Cuts a small tip off each cell at a corner. It gives the cells, and their tips are added in that order.
    pub fn cut_tips(&mut self, corner: Corner) -> Vec<usize> {
        const REACH: f64 = 0.1;
        let towards = |points: &mut Vec<DVec2>, target: DVec2| {
            let step = ((target - points[corner]) / 2.0).clamp_length_max(REACH);
            points.push(points[corner] + step);
            points.len() - 1
        };
        let around: Vec<_> =
            (0..self.rings.len()).filter(|&cell| self.rings[cell].contains(&corner)).collect();
        let mut on_edges = FxHashMap::default();
        for &cell in &around {
            let centre = middle(&self.ring(cell));
            let ring = &mut self.rings[cell];
            let place = ring.iter().position(|&other| other == corner).unwrap_or_default();
            ring.rotate_left(place);
            let [after, before] = [ring[1], ring[ring.len() - 1]].map(|neighbour| {
                let target = self.points[neighbour];
                *on_edges.entry(neighbour).or_insert_with(|| towards(&mut self.points, target))
            });
            let inner = towards(&mut self.points, centre);
            ring.splice(..1, [before, inner, after]);
            self.rings.push(vec![corner, after, inner, before]);
        }
        self.left_of = sides(&self.rings);
        around
    }

    /// For each edge of a cell, its length and the cell beyond it.
    pub fn neighbours(&self, cell: usize) -> impl Iterator<Item = (f64, Option<usize>)> {
        edges(&self.rings[cell]).map(|(from, to)| {
            (self.points[from].distance(self.points[to]), self.left_of.get(&(to, from)).copied())
        })
    }
}

fn sides(rings: &[Vec<Corner>]) -> FxHashMap<(Corner, Corner), usize> {
    rings.iter().enumerate().flat_map(|(cell, ring)| edges(ring).map(move |edge| (edge, cell))).collect()
}

pub(super) fn middle(ring: &[DVec2]) -> DVec2 {
    ring.iter().sum::<DVec2>() / ring.len() as f64
}

impl Cells {
    pub fn around(outline: &[Ring]) -> Self {
        let (low, high) = bounds(outline[0].iter().map(|corner| corner.extend(0.0)));
        let (low, high) = (low.truncate() - 1.0, high.truncate() + 1.0);
        let points = vec![low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
        Self { points, rings: vec![vec![0, 1, 2, 3]], middles: FxHashMap::default(), cuts: Vec::new() }
    }

    /// Cuts along an earlier line if one is near, and a little beyond the ends, so that corners close.
    pub fn cut_near(&mut self, from: DVec2, to: DVec2) {
        let onto = |&(start, along): &(DVec2, DVec2)| {
            let moved = [from, to].map(|point| start + along * (point - start).dot(along));
            (moved[0].distance(from) < SAME_LINE && moved[1].distance(to) < SAME_LINE).then_some(moved)
        };
        let [from, to] = self.cuts.iter().find_map(onto).unwrap_or([from, to]);
        let beyond = (to - from).normalize_or_zero() * 2.0 * SAME_LINE;
        self.cut_exactly(from - beyond, to + beyond);
    }

    /// Cuts each cell that the segment passes through, from side to side.
    pub fn cut_exactly(&mut self, from: DVec2, to: DVec2) {
        let Some(along) = (to - from).try_normalize() else { return };
        self.cuts.push((from, along));
        let length = from.distance(to);
        for cell in 0..self.rings.len() {
            let side = |point: DVec2| along.perp_dot(point - from);
            let sides = || self.rings[cell].iter().map(|&corner| side(self.points[corner]));
            if !(sides().any(|side| side > ON_LINE) && sides().any(|side| side < -ON_LINE)) {
                continue;
            }
            let ring = self.whole_ring(cell);
            let crossing = |(a, b): (Corner, Corner)| {
                let (a, b) = (self.points[a], self.points[b]);
                a.lerp(b, side(a) / (side(a) - side(b)))
            };
            let is_left = |corner: Corner| side(self.points[corner]) > 0.0;
            let crossed = edges(&ring).filter(|&(a, b)| is_left(a) != is_left(b));
            let reach = crossed.map(|edge| along.dot(crossing(edge) - from));
            let (first, last) =
                reach.fold((f64::MAX, f64::MIN), |(first, last), at| (first.min(at), last.max(at)));
            if first < length - ON_LINE && last > ON_LINE {
                self.split(cell, &ring, side);
            }
        }
    }

    fn split(&mut self, cell: usize, ring: &[Corner], side: impl Fn(DVec2) -> f64) {
        let mut marked = Vec::new();
        for (a, b) in edges(ring) {
            let [first, second] = [a, b].map(|corner| side(self.points[corner]));
            marked.push((a, if first.abs() <= ON_LINE { 0.0 } else { first }));
            if first.abs() > ON_LINE && second.abs() > ON_LINE && first * second < 0.0 {
                self.middles.insert((a.min(b), a.max(b)), self.points.len());
                marked.push((self.points.len(), 0.0));
                self.points.push(self.points[a].lerp(self.points[b], first / (first - second)));
            }
        }
        // Several corners in a row may be on the line. The cut starts and ends at one of each row.
        let Some(leftmost) = (0..marked.len()).max_by(|&a, &b| marked[a].1.total_cmp(&marked[b].1)) else {
            return;
        };
        marked.rotate_left(leftmost);
        let is_right = |(_, side): &(Corner, f64)| *side < 0.0;
        let Some((first, last)) = marked.iter().position(is_right).zip(marked.iter().rposition(is_right))
        else {
            return;
        };
        let mut corners: Vec<_> = marked.into_iter().map(|(corner, _)| corner).collect();
        if last + 1 < corners.len() {
            self.rings.push(corners[first - 1..=last + 1].to_vec());
            corners.drain(first..=last);
        }
        self.rings[cell] = corners;
    }

    fn whole_ring(&self, cell: usize) -> Vec<Corner> {
        let mut ring = Vec::new();
        let mut pending: Vec<_> = edges(&self.rings[cell]).collect();
        pending.reverse();
        while let Some((from, to)) = pending.pop() {
            match self.middles.get(&(from.min(to), from.max(to))) {
                Some(&middle) => pending.extend([(middle, to), (from, middle)]),
                None => ring.push(from),
            }
        }
        ring
    }

    /// Keeps the cells whose middle is inside.
    pub fn into_plan(self, is_inside: impl Fn(DVec2) -> bool) -> CellPlan {
        let mut rings: Vec<_> = (0..self.rings.len()).map(|cell| self.whole_ring(cell)).collect();
        rings.retain(|ring| {
            is_inside(middle(&Vec::from_iter(ring.iter().map(|&corner| self.points[corner]))))
        });
        CellPlan { left_of: sides(&rings), rings, points: self.points }
    }
}
