//! A building seen from above, and the block that stands on that.

use glam::{DVec2, DVec3};

use crate::{
    Polygon,
    flat::{self, Plane, Region},
    shape::edges,
};

/// Joints and ledges of twice this width do not show.
const MARGIN: f64 = 0.03;
/// A part or a hole of less than this share of the largest part is a post or a shaft.
const SMALLEST_SHARE: f64 = 0.01;

/// Level polygons that face up. Its own methods make them with the largest first.
#[derive(Clone, Debug)]
pub struct Footprint(pub Vec<Polygon>);

fn shadow<'a>(plane: &Plane, faces: impl Iterator<Item = &'a Polygon>) -> Region {
    let rings = faces
        .filter(|face| face.normal().z.abs() > 1e-3)
        .map(|face| plane.rings(&if face.normal().z < 0.0 { face.clone().flipped() } else { face.clone() }));
    Region::of_many(rings.collect()).smoothed(MARGIN)
}

/// What the outer edges of `walls` go round.
fn enclosed<'a>(plane: &Plane, walls: impl Iterator<Item = &'a Polygon>) -> Region {
    Region::union(
        shadow(plane, walls).polygons(MARGIN / 10.0).into_iter().flat_map(|rings| rings.into_iter().next()),
    )
}

/// The plan of a building without what is thin, by which its own parts are told from those of its site.
pub struct Core {
    plane: Plane,
    rings: Vec<flat::Ring>,
}

impl Core {
    /// What `covers` cover, and what `floors` do within `walls`. `origin` is a point near them.
    pub fn of<'a>(
        walls: &[&'a Polygon],
        floors: &[&'a Polygon],
        covers: &[&'a Polygon],
        origin: DVec3,
    ) -> Self {
        /// Half the thickness of the thickest garden wall.
        const THIN: f64 = 0.4;
        /// How far a wall may stand beside what it bears.
        const REACH: f64 = 0.7;
        let plane = Plane::new(origin, DVec3::Z);
        let floored =
            enclosed(&plane, walls.iter().copied()).intersection(&shadow(&plane, floors.iter().copied()));
        let whole = floored.joined(&shadow(&plane, covers.iter().copied()));
        Self { plane, rings: whole.grown(-THIN).grown(THIN + REACH).exact_polygons().concat() }
    }

    /// In square metres.
    pub fn area(&self) -> f64 {
        self.rings.iter().map(|ring| flat::area(ring)).sum()
    }

    /// How much of the area of some faces is over it, from 0 to 1.
    pub fn share_of<'a>(&self, faces: impl Iterator<Item = &'a Polygon>) -> f64 {
        let (mut within, mut all) = (0.0, 0.0);
        for [a, b, c] in faces.flat_map(Polygon::triangles) {
            let area = (b - a).cross(c - a).length();
            for sample in [a + b + c * 4.0, a + b * 4.0 + c, a * 4.0 + b + c] {
                all += area;
                within +=
                    if flat::contains(&self.rings, self.plane.project(sample / 6.0)) { area } else { 0.0 };
            }
        }
        if all > 0.0 { within / all } else { 1.0 }
    }
}

impl Footprint {
    /// What `faces` cover, at the height of `origin`, which is a point near them.
    pub fn under<'a>(faces: impl Iterator<Item = &'a Polygon>, origin: DVec3) -> Self {
        let plane = Plane::new(origin, DVec3::Z);
        Self::of(&plane, shadow(&plane, faces))
    }

    /// What `walls` enclose and `cover` covers, so that a courtyard is a hole and eaves do not count.
    pub fn within<'a>(walls: impl Iterator<Item = &'a Polygon>, cover: &Self, origin: DVec3) -> Self {
        let plane = Plane::new(origin, DVec3::Z);
        let covered = Region::union(cover.0.iter().flat_map(|part| plane.rings(part)));
        Self::of(&plane, enclosed(&plane, walls).intersection(&covered).smoothed(MARGIN))
    }

    fn of(plane: &Plane, region: Region) -> Self {
        /// Smoothing joins wings that touch at a corner, by less than twice this.
        const NECK: f64 = MARGIN / 10.0;
        let mut parts = region.parted(NECK).polygons(MARGIN / 10.0);
        parts.sort_by(|a, b| flat::area(&b[0]).total_cmp(&flat::area(&a[0])));
        let least = parts.first().map_or(0.0, |largest| flat::area(&largest[0]) * SMALLEST_SHARE);
        for rings in &mut parts {
            rings.retain(|ring| flat::area(ring).abs() > least);
        }
        Self(parts.iter().filter(|rings| !rings.is_empty()).map(|rings| plane.polygon(rings)).collect())
    }

    /// The index of the part that a point is over or beside, within `reach`.
    pub fn part_near(&self, point: DVec3, reach: f64) -> Option<usize> {
        let plane = Plane::new(point, DVec3::Z);
        self.0.iter().position(|part| {
            let rings = plane.rings(part);
            flat::contains(&rings, DVec2::ZERO) || flat::distance(&rings, DVec2::ZERO) <= reach
        })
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
