//! `validate` and `convert` on GML of UML models.

use std::{fs, path::Path};

use crate::Sandbox;

fn fixtures() -> Sandbox {
    let sandbox = Sandbox::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/documents")).unwrap()
    {
        let entry = entry.unwrap();
        fs::copy(entry.path(), sandbox.path(entry.file_name())).unwrap();
    }
    sandbox
}

/// Each as `line code: message`.
#[track_caller]
fn findings(sandbox: &Sandbox, arguments: &str, status: i32) -> Vec<String> {
    let report = sandbox.run(&format!("validate {arguments} --format json"), status).json();
    let line = |finding: &serde_json::Value| {
        let text = |key: &str| finding[key].as_str().unwrap().to_owned();
        format!("{} {}: {}", finding["line"], text("code"), text("message"))
    };
    report["findings"].as_array().unwrap().iter().map(line).collect()
}

fn edit_orchard(sandbox: &Sandbox, edits: &[(&str, &str)]) {
    let mut text = sandbox.read("orchard.gml");
    for (old, new) in edits {
        assert!(text.contains(old), "{old}");
        text = text.replace(old, new);
    }
    sandbox.write("edited.gml", text);
}

#[test]
fn what_the_xsd_takes_is_valid() {
    let sandbox = fixtures();
    for (document, model) in [
        ("orchard", "orchard"),
        ("geometry", "geometry"),
        ("values", "values"),
        ("values-outside-link", "values"),
        ("voidable-nil-only", "voidable"),
        ("voidable", "voidable"),
        ("as-attribute", "as-attribute"),
        ("code-list-reference", "code-list-reference"),
    ] {
        assert_eq!(findings(&sandbox, &format!("{document}.gml --schema {model}.xmi"), 0), [""; 0]);
    }
}

#[test]
fn a_bad_date_and_a_missing_unit_are_errors() {
    assert_eq!(
        findings(&fixtures(), "values-bad.gml --schema values.xmi", 1),
        [
            "4 missing-value: Tree.height in `t`: the attribute `uom` is missing",
            "4 wrong-type: Tree.planted in `t`: `yesterday` is no date, such as 2020-12-31",
        ]
    );
}

#[test]
fn one_run_finds_all_faults_on_their_lines() {
    let sandbox = fixtures();
    let edits = [
        (">good<", ">fine<"),
        ("<o:isGrafted>true</o:isGrafted>", "<o:yield>3</o:yield>"),
        ("<gml:pos>1 2<", "<gml:pos>1 north<"),
        ("\"ann\"", "\"spot\""),
        ("gml:MultiSurface", "gml:MultiCurve"),
        ("<o:site>", "<o:site colour=\"red\">"),
        (
            "<o:street>Lane</o:street><o:number>3</o:number>",
            "<o:number>3</o:number><o:street>Lane</o:street>",
        ),
        ("<o:plant xlink:href=\"#pear\"/>", "<o:plant><o:Plant/></o:plant>"),
        ("<o:rows>2</o:rows>", ""),
        ("s:text", "o:text"),
    ];
    edit_orchard(&sandbox, &edits);
    assert_eq!(
        findings(&sandbox, "edited.gml --schema orchard.xmi", 1),
        [
            "10 unknown-value: Tree.health in `pear`: `fine` is none of `good`, `poor`",
            "15 wrong-size: Tree.yield in `pear`: `yield` is one more than `Tree` may hold",
            "17 wrong-type: Tree.spot in `pear`: `north` is no number",
            "20 repeated-id: Keeper in `spot`: in `gml:id`, `spot` is taken on line 17",
            "26 bad-gml: Plot.parts in `north`: `gml:MultiCurve` stands where `gml:MultiSurface` belongs",
            "28 bad-gml: Plot.site in `north`: `site` has no attribute `colour`",
            "29 bad-gml: Address.street in `north`: `street` must stand before `number`",
            "31 abstract-entity: Plant in `north`: `Plant` is abstract, and one of its subtypes must stand for it",
            "33 missing-value: Hedge.rows in `box`: `rows` is missing",
            "39 bad-gml: Tree in `sign`: `text` is in the namespace `https://example.org/orchard`, \
             and belongs in `https://example.org/signs`",
        ]
    );
}

#[test]
fn a_link_to_nothing_or_to_another_class_is_a_warning() {
    let sandbox = fixtures();
    edit_orchard(&sandbox, &[("#box", "#ann"), ("#pear", "#plum")]);
    assert_eq!(
        findings(&sandbox, "edited.gml --schema orchard.xmi", 0),
        [
            "18 bad-gml: `#ann` is of Keeper, and Plant belongs here",
            "31 dangling-reference: nothing has the id `plum`"
        ]
    );
}

#[test]
fn a_collection_that_the_model_lacks_is_counted_as_not_checked() {
    let sandbox = fixtures();
    edit_orchard(
        &sandbox,
        &[("gml:FeatureCollection", "o:TreeCollection"), ("gml:featureMember", "o:member")],
    );
    let report = sandbox.run("validate edited.gml --schema orchard.xmi", 3).stdout;
    assert!(report.contains("(8 instances of Model)") && report.contains("lost: 4 XML checks"), "{report}");
    sandbox.run("validate edited.gml --schema orchard.xmi --deny losses", 1);
    sandbox.write("other.gml", "<html><body/></html>");
    sandbox.run("validate other.gml --schema orchard.xmi", 1);
}

#[test]
fn the_rules_of_the_command_line_count() {
    let sandbox = fixtures();
    sandbox.run("validate values.gml --schema values.xmi --xsd-rules inspire", 1);
    sandbox.run("validate values.gml --xsd-rules inspire", 2);
}

#[test]
fn a_code_that_is_a_link_is_kept() {
    let sandbox = fixtures();
    let run = sandbox.run("convert code-list-reference.gml --schema code-list-reference.xmi -o out.ifc", 3);
    assert!(run.stdout.contains("lost: 1 gml:id") && run.stdout.matches("lost: ").count() == 1);
    assert!(sandbox.read("out.ifc").contains("TREE('https://example.org/kinds/oak')"));
    sandbox.run("convert out.ifc --schema code-list-reference.xmi -o back.gml", 0);
    assert!(sandbox.read("back.gml").contains("<g:kind xlink:href=\"https://example.org/kinds/oak\"/>"));
}

#[test]
fn what_an_instance_cannot_hold_is_lost() {
    let sandbox = fixtures();
    let summary = sandbox.run("convert values-outside-link.gml --schema values.xmi -o out.ifc", 3).stdout;
    for kind in ["uom attribute", "codeSpace attribute", "outside link"] {
        assert!(summary.contains(&format!("lost: 1 {kind}\n")), "{summary}");
    }
    let summary = sandbox.run("convert voidable.gml --schema voidable.xmi -o out.ifc", 3).stdout;
    assert!(summary.contains("lost: 6 nilReason attributes\n"), "{summary}");
    sandbox.run("convert values.gml --schema values.xmi -o out.ifc --deny losses", 1);
}

#[test]
fn geometry_and_data_types_come_back_valid() {
    let sandbox = fixtures();
    sandbox.run("convert orchard.gml --schema orchard.xmi -o out.ifc", 3);
    assert_eq!(sandbox.run("convert out.ifc --schema orchard.xmi -o back.gml", 0).stderr, "");
    assert_eq!(findings(&sandbox, "back.gml --schema orchard.xmi", 0), [""; 0]);
    let back = sandbox.read("back.gml");
    for part in ["<gml:posList>0 0 9 0 9 9 0 0<", "<o:post><o:Address>", ">0.0000001<", "<s:text>Pears<"] {
        assert!(back.contains(part), "{part}");
    }
}

#[test]
fn gml_that_cannot_be_valid_says_why() {
    let sandbox = fixtures().with("in.ifc", crate::ifc("GARDEN", "#1=TREE('oak',$);"));
    let warnings = sandbox.run("convert in.ifc --schema geometry.xmi -o out.gml", 0).stderr;
    assert!(warnings.contains("invalid-gml") && warnings.contains("`position` is missing"), "{warnings}");
}

#[test]
fn a_closed_list_takes_its_codes_and_their_names_only() {
    let sandbox = fixtures();
    let arguments = "edited.gml --schema closed-code-list.xmi --xsd-rules inspire";
    let document = sandbox.read("closed-code-list.gml").replace("0 0 1 0 1<", "0 0 1 0 1 1 0 0<");
    for code in ["stone", "2000"] {
        sandbox.write("edited.gml", document.replace("marzipan", code));
        assert_eq!(findings(&sandbox, arguments, 0), [""; 0]);
    }
    sandbox.write("edited.gml", &document);
    let fault = "4 unknown-code: Quay.surface in `q`: `marzipan` is none of `1000`, `2000`, and the list takes no other code";
    assert_eq!(findings(&sandbox, arguments, 1), [fault]);
    sandbox
        .write("closed-code-list.xmi", sandbox.read("closed-code-list.xmi").replace("\"none\"", "\"open\""));
    assert_eq!(findings(&sandbox, arguments, 0), [""; 0]);
}

#[test]
fn coordinates_must_make_their_geometry() {
    let sandbox = fixtures();
    let document = sandbox.read("closed-code-list.gml").replace("marzipan", "stone");
    let list =
        |numbers: &str| format!("<gml:LinearRing><gml:posList>{numbers}</gml:posList></gml:LinearRing>");
    let curve = |numbers: &str| {
        format!(
            "<gml:curveMember><gml:LineString><gml:posList>{numbers}</gml:posList></gml:LineString></gml:curveMember>"
        )
    };
    let ring = |first: &str, second: &str| format!("<gml:Ring>{}{}</gml:Ring>", curve(first), curve(second));
    let single = "<gml:LinearRing><gml:pos>0 0</gml:pos><gml:pos>1 0 7</gml:pos><gml:pos>1 1</gml:pos><gml:pos>0 0</gml:pos></gml:LinearRing>";
    for (boundary, dimension, fault) in [
        (list("0 0 1 0 1"), "2", "5 numbers make no positions of 2 coordinates"),
        (list("0 0 1 0 1 1 0 1"), "2", "the ring starts at 0 0, and ends at 0 1"),
        (list("0 0 1 0 0 0"), "2", "`gml:LinearRing` needs at least 4 positions, and has 3"),
        (list("0 0 1 0 1 1 0.0 0e0"), "2", ""),
        (list("0 0 5 1 0 5 1 1 5 0 0 5"), "", ""),
        (list("0 0 5 1 0 5 1 1 5 0 0 6"), "3", "the ring starts at 0 0 5, and ends at 0 0 6"),
        (ring("0 0 1 0", "1 0 1 1 0 0"), "2", ""),
        (ring("0 0 1 0", "1 0 1 1"), "2", "the ring starts at 0 0, and ends at 1 1"),
        (ring("0 0 5 9 0 5", "9 0 5 0 0 5"), "", ""),
        (list(""), "2", "`gml:LinearRing` needs at least 4 positions, and has 0"),
        (single.into(), "2", "a position has 3 numbers, and its dimension is 2"),
    ] {
        let stated =
            if dimension.is_empty() { String::new() } else { format!(" srsDimension=\"{dimension}\"") };
        sandbox.write(
            "edited.gml",
            document.replace(&list("0 0 1 0 1"), &boundary).replace(" srsDimension=\"2\"", &stated),
        );
        let found = findings(
            &sandbox,
            "edited.gml --schema closed-code-list.xmi --xsd-rules inspire",
            i32::from(!fault.is_empty()),
        );
        assert_eq!(
            found.concat(),
            if fault.is_empty() {
                String::new()
            } else {
                format!("4 bad-geometry: Quay.deck in `q`: {fault}")
            }
        );
    }
}

#[test]
fn rules_take_measures_in_their_units() {
    let sandbox = fixtures();
    let document = sandbox.read("mast.gml");
    for (beacon, rule, status) in [
        ("m\">50", "beacon.value <= height.value", 1),
        ("m\">9", "beacon.value <= height.value", 0),
        ("[ft_i]\">30", "beacon.value <= height.value", 1),
        ("mm\">9000", "beacon = height", 0),
        ("m\">4.5", "2 * beacon.value = height.value and height.value - beacon.value = beacon.value", 0),
        ("m\">4.5", "height.value / beacon.value = 2", 0),
        ("m\">50", "height.value = 900", 0),
        ("m\">50", "height + beacon = 59 and beacon + height = 59", 0),
        ("m\">50", "1 / beacon.value < 1 / height.value and height.value.floor() < beacon.value", 0),
        ("hPa\">50", "beacon.value <= height.value", 3),
        ("ell\">50", "beacon.value <= height.value", 3),
    ] {
        sandbox.write("edited.gml", document.replace("m\">50", beacon));
        sandbox.write("a.ocl", format!("context Mast\ninv holds: {rule}\n"));
        sandbox.run("validate edited.gml --schema mast.xmi --schema a.ocl", status);
    }
}

#[test]
fn the_products_of_another_model_than_ifc_are_refused() {
    let sandbox = fixtures();
    for options in ["-o out.gml --products-only", "-o out --to 3dtiles", "-o out.cityjson"] {
        let stderr = sandbox.run(&format!("convert mast.gml --schema mast.xmi {options}"), 2).stderr;
        assert!(stderr.contains("is made of the products of IFC, and Masts has none"), "{stderr}");
    }
}

#[test]
fn what_breaks_the_model_is_kept_with_a_warning() {
    let sandbox = fixtures();
    sandbox.write("edited.gml", sandbox.read("mast.gml").replace(">900<", ">tall<"));
    let stderr = sandbox.run("convert edited.gml --schema mast.xmi -o out.gml", 0).stderr;
    assert!(stderr.contains("`tall` is no value of `height`"), "{stderr}");
    assert!(sandbox.read("out.gml").contains("<m:height uom=\"cm\">tall</m:height>"));
    sandbox.run("convert edited.gml --schema mast.xmi -o out.stp", 1);
}

#[test]
fn a_fault_that_is_allowed_leaves_the_rules_to_be_run() {
    let sandbox = fixtures();
    sandbox.write("edited.gml", sandbox.read("mast.gml").replace(" codeSpace=\"urn:example\"", ""));
    let found =
        findings(&sandbox, "edited.gml --schema mast.xmi --schema masts.ocl --allow missing-value", 1);
    assert_eq!(found, ["1 where-rule: Mast `north`: it breaks Mast.onMast"]);
}

#[test]
fn a_system_is_lost_with_its_box() {
    let sandbox = fixtures();
    let corners = "<gml:lowerCorner>0 0</gml:lowerCorner><gml:upperCorner>1 1</gml:upperCorner>";
    let bounds =
        format!("<gml:boundedBy><gml:Envelope srsName='EPSG:25832'>{corners}</gml:Envelope></gml:boundedBy>");
    sandbox.write("edited.gml", sandbox.read("mast.gml").replace("<m:height", &format!("{bounds}<m:height")));
    let summary = sandbox.run("convert edited.gml --schema mast.xmi -o out.stp", 3).stdout;
    assert!(summary.contains("lost: 1 reference system of a box"), "{summary}");
}
