//! Representation items that are a geometry as they stand.

use tenon_ifc::common::{IfcCartesianPoint, IfcCartesianPointList, IfcIndexedPolyCurve, IfcPolyline};
use tenon_step::Id;

use crate::Scene;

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

impl Scene {
    /// The geometry of an instance that is a point, a list of points or a polyline.
    ///
    /// It only repeats the values of the instance, so nothing is lost where a faulty one has none.
    pub fn item(&self, id: Id) -> Option<Item> {
        if let Some(position) = self.position(id) {
            return Some(Item::Point(position));
        }
        if let Some(positions) = self.point_list(id) {
            return are_alike(&positions).then_some(Item::Points(positions));
        }
        let positions = self.polyline(id)?;
        are_alike(&positions).then_some(Item::Line(positions))
    }

    fn position(&self, id: Id) -> Option<Vec<f64>> {
        self.peek::<IfcCartesianPoint>(id)?.coordinates.filter(|coordinates| !coordinates.is_empty())
    }

    fn point_list(&self, id: Id) -> Option<Vec<Vec<f64>>> {
        self.peek::<IfcCartesianPointList>(id)?.coord_list
    }

    fn polyline(&self, id: Id) -> Option<Vec<Vec<f64>>> {
        if let Some(polyline) = self.peek::<IfcPolyline>(id) {
            return polyline.points?.into_iter().map(|point| self.position(point.id())).collect();
        }
        // Segments may be arcs.
        let curve = self.peek::<IfcIndexedPolyCurve>(id).filter(|curve| curve.segments.is_none())?;
        self.point_list(curve.points?.id())
    }
}

/// Whether there are several positions, all of one dimension above the first.
fn are_alike(positions: &[Vec<f64>]) -> bool {
    positions.len() > 1
        && positions.iter().all(|position| position.len() == positions[0].len() && position.len() > 1)
}
