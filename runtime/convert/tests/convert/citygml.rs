use tenon_compiler::diagnostic::Fate;
use tenon_convert::{Converter, Format};

use crate::Folder;

#[test]
fn a_wall_goes_to_citygml_and_comes_back_as_itself() {
    let folder = Folder::with_house();
    let summary = folder.convert(Converter::new().to(Format::CityGml), "house.ifc", "city.gml").unwrap();
    assert_eq!((summary.count, summary.unit), (1, "building"));
    folder.convert(Converter::new(), "city.gml", "back.ifc").unwrap();
    let back = folder.read("back.ifc");
    assert!(
        back.contains("=IFCBUILDING('0000000000000000000010'") && back.contains("('0000000000000000000020'")
    );
    assert_eq!(back.matches("=IFCINDEXEDPOLYGONALFACE(").count(), 6);
}

#[test]
fn a_city_model_is_the_same_after_each_other_encoding() {
    let folder = Folder::with_house();
    folder.convert(Converter::new(), "house.ifc", "made.json").unwrap();
    folder.convert(Converter::new(), "made.json", "first.json").unwrap();
    let summary = folder.convert(Converter::new(), "first.json", "city.citygml").unwrap();
    assert_eq!((summary.count, summary.unit, summary.schema.as_str()), (1, "city object", "CityGML 3.0"));
    folder.convert(Converter::new(), "city.citygml", "back.json").unwrap();
    assert!(folder.read("back.json").contains("WallSurface"));
    let parsed = |name| folder.read(name).parse::<serde_json::Value>().unwrap();
    assert_eq!(parsed("back.json"), parsed("first.json"));
}

#[test]
fn geometry_that_is_not_converted_is_counted_with_its_line() {
    let city = r##"<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:gml="http://www.opengis.net/gml"
        xmlns:b="http://www.opengis.net/citygml/building/2.0" xmlns:xlink="http://www.w3.org/1999/xlink">
        <cityObjectMember><b:Building gml:id="a"><b:lod2MultiSurface><gml:MultiSurface srsName="EPSG:3857">
        <gml:surfaceMember><gml:Polygon><gml:exterior><gml:LinearRing><gml:posList>0 0 0 1 0 0 0 1 0 0 0 0</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon></gml:surfaceMember>
        <gml:surfaceMember xlink:href="#gone"/>
        <gml:surfaceMember><gml:Surface><gml:patches><gml:Cone><gml:row><gml:posList>0 0 0 1 1 1</gml:posList></gml:row></gml:Cone></gml:patches></gml:Surface></gml:surfaceMember>
        </gml:MultiSurface></b:lod2MultiSurface></b:Building></cityObjectMember></CityModel>"##;
    let converter = Converter::new().deny_losses(false);
    let summary = Folder::with("city.gml", city).convert(converter, "city.gml", "out.ifc").unwrap();
    let account: Vec<_> = summary.losses.iter().map(|loss| (loss.fate, &*loss.kind, loss.line)).collect();
    assert_eq!(account, [(Fate::Lost, "geometry", Some(6)), (Fate::Lost, "linked geometry part", Some(5))]);
}

#[test]
fn a_ring_that_has_lost_a_number_is_an_error() {
    let city = r#"<CityModel xmlns="http://www.opengis.net/citygml/2.0" xmlns:gml="http://www.opengis.net/gml">
        <cityObjectMember><Building><lod2MultiSurface><gml:Polygon><gml:exterior><gml:LinearRing>
        <gml:posList>0 0 5 1 0 5 1 1 5 0 1 5 0 0</gml:posList>
        </gml:LinearRing></gml:exterior></gml:Polygon></lod2MultiSurface></Building></cityObjectMember></CityModel>"#;
    let error = Folder::with("city.gml", city).convert(Converter::new(), "city.gml", "out.ifc").unwrap_err();
    assert!(error.to_string().contains("14 numbers make no whole positions"), "{error}");
}
