use crate::{Sandbox, ifc};

/// Converts to GML and back, and demands the same instances. Gives the GML and the warnings.
#[track_caller]
fn there_and_back(sandbox: &Sandbox, options: &str) -> (String, String) {
    let warnings = sandbox.run(&format!("convert in.ifc -o out.gml{options}"), 0).stderr;
    assert!(!sandbox.run(&format!("convert out.gml -o back.ifc{options}"), 0).stderr.contains("other-unit"));
    sandbox.run(&format!("convert in.ifc -o same.ifc{options}"), 0);
    let sorted = |name| {
        let mut lines: Vec<_> = sandbox.read(name).lines().map(String::from).collect();
        lines.sort();
        lines
    };
    assert_eq!(sorted("back.ifc"), sorted("same.ifc"));
    (sandbox.read("out.gml"), warnings)
}

#[test]
fn ordinary_values_need_no_metadata_and_measures_carry_their_units() {
    let data = r"#1=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#2=IFCUNITASSIGNMENT((#1));
        #3=IFCPROJECT('0000000000000000000001',$,' a<&>\X\0D\X\0A''\X2\4E2D\X0\ ','',$,$,$,$,#2);
        #4=IFCPROPERTYSINGLEVALUE('a',$,IFCPOSITIVELENGTHMEASURE(0.1),$);
        #5=IFCSIUNIT(*,.LENGTHUNIT.,.KILO.,.METRE.);#6=IFCPROPERTYSINGLEVALUE('b',$,IFCLENGTHMEASURE(-0.),#5);
        #7=IFCPROPERTYLISTVALUE('c',$,(IFCCOUNTMEASURE(2),IFCCOUNTMEASURE(2.),IFCLOGICAL(.U.),IFCCOMPLEXNUMBER((1.E300,5.E-324)),IFCDATE('2024-02-29')),$);
        #8=IFCCARTESIANPOINTLIST2D(((0.,1.),(2.,3.)));#9=IFCINDEXEDPOLYCURVE(#8,(IFCLINEINDEX((1,2))),.F.);
        #10=IFCCARTESIANPOINT((1.,2.));#11=IFCPOLYLINE((#10,#10));";
    let (gml, warnings) = there_and_back(&Sandbox::new().with("in.ifc", ifc("IFC4", data)), "");
    assert_eq!(warnings, "");
    for wanted in [
        r#"<ifc:ifcPositiveLengthMeasure uom="mm">0.1<"#,
        r#"<ifc:ifcLengthMeasure uom="km">-0.0<"#,
        r#"<gml:pos srsDimension="2">1.0 2.0<"#,
        r#"<gml:posList srsDimension="2">1.0 2.0 1.0 2.0<"#,
    ] {
        assert!(gml.contains(wanted), "{wanted}");
    }
}

#[test]
fn what_the_schema_cannot_hold_survives_with_a_warning() {
    for odd in [
        r"IFCMATERIAL('bell\X\07',$,$)",
        "IFCPROPERTYSINGLEVALUE('a',$,IFCDATE('2023-02-29'),$)",
        "IFCPROPERTYSINGLEVALUE('a',$,IFCDURATION('three days'),$)",
        "IFCPROPERTYSINGLEVALUE('a',$,IFCNOTHING(1),$)",
        "IFCPROPERTYLISTVALUE('a',$,(),$)",
        "IFCDOCUMENTREFERENCE('100%',$,$,$,$)",
        "IFCMATERIAL(*,$,$)",
        "IFCMATERIAL(12,$,$)",
        "IFCMATERIAL('short')",
        "IFCSIUNIT($,.LENGTHUNIT.,$,.CUBIT.)",
        "IFCPOLYLINE($)",
        "IFCUNHEARDOF((1,#1))",
        "(IFCNAMEDUNIT(*,.LENGTHUNIT.)IFCSIUNIT($,.METRE.))",
    ] {
        // An entity that the schema lacks may be a product, whose shape is then not made.
        let options = if odd.starts_with("IFCUNHEARDOF") { " --allow losses" } else { "" };
        let (_, warnings) =
            there_and_back(&Sandbox::new().with("in.ifc", ifc("IFC4", &format!("#1={odd};"))), options);
        assert!(warnings.contains("kept-as-metadata") && warnings.contains("in.ifc:8"), "{odd}: {warnings}");
    }
}

#[test]
fn an_edit_to_a_stand_in_or_to_a_unit_counts() {
    let data = r"#1=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);#2=IFCUNITASSIGNMENT((#1));#4=IFCCARTESIANPOINT((3.));
        #3=IFCPROJECT('0000000000000000000001',$,'\X\07',$,$,$,$,$,#2);";
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", data));
    sandbox.write(
        "out.gml",
        there_and_back(&sandbox, "").0.replace('\u{FFFD}', "Fixed").replace("\"m\"", "\"mm\""),
    );
    sandbox.run("convert out.gml -o back.ifc", 0);
    let back = sandbox.read("back.ifc");
    assert!(back.contains("'Fixed'") && back.contains("IFCCARTESIANPOINT((0.003))"), "{back}");
    sandbox.write("out.gml", sandbox.read("out.gml").replace("\"mm\"", "\"kg\""));
    let warnings = sandbox.run("convert out.gml -o back.ifc", 3).stderr;
    assert!(warnings.contains("is in `kg`, which cannot be converted to the project's `m`"), "{warnings}");
}

#[test]
fn a_depth_in_millimetres_becomes_one_in_metres() {
    let sandbox = Sandbox::new().with("in.gml", crate::fixture("documents/uom-mm.gml"));
    sandbox.run("convert in.gml -o out.ifc", 0);
    assert!(sandbox.read("out.ifc").contains("IFCEXTRUDEDAREASOLID(#14,#2,#3,10.)"));
}

#[test]
fn any_schema_goes_there_and_back() {
    let schema = "SCHEMA s; TYPE row = ARRAY [1:2] OF OPTIONAL INTEGER; END_TYPE; TYPE any = SELECT (row, a); END_TYPE;
        ENTITY a; bits : BINARY; END_ENTITY; ENTITY b; none, empty : OPTIONAL LIST OF any; END_ENTITY;
        ENTITY c SUBTYPE OF (a, b); grid : LIST OF LIST OF any; END_ENTITY; END_SCHEMA;";
    let data = "#7=C(\"0F\",$,(),((ROW(($,2)),#7),()));";
    let sandbox = Sandbox::new().with("s.exp", schema).with("in.ifc", ifc("S", data));
    assert_eq!(there_and_back(&sandbox, " --schema s.exp").1, "");
}

const FOREIGN: &str = r##"<?xml version="1.0" encoding="ISO-8859-1"?>
<w:FeatureCollection xmlns:w="http://www.opengis.net/wfs/2.0" xmlns="urn:x-tenon:schema:ifc4"
    xmlns:g="http://www.opengis.net/gml/3.2" xmlns:x="http://www.w3.org/1999/xlink">
<w:member><IfcPolyline g:id="line"><g:name>Edge</g:name>
  <points x:href="#end"/>
  <points><IfcCartesianPoint><coordinates uom="m"> 1 </coordinates><coordinates uom="m">2e0</coordinates></IfcCartesianPoint></points>
</IfcPolyline></w:member>
<w:member><IfcCartesianPoint g:id="end"><coordinates uom="m">3</coordinates></IfcCartesianPoint></w:member>
<w:member><IfcMaterial g:id="i5"><name>Gr&#252;n <![CDATA[<ß>]]></name></IfcMaterial></w:member>
</w:FeatureCollection>"##;

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

#[test]
fn gml_may_have_any_prefixes_ids_and_inline_features() {
    let sandbox = Sandbox::new().with("in.xml", latin1(FOREIGN));
    assert!(sandbox.run("convert in.xml -o out.ifc", 3).stdout.contains("lost: 1 gml:name element"));
    let data = "#6=IFCPOLYLINE((#8,#7));\n#7=IFCCARTESIANPOINT((1.,2.));\n#8=IFCCARTESIANPOINT((3.));\n\
                #5=IFCMATERIAL('Gr\\X2\\00FC\\X0\\n <\\X2\\00DF\\X0\\>',$,$);";
    assert!(sandbox.read("out.ifc").contains(data), "{}", sandbox.read("out.ifc"));
}

#[test]
fn rules_apply_to_gml_and_name_its_lines() {
    let schema = "SCHEMA IFC4; ENTITY IfcMaterial; Name : STRING; WHERE Short : LENGTH(Name) < 3; END_ENTITY; END_SCHEMA;";
    let gml = "<IfcMaterial\nxmlns='urn:x-tenon:schema:ifc4'><name>Oak</name></IfcMaterial>";
    let sandbox = Sandbox::new().with("s.exp", schema).with("in.gml", format!("\n\n{gml}"));
    let run = sandbox.run("validate in.gml --schema s.exp", 1);
    let report = run.stdout + &run.stderr;
    assert!(report.contains("IfcMaterial.Short") && report.contains("in.gml:3"), "{report}");
}

#[test]
fn bad_gml_is_refused_at_its_line_and_writes_nothing() {
    for (old, new, message, line) in [
        ("#end", "#nowhere", "no feature has the id `nowhere`", 5),
        ("#end", "other.gml#end", "is in another file", 5),
        (">3<", ">three<", "`three` is no value of `coordinates`", 8),
        ("<name>Gr", "<colour/><name>Gr", "`IfcMaterial` has no property `colour`", 9),
        ("IfcMaterial", "IfcStuff", "IFC4 has no feature type `IfcStuff`", 9),
        ("&#252;", "&uuml;", "`&uuml;` is not defined by XML", 9),
        ("</w:FeatureCollection>", "", "truncated", 10),
        ("schema:ifc4", "schema:shed", "`SHED`, which is no version of IFC", 1),
        ("http://www.opengis.net/wfs/2.0", "urn:x-tenon:gml:2", "this GML has format 2", 2),
    ] {
        let sandbox = Sandbox::new().with("in.gml", latin1(&FOREIGN.replace(old, new)));
        let stderr = sandbox.run("convert in.gml -o out.ifc", 1).stderr;
        assert!(stderr.contains(message) && stderr.contains(&format!("in.gml:{line}")), "{stderr}");
        assert!(!sandbox.path("out.ifc").exists());
    }
}

#[test]
fn the_view_of_products_does_not_convert_back_or_replace_a_users_schema() {
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", "")).with("mine.xsd", "mine");
    sandbox.run("convert in.ifc -o mine.gml --products-only", 2);
    assert_eq!(sandbox.read("mine.xsd"), "mine");
    sandbox.run("convert in.ifc -o view.gml --products-only", 0);
    assert!(sandbox.run("convert view.gml -o out.ifc", 1).stderr.contains("does not convert back"));
    sandbox.run("convert in.ifc -o view.gml", 0);
    assert!(!sandbox.path("view.xsd").exists());
    sandbox.run("convert in.ifc -o out.ifc --crs EPSG:25832", 2);
    sandbox.run("convert in.ifc -o out.gml --crs EPSG:4978", 2);
    sandbox.run("convert in.ifc -o out.gml --origin 1,2", 2);
}
