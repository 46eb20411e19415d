//! Bounds what links and implicit geometries may multiply a file to.

use tenon_base::{Diagnostic, diagnostic::codes};

use super::{
    city::City,
    geometry::{Geometry, Leaf},
};

/// How many more points a model may have than its file spells out.
const MOST_REPEATS: usize = 40_000_000;

pub(super) fn check(city: &City) -> Result<(), Box<Diagnostic>> {
    if city.visits <= 2 * city.size + MOST_REPEATS {
        return Ok(());
    }
    let message = format!("links and implicit geometries repeat more than {MOST_REPEATS} points");
    let help = "take a lower level of detail with --lod, or split the file";
    Err(Diagnostic::error(&codes::LIMIT, message).with_help(help).into())
}

/// Before any is copied, as a small file may ask for very many copies.
pub(super) fn count_templates(city: &mut City, chosen: &[Vec<Leaf>]) -> Result<(), Box<Diagnostic>> {
    for leaf in chosen.iter().flatten() {
        if let Geometry::Implicit { template, .. } = city.geometries[leaf.geometry] {
            city.leaves_unreported(template);
            check(city)?;
        }
    }
    Ok(())
}
