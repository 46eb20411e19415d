//! The points of polylines, loops and indexed curves.

use glam::DVec3;

use super::{
    Breach, each,
    space::{self, Piece, Precision, shown},
};
use crate::ifc::{ByName, File};

pub(super) fn repeated_points<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let precision = Precision::new(file);
    let mut breaches =
        each(file, "IfcPolyLoop", |line| repeated(space::points(line, "Polygon"), precision.of(line)));
    breaches.extend(each(file, "IfcPolyline", |line| {
        let precision = precision.of(line);
        let mut points = space::points(line, "Points");
        if let [first, .., last] = points[..]
            && first.distance(last) < precision
        {
            let instances = line.many("Points");
            let [start, end] = [instances.first()?.id(), instances.last()?.id()];
            if start != end {
                return Some(format!(
                    "that it starts with {start} and ends with {end}, which is in the same place"
                ));
            }
            points.pop();
        }
        repeated(points, precision)
    }));
    breaches
}

fn repeated(mut points: Vec<DVec3>, precision: f64) -> Option<String> {
    // Along a direction that no drawing favours, only few points are near one another.
    let along = |point: &DVec3| point.dot(DVec3::new(0.48, 0.6, 0.64));
    points.sort_unstable_by(|a, b| along(a).total_cmp(&along(b)));
    let is_repeated = |&(index, point): &(usize, &DVec3)| {
        let mut near =
            points[index + 1..].iter().take_while(|later| along(later) - along(point) <= precision);
        near.any(|later| later.distance(*point) < precision)
    };
    let (_, &point) = points.iter().enumerate().find(is_repeated)?;
    Some(format!("{} twice", shown(point)))
}

pub(super) fn repeated_indexed_points<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let precision = Precision::new(file);
    each(file, "IfcIndexedPolyCurve", |curve| {
        let precision = precision.of(curve);
        let pieces = Piece::all_of(curve);
        let mut pairs = pieces.iter().flat_map(|piece| piece.points().windows(2));
        let pair = pairs.find(|pair| pair[0].distance(pair[1]) < precision)?;
        Some(format!("{} and then {}", shown(pair[0]), shown(pair[1])))
    })
}

pub(super) fn straight_arcs<'a>(file: &File<'a>) -> Vec<Breach<'a>> {
    let precision = Precision::new(file);
    each(file, "IfcIndexedPolyCurve", |curve| {
        Piece::all_of(curve).into_iter().find_map(|piece| {
            let Piece::Arc([start, middle, end]) = piece else { return None };
            let rise = (middle - start).cross((end - start).normalize_or_zero()).length();
            (rise < precision.of(curve))
                .then(|| format!("an arc through {}, {} and {}", shown(start), shown(middle), shown(end)))
        })
    })
}
