use crate::{Sandbox, ifc};

const SQUARE: &str = "0 0 0 4 0 0 4 4 0 0 4 0 0 0 0";

fn polygon(id: &str, positions: &str) -> String {
    let ring = format!("<gml:LinearRing><gml:posList>{positions}</gml:posList></gml:LinearRing>");
    format!(r#"<gml:Polygon gml:id="{id}"><gml:exterior>{ring}</gml:exterior></gml:Polygon>"#)
}

fn surfaces(lod: u8, member: &str) -> String {
    format!("<lod{lod}MultiSurface><gml:MultiSurface>{member}</gml:MultiSurface></lod{lod}MultiSurface>")
}

fn square(id: &str, lod: u8, positions: &str) -> String {
    surfaces(lod, &format!("<gml:surfaceMember>{}</gml:surfaceMember>", polygon(id, positions)))
}

fn city(system: &str, members: &[(&str, &str, String)]) -> Sandbox {
    let member = |(class, id, content): &(&str, &str, String)| {
        format!("\n<cityObjectMember><{class} gml:id=\"{id}\">{content}</{class}></cityObjectMember>")
    };
    let text = format!(
        r#"<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:gml="http://www.opengis.net/gml" xmlns:xlink="http://www.w3.org/1999/xlink"><gml:boundedBy><gml:Envelope {system}/></gml:boundedBy>{}</CityModel>"#,
        members.iter().map(member).collect::<String>()
    );
    Sandbox::new().with("city.xml", text)
}

fn converted(sandbox: &Sandbox, options: &str) -> String {
    sandbox.run(format!("convert city.xml -o out.ifc {options}").trim(), 0);
    // Without the rules at hand, 3 says that the structure has no error.
    sandbox.run("validate out.ifc", 3);
    sandbox.read("out.ifc")
}

#[test]
fn a_forward_link_is_followed_and_turned_round_and_a_circle_of_links_ends() {
    let turned = r##"<gml:surfaceMember><gml:OrientableSurface gml:id="o" orientation="-"><gml:baseSurface xlink:href="#p"/></gml:OrientableSurface></gml:surfaceMember>"##;
    let circle = r##"<gml:surfaceMember><gml:CompositeSurface gml:id="c"><gml:surfaceMember xlink:href="#c"/><gml:surfaceMember xlink:href="#gone"/></gml:CompositeSurface></gml:surfaceMember>"##;
    let sandbox = city(
        "",
        &[
            ("Building", "a", surfaces(2, &format!("{turned}{circle}"))),
            ("LandUse", "b", square("p", 2, SQUARE)),
        ],
    );
    let text = converted(&sandbox, "--allow losses");
    assert!(text.contains("((-2.,2.,0.),(2.,2.,0.),(2.,-2.,0.),(-2.,-2.,0.))"), "{text}");
    assert!(text.contains("((-2.,-2.,0.),(2.,-2.,0.),(2.,2.,0.),(-2.,2.,0.))"));
    assert!(sandbox.run("convert city.xml -o out.ifc", 3).stderr.contains("`gone` is no geometry"));
}

#[test]
fn the_highest_level_counts_unless_another_is_asked_for() {
    let flat = "0 0 8 0 8 8 0 8 0 0";
    let sandbox =
        city(r#"srsDimension="2""#, &[("Building", "a", square("p", 1, flat) + &square("q", 2, SQUARE))]);
    assert!(converted(&sandbox, "").contains("(2.,2.,0.)"));
    assert!(converted(&sandbox, "--lod 1").contains("(4.,4.,0.)"));
}

#[test]
fn filters_choose_objects_whose_global_ids_stay_the_same() {
    let far = "100 0 0 104 0 0 104 4 0 100 0 0";
    let sandbox =
        city("", &[("Building", "a", square("p", 2, SQUARE)), ("LandUse", "b", square("q", 2, far))]);
    let whole = converted(&sandbox, "");
    assert_eq!(whole, converted(&sandbox, ""));
    let id = |text: &str| text.split("IFCGEOGRAPHICELEMENT('").nth(1).map(|rest| rest[..22].to_owned());
    for filter in ["--id b", "--type landuse", "--bbox 50,0,101,1"] {
        let part = converted(&sandbox, filter);
        assert!(!part.contains("IFCBUILDING(") && id(&part).is_some() && id(&part) == id(&whole), "{filter}");
    }
    assert!(sandbox.run("convert city.xml -o out.ifc --id c", 1).stderr.contains("passes the filters"));
}

#[test]
fn either_order_of_a_north_first_system_gives_the_same_place() {
    let conversion = |positions| {
        let sandbox = city(r#"srsName="EPSG:6677""#, &[("Building", "a", square("p", 2, positions))]);
        converted(&sandbox, "").lines().find(|line| line.contains("IFCMAPCONVERSION")).unwrap().to_owned()
    };
    let east_first = conversion("100 900 5 104 900 5 104 904 5 100 900 5");
    assert!(east_first.contains("102.,902.,5."), "{east_first}");
    assert_eq!(east_first, conversion("900 100 5 900 104 5 904 104 5 900 100 5"));
}

#[test]
fn a_bad_coordinate_is_located_and_the_mapping_can_be_replaced() {
    let sandbox = city("", &[("Building", "a", square("p", 2, "0 0 north"))]);
    assert!(sandbox.run("convert city.xml -o out.ifc", 1).stderr.contains("city.xml:2"));
    let mapping = include_str!("../../models/citygml.toml")
        .replace(r#"LandUse = ["IfcGeographicElement"]"#, r#"LandUse = ["IfcCovering"]"#);
    let sandbox = city("", &[("LandUse", "a", square("p", 2, SQUARE))]).with("mine/citygml.toml", mapping);
    assert!(converted(&sandbox, "--data mine").contains("IFCCOVERING("));
}

#[test]
fn the_attributes_of_a_building_go_there_and_back_as_text() {
    let data = "#1=IFCBUILDING('0000000000000000000001',$,'A <b> & c',$,$,$,$,$,$,$,$,#2);
#2=IFCPOSTALADDRESS($,$,$,$,('Quay 1'),$,'Delft',$,'2611','NL');
#3=IFCPROPERTYSINGLEVALUE('YearOfConstruction',$,IFCLABEL('about 1931'),$);
#4=IFCPROPERTYSET('0000000000000000000002',$,'Pset_BuildingCommon',$,(#3));
#5=IFCRELDEFINESBYPROPERTIES('0000000000000000000003',$,$,$,(#1),#4);";
    let sandbox = Sandbox::new().with("in.ifc", ifc("IFC4", data)).with("none.ifc", ifc("IFC4", ""));
    for (version, year) in [("2.0", "yearOfConstruction>1931<"), ("3.0", "dateOfConstruction>1931-01-01<")] {
        sandbox.run(&format!("convert in.ifc -o city.xml --to citygml --citygml-version {version}"), 0);
        assert!(sandbox.read("city.xml").contains(year));
        let back = converted(&sandbox, "");
        for kept in [
            "IFCBUILDING('0000000000000000000001',#5,'A <b> & c'",
            "('Quay 1'),$,'Delft',$,'2611','NL'",
            "'YearOfConstruction'",
        ] {
            assert!(back.contains(kept), "{kept} in {back}");
        }
    }
    assert!(sandbox.run("convert none.ifc -o out.gml --to citygml", 1).stderr.contains("has no building"));
}

#[test]
fn a_part_replaces_only_what_it_covers_and_coarser_surfaces_give_way() {
    let part = |positions| {
        format!(
            "<consistsOfBuildingPart><BuildingPart>{}</BuildingPart></consistsOfBuildingPart>",
            square("q", 2, positions)
        )
    };
    let roof = |lod| {
        format!(
            "<boundedBy><RoofSurface>{}</RoofSurface></boundedBy>",
            square(&format!("r{lod}"), lod, SQUARE)
        )
    };
    let body = square("p", 1, SQUARE);
    for (content, shapes) in [
        (body.clone() + &part("4 0 0 8 0 0 8 4 0 4 0 0"), 2),
        (body + &part(SQUARE), 1),
        (roof(2) + &roof(3), 1),
        (square("p", 1, SQUARE) + &part("-1 0 0 0 0 0 0 4 0 -1 0 0") + &part("4 0 0 5 0 0 4 4 0 4 0 0"), 3),
    ] {
        assert_eq!(
            converted(&city("", &[("Building", "a", content)]), "").matches("IFCPOLYGONALFACESET").count(),
            shapes
        );
    }
}

#[test]
fn the_older_forms_of_coordinates_and_a_legacy_encoding_give_the_same() {
    let plain = city("", &[("LandUse", "é", square("p", 2, "0 0 0 4.5 0 0 4 4 0 0 0 0"))]);
    let expected = converted(&plain, "");
    let text = plain.read("city.xml");
    let list = "<gml:posList>0 0 0 4.5 0 0 4 4 0 0 0 0</gml:posList>";
    let coords = [(0.0, 0), (4.5, 0), (4.0, 4), (0.0, 0)]
        .map(|(x, y)| format!("<gml:coord><gml:X>{x}</gml:X><gml:Y>{y}</gml:Y></gml:coord>"));
    for form in [
        r#"<gml:coordinates decimal="," cs=";">0;0;0 4,5;0;0 4;4;0 0;0;0</gml:coordinates>"#,
        &coords.concat(),
    ] {
        let declared = format!(r#"<?xml version="1.0" encoding="ISO-8859-1"?>{}"#, text.replace(list, form));
        plain.write("city.xml", Vec::from_iter(declared.chars().map(|character| character as u8)));
        assert_eq!(converted(&plain, ""), expected);
    }
}

#[test]
fn a_wall_that_was_split_into_outside_and_inside_comes_back_as_one() {
    let sandbox = Sandbox::new().with("in.ifc", include_str!("../../examples/boathouse.ifc"));
    sandbox.run("convert in.ifc -o city.xml --to citygml --lod 4", 0);
    let back = converted(&sandbox, "");
    assert_eq!(
        ["=IFCWALL(", "=IFCDOOR(", "=IFCSPACE("].map(|entity| back.matches(entity).count()),
        [6, 1, 3]
    );
}
