//! What an instance is part of, directly or by way of others.

use rustc_hash::FxHashSet;
use tenon_step::Instance;

use super::{Check, Entity, Standing, listed};
use crate::ifc::{ByName, File};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::ids) enum Relation {
    Aggregates,
    Group,
    Containment,
    Nests,
    Opening,
}

impl Relation {
    pub const ALL: [Self; 5] = [Self::Aggregates, Self::Group, Self::Containment, Self::Nests, Self::Opening];

    pub fn name(self) -> &'static str {
        match self {
            Self::Aggregates => "IFCRELAGGREGATES",
            Self::Group => "IFCRELASSIGNSTOGROUP",
            Self::Containment => "IFCRELCONTAINEDINSPATIALSTRUCTURE",
            Self::Nests => "IFCRELNESTS",
            Self::Opening => "IFCRELVOIDSELEMENT IFCRELFILLSELEMENT",
        }
    }

    fn wholes(self, part: Instance<'_>) -> Vec<Instance<'_>> {
        match self {
            Self::Aggregates | Self::Nests => part.related(self.name(), "RelatedObjects", "RelatingObject"),
            Self::Group => part.related(self.name(), "RelatedObjects", "RelatingGroup"),
            Self::Containment => part.related(self.name(), "RelatedElements", "RelatingStructure"),
            Self::Opening => {
                let mut wholes =
                    part.related("IfcRelFillsElement", "RelatedBuildingElement", "RelatingOpeningElement");
                wholes.extend(part.related(
                    "IfcRelVoidsElement",
                    "RelatedOpeningElement",
                    "RelatingBuildingElement",
                ));
                wholes
            }
        }
    }
}

/// All that `relations` lead to from a part, nearest first.
fn ancestors<'a>(part: Instance<'a>, relations: &[Relation]) -> Vec<Instance<'a>> {
    let mut seen = FxHashSet::from_iter([part.index()]);
    let mut found = vec![part];
    let mut next = 0;
    while let Some(&part) = found.get(next) {
        let wholes = relations.iter().flat_map(|relation| relation.wholes(part));
        found.extend(wholes.filter(|whole| seen.insert(whole.index())));
        next += 1;
    }
    found.split_off(1)
}

#[derive(Debug)]
pub(in crate::ids) struct PartOf {
    pub whole: Entity,
    pub relation: Option<Relation>,
}

impl PartOf {
    fn wholes<'a>(&self, part: Instance<'a>) -> Vec<Instance<'a>> {
        match self.relation {
            None => ancestors(part, &Relation::ALL),
            // IFC forbids a part of an element a container of its own: it is where its whole is.
            Some(Relation::Containment) => {
                let assemblies = ancestors(part, &[Relation::Aggregates, Relation::Nests]);
                let mut containers =
                    std::iter::once(part).chain(assemblies).map(|part| Relation::Containment.wholes(part));
                containers.find(|containers| !containers.is_empty()).unwrap_or_default()
            }
            Some(relation) => ancestors(part, &[relation]),
        }
    }
}

impl Check for PartOf {
    fn standing(&self, file: &File, instance: Instance) -> Standing {
        Standing::of_any(&self.wholes(instance), |&whole| self.whole.is_met(file, whole))
    }

    fn wanted(&self) -> String {
        let way = self.relation.map(|relation| format!(" by {}", relation.name())).unwrap_or_default();
        format!("a part of {}{way}", self.whole.wanted())
    }

    fn found(&self, _: &File, instance: Instance) -> String {
        let wholes = self.wholes(instance).into_iter().map(|whole| self.whole.describe(whole));
        format!("a part of {}", listed(wholes, "nothing"))
    }
}
