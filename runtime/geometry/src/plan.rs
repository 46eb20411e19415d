//! What shapes cover when they are seen from above.

use glam::DVec3;

use crate::{
    Polygon, Shape, bounds,
    flat::{Plane, Region},
    shape::edges,
};

/// The exact outline of some shapes, at the height of their lowest point.
#[derive(Clone, Debug)]
pub enum Plan {
    /// Polygons that do not overlap.
    Areas(Vec<Polygon>),
    /// Of shapes that cover no area, such as curves and upright faces.
    Lines(Vec<Vec<DVec3>>),
    /// What has neither faces nor curves.
    Points(Vec<DVec3>),
}

/// In metres. A shorter line is a point.
const SHORTEST: f64 = 1e-4;

impl Plan {
    /// Of shapes in metres.
    pub fn of(shapes: &[&Shape]) -> Self {
        const UPRIGHT: f64 = 1e-4;
        const MOST_AT_ONCE: usize = 24;
        let lowest = shapes.iter().map(|shape| shape.bounds().0).reduce(DVec3::min).unwrap_or_default();
        let plane = Plane::new(lowest, DVec3::Z);
        let (mut tops, mut undersides) = (Vec::new(), Vec::new());
        for shell in shapes.iter().flat_map(|shape| shape.shells()) {
            for face in &shell.polygons {
                let up = face.normal().z;
                // The top of a solid covers its underside.
                if up > UPRIGHT {
                    tops.push(plane.rings(face));
                } else if up < -UPRIGHT && !shell.is_closed {
                    undersides.push(plane.rings(&face.clone().flipped()));
                }
            }
        }
        // Many undersides lie under tops, and their edges nearly coincide. One union of those would take minutes.
        let is_layered = undersides.len().min(tops.len()) > MOST_AT_ONCE;
        tops.append(&mut undersides);
        let region =
            if is_layered { Region::of_many(tops) } else { Region::union(tops.into_iter().flatten()) };
        let areas: Vec<_> = region.exact_polygons().iter().map(|rings| plane.polygon(rings)).collect();
        if !areas.is_empty() {
            return Self::Areas(areas);
        }
        let lines = lines(shapes, lowest.z);
        let points = shapes.iter().flat_map(|shape| shape.points()).map(|point| point.with_z(lowest.z));
        if lines.is_empty() { Self::Points(points.collect()) } else { Self::Lines(lines) }
    }

    /// Gives the area that some plans cover together, at the height of the lowest. Their lines and points do not count.
    pub fn joined<'a>(plans: impl Iterator<Item = &'a Self>) -> Vec<Polygon> {
        let areas: Vec<_> = plans.flat_map(Self::areas).collect();
        let (lowest, _) = bounds(areas.iter().flat_map(|area| area.points()));
        let plane = Plane::new(lowest, DVec3::Z);
        let region = Region::of_many(areas.iter().map(|area| plane.rings(area)).collect());
        region.exact_polygons().iter().map(|rings| plane.polygon(rings)).collect()
    }

    fn areas(&self) -> &[Polygon] {
        if let Self::Areas(areas) = self { areas } else { &[] }
    }

    /// In square metres.
    pub fn area(&self) -> f64 {
        self.areas().iter().fold(0.0, |sum, area| sum + area.area())
    }
}

fn lines(shapes: &[&Shape], height: f64) -> Vec<Vec<DVec3>> {
    let mut lines = Vec::new();
    for shape in shapes {
        if let Shape::Curves(curves) = shape {
            lines.extend(curves.iter().cloned());
        }
        // An upright face is the line between its two furthest corners.
        for face in shape.polygons() {
            let ways = edges(&face.rings[0]).map(|(from, to)| (to - from).with_z(0.0));
            let way = ways.max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or_default();
            let order = |a: &DVec3, b: &DVec3| a.dot(way).total_cmp(&b.dot(way));
            lines.push(
                [face.points().min_by(order), face.points().max_by(order)].into_iter().flatten().collect(),
            );
        }
    }
    for line in &mut lines {
        for point in line.iter_mut() {
            point.z = height;
        }
    }
    if lines.iter().any(|line| line.iter().any(|point| point.distance(line[0]) > SHORTEST)) {
        lines.retain(|line| line.iter().any(|point| point.distance(line[0]) > SHORTEST));
    }
    lines
}
