//! Lists the walls of an IFC4 file, each with its storey and its property sets.
//!
//! `cargo run --example walls -- house.ifc`

use std::error::Error;

use tenon_ifc::ifc4::*;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name an IFC4 file")?;
    let house = Dataset::open(path)?;
    for wall in house.all::<IfcWall>() {
        println!("{wall} {}", name(house.get(wall)?.name));
        for containment in house.inverse(wall, IfcElement::CONTAINED_IN_STRUCTURE) {
            let place = house.get(containment)?.relating_structure;
            if let Some(storey) = house.get_as::<IfcBuildingStorey>(place)? {
                println!("  storey {}", name(storey.name));
            }
        }
        for definition in house.inverse(wall, IfcObject::IS_DEFINED_BY) {
            let sets = match house.get(definition)?.relating_property_definition {
                IfcPropertySetDefinitionSelect::IfcPropertySetDefinition(one) => vec![one],
                IfcPropertySetDefinitionSelect::IfcPropertySetDefinitionSet(many) => many.0,
            };
            for set in sets.into_iter().filter_map(|set| house.cast::<IfcPropertySet>(set)) {
                let set = house.get(set)?;
                println!("  set {} ({} properties)", name(set.name), set.has_properties.len());
            }
        }
    }
    Ok(())
}

fn name(label: Option<IfcLabel>) -> String {
    label.map_or_else(|| "(unnamed)".into(), |label| label.0)
}
