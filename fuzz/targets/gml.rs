#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Only a panic is a fault. Refusing the input is not.
    _ = tenon_convert::open(tenon_fuzz::file(".gml", bytes).path(), Some(&tenon_fuzz::PARK));
});
