//! Reads and writes the instances of any model, with a module for each encoding.
//!
//! - It knows no IFC. What the instances mean is for `tenon-scene` to say.
//! - Each encoding follows the mapping in `tenon-model` that its schema is made from.
//! - What a file has and a store lacks is in the [`Instances::losses`].
//!
//! ```no_run
//! use tenon_compiler::Loader;
//! use tenon_formats::Input;
//!
//! let model = Loader::new().input("park.exp").load()?.model;
//! let instances = Input::new("park.gml").read(&model)?;
//! println!("{} instances\n{}", instances.store.len(), instances.losses);
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

pub mod chunks;
pub mod codes;
#[cfg(feature = "datasets")]
mod dataset;
mod exchange;
pub mod geometry;
pub mod geopackage;
pub mod gml;
mod input;
pub mod json;
mod kind;
mod members;
mod neighbours;
pub mod rdf;
mod records;
mod second_encoding;
pub mod tables;
mod unit;

use std::sync::Arc;

use tenon_base::Losses;
use tenon_model::Model;
use tenon_step::{Dictionary, Store};

#[cfg(feature = "datasets")]
pub use dataset::{Dataset, EmbeddedModel, Modelled};
pub use input::{Input, json_text};
pub use kind::Kind;
pub use neighbours::Neighbour;
pub use records::Selection;
pub use unit::Unit;

/// What a file holds.
#[derive(Debug)]
#[non_exhaustive]
pub struct Instances {
    /// The instances.
    pub store: Store,
    /// What messages call the file.
    pub name: String,
    /// What was odd in it, and what the store lacks of it.
    pub losses: Losses,
    /// Whether they were made of a city model, whose own structure they do not keep.
    pub is_from_city_model: bool,
}

impl Instances {
    /// Instances of which nothing was lost.
    pub fn new(store: Store, name: impl Into<String>) -> Self {
        Self { store, name: name.into(), losses: Losses::new(), is_from_city_model: false }
    }
}

/// What a writer has done.
#[derive(Debug)]
#[non_exhaustive]
pub struct Account {
    /// How many objects stand on their own in the output.
    pub count: usize,
    /// What was guessed, and what the output does not show. It names no file.
    pub losses: Losses,
}

/// What a store must know of a model.
pub fn dictionary(model: &Model) -> Arc<Dictionary> {
    parsed(&tenon_model::dictionary::Dictionary::new(model).to_string())
}

/// `tenon-step` depends on no model, so its dictionary is made of the text that generated code holds too.
fn parsed(dictionary: &str) -> Arc<Dictionary> {
    Arc::new(Dictionary::parse(dictionary).expect("the compiler wrote this dictionary"))
}
