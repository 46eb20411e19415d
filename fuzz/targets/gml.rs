#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Only a panic is a fault. Refusing the input is not.
    _ = tenon_fuzz::read(".gml", bytes, Some(&tenon_fuzz::PARK));
});
