//! Cuts a face into convex cells along the lines where other faces meet it.

use glam::DVec2;

use crate::{
    Polygon,
    flat::{self, Plane, Ring},
};

/// Lines this close to a corner or an edge do not cut.
const TOLERANCE: f64 = 2e-4;

pub(super) type Segment = [DVec2; 2];

/// Where another polygon starts to rise between two heights over a plane.
pub(super) fn trace(plane: &Plane, other: &Polygon, (lowest, highest): (f64, f64)) -> Option<Segment> {
    let outline = &other.rings[0];
    let bottom = outline.iter().map(|&own| plane.height(own)).fold(f64::MAX, f64::min);
    let level = Some((bottom + TOLERANCE).max(lowest)).filter(|&level| level < highest)?;
    let along = plane.normal.cross(other.normal());
    let crossings = outline.iter().zip(outline.iter().cycle().skip(1)).filter_map(|(&from, &to)| {
        let (first, second) = (plane.height(from) - level, plane.height(to) - level);
        ((first > 0.0) != (second > 0.0)).then(|| from.lerp(to, first / (first - second)))
    });
    let order = |a: &glam::DVec3, b: &glam::DVec3| a.dot(along).total_cmp(&b.dot(along));
    Some([crossings.clone().min_by(order)?, crossings.max_by(order)?].map(|end| plane.project(end)))
}

/// Cells that cover the polygon `rings`, and that none of `cuts` crosses.
pub(super) fn of(rings: &[Ring], mut cuts: Vec<Segment>) -> Vec<Ring> {
    let (low, high) =
        rings[0].iter().fold((DVec2::MAX, DVec2::MIN), |(low, high), &own| (low.min(own), high.max(own)));
    let whole = vec![low, DVec2::new(high.x, low.y), high, DVec2::new(low.x, high.y)];
    cuts.extend(rings.iter().flat_map(|ring| flat::edges(ring)).map(Segment::from));
    cuts.retain(|&[a, b]| {
        a.distance(b) > TOLERANCE && a.max(b).cmpgt(low).all() && a.min(b).cmplt(high).all()
    });
    // Long cuts come first, so that short ones do not run far.
    cuts.sort_by(|[a, b], [c, d]| a.distance_squared(*b).total_cmp(&c.distance_squared(*d)));
    let (mut pending, mut cells) = (vec![(whole, cuts)], Vec::new());
    while let Some((cell, mut cuts)) = pending.pop() {
        let Some(cut) = cuts.pop() else {
            cells.extend(flat::contains(rings, middle(&cell)).then_some(cell));
            continue;
        };
        for side in [cut, [cut[1], cut[0]]] {
            let part = left_of(side, &cell);
            if part.iter().any(|&own| offset(side, own) > TOLERANCE) {
                pending.push((part, cuts.iter().filter_map(|&own| piece_left_of(side, own)).collect()));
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
    let longest =
        flat::edges(cell).map(|(from, to)| to - from).max_by(|a, b| a.length().total_cmp(&b.length()));
    let (centre, across) = (middle(cell), longest.unwrap_or(DVec2::X).perp());
    [across, -across].map(|direction| left_of([centre, centre + direction], cell))
}

fn offset([from, to]: Segment, point: DVec2) -> f64 {
    (to - from).normalize().perp_dot(point - from)
}

fn left_of(line: Segment, cell: &[DVec2]) -> Ring {
    let mut part = Ring::new();
    for (from, to) in flat::edges(cell) {
        let (first, second) = (offset(line, from), offset(line, to));
        part.extend((first >= 0.0).then_some(from));
        part.extend((first * second < 0.0).then(|| from.lerp(to, first / (first - second))));
    }
    part
}

fn piece_left_of(line: Segment, [from, to]: Segment) -> Option<Segment> {
    let (first, second) = (offset(line, from), offset(line, to));
    let crossing = || from.lerp(to, first / (first - second));
    (first.max(second) > TOLERANCE)
        .then(|| [if first < 0.0 { crossing() } else { from }, if second < 0.0 { crossing() } else { to }])
}
