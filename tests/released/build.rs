//! Generates the types that the released example and manual include.

fn main() -> Result<(), tenon_compiler::Error> {
    tenon_compiler::build::compile("0.1.0/sources/park.exp")
}
