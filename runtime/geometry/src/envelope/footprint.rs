//! A building seen from above, and the block that stands on that.

use glam::DVec3;

use crate::{
    Polygon,
    flat::{self, Plane, Region},
    shape::edges,
};

/// Joints and ledges of twice this width do not show.
const MARGIN: f64 = 0.03;
/// A part or a hole of less than this share of the largest part is a post or a shaft.
const SMALLEST_SHARE: f64 = 0.01;

/// Level polygons that face up, largest first.
#[derive(Clone, Debug)]
pub struct Footprint(pub Vec<Polygon>);

fn shadow<'a>(plane: &Plane, faces: impl Iterator<Item = &'a Polygon>) -> Region {
    let rings = faces.filter(|face| face.normal().z.abs() > 1e-3).flat_map(|face| {
        plane.rings(&if face.normal().z < 0.0 { face.clone().flipped() } else { face.clone() })
    });
    Region::union(rings).smoothed(MARGIN)
}

impl Footprint {
    /// What `faces` cover, at the height of `origin`, which is a point near them.
    pub fn under<'a>(faces: impl Iterator<Item = &'a Polygon>, origin: DVec3) -> Self {
        let plane = Plane::new(origin, DVec3::Z);
        Self::of(&plane, &shadow(&plane, faces))
    }

    /// What `walls` enclose and `cover` covers, so that a courtyard is a hole and eaves do not count.
    pub fn within<'a>(walls: impl Iterator<Item = &'a Polygon>, cover: &Self, origin: DVec3) -> Self {
        let plane = Plane::new(origin, DVec3::Z);
        let outlines = shadow(&plane, walls)
            .polygons(MARGIN / 10.0)
            .into_iter()
            .flat_map(|rings| rings.into_iter().next());
        let covered = Region::union(cover.0.iter().flat_map(|part| plane.rings(part)));
        Self::of(&plane, &Region::union(outlines).intersection(&covered).smoothed(MARGIN))
    }

    fn of(plane: &Plane, region: &Region) -> Self {
        let mut parts = region.polygons(MARGIN / 10.0);
        parts.sort_by(|a, b| flat::area(&b[0]).total_cmp(&flat::area(&a[0])));
        let least = parts.first().map_or(0.0, |largest| flat::area(&largest[0]) * SMALLEST_SHARE);
        for rings in &mut parts {
            rings.retain(|ring| flat::area(ring).abs() > least);
        }
        Self(parts.iter().filter(|rings| !rings.is_empty()).map(|rings| plane.polygon(rings)).collect())
    }

    /// For each part, the outward faces of a prism between two heights.
    pub fn blocks(&self, bottom: f64, top: f64) -> Vec<Vec<Polygon>> {
        let block = |part: &Polygon| {
            let edges = part.rings.iter().flat_map(|ring| edges(ring));
            let side = |(from, to): (DVec3, DVec3)| Polygon {
                rings: vec![vec![from.with_z(bottom), to.with_z(bottom), to.with_z(top), from.with_z(top)]],
            };
            let ends =
                [part.mapped(|point| point.with_z(bottom)).flipped(), part.mapped(|point| point.with_z(top))];
            ends.into_iter().chain(edges.map(side)).collect()
        };
        self.0.iter().map(block).collect()
    }
}
