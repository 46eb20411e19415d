use crate::Sandbox;

/// A fixture, and the instance that the summary must name.
const FAULTS: [(&str, &str); 12] = [
    ("one-item-of-two-lost", "#31 IfcTrapeziumProfileDef"),
    ("cylinder-not-subtracted", "#32 IfcRightCircularCylinder"),
    ("oval-opening", "#100 IfcOpeningElement is not cut out, as #111 IfcEllipseProfileDef"),
    ("product-representation-2x3", "#21 IfcProductRepresentation"),
    ("profile-trapezium", "IfcTrapeziumProfileDef"),
    ("profile-ellipse", "IfcEllipseProfileDef"),
    ("profile-centre-line", "IfcCenterLineProfileDef"),
    ("pyramid", "IfcRectangularPyramid"),
    ("cylinder", "IfcRightCircularCylinder"),
    ("pipe-on-spline", "#31 IfcBSplineCurveWithKnots"),
    ("revolved-tapered", "IfcRevolvedAreaSolidTapered"),
    ("large-ids", "an id above 4294967295"),
];

#[test]
fn a_shape_that_is_missing_or_incomplete_is_named_with_the_instance_at_fault() {
    for (name, culprit) in FAULTS {
        let fixture = format!("{}/tests/fixtures/shapes/{name}.ifc", env!("CARGO_MANIFEST_DIR"));
        let sandbox = Sandbox::new().with("in.ifc", std::fs::read(fixture).unwrap());
        sandbox.run("convert in.ifc -o view.gml --products-only --deny losses", 1);
        assert!(!sandbox.path("view.gml").exists());
        let run = sandbox.run("convert in.ifc -o view.gml --products-only", 0);
        assert!(run.stdout.contains("geometry: #") && run.stdout.contains(culprit), "{name}: {}", run.stdout);
        assert_eq!(run.stderr, "");
    }
}
