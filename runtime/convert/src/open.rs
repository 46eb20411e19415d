//! Reads a file of any format that Tenon converts from.

use std::path::Path;

use tenon_compiler::{Diagnostic, Error, Losses, Model, diagnostic::codes::USAGE};
use tenon_geometry::{AxisOrder, Crs};
use tenon_open::{Input, Instances};
use tenon_scene::{Overrides, Scene};
use tenon_step::Store;

use crate::{citygml::to_ifc::CityReader, summary};

/// A file that has been read.
#[derive(Debug)]
#[non_exhaustive]
pub struct Opened {
    /// Its instances.
    pub store: Store,
    /// The account of reading it.
    pub losses: Losses,
    /// Where it is on the map, unless a converter is told otherwise.
    pub place: Overrides,
    /// Of [`Opened::losses`], what was odd in it.
    pub warnings: Vec<Diagnostic>,
    /// Of [`Opened::losses`], what the store lacks: each kind of thing, with how many.
    pub left_out: Vec<(String, usize)>,
}

impl Opened {
    /// Instances, with the account of getting them.
    pub fn new(store: Store, losses: Losses) -> Self {
        Self {
            store,
            place: Overrides::default(),
            warnings: losses.warnings().to_vec(),
            left_out: summary::left_out(&losses),
            losses,
        }
    }
}

impl From<Store> for Opened {
    fn from(store: Store) -> Self {
        Self::new(store, Losses::new())
    }
}

/// Reads ISO 10303-21 or GML by `schema`, or else by the built-in schema that it names.
///
/// CityGML and CityJSON are converted to `schema`, or else to IFC4.
pub fn open(path: &Path, schema: Option<&Model>) -> Result<Opened, Error> {
    let scene = read(&Input::new(path), schema, None, None)?;
    let losses = scene.losses();
    Ok(Opened::new(scene.into_store(), losses))
}

/// The scene of what [`open`] reads. A city model is put in `crs`, and read in `axis_order`, where those are given.
pub fn read(
    input: &Input,
    schema: Option<&Model>,
    crs: Option<Crs>,
    axis_order: Option<AxisOrder>,
) -> Result<Scene, Error> {
    if axis_order.is_some() && !input.kind().is_city() {
        return Err(Diagnostic::error(&USAGE, "--axis-order applies only to CityGML").into());
    }
    let instances: Instances = if input.kind().is_city() {
        CityReader::whole(schema, crs, axis_order)?.read(std::slice::from_ref(input))?.instances
    } else {
        tenon_scene::read(input, schema)?
    };
    Ok(Scene::new(instances))
}
