//! City objects as products in a spatial structure.

use indexmap::IndexMap;
use rustc_hash::FxHashMap;
use tenon_ifc::{authoring::*, global_id};
use tenon_step::{Error, Value};

use super::{
    author::{Author, Product, Tie},
    city::Object,
    properties::{DECLARED, GENERIC},
};
use crate::citygml::GLOBAL_ID;

const PROXY: &str = "IfcBuildingElementProxy";
const STOREY: &str = "IfcBuildingStorey";
const UNDEFINED: &str = "NOTDEFINED";

#[derive(Clone, Copy, PartialEq)]
enum Sort {
    Site,
    Building,
    Storey,
    Space,
    Filling,
    Element,
}

impl Sort {
    fn of(entity: &str) -> Self {
        match entity {
            "IfcBuilding" => Self::Building,
            STOREY => Self::Storey,
            "IfcSpace" => Self::Space,
            "IfcDoor" | "IfcWindow" => Self::Filling,
            _ => Self::Element,
        }
    }

    fn is_spatial(self) -> bool {
        !matches!(self, Self::Filling | Self::Element)
    }
}

type Holder = (Sort, Product);

/// The storeys that were made for buildings, which hold nothing directly.
type MadeStoreys = FxHashMap<Product, Product>;

impl<'a> Author<'a> {
    pub(super) fn family(&mut self, root: usize, site: Product) -> Result<(), Error> {
        let (city, mut storeys) = (self.city, MadeStoreys::default());
        // For each object, itself and the nearest place that it is or is in.
        let mut added = FxHashMap::<usize, (Holder, Holder)>::default();
        for place in city.family(root) {
            let object = &city.objects[place];
            let (parent, around) =
                object.parent.map_or(((Sort::Site, site), (Sort::Site, site)), |own| added[&own]);
            let own = self.object(object, parent, around, &mut storeys)?;
            added.insert(place, (own, if own.0.is_spatial() { own } else { around }));
        }
        Ok(())
    }

    /// The entity, and its predefined type.
    fn entity(&self, object: &Object) -> (&'a str, &'a str) {
        let by_function =
            || self.mapping.functions.get(&object.properties.get(DECLARED, "function")?.to_lowercase());
        let is_in_building = object.class.contains("Installation") || object.class.contains("Element");
        let choices =
            self.mapping.entities.get(&object.class).or_else(|| by_function().filter(|_| is_in_building));
        let mut choices =
            choices.into_iter().flatten().map(|own| own.split_once('.').unwrap_or((own, UNDEFINED)));
        choices.find(|(entity, _)| self.has_entity(entity)).unwrap_or((PROXY, UNDEFINED))
    }

    fn uuid(&mut self, object: &Object, parent: Product) -> u128 {
        let kept = object.properties.get(GENERIC, GLOBAL_ID).and_then(|own| self.kept(own));
        kept.unwrap_or_else(|| match (&object.id, object.polygons.first()) {
            (Some(id), _) => self.derived(0, id),
            (None, Some(first)) => self.derived(0, &format!("{} {:?}", object.class, first.rings[0])),
            (None, None) => self.derived(parent.uuid, &object.class),
        })
    }

    fn object(
        &mut self,
        object: &Object,
        parent: Holder,
        around: Holder,
        storeys: &mut MadeStoreys,
    ) -> Result<Holder, Error> {
        let ((entity, kind), uuid) = (self.entity(object), self.uuid(object, parent.1));
        let (sort, name) =
            (Sort::of(entity), object.name.as_ref().or(object.id.as_ref()).unwrap_or(&object.class));
        // Viewers draw no building and no storey, so the shape of one goes to a proxy in it.
        let has_stand_in = matches!(sort, Sort::Building | Sort::Storey);
        let shape = self.shape(&object.polygons)?;
        let is_part = sort == Sort::Building && around.0 == Sort::Building;
        let values = IfcObjectDefinition {
            description: object.description.clone(),
            representation: shape.filter(|_| !has_stand_in),
            composition_type: sort.is_spatial().then_some(if is_part {
                Composition::Partial
            } else {
                Composition::Element
            }),
            interior_or_exterior_space: Some(Side::Internal),
            building_address: object
                .address
                .clone()
                .filter(|_| sort == Sort::Building)
                .map(|own| self.file.add(own))
                .transpose()?,
            ..self.typed(uuid, name, &object.class, kind)
        };
        let (holder, tie) = match sort {
            Sort::Building | Sort::Storey => (around.1, Tie::Aggregates),
            Sort::Space => (self.container(around, storeys)?, Tie::Aggregates),
            Sort::Element if !parent.0.is_spatial() => (parent.1, Tie::Aggregates),
            _ => (self.container(around, storeys)?, Tie::Contains),
        };
        let product = self.product(entity, values, holder, Some(tie))?;
        if has_stand_in && shape.is_some() {
            let (holder, uuid) = (self.container((sort, product), storeys)?, self.derived(uuid, "shape"));
            let values = IfcObjectDefinition {
                representation: shape,
                ..self.typed(uuid, name, &object.class, UNDEFINED)
            };
            self.product(PROXY, values, holder, Some(Tie::Contains))?;
        }
        if sort == Sort::Filling && parent.0 == Sort::Element {
            self.opening(parent.1, product)?;
        }
        self.properties(object, sort, product).map(|()| (sort, product))
    }

    fn typed(&self, uuid: u128, name: &str, class: &str, kind: &str) -> IfcObjectDefinition {
        IfcObjectDefinition {
            object_type: Some(super::properties::label(class)),
            predefined_type: Some(Value::Enumeration(kind).into()),
            shape_type: Some(Value::Enumeration(kind).into()),
            ..self.definition(uuid, name)
        }
    }

    fn container(&mut self, (sort, place): Holder, storeys: &mut MadeStoreys) -> Result<Product, Error> {
        if sort != Sort::Building {
            return Ok(place);
        }
        if let Some(&storey) = storeys.get(&place) {
            return Ok(storey);
        }
        let uuid = self.derived(place.uuid, "storey");
        let values = IfcObjectDefinition {
            composition_type: Some(Composition::Element),
            ..self.definition(uuid, "Whole building")
        };
        let storey = self.product(STOREY, values, place, Some(Tie::Aggregates))?;
        storeys.insert(place, storey);
        Ok(storey)
    }

    /// It has no shape, as the surface has its hole already.
    fn opening(&mut self, host: Product, filling: Product) -> Result<(), Error> {
        let ([own, voids, fills], history) =
            (["opening", "voids", "fills"].map(|what| self.derived(filling.uuid, what)), self.frame.history);
        let opening = self.product("IfcOpeningElement", self.definition(own, "Opening"), host, None)?.object;
        self.file.add(IfcRelVoidsElement::new(global_id(voids), history, host.object, opening))?;
        self.file.add(IfcRelFillsElement::new(global_id(fills), history, opening, filling.object)).map(drop)
    }

    fn properties(&mut self, object: &Object, sort: Sort, product: Product) -> Result<(), Error> {
        let mut sets = IndexMap::<String, IndexMap<String, IfcValue>>::new();
        let mut put =
            |set: &str, name: &str, value| _ = sets.entry(set.into()).or_default().insert(name.into(), value);
        object.id.iter().for_each(|id| put(DECLARED, "gml:id", IfcText(id.clone()).into()));
        let whole_name = object.name.iter().filter(|own| super::properties::label(own) != **own);
        whole_name.for_each(|name| put(DECLARED, "gml:name", IfcText(name.clone()).into()));
        for (set, name, value) in object.properties.iter() {
            let year = || {
                IfcLabel(object.properties.get(set, name).unwrap_or_default().chars().take(4).collect())
                    .into()
            };
            // CityGML 3.0 has renamed three, whose own names are kept too.
            let (attribute, plain) = match name {
                "dateOfConstruction" => ("yearOfConstruction", year()),
                "dateOfDemolition" => ("yearOfDemolition", year()),
                "height.value" => ("measuredHeight", value.clone()),
                _ => (name, value.clone()),
            };
            let mapped =
                self.mapping.property_for(attribute).filter(|_| set == DECLARED && sort == Sort::Building);
            if mapped.is_none() || attribute != name {
                put(set, name, value);
            }
            mapped.into_iter().for_each(|(set, name)| put(&set, &name, plain.clone()));
        }
        sets.into_iter().try_for_each(|(name, values)| self.property_set(product, &name, values))
    }
}
