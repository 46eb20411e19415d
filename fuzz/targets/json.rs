#![no_main]

use std::sync::LazyLock;

use tenon_compiler::{Loader, Model};

static HARBOUR: LazyLock<Model> = LazyLock::new(|| {
    let text = include_str!("../../examples/harbour/harbour.xsd");
    Loader::new().text("harbour.xsd", text).load().unwrap().model
});

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Only a panic is a fault. Refusing the input is not.
    _ = tenon_fuzz::read(".json", bytes, Some(&HARBOUR));
});
