//! Generates Rust types from a build script.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), tenon_compiler::Error> {
//!     tenon_compiler::build::compile("park.exp")
//! }
//! ```
//!
//! The crate depends on `tenon-step`, and has `tenon_step::include_schema!(pub mod park);`.

use std::{env, path::PathBuf};

use tenon_base::{Diagnostic, Error, Losses, diagnostic::codes};
use tenon_model::Arrangement;

use crate::{
    emit::{Emitter, Target},
    load::Loader,
};

/// Generates the types of one model: a file, a folder, or the name of a built-in one.
pub fn compile(model: impl Into<PathBuf>) -> Result<(), Error> {
    Config::new().compile([model])
}

/// Options for generating types.
#[derive(Clone, Debug)]
pub struct Config {
    loader: Loader,
    emitter: Emitter,
    out_dir: Option<PathBuf>,
    denies_losses: bool,
    /// Folders whose content matters, besides the inputs.
    watched: Vec<PathBuf>,
}

impl Default for Config {
    fn default() -> Self {
        Self {
            loader: Loader::new(),
            emitter: Emitter::new().targets([Target::Rust]),
            out_dir: None,
            denies_losses: true,
            watched: Vec::new(),
        }
    }
}

impl Config {
    /// Generates every type, into `OUT_DIR`.
    pub fn new() -> Self {
        Self::default()
    }

    /// Generates only these entities, and the types that they need.
    #[must_use]
    pub fn only(self, entities: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { emitter: self.emitter.only(entities), ..self }
    }

    /// Takes templates from this folder, where it has them.
    #[must_use]
    pub fn templates(mut self, folder: impl Into<PathBuf>) -> Self {
        let folder = folder.into();
        self.watched.push(folder.clone());
        Self { emitter: self.emitter.templates(folder), ..self }
    }

    /// Takes the ISO types, links and package maps from this folder, where it has them.
    #[must_use]
    pub fn data(mut self, folder: impl Into<PathBuf>) -> Self {
        let folder = folder.into();
        self.watched.push(folder.clone());
        Self { loader: self.loader.data(&folder), emitter: self.emitter.data(folder), ..self }
    }

    /// Selects an application schema of a UML model, as [`Loader::package`] does.
    #[must_use]
    pub fn package(self, name: impl Into<String>) -> Self {
        Self { loader: self.loader.package(name), ..self }
    }

    /// Encodes the model in GML by this rule set, as [`Loader::xsd_rules`] does.
    #[must_use]
    pub fn xsd_rules(self, name: impl Into<String>) -> Self {
        Self { loader: self.loader.xsd_rules(name), ..self }
    }

    /// Reads the model as this ShapeChange configuration says. Without inputs, it reads the one named there.
    #[must_use]
    pub fn shapechange(self, configuration: impl Into<PathBuf>) -> Self {
        Self { loader: self.loader.shapechange(configuration), ..self }
    }

    /// Looks for the schemas that a model imports in this OASIS XML catalogue, as [`Loader::catalog`] does.
    #[must_use]
    pub fn catalog(self, path: impl Into<PathBuf>) -> Self {
        Self { loader: self.loader.catalog(path), ..self }
    }

    /// Looks below this folder for the EXPRESS schemas that a model interfaces, as [`Loader::search_path`] does.
    #[must_use]
    pub fn search_path(self, folder: impl Into<PathBuf>) -> Self {
        Self { loader: self.loader.search_path(folder), ..self }
    }

    /// Writes these targets, each into a folder of its name, and not only Rust.
    #[must_use]
    pub fn targets(self, targets: impl IntoIterator<Item = Target>) -> Self {
        Self { emitter: self.emitter.targets(targets), ..self }
    }

    /// Writes into this folder, and not into `OUT_DIR`.
    #[must_use]
    pub fn out_dir(self, folder: impl Into<PathBuf>) -> Self {
        Self { out_dir: Some(folder.into()), ..self }
    }

    /// Whether to fail, and write nothing, if input is lost that the output could hold. That is the default.
    #[must_use]
    pub fn deny_losses(self, yes: bool) -> Self {
        Self { denies_losses: yes, ..self }
    }

    /// Reads the inputs as one model, and writes `rust/<schema>.rs`.
    ///
    /// It tells Cargo what to watch, and passes on the warnings and the gist of each error.
    pub fn compile(&self, inputs: impl IntoIterator<Item = impl Into<PathBuf>>) -> Result<(), Error> {
        let mut loader = self.loader.clone();
        for input in inputs {
            loader = loader.input(input);
        }
        // Without any such line, Cargo would run the script again after every edit to the package.
        println!("cargo::rerun-if-changed=build.rs");
        for path in loader.paths().iter().chain(&self.watched) {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        let outcome = self.generate(&loader);
        for diagnostic in outcome.as_deref().unwrap_or_else(Error::diagnostics) {
            // Cargo shows this line for a warning, and for an error shows the script's output as well.
            println!("cargo::warning={}", diagnostic.to_line());
        }
        outcome.map(drop)
    }

    fn generate(&self, loader: &Loader) -> Result<Vec<Diagnostic>, Error> {
        let folder =
            self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from)).ok_or_else(|| {
                Diagnostic::error(&codes::USAGE, "OUT_DIR is not set")
                    .with_help("call this from a build script, or set `out_dir`")
            })?;
        let loaded = loader.load()?;
        let named = loader.paths();
        for path in loaded
            .files
            .iter()
            .filter(|path| path.extension().is_some_and(|end| end == "xsd") && !named.contains(path))
        {
            println!("cargo::rerun-if-changed={}", path.display());
        }
        // `tenon_formats::include_schema!` embeds the model of an application schema, to read and write files by.
        let is_application = loaded.model.profile().data == Arrangement::Nested;
        let emitter =
            if is_application { self.emitter.clone().also(Target::Xmi) } else { self.emitter.clone() };
        let output = emitter.emit(&loaded.model)?;
        let mut losses = Losses::from_iter(loaded.warnings);
        losses.extend(output.warnings().iter().cloned());
        if self.denies_losses {
            let refusal = Diagnostic::error(&codes::LOSSES, "input was lost, so nothing is generated");
            losses
                .refuse(refusal.with_help("to accept that, use `build::Config` with `deny_losses(false)`"))?;
        }
        output.sparing(loaded.files).write(folder)?;
        Ok(losses.warnings().to_vec())
    }
}
