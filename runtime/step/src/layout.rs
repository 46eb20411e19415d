//! Which attribute each value of an instance belongs to.

use crate::{AttributeId, Dictionary, EntityId};

/// What tells one layout from another in a file. Names are in upper case.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Keywords {
    Simple(Box<str>),
    /// Each partial entity, with the number of its values.
    Complex(Box<[(Box<str>, usize)]>),
}

/// The entity of an instance, or the entities of a complex one, and the order of its values.
#[derive(Clone, Debug)]
pub struct Layout {
    pub(crate) keywords: Keywords,
    name: String,
    /// Sorted.
    entities: Vec<EntityId>,
    slots: Vec<Slot>,
    is_known: bool,
}

/// The place of one value in a [`Layout`].
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Slot {
    /// The attribute that the value is for; none where the dictionary has no attribute for it.
    pub attribute: Option<AttributeId>,
    /// Whether this entity derives the attribute, so that the value is `*`.
    pub is_derived: bool,
}

impl Layout {
    pub(crate) fn new(keywords: Keywords, dictionary: &Dictionary) -> Self {
        let names: Vec<&str> = match &keywords {
            Keywords::Simple(name) => vec![name],
            Keywords::Complex(parts) => parts.iter().map(|(name, _)| &**name).collect(),
        };
        let named: Vec<_> = names.iter().map(|name| dictionary.entity(name)).collect();
        let mut entities = Vec::new();
        for &entity in named.iter().flatten() {
            dictionary.add_lineage(entity, &mut entities);
        }
        let declared_by = |entity: EntityId| {
            dictionary.entities[entity.index()].attributes.clone().map(|id| Some(AttributeId(id)))
        };
        let mut attributes = Vec::new();
        match &keywords {
            Keywords::Simple(_) => attributes.extend(entities.iter().copied().flat_map(declared_by)),
            Keywords::Complex(parts) => {
                for (entity, (_, length)) in named.iter().zip(parts) {
                    // A part has a slot for each of its values, even if its entity takes more or fewer.
                    let end = attributes.len() + length;
                    if let Some(entity) = *entity {
                        attributes.extend(declared_by(entity));
                    }
                    attributes.resize(end, None);
                }
            }
        }
        let derived: Vec<_> =
            entities.iter().flat_map(|entity| &dictionary.entities[entity.index()].derives).collect();
        let slot = |attribute: Option<AttributeId>| Slot {
            attribute,
            is_derived: attribute.is_some_and(|id| derived.contains(&&id)),
        };
        let spellings = names
            .iter()
            .zip(&named)
            .map(|(name, entity)| entity.map_or(*name, |entity| dictionary.entity_name(entity)));
        entities.sort_unstable();
        Self {
            name: spellings.collect::<Vec<_>>().join("+"),
            slots: attributes.into_iter().map(slot).collect(),
            is_known: named.iter().all(Option::is_some),
            entities,
            keywords,
        }
    }

    /// The name of the entity. Those of a complex instance are joined by `+`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether the dictionary has every entity that it names.
    pub fn is_known(&self) -> bool {
        self.is_known
    }

    /// For a complex instance, the name of each partial entity and the number of its values.
    pub fn parts(&self) -> impl Iterator<Item = (&str, usize)> {
        let parts = if let Keywords::Complex(parts) = &self.keywords { &parts[..] } else { &[] };
        parts.iter().map(|(name, length)| (&**name, *length))
    }

    /// Every entity that such an instance is, supertypes included.
    pub fn entities(&self) -> &[EntityId] {
        &self.entities
    }

    /// Whether such an instance is of this entity, or of one of its subtypes.
    pub fn is(&self, entity: EntityId) -> bool {
        self.entities.binary_search(&entity).is_ok()
    }

    /// What each value is for, in order.
    pub fn slots(&self) -> &[Slot] {
        &self.slots
    }

    /// The position of the value of an attribute.
    pub fn position(&self, attribute: AttributeId) -> Option<usize> {
        self.slots.iter().position(|slot| slot.attribute == Some(attribute))
    }

    pub(crate) fn position_named(&self, name: &str, dictionary: &Dictionary) -> Option<usize> {
        self.slots.iter().position(|slot| {
            slot.attribute.is_some_and(|id| dictionary.attribute_name(id).eq_ignore_ascii_case(name))
        })
    }
}
