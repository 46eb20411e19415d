//! The shape of one feature as triangles or lines.

use std::{borrow::Cow, collections::BTreeMap, sync::Arc};

use glam::{DAffine3, DMat3, DVec3, Vec3};
use tenon_geometry::{Shape, bounds};

use super::palette::Rgba;

/// A point is drawn as a cross that reaches this many metres each way, as one pixel could not be picked.
const MARK_REACH: f64 = 0.05;

/// What is drawn in one call.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Look {
    pub colour: Rgba,
    pub is_lines: bool,
}

/// Each face has its own vertices, so its outline is the edges that only one triangle has.
#[derive(Clone, Default)]
pub(super) struct Piece {
    pub positions: Vec<DVec3>,
    /// Lines have none.
    pub normals: Vec<Vec3>,
    pub indices: Vec<u32>,
}

#[derive(Clone)]
pub(super) struct Mesh {
    /// They are in the order of their looks.
    pieces: Arc<[(Look, Piece)]>,
    /// A copy has the pieces of its original, which this takes to where it stands.
    motion: Option<Box<DAffine3>>,
    pub bounds: (DVec3, DVec3),
}

impl Mesh {
    /// `colours` and `is_wanted` go by the index of a face.
    pub fn of(shape: &Shape, colours: &[Rgba], is_wanted: impl Fn(usize) -> bool) -> Self {
        let mut pieces = BTreeMap::<_, Piece>::new();
        let mut draw = |line: &[DVec3]| {
            let piece = pieces.entry(Look { colour: colours[0], is_lines: true }).or_default();
            let first = piece.positions.len() as u32;
            piece.indices.extend((1..line.len() as u32).flat_map(|step| [first + step - 1, first + step]));
            piece.positions.extend(line);
        };
        if let Shape::Curves(lines) = shape {
            lines.iter().for_each(|line| draw(line));
        }
        for &point in shape.points() {
            for arm in DVec3::AXES.map(|axis| axis * MARK_REACH) {
                draw(&[point - arm, point + arm]);
            }
        }
        for (index, face) in shape.polygons().enumerate().filter(|&(index, _)| is_wanted(index)) {
            let normal = face.normal();
            // A face without area shows nothing.
            if normal == DVec3::ZERO {
                continue;
            }
            let piece = pieces.entry(Look { colour: colours[index], is_lines: false }).or_default();
            let first = piece.positions.len() as u32;
            piece
                .indices
                .extend(face.triangle_indices().into_iter().flatten().map(|corner| first + corner as u32));
            piece.positions.extend(face.points());
            piece.normals.resize(piece.positions.len(), normal.as_vec3());
        }
        pieces.retain(|_, piece| !piece.indices.is_empty());
        for piece in pieces.values_mut() {
            piece.positions.shrink_to_fit();
            piece.normals.shrink_to_fit();
            piece.indices.shrink_to_fit();
        }
        // A shape of which nothing can be drawn still has a place.
        let bounds = if pieces.is_empty() {
            shape.bounds()
        } else {
            bounds(pieces.values().flat_map(|piece| &piece.positions).copied())
        };
        Self { pieces: pieces.into_iter().collect(), motion: None, bounds }
    }

    /// Gives a mesh that shares the pieces of an original, unless `motion` also stretches or mirrors them.
    pub fn copy(&self, motion: DAffine3) -> Option<Self> {
        /// A map stretches a plan by less than this, and heights not at all.
        const MOST_STRETCH: f64 = 5e-3;
        let axes = motion.matrix3;
        if axes.determinant() < 0.0 || !(axes.transpose() * axes).abs_diff_eq(DMat3::IDENTITY, MOST_STRETCH) {
            return None;
        }
        let mut copy = Self { pieces: self.pieces.clone(), motion: Some(motion.into()), bounds: self.bounds };
        copy.bounds = bounds(copy.positions());
        Some(copy)
    }

    /// Gives its pieces where they stand.
    pub fn pieces(&self) -> Cow<'_, [(Look, Piece)]> {
        let Some(motion) = &self.motion else { return Cow::Borrowed(&self.pieces) };
        let moved = |piece: &Piece| Piece {
            positions: piece.positions.iter().map(|&position| motion.transform_point3(position)).collect(),
            normals: piece
                .normals
                .iter()
                .map(|&normal| motion.transform_vector3(normal.as_dvec3()).normalize().as_vec3())
                .collect(),
            indices: piece.indices.clone(),
        };
        Cow::Owned(self.pieces.iter().map(|(look, piece)| (*look, moved(piece))).collect())
    }

    /// Gives the look of each piece, with the number of its vertices.
    pub fn outline(&self) -> Vec<(Look, usize)> {
        self.pieces.iter().map(|(look, piece)| (*look, piece.positions.len())).collect()
    }

    pub fn positions(&self) -> impl Iterator<Item = DVec3> + Clone {
        let stored = self.pieces.iter().flat_map(|(_, piece)| &piece.positions);
        stored.map(|&position| {
            self.motion.as_ref().map_or(position, |motion| motion.transform_point3(position))
        })
    }

    pub fn is_empty(&self) -> bool {
        self.pieces.is_empty()
    }

    pub fn vertices(&self) -> usize {
        self.pieces.iter().map(|(_, piece)| piece.positions.len()).sum()
    }

    /// Gives the number of vertices that it counts for in a tile. A copy adds to the drawing, but hardly to the file.
    pub fn weight(&self) -> usize {
        const COPIES_PER_ORIGINAL: usize = 16;
        if self.motion.is_some() { self.vertices().div_ceil(COPIES_PER_ORIGINAL) } else { self.vertices() }
    }
}
