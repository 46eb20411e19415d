//! Generates the types of the park schema.

fn main() -> Result<(), tenon_compiler::Error> {
    tenon_compiler::build::compile("../../models/park.exp")
}
