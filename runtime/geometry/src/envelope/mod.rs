//! The faces of a building that bound the outside.
//!
//! Each face is cut where others meet it, and a piece is outside if rays from it escape. That holds
//! in courtyards and under overhangs, and needs neither closed bodies nor tight joints.

mod cells;
mod daylight;
mod footprint;
mod merge;
mod outside;

use rayon::prelude::*;

use crate::{Polygon, Shape};
use daylight::Daylight;
pub use footprint::{Core, Footprint};
pub use merge::Patch;
pub use outside::{Extent, outside_faces};

/// What is outside of some bodies that stand together.
pub struct Envelope<'a> {
    /// By body: each face, with its parts that are outside.
    faces: Vec<Vec<(&'a Polygon, Vec<Polygon>)>>,
}

impl<'a> Envelope<'a> {
    /// Works it out. Coordinates are in metres, with z up.
    pub fn of(bodies: &[&'a Shape]) -> Self {
        let all: Vec<_> = bodies.iter().flat_map(|body| body.polygons()).collect();
        let daylight = Daylight::new(&all);
        let of_face = |(face, is_closed): (&'a Polygon, bool)| {
            let mut parts = daylight.parts(face);
            // Either side of an open shell may be its front.
            if !is_closed {
                parts.extend(daylight.parts(&face.clone().flipped()));
            }
            (face, parts)
        };
        let of_body = |body: &&'a Shape| {
            let faces = body
                .shells()
                .par_iter()
                .flat_map(|shell| shell.polygons.par_iter().map(|face| (face, shell.is_closed)));
            faces.filter(|(face, _)| face.normal().is_normalized()).map(of_face).collect()
        };
        Self { faces: bodies.par_iter().map(of_body).collect() }
    }

    /// The faces of a body that are mostly not outside.
    pub fn inner_faces(&self, body: usize) -> impl Iterator<Item = &'a Polygon> {
        let is_inner = |(face, parts): &&(&Polygon, Vec<Polygon>)| {
            parts.iter().map(Polygon::area).sum::<f64>() < face.area() / 2.0
        };
        self.faces[body].iter().filter(is_inner).map(|(face, _)| *face)
    }

    /// The outside as whole polygons. Parts of one plane are merged if `class` gives them the same,
    /// by the index of their body.
    pub fn patches<C: Copy + Ord + Send + Sync>(
        &self,
        class: impl Fn(usize, &Polygon) -> C,
    ) -> Vec<(C, Patch)> {
        let parts = self.faces.iter().enumerate().flat_map(|(body, faces)| {
            faces.iter().flat_map(|(_, parts)| parts).map(move |part| (body, part))
        });
        merge::merge(parts.map(|(body, part)| (class(body, part), body, part)).collect())
    }
}

#[cfg(test)]
mod tests;
