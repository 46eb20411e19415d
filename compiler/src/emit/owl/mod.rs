//! An ontology in Turtle: by the conventions of ifcOWL for a model from EXPRESS, and by ISO 19150-2 for a UML model.

mod express;
mod graph;
pub(super) mod shapes;
mod uml;

use tenon_base::{Diagnostic, Error};
use tenon_model::{Model, Notation};

use super::{File, templates::Templates, unstated::Unstated};
use crate::link::WebTypes;

pub(super) fn emit(
    model: &Model,
    templates: &Templates,
    types: &WebTypes,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let mut unstated = Unstated::default();
    let graphs = match model.profile().notation {
        Notation::Uml => uml::ontologies(model, types, &mut unstated),
        Notation::Express => vec![(super::entry_stem(model), express::ontology(model, types, &mut unstated))],
    };
    for id in model.selected_classifiers() {
        unstated.add_rules(model, id, 0);
    }
    warnings.extend(unstated.into_findings("OWL"));
    let file = |(stem, graph): (String, graph::Graph)| {
        Ok(File::new(
            format!("{stem}.ttl"),
            templates.render("owl/ontology.ttl.j2", &graph.into_view(super::notice(model)))?,
        ))
    };
    graphs.into_iter().map(file).collect()
}
