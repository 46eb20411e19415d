use glam::DVec3;

use super::*;
use crate::Shell;

fn cuboid([x0, y0, z0]: [f64; 3], [x1, y1, z1]: [f64; 3]) -> Shape {
    let base = [(x0, y0), (x1, y0), (x1, y1), (x0, y1)].map(|(x, y)| DVec3::new(x, y, 0.0));
    let polygons = Footprint(vec![Polygon { rings: vec![base.into()] }]).blocks(z0, z1).remove(0);
    Shape::Bodies(vec![Shell { polygons, is_closed: true, cavities: Vec::new() }])
}

/// Four walls of 0.2 whose outer faces make a square from `low` to `high`.
fn walls(low: f64, high: f64) -> [Shape; 4] {
    [
        cuboid([low, low, 0.0], [high, low + 0.2, 3.0]),
        cuboid([low, high - 0.2, 0.0], [high, high, 3.0]),
        cuboid([low, low + 0.2, 0.0], [low + 0.2, high - 0.2, 3.0]),
        cuboid([high - 0.2, low + 0.2, 0.0], [high, high - 0.2, 3.0]),
    ]
}

fn outside(bodies: &[Shape]) -> (usize, f64) {
    let patches = Envelope::of(&bodies.iter().collect::<Vec<_>>()).patches(|_, _| ());
    (patches.len(), patches.iter().map(|(_, patch)| patch.polygon.area()).sum::<f64>().round())
}

#[test]
fn a_roof_with_eaves_is_cut_at_the_walls_and_facades_are_whole() {
    let mut bodies = Vec::from(walls(0.0, 10.0));
    bodies
        .extend([cuboid([0.0, 0.0, -1.0], [10.0, 10.0, 0.0]), cuboid([-1.0, -1.0, 3.0], [11.0, 11.0, 4.0])]);
    let (ground, facades, eaves, edges, top) = (100.0, 160.0, 44.0, 48.0, 144.0);
    assert_eq!(outside(&bodies), (11, ground + facades + eaves + edges + top));
}

#[test]
fn a_courtyard_is_outside_and_a_hole_in_the_footprint() {
    let mut bodies: Vec<_> = walls(0.0, 20.0).into_iter().chain(walls(6.8, 13.2)).collect();
    for (bottom, top) in [(-1.0, 0.0), (3.0, 4.0)] {
        let wings =
            [[0.0, 0.0, 20.0, 7.0], [0.0, 13.0, 20.0, 20.0], [0.0, 7.0, 7.0, 13.0], [13.0, 7.0, 20.0, 13.0]];
        bodies.extend(wings.map(|[x0, y0, x1, y1]| cuboid([x0, y0, bottom], [x1, y1, top])));
    }
    assert_eq!(outside(&bodies), (10, 2.0 * 364.0 + 5.0 * (80.0 + 24.0)));
    let cover = Footprint::under(bodies.iter().flat_map(Shape::polygons), DVec3::ZERO);
    let Footprint(parts) =
        Footprint::within(bodies[..8].iter().flat_map(Shape::polygons), &cover, DVec3::ZERO);
    assert_eq!((parts.len(), parts[0].rings.len(), parts[0].area().round()), (1, 2, 364.0));
}

#[test]
fn wings_that_touch_at_a_corner_are_two_parts_however_they_are_turned() {
    let wings = [cuboid([0.0, 0.0, 0.0], [10.0, 8.0, 3.0]), cuboid([10.0, 8.0, 0.0], [16.0, 13.0, 6.0])];
    for degrees in 0..360 {
        let turn = glam::DQuat::from_rotation_z(f64::from(degrees).to_radians());
        let faces: Vec<_> =
            wings.iter().flat_map(Shape::polygons).map(|face| face.mapped(|point| turn * point)).collect();
        let cover = Footprint::under(faces.iter(), DVec3::ZERO);
        let Footprint(parts) = Footprint::within(faces.iter(), &cover, DVec3::ZERO);
        let areas: Vec<_> = parts.iter().map(|part| part.area().round()).collect();
        assert_eq!(areas, [80.0, 30.0], "at {degrees} degrees");
    }
}

#[test]
fn an_open_joint_lets_no_room_into_the_envelope() {
    let mut bodies = Vec::from(walls(0.0, 10.0));
    bodies.extend([
        cuboid([0.0, 0.0, -1.0], [10.0, 10.0, 0.0]),
        cuboid([-1.0, -1.0, 3.01], [11.0, 11.0, 4.01]),
    ]);
    assert!((496.0..515.0).contains(&outside(&bodies).1));
}
