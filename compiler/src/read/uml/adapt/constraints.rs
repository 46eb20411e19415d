//! Gives each constraint to the class that it is about.

use super::Adapter;
use crate::read::{ocl, uml::omissions::Omission};

/// The variable for the value of a property, in a constraint of that property.
const VALUE: &str = "theValue";

impl Adapter<'_, '_, '_> {
    /// A constraint that stands as a note in a diagram belongs to a package, and may repeat one of its class.
    pub(super) fn move_constraints_to_classes(&mut self) {
        let properties = self.property_places();
        for package in 0..self.document.packages.len() {
            for constraint in std::mem::take(&mut self.document.packages[package].constraints) {
                let class_of = |id| self.classes.get(id).copied().or_else(|| Some(properties.get(id)?.0));
                let class = constraint.constrained.iter().find_map(|element| class_of(element.id));
                let Some((class, text)) = class.zip(constraint.body) else {
                    self.omit(Omission::ConstraintWithoutClass, constraint.head.span, constraint.head.name);
                    continue;
                };
                let stated = &mut self.document.classifiers[class].constraints;
                if !stated
                    .iter()
                    .any(|known| !known.head.name.is_empty() && text.starts_with(known.head.name))
                {
                    stated.push(constraint);
                }
            }
        }
    }

    /// A model has constraints only on classes, so one of a property has to name that property.
    pub(super) fn restate_constraints_of_properties(&mut self) {
        for index in 0..self.document.classifiers.len() {
            if self.document.classifiers[index].constraints.is_empty() {
                continue;
            }
            let ancestry = self.ancestry(index).into_iter();
            let heads = ancestry
                .flat_map(|index| &self.document.classifiers[index].properties)
                .map(|property| &property.head);
            let (ids, names): (Vec<_>, Vec<_>) = heads.map(|head| (head.id, head.name)).unzip();
            for constraint in &mut self.document.classifiers[index].constraints {
                let [element] = constraint.constrained[..] else { continue };
                let position = ids.iter().position(|id| !id.is_empty() && *id == element.id);
                if let Some((position, text)) = position.zip(constraint.body)
                    && let Some(restated) = restated(text, names[position], &names)
                {
                    constraint.body = Some(self.strings.alloc_str(&restated));
                }
            }
        }
    }
}

/// Gives a constraint of `property` as one of its class, which has `properties`. It gives None if it is that already.
fn restated(text: &str, property: &str, properties: &[&str]) -> Option<String> {
    if ocl::is_prose(text) {
        return Some(format!("{property}: {text}"));
    }
    let expression = ocl::as_one_expression(text);
    let mut restated = String::new();
    let mut means_value = false;
    // Every second part is a string.
    for (position, part) in expression.split_inclusive('\'').enumerate() {
        let mut tokens = part.split_inclusive(|letter: char| !is_in_name(letter)).peekable();
        while let Some(token) = tokens.next() {
            let names_property =
                token == "self." && tokens.peek().is_some_and(|next| properties.contains(&word_of(next)));
            let is_value = position % 2 == 0 && word_of(token) == "self" && !names_property;
            means_value |= is_value;
            restated += &if is_value { token.replacen("self", VALUE, 1) } else { token.into() };
        }
    }
    means_value.then(|| format!("inv: self.{property}->forAll({VALUE} | {restated}\n)"))
}

fn is_in_name(letter: char) -> bool {
    letter.is_alphanumeric() || letter == '_'
}

fn word_of(token: &str) -> &str {
    token.trim_end_matches(|letter| !is_in_name(letter))
}
