//! Tenon's schema compiler. It reads EXPRESS, XMI or XSD into a UML model that follows ISO/TC 211,
//! and writes that model as XMI, GML XSD, EXPRESS, SQL, Rust or any other [`Target`].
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

// The stages of the pipeline. Each uses only those above it, which `tests/compiler/pipeline.rs` checks.
mod source;

mod cache;

mod locate;

mod read;

mod link;

mod check;

pub mod diff;

mod constraints;

mod emit;

mod output;

mod shapechange;

mod load;

#[cfg(feature = "fetch")]
pub mod fetch;

pub mod build;
mod project;

pub use cache::Cache;
pub use emit::{Emitter, File, JsonEncoding, Target};
pub use load::{Loaded, Loader};
pub use output::{Output, Written};
pub use project::{Build, Project, ValidateSettings};
pub use tenon_base::{Diagnostic, Error, LossPolicy, Losses, diagnostic};
pub use tenon_model::{self as model, Model, gml::Encoding};

// What Tenon's own runtime needs. Like all that is hidden, it may change with any release.
#[doc(hidden)]
pub use link::{Erratum, read_data};
