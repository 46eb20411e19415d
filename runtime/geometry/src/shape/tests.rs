use glam::{DVec3, IVec3};

use super::{Shell, normal};

/// Two triangles with points of their own for each outer side of these unit cubes.
fn cubes(cells: &[[i32; 3]]) -> (Vec<DVec3>, Vec<[u32; 3]>) {
    let mut points = Vec::new();
    let mut triangles = Vec::new();
    for (cell, side) in cells.iter().flat_map(|&cell| (0..6).map(move |side| (IVec3::from(cell), side))) {
        let [axis, u, v] = [0, 1, 2].map(|turn| IVec3::AXES[(side + turn) % 3]);
        let (out, corner, u, v) = if side < 3 { (axis, cell + axis, u, v) } else { (-axis, cell, v, u) };
        if !cells.contains(&(cell + out).to_array()) {
            let first = points.len() as u32;
            points.extend(
                [corner, corner + u, corner + u + v, corner + v].map(|point| point.as_dvec3() + 100.00004),
            );
            triangles.extend([[0, 1, 2], [0, 2, 3]].map(|triangle| triangle.map(|index| first + index)));
        }
    }
    (points, triangles)
}

fn volume(shell: &Shell) -> f64 {
    let rings = shell.polygons.iter().flat_map(|polygon| &polygon.rings);
    let cone = |ring: &Vec<DVec3>| normal(ring, &Vec::from_iter(0..ring.len() as u32)).dot(ring[0]) / 6.0;
    (rings.map(cone).sum::<f64>() * 1e6).round() / 1e6
}

/// For each shell whether it is closed, and the number of corners of each ring of each polygon.
fn outline(points: &[DVec3], triangles: &[[u32; 3]]) -> Vec<(bool, Vec<Vec<usize>>)> {
    let describe = |shell: Shell| {
        let mut polygons: Vec<Vec<_>> =
            shell.polygons.iter().map(|polygon| polygon.rings.iter().map(Vec::len).collect()).collect();
        polygons.sort();
        (shell.is_closed, polygons)
    };
    Shell::from_triangles(points, triangles).into_iter().map(describe).collect()
}

#[test]
fn a_box_is_six_faces_that_point_outward_however_its_triangles_run() {
    for turned in [0, 1, 7, 20] {
        let (points, mut triangles) = cubes(&[[0, 0, 0], [1, 0, 0]]);
        for triangle in triangles.iter_mut().take(turned) {
            triangle.reverse();
        }
        assert_eq!(outline(&points, &triangles), [(true, vec![vec![4]; 6])]);
        assert_eq!(volume(&Shell::from_triangles(&points, &triangles)[0]), 2.0);
    }
}

#[test]
fn an_opening_is_a_hole() {
    let cells: Vec<_> = (0..9).filter(|&index| index != 4).map(|index| [index % 3, 0, index / 3]).collect();
    let (points, triangles) = cubes(&cells);
    assert_eq!(outline(&points, &triangles), [(true, [vec![vec![4]; 8], vec![vec![4, 4]; 2]].concat())]);
    assert_eq!(volume(&Shell::from_triangles(&points, &triangles)[0]), 8.0);
}

#[test]
fn bodies_are_told_apart_and_one_without_a_side_is_open() {
    let (points, triangles) = cubes(&[[0, 0, 0], [2, 0, 0]]);
    assert_eq!(outline(&points, &triangles[2..]), [(false, vec![vec![4]; 5]), (true, vec![vec![4]; 6])]);
}

#[test]
fn a_corner_on_the_edge_of_another_face_leaves_the_body_closed() {
    let (mut points, mut triangles) = cubes(&[[0, 0, 0]]);
    points.push(points[0].midpoint(points[1]));
    triangles.splice(0..1, [[0, 24, 2], [24, 1, 2]]);
    assert_eq!(outline(&points, &triangles), [(true, vec![vec![4]; 6])]);
}

#[test]
fn a_sheet_with_two_sides_is_no_solid() {
    let points = [DVec3::ZERO, DVec3::X, DVec3::Y];
    assert!(!Shell::from_triangles(&points, &[[0, 1, 2], [2, 1, 0]])[0].is_closed);
}
