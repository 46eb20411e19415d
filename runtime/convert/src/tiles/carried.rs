//! The properties that the user wants the features of tiles to carry.

use rayon::prelude::*;
use rustc_hash::FxHashMap;
use tenon_base::{Diagnostic, diagnostic::codes::USAGE};
use tenon_scene::{Properties, Property, Scene};
use tenon_step::Id;

/// A feature, by the index of its file and by its product.
pub(super) type Key = (usize, Id);

#[derive(Default)]
pub(super) struct Carried(pub Vec<Column>);

/// One property. It has one type in all tiles, so that a style holds for each.
pub(super) struct Column {
    /// The name that the user gave.
    pub name: String,
    pub values: Values,
}

pub(super) enum Values {
    /// All are numbers, and have been converted to the unit of the first.
    Numbers {
        values: FxHashMap<Key, f64>,
        unit: Option<String>,
    },
    Texts(FxHashMap<Key, String>),
}

impl Carried {
    /// Looks up the properties of these names. It warns of a name that no product with a shape has.
    pub fn of(scenes: &[&Scene], names: &[String]) -> Self {
        if names.is_empty() {
            return Self::default();
        }
        let mut found = Vec::new();
        for (file, scene) in scenes.iter().enumerate() {
            let shaped: Vec<_> =
                scene.products().filter(|&id| scene.shapes(&|_, _| {}).get(id).is_some()).collect();
            found.par_extend(
                shaped.into_par_iter().map(|id| ((file, id), pick(&scene.properties(id), names))),
            );
        }
        let mut columns = Vec::new();
        for (index, name) in names.iter().enumerate() {
            let values: Vec<_> =
                found.iter_mut().filter_map(|(key, picked)| Some((*key, picked[index].take()?))).collect();
            if values.is_empty() {
                let warning = Diagnostic::warning(&USAGE, format!("no feature has the property `{name}`"));
                scenes[0].warn(warning.with_help("name it as `Set.Name`, or as `Name` alone"));
            } else {
                columns.push(Column { name: name.clone(), values: Values::of(values) });
            }
        }
        Self(columns)
    }

    /// How many values it has.
    pub fn len(&self) -> usize {
        let count = |column: &Column| match &column.values {
            Values::Numbers { values, .. } => values.len(),
            Values::Texts(texts) => texts.len(),
        };
        self.0.iter().map(count).sum()
    }
}

/// Gives for each name the first property that has it, with its set or without.
fn pick(properties: &Properties, names: &[String]) -> Vec<Option<Property>> {
    let named = |wanted: &String| {
        properties.iter().find(|(name, _)| name.name == *wanted || name.to_string() == *wanted)
    };
    names.iter().map(|wanted| named(wanted).map(|(_, property)| property.clone())).collect()
}

impl Values {
    fn of(values: Vec<(Key, Property)>) -> Self {
        let unit = values.iter().find_map(|(_, property)| property.unit.clone());
        let number = |(key, property): &(Key, Property)| {
            Some((*key, property.number_in(unit.as_deref().unwrap_or_default())?))
        };
        match values.iter().map(number).collect() {
            Some(values) => Self::Numbers { values, unit },
            None => {
                Self::Texts(values.into_iter().map(|(key, property)| (key, property.to_string())).collect())
            }
        }
    }
}
