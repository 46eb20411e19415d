//! Tenon's schema compiler. It reads EXPRESS or XMI into a UML model that follows ISO/TC 211,
//! and writes that model as XMI, GML XSD, EXPRESS, SQL, Rust and HTML.
//!
//! ```
//! use tenon_compiler::{Emitter, Loader, Target};
//!
//! let schema = "SCHEMA garden; ENTITY tree; height : REAL; END_ENTITY; END_SCHEMA;";
//! let loaded = Loader::new().text("garden.exp", schema).load()?;
//! let output = Emitter::new().targets([Target::Xsd]).emit(&loaded.model)?;
//! assert!(output.files(Target::Xsd)[0].text.contains(r#"<element name="height" type="double"/>"#));
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

pub mod build;
mod code_check;
mod conformance;
pub mod diagnostic;
mod dictionary;
pub mod diff;
mod emit;
mod express;
mod files;
#[doc(hidden)]
pub mod gml;
mod knowledge;
pub mod limits;
mod load;
pub mod model;
mod model_files;
mod names;
mod output;
mod project;
#[doc(hidden)]
pub mod rules;
mod source;
#[doc(hidden)]
pub mod sql;
mod staged;
mod xmi;

pub use diagnostic::{Diagnostic, Error, Losses};

pub use emit::{Emitter, File, Target};

pub use gml::Encoding;
pub use load::{Loaded, Loader};
pub use model::Model;
pub use output::{Output, Written};
pub use project::{Project, ValidateSettings};

// What Tenon's own runtime needs. Like all that is hidden, it may change with any release.
#[doc(hidden)]
pub use {
    dictionary::Dictionary,
    knowledge::{Erratum, read_data},
    staged::Staged,
};
