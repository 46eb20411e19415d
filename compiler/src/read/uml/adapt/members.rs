//! Which properties a class has, and in what order.

use bumpalo::Bump;

use super::Adapter;
use crate::read::{
    uml::ea_conventions,
    uml::{document::Property, omissions::Omission, profile::tag},
};

impl Adapter<'_, '_, '_> {
    /// Once the roles are among them.
    pub(super) fn arrange_properties(&mut self) {
        let document = &mut *self.document;
        for classifier in &mut document.classifiers {
            for property in &mut classifier.properties {
                split_range(property);
            }
            for absent in classifier.properties.extract_if(.., |property| can_have_no_value(property)) {
                document.omissions.add(Omission::PropertyWithoutValues, absent.head.span, absent.head.name);
            }
            rank_numbers_with_parts(&mut classifier.properties, self.strings);
        }
    }
}

/// Some tools write the whole multiplicity, such as `*` or `1..3`, as one of the bounds.
fn split_range(property: &mut Property) {
    let range = match (property.lower, property.upper) {
        (Some(lower), _) if lower.contains("..") => lower,
        (_, Some(upper)) if upper.contains("..") => upper,
        (Some("*"), None) => "*",
        _ => return,
    };
    (property.lower, property.upper) = ea_conventions::bounds(range);
}

fn can_have_no_value(property: &Property) -> bool {
    property.upper.map(str::trim) == Some("0") && property.lower.is_none_or(|lower| lower.trim() == "0")
}

/// A `sequenceNumber` may have parts, as in `2.1`. The numbers of such a class become whole, in the same order.
fn rank_numbers_with_parts<'a>(properties: &mut [Property<'a>], strings: &'a Bump) {
    let mut numbers: Vec<_> = properties.iter().filter_map(sequence_number).collect();
    if numbers.iter().all(|parts| parts.len() == 1) {
        return;
    }
    numbers.sort();
    for property in properties {
        if let Some(number) = sequence_number(property) {
            let rank = numbers.partition_point(|other| *other <= number);
            property.head.tags.set(tag::SEQUENCE_NUMBER, strings.alloc_str(&rank.to_string()));
        }
    }
}

fn sequence_number(property: &Property) -> Option<Vec<i64>> {
    let written = property.head.tags.get(tag::SEQUENCE_NUMBER)?;
    written.split('.').map(|part| part.trim().parse().ok()).collect()
}
