//! What a conversion did.

use std::path::PathBuf;

use tenon_base::Losses;
use tenon_scene::{Scene, ShapeFault};
use tenon_step::Store;

/// What a conversion did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Summary {
    /// The name of the schema.
    pub schema: String,
    /// How many things were written.
    pub count: usize,
    /// What those are, such as `instance` or `building`.
    pub unit: &'static str,
    /// Where the geometry is, in words, if there is any.
    pub placement: Option<String>,
    /// The account of all that was lost, guessed or left out, and the warnings.
    pub losses: Losses,
    /// Each product whose shape is missing or incomplete, with the reason.
    pub shape_faults: Vec<ShapeFault>,
    /// The files of an earlier run that were removed, as they would contradict the new ones.
    pub removed: Vec<PathBuf>,
}

impl Summary {
    /// Sums up all the instances of a scene that has been put to use. `more` is what the use itself has lost.
    pub fn of(scene: &Scene, more: Losses) -> Self {
        let mut losses = scene.losses();
        losses.merge(more);
        let mut summary = Self {
            placement: scene.placement(),
            shape_faults: scene.shape_faults(),
            ..Self::of_store(scene.store(), losses)
        };
        if scene.is_city() {
            summary.count = scene.city_objects();
            (summary.unit, summary.schema) = ("feature", "a city model".into());
        }
        summary
    }

    /// Sums up the instances of a store that has no scene.
    pub fn of_store(store: &Store, losses: Losses) -> Self {
        Self {
            schema: store.dictionary().schema().into(),
            count: store.len(),
            unit: "instance",
            placement: None,
            losses,
            shape_faults: Vec::new(),
            removed: Vec::new(),
        }
    }
}
