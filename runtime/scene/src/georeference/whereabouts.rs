//! Where in the project's coordinates the model is, without meshing it.

use glam::{DAffine3, DVec3};
use tenon_ifc::common::{self, IfcCartesianPoint, IfcCartesianPointList, IfcObjectPlacement, IfcProduct};
use tenon_step::Id;

use super::sources::{Sources, padded};

/// In metres. No site reaches this far from its origin, so such coordinates are those of a map.
pub(super) const FAR: f64 = 50_000.0;

impl Sources<'_> {
    /// The middle one of the places of the first products that have a shape, in metres.
    pub fn typical_place(&self) -> Option<DVec3> {
        const SAMPLES: usize = 15;
        // What cannot be read here is counted where it is meshed.
        let products = self.scene.all::<IfcProduct>().filter_map(|id| self.scene.peek::<IfcProduct>(id));
        let shaped = products.filter(|product| common::reference(&product.representation).is_some());
        let mut places: Vec<_> = shaped
            .take(SAMPLES)
            .map(|product| self.origin_of(common::reference(&product.object_placement)))
            .collect();
        places.sort_by(|left, right| left.length().total_cmp(&right.length()));
        places.get(places.len() / 2).copied()
    }

    fn origin_of(&self, mut next: Option<Id>) -> DVec3 {
        // A faulty file may place things in a circle.
        const MOST_LEVELS: usize = 32;
        let mut placed = DAffine3::IDENTITY;
        for _ in 0..MOST_LEVELS {
            let Some(placement) = next.and_then(|id| self.scene.peek::<IfcObjectPlacement>(id)) else {
                break;
            };
            placed = self.placement(&placement.relative_placement).unwrap_or_default() * placed;
            next = common::reference(&placement.placement_rel_to);
        }
        placed.translation
    }

    /// Some points that have the coordinates of a map, which some exporters put in the shapes themselves.
    pub fn far_points(&self) -> impl Iterator<Item = DVec3> {
        const SAMPLES: usize = 100;
        let scene = self.scene;
        let points = scene
            .all::<IfcCartesianPoint>()
            .filter_map(|id| scene.peek::<IfcCartesianPoint>(id)?.coordinates);
        let firsts = scene
            .all::<IfcCartesianPointList>()
            .filter_map(|id| scene.peek::<IfcCartesianPointList>(id)?.coord_list?.into_iter().next());
        let all = firsts.chain(points).map(|coordinates| padded(&coordinates) * self.metres);
        all.filter(|point| point.truncate().length() > FAR).take(SAMPLES)
    }
}
