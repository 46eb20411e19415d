//! From triangles to shells of planar polygons.

mod boolean;
mod mesh;
mod planes;
mod polygon;
mod sweep;
mod topology;
mod weld;

pub use boolean::{Operation, Solid};
use glam::DVec3;
pub use mesh::Mesh;
pub use sweep::{Station, Steering};

/// What a product looks like.
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// One or more shells.
    Bodies(Vec<Shell>),
    /// One or more lines of at least two points.
    Curves(Vec<Vec<DVec3>>),
    /// One or more points.
    Points(Vec<DVec3>),
}

/// Polygons that hang together.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Shell {
    /// Its faces.
    pub polygons: Vec<Polygon>,
    /// Whether it bounds a solid. Its faces then point outward.
    pub is_closed: bool,
    /// The inner shells of that solid. Their faces point into the cavities, away from the material.
    pub cavities: Vec<Vec<Polygon>>,
}

/// A planar face.
#[derive(Clone, Debug, PartialEq)]
pub struct Polygon {
    /// Its outline, counter-clockwise from the front, and then its holes. The first point is not repeated.
    pub rings: Vec<Vec<DVec3>>,
}

/// The lowest and the highest corner of the box around some points.
pub fn bounds(points: impl Iterator<Item = DVec3>) -> (DVec3, DVec3) {
    points.fold((DVec3::MAX, DVec3::MIN), |(low, high), point| (low.min(point), high.max(point)))
}

/// The corners of a face, as indices of points.
type IndexRing = Vec<u32>;

/// The edges of a ring whose first corner is not repeated, with the one that closes it last.
pub(crate) fn edges<T: Copy>(ring: &[T]) -> impl Iterator<Item = (T, T)> + Clone {
    ring.iter().copied().zip(ring.iter().copied().cycle().skip(1))
}

/// An edge without its direction: the lower index first.
fn undirected((from, to): (u32, u32)) -> (u32, u32) {
    (from.min(to), from.max(to))
}

/// Its length is twice the area.
fn normal(points: &[DVec3], ring: &[u32]) -> DVec3 {
    let from_first = |index: u32| points[index as usize] - points[ring[0] as usize];
    edges(ring).map(|(from, to)| from_first(from).cross(from_first(to))).sum()
}

impl Shell {
    /// The shells of a mesh in metres: one for each group of triangles that hang together, but for
    /// a closed group within another that faces the other way, which is its cavity.
    ///
    /// Points that nearly coincide become one, and neighbouring triangles of one plane become a polygon.
    /// A triangle is passed over if it has fewer than three distinct corners, or an index beyond `points`.
    pub fn from_triangles(points: &[DVec3], triangles: &[[u32; 3]]) -> Vec<Self> {
        Self::with_faces(points, triangles, planes::merge)
    }

    /// Makes one shell of polygons as they are. It is closed if they face outward, and each edge has one that runs the other way.
    pub fn of_faces(polygons: Vec<Polygon>) -> Self {
        let bits = |point: DVec3| point.to_array().map(f64::to_bits);
        let all = || polygons.iter().flat_map(|face| &face.rings).flat_map(|ring| edges(ring));
        let mut forward: Vec<_> = all().map(|(from, to)| (bits(from), bits(to))).collect();
        let mut backward: Vec<_> = all().map(|(from, to)| (bits(to), bits(from))).collect();
        forward.sort_unstable();
        backward.sort_unstable();
        let mut shell = Self { polygons, is_closed: forward == backward, cavities: Vec::new() };
        shell.is_closed &= shell.volume() > 0.0;
        shell
    }

    /// Makes the shells of a mesh. `polygons_of` gives the polygons of faces that hang together.
    fn with_faces(
        points: &[DVec3],
        triangles: &[[u32; 3]],
        polygons_of: fn(&[DVec3], &[IndexRing]) -> Vec<Polygon>,
    ) -> Vec<Self> {
        let (points, mut faces) = weld::weld(points, triangles);
        weld::split_at_junctions(&points, &mut faces);
        let mut shells = Vec::new();
        for shell in topology::shells(&points, faces) {
            let polygons = polygons_of(&points, &shell.faces);
            if !polygons.is_empty() {
                let cavities = shell.cavities.iter().map(|faces| polygons_of(&points, faces)).collect();
                shells.push(Self { polygons, is_closed: shell.is_closed, cavities });
            }
        }
        shells
    }

    /// Gives a copy with each corner moved.
    #[must_use]
    pub fn mapped(&self, to: impl Fn(DVec3) -> DVec3) -> Self {
        let mapped = |faces: &Vec<Polygon>| faces.iter().map(|face| face.mapped(&to)).collect();
        Self {
            polygons: mapped(&self.polygons),
            is_closed: self.is_closed,
            cavities: self.cavities.iter().map(mapped).collect(),
        }
    }

    /// Its faces, and then those of its cavities.
    pub fn faces(&self) -> impl Iterator<Item = &Polygon> + Clone {
        self.polygons.iter().chain(self.cavities.iter().flatten())
    }

    /// The volume of its material, if it is closed.
    pub fn volume(&self) -> f64 {
        let apex = self.polygons.first().map_or(DVec3::ZERO, |face| face.rings[0][0]);
        self.faces().map(|face| face.area() * face.normal().dot(face.rings[0][0] - apex) / 3.0).sum()
    }
}

impl Shape {
    /// The faces of its bodies, with those of their cavities.
    pub fn polygons(&self) -> impl Iterator<Item = &Polygon> {
        self.shells().iter().flat_map(Shell::faces)
    }

    /// Its bodies.
    pub fn shells(&self) -> &[Shell] {
        if let Self::Bodies(shells) = self { shells } else { &[] }
    }

    /// The points that it consists of, if it has neither bodies nor curves.
    pub fn points(&self) -> &[DVec3] {
        if let Self::Points(points) = self { points } else { &[] }
    }

    /// The lowest and the highest corner of the box around it.
    pub fn bounds(&self) -> (DVec3, DVec3) {
        match self {
            Self::Curves(lines) => bounds(lines.iter().flatten().copied()),
            Self::Points(points) => bounds(points.iter().copied()),
            Self::Bodies(_) => bounds(self.polygons().flat_map(Polygon::points)),
        }
    }

    /// The same shape with each point moved by `to`. None if that gives some point no place, or none that is finite.
    pub fn moved(mut self, to: impl Fn(DVec3) -> Option<DVec3>) -> Option<Self> {
        let lines: Vec<_> = match &mut self {
            Self::Curves(lines) => lines.iter_mut().collect(),
            Self::Points(points) => vec![points],
            Self::Bodies(shells) => {
                let polygons = shells
                    .iter_mut()
                    .flat_map(|shell| shell.polygons.iter_mut().chain(shell.cavities.iter_mut().flatten()));
                polygons.flat_map(|polygon| &mut polygon.rings).collect()
            }
        };
        for point in lines.into_iter().flatten() {
            *point = to(*point)?;
            if !point.is_finite() {
                return None;
            }
        }
        Some(self)
    }
}

#[cfg(test)]
mod tests;
