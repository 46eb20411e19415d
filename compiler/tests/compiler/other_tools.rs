//! The XMI of Enterprise Architect and of Eclipse UML2.

use tenon_compiler::{Emitter, File, Loaded, Loader, Model, Target, diff::Diff};

const HARBOUR: &str = include_str!("../fixtures/harbour.xml");

fn fixture(name: &str) -> Loaded {
    Loader::new().input(format!("{}/tests/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).load().unwrap()
}

fn files(model: &Model, target: Target) -> Vec<File> {
    Emitter::new().targets([target]).emit(model).unwrap().files(target).to_vec()
}

fn joined(model: &Model, target: Target) -> String {
    files(model, target).iter().map(|file| format!("==== {}\n{}", file.name, file.text)).collect()
}

#[test]
fn xmi_2_1_compiles_by_annex_e() {
    let Loaded { model, warnings, .. } = fixture("harbour.xml");
    let messages: Vec<_> = warnings.iter().map(|warning| warning.message.as_str()).collect();
    assert_eq!(
        messages,
        [
            "operations of classes: 1 left out, of which this is the first",
            "the type `TideTable` is not in the model, and nothing maps it",
        ]
    );
    insta::assert_snapshot!("harbour.xsd", joined(&model, Target::Xsd));
    insta::assert_snapshot!("harbour.exp", joined(&model, Target::Express));
}

#[test]
fn tags_and_ocl_are_kept() {
    let model = fixture("harbour.xml").model;
    let asset = &model[model.find("Asset").unwrap()];
    assert_eq!(model[asset.properties[0]].tags.get("source"), Some("the sign"));
    assert_eq!(
        (&*asset.invariants[0].language, &*asset.invariants[0].text),
        ("OCL", "inv: label->notEmpty()")
    );
}

#[test]
fn each_edit_shows_in_the_output() {
    let property = |name, value_type| {
        format!(r#"<ownedAttribute name="{name}" type="{value_type}"/><ownedAttribute xmi:id="EAID_EDGE""#)
    };
    let edge = r#"<ownedAttribute xmi:id="EAID_EDGE""#;
    let vessel = r#"name="Vessel"/>"#;
    let subtype =
        |general| format!(r#"name="Vessel"><generalization general="{general}"/></packagedElement>"#);
    let edits = [
        (
            r#"GML:Property base_Property="EAID_TINT""#,
            r#"GML:voidable base_Property="EAID_TINT""#.into(),
            r#"<extension base="base:ColourType">"#,
        ),
        (
            r#"name="cargo"/>"#,
            r#"name="cargo"><defaultValue value="1000"/></ownedAttribute>"#.into(),
            r#"<enumeration value="1000"/>"#,
        ),
        (
            r#"name="QuayUse">"#,
            r#"name="QuayUse"><generalization general="EAID_MATERIAL"/>"#.into(),
            r#"<enumeration value="stone"/>"#,
        ),
        (vessel, r#"name="船"/>"#.into(), r#"<element name="船""#),
        (vessel, subtype("EAID_OWNER"), r#"type="quay:VesselType" substitutionGroup="gml:AbstractFeature""#),
        (
            r#"name="Extent">"#,
            r#"name="Extent"><generalization general="Measure"/>"#.into(),
            r#"name="value" type="gml:MeasureType""#,
        ),
        (edge, property("label", "EAID_TEXT"), r"SELF\Asset.Label : STRING;"),
        (edge, property("label", "EAID_REAL"), "Label_2 : REAL;"),
    ];
    for (old, new, wanted) in edits {
        let model = Loader::new().text("harbour.xml", HARBOUR.replacen(old, &new, 1)).load().unwrap().model;
        assert!(
            (joined(&model, Target::Xsd) + &joined(&model, Target::Express)).contains(wanted),
            "{wanted}"
        );
    }
}

#[test]
fn xmi_1_1_compiles() {
    let Loaded { model, warnings, .. } = fixture("orchard.xml");
    assert_eq!(warnings, []);
    insta::assert_snapshot!("orchard", joined(&model, Target::Xsd) + &joined(&model, Target::Express));
}

#[test]
fn eclipse_files_with_express_in_their_names_are_that_express() {
    let express = "SCHEMA rail;
        TYPE Pair = ARRAY [1:2] OF REAL; END_TYPE;
        TYPE Code = STRING(4) FIXED; END_TYPE;
        TYPE Place = SELECT (Halt, Pair); END_TYPE;
        ENTITY Halt; Id : Code; Span : OPTIONAL REAL;
        DERIVE Both : LIST [1:1] OF REAL := [Twice(Span)];
        INVERSE On : SET [0:?] OF Line FOR Halts; Starts : SET [0:1] OF Line FOR Start;
        UNIQUE UR1 : Id; WHERE Wide : Span > 0; END_ENTITY;
        ENTITY Line; Halts : OPTIONAL LIST [1:?] OF LIST [2:3] OF UNIQUE Halt; Start : Place; END_ENTITY;
        FUNCTION Twice (x : REAL) : REAL; RETURN (2 * x); END_FUNCTION;
        END_SCHEMA;";
    let uml = fixture("eclipse");
    let express = Loader::new().text("rail.exp", express).load().unwrap();
    assert_eq!(uml.warnings, []);
    assert_eq!(
        Diff::new(&express.model, &uml.model).to_text(),
        "rail → rail: 0 added, 0 removed, 0 changed; 0 breaking.\n"
    );
}

#[test]
fn a_file_brings_those_that_it_refers_to() {
    let (single, all) = (fixture("eclipse/rail.uml"), fixture("eclipse"));
    assert_eq!(single.warnings, []);
    assert!(Diff::new(&single.model, &all.model).changes.is_empty());
}

#[test]
fn a_remote_type_is_unmapped_and_never_fetched() {
    let folder = tempfile::tempdir().unwrap();
    let text =
        include_str!("../fixtures/eclipse/rail.uml").replace("base.uml#", "http://example.invalid/base.uml#");
    std::fs::write(folder.path().join("rail.uml"), text).unwrap();
    let loaded = Loader::new().input(folder.path().join("rail.uml")).load().unwrap();
    assert!(loaded.warnings.iter().any(|warning| warning.message.contains("`Pair` is not in the model")));
}

#[test]
fn tenons_xmi_of_such_a_model_holds_all_of_it() {
    for name in ["harbour.xml", "orchard.xml", "eclipse"] {
        let model = fixture(name).model;
        let reread = Loader::new().text("again.xmi", &files(&model, Target::Xmi)[0].text).load().unwrap();
        for &target in Target::ALL {
            assert_eq!(joined(&reread.model, target), joined(&model, target), "{name}");
        }
        let express =
            Emitter::new().targets([Target::Express]).express_per_package(true).emit(&model).unwrap();
        let parts = express.files(Target::Express).iter();
        parts.fold(Loader::new(), |loader, file| loader.text(&file.name, &file.text)).load().unwrap();
    }
}

#[test]
fn the_entry_that_a_warning_shows_maps_the_type() {
    let help = fixture("harbour.xml").warnings.pop().unwrap().help.unwrap();
    let folder = tempfile::tempdir().unwrap();
    let entry = help.split_once('\n').unwrap().1.replace("prefix:Type", "sea:Tides").replace('…', "urn:sea");
    std::fs::write(folder.path().join("outside-types.toml"), entry).unwrap();
    let loaded = Loader::new().text("harbour.xml", HARBOUR).data(folder.path()).load().unwrap();
    assert_eq!(loaded.warnings.len(), 1);
    let xsd = joined(&loaded.model, Target::Xsd);
    for wanted in [r#"name="tide" type="sea:Tides""#, r#"xmlns:sea="urn:sea""#, "gml:CurvePropertyType"] {
        assert!(xsd.contains(wanted), "{wanted}");
    }
}

#[test]
fn no_dropped_line_or_attribute_causes_a_panic() {
    let eclipse = include_str!("../fixtures/eclipse/rail.uml");
    for text in [HARBOUR, include_str!("../fixtures/orchard.xml"), eclipse] {
        let without_line = text.lines().map(|line| text.replacen(line, "", 1));
        let emptied =
            text.split('"').skip(1).step_by(2).map(|value| text.replacen(&format!("\"{value}\""), "\"\"", 1));
        let loaded =
            without_line.chain(emptied).filter_map(|text| Loader::new().text("cut.xml", text).load().ok());
        let emitted = loaded
            .map(|loaded| Emitter::new().targets([Target::Xsd, Target::Xmi]).emit(&loaded.model).unwrap());
        assert!(emitted.count() > 20);
    }
}
