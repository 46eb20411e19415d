//! Tells the kind of an instance file, once, and gives the instances of ISO 10303-21 or GML.
//!
//! It unzips, decodes and streams. What the instances mean is for `tenon-scene` to say.
//!
//! ```no_run
//! use tenon_compiler::Loader;
//! use tenon_open::Input;
//!
//! let model = Loader::new().input("park.exp").load()?.model;
//! let instances = Input::new("park.gml").read(&model)?;
//! println!("{} instances\n{}", instances.store.len(), instances.losses);
//! # Ok::<(), tenon_compiler::Error>(())
//! ```

pub mod codes;
mod exchange;
pub mod gml;
mod input;
mod kind;
mod members;
mod second_encoding;
pub mod xml;

use std::sync::Arc;

use tenon_base::Losses;
use tenon_model::Model;
use tenon_step::{Dictionary, Store};

pub use input::{Input, json_text};
pub use kind::Kind;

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
    /// The units that GML gives its measures. The store has only their numbers.
    pub stated_units: Vec<gml::StatedUnit>,
    /// Whether they were made of a city model, whose own structure they do not keep.
    pub is_from_city_model: bool,
}

impl Instances {
    /// Instances of which nothing was lost.
    pub fn new(store: Store, name: impl Into<String>) -> Self {
        Self {
            store,
            name: name.into(),
            losses: Losses::new(),
            stated_units: Vec::new(),
            is_from_city_model: false,
        }
    }
}

/// What a store must know of a model.
pub fn dictionary(model: &Model) -> Arc<Dictionary> {
    let text = tenon_model::dictionary::Dictionary::new(model).to_string();
    Arc::new(Dictionary::parse(&text).expect("the compiler wrote this dictionary"))
}
