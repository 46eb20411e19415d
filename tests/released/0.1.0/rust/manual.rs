//! The Rust in the manual and in the crates' front pages at 0.1.0.

type Outcome = Result<(), Box<dyn std::error::Error>>;

fn ifc() -> Outcome {
    use tenon_ifc::ifc4::*;

    let mut house = Dataset::open("house.ifc")?;
    for wall in house.all::<IfcWall>().collect::<Vec<_>>() {
        for relation in house.inverse(wall, IfcElement::CONTAINED_IN_STRUCTURE) {
            println!("{:?} is in {}", house.get(wall)?.name, house.get(relation)?.relating_structure);
        }
        house.update(wall, |wall| wall.description = Some("Checked".into()))?;
    }
    house.save("checked.ifczip")?;
    Ok(())
}

fn build_script() -> Result<(), tenon_compiler::Error> {
    tenon_compiler::build::compile("park.exp")
}

tenon_step::include_schema!(pub mod park);

fn compiler() -> Result<(), tenon_compiler::Error> {
    use tenon_compiler::{Emitter, Loader, Target};

    let schema = "SCHEMA garden; ENTITY tree; height : REAL; END_ENTITY; END_SCHEMA;";
    let loaded = Loader::new().text("garden.exp", schema).load()?;
    let output = Emitter::new().targets([Target::Xsd]).emit(&loaded.model)?;
    assert!(output.files(Target::Xsd)[0].text.contains(r#"<element name="height" type="double"/>"#));
    Ok(())
}

fn convert() -> Result<(), tenon_compiler::Error> {
    let summary = tenon_convert::Converter::new().convert("house.ifc".as_ref(), "house.gml".as_ref())?;
    println!("{} instances", summary.count);
    Ok(())
}

fn network() -> Result<(), tenon_compiler::Error> {
    use tenon_network::{Network, Options, Question};

    let network = Network::open("house.ifc".as_ref(), &Options::default())?;
    println!("{}", network.ask(&Question::Shutoff("Sink".into()))?);
    Ok(())
}

fn validate() -> Result<(), tenon_compiler::Error> {
    let validator = tenon_validate::Validator::new().schemas("schemas");
    for finding in validator.validate("house.ifc".as_ref())?.findings {
        println!("{finding}");
    }
    Ok(())
}
