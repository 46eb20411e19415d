//! Generates the types under test.

use tenon_compiler::{Error, build};

fn main() -> Result<(), Error> {
    build::compile("../../compiler/tests/fixtures/language.exp")?;
    build::compile("awkward.exp")?;
    build::Config::new().only(["IfcPropertySingleValue"]).compile(["ifc4"])
}
