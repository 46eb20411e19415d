//! Lists the quays of a delivery, and saves it in another format if a second name is given.

use std::error::Error;

use harbour::{Dataset, Quay};
use tenon_step::Voidable;

tenon_formats::include_schema!(mod harbour);

#[cfg(test)]
mod tests;

fn main() -> Result<(), Box<dyn Error>> {
    let mut paths = std::env::args().skip(1);
    let delivery = Dataset::open(paths.next().ok_or("name a file of GML, JSON or GeoPackage")?)?;
    for reference in delivery.all::<Quay>() {
        let quay = delivery.get(reference)?;
        let built = match quay.built {
            Voidable::Value(day) => day.year().to_string(),
            Voidable::Nil(reason) => reason.unwrap_or_default(),
        };
        println!("{}: {} deep, built: {built}", delivery.gml_id(reference).unwrap_or_default(), quay.depth);
    }
    if let Some(output) = paths.next() {
        delivery.save(output)?;
    }
    Ok(())
}
