//! The six facets of IDS. Each tells whether an instance meets it, what it wants, and what it finds.

mod attribute;
mod classification;
mod entity;
mod material;
mod part_of;
mod property;

use tenon_step::Instance;

use super::constraint::Constraint;
use crate::{check::finding::shortened, ifc::File};
pub(super) use {
    attribute::Attribute,
    classification::Classification,
    entity::Entity,
    material::Material,
    part_of::{PartOf, Relation},
    property::Property,
};

/// How an instance stands to a facet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standing {
    Met,
    /// It has nothing of the kind, which an optional facet allows.
    Absent,
    Different,
}

impl Standing {
    /// For a facet that one of several things can meet.
    fn of_any<T>(things: &[T], meets: impl Fn(&T) -> bool) -> Self {
        if things.is_empty() {
            Self::Absent
        } else if things.iter().any(meets) {
            Self::Met
        } else {
            Self::Different
        }
    }
}

pub(super) trait Check {
    fn standing(&self, file: &File, instance: Instance) -> Standing;

    /// Whether the instance has such a thing at all, which is what selects it or is prohibited.
    fn is_found(&self, file: &File, instance: Instance) -> bool {
        self.standing(file, instance) == Standing::Met
    }

    fn wanted(&self) -> String;
    fn found(&self, file: &File, instance: Instance) -> String;
}

#[derive(Debug)]
pub(super) enum Facet {
    Entity(Entity),
    PartOf(PartOf),
    Classification(Classification),
    Attribute(Attribute),
    Property(Property),
    Material(Material),
}

impl Facet {
    pub fn check(&self) -> &dyn Check {
        match self {
            Self::Entity(facet) => facet,
            Self::PartOf(facet) => facet,
            Self::Classification(facet) => facet,
            Self::Attribute(facet) => facet,
            Self::Property(facet) => facet,
            Self::Material(facet) => facet,
        }
    }

    pub fn constraints(&self) -> impl Iterator<Item = &Constraint> {
        let constraints = match self {
            Self::Entity(entity) | Self::PartOf(PartOf { whole: entity, .. }) => {
                [Some(&entity.name), entity.predefined_type.as_ref(), None]
            }
            Self::Classification(facet) => [Some(&facet.system), facet.value.as_ref(), None],
            Self::Attribute(facet) => [Some(&facet.name), facet.value.as_ref(), None],
            Self::Property(facet) => [Some(&facet.set), Some(&facet.name), facet.value.as_ref()],
            Self::Material(facet) => [facet.value.as_ref(), None, None],
        };
        constraints.into_iter().flatten()
    }
}

/// Each of `things` once, or `nothing`.
fn listed(things: impl IntoIterator<Item = String>, nothing: &str) -> String {
    let things: indexmap::IndexSet<_> = things.into_iter().collect();
    if things.is_empty() { nothing.into() } else { shortened(&Vec::from_iter(things).join(", ")) }
}
