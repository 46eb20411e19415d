//! Connects elements that have no ports, by the ends of their shapes.

use rstar::{
    AABB, RTree,
    primitives::{GeomWithData, Rectangle},
};
use rustc_hash::FxHashSet;
use tenon_geometry::{Point, Polygon, Shape};

use crate::{
    graph::{Graph, Kind},
    map::MapShapes,
};

/// What is needed of the shape of an element.
struct Outline {
    element: usize,
    ends: Vec<Point>,
    bounds: (Point, Point),
    /// Of a straight segment, into whose side another may lead.
    radius: Option<f64>,
}

/// Each end of a segment, a fitting or a valve without ports, with the element that it touches best.
pub(super) fn touching(
    graph: &Graph,
    shapes: &MapShapes,
    with_ports: &FxHashSet<usize>,
    distance: f64,
) -> Vec<[usize; 2]> {
    // The scene has accounted for a shape that failed.
    let with_shape =
        |element: usize| Some(Outline::of(graph, element, shapes.get(graph.elements[element].key)?));
    let outlines: Vec<_> = graph.all().filter_map(with_shape).collect();
    let boxed = |(index, outline): (usize, &Outline)| {
        let (low, high) = outline.bounds;
        GeomWithData::new(
            Rectangle::from_corners((low - distance).to_array(), (high + distance).to_array()),
            index,
        )
    };
    let tree = RTree::bulk_load(outlines.iter().enumerate().map(boxed).collect());
    let mut pairs = Vec::new();
    for outline in outlines.iter().filter(|outline| !with_ports.contains(&outline.element)) {
        for &end in &outline.ends {
            let around = tree.locate_in_envelope_intersecting(&AABB::from_point(end.to_array()));
            let others = around.map(|entry| &outlines[entry.data]).filter(|other| {
                other.element != outline.element && may_connect(graph, [outline.element, other.element])
            });
            let gaps = others.filter_map(|other| Some((other.gap(graph, end, distance)?, other.element)));
            if let Some((_, other)) = gaps.min_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1))) {
                pairs.push([outline.element, other]);
            }
        }
    }
    pairs
}

/// Pipes of different systems only run side by side. A device may well stand between two.
fn may_connect(graph: &Graph, pair: [usize; 2]) -> bool {
    let [first, second] = pair.map(|element| &graph.elements[element]);
    [first, second]
        .iter()
        .any(|element| element.systems.is_empty() || !matches!(element.kind, Kind::Segment | Kind::Fitting))
        || first.systems.iter().any(|system| second.systems.contains(system))
}

impl Outline {
    fn of(graph: &Graph, element: usize, shape: &Shape) -> Self {
        let kind = graph.elements[element].kind;
        let is_round = |face: &&Polygon| face.rings.len() > 1 || face.rings[0].len() > 4;
        let caps: Vec<_> = shape.polygons().filter(is_round).map(|face| middle(&face.rings[0])).collect();
        let ends = match (shape, kind) {
            (Shape::Curves(lines), _) => {
                lines.iter().flat_map(|line| [line[0], line[line.len() - 1]]).collect()
            }
            (Shape::Points(points), _) => points.clone(),
            (_, Kind::Segment | Kind::Fitting | Kind::Controller) if caps.len() > 1 => caps,
            (_, Kind::Segment) => extremes(shape).into(),
            (_, Kind::Fitting | Kind::Controller) => {
                shape.polygons().map(|face| middle(&face.rings[0])).collect()
            }
            _ => Vec::new(),
        };
        let mut radius = None;
        if let (Kind::Segment, &[start, end]) = (kind, &ends[..]) {
            let corners = shape.polygons().flat_map(Polygon::points);
            let widest = corners.map(|corner| off_axis(corner, [start, end])).fold(0.0, f64::max);
            radius =
                (matches!(shape, Shape::Bodies(_)) && widest < start.distance(end) / 4.0).then_some(widest);
        }
        Self { element, ends, bounds: shape.bounds(), radius }
    }

    /// How ill an end within its box fits it. End to end is best, then into a device, then into the side of a pipe.
    fn gap(&self, graph: &Graph, point: Point, distance: f64) -> Option<f64> {
        let to_ends = self.ends.iter().map(|end| end.distance(point)).fold(f64::MAX, f64::min);
        let (low, high) = self.bounds;
        if to_ends <= distance {
            Some(to_ends)
        } else if graph.elements[self.element].kind != Kind::Segment {
            Some(distance + point.distance(low.midpoint(high)))
        } else {
            let is_in_side = off_axis(point, [self.ends[0], self.ends[1]]) <= self.radius? + distance;
            is_in_side.then_some(f64::MAX)
        }
    }
}

fn middle(points: &[Point]) -> Point {
    points.iter().sum::<Point>() / points.len() as f64
}

/// The middles of the two ends of a prism, which runs along its longest edge.
fn extremes(shape: &Shape) -> [Point; 2] {
    const FLAT: f64 = 1e-3;
    let edges = shape.polygons().flat_map(|face| face.rings[0].windows(2)).map(|edge| edge[1] - edge[0]);
    let axis =
        edges.max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or(Point::X).normalize_or(Point::X);
    [-axis, axis].map(|way| {
        let corners = || shape.polygons().flat_map(Polygon::points);
        let furthest = corners().map(|corner| corner.dot(way)).fold(f64::MIN, f64::max);
        let (low, high) =
            tenon_geometry::bounds(corners().filter(|corner| corner.dot(way) > furthest - FLAT));
        low.midpoint(high)
    })
}

fn off_axis(point: Point, [start, end]: [Point; 2]) -> f64 {
    let along = end - start;
    let share = (point - start).dot(along) / along.length_squared().max(f64::MIN_POSITIVE);
    point.distance(start + along * share.clamp(0.0, 1.0))
}
