#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(error) = tenon_convert::open(tenon_fuzz::file(".gml", bytes).path(), None) {
        assert!(!error.to_string().contains("cannot hold a city model"), "{error}");
    }
});
