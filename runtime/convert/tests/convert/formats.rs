use tenon_convert::{CityGml, CityGmlVersion, Converter, Format};

use crate::Folder;

#[test]
fn gml_gives_back_the_same_ifc() {
    let folder = Folder::with_house();
    for (input, output) in
        [("house.ifc", "direct.ifc"), ("house.ifc", "house.gml"), ("house.gml", "back.ifc")]
    {
        assert_eq!(folder.convert(Converter::new(), input, output).unwrap().count, 21);
    }
    assert_eq!(folder.read("back.ifc"), folder.read("direct.ifc"));
}

#[test]
fn the_view_of_products_has_fields_and_a_schema_whose_name_is_a_uri() {
    let folder = Folder::with_house();
    folder.convert(Converter::new().products_only(true), "house.ifc", "a #1.gml").unwrap();
    let view = folder.read("a #1.gml");
    assert!(view.contains("urn:x-tenon:products:1 a%20%231.xsd"));
    assert!(view.contains("<ifc:storey>Ground</ifc:storey>"));
    assert_eq!(view.matches("<gml:Polygon").count(), 6);
    assert!(folder.read("a #1.xsd").contains("<element name=\"IfcWall\""));
}

#[test]
fn a_graph_quotes_text_and_tells_empty_from_absent() {
    let folder = Folder::with_house();
    folder.convert(Converter::new().to(Format::Graph), "house.ifc", "graph").unwrap();
    let walls = folder.read("graph/nodes-IfcWall.csv");
    assert!(
        walls.starts_with("instance:ID,:LABEL,entity,GlobalId:string,Name:string,Description:string\n20,")
    );
    assert!(walls.ends_with(",IfcWall,\"0000000000000000000020\",\"a \"\"<wall>\"\", 1\",\"\"\n"));
    assert!(folder.read("graph/edges.csv").contains("\n13,20,RelatedElements,0\n"));
}

/// Each option, with the formats that take it when IFC is read.
#[test]
fn an_option_that_a_format_does_not_take_is_refused() {
    let city = |change: fn(&mut CityGml)| {
        let mut city = CityGml::default();
        change(&mut city);
        Converter::new().citygml(city)
    };
    let placed = Converter::new().crs("EPSG:25832".parse().unwrap());
    let options: [(_, _, &[Format]); 10] = [
        ("--products-only", Converter::new().products_only(true), &[Format::Gml]),
        ("--solids", Converter::new().solids(true), &[Format::Gml]),
        ("--crs", placed.clone(), &[Format::Gml, Format::CityGml]),
        ("--origin", placed.origin([5e5, 54e5, 0.0]), &[Format::Gml, Format::CityGml]),
        ("--lod", city(|city| city.lods = vec![1]), &[Format::CityGml]),
        ("--data", city(|city| city.data = Some(".".into())), &[Format::CityGml]),
        ("--citygml-version", city(|city| city.version = Some(CityGmlVersion::V2)), &[Format::CityGml]),
        ("--bbox", city(|city| city.bbox = Some([0.0; 4])), &[]),
        ("--type", city(|city| city.types = vec!["Building".into()]), &[]),
        ("--id", city(|city| city.ids = vec!["a".into()]), &[]),
    ];
    for (flag, converter, takers) in options {
        for format in [Format::Ifc, Format::Gml, Format::CityGml, Format::Graph] {
            match Folder::with_house().convert(converter.clone().to(format), "house.ifc", "out") {
                Ok(_) => assert!(takers.contains(&format), "{flag} {format:?}"),
                Err(error) => {
                    assert!(!takers.contains(&format), "{error}");
                    assert!(!error.blames_input() && error.to_string().contains(flag), "{error}");
                }
            }
        }
    }
}
