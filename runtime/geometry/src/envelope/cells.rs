//! Cuts a face into convex cells along the lines where other faces meet it.

use glam::{DVec2, DVec3};

use crate::{
    Polygon,
    flat::{self, Plane, Ring},
    shape::edges,
};

/// Lines this close to a corner or an edge do not cut.
const TOLERANCE: f64 = 2e-4;

pub(super) type Segment = [DVec2; 2];

/// Where another polygon starts to rise between two heights over a plane.
pub(super) fn trace(plane: &Plane, other: &Polygon, (lowest, highest): (f64, f64)) -> Option<Segment> {
    let outline = &other.rings[0];
    let bottom = outline.iter().map(|&corner| plane.height(corner)).fold(f64::MAX, f64::min);
    let level = (bottom + TOLERANCE).max(lowest);
    if level >= highest {
        return None;
    }
    let along = plane.normal.cross(other.normal());
    let crossings = edges(outline).filter_map(|(from, to)| {
        let (first, second) = (plane.height(from) - level, plane.height(to) - level);
        ((first > 0.0) != (second > 0.0)).then(|| from.lerp(to, first / (first - second)))
    });
    let order = |a: &DVec3, b: &DVec3| a.dot(along).total_cmp(&b.dot(along));
    Some([crossings.clone().min_by(order)?, crossings.max_by(order)?].map(|end| plane.project(end)))
}

/// Cells that cover the polygon `rings`, and that none of `cuts` crosses.
pub(super) fn of(rings: &[Ring], mut cuts: Vec<Segment>) -> Vec<Ring> {
    let (low, high) = rings[0]
        .iter()
        .fold((DVec2::MAX, DVec2::MIN), |(low, high), &corner| (low.min(corner), high.max(corner)));
    let whole = vec![low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
    cuts.extend(rings.iter().flat_map(|ring| edges(ring)).map(Segment::from));
    cuts.retain(|&[a, b]| {
        a.distance(b) > TOLERANCE && a.max(b).cmpgt(low).all() && a.min(b).cmplt(high).all()
    });
    // Long cuts come first, so that short ones do not run far.
    cuts.sort_by(|[a, b], [c, d]| a.distance_squared(*b).total_cmp(&c.distance_squared(*d)));
    let mut pending = vec![(whole, cuts)];
    let mut cells = Vec::new();
    while let Some((cell, mut cuts)) = pending.pop() {
        let Some(cut) = cuts.pop() else {
            if flat::contains(rings, middle(&cell)) {
                cells.push(cell);
            }
            continue;
        };
        for side in [cut, [cut[1], cut[0]]] {
            let part = left_of(side, &cell);
            if part.iter().any(|&corner| offset(side, corner) > TOLERANCE) {
                pending.push((part, cuts.iter().filter_map(|&other| piece_left_of(side, other)).collect()));
            }
        }
    }
    cells
}

pub(super) fn middle(cell: &[DVec2]) -> DVec2 {
    cell.iter().sum::<DVec2>() / cell.len() as f64
}

/// The two halves of a cell, across its longest edge.
pub(super) fn halves(cell: &[DVec2]) -> [Ring; 2] {
    let longest = edges(cell).map(|(from, to)| to - from).max_by(|a, b| a.length().total_cmp(&b.length()));
    let centre = middle(cell);
    let across = longest.unwrap_or(DVec2::X).perp();
    [across, -across].map(|direction| left_of([centre, centre + direction], cell))
}

/// How far a point is to the left of a line.
fn offset([from, to]: Segment, point: DVec2) -> f64 {
    (to - from).normalize().perp_dot(point - from)
}

fn left_of(line: Segment, cell: &[DVec2]) -> Ring {
    let mut part = Ring::new();
    for (from, to) in edges(cell) {
        let (first, second) = (offset(line, from), offset(line, to));
        if first >= 0.0 {
            part.push(from);
        }
        if first * second < 0.0 {
            part.push(from.lerp(to, first / (first - second)));
        }
    }
    part
}

fn piece_left_of(line: Segment, [from, to]: Segment) -> Option<Segment> {
    let (first, second) = (offset(line, from), offset(line, to));
    let crossing = || from.lerp(to, first / (first - second));
    (first.max(second) > TOLERANCE)
        .then(|| [if first < 0.0 { crossing() } else { from }, if second < 0.0 { crossing() } else { to }])
}
