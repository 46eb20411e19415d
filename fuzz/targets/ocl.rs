#![no_main]

use tenon_compiler::{Emitter, Loader, Target};

const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../tests/fixtures/rules");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let document = tenon_fuzz::file(".ocl", bytes);
    let loader = Loader::new().input(format!("{FIXTURES}/orchard.exp")).input(document.path());
    let Ok(loaded) = loader.load() else { return };
    // Only a panic is a fault. Refusing the input is not.
    _ = Emitter::new().targets([Target::Ocl, Target::Schematron]).emit(&loaded.model);
    _ = tenon_validate::Validator::new().schema(loader).validate(format!("{FIXTURES}/orchard.stp").as_ref());
});
