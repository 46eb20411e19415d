//! From triangles to shells of planar polygons.

mod planes;
mod polygon;
mod topology;
mod weld;

use glam::DVec3;

/// What a product looks like.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// One or more shells.
    Bodies(Vec<Shell>),
    /// One or more lines of at least two points.
    Curves(Vec<Vec<DVec3>>),
}

/// Polygons that hang together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell {
    /// Its faces.
    pub polygons: Vec<Polygon>,
    /// Whether it bounds a solid. Its faces then point outward.
    pub is_closed: bool,
}

/// A planar face.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    /// Its outline, counter-clockwise from the front, and then its holes. The first point is not repeated.
    pub rings: Vec<Vec<DVec3>>,
}

/// The lowest and the highest corner of the box around some points.
pub fn bounds(points: impl Iterator<Item = DVec3>) -> (DVec3, DVec3) {
    points.fold((DVec3::MAX, DVec3::MIN), |(low, high), own| (low.min(own), high.max(own)))
}

/// The corners of a face, as indices of points.
type Ring = Vec<u32>;

fn edges(ring: &[u32]) -> impl Iterator<Item = (u32, u32)> {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// Its length is twice the area.
fn normal(points: &[DVec3], ring: &[u32]) -> DVec3 {
    let from_first = |index: u32| points[index as usize] - points[ring[0] as usize];
    edges(ring).map(|(from, to)| from_first(from).cross(from_first(to))).sum()
}

impl Shell {
    pub(crate) fn from_triangles(points: &[DVec3], triangles: &[[u32; 3]]) -> Vec<Self> {
        let (points, mut faces) = weld::weld(points, triangles);
        weld::split_at_junctions(&points, &mut faces);
        let shell = |(faces, is_closed): (Vec<Ring>, bool)| Self {
            polygons: planes::merge(&points, &faces),
            is_closed,
        };
        topology::shells(&points, faces)
            .into_iter()
            .map(shell)
            .filter(|shell| !shell.polygons.is_empty())
            .collect()
    }
}

impl Shape {
    /// The faces of its bodies.
    pub fn polygons(&self) -> impl Iterator<Item = &Polygon> {
        self.shells().iter().flat_map(|own| &own.polygons)
    }

    /// Its bodies.
    pub fn shells(&self) -> &[Shell] {
        if let Self::Bodies(shells) = self { shells } else { &[] }
    }

    /// The lowest and the highest corner of the box around it.
    pub fn bounds(&self) -> (DVec3, DVec3) {
        let lines: Vec<_> = match self {
            Self::Curves(lines) => lines.iter().collect(),
            Self::Bodies(shells) => {
                shells.iter().flat_map(|own| &own.polygons).flat_map(|own| &own.rings).collect()
            }
        };
        bounds(lines.into_iter().flatten().copied())
    }

    /// None if some point has no place.
    pub(crate) fn moved(mut self, to: impl Fn(DVec3) -> Option<DVec3>) -> Option<Self> {
        let lines: Vec<_> = match &mut self {
            Self::Curves(lines) => lines.iter_mut().collect(),
            Self::Bodies(shells) => {
                shells.iter_mut().flat_map(|own| &mut own.polygons).flat_map(|own| &mut own.rings).collect()
            }
        };
        for point in lines.into_iter().flatten() {
            *point = to(*point).filter(|own| own.is_finite())?;
        }
        Some(self)
    }
}

#[cfg(test)]
mod tests;
