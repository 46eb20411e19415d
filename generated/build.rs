//! Generates the dictionary of each IFC version, and the types of those whose feature is on.

use std::{env, error::Error, fs, path::Path};

use tenon_compiler::{Emitter, Loader, Target, model::dictionary::Dictionary};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=build.rs");
    let out_dir = env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?;
    for version in ["ifc2x3", "ifc4", "ifc4x3"] {
        let dictionary = Dictionary::new(&Loader::new().input(version).load()?.model);
        fs::write(Path::new(&out_dir).join(format!("{version}.txt")), dictionary.to_string())?;
        if env::var_os(format!("CARGO_FEATURE_{}", version.to_uppercase())).is_some() {
            tenon_compiler::build::compile(version)?;
        }
    }
    tenon_compiler::build::compile("nibu")?;
    for file in ["common.exp", "authoring.exp"] {
        let loader = Loader::new().text(file, tenon_models::data_file(file).ok_or("a model is missing")?);
        Emitter::new().targets([Target::Rust]).emit(&loader.load()?.model)?.write(Path::new(&out_dir))?;
    }
    Ok(())
}
