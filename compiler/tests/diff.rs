//! What each kind of edit to a schema shows as, and whether it breaks data.

use tenon_compiler::{Loader, Model, diff::Diff};

const SCHEMA: &str = "SCHEMA shop;
    TYPE label = STRING(20); END_TYPE;
    TYPE size = ENUMERATION OF (small, medium); END_TYPE;
    TYPE buyer = SELECT (person, firm); END_TYPE;
    ENTITY party; name : label; END_ENTITY;
    ENTITY person SUBTYPE OF (party); END_ENTITY;
    ENTITY firm SUBTYPE OF (party); END_ENTITY;
    ENTITY shelf_unit; width : REAL; depth : REAL; END_ENTITY;
    ENTITY sale; who : person; items : LIST [1:5] OF size; note : OPTIONAL STRING;
    WHERE few : SIZEOF(items) < 4; END_ENTITY;
    END_SCHEMA;";

fn load(text: &str) -> Model {
    Loader::new().text("model", text).load().unwrap().model
}

/// The lines of the report without its summary, and with single spaces.
fn changes(base: &str, old: &str, new: &str) -> Vec<String> {
    assert!(base.contains(old));
    let text = Diff::new(&load(base), &load(&base.replacen(old, new, 1))).to_text();
    let lines = text.lines().filter(|line| !line.ends_with(" breaking."));
    lines.map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
}

#[test]
fn each_edit_is_told_and_judged() {
    let edits: &[(&str, &str, &[&str])] = &[
        ("SIZEOF(items) < 4", "sizeof( ITEMS ) (* so *) <4", &[]),
        ("< 4", "< 3", &["breaking changed rule sale.few: its text differs"]),
        (
            "few :",
            "not_many :",
            &["removed rule sale.few: likely renamed to not_many", "added rule sale.not_many"],
        ),
        ("(20)", "(30)", &["changed type label: STRING(20) → STRING(30)"]),
        ("(20)", "(10)", &["breaking changed type label: STRING(20) → STRING(10)"]),
        ("medium)", "medium, large)", &["added literal size.large"]),
        (
            "medium)",
            "mediums)",
            &[
                "breaking removed literal size.medium: likely renamed to mediums",
                "added literal size.mediums",
            ],
        ),
        ("(person, firm)", "(person)", &["breaking removed member buyer.firm"]),
        (
            "(person, firm)",
            "(party)",
            &["removed member buyer.firm", "added member buyer.party", "removed member buyer.person"],
        ),
        ("who : person", "who : buyer", &["changed attribute sale.who: person → buyer"]),
        ("who : person", "who : firm", &["breaking changed attribute sale.who: person → firm"]),
        ("who :", "Who :", &["changed attribute sale.Who: was spelled who"]),
        ("[1:5]", "[0:?]", &["changed attribute sale.items: LIST [1:5] OF size → LIST [0:?] OF size"]),
        ("LIST", "SET", &["breaking changed attribute sale.items: LIST [1:5] OF size → SET [1:5] OF size"]),
        ("OPTIONAL ", "", &["breaking changed attribute sale.note: OPTIONAL STRING → STRING"]),
        (
            "depth : REAL;",
            "depth : REAL; top : OPTIONAL REAL;",
            &["breaking added attribute shelf_unit.top: OPTIONAL REAL"],
        ),
        (
            "width : REAL; depth : REAL;",
            "depth : REAL; width : REAL;",
            &[
                "breaking changed position shelf_unit.depth: 2 → 1",
                "breaking changed position shelf_unit.width: 1 → 2",
            ],
        ),
        (
            "shelf_unit",
            "shelf_units",
            &[
                "breaking removed entity shelf_unit: likely renamed to shelf_units",
                "added entity shelf_units",
            ],
        ),
        (
            "party; name",
            "party ABSTRACT SUPERTYPE; name",
            &["breaking changed entity party: concrete → abstract"],
        ),
        (
            "party; name",
            "party SUPERTYPE OF (ONEOF (person, firm)); name",
            &["breaking changed rule party: subtypes: ANDOR → subtypes: ONEOF"],
        ),
        (
            "firm SUBTYPE OF (party);",
            "firm; name : label;",
            &[
                "breaking changed entity firm: subtype of party → subtype of nothing",
                "added attribute firm.name: label",
            ],
        ),
    ];
    for (old, new, expected) in edits {
        assert_eq!(changes(SCHEMA, old, new), *expected, "{old} → {new}");
    }
}

#[test]
fn an_optional_property_may_be_added_where_data_is_gml() {
    let harbour = include_str!("fixtures/harbour.xml");
    let first = r#"<ownedAttribute xmi:id="EAID_EDGE""#;
    let added = |lower| {
        format!(
            r#"<ownedAttribute name="depth" type="EAID_REAL"><lowerValue value="{lower}"/></ownedAttribute>{first}"#
        )
    };
    assert_eq!(changes(harbour, first, &added(0)), ["added attribute Quay.Depth: OPTIONAL REAL"]);
    assert_eq!(changes(harbour, first, &added(1)), ["breaking added attribute Quay.Depth: REAL"]);
}

#[test]
fn the_encoding_of_a_model_drawn_in_uml_counts() {
    let harbour = include_str!("fixtures/harbour.xml");
    assert_eq!(
        changes(harbour, "byReference$", "inline$"),
        ["breaking changed attribute Quay.Owner: byReference → inline"]
    );
    let moved = changes(harbour, "urn:example:quays", "urn:example:piers");
    assert!(
        moved.contains(&"breaking changed entity Quay: in urn:example:quays → in urn:example:piers".into())
    );
}
