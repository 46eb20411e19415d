//! Draft objects as products in a spatial structure.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_ifc::{authoring::*, global_id};
use tenon_scene::{Property, PropertyValue};
use tenon_step::{Error, Id, Value};

use super::{
    author::{Author, Product, Relationship},
    draft::DraftObject,
    paths::{DECLARED, GENERIC},
    properties::{LONGEST_LABEL, label},
};
use crate::citygml::GLOBAL_ID;

const PROXY: &str = "IfcBuildingElementProxy";
const STOREY: &str = "IfcBuildingStorey";
const UNDEFINED: &str = "NOTDEFINED";
const FACILITIES: [&str; 4] = ["IfcBridge", "IfcFacility", "IfcRailway", "IfcRoad"];

/// How a product takes part in the spatial structure.
#[derive(Clone, Copy, PartialEq)]
enum Rank {
    Site,
    Building,
    /// A road, a railway or a bridge, or a part of one. It has the name of the entity of the whole.
    Facility(&'static str),
    Storey,
    Space,
    Filling,
    Element,
}

impl Rank {
    fn of(entity: &str) -> Self {
        match entity {
            "IfcBuilding" => Self::Building,
            STOREY => Self::Storey,
            "IfcSpace" => Self::Space,
            "IfcDoor" | "IfcWindow" => Self::Filling,
            _ => FACILITIES
                .into_iter()
                .find(|whole| entity.trim_end_matches("Part") == *whole)
                .map_or(Self::Element, Self::Facility),
        }
    }

    fn is_spatial(self) -> bool {
        !matches!(self, Self::Filling | Self::Element)
    }
}

#[derive(Clone, Copy)]
struct Ranked {
    rank: Rank,
    product: Product,
}

/// Where the children of an object go.
#[derive(Clone, Copy)]
struct Parent {
    /// The product of the object.
    direct: Ranked,
    /// The nearest site, building, storey or space that it is or is in.
    spatial: Ranked,
}

/// The storeys that were made for buildings, which hold nothing directly.
type MadeStoreys = FxHashMap<Product, Product>;

impl<'a> Author<'a> {
    pub(super) fn family(&mut self, root: usize, site: Product) -> Result<(), Error> {
        let draft = self.draft;
        let site = Ranked { rank: Rank::Site, product: site };
        let mut storeys = MadeStoreys::default();
        let mut parents = FxHashMap::<usize, Parent>::default();
        for place in draft.family(root) {
            let object = &draft.objects[place];
            let parent =
                object.parent.map_or(Parent { direct: site, spatial: site }, |parent| parents[&parent]);
            let added = self.object(object, parent, &mut storeys)?;
            let spatial = if added.rank.is_spatial() { added } else { parent.spatial };
            parents.insert(place, Parent { direct: added, spatial });
        }
        Ok(())
    }

    /// Adds a product without a shape or properties for each of a family, and gives their ids by the indexes of the objects.
    pub(super) fn bare_family(&mut self, root: usize, site: Product) -> Result<Vec<(usize, Id)>, Error> {
        let draft = self.draft;
        let mut added = IndexMap::<usize, Parent>::new();
        let site = Ranked { rank: Rank::Site, product: site };
        for index in draft.family(root) {
            let object = &draft.objects[index];
            let parent =
                object.parent.map_or(Parent { direct: site, spatial: site }, |parent| added[&parent]);
            let (entity, predefined_type) = self.entity(object, parent.spatial.rank);
            let uuid = self.uuid(object, parent.direct.product);
            let values = IfcObjectDefinition {
                description: object.description.clone(),
                ..self.values(object, uuid, predefined_type)
            };
            let product = self.unplaced_product(
                entity,
                &values,
                parent.direct.product,
                Some(Relationship::Aggregates),
            )?;
            let direct = Ranked { rank: Rank::of(entity), product };
            added.insert(
                index,
                Parent { direct, spatial: if direct.rank.is_spatial() { direct } else { parent.spatial } },
            );
        }
        Ok(added.into_iter().map(|(index, added)| (index, added.direct.product.object.id())).collect())
    }

    /// The entity, and its predefined type. A proxy keeps the class of the object as its type.
    fn entity(&self, object: &DraftObject, around: Rank) -> (&'a str, &'a str) {
        let mut choices = self.mapping.entities.get(&object.class);
        let is_in_building = object.class.contains("Installation") || object.class.contains("Element");
        if choices.is_none()
            && is_in_building
            && let Some(function) = object.properties.get(DECLARED, "function")
        {
            choices = self.mapping.functions.get(&function.to_lowercase());
        }
        let mut choices =
            choices.into_iter().flatten().map(|choice| choice.split_once('.').unwrap_or((choice, UNDEFINED)));
        // A part of a facility stands in one of its own kind.
        let fits = |entity: &str| {
            !entity.ends_with("Part") || Rank::of(entity) == Rank::Element || Rank::of(entity) == around
        };
        choices.find(|(entity, _)| self.has_entity(entity) && fits(entity)).unwrap_or((PROXY, UNDEFINED))
    }

    fn uuid(&mut self, object: &DraftObject, parent: Product) -> u128 {
        if let Some(uuid) =
            object.properties.get(GENERIC, GLOBAL_ID).and_then(|stated| self.keep_uuid(&stated))
        {
            return uuid;
        }
        match (&object.id, object.polygons.first()) {
            (Some(id), _) => self.derive_uuid(0, id),
            (None, Some(first)) => self.derive_uuid(0, &format!("{} {:?}", object.class, first.rings[0])),
            (None, None) => self.derive_uuid(parent.uuid, &object.class),
        }
    }

    fn object(
        &mut self,
        object: &DraftObject,
        parent: Parent,
        storeys: &mut MadeStoreys,
    ) -> Result<Ranked, Error> {
        let (entity, predefined_type) = self.entity(object, parent.spatial.rank);
        let uuid = self.uuid(object, parent.direct.product);
        let rank = Rank::of(entity);
        let shape = self.shape(object)?;
        // Viewers draw no building and no storey, so the shape of one goes to a proxy in it.
        let needs_proxy = matches!(rank, Rank::Building | Rank::Storey);

        let mut values = self.values(object, uuid, predefined_type);
        values.description = object.description.clone();
        values.interior_or_exterior_space = Some(Side::Internal);
        if !needs_proxy {
            values.representation = shape;
        }
        if rank.is_spatial() {
            let is_part = matches!(rank, Rank::Building | Rank::Facility(_))
                && parent.spatial.rank == rank
                && !entity.ends_with("Part");
            values.composition_type = Some(if is_part { Composition::Partial } else { Composition::Element });
        }
        if let (Rank::Building, Some(address)) = (rank, &object.address) {
            values.building_address = Some(self.file.add(IfcPostalAddress::clone(address))?);
        }
        let (whole, relationship) = match rank {
            Rank::Building | Rank::Facility(_) | Rank::Storey => {
                (parent.spatial.product, Relationship::Aggregates)
            }
            Rank::Space => (self.container(parent.spatial, storeys)?, Relationship::Aggregates),
            Rank::Element if !parent.direct.rank.is_spatial() => {
                (parent.direct.product, Relationship::Aggregates)
            }
            Rank::Site | Rank::Element | Rank::Filling => {
                (self.container(parent.spatial, storeys)?, Relationship::Contains)
            }
        };
        let added = Ranked { rank, product: self.product(entity, values, whole, Some(relationship))? };

        if needs_proxy && shape.is_some() {
            let container = self.container(added, storeys)?;
            let uuid = self.derive_uuid(uuid, "shape");
            let values =
                IfcObjectDefinition { representation: shape, ..self.values(object, uuid, UNDEFINED) };
            self.product(PROXY, values, container, Some(Relationship::Contains))?;
        }
        if rank == Rank::Filling && parent.direct.rank == Rank::Element {
            self.opening(parent.direct.product, added.product)?;
        }
        self.properties(object, added)?;
        Ok(added)
    }

    /// Gives the attributes that say what an object is, and is called.
    fn values(&self, object: &DraftObject, uuid: u128, predefined_type: &str) -> IfcObjectDefinition {
        let name = object.name.as_ref().or(object.id.as_ref()).unwrap_or(&object.class);
        IfcObjectDefinition {
            object_type: Some(label(&object.class)),
            predefined_type: Some(Value::Enumeration(predefined_type).into()),
            usage_type: Some(Value::Enumeration(UNDEFINED).into()),
            shape_type: Some(Value::Enumeration(predefined_type).into()),
            ..self.definition(uuid, name)
        }
    }

    fn container(&mut self, place: Ranked, storeys: &mut MadeStoreys) -> Result<Product, Error> {
        if place.rank != Rank::Building {
            return Ok(place.product);
        }
        if let Some(&storey) = storeys.get(&place.product) {
            return Ok(storey);
        }
        let uuid = self.derive_uuid(place.product.uuid, "storey");
        let values = IfcObjectDefinition {
            composition_type: Some(Composition::Element),
            ..self.definition(uuid, "Whole building")
        };
        let storey = self.product(STOREY, values, place.product, Some(Relationship::Aggregates))?;
        storeys.insert(place.product, storey);
        Ok(storey)
    }

    /// It has no shape, as the surface has its hole already.
    fn opening(&mut self, host: Product, filling: Product) -> Result<(), Error> {
        let history = self.context.history;
        let [uuid, voids, fills] =
            ["opening", "voids", "fills"].map(|name| self.derive_uuid(filling.uuid, name));
        let opening = self.product("IfcOpeningElement", self.definition(uuid, "Opening"), host, None)?.object;
        self.file.add(IfcRelVoidsElement::new(global_id(voids), history, host.object, opening))?;
        self.file.add(IfcRelFillsElement::new(global_id(fills), history, opening, filling.object))?;
        Ok(())
    }

    fn properties(&mut self, object: &DraftObject, added: Ranked) -> Result<(), Error> {
        let mut sets = IndexMap::<String, IndexMap<String, IfcValue>>::new();
        let mapping = (added.rank == Rank::Building).then_some(self.mapping);
        for (name, property) in object.named_properties(mapping) {
            let set = sets.entry(name.set).or_default();
            if let (Some(unit), None) = (&property.unit, property.metric()) {
                set.insert(label(&format!("{}.uom", name.name)), IfcLabel(label(unit)).into());
            }
            let value = if name.name.starts_with("gml:") {
                IfcText(property.to_string()).into()
            } else {
                value_of(property)
            };
            set.insert(name.name, value);
        }
        for (name, values) in sets {
            self.property_set(added.product, &name, values)?;
        }
        Ok(())
    }
}

/// Lengths, areas and volumes go to the units of the project.
fn value_of(property: Property) -> IfcValue {
    match (property.metric(), property.value) {
        (Some((metres, "m")), _) => IfcLengthMeasure(metres).into(),
        (Some((area, "m2")), _) => IfcAreaMeasure(area).into(),
        (Some((volume, _)), _) => IfcVolumeMeasure(volume).into(),
        (None, PropertyValue::Boolean(truth)) => IfcBoolean(truth).into(),
        (None, PropertyValue::Integer(integer)) => IfcInteger(integer).into(),
        (None, PropertyValue::Real(real)) => IfcReal(real).into(),
        (None, PropertyValue::Text(text)) if text.chars().count() > LONGEST_LABEL => IfcText(text).into(),
        (None, PropertyValue::Text(text)) => IfcLabel(text).into(),
    }
}
