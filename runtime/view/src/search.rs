//! Finds products by their names and by their properties.

use std::collections::BTreeSet;

use rayon::prelude::*;
use serde_json::{Value, json};
use tenon_ifc::common::IfcRoot;
use tenon_scene::{Properties, Property, PropertyName, PropertyValue};

use crate::{model::Model, routes::Key};

fn products(model: &Model) -> Vec<Key> {
    model
        .scenes
        .iter()
        .enumerate()
        .flat_map(|(file, scene)| scene.products().map(move |id| Key { file, id }))
        .collect()
}

/// Those with this GlobalId or name come first, and then those that have the text in theirs.
pub(crate) fn by_text(model: &Model, text: &str) -> Value {
    const MOST_SHOWN: usize = 50;
    let text = text.trim();
    let lower = text.to_lowercase();
    let mut matches = Vec::new();
    for key in products(model) {
        let global_id =
            model.scenes[key.file].get::<IfcRoot>(key.id).and_then(|root| root.global_id).unwrap_or_default();
        let name = model.name(key).to_lowercase();
        // The id of a city object is one of its properties.
        let has_value = || {
            model.scenes[key.file]
                .properties(key.id)
                .values()
                .any(|property| property.value.to_string() == text)
        };
        let is_city = model.inputs[key.file].kind().is_city();
        if global_id == text || name == lower || key.id.to_string() == text || (is_city && has_value()) {
            matches.push((0, key));
        } else if name.contains(&lower) || global_id.starts_with(text) {
            matches.push((1, key));
        }
    }
    matches.sort_by_key(|&(rank, _)| rank);
    json!({ "total": matches.len(), "entries": Vec::from_iter(matches.iter().take(MOST_SHOWN).map(|&(_, key)| model.entry(key))) })
}

fn properties(model: &Model) -> impl ParallelIterator<Item = (Key, Properties)> {
    products(model).into_par_iter().map(|key| (key, model.properties(key)))
}

/// Each as its set and its name.
pub(crate) fn property_names(model: &Model) -> Value {
    let names: BTreeSet<_> = properties(model)
        .flat_map_iter(|(_, properties)| properties.into_keys())
        .map(|property| [property.set, property.name])
        .collect();
    json!(names)
}

/// Each product that has the property, with its value. Measures are in the unit of the first, so that they compare.
pub(crate) fn values(model: &Model, set: &str, name: &str) -> Value {
    let wanted = PropertyName { set: set.into(), name: name.into() };
    let values: Vec<_> = properties(model)
        .filter_map(|(key, mut properties)| Some((key, properties.swap_remove(&wanted)?)))
        .collect();
    let unit = values.iter().find_map(|(_, property)| property.unit.clone());
    let in_one_unit = |property: Property| match (&property.unit, &unit) {
        (Some(own), Some(unit))
            if own != unit
                && let Some(number) = property.number_in(unit) =>
        {
            Property { value: PropertyValue::Real(number), unit: Some(unit.clone()) }
        }
        _ => property,
    };
    values
        .into_iter()
        .map(|(key, property)| json!([Value::from(key), in_one_unit(property).to_string()]))
        .collect()
}
