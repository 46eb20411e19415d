use std::{f64::consts::PI, sync::Arc};

use glam::{DVec2, DVec3};

use super::*;
use crate::{Mesh, Station};

const TRANSITIONS: [Transition; 6] = [
    Transition::Linear,
    Transition::Bloss,
    Transition::Helmert,
    Transition::Sine,
    Transition::Cosine,
    Transition::Viennese,
];

fn plan(course: Course, length: f64) -> Arc<Axis> {
    Arc::new(Axis::in_plan(vec![Element::new(course, [0.0, length], Pose::ORIGIN).unwrap()]).unwrap())
}

fn arc(radius: f64, length: f64) -> Arc<Axis> {
    plan(Course::Spiral(Curvature::constant(1.0 / radius)), length)
}

fn section(station: f64, corners: &[(f64, f64)], tags: &str) -> Section {
    let tags = tags.chars().map(|tag| Some(tag.into())).collect();
    let outline = Outline { corners: corners.iter().map(|&corner| corner.into()).collect(), tags };
    Section { station, offset: DVec3::ZERO, attitude: Attitude::Square, parts: vec![vec![outline]] }
}

fn volume(mesh: &Mesh) -> f64 {
    mesh.shells().iter().inspect(|shell| assert!(shell.is_closed)).map(crate::Shell::volume).sum()
}

#[test]
fn each_transition_ends_where_small_steps_by_its_curvature_lead() {
    const STEPS: u32 = 200_000;
    for (kind, sway) in TRANSITIONS.into_iter().map(|kind| (kind, 0.0)).chain([(Transition::Viennese, 0.2)]) {
        let curvature =
            Curvature::Transition { kind, ends: [-1.0 / 900.0, 1.0 / 120.0], length: 150.0, sway };
        let (mut point, mut heading, step) = (DVec2::ZERO, 0.0, 150.0 / f64::from(STEPS));
        for index in 0..STEPS {
            let turn = curvature.at((f64::from(index) + 0.5) * step) * step;
            point += DVec2::from_angle(heading + turn / 2.0) * step;
            heading += turn;
        }
        assert!((curvature.at(150.0) - 1.0 / 120.0).abs() < 1e-12, "{kind:?}");
        assert!(
            plan(Course::Spiral(curvature), 150.0).frame(150.0).point.truncate().distance(point) < 1e-6,
            "{kind:?}"
        );
    }
}

#[test]
fn an_element_that_runs_backwards_turns_the_other_way() {
    let element =
        Element::new(Course::Spiral(Curvature::constant(0.1)), [7.0, 7.0 - 5.0 * PI], Pose::ORIGIN).unwrap();
    assert!(element.end().distance(DVec2::new(10.0, -10.0)) < 1e-9);
    assert!(element.at(element.length() + 3.0).point.distance(DVec2::new(10.0, -13.0)) < 1e-9);
}

#[test]
fn stations_are_measured_in_plan_and_cant_raises_and_tilts() {
    let start = Pose { point: DVec2::new(0.0, 50.0), direction: DVec2::new(1.0, 0.08).normalize() };
    let crest =
        Element::new(Course::Polynomial([vec![0.0, 1.0], vec![0.0, 0.08, -1e-4]]), [0.0, 800.0], start)
            .unwrap();
    let graded = Arc::new(plan(Course::line(), 1000.0).with_profile(vec![crest]));
    assert!(graded.frame(400.0).point.distance(DVec3::new(400.0, 0.0, 66.0)) < 1e-9);
    let like = (Curvature::between(Transition::Bloss, [0.0, 1.0], 1.0), [0.0, 1.0]);
    let frame = graded
        .with_cant(vec![Cant { stations: [300.0, 500.0], lifts: [0.0, 0.08], rolls: [0.0, 0.1], like }])
        .frame(400.0);
    assert!((frame.point.z - 66.04).abs() < 1e-9 && (frame.up.y - 0.05_f64.sin()).abs() < 1e-9);
}

#[test]
fn chords_keep_within_the_tolerance_at_any_radius() {
    for radius in [0.5, 30.0, 3000.0, 1e6] {
        let points = arc(radius, radius).points([0.0, radius], 1e-3).unwrap();
        let sag =
            |[one, next]: &[Station; 2]| radius - one.point.midpoint(next.point).distance(DVec3::Y * radius);
        let largest = points.array_windows().map(sag).fold(0.0, f64::max);
        assert!((5e-4..1e-3).contains(&largest), "{radius}: {largest}");
    }
}

#[test]
fn a_curve_beside_an_arc_has_the_stations_of_the_arc() {
    let offsets = Offsets::new(vec![Offset { station: 0.0, steps: DVec3::Y * 4.0 }]).unwrap();
    let beside = arc(200.0, 100.0).beside(&offsets, 1e-3).unwrap();
    assert!((beside.length() - 100.0).abs() < 1e-9);
    let (sine, cosine) = (60.0_f64 / 200.0).sin_cos();
    let expected = DVec3::new(196.0 * sine, 200.0 - 196.0 * cosine, 0.0);
    assert!(beside.frame(60.0).point.distance(expected) < 2e-3);
}

#[test]
fn a_solid_along_an_arc_has_the_volume_that_pappus_gives() {
    let sweep = Sweep { axis: &arc(50.0, 80.0), guides: &[], tolerance: 1e-3 };
    let sections = [10.0, 30.0, 70.0]
        .map(|station| section(station, &[(1.0, 0.0), (5.0, 0.0), (5.0, 1.0), (1.0, 1.0)], ""));
    assert!((volume(&sweep.solid(&sections).unwrap()) / (4.0 * 60.0 * 47.0 / 50.0) - 1.0).abs() < 1e-4);
}

#[test]
fn a_corner_is_mitred_and_a_step_or_an_added_corner_leaves_a_solid_closed() {
    let corners = [(0.0, 0.0), (10.0, 0.0), (10.0, 10.0)]
        .map(|(x, y)| Station { point: DVec3::new(x, y, 0.0), is_smooth: false });
    let sweep = Sweep { axis: &Axis::through(&corners).unwrap(), guides: &[], tolerance: 1e-3 };
    let (low, high) = (
        [(-1.0, 0.0), (1.0, 0.0), (1.0, 1.0), (-1.0, 1.0)],
        [(-1.0, 0.0), (1.0, 0.0), (1.0, 2.0), (-1.0, 2.0)],
    );
    let stepped =
        [section(0.0, &low, ""), section(15.0, &low, ""), section(15.0, &high, ""), section(20.0, &high, "")];
    assert!((volume(&sweep.solid(&stepped).unwrap()) - 50.0).abs() < 1e-3);
    let five = section(5.0, &[(-1.0, 0.0), (0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (-1.0, 1.0)], "");
    assert!(!stepped[0].corresponds_to(&five));
    assert!((volume(&sweep.solid(&[section(0.0, &low, ""), five]).unwrap()) - 10.0).abs() < 0.5);
}

#[test]
fn a_surface_branches_by_its_tags_and_follows_a_guide() {
    let area = |guides: &[(String, Offsets)]| {
        let sweep = Sweep { axis: &plan(Course::line(), 100.0), guides, tolerance: 1e-3 };
        let sections = [
            section(0.0, &[(3.0, 0.0), (0.0, 0.0)], "AB"),
            section(100.0, &[(3.0, 0.0), (0.0, 0.0), (-2.0, 0.0)], "ABC"),
        ];
        let shells = sweep.surface(&sections).unwrap().shells();
        shells.iter().flat_map(|shell| &shell.polygons).map(|face| face.area() * face.normal().z).sum::<f64>()
    };
    assert!((area(&[]) - 400.0).abs() < 1e-3);
    let bay = [(0.0, 3.0), (50.0, 5.0), (100.0, 3.0)]
        .map(|(station, left)| Offset { station, steps: DVec3::Y * left });
    assert!((area(&[("A".into(), Offsets::new(bay.into()).unwrap())]) - 500.0).abs() < 1e-3);
}
