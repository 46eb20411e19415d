//! What a conversion did.

use indexmap::IndexMap;
use tenon_compiler::{Diagnostic, Losses, diagnostic::Fate};
use tenon_scene::{Scene, ShapeFault};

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
    /// Of [`Summary::losses`], what the output lacks: each kind of thing, with how many.
    pub left_out: Vec<(String, usize)>,
    /// Of [`Summary::shape_faults`], the products that have no geometry at all.
    pub without_geometry: Vec<String>,
    /// Of [`Summary::losses`], what was odd in the input.
    pub warnings: Vec<Diagnostic>,
}

impl Summary {
    /// Of all the instances of a scene, once that has been put to use. `more` is what the use itself has lost.
    pub fn of(scene: &Scene, more: Losses) -> Self {
        let mut losses = scene.losses();
        losses.merge(more);
        let shape_faults = scene.shape_faults();
        let missing = shape_faults.iter().filter(|fault| fault.is_missing);
        Self {
            schema: scene.store().dictionary().schema().into(),
            count: scene.store().len(),
            unit: "instance",
            placement: scene.placement(),
            left_out: left_out(&losses),
            without_geometry: missing.map(|fault| fault.product.clone()).collect(),
            warnings: losses.warnings().to_vec(),
            losses,
            shape_faults,
        }
    }
}

pub(crate) fn left_out(losses: &Losses) -> Vec<(String, usize)> {
    let mut counts = IndexMap::new();
    for loss in losses.iter().filter(|loss| loss.fate != Fate::Guessed) {
        *counts.entry(loss.kind.clone()).or_default() += loss.count;
    }
    counts.into_iter().collect()
}
