#![no_main]

use std::{
    fs,
    sync::{LazyLock, Mutex},
};

use tempfile::NamedTempFile;
use tenon_validate::Validator;

const MODEL: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../examples/boathouse.ifc");

static SPECIFICATIONS: LazyLock<NamedTempFile> = LazyLock::new(|| tenon_fuzz::file(".ids", b""));
/// It is kept, since reading the schema of IFC would take most of each run.
static VALIDATOR: LazyLock<Mutex<Validator>> =
    LazyLock::new(|| Mutex::new(Validator::new().ids(SPECIFICATIONS.path())));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    fs::write(SPECIFICATIONS.path(), bytes).unwrap();
    let mut validator = VALIDATOR.lock().unwrap();
    // To set an option has the specifications read again.
    *validator = std::mem::take(&mut *validator).normative(false);
    // Only a panic is a fault. Refusing the input is not.
    _ = validator.validate(MODEL.as_ref());
});
