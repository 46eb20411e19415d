//! The rules that take arithmetic or a table, and so cannot be stated as paths.

mod continuity;
mod georeference;
mod layouts;
mod lines;
mod profiles;
mod project;
mod segment;
mod shells;
mod space;
mod standard_sets;

use rayon::prelude::*;
use tenon_step::Instance;

use super::Breach;
use crate::ifc::File;

type Compute = for<'a> fn(&File<'a>) -> Vec<Breach<'a>>;

pub(super) fn rule(code: &str) -> Option<Compute> {
    Some(match code {
        "ALB012" => layouts::radii_of_parabolas,
        "ALB022" => layouts::counts_of_segments,
        "ALB023" => layouts::kinds_of_segments,
        "ALS010" => layouts::counts_of_items,
        "ALS016" => continuity::horizontal,
        "ALS017" => continuity::vertical,
        "BRP002" => shells::connectedness,
        "BRP003" => shells::flatness,
        "GEM001" => shells::use_of_edges,
        "GEM111" => lines::repeated_points,
        "GEM112" => lines::repeated_indexed_points,
        "GEM113" => lines::straight_arcs,
        "GRF001" => georeference::operations,
        "GRF004" => georeference::codes,
        "GRF005" => georeference::scales,
        "GRF007" => georeference::vertical_datums,
        "IFC101" => project::version,
        "IFC106" => project::unused_resources,
        "LIP002" => continuity::linear_placements,
        "PJS001" => project::converted_units,
        "PJS003" => project::global_ids,
        "PSE001" => standard_sets::property_sets,
        "PSE002" => standard_sets::reserved_names,
        "QTY001" => standard_sets::quantity_sets,
        "SWE001" => profiles::crossings,
        "SWE002" => profiles::mirroring,
        _ => return None,
    })
}

/// A breach for each instance of an entity in which `fault` finds something.
fn each<'a>(
    file: &File<'a>,
    entity: &str,
    fault: impl Fn(Instance<'a>) -> Option<String> + Sync,
) -> Vec<Breach<'a>> {
    file.all(entity)
        .into_par_iter()
        .filter_map(|instance| Some(Breach::by(instance, fault(instance)?)))
        .collect()
}
