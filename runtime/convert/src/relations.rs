//! What the relationships of a file say of its products.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::FxHashMap;
use tenon_ifc::common::{self, *};
use tenon_step::{Any, Entity, Id, Value};

/// Holders and complex properties may go round in a circle in a faulty file.
const MOST_LEVELS: usize = 16;

/// Values by the names of their set and their property.
pub type Facts = IndexMap<(String, String), Fact>;

#[derive(Clone, Debug, PartialEq)]
pub enum Fact {
    Boolean(bool),
    Integer(i64),
    Real(f64),
    Text(String),
}

impl std::fmt::Display for Fact {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Boolean(own) => own.fmt(f),
            Self::Integer(own) => own.fmt(f),
            Self::Real(own) => f.write_str(zmij::Buffer::new().format(*own)),
            Self::Text(own) => own.fmt(f),
        }
    }
}

impl Fact {
    fn of(value: Value) -> Option<Self> {
        Some(match value.untyped() {
            Value::Integer(own) => Self::Integer(own),
            Value::Real(own) => Self::Real(own),
            Value::Enumeration("T") => Self::Boolean(true),
            Value::Enumeration("F") => Self::Boolean(false),
            Value::String(own) | Value::Binary(own) => Self::Text(own.into()),
            Value::List(members) => Self::Text(
                members.iter().filter_map(Self::of).map(|own| own.to_string()).collect::<Vec<_>>().join("; "),
            ),
            _ => return None,
        })
    }
}

/// What the relationships of a file say of each object.
pub struct Relations<'a> {
    file: &'a Dataset,
    holders: FxHashMap<Id, Vec<Id>>,
    types: FxHashMap<Id, Vec<Id>>,
    materials: FxHashMap<Id, Vec<Id>>,
    sets: FxHashMap<Id, Vec<Id>>,
}

/// From each related object to those that it is related to.
fn index(links: impl Iterator<Item = (Option<Any>, Option<Any>)>) -> FxHashMap<Id, Vec<Id>> {
    let mut index = FxHashMap::<_, Vec<_>>::default();
    for (related, relating) in links {
        let relating = common::references(&relating);
        common::references(&related)
            .into_iter()
            .for_each(|id| index.entry(id).or_default().extend(&relating));
    }
    index
}

fn related(index: &FxHashMap<Id, Vec<Id>>, id: Id) -> impl Iterator<Item = Id> {
    index.get(&id).into_iter().flatten().copied()
}

impl<'a> Relations<'a> {
    pub fn of(file: &'a Dataset) -> Self {
        let contained = read_all::<IfcRelContainedInSpatialStructure>(file)
            .map(|(_, own)| (own.related_elements, own.relating_structure));
        let parts =
            read_all::<IfcRelAggregates>(file).map(|(_, own)| (own.related_objects, own.relating_object));
        let nested = read_all::<IfcRelNests>(file).map(|(_, own)| (own.related_objects, own.relating_object));
        let openings = read_all::<IfcRelVoidsElement>(file)
            .map(|(_, own)| (own.related_opening_element, own.relating_building_element));
        let fillings = read_all::<IfcRelFillsElement>(file)
            .map(|(_, own)| (own.related_building_element, own.relating_opening_element));
        Self {
            file,
            holders: index(contained.chain(parts).chain(nested).chain(openings).chain(fillings)),
            types: index(
                read_all::<IfcRelDefinesByType>(file)
                    .map(|(_, own)| (own.related_objects, own.relating_type)),
            ),
            materials: index(
                read_all::<IfcRelAssociatesMaterial>(file)
                    .map(|(_, own)| (own.related_objects, own.relating_material)),
            ),
            sets: index(
                read_all::<IfcRelDefinesByProperties>(file)
                    .map(|(_, own)| (own.related_objects, own.relating_property_definition)),
            ),
        }
    }

    /// What contains a product or has it as a part, and so on up to the project.
    pub fn holders(&self, product: Id) -> impl Iterator<Item = Id> {
        let holder = |&id: &Id| related(&self.holders, id).next();
        std::iter::successors(holder(&product), holder).take(MOST_LEVELS)
    }

    /// The product if it is a `T`, or else the nearest of its holders that is.
    pub fn within<T: Entity<Schema = Schema>>(&self, product: Id) -> Option<(Id, T)> {
        std::iter::once(product).chain(self.holders(product)).find_map(|id| Some((id, read(self.file, id)?)))
    }

    /// The element whose opening a door or a window fills.
    pub fn host(&self, filling: Id) -> Option<Id> {
        related(&self.holders, filling).find_map(|own| {
            self.file.cast::<IfcOpeningElement>(own).and_then(|_| related(&self.holders, own).next())
        })
    }

    pub fn types(&self, product: Id) -> impl Iterator<Item = Id> {
        related(&self.types, product)
    }

    pub fn storey(&self, product: Id) -> Option<String> {
        self.within::<IfcBuildingStorey>(product)?.1.name
    }

    /// Those of the product, or else of its type, through any sort of set, layer or usage.
    pub fn material(&self, product: Id) -> Option<String> {
        let mut owners = std::iter::once(product).chain(related(&self.types, product));
        let mut pending: Vec<_> =
            owners.find_map(|id| self.materials.get(&id))?.iter().rev().copied().collect();
        let (mut seen, mut names) = (IndexSet::new(), IndexSet::new());
        while let Some(id) = pending.pop() {
            match (read::<IfcMaterial>(self.file, id), self.file.store().get(id)) {
                (Some(material), _) => names.extend(material.name),
                (None, Some(instance)) if seen.insert(id) => {
                    let first = pending.len();
                    Value::List(instance.values()).for_each_reference(&mut |id| pending.push(id));
                    pending[first..].reverse();
                }
                _ => {}
            }
        }
        (!names.is_empty()).then(|| Vec::from_iter(names).join("; "))
    }

    /// Those of the product go over those of its type.
    pub fn properties(&self, product: Id) -> Facts {
        let types = related(&self.types, product).filter_map(|id| read::<IfcTypeObject>(self.file, id));
        let mut facts = IndexMap::new();
        for id in types
            .flat_map(|own| common::references(&own.has_property_sets))
            .chain(related(&self.sets, product))
        {
            let set = read::<IfcPropertySet>(self.file, id).map(|own| (own.name, own.has_properties));
            let set = set
                .or_else(|| read::<IfcElementQuantity>(self.file, id).map(|own| (own.name, own.quantities)));
            set.into_iter().for_each(|(name, members)| {
                self.add([&name.unwrap_or_default(), ""], &members, 0, &mut facts)
            });
        }
        facts
    }

    fn add(&self, [set, within]: [&str; 2], members: &Option<Any>, depth: usize, facts: &mut Facts) {
        const MOST_NESTED_SETS: usize = 3;
        for id in common::references(members).into_iter().filter(|_| depth < MOST_NESTED_SETS) {
            let (name, values, parts) =
                match (read::<IfcProperty>(self.file, id), read::<IfcPhysicalQuantity>(self.file, id)) {
                    (Some(own), _) => {
                        let value = own.nominal_value.or(own.enumeration_values).or(own.list_values);
                        (own.name, [value, own.lower_bound_value, own.upper_bound_value], own.has_properties)
                    }
                    (_, Some(own)) => {
                        let values = [
                            own.length_value,
                            own.area_value,
                            own.volume_value,
                            own.count_value,
                            own.weight_value,
                            own.time_value,
                            own.number_value,
                        ];
                        (own.name, [values.into_iter().flatten().next(), None, None], own.has_quantities)
                    }
                    _ => continue,
                };
            let path = format!("{within}{}", name.unwrap_or_default());
            for (value, suffix) in values.into_iter().zip(["", ".min", ".max"]) {
                facts.extend(
                    value
                        .and_then(|own| Fact::of(own.value()))
                        .map(|fact| ((set.into(), format!("{path}{suffix}")), fact)),
                );
            }
            self.add([set, &format!("{path}.")], &parts, depth + 1, facts);
        }
    }
}
