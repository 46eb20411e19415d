//! Prints the code and the well-known text of each system that Tenon knows.

use tenon_geometry::Crs;

fn main() {
    for code in 1..=u16::MAX {
        if let Some(text) = Crs::of(code).wkt() {
            println!("{code} {text}");
        }
    }
}
