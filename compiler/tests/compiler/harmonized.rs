//! The harmonized encoding.

use tenon_compiler::{Emitter, Loader, Target};
use tenon_model::gml::Encoding;

#[test]
fn a_linked_type_gives_way_unless_a_subtype_elsewhere_adds_to_it() {
    let output = Emitter::new()
        .targets([Target::Xsd])
        .encoding(Encoding::Harmonized)
        .emit(&Loader::new().built_in("ifc4x3").load().unwrap().model)
        .unwrap();
    let xsd: String = output.files(Target::Xsd).iter().map(|file| file.text.as_str()).collect();
    for wanted in [
        r#"<element name="globalId" type="string"/>"#,
        r#"<element name="overallHeight" type="gml:LengthType" minOccurs="0"/>"#,
        r#"<element name="points" type="gml:PointPropertyType" minOccurs="2" maxOccurs="unbounded"/>"#,
        r#"<element name="basisSurface" type="ifc:IfcSurfacePropertyType"/>"#,
        r#"<element name="surface" type="gml:SurfacePropertyType" minOccurs="0"/>"#,
        r#"<element name="dim" type="integer" minOccurs="0"/>"#,
    ] {
        assert!(xsd.contains(wanted), "{wanted}");
    }
    let words: Vec<_> = output.warnings()[0].message.split(' ').collect();
    let [replaced, linked] = [words[0], words[2]].map(|count| count.parse::<usize>().unwrap());
    assert!(700 < replaced && replaced < linked, "{words:?}");
}
