//! What the targets share.

use std::{fs, sync::LazyLock};

use tempfile::NamedTempFile;
use tenon_compiler::{Emitter, Error, Loader, Model, Target};
use tenon_formats::Input;

pub static PARK: LazyLock<Model> = LazyLock::new(|| {
    Loader::new().text("park.exp", include_str!("../../models/park.exp")).load().unwrap().model
});

pub fn file(suffix: &str, bytes: &[u8]) -> NamedTempFile {
    let file = NamedTempFile::with_suffix(suffix).unwrap();
    fs::write(&file, bytes).unwrap();
    file
}

/// A model that compiles must give XMI that loads again.
pub fn compile(suffix: &str, bytes: &[u8]) {
    let input = file(suffix, bytes);
    match Loader::new().input(input.path()).check() {
        // Showing an error must not panic either.
        Err(error) => _ = error.to_string(),
        Ok(loaded) => {
            // A target may refuse a model that it cannot encode.
            let Ok(output) = Emitter::new().targets(Target::ALL.iter().copied()).emit(&loaded.model) else {
                return;
            };
            Loader::new().text("again.xmi", &output.files(Target::Xmi)[0].text).load().unwrap();
        }
    }
}

/// Reads data of any format, as a conversion does.
pub fn read(suffix: &str, bytes: &[u8], schema: Option<&Model>) -> Result<(), Error> {
    let file = file(suffix, bytes);
    tenon_convert::read(&Input::new(file.path()), schema, None, None).map(drop)
}

/// A city model that is read must give IFC that fits its schema.
pub fn read_city(suffix: &str, bytes: &[u8]) {
    if let Err(error) = read(suffix, bytes, None) {
        assert!(!error.to_string().contains("cannot hold a city model"), "{error}");
    }
}
