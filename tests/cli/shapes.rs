use std::f64::consts::PI;

use crate::Sandbox;

/// A fixture with plane faces, and the volume of its first product by arithmetic.
const PLANE: [(&str, f64); 9] = [
    ("clearance-beside-body", 6.0),
    ("large-ids", 24.0),
    ("one-item-of-two-lost", 10.5),
    ("product-representation-2x3", 24.0),
    ("profile-centre-line", 0.9),
    ("profile-trapezium", 4.5),
    ("pyramid", 2.0),
    ("survey-coordinates-position", 6.0),
    ("survey-coordinates-profile", 2.4),
];

/// A fixture with curved faces or an opening, and its volume.
const CURVED_OR_CUT: [(&str, f64); 7] = [
    ("cylinder", 3.0 * PI),
    ("cylinder-not-subtracted", 8.0 - 1.28 * PI),
    ("enclosed-cavity", 13.3),
    ("oval-opening", 16.0 - 0.8 * PI),
    ("pipe-with-corner", 0.07 * PI),
    ("profile-ellipse", 6.0 * PI),
    ("revolved-tapered", 35.0 / 12.0 * PI),
];

/// The spline is 6.4929 m long. It is divided as well as the circle, so both fall short.
const CURVED_TWICE: [(&str, f64); 1] = [("pipe-on-spline", 0.064929 * PI)];

/// The first product of a fixture that is no opening, as GML.
fn first_feature(name: &str, options: &str) -> String {
    let fixture = format!("{}/tests/fixtures/shapes/{name}.ifc", env!("CARGO_MANIFEST_DIR"));
    let sandbox = Sandbox::new().with("in.ifc", std::fs::read(fixture).unwrap());
    let run = sandbox.run(&format!("convert in.ifc -o view.gml --products-only --deny losses{options}"), 0);
    assert!(!run.stdout.contains("geometry: #"), "{name}: {}", run.stdout);
    let gml = sandbox.read("view.gml");
    gml.split("featureMember>")
        .find(|feature| feature.contains("posList") && !feature.contains("<ifc:IfcOpeningElement "))
        .unwrap()
        .into()
}

fn rings(gml: &str) -> Vec<Vec<[f64; 3]>> {
    let ring = |element: &str| {
        let text = element.split(['>', '<']).nth(1).unwrap();
        let numbers: Vec<f64> = text.split_whitespace().map(|number| number.parse().unwrap()).collect();
        numbers.as_chunks().0.to_vec()
    };
    gml.split("<gml:posList").skip(1).map(ring).collect()
}

/// By the divergence theorem, so faces that point the wrong way show.
fn volume(gml: &str) -> f64 {
    let rings = rings(gml);
    let apex = rings[0][0];
    let mut volume = 0.0;
    for ring in &rings {
        for edge in ring.windows(2) {
            let [a, b, c] =
                [ring[0], edge[0], edge[1]].map(|point| [0, 1, 2].map(|axis| point[axis] - apex[axis]));
            volume += a[0] * (b[1] * c[2] - b[2] * c[1])
                + a[1] * (b[2] * c[0] - b[0] * c[2])
                + a[2] * (b[0] * c[1] - b[1] * c[0]);
        }
    }
    volume / 6.0
}

#[test]
fn each_fixture_has_its_volume() {
    // The manual allows 0.3% for the sides of a circle, and for a cut.
    for (fixtures, tolerance) in [(&PLANE[..], 1e-4), (&CURVED_OR_CUT[..], 0.003), (&CURVED_TWICE[..], 0.004)]
    {
        for &(name, right) in fixtures {
            let volume = volume(&first_feature(name, ""));
            assert!((volume / right - 1.0).abs() < tolerance, "{name}: {volume}, and not {right}");
        }
    }
}

#[test]
fn survey_coordinates_keep_their_centimetres() {
    let cases = [
        ("survey-coordinates-position", [5399999.61, 5400000.61]),
        ("survey-coordinates-profile", [5400000.11, 5400000.31]),
    ];
    for (name, northings) in cases {
        for point in rings(&first_feature(name, "")).concat() {
            assert!(northings.iter().any(|northing| (point[1] - northing).abs() < 1e-4), "{name}: {point:?}");
        }
    }
}

#[test]
fn a_cavity_is_an_inner_shell() {
    let gml = first_feature("enclosed-cavity", " --solids");
    assert_eq!(gml.matches("<gml:Solid ").count(), 1);
    let (outer, inner) = gml.split_once("<gml:interior><gml:Shell>").unwrap();
    assert!((volume(outer) - 16.0).abs() < 1e-3 && (volume(inner) + 2.7).abs() < 1e-2);
}
