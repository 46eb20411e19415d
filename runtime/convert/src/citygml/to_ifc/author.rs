//! The file that is being made, with its GlobalIds and its relationships.

use std::{sync::Arc, time::UNIX_EPOCH};

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use sha2::{Digest, Sha256};
use tenon_geometry::{Grid, Point, bounds};
use tenon_ifc::{authoring::*, global_id, uuid_of};
use tenon_step::{Dictionary, Error, Header, Ref, Store};

use super::{city::City, project::Frame};
use crate::citygml::mapping::Mapping;

/// An object that has been added.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Product {
    pub object: Ref<IfcObjectDefinition>,
    pub placement: Option<Ref<IfcLocalPlacement>>,
    pub uuid: u128,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Tie {
    Aggregates,
    Contains,
}

pub(super) struct Author<'a> {
    pub file: Dataset,
    pub city: &'a City,
    pub mapping: &'a Mapping,
    pub frame: Frame,
    /// Where the origin of the project is on the map.
    pub origin: Point,
    uuids: FxHashSet<u128>,
    ties: IndexMap<(Tie, Product), Vec<Ref<IfcObjectDefinition>>>,
}

impl<'a> Author<'a> {
    pub fn write(
        city: &'a City,
        mapping: &'a Mapping,
        grid: &Grid,
        dictionary: Arc<Dictionary>,
    ) -> Result<Store, Error> {
        let header = Header::new(&dictionary.schema().to_ascii_uppercase(), UNIX_EPOCH);
        let mut file = Dataset::bind(Store::new(dictionary));
        *file.header_mut() = header;
        let (low, high) =
            bounds(city.objects.iter().flat_map(|own| &own.polygons).flat_map(|own| own.points()));
        let origin = if low.x <= high.x { low.midpoint(high).with_z(low.z).floor() } else { Point::ZERO };
        let frame = Frame::new(&mut file)?;
        let mut author =
            Self { file, city, mapping, frame, origin, uuids: FxHashSet::default(), ties: IndexMap::new() };
        let site = author.site(grid)?;
        city.roots().try_for_each(|root| author.family(root, site))?;
        for ((tie, whole), parts) in std::mem::take(&mut author.ties) {
            let (id, history) =
                (global_id(author.derived(whole.uuid, &format!("tie {}", tie as u8))), author.frame.history);
            match tie {
                Tie::Aggregates => {
                    _ = author.file.add(IfcRelAggregates::new(id, history, whole.object, parts))?
                }
                Tie::Contains => {
                    _ = author.file.add(IfcRelContainedInSpatialStructure::new(
                        id,
                        history,
                        whole.object,
                        parts,
                    ))?
                }
            }
        }
        Ok(author.file.into_store())
    }

    pub fn has_entity(&self, name: &str) -> bool {
        self.file.store().dictionary().entity(name).is_some()
    }

    /// The UUID of a GlobalId, unless that is malformed or taken.
    pub fn kept(&mut self, global_id: &str) -> Option<u128> {
        uuid_of(global_id).filter(|&uuid| self.uuids.insert(uuid))
    }

    /// A UUID that depends only on `base` and `name`, and on how often those have come before.
    pub fn derived(&mut self, base: u128, name: &str) -> u128 {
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
        IfcObjectDefinition::new(global_id(uuid), self.frame.history, super::properties::label(name))
    }

    /// Adds a product at the origin of `holder`, which it is tied to.
    pub fn product(
        &mut self,
        entity: &str,
        mut values: IfcObjectDefinition,
        holder: Product,
        tie: Option<Tie>,
    ) -> Result<Product, Error> {
        let placement = Some(self.file.add(IfcLocalPlacement {
            placement_rel_to: holder.placement,
            relative_placement: self.frame.axes,
        })?);
        values.object_placement = placement;
        let (object, uuid) =
            (self.file.add_as(entity, &values)?, uuid_of(&values.global_id).unwrap_or_default());
        tie.into_iter().for_each(|tie| self.ties.entry((tie, holder)).or_default().push(object));
        Ok(Product { object, placement, uuid })
    }

    pub fn property_set(
        &mut self,
        owner: Product,
        name: &str,
        values: impl IntoIterator<Item = (String, IfcValue)>,
    ) -> Result<(), Error> {
        let properties =
            values.into_iter().map(|(name, value)| self.file.add(IfcPropertySingleValue::new(name, value)));
        let properties = properties.collect::<Result<Vec<_>, _>>()?;
        let [set_id, tie_id] =
            ["set", "has"].map(|what| global_id(self.derived(owner.uuid, &format!("{what} {name}"))));
        let set = self.file.add(IfcPropertySet::new(set_id, self.frame.history, name, properties))?;
        self.file
            .add(IfcRelDefinesByProperties::new(tie_id, self.frame.history, set, [owner.object]))
            .map(drop)
    }
}
