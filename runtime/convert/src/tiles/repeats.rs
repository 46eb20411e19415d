//! Finds the features that have one shape in different places.
//!
//! It goes by the shapes themselves, and so also finds what a file has copied without saying so.

use glam::{DAffine3, DMat3, DVec3};
use rustc_hash::FxHashMap;

use super::{features::Feature, mesh::Mesh};

/// In metres, about the step of the quantized positions.
const TOLERANCE: f64 = 1e-3;
/// Instances cost a mesh and a call of their own, which have to save at least so many vertices.
const LEAST_SAVING: usize = 150;
/// Boxes all look alike but for their sizes, and each is compared with only so many others.
const MOST_TRIED: usize = 16;

/// Features by their indices, each with the motion from the first one's shape to its own.
pub(super) type Copies = Vec<(usize, DAffine3)>;

struct Original {
    /// The indices of three vertices that span a plane.
    corners: [usize; 3],
    from_frame: DAffine3,
    copies: Copies,
}

pub(super) fn find(features: &[Feature]) -> Vec<Copies> {
    let mut alike = FxHashMap::<_, Vec<Original>>::default();
    for (index, Feature { mesh, .. }) in features.iter().enumerate() {
        let originals = alike.entry(mesh.outline()).or_default();
        let positions: Vec<_> = mesh.positions().collect();
        let motion_from = |original: &Original| {
            let motion = frame(&positions, original.corners)? * original.from_frame;
            is_moved(&features[original.copies[0].0].mesh, motion, &positions).then_some(motion)
        };
        let known = originals
            .iter_mut()
            .rev()
            .take(MOST_TRIED)
            .find_map(|original| Some((motion_from(original)?, original)));
        if let Some((motion, original)) = known {
            original.copies.push((index, motion));
        } else if let Some(corners) = spanning(&positions)
            && let Some(frame) = frame(&positions, corners)
        {
            originals.push(Original {
                corners,
                from_frame: frame.inverse(),
                copies: vec![(index, DAffine3::IDENTITY)],
            });
        }
    }
    let mut repeats: Vec<_> = alike.into_values().flatten().map(|original| original.copies).collect();
    repeats.retain(|copies| features[copies[0].0].mesh.vertices() * (copies.len() - 1) >= LEAST_SAVING);
    repeats.sort_by_key(|copies| copies[0].0);
    repeats
}

fn is_moved(original: &Mesh, motion: DAffine3, positions: &[DVec3]) -> bool {
    original
        .positions()
        .zip(positions)
        .all(|(from, &to)| motion.transform_point3(from).abs_diff_eq(to, TOLERANCE))
}

/// The first, the one furthest from that, and the one furthest from the line of the two.
fn spanning(positions: &[DVec3]) -> Option<[usize; 3]> {
    let start = *positions.first()?;
    let furthest = |measure: &dyn Fn(DVec3) -> f64| {
        (0..positions.len())
            .max_by(|&a, &b| measure(positions[a] - start).total_cmp(&measure(positions[b] - start)))
    };
    let second = furthest(&DVec3::length_squared)?;
    Some([0, second, furthest(&|offset| offset.cross(positions[second] - start).length_squared())?])
}

fn frame(positions: &[DVec3], corners: [usize; 3]) -> Option<DAffine3> {
    let [origin, second, third] = corners.map(|corner| positions[corner]);
    let along = (second - origin).try_normalize()?;
    let normal = along.cross(third - origin).try_normalize()?;
    Some(DAffine3::from_mat3_translation(DMat3::from_cols(along, normal.cross(along), normal), origin))
}
