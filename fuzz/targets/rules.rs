#![no_main]

use tenon_compiler::Loader;

// A schema, and after a line of dashes the instances to check against it.
libfuzzer_sys::fuzz_target!(|text: &str| {
    let Some((schema, data)) = text.split_once("\n----\n") else { return };
    let text = format!("ISO-10303-21;HEADER;FILE_SCHEMA(('S'));ENDSEC;DATA;{data}ENDSEC;END-ISO-10303-21;");
    let validator = tenon_validate::Validator::new().schema(Loader::new().text("rules.exp", schema));
    // Only a panic is a fault. Refusing the input is not.
    _ = validator.validate(tenon_fuzz::file(".stp", text.as_bytes()).path());
});
