//! Gives the buildings of an IFC4 file a new name, and saves it.
//!
//! `cargo run --example rename -- house.ifc renamed.ifc "Villa Nord"`

use std::error::Error;

use tenon_ifc::ifc4::{Dataset, IfcBuilding};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [input, output, name] = arguments.as_slice() else {
        return Err("name the input, the output and the new name".into());
    };
    let mut house = Dataset::open(input)?;
    for building in house.all::<IfcBuilding>().collect::<Vec<_>>() {
        house.update(building, |building| building.name = Some(name.as_str().into()))?;
    }
    Ok(house.save(output)?)
}
