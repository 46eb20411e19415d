//! The geoid EGM96, from the grid that `register/README.md` describes.

use std::{io::Read, sync::LazyLock};

use flate2::read::DeflateDecoder;
use glam::DVec2;

const COLUMNS: usize = 1440;
const ROWS: usize = 721;
const NODES_PER_DEGREE: f64 = 4.0;
const STEPS_PER_METRE: f64 = 10.0;

/// The height at each node, row by row from the south, and in each from 180° west.
static HEIGHTS: LazyLock<Vec<i16>> = LazyLock::new(|| {
    let mut planes = Vec::new();
    let packed: &[u8] = include_bytes!("../../register/egm96.deflate");
    DeflateDecoder::new(packed).read_to_end(&mut planes).expect("the grid is whole");
    let (low, high) = planes.split_at(ROWS * COLUMNS);
    let mut heights = Vec::<i16>::with_capacity(low.len());
    for (&low, &high) in low.iter().zip(high) {
        let back = |steps: usize| heights.len().checked_sub(steps).map_or(0, |index| heights[index]);
        heights.push(i16::from_le_bytes([low, high]) - 128 + back(1) + back(COLUMNS) - back(COLUMNS + 1));
    }
    heights
});

/// Gives how many metres sea level is above the ellipsoid of WGS 84, at a longitude and latitude in degrees.
pub(super) fn height(degrees: DVec2) -> f64 {
    let node = DVec2::new((degrees.x + 180.0).rem_euclid(360.0), degrees.y + 90.0) * NODES_PER_DEGREE;
    let (column, row) = (node.x as usize, (node.y as usize).min(ROWS - 2));
    let along = |row: usize| {
        let [west, east] =
            [column, column + 1].map(|column| f64::from(HEIGHTS[row * COLUMNS + column % COLUMNS]));
        west + (east - west) * (node.x - column as f64)
    };
    (along(row) + (along(row + 1) - along(row)) * (node.y - row as f64)) / STEPS_PER_METRE
}
