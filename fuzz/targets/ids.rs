#![no_main]

const MODEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/boathouse.ifc");

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let specifications = tenon_fuzz::file(".ids", bytes);
    // Only a panic is a fault. Refusing the input is not.
    _ = tenon_validate::Validator::new().ids(specifications.path()).validate(MODEL.as_ref());
});
