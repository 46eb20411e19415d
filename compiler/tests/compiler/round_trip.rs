//! XMI holds all there is, and an edit to it shows in every target.

use tenon_compiler::{Emitter, File, Loader, Model, Target};

const LANGUAGE: &str = include_str!("../fixtures/language.exp");
const PARK: &str = include_str!("../../../models/park.exp");

fn load(text: &str) -> Model {
    let loaded = Loader::new().text("model", text).load().unwrap();
    assert_eq!(loaded.warnings, []);
    loaded.model
}

fn everything(model: &Model, emitter: Emitter) -> Vec<File> {
    let output = emitter.targets(Target::ALL.iter().copied()).emit(model).unwrap();
    Target::ALL.iter().flat_map(|&target| output.files(target).to_vec()).collect()
}

fn entry(model: &Model, target: Target) -> String {
    Emitter::new().targets([target]).emit(model).unwrap().files(target)[0].text.clone()
}

fn interfaces() -> Model {
    Loader::new()
        .input(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/interfaces"))
        .load()
        .unwrap()
        .model
}

#[test]
fn every_target_has_the_same_bytes_by_way_of_xmi() {
    for model in [load(LANGUAGE), load(LANGUAGE).to_structure_only(), load(PARK), interfaces()] {
        let reread = load(&entry(&model, Target::Xmi));
        for emitter in [Emitter::new(), Emitter::new().express_per_package(true)] {
            assert_eq!(everything(&reread, emitter.clone()), everything(&model, emitter));
        }
    }
}

#[test]
fn written_express_reads_back_as_itself() {
    for model in [load(LANGUAGE), load(PARK), interfaces()] {
        let express = entry(&model, Target::Express);
        assert_eq!(entry(&load(&express), Target::Express), express);
    }
}

#[test]
fn the_language_fixture() {
    let model = load(LANGUAGE);
    insta::assert_snapshot!("language.exp", entry(&model, Target::Express));
    insta::assert_snapshot!("language.xsd", entry(&model, Target::Xsd));
}

#[test]
fn schemas_stay_apart_on_request() {
    let output = Emitter::new().express_per_package(true).emit(&interfaces()).unwrap();
    let files = output.files(Target::Express);
    assert_eq!(
        files.iter().map(|file| file.name.as_str()).collect::<Vec<_>>(),
        ["town.exp", "streets.exp", "units.exp"]
    );
    assert!(files[1].text.contains("square AS plaza") && files[1].text.contains("ends_at : OPTIONAL plaza"));
    files.iter().fold(Loader::new(), |loader, file| loader.text(&file.name, &file.text)).load().unwrap();
}

#[test]
fn schemas_with_a_name_in_common_are_not_joined() {
    let model = load(
        "SCHEMA a; USE FROM b (point AS other); ENTITY point; near : other; END_ENTITY; END_SCHEMA;
         SCHEMA b; ENTITY point; END_ENTITY; END_SCHEMA;",
    );
    let output = Emitter::new().emit(&model).unwrap();
    assert_eq!(output.warnings()[0].code.name, "no-long-form");
    assert_eq!(load(&output.files(Target::Express)[0].text).packages().count(), 2);
}

#[test]
fn structure_only_keeps_facts_and_drops_code() {
    let model = load(PARK).to_structure_only();
    let [xmi, xsd, express] = [Target::Xmi, Target::Xsd, Target::Express].map(|target| entry(&model, target));
    for code in ["<body>", "SQRT", "Walked", "plaque"] {
        assert!(!xmi.contains(code) && !express.contains(code), "{code}");
    }
    assert!(xsd.contains(r#"<minInclusive value="0"/>"#));
    assert!(express.contains("rules and functions are absent") && express.contains("Extent : Metres := ?;"));
    load(&express);
    load(&entry(&load(LANGUAGE).to_structure_only(), Target::Express));
}

#[test]
fn the_case_of_keywords_and_references_does_not_matter() {
    let lowered = ["ENTITY", "SIZEOF", "QUERY", "OPTIONAL", "SELF", "REAL", "REPEAT"]
        .iter()
        .fold(PARK.replace(": Label;", ": LABEL;"), |text, word| text.replace(word, &word.to_lowercase()));
    assert_eq!(everything(&load(&lowered), Emitter::new()), everything(&load(PARK), Emitter::new()));
}

/// The EXPRESS and the XSD after replacing text in the XMI.
fn edited(schema: &str, edits: &[(&str, &str)]) -> (String, String) {
    let xmi = edits.iter().fold(entry(&load(schema), Target::Xmi), |xmi, (old, new)| {
        assert_eq!(xmi.matches(old).count(), 1, "{old}");
        xmi.replace(old, new)
    });
    let model = Loader::new().text("edited.xmi", xmi).load().unwrap().model;
    (entry(&model, Target::Express), entry(&model, Target::Xsd))
}

#[test]
fn a_new_name_wins_over_the_tagged_spelling() {
    let (express, xsd) = edited(LANGUAGE, &[(r#"name="favourite""#, r#"name="bestTool""#)]);
    assert!(express.contains("BestTool : tool;") && express.contains("FOR rack.BestTool;"));
    assert!(xsd.contains(r#"<element name="bestTool" "#) && !xsd.contains("favourite"));
}

#[test]
fn a_new_multiplicity_wins_over_the_tags() {
    let cases = [
        (
            "Tree.height",
            "lower",
            "1",
            "0",
            "Height : OPTIONAL Metres;",
            r#""height" type="app:MetresType" minOccurs="0"/"#,
        ),
        (
            "Tree.height",
            "upper",
            "1",
            "3",
            "Height : SET [1:3] OF Metres;",
            r#""height" type="app:MetresType" maxOccurs="3"/"#,
        ),
        (
            "Path.linedBy",
            "lower",
            "0",
            "2",
            "LinedBy : SET [2:?] OF Tree;",
            r#"TreePropertyType" minOccurs="2" maxOccurs="unbounded""#,
        ),
        (
            "Path.linedBy",
            "upper",
            "*",
            "4",
            "LinedBy : OPTIONAL SET [1:4] OF Tree;",
            r#"TreePropertyType" minOccurs="0" maxOccurs="4""#,
        ),
        (
            "Path.corners",
            "upper",
            "*",
            "9",
            "Corners : LIST [2:9] OF LIST [2:2] OF REAL;",
            r#""corners" minOccurs="2" maxOccurs="9""#,
        ),
    ];
    for (property, end, old, new, in_express, in_xsd) in cases {
        let [old, new] = [old, new].map(|value| format!(r#"{property}-{end}" value="{value}""#));
        let (express, xsd) = edited(PARK, &[(&old, &new)]);
        assert!(express.contains(in_express), "{express}");
        assert!(xsd.contains(in_xsd), "{xsd}");
    }
}

#[test]
fn an_edited_rule_changes_the_facet() {
    let (express, xsd) = edited(PARK, &[("SELF &gt;= 0.0", "SELF &lt; 90")]);
    assert!(express.contains("NotNegative : SELF < 90;"));
    assert!(xsd.contains(r#"<maxExclusive value="90"/>"#) && !xsd.contains("minInclusive"));
}

#[test]
fn sequence_numbers_give_the_order() {
    let (express, _) =
        edited(PARK, &[(r#""Tree.leaves" sequenceNumber="1""#, r#""Tree.leaves" sequenceNumber="9""#)]);
    assert!(express.contains("  CrownWidth : OPTIONAL Metres;\n  Leaves : Foliage;\n"));
}

#[test]
fn a_rule_that_an_edit_breaks_is_reported_at_its_class() {
    let xmi = entry(&load(PARK), Target::Xmi).replace(r#"name="height""#, r#"name="size""#);
    let warnings = Loader::new().text("park.xmi", &xmi).load().unwrap().warnings;
    assert_eq!(warnings[0].message, "the EXPRESS of `Tree` is not valid: unknown name `Height`");
    let line = xmi.lines().nth(warnings[0].place.as_ref().unwrap().line - 1).unwrap();
    assert!(line.contains(r#"name="Tree""#));
}

#[test]
fn a_remark_at_the_end_of_a_rule_does_not_swallow_its_semicolon() {
    load(&edited(PARK, &[("3 * Height", "3 * Height -- or so")]).0);
}

#[test]
fn order_in_uml_wins_over_the_tag() {
    let (express, _) = edited(
        PARK,
        &[(
            r#"isOrdered="true" isUnique="false">
      <lowerValue xmi:type="uml:LiteralInteger" xmi:id="Path.corners"#,
            r#"><lowerValue xmi:id="Path.corners"#,
        )],
    );
    assert!(express.contains("Corners : SET [2:?] OF LIST [2:2] OF REAL;"));
}

#[test]
fn schemas_are_not_joined_where_that_would_change_a_rule() {
    let model = load(
        "SCHEMA a; USE FROM b (e); CONSTANT red : INTEGER := 1; END_CONSTANT; END_SCHEMA;
         SCHEMA b; TYPE t = ENUMERATION OF (red); END_TYPE; ENTITY e; v : t; WHERE v <> red; END_ENTITY; END_SCHEMA;",
    );
    assert_eq!(Emitter::new().emit(&model).unwrap().warnings()[0].code.name, "no-long-form");
}

#[test]
fn an_alias_that_another_schema_passes_on_is_kept() {
    let model = load(
        "SCHEMA a; USE FROM b; ENTITY x SUBTYPE OF (y); END_ENTITY; END_SCHEMA;
         SCHEMA b; USE FROM c (z AS y); END_SCHEMA; SCHEMA c; ENTITY z; END_ENTITY; END_SCHEMA;",
    );
    let text = &everything(&model, Emitter::new().express_per_package(true))
        .into_iter()
        .find(|file| file.name == "a.exp")
        .unwrap()
        .text;
    assert!(text.contains("SUBTYPE OF (y)") && !text.contains("REFERENCE"), "{text}");
}

#[test]
fn the_deepest_nesting_reaches_every_target() {
    let depth = tenon_base::limits::NESTING - 3;
    let lists = "LIST OF ".repeat(depth);
    let one_ofs = "ONEOF (b ANDOR b AND ".repeat(depth);
    let ends = ")".repeat(depth);
    let model = load(&format!(
        "SCHEMA s; ENTITY a SUPERTYPE OF ({one_ofs}b{ends}); x : {lists}REAL; END_ENTITY;
         ENTITY b SUBTYPE OF (a); END_ENTITY; END_SCHEMA;"
    ));
    assert_eq!(
        everything(&load(&entry(&model, Target::Xmi)), Emitter::new()),
        everything(&model, Emitter::new())
    );
}
