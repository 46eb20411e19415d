//! Which faces of some bodies are seen from outside, without cutting any.

use rayon::prelude::*;

use super::daylight::Daylight;
use crate::{Polygon, Shape};

/// How much of a body counts as outside, if some of it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// Each face that has a part outside.
    Faces,
    /// All of it. Only its largest faces are tried.
    Whole,
}

/// For each face of each body, whether it is outside. Coordinates are in metres, with z up.
pub fn outside_faces(bodies: &[(&Shape, Extent)]) -> Vec<Vec<bool>> {
    // So many of the largest faces of a door or a railing hide what is behind it, and tell where it is.
    const LARGEST: usize = 12;
    let faces_of = |&(shape, extent): &(&Shape, Extent)| -> Vec<usize> {
        let areas: Vec<_> = shape.polygons().map(Polygon::area).collect();
        let mut indices: Vec<_> = (0..areas.len()).filter(|&index| areas[index] > 0.0).collect();
        if extent == Extent::Whole && indices.len() > LARGEST {
            indices.sort_by(|&a, &b| areas[b].total_cmp(&areas[a]));
            let smallest = areas[indices[LARGEST]] / 100.0;
            indices.retain(|&index| areas[index] >= smallest);
        }
        indices
    };
    let chosen: Vec<_> = bodies.par_iter().map(faces_of).collect();
    let polygons: Vec<Vec<_>> = bodies.iter().map(|(shape, _)| shape.polygons().collect()).collect();
    let obstacles: Vec<_> = polygons
        .iter()
        .zip(&chosen)
        .flat_map(|(faces, indices)| indices.iter().map(|&index| faces[index]))
        .collect();
    if obstacles.is_empty() {
        return polygons.iter().map(|faces| vec![false; faces.len()]).collect();
    }
    let daylight = Daylight::new(&obstacles);
    let of_body = |body: usize| {
        let (shape, extent) = bodies[body];
        let faces = &polygons[body];
        // Either side of an open shell may be its front.
        let has_two_sides = shape.shells().iter().any(|shell| !shell.is_closed);
        let is_outside = |&index: &usize| {
            daylight.reaches(faces[index])
                || (has_two_sides && daylight.reaches(&faces[index].clone().flipped()))
        };
        let mut outside =
            vec![extent == Extent::Whole && chosen[body].iter().take(LARGEST).any(is_outside); faces.len()];
        if extent == Extent::Faces {
            for index in &chosen[body] {
                outside[*index] = is_outside(index);
            }
        }
        outside
    };
    (0..bodies.len()).into_par_iter().map(of_body).collect()
}
