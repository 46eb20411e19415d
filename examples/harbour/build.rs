//! Generates the types of the harbour schema.

fn main() -> Result<(), tenon_compiler::Error> {
    tenon_compiler::build::compile("harbour.xsd")
}
