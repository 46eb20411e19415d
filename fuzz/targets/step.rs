#![no_main]

use std::{
    io::Cursor,
    sync::{Arc, LazyLock},
};

use tenon_step::{Dictionary, Store};

static DICTIONARY: LazyLock<Arc<Dictionary>> = LazyLock::new(|| {
    Dictionary::parse(&tenon_compiler::model::dictionary::Dictionary::new(&tenon_fuzz::PARK).to_string()).unwrap().into()
});

/// What a file gives when it is read and written.
fn rewritten(bytes: &[u8]) -> Option<Vec<u8>> {
    let mut text = Vec::new();
    Store::read(Cursor::new(bytes), |_| Some(DICTIONARY.clone())).ok()?.write(&mut text).unwrap();
    Some(text)
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Some(text) = rewritten(bytes) {
        assert_eq!(rewritten(&text), Some(text));
    }
});
