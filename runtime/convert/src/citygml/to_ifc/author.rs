//! The file that is being made, with its GlobalIds and its relationships.

use std::{sync::Arc, time::UNIX_EPOCH};

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};
use sha2::{Digest, Sha256};
use tenon_geometry::{Point, Polygon, bounds};
use tenon_ifc::{authoring::*, global_id, uuid_of};
use tenon_step::{Dictionary, Error, Header, Ref, Store};

use super::{draft::Draft, project::ProjectContext};
use crate::citygml::CityMapping;

/// An object that has been added.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Product {
    pub object: Ref<IfcObjectDefinition>,
    pub placement: Option<Ref<IfcLocalPlacement>>,
    pub uuid: u128,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Relationship {
    Aggregates,
    Contains,
}

pub(super) struct Author<'a> {
    pub file: Dataset,
    pub draft: &'a Draft,
    pub mapping: &'a CityMapping,
    pub context: ProjectContext,
    /// Where the origin of the project is on the map.
    pub origin: Point,
    /// Whether anything has a shape, without which the origin says nothing.
    pub has_shapes: bool,
    /// By the bits of a colour.
    pub styles: FxHashMap<[u64; 4], Style>,
    uuids: FxHashSet<u128>,
    /// What each whole holds, until the relationships are added.
    parts: IndexMap<(Relationship, Product), Vec<Ref<IfcObjectDefinition>>>,
}

impl<'a> Author<'a> {
    /// Makes the file of a whole draft.
    pub fn write(
        draft: &'a Draft,
        mapping: &'a CityMapping,
        dictionary: Arc<Dictionary>,
    ) -> Result<Store, Error> {
        let mut author = Self::new(draft, mapping, dictionary)?;
        let site = author.site()?;
        for root in draft.roots() {
            author.family(root, site)?;
        }
        author.finish()
    }

    pub fn new(
        draft: &'a Draft,
        mapping: &'a CityMapping,
        dictionary: Arc<Dictionary>,
    ) -> Result<Self, Error> {
        let header = Header::new(&dictionary.schema().to_ascii_uppercase(), UNIX_EPOCH);
        let mut file = Dataset::bind(Store::new(dictionary));
        *file.header_mut() = header;
        let corners = draft.objects.iter().flat_map(|object| &object.polygons).flat_map(Polygon::points);
        let (low, high) =
            bounds(corners.chain(draft.objects.iter().flat_map(|object| &object.lines).flatten().copied()));
        let origin = if low.x <= high.x { low.midpoint(high).with_z(low.z).floor() } else { Point::ZERO };
        let context = ProjectContext::new(&mut file)?;
        Ok(Self {
            file,
            draft,
            mapping,
            context,
            origin,
            has_shapes: low.x <= high.x,
            styles: FxHashMap::default(),
            uuids: FxHashSet::default(),
            parts: IndexMap::new(),
        })
    }

    /// Adds the relationships, and gives the file.
    pub fn finish(mut self) -> Result<Store, Error> {
        let history = self.context.history;
        for ((relationship, whole), parts) in std::mem::take(&mut self.parts) {
            // The GlobalIds are made of these words, and must not change from one release to the next.
            match relationship {
                Relationship::Aggregates => {
                    let id = global_id(self.derive_uuid(whole.uuid, "tie 0"));
                    self.file.add(IfcRelAggregates::new(id, history, whole.object, parts))?;
                }
                Relationship::Contains => {
                    let id = global_id(self.derive_uuid(whole.uuid, "tie 1"));
                    self.file.add(IfcRelContainedInSpatialStructure::new(
                        id,
                        history,
                        whole.object,
                        parts,
                    ))?;
                }
            }
        }
        Ok(self.file.into_store())
    }

    pub fn has_entity(&self, name: &str) -> bool {
        self.file.store().dictionary().entity(name).is_some()
    }

    /// The UUID of a GlobalId, unless that is malformed or taken.
    pub fn keep_uuid(&mut self, global_id: &str) -> Option<u128> {
        uuid_of(global_id).filter(|&uuid| self.uuids.insert(uuid))
    }

    /// A UUID that depends only on `base` and `name`, and on how often those have come before.
    pub fn derive_uuid(&mut self, base: u128, name: &str) -> u128 {
        let hash = |base: u128| {
            let digest = Sha256::new().chain_update(base.to_be_bytes()).chain_update(name).finalize();
            let bits = u128::from_be_bytes(digest.as_chunks().0[0]);
            // Version 8 of RFC 9562, for UUIDs that are made by one's own rule.
            bits & !(0xF << 76 | 0x3 << 62) | (0x8 << 76 | 0x2 << 62)
        };
        let mut uuid = hash(base);
        while !self.uuids.insert(uuid) {
            uuid = hash(uuid ^ self.uuids.len() as u128);
        }
        uuid
    }

    pub fn definition(&self, uuid: u128, name: &str) -> IfcObjectDefinition {
        IfcObjectDefinition::new(global_id(uuid), self.context.history, super::properties::label(name))
    }

    /// Adds a product at the origin of `whole`, which it is related to.
    pub fn product(
        &mut self,
        entity: &str,
        mut values: IfcObjectDefinition,
        whole: Product,
        relationship: Option<Relationship>,
    ) -> Result<Product, Error> {
        let placement =
            IfcLocalPlacement { placement_rel_to: whole.placement, relative_placement: self.context.axes };
        values.object_placement = Some(self.file.add(placement)?);
        self.unplaced_product(entity, &values, whole, relationship)
    }

    pub fn unplaced_product(
        &mut self,
        entity: &str,
        values: &IfcObjectDefinition,
        whole: Product,
        relationship: Option<Relationship>,
    ) -> Result<Product, Error> {
        let object = self.file.add_as(entity, values)?;
        if let Some(relationship) = relationship {
            self.parts.entry((relationship, whole)).or_default().push(object);
        }
        let uuid = uuid_of(&values.global_id).expect("it was made of a UUID");
        Ok(Product { object, placement: values.object_placement, uuid })
    }

    pub fn property_set(
        &mut self,
        owner: Product,
        name: &str,
        values: impl IntoIterator<Item = (String, IfcValue)>,
    ) -> Result<(), Error> {
        let history = self.context.history;
        let mut properties = Vec::new();
        for (name, value) in values {
            properties.push(self.file.add(IfcPropertySingleValue::new(name, value))?);
        }
        let set_id = global_id(self.derive_uuid(owner.uuid, &format!("set {name}")));
        let relationship_id = global_id(self.derive_uuid(owner.uuid, &format!("has {name}")));
        let set = self.file.add(IfcPropertySet::new(set_id, history, name, properties))?;
        self.file.add(IfcRelDefinesByProperties::new(relationship_id, history, set, [owner.object]))?;
        Ok(())
    }
}
