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
mod exchange;
pub mod gml;
mod input;
mod kind;
mod members;
mod second_encoding;
mod unit;

use std::sync::Arc;

use tenon_base::Losses;
use tenon_model::Model;
use tenon_step::{Dictionary, Store};

pub use input::{Input, json_text};
pub use kind::Kind;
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

/// What a store must know of a model.
pub fn dictionary(model: &Model) -> Arc<Dictionary> {
    parsed(&tenon_model::dictionary::Dictionary::new(model).to_string())
}

/// `tenon-step` depends on no model, so its dictionary is made of the text that generated code holds too.
fn parsed(dictionary: &str) -> Arc<Dictionary> {
    Arc::new(Dictionary::parse(dictionary).expect("the compiler wrote this dictionary"))
}
