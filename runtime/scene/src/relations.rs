//! What the relationships of a file say of its products.

use std::sync::OnceLock;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;
use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::{
    IfcBuilding, IfcBuildingStorey, IfcFacility, IfcFacilityPart, IfcMaterial, IfcOpeningElement,
    IfcRelAggregates, IfcRelAssociatesMaterial, IfcRelContainedInSpatialStructure, IfcRelDefinesByProperties,
    IfcRelDefinesByType, IfcRelFillsElement, IfcRelNests, IfcRelReferencedInSpatialStructure,
    IfcRelVoidsElement, Schema, references,
};
use tenon_step::{Any, Entity, Id, Value};

use crate::Scene;

/// Wholes and parts may go round in a circle in a faulty file.
const MOST_LEVELS: usize = 16;

/// From each object to those that it is related to in one way.
#[derive(Default)]
struct Index(FxHashMap<Id, Vec<Id>>);

impl Index {
    fn add(&mut self, from: &Option<Any>, to: &Option<Any>) {
        let targets = references(to);
        for id in references(from) {
            self.0.entry(id).or_default().extend(&targets);
        }
    }

    fn of(&self, id: Id) -> &[Id] {
        self.0.get(&id).map_or(&[], Vec::as_slice)
    }
}

#[derive(Default)]
pub(crate) struct Relations {
    /// The storeys of each building, which follow from the other relations.
    storeys: OnceLock<Index>,
    /// What contains an object, or has it as a part, an opening or a filling, in that order.
    parents: Index,
    /// The places that refer to an object, without containing it.
    referring: Index,
    nested: Index,
    openings: Index,
    types: Index,
    materials: Index,
    property_sets: Index,
}

impl Relations {
    fn of(scene: &Scene) -> Self {
        let mut relations = Self::default();
        for (_, relation) in scene.get_all::<IfcRelContainedInSpatialStructure>() {
            relations.parents.add(&relation.related_elements, &relation.relating_structure);
        }
        for (_, relation) in scene.get_all::<IfcRelReferencedInSpatialStructure>() {
            relations.referring.add(&relation.related_elements, &relation.relating_structure);
        }
        for (_, relation) in scene.get_all::<IfcRelAggregates>() {
            relations.parents.add(&relation.related_objects, &relation.relating_object);
        }
        for (_, relation) in scene.get_all::<IfcRelNests>() {
            relations.nested.add(&relation.relating_object, &relation.related_objects);
            relations.parents.add(&relation.related_objects, &relation.relating_object);
        }
        for (_, relation) in scene.get_all::<IfcRelVoidsElement>() {
            relations.parents.add(&relation.related_opening_element, &relation.relating_building_element);
            relations.openings.add(&relation.relating_building_element, &relation.related_opening_element);
        }
        for (_, relation) in scene.get_all::<IfcRelFillsElement>() {
            relations.parents.add(&relation.related_building_element, &relation.relating_opening_element);
        }
        for (_, relation) in scene.get_all::<IfcRelDefinesByType>() {
            relations.types.add(&relation.related_objects, &relation.relating_type);
        }
        for (_, relation) in scene.get_all::<IfcRelAssociatesMaterial>() {
            relations.materials.add(&relation.related_objects, &relation.relating_material);
        }
        for (_, relation) in scene.get_all::<IfcRelDefinesByProperties>() {
            relations.property_sets.add(&relation.related_objects, &relation.relating_property_definition);
        }
        relations
    }
}

impl Scene {
    fn relations(&self) -> &Relations {
        self.relations.get_or_init(|| Relations::of(self))
    }

    /// Gives the storeys whose nearest building this is, in the order of the file.
    pub fn storeys(&self, building: Id) -> &[Id] {
        let index = || {
            let mut index = Index::default();
            for storey in self.all::<IfcBuildingStorey>() {
                if let Some(building) = self.building(storey) {
                    index.0.entry(building).or_default().push(storey);
                }
            }
            index
        };
        self.relations().storeys.get_or_init(index).of(building)
    }

    /// What contains a product or has it as a part. Where there are several, the container goes first.
    pub fn parent(&self, product: Id) -> Option<Id> {
        self.relations().parents.of(product).first().copied()
    }

    /// The parent of a product, that one's parent, and so on up to the project.
    pub fn ancestors(&self, product: Id) -> impl Iterator<Item = Id> {
        let chain = std::iter::successors(self.parent(product), |&id| self.parent(id));
        chain.enumerate().map_while(move |(level, ancestor)| {
            if level < MOST_LEVELS {
                return Some(ancestor);
            }
            let reason = format!("what holds it goes round in a circle, or over {MOST_LEVELS} levels");
            self.note(product, Loss::new(Fate::Lost, "place in the spatial structure", reason));
            None
        })
    }

    /// The product if it is a `T`, or else the nearest of its ancestors that is.
    pub fn within<T: Entity<Schema = Schema>>(&self, product: Id) -> Option<Id> {
        std::iter::once(product).chain(self.ancestors(product)).find(|&id| self.is::<T>(id))
    }

    /// The storey that a product is, or is in.
    pub fn storey(&self, product: Id) -> Option<Id> {
        self.within::<IfcBuildingStorey>(product)
    }

    /// The building that a product is, or is in.
    pub fn building(&self, product: Id) -> Option<Id> {
        self.within::<IfcBuilding>(product)
    }

    /// The road, railway, bridge, building or other facility that a product is, or is in.
    ///
    /// One that is in none, as is usual for an alignment, belongs to the facility that refers to it.
    pub fn facility(&self, product: Id) -> Option<Id> {
        self.places(product).find(|&id| self.is_facility(id))
    }

    /// The nearest part of [its facility](Scene::facility) that a product is, or is in.
    pub fn facility_part(&self, product: Id) -> Option<Id> {
        self.places(product)
            .take_while(|&id| !self.is_facility(id))
            .find(|&id| self.is::<IfcFacilityPart>(id))
    }

    /// A building is a facility only from IFC 4.3 on.
    fn is_facility(&self, id: Id) -> bool {
        self.is::<IfcFacility>(id) || self.is::<IfcBuilding>(id)
    }

    /// Gives a product and its ancestors, and then the places that refer to one of those, with theirs.
    fn places(&self, product: Id) -> impl Iterator<Item = Id> {
        let lineage = |id: Id| std::iter::once(id).chain(self.ancestors(id));
        let referring = lineage(product).flat_map(|id| self.relations().referring.of(id));
        lineage(product).chain(referring.copied().flat_map(lineage))
    }

    /// What is nested in an object, in order, such as the segments of an alignment's layout.
    pub fn nested(&self, object: Id) -> &[Id] {
        self.relations().nested.of(object)
    }

    /// What is cut out of an element.
    pub fn openings(&self, element: Id) -> &[Id] {
        self.relations().openings.of(element)
    }

    /// The element whose opening a door or a window fills.
    pub fn host(&self, filling: Id) -> Option<Id> {
        let parents = self.relations().parents.of(filling).iter();
        parents.filter(|&&id| self.is::<IfcOpeningElement>(id)).find_map(|&opening| self.parent(opening))
    }

    /// The type objects of a product. A file that keeps to the schema gives it at most one.
    pub fn types(&self, product: Id) -> &[Id] {
        self.relations().types.of(product)
    }

    /// The property and quantity sets that an object has apart from those of its type.
    pub(crate) fn direct_property_sets(&self, object: Id) -> &[Id] {
        self.relations().property_sets.of(object)
    }

    /// The names of the materials of a product, or else of its type, with `; ` between them.
    pub fn material(&self, product: Id) -> Option<String> {
        let materials = self.materials(product).into_iter();
        let names: IndexSet<_> = materials.filter_map(|id| self.get::<IfcMaterial>(id)?.name).collect();
        (!names.is_empty()).then(|| Vec::from_iter(names).join("; "))
    }

    /// The materials of a product, or else of its type.
    pub(crate) fn materials(&self, product: Id) -> IndexSet<Id> {
        let owners = std::iter::once(product).chain(self.types(product).iter().copied());
        let definitions = owners
            .map(|owner| self.relations().materials.of(owner))
            .find(|ids| !ids.is_empty())
            .unwrap_or_default();
        // Each version has other sets, layers and usages, and all of them lead to materials.
        let mut pending: Vec<_> = definitions.iter().rev().copied().collect();
        let mut seen = IndexSet::new();
        let mut materials = IndexSet::new();
        while let Some(id) = pending.pop() {
            if self.is::<IfcMaterial>(id) {
                materials.insert(id);
            } else if let Some(instance) = self.store().get(id)
                && seen.insert(id)
            {
                let first = pending.len();
                Value::List(instance.values()).for_each_reference(&mut |part| pending.push(part));
                pending[first..].reverse();
            }
        }
        materials
    }
}
