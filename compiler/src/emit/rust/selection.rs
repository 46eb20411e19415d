//! Which classifiers get a Rust type.

use tenon_base::{Diagnostic, Error, diagnostic::codes};
use tenon_model::{ClassifierId, Kind, Model};

/// By classifier: those that are named and what they need, or all if none is named.
pub(super) fn select(model: &Model, named: &[String]) -> Result<Vec<bool>, Error> {
    let mut pending = Vec::new();
    let mut unknown = Vec::new();
    for name in named {
        match model.find(name) {
            Some(id) => pending.push(id),
            None => {
                let error = Diagnostic::error(
                    &codes::USAGE,
                    format!("{} has no entity or type `{name}`", model.name()),
                );
                unknown.push(
                    error.suggesting(name, model.classifiers().map(|id| model[id].express_name.as_str())),
                );
            }
        }
    }
    Error::check(unknown)?;
    let mut is_selected = vec![named.is_empty(); model.parts().classifiers.len()];
    while let Some(id) = pending.pop() {
        if !is_selected[id.index()] {
            is_selected[id.index()] = true;
            pending.extend(needs(model, id));
        }
    }
    Ok(is_selected)
}

fn needs(model: &Model, id: ClassifierId) -> Vec<ClassifierId> {
    let classifier = &model[id];
    match classifier.kind {
        Kind::Union(_) => model.alternatives(id),
        Kind::Specialized(underlying) => vec![underlying],
        _ => {
            let properties = classifier.properties.iter().map(|&id| &model[id]);
            let explicit = properties.filter(|property| matches!(property.role, tenon_model::Role::Explicit));
            explicit
                .filter_map(|property| property.value.classifier())
                .chain(classifier.supertypes.iter().copied())
                .collect()
        }
    }
}
