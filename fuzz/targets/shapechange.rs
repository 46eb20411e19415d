#![no_main]

use tenon_compiler::{Emitter, Loader};

const MODEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/shapechange/estate.xmi");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let configuration = tenon_fuzz::file(".xml", bytes);
    // Only a panic is a fault. Refusing the input is not.
    match Loader::new().input(MODEL).shapechange(configuration.path()).load() {
        Ok(loaded) => _ = Emitter::new().targets(loaded.default_targets.iter().copied()).emit(&loaded.model),
        Err(error) => _ = error.to_string(),
    }
});
