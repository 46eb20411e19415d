//! Status 0 means whole, and 3 that input was lost or a check was not made.

use crate::{BOATHOUSE, PARK, Sandbox, fixture, ifc};

/// A product `#9` of this entity, whose one representation has the item `#1`.
fn product_of(entity: &str, items: &str) -> String {
    let data = format!(
        "{items}
        #3=IFCCARTESIANPOINT((10.,20.,0.));#4=IFCAXIS2PLACEMENT3D(#3,$,$);#5=IFCLOCALPLACEMENT($,#4);
        #6=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,$,#4,$);#7=IFCSHAPEREPRESENTATION(#6,'Reference',$,(#1));
        #8=IFCPRODUCTDEFINITIONSHAPE($,$,(#7));#9={entity}('0000000000000000000009',$,'Mark',$,$,#5,#8,$);"
    );
    ifc("IFC4X3_ADD2", &data)
}

const BOX: &str = "#1=IFCBOUNDINGBOX(#3,1.,1.,1.);";

#[test]
fn a_loss_is_written_and_ends_with_3_unless_it_is_allowed_or_denied() {
    let sandbox = Sandbox::new().with("a.ifc", product_of("IFCANNOTATION", BOX));
    for options in ["--deny losses", "--deny losses --allow losses"] {
        sandbox.run(&format!("convert a.ifc -o a.gml {options}"), 1);
        assert_eq!(sandbox.run(&format!("convert a.ifc -o - --to gml {options}"), 1).stdout, "");
        assert!(!sandbox.path("a.gml").exists());
    }
    let run = sandbox.run("convert a.ifc -o a.gml", 3);
    assert!(run.stdout.contains("no geometry: #9") && run.stderr.contains("--allow losses"));
    sandbox.run("convert a.ifc -o b.gml --allow losses", 0);
    assert_eq!(sandbox.read("a.gml"), sandbox.read("b.gml"));
}

#[test]
fn points_labels_and_edges_are_in_the_view() {
    let vertices = "#2=IFCCARTESIANPOINT((1.,2.,3.));#20=IFCVERTEXPOINT(#2);#21=IFCVERTEXPOINT(#3);";
    for (items, wanted) in [
        ("#1=IFCCARTESIANPOINT((1.,2.,3.));", ">11.0 22.0 3.0</gml:pos>"),
        ("#1=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(1.,2.,4.)),$);", ">11.0 22.0 4.0</gml:pos>"),
        ("#1=IFCTEXTLITERAL('Keep <clear>',#4,.RIGHT.);", ">20.0 40.0 0.0</gml:pos>"),
        ("#1=IFCTEXTLITERAL('Keep <clear>',#4,.RIGHT.);", "<ifc:text>Keep &lt;clear&gt;</ifc:text>"),
        (&format!("{vertices}#1=IFCEDGE(#20,#21);"), ">11.0 22.0 3.0 20.0 40.0 0.0</gml:posList>"),
    ] {
        let sandbox = Sandbox::new().with("a.ifc", product_of("IFCANNOTATION", items));
        sandbox.run("convert a.ifc -o view.gml --products-only", 0);
        assert!(sandbox.read("view.gml").contains(wanted), "{}", sandbox.read("view.gml"));
        assert!(sandbox.run("convert a.ifc -o tiles --to 3dtiles", 0).stdout.contains("1 feature"));
    }
}

#[test]
fn what_stands_outside_a_building_is_in_the_city_model_unless_it_is_excluded() {
    let fence = "#9001=IFCCARTESIANPOINTLIST3D(((40.,0.,0.),(44.,0.,0.),(44.,0.,1.)));
        #9002=IFCTRIANGULATEDFACESET(#9001,$,$,((1,2,3)),$);#9003=IFCSHAPEREPRESENTATION($,'Body','Tessellation',(#9002));
        #9004=IFCPRODUCTDEFINITIONSHAPE($,$,(#9003));#9005=IFCRAILING('0000000000000000009005',$,'Far fence',$,$,$,#9004,$,$);
        ENDSEC;\nEND-";
    let sandbox = Sandbox::new().with("a.ifc", BOATHOUSE.replace("ENDSEC;\nEND-", fence));
    for output in ["city.gml --to citygml", "city.gml --to citygml --citygml-version 3.0", "city.json"] {
        let name = output.split(' ').next().unwrap();
        sandbox.run(&format!("convert a.ifc --lod 3 -o {output}"), 0);
        assert!(sandbox.read(name).contains("Far fence"), "{output}");
        sandbox.run(&format!("convert a.ifc --lod 3 --exclude IfcRailing -o {output}"), 0);
        assert!(!sandbox.read(name).contains("Far fence"), "{output}");
    }
}

#[test]
fn an_axis_or_a_product_that_is_not_made_is_named() {
    let layout = "#1=IFCALIGNMENT('0000000000000000000001',$,'A 1',$,$,$,$,$);
        #2=IFCALIGNMENTHORIZONTAL('0000000000000000000002',$,$,$,$,$,$);
        #3=IFCRELNESTS('0000000000000000000003',$,$,$,#1,(#2));";
    let unknown = product_of("IFCKIOSK", "#1=IFCCARTESIANPOINT((1.,2.,3.));");
    for (file, named) in [(ifc("IFC4X3_ADD2", layout), "#1 IfcAlignment"), (unknown, "#9 IFCKIOSK")] {
        let summary =
            Sandbox::new().with("a.ifc", file).run("convert a.ifc -o v.gml --products-only", 3).stdout;
        assert!(summary.contains(&format!("no geometry: {named} 00000")), "{summary}");
    }
}

#[test]
fn gml_of_another_version_of_its_schema_is_refused() {
    let document =
        String::from_utf8(fixture("documents/values.gml")).unwrap().replace("org/garden", "org/garden/2.0");
    let sandbox = Sandbox::new().with("a.gml", document).with("values.xmi", fixture("documents/values.xmi"));
    let messages = sandbox.run("convert a.gml --schema values.xmi -o b.gml --allow losses", 1).stderr;
    assert!(messages.contains("error[other-namespace]") && messages.contains("a.gml:4"), "{messages}");
}

#[test]
fn rules_that_are_not_at_hand_end_with_3() {
    let sandbox = Sandbox::new().with("a.ifc", fixture("defaults/flat-extrusion.ifc"));
    let report = sandbox.run("validate a.ifc --format json", 3).json();
    assert_eq!(report["findings"][0]["code"], "rules-not-run");
    assert!(report["summary"]["help"].as_str().unwrap().contains("tenon fetch ifc4"));
    for (options, status) in
        [("--schema ifc4", 3), ("--allow losses", 0), ("--deny losses", 1), ("--deny rules-not-run", 1)]
    {
        sandbox.run(&format!("validate a.ifc {options}"), status);
    }
    sandbox.write("tenon.toml", "[validate]\nallow = ['losses']");
    sandbox.run("validate a.ifc", 0);
}

#[test]
fn a_schema_without_its_rules_does_not_pose_as_the_whole() {
    let sandbox = Sandbox::new()
        .with("a.ifc", fixture("defaults/rule-breaking-wall.ifc"))
        .with("park.exp", PARK)
        .with("park.stp", ifc("PARK", "#1=TREE('t',$,.NEEDLE.,1.,9.);"));
    sandbox.run("compile ifc4 -o out --emit express", 0);
    sandbox.run("compile park.exp -o out --emit express --structure-only", 0);
    sandbox.run("compile out/express/park.exp -o again --emit xmi", 0);
    let unmarked = sandbox.read("out/express/ifc4.exp").replace("-- Structure only", "--");
    sandbox.write("unmarked/ifc4.exp", unmarked);
    for arguments in [
        "a.ifc --schemas out/express",
        "a.ifc --schemas unmarked",
        "park.stp --schemas out/express",
        "park.stp --schema again/xmi",
    ] {
        let report = sandbox.run(&format!("validate {arguments} --format json"), 3).json();
        assert_eq!(report["summary"]["rules_checked"], false, "{arguments}");
        sandbox.run(&format!("validate {arguments} --strict --deny rules-not-run"), 1);
    }
}

#[test]
fn ocl_that_is_named_and_broken_is_an_error() {
    let sandbox = Sandbox::new()
        .with("a.gml", fixture("documents/values.gml"))
        .with("v.xmi", fixture("documents/values.xmi"));
    for head in ["Checks for trees\ncontext Tree", "context Trees"] {
        sandbox.write("r.ocl", format!("{head}\ninv r: address.street = 'B'"));
        let run = sandbox.run("validate a.gml --schema v.xmi --schema r.ocl --allow losses", 1);
        assert!(run.stderr.contains("error[bad-ocl]") && run.stderr.contains("r.ocl:1"));
        sandbox.run("compile v.xmi r.ocl -o out --allow losses", 1);
    }
    // One that only lies beside its model, or is beyond what is read, leaves a check unmade.
    sandbox.write("r.ocl", "context Tree\ndef: tall : Boolean = true");
    sandbox.run("validate a.gml --schema v.xmi --schema r.ocl", 3);
    sandbox.write("v.ocl", "context Trees\ninv r: true");
    sandbox.run("validate a.gml --schema v.xmi", 3);
}

#[test]
fn ocl_past_its_limit_does_not_pass() {
    let items: String = (1..=2500).map(|id| format!("#{id}=ITEM({});\n", id.min(2499))).collect();
    let sandbox = Sandbox::new()
        .with("s.exp", "SCHEMA s; ENTITY item; code : INTEGER; END_ENTITY; END_SCHEMA;")
        .with(
            "s.ocl",
            "context item\ninv r: item.allInstances()->forAll(a, b | a <> b implies a.code - b.code <> 0)",
        )
        .with("a.stp", ifc("S", &items));
    assert!(sandbox.run("validate a.stp --schema s.exp", 3).stdout.contains("lost: 1 rule check"));
}

#[test]
fn a_time_stamp_must_be_a_time() {
    let stamp = BOATHOUSE.split('\'').find(|text| text.len() >= 19 && text.as_bytes()[10] == b'T').unwrap();
    for (text, is_time) in [
        ("2024-99-99T99:99:99", false),
        ("2023-02-29T12:00:00", false),
        ("2024-02-29T12:00:00", true),
        ("2024-02-29T12:00:00.25+01:00", true),
        ("2024-02-29T12:00:00Z", true),
    ] {
        let sandbox = Sandbox::new().with("a.ifc", BOATHOUSE.replacen(stamp, text, 1));
        let report = sandbox.run("validate a.ifc --strict --allow losses", 0).stdout;
        assert_eq!(report.contains("header-text"), !is_time, "{text}");
    }
}

#[test]
fn tenon_schemas_names_the_folder_of_the_rules() {
    let sandbox =
        Sandbox::new().with("s/park.exp", PARK).with("a.stp", ifc("PARK", "#1=TREE('t',$,.NEEDLE.,1.,9.);"));
    let done = sandbox.command().env("TENON_SCHEMAS", "s").args(["validate", "a.stp"]).output().unwrap();
    assert!(String::from_utf8(done.stdout).unwrap().contains("Tree.Upright"));
}
