//! Each kind of solid, surface, profile, curve and segment has its size, wherever it stands and in any unit.

use std::{collections::BTreeSet, fs, io::Cursor, path::Path};

use glam::{DQuat, DVec3};
use tenon_formats::Instances;
use tenon_geometry::{Shape, Shell};
use tenon_scene::Scene;
use tenon_step::Store;

const KINDS: &str = include_str!("kinds.txt");

struct Case {
    entity: &'static str,
    measure: Measure,
    instances: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Measure {
    Volume(f64),
    Area(f64),
    /// It is a line, and passes through this point.
    Through(DVec3),
}

fn cases() -> impl Iterator<Item = Case> {
    KINDS.lines().filter(|line| line.starts_with("Ifc")).map(|line| {
        let [entity, measure, size, instances] = line.splitn(4, ' ').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let numbers: Vec<f64> = size.split(',').map(|number| number.parse().unwrap()).collect();
        let measure = match measure {
            "volume" => Measure::Volume(numbers[0]),
            "area" => Measure::Area(numbers[0]),
            "through" => Measure::Through(DVec3::from_slice(&numbers)),
            other => panic!("{other}"),
        };
        Case { entity, measure, instances }
    })
}

impl Case {
    fn file(&self) -> String {
        let common: String = KINDS.lines().filter(|line| line.starts_with('#')).collect();
        let item =
            if self.instances.contains("#30=") { "" } else { "#30=IFCEXTRUDEDAREASOLID(#31,#7,#9,1.);" };
        let product = match self.entity.split_once("Segment.") {
            Some((layout, _)) => alignment(layout),
            None => crate::shapes::product(20, "IFCWALL", "SolidModel", "#30"),
        };
        crate::file(&[crate::PROJECT, &product, &common, item, self.instances].concat())
    }
}

/// Gives an alignment with the segment #30 in one layout. The plan of heights or of cant is a line of 100 m along x.
fn alignment(layout: &str) -> String {
    let [straight, own] = [("#300", "#301"), ("#302", "#30")]
        .map(|(id, parameters)| format!("{id}=IFCALIGNMENTSEGMENT('s',$,$,$,$,$,$,{parameters});"));
    let layouts = match layout {
        "IfcAlignmentHorizontal" => {
            "#22=IFCRELNESTS('n',$,$,$,#20,(#21));#23=IFCRELNESTS('n',$,$,$,#21,(#302));".into()
        }
        other => format!(
            "#22=IFCRELNESTS('n',$,$,$,#20,(#21,#24));#23=IFCRELNESTS('n',$,$,$,#21,(#300));{straight}\
             #301=IFCALIGNMENTHORIZONTALSEGMENT($,$,#40,0.,0.,0.,100.,$,.LINE.);\
             #24={}('l',$,$,$,$,$,${});#25=IFCRELNESTS('n',$,$,$,#24,(#302));",
            other.to_uppercase(),
            if other == "IfcAlignmentCant" { ",1.5" } else { "" },
        ),
    };
    format!("#20=IFCALIGNMENT('a',$,$,$,$,#8,$,$);#21=IFCALIGNMENTHORIZONTAL('h',$,$,$,$,$,$);{layouts}{own}")
}

/// Gives the distance from a point to the nearest line of a shape.
fn distance(shape: &Shape, point: DVec3) -> f64 {
    let Shape::Curves(lines) = shape else { return f64::INFINITY };
    let to_chord = |&[start, end]: &[DVec3; 2]| {
        let share = (point - start).dot(end - start) / start.distance_squared(end);
        start.lerp(end, share.clamp(0.0, 1.0)).distance(point)
    };
    lines.iter().flat_map(|line| line.array_windows()).map(to_chord).fold(f64::INFINITY, f64::min)
}

fn shape_of(file: &str) -> Result<Shape, String> {
    let store = Store::read(Cursor::new(file), tenon_ifc::dictionary).unwrap();
    let scene = Scene::new(Instances::new(store, "test.ifc"));
    let shape = scene.shapes(&|_, _| {}).get(scene.products().next().unwrap()).cloned();
    shape.ok_or_else(|| scene.losses().to_string())
}

#[test]
fn each_kind_has_its_volume_area_or_course() {
    let mut wrong = Vec::new();
    for case in cases() {
        let words = case.entity.to_uppercase();
        assert!(words.split('.').all(|word| case.instances.contains(word)), "{}", case.entity);
        // The error is given in what is allowed: 1.5% of a size, and 2 mm beside a line.
        let error = shape_of(&case.file()).map(|shape| {
            let solids = shape.shells().iter().filter(|shell| shell.is_closed);
            match case.measure {
                Measure::Volume(volume) => (solids.map(Shell::volume).sum::<f64>() / volume - 1.0) / 0.015,
                Measure::Area(area) => {
                    (shape.polygons().map(|face| face.area()).sum::<f64>() / area - 1.0) / 0.015
                }
                Measure::Through(point) => distance(&shape, point) / 0.002,
            }
        });
        if !error.as_ref().is_ok_and(|error| error.abs() < 1.0) {
            wrong.push(format!("{} with {:?}: {error:?}", case.entity, case.measure));
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}

#[test]
fn each_kind_of_ifc4x3_has_a_case_or_is_listed_as_not_meshed() {
    const FAMILIES: [&str; 12] = [
        "IfcBooleanResult",
        "IfcCsgPrimitive3D",
        "IfcCurve",
        "IfcSegment",
        "IfcFaceBasedSurfaceModel",
        "IfcHalfSpaceSolid",
        "IfcProfileDef",
        "IfcSectionedSpine",
        "IfcShellBasedSurfaceModel",
        "IfcSolidModel",
        "IfcSurface",
        "IfcTessellatedFaceSet",
    ];
    let dictionary = tenon_ifc::dictionary("IFC4X3_ADD2").unwrap();
    let model = tenon_scene::built_in_model("IFC4X3_ADD2").unwrap();
    let is_kind = |name: &&str| {
        let lineage = dictionary.entity(name).map(|entity| dictionary.lineage(entity)).unwrap_or_default();
        lineage.into_iter().any(|entity| FAMILIES.contains(&dictionary.entity_name(entity)))
    };
    let mut kinds: BTreeSet<_> = model
        .classifiers()
        .filter(|&class| !model.is_abstract(class))
        .map(|class| &*model[class].name)
        .filter(is_kind)
        .collect();
    let mut segment_types = Vec::new();
    for class in model.classifiers().map(|class| &model[class]) {
        if let Some(entity) =
            class.name.strip_suffix("TypeEnum").filter(|name| name.starts_with("IfcAlignment"))
            && entity.ends_with("Segment")
        {
            segment_types
                .extend(class.own_literals().iter().map(|literal| format!("{entity}.{}", literal.name)));
        }
    }
    kinds.extend(segment_types.iter().map(String::as_str));

    let (_, section) =
        include_str!("../../../../docs/shapes.md").split_once("## What is not meshed").unwrap();
    let rows = section.lines().take_while(|line| !line.starts_with('#')).filter(|line| line.starts_with('|'));
    let listed: BTreeSet<_> = rows.flat_map(|row| row.split('`').skip(1).step_by(2)).collect();
    let tested: BTreeSet<_> = cases().map(|case| case.entity).collect();
    assert!(listed.is_disjoint(&tested));
    assert_eq!(kinds, &listed | &tested);
}

/// The same file in a unit of so many metres, with the placement #8 moved and turned.
fn restated(file: &str, unit: f64, origin: DVec3, turn: DQuat) -> String {
    const WITHOUT_LENGTHS: [&str; 6] = ["DIRECTION", "BSPLINE", "REVOLVED", "CONTEXT", "OPERATOR", "SIUNIT"];
    let (header, data) = file.split_once("DATA;").unwrap();
    let mut text = format!("{header}DATA;");
    for instance in data.split_inclusive(';') {
        let entity = instance.split('(').next().unwrap();
        let has_lengths = !WITHOUT_LENGTHS.iter().any(|name| entity.contains(name));
        for token in instance.split_inclusive(['(', ',', ')']) {
            let (word, end) = token.split_at(token.len() - 1);
            match word.parse::<f64>() {
                Ok(length) if has_lengths && word.contains('.') => {
                    text += &format!("{:.12}{end}", length / unit)
                }
                _ => text += token,
            }
        }
    }
    let triple = |vector: DVec3| format!("(({:.15},{:.15},{:.15}))", vector.x, vector.y, vector.z);
    let placement = format!(
        "#8=IFCLOCALPLACEMENT($,#900);#900=IFCAXIS2PLACEMENT3D(#901,#902,#903);\
         #901=IFCCARTESIANPOINT{};#902=IFCDIRECTION{};#903=IFCDIRECTION{};",
        triple(origin / unit),
        triple(turn * DVec3::Z),
        triple(turn * DVec3::X),
    );
    let units = format!(
        "#3=IFCCONVERSIONBASEDUNIT(#910,.LENGTHUNIT.,'FOOT',#911);#910=IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0);\
         #911=IFCMEASUREWITHUNIT(IFCLENGTHMEASURE({unit}),#912);#912=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"
    );
    let text = text.replace("#8=IFCLOCALPLACEMENT($,#7);", &placement);
    match unit {
        0.001 => text.replace(".LENGTHUNIT.,$,", ".LENGTHUNIT.,.MILLI.,"),
        0.3048 => text.replace("#3=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);", &units),
        _ => text,
    }
}

/// How far the corner of one shape that is furthest from all corners of another lies from them.
fn gap(first: &Shape, second: &Shape) -> f64 {
    let others: Vec<_> = second.polygons().flat_map(|face| face.points()).collect();
    let nearest =
        |point: DVec3| others.iter().map(|other| other.distance_squared(point)).fold(f64::MAX, f64::min);
    first.polygons().flat_map(|face| face.points()).map(nearest).fold(0.0, f64::max).sqrt()
}

#[test]
fn a_shape_stays_the_same_when_it_is_moved_turned_and_restated_in_other_units() {
    let bodies = cases().filter(|case| !matches!(case.measure, Measure::Through(_)));
    let mut files: Vec<_> = bodies.map(|case| (case.entity.to_string(), case.file())).collect();
    for entry in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/fixtures/shapes")).unwrap()
    {
        let path = entry.unwrap().path();
        files.push((path.display().to_string(), fs::read_to_string(path).unwrap()));
    }
    files.sort();
    let mut seed = 19107_u64;
    let mut random = || {
        seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
        (seed >> 11) as f64 / (1_u64 << 53) as f64
    };
    let mut wrong = Vec::new();
    for (name, file) in files {
        let original = shape_of(&file).unwrap();
        for unit in [1.0, 0.001, 0.3048] {
            let origin = DVec3::new(500_000.0 + random(), 5_400_000.0 + random(), 100.0 * random());
            let turn = DQuat::from_rotation_z(6.0 * random()) * DQuat::from_rotation_x(random());
            let moved = shape_of(&restated(&file, unit, origin, turn)).unwrap();
            let back = moved.moved(|point| Some(turn.inverse() * (point - origin))).unwrap();
            let gap = gap(&original, &back).max(gap(&back, &original));
            if gap > 1e-4 {
                wrong.push(format!("{name} in units of {unit} m: {gap} m"));
            }
        }
    }
    assert!(wrong.is_empty(), "{wrong:#?}");
}
