//! Package maps and links, from a user's own data files.

use std::fs;

use tenon_compiler::{Emitter, Error, Loader, Model, Target};

const PARK: &str = include_str!("../../../models/park.exp");

fn load(file: &str, content: &str) -> Result<Model, Error> {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("packages")).unwrap();
    fs::write(folder.path().join(file), content).unwrap();
    Ok(Loader::new().text("park.exp", PARK).data(folder.path()).load()?.model)
}

#[test]
fn what_the_map_lacks_goes_with_its_supertype_or_its_users() {
    let map = r#"
        package = [
            { name = "Core", layer = "Base", declarations = ["feature"] },
            { name = "Ways", declarations = ["Path"] },
            { name = "Unused", declarations = ["Pond"] },
        ]"#;
    let model = load("packages/park.toml", map).unwrap();
    let home = |name| model[model[model.find(name).unwrap()].package].name.as_str();
    assert_eq!(["Tree", "Foliage", "Gardener", "Path"].map(home), ["Core", "Core", "Core", "Ways"]);
    assert!(model.operations().all(|id| model[model[id].package].name == "Ways"));
    assert_eq!(
        model.packages().map(|id| model[id].name.as_str()).collect::<Vec<_>>(),
        ["Park", "Base", "Core", "Ways"]
    );

    let output = Emitter::new().express_per_package(true).emit(&model).unwrap();
    let files = output.files(Target::Express);
    assert!(
        files[2].text.contains("REFERENCE FROM Core (\n  Feature,\n  Metres,\n  Tree);"),
        "{}",
        files[2].text
    );
    files.iter().fold(Loader::new(), |loader, file| loader.text(&file.name, &file.text)).load().unwrap();
}

#[test]
fn links_give_gml_types_and_geometry() {
    let links = r#"realizes = { Length = ["Metres", "Label"], Curve = ["Path"] }
                   geometry = { Point = ["Tree"] }"#;
    let output = Emitter::new().emit(&load("links.toml", links).unwrap()).unwrap();
    let xsd = &output.files(Target::Xsd)[0].text;
    assert_eq!(xsd.matches(r#"<restriction base="gml:LengthType">"#).count(), 1, "text is no length");
    assert!(xsd.contains(r#"<element name="curve" type="gml:CurvePropertyType" minOccurs="0"/>"#));
    assert!(xsd.contains(r#"<element name="point" type="gml:PointPropertyType" minOccurs="0"/>"#));
}

#[test]
fn a_link_to_no_iso_type_is_located() {
    let error = load("links.toml", "[realizes]\nLenght = [\"Metres\"]").unwrap_err();
    let diagnostic = &error.diagnostics()[0];
    assert_eq!(diagnostic.place.as_ref().unwrap().line, 2);
    assert_eq!(diagnostic.help.as_deref(), Some("the nearest known name is `Length`"));
}

#[test]
fn built_in_models_are_what_they_would_be_written_as() {
    for (name, entities) in [("ifc2x3", 653), ("ifc4", 776), ("IFC4X3", 876)] {
        let model = Loader::new().input(name).load().unwrap().model;
        assert_eq!(model.classifiers().filter(|&id| model[id].is_entity()).count(), entities);
        let output = Emitter::new().targets([Target::Xmi]).emit(&model).unwrap();
        let xmi = &output.files(Target::Xmi)[0].text;
        assert!(Some(xmi.as_str()) == tenon_models::built_in(&name.to_lowercase()), "see models/README.md");
        assert!(model.is_structure_only() && !xmi.contains("<body>"));
    }
}
