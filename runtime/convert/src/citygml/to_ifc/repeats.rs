//! Bounds what links and implicit geometries may multiply a file to.

use rustc_hash::FxHashSet;
use tenon_compiler::{Diagnostic, Error, diagnostic::codes};

use super::{city::City, geometry::Geometry, selection::Leaf};

/// How many more points a model may have than its file spells out.
const MOST_REPEATS: usize = 40_000_000;

pub(super) fn check(city: &City) -> Result<(), Error> {
    if city.visits <= 2 * city.size + MOST_REPEATS {
        return Ok(());
    }
    let message = format!("links and implicit geometries repeat more than {MOST_REPEATS} points");
    Err(Diagnostic::error(&codes::LIMIT, message)
        .with_help("take a lower level of detail with --lod, or split the file")
        .into())
}

/// Before any is copied, as a small file may ask for very many copies.
pub(super) fn count_templates(city: &mut City, chosen: &[Vec<Leaf>]) -> Result<(), Error> {
    for &(leaf, _) in chosen.iter().flatten() {
        if let Geometry::Implicit { template, .. } = city.geometries[leaf] {
            // Faults of the template are reported when it is copied.
            let (warnings, left_out) = (city.warnings.len(), city.left_out.clone());
            city.leaves(template, &mut FxHashSet::default());
            city.warnings.truncate(warnings);
            city.left_out = left_out;
            check(city)?;
        }
    }
    Ok(())
}
