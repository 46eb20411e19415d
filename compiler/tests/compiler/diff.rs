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

fn changes(base: &str, old: &str, new: &str) -> Vec<String> {
    assert!(base.contains(old));
    lines(&Diff::new(&load(base), &load(&base.replacen(old, new, 1))))
}

fn breaking(old: &str, new: &str) -> Vec<String> {
    lines(&Diff::new(&load(old), &load(new)))
        .into_iter()
        .filter(|line| line.starts_with("breaking"))
        .collect()
}

/// The lines of the report without its summary, and with single spaces.
fn lines(diff: &Diff) -> Vec<String> {
    let text = diff.to_text();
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
fn an_edit_counts_where_a_rule_depends_on_it() {
    const BASE: &str = "SCHEMA s;
        TYPE rank = ENUMERATION OF (low, high); END_TYPE;
        TYPE hue = ENUMERATION OF (red, blue); END_TYPE;
        ENTITY plain; END_ENTITY;
        ENTITY strict; WHERE never : FALSE; END_ENTITY;
        ENTITY part SUPERTYPE OF (ONEOF (nut, bolt)); END_ENTITY;
        ENTITY nut SUBTYPE OF (part); END_ENTITY;
        ENTITY bolt SUBTYPE OF (part); END_ENTITY;
        ENTITY spare SUBTYPE OF (part); END_ENTITY;
        ENTITY item; n : INTEGER; sizes : LIST [1:n] OF REAL; label : STRING; r : rank; h : hue; red : REAL;
        DERIVE twice : REAL := 2 * n; half : REAL := n / 2;
        WHERE small : twice < 10; named : label <> 'Box'; lowly : r < rank.high; bright : red > 1;
        own : 'S.ITEM' IN TYPEOF(SELF);
        END_ENTITY;
        END_SCHEMA;";
    let edits = [
        ("'Box'", "'BOX'", Some(true)),
        ("'Box'", "'S.Box'", Some(true)),
        ("'S.ITEM'", "'s.item'", None),
        ("(low, high)", "(high, low)", Some(true)),
        ("(red, blue)", "(blue, red)", None),
        ("[1:n]", "[1:n - 1]", Some(true)),
        ("[1:n]", "[0:n]", Some(false)),
        ("[1:n]", "[1:?]", Some(false)),
        ("2 * n", "3 * n", Some(true)),
        ("n / 2", "n / 3", Some(false)),
        ("item;", "item SUBTYPE OF (strict);", Some(true)),
        ("item;", "item SUBTYPE OF (plain);", Some(false)),
        ("(nut, bolt)", "(nut, bolt, spare)", Some(true)),
        (
            "END_SCHEMA",
            "SUBTYPE_CONSTRAINT c FOR part; TOTAL_OVER (nut); END_SUBTYPE_CONSTRAINT; END_SCHEMA",
            Some(true),
        ),
    ];
    for (old, new, is_breaking) in edits {
        let found = Vec::from_iter(changes(BASE, old, new).iter().map(|line| line.starts_with("breaking")));
        assert_eq!(found, Vec::from_iter(is_breaking), "{old} → {new}");
    }
}

#[test]
fn an_attribute_that_moves_is_compared_all_the_same() {
    let schema =
        |body: &str| format!("SCHEMA s; {body} ENTITY sapling SUBTYPE OF (tree); END_ENTITY; END_SCHEMA;");
    let inherited = |supertype: &str, label: &str| {
        schema(&format!(
            "ENTITY {supertype} ABSTRACT SUPERTYPE; label : {label}; END_ENTITY;
            ENTITY tree SUBTYPE OF ({supertype}); END_ENTITY;"
        ))
    };
    let declared = |label: &str| {
        schema(&format!(
            "ENTITY asset ABSTRACT SUPERTYPE; END_ENTITY; ENTITY tree SUBTYPE OF (asset); label : {label}; END_ENTITY;"
        ))
    };
    let folded = |label: &str| schema(&format!("ENTITY tree; label : {label}; END_ENTITY;"));
    let narrowed = schema(
        "ENTITY asset ABSTRACT SUPERTYPE; label : NUMBER; END_ENTITY;
        ENTITY plant SUBTYPE OF (asset); SELF\\asset.label : INTEGER; END_ENTITY;
        ENTITY tree SUBTYPE OF (plant); END_ENTITY;",
    );
    let old = inherited("asset", "NUMBER");
    let edits: &[(&str, &str, &[&str])] = &[
        (&old, &inherited("thing", "NUMBER"), &[]),
        (&old, &inherited("thing", "STRING"), &["breaking changed attribute thing.label: NUMBER → STRING"]),
        (&old, &folded("NUMBER"), &[]),
        (&old, &folded("INTEGER"), &["breaking changed attribute tree.label: NUMBER → INTEGER"]),
        (&declared("NUMBER"), &old, &[]),
        (
            &declared("OPTIONAL NUMBER"),
            &old,
            &["breaking changed attribute tree.label: OPTIONAL NUMBER → NUMBER"],
        ),
        (&old, &narrowed, &["breaking changed entity tree: subtype of asset → subtype of plant"]),
    ];
    for (old, new, expected) in edits {
        assert_eq!(breaking(old, new), *expected, "{new}");
    }
}

#[test]
fn what_a_class_inherits_counts_where_data_is_gml() {
    const LOCK: &str = r#"<ownedAttribute xmi:id="Shed.lock" name="lock" type="Padlock"/>"#;
    const RINGS: &str = r#"<ownedAttribute xmi:id="Tree.rings" name="rings" type="Integer"/>"#;
    let estate = include_str!("../../../examples/shapechange/estate.xmi");

    let in_gml_3_1 = estate.replace(r#"xsdDocument="garden.xsd""#, r#"gmlVersion="3.1.1""#);
    assert!(
        breaking(estate, &in_gml_3_1)
            .contains(&"breaking changed namespace Estate: in GML 3.2 → in GML 3.1".into())
    );

    let below_shed = estate.replace(r#"general="Asset""#, r#"general="Shed""#).replace(LOCK, "");
    let moved_up =
        below_shed.replace(RINGS, "").replace(r#"name="Shed">"#, &format!(r#"name="Shed">{RINGS}"#));
    let namespaces =
        "Tree.rings: in https://example.org/garden, encoded by its tags → in https://example.org/assets";
    assert!(breaking(&below_shed, &moved_up).iter().any(|line| line.contains(namespaces)));

    let also_an_asset = |model: &str| {
        model.replace(r#"general="Shed"/>"#, r#"general="Shed"/><generalization general="Asset"/>"#)
    };
    let reordered = breaking(&also_an_asset(&below_shed), &also_an_asset(&moved_up));
    assert!(reordered.contains(&"breaking changed position Tree.rings: in Tree → in Shed".into()));

    let object_asset =
        estate.replace(r#"<p:FeatureType base_Class="Asset"/>"#, r#"<p:Type base_Class="Asset"/>"#);
    let with_plain_tree = |model: &str| model.replace("<p:Objekt ", "<p:Type ");
    let no_feature = "breaking changed class Tree: built on AbstractFeature → built on nothing outside";
    assert!(breaking(&with_plain_tree(estate), &with_plain_tree(&object_asset)).contains(&no_feature.into()));
}

#[test]
fn a_code_list_holds_the_values_of_no_other_type() {
    const SPECIES: &str = r#"<packagedElement xmi:type="uml:Class" xmi:id="Species""#;
    const ELMS: &str = r#"<packagedElement xmi:type="uml:Class" xmi:id="Elms" name="Elms">
        <generalization general="Species"/><ownedAttribute xmi:id="Elms.elm" name="elm"/></packagedElement>"#;
    let estate = include_str!("../../../examples/shapechange/estate.xmi")
        .replace(SPECIES, &format!("{ELMS}{SPECIES}"))
        .replace("<p:Objekt", r#"<p:CodeList base_Class="Elms"/><p:Objekt"#);
    let typed = |name: &str| estate.replace(r#"type="Species""#, &format!(r#"type="{name}""#));
    for (old, new) in [("Elms", "Species"), ("CharacterString", "Species"), ("Species", "CharacterString")] {
        assert_eq!(breaking(&typed(old), &typed(new)).len(), 1, "{old} → {new}");
    }
}

#[test]
fn spellings_and_tags_count_where_data_is_gml() {
    let estate = include_str!("../../../examples/shapechange/estate.xmi");
    let tagged = |tags: &str| {
        estate.replace("<p:Objekt", &format!(r#"<p:Property base_Property="Tree.title" {tags}/><p:Objekt"#))
    };
    let edits = [
        ("", r#"maxLength="3""#, "breaking changed attribute Tree.title: maxLength: none → 3"),
        (r#"maxLength="3""#, r#"maxLength="9""#, "changed attribute Tree.title: maxLength: 3 → 9"),
        (r#"defaultValue="false""#, "", "breaking changed attribute Tree.title: defaultValue: false → none"),
        (r#"maxLength="3""#, "", "changed attribute Tree.title: maxLength: 3 → none"),
        ("", r#"nillable="true""#, "changed attribute Tree.title: nillable: none → true"),
        (
            "",
            r#"xsdAsAttribute="true""#,
            "breaking changed attribute Tree.title: xsdAsAttribute: none → true",
        ),
    ];
    for (old, new, expected) in edits {
        assert_eq!(changes(&tagged(old), &tagged(old), &tagged(new)), [expected]);
    }
    let edits = [
        (r#"name="rings""#, r#"name="Rings""#, "breaking changed attribute Tree.Rings: was spelled rings"),
        (r#"name="Shed""#, r#"name="SHED""#, "breaking changed class SHED: was spelled Shed"),
        (r#"name="oak""#, r#"name="Oak""#, "breaking changed literal Species.Oak: was spelled oak"),
        (r#"<ownedAttribute xmi:id="Species.oak" name="oak"/>"#, "", "breaking removed literal Species.oak"),
    ];
    for (old, new, expected) in edits {
        assert_eq!(changes(estate, old, new), [expected]);
    }
}

#[test]
fn a_switch_counts_by_what_the_rule_set_makes_of_it() {
    const CODES: &str = r#"base_Class="Species""#;
    const OAK: &str = r#"<ownedAttribute xmi:id="Species.oak" name="oak"/>"#;
    let estate = include_str!("../../../examples/shapechange/estate.xmi");
    let tagged = |value| estate.replace(CODES, &format!(r#"{CODES} asDictionary="{value}""#));
    let compared = |rule_set: &str, old: &str, new: &str| {
        let load = |text| Loader::new().text("model", text).xsd_rules(rule_set).load().unwrap().model;
        lines(&Diff::new(&load(old), &load(new)))
    };
    assert_eq!(
        compared("gml-3.3", estate, &tagged(false)),
        ["breaking changed type Species: a dictionary → a type in the XSD"]
    );
    assert_eq!(compared("gml-3.3", estate, &tagged(true)), [""; 0]);
    assert_eq!(compared("annex-e", estate, &tagged(false)), [""; 0]);
    assert_eq!(compared("gml-3.3", estate, &estate.replace(OAK, "")), ["removed literal Species.oak"]);
    assert_eq!(
        compared("gml-3.3", &tagged(false), &tagged(false).replace(OAK, "")),
        ["breaking removed literal Species.oak"]
    );

    let mixed_in = estate.replace(r#"base_Class="Asset""#, r#"base_Class="Asset" gmlMixin="true""#);
    assert_eq!(
        changes(estate, estate, &mixed_in),
        ["breaking changed class Asset: a type in the XSD → a mixin"]
    );
}

#[test]
fn an_optional_property_may_be_added_where_data_is_gml() {
    let harbour = include_str!("../fixtures/harbour.xml");
    let first = r#"<ownedAttribute xmi:id="EAID_EDGE""#;
    let added = |lower| {
        format!(
            r#"<ownedAttribute name="depth" type="EAID_REAL"><lowerValue value="{lower}"/></ownedAttribute>{first}"#
        )
    };
    assert_eq!(changes(harbour, first, &added(0)), ["added attribute Quay.depth: Real [0..1]"]);
    assert_eq!(changes(harbour, first, &added(1)), ["breaking added attribute Quay.depth: Real [1]"]);
}

#[test]
fn the_encoding_of_a_model_drawn_in_uml_counts() {
    let harbour = include_str!("../fixtures/harbour.xml");
    assert_eq!(
        changes(harbour, "byReference$", "inline$"),
        ["breaking changed attribute Quay.owner: byReference → inline"]
    );
    let moved = changes(harbour, "urn:example:quays", "urn:example:piers");
    assert_eq!(moved, ["breaking changed namespace Quays: urn:example:quays → urn:example:piers"]);
}
