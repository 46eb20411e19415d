//! What a store knows of a schema.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Error, Finding, FindingKind};

/// An entity of a [`Dictionary`], by its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EntityId(pub(crate) u32);

/// An explicit attribute of a [`Dictionary`], by its position there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AttributeId(pub(crate) u32);

impl EntityId {
    /// Its position among the entities, for side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl AttributeId {
    /// Its position among the attributes of all entities, for side tables.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// The entities of a schema, with their supertypes and explicit attributes.
///
/// Generated code holds one, and `tenon_model::dictionary::Dictionary` makes one of any model.
#[derive(Debug, Default)]
pub struct Dictionary {
    schema: String,
    pub(crate) entities: Vec<EntityEntry>,
    pub(crate) attributes: Vec<AttributeEntry>,
    /// Names in these two are in upper case.
    by_name: FxHashMap<String, EntityId>,
    pub(crate) real_types: FxHashSet<String>,
}

#[derive(Debug)]
pub(crate) struct EntityEntry {
    name: String,
    supertypes: Vec<EntityId>,
    pub attributes: Range<u32>,
    /// Inherited attributes that it redeclares as derived.
    pub derives: Vec<AttributeId>,
}

#[derive(Debug)]
pub(crate) struct AttributeEntry {
    name: String,
    pub owner: EntityId,
    pub holds_reals: bool,
}

impl Dictionary {
    /// Reads the text form that Tenon's compiler writes.
    ///
    /// It has a line per fact: `schema NAME`, `real TYPE`, `entity NAME SUPERTYPE…` after its
    /// supertypes, and for the last entity `has ATTRIBUTE [real]` and `derives ENTITY ATTRIBUTE`.
    pub fn parse(text: &str) -> Result<Self, Error> {
        let mut dictionary = Self::default();
        for (index, line) in text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty()) {
            if dictionary.add(line).is_none() {
                let message = format!("`{line}` is no line of a dictionary");
                return Err(Finding::new(FindingKind::Syntax, message).on_line(index + 1).into());
            }
        }
        Ok(dictionary)
    }

    /// Gives none for a line that it cannot read.
    fn add(&mut self, line: &str) -> Option<()> {
        let mut words = line.split_ascii_whitespace();
        let keyword = words.next()?;
        let name = words.next()?;
        let next_entity = self.entities.len() as u32;
        let next_attribute = self.attributes.len() as u32;
        match keyword {
            "schema" => self.schema = name.into(),
            "real" => _ = self.real_types.insert(name.to_ascii_uppercase()),
            "entity" => {
                let supertypes = words.map(|supertype| self.entity(supertype)).collect::<Option<_>>()?;
                self.entities.push(EntityEntry {
                    name: name.into(),
                    supertypes,
                    attributes: next_attribute..next_attribute,
                    derives: Vec::new(),
                });
                self.by_name.insert(name.to_ascii_uppercase(), EntityId(next_entity));
            }
            "has" => {
                self.entities.last_mut()?.attributes.end += 1;
                self.attributes.push(AttributeEntry {
                    name: name.into(),
                    owner: EntityId(next_entity - 1),
                    holds_reals: words.next() == Some("real"),
                });
            }
            "derives" => {
                let derived = self.declared_attribute(self.entity(name)?, words.next()?)?;
                self.entities.last_mut()?.derives.push(derived);
            }
            _ => return None,
        }
        Some(())
    }

    /// The name of the schema.
    pub fn schema(&self) -> &str {
        &self.schema
    }

    /// Whether a file that names `schema` in its header is of this schema.
    ///
    /// Addenda and corrigenda count as the same: `IFC4X3_TC1` is `IFC4X3_ADD2`.
    pub fn reads(&self, schema: &str) -> bool {
        release(schema) == release(&self.schema)
    }

    /// All entities, each after its supertypes.
    pub fn entities(&self) -> impl ExactSizeIterator<Item = EntityId> + use<> {
        (0..self.entities.len() as u32).map(EntityId)
    }

    /// The entity with this name, in any letter case.
    pub fn entity(&self, name: &str) -> Option<EntityId> {
        self.by_name.get(name).or_else(|| self.by_name.get(&name.to_ascii_uppercase())).copied()
    }

    /// The name of an entity, as the schema spells it.
    pub fn entity_name(&self, entity: EntityId) -> &str {
        &self.entities[entity.index()].name
    }

    /// An entity with its supertypes, each after its supertypes.
    pub fn lineage(&self, entity: EntityId) -> Vec<EntityId> {
        let mut lineage = Vec::new();
        self.add_lineage(entity, &mut lineage);
        lineage
    }

    /// The name of an attribute, as the schema spells it.
    pub fn attribute_name(&self, attribute: AttributeId) -> &str {
        &self.attributes[attribute.index()].name
    }

    /// The entity that declares an attribute.
    pub fn attribute_owner(&self, attribute: AttributeId) -> EntityId {
        self.attributes[attribute.index()].owner
    }

    pub(crate) fn declared_attribute(&self, entity: EntityId, name: &str) -> Option<AttributeId> {
        let mut declared = self.entities[entity.index()].attributes.clone().map(AttributeId);
        declared.find(|&attribute| self.attribute_name(attribute).eq_ignore_ascii_case(name))
    }

    /// Adds the supertypes of an entity and then itself, in the order of ISO 10303-21.
    pub(crate) fn add_lineage(&self, entity: EntityId, lineage: &mut Vec<EntityId>) {
        let mut path = vec![entity];
        while let Some(&last) = path.last() {
            let supertypes = &self.entities[last.index()].supertypes;
            if let Some(&supertype) = supertypes.iter().find(|supertype| !lineage.contains(supertype)) {
                path.push(supertype);
            } else {
                path.pop();
                if !lineage.contains(&last) {
                    lineage.push(last);
                }
            }
        }
    }
}

/// A schema name without the object identifier that may follow it.
pub(crate) fn bare_name(schema: &str) -> String {
    schema.split('{').next().unwrap_or_default().trim().to_ascii_uppercase()
}

/// A schema name without its addenda, corrigenda and release candidates.
fn release(schema: &str) -> String {
    let is_amendment = |part: &&str| {
        ["ADD", "TC", "RC", "FINAL"].contains(&part.trim_end_matches(|last: char| last.is_ascii_digit()))
    };
    bare_name(schema).split('_').filter(|part| !is_amendment(part)).collect::<Vec<_>>().join("_")
}
