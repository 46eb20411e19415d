//! Representation items that are a geometry as they stand.

use tenon_ifc::common::{
    Dataset, IfcCartesianPoint, IfcCartesianPointList, IfcIndexedPolyCurve, IfcPolyline, read,
};
use tenon_step::{Id, Ref};

/// Positions of two or three coordinates, in the item's own coordinate system and the project's unit.
#[derive(Clone, Debug, PartialEq)]
pub enum Item {
    /// One position.
    Point(Vec<f64>),
    /// Several.
    Points(Vec<Vec<f64>>),
    /// Straight lines from each to the next.
    Line(Vec<Vec<f64>>),
}

impl Item {
    /// The geometry of an instance that is a point, a list of points or a polyline.
    pub fn of(file: &Dataset, id: Id) -> Option<Self> {
        let point = |id: Id| read::<IfcCartesianPoint>(file, id)?.coordinates.filter(|own| !own.is_empty());
        let list = |id: Id| read::<IfcCartesianPointList>(file, id)?.coord_list;
        let polyline = || {
            read::<IfcPolyline>(file, id)?.points?.into_iter().map(Ref::id).map(point).collect::<Option<_>>()
        };
        let indexed =
            || list(read::<IfcIndexedPolyCurve>(file, id).filter(|own| own.segments.is_none())?.points?.id());
        let is_even = |all: &Vec<Vec<f64>>| {
            all.len() > 1 && all.iter().all(|own| own.len() == all[0].len() && own.len() > 1)
        };
        (point(id).map(Self::Point))
            .or_else(|| list(id).filter(is_even).map(Self::Points))
            .or_else(|| polyline().or_else(indexed).filter(is_even).map(Self::Line))
    }
}
