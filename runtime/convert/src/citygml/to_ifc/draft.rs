//! The objects of a city model on their way to becoming products.

use rustc_hash::FxHashMap;
use tenon_city::{City, Form, GeometryId, Lod, ObjectId, Property};
use tenon_formats::Kind;
use tenon_geometry::{Point, Polygon};
use tenon_ifc::authoring::IfcPostalAddress;
use tenon_scene::{Colour, Properties, PropertyName};

use super::{
    Use, links,
    omission::Omission,
    paths::{self, DECLARED},
    properties::{self, CityProperties},
};
use crate::citygml::CityMapping;

pub(super) struct DraftObject {
    pub source: ObjectId,
    /// The name of its class in CityGML.
    pub class: String,
    pub id: Option<String>,
    pub name: Option<String>,
    pub description: Option<String>,
    pub properties: CityProperties,
    pub address: Option<Box<IfcPostalAddress>>,
    /// Its shapes that have surfaces.
    pub representations: Vec<Representation>,
    /// Its shapes that have points or lines.
    pub sketches: Vec<Representation>,
    pub parent: Option<usize>,
    pub children: Vec<usize>,
    /// Whether it bounds its parent, and is not a part of it.
    pub is_boundary: bool,
    /// What is chosen of its representations, in metres on the map.
    pub polygons: Vec<Polygon>,
    /// The colour of each polygon.
    pub colours: Vec<Option<Colour>>,
    /// What is chosen of its sketches, in metres on the map. A point is a line of one position.
    pub lines: Vec<Vec<Point>>,
    pub is_dropped: bool,
    /// Whether it has a shape at a higher level than is wanted.
    pub has_finer_shape: bool,
}

/// One shape of an object.
#[derive(Clone, Copy)]
pub(super) struct Representation {
    pub lod: Option<Lod>,
    pub geometry: GeometryId,
}

pub(super) struct Draft {
    pub source: City,
    /// A child comes after its parent, unless a link has moved it.
    pub objects: Vec<DraftObject>,
    pub purpose: Use,
}

impl Draft {
    pub fn new(mut source: City, mapping: &CityMapping, purpose: Use) -> Self {
        let ids: Vec<_> = source.objects().collect();
        let indexes: FxHashMap<ObjectId, usize> = ids.iter().copied().zip(0..).collect();
        let draft_of = |&id: &ObjectId| {
            let object = DraftObject::of(&source, id, &indexes);
            // Only the links are still needed, and a large city would be in memory twice.
            source[id].properties.retain(|property| matches!(property, Property::Link(_)));
            source[id].properties.shrink_to_fit();
            object
        };
        let objects = ids.iter().map(draft_of).collect();
        let mut draft = Self { source, objects, purpose };
        for child in (0..ids.len()).rev() {
            if let Some(parent) = draft.objects[child].parent {
                draft.adopt(parent, child, mapping);
            }
        }
        draft.objects.iter_mut().for_each(|object| object.children.reverse());
        links::follow(&mut draft, &ids, &indexes);
        draft
    }

    /// Gives a text that the model has for the whole, such as its name.
    pub fn said_of_all(&self, name: &str) -> Option<&str> {
        self.source.attributes.iter().find(|attribute| attribute.local() == name)?.value.as_text()
    }

    pub fn is_from_json(&self, object: usize) -> bool {
        self.source.documents[self.source[self.objects[object].source].document].kind == Some(Kind::CityJson)
    }

    /// Counts something of an object, or the object itself.
    pub fn omit_of(&mut self, omission: Omission, object: usize) {
        if let Some(loss) = omission.loss(self.purpose) {
            self.source.count(loss, self.objects[object].source);
        }
    }

    /// The objects that no other holds.
    pub fn roots(&self) -> impl Iterator<Item = usize> {
        let is_root = |object: &DraftObject| object.parent.is_none() && !object.is_dropped;
        (0..self.objects.len()).filter(move |&index| is_root(&self.objects[index]))
    }

    /// Gives an object and all within it, each before its children.
    pub fn family(&self, top: usize) -> Vec<usize> {
        let mut pending = vec![top];
        let mut family = Vec::new();
        while let Some(index) = pending.pop() {
            family.push(index);
            pending.extend(
                self.objects[index].children.iter().rev().filter(|&&child| !self.objects[child].is_dropped),
            );
        }
        family
    }

    pub fn ancestors(&self, object: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(self.objects[object].parent, |&index| self.objects[index].parent)
    }

    fn adopt(&mut self, parent: usize, child: usize, mapping: &CityMapping) {
        let class = &self.objects[parent].class;
        // A door of 3.0 and its surface are one door.
        if self.objects[child].class.strip_suffix("Surface") == Some(class)
            && mapping.entities.contains_key(class)
        {
            let representations = std::mem::take(&mut self.objects[child].representations);
            self.objects[parent].representations.extend(representations);
            self.objects[child].is_dropped = true;
            let [filling, surface] = [parent, child].map(|index| &self.objects[index]);
            let says_more = (surface.name.is_some() && surface.name != filling.name)
                || (surface.description.is_some() && surface.description != filling.description)
                || !filling.properties.includes(&surface.properties);
            if says_more {
                self.omit_of(Omission::FillingSurface, child);
            }
        } else {
            self.objects[parent].children.push(child);
        }
    }
}

impl DraftObject {
    /// Gives all that it says, by the names that IFC has. `mapping` is given for a building.
    pub fn named_properties(&self, mapping: Option<&CityMapping>) -> Properties {
        let long_name = self.name.as_ref().filter(|name| properties::label(name) != **name);
        let own =
            [("gml:id", self.id.as_ref()), ("gml:name", long_name)].into_iter().filter_map(|(name, text)| {
                Some((PropertyName { set: DECLARED.into(), name: name.into() }, properties::text(text?)))
            });
        own.chain(self.properties.named(mapping)).collect()
    }

    fn of(city: &City, source: ObjectId, indexes: &FxHashMap<ObjectId, usize>) -> Self {
        let object = &city[source];
        let mut draft = Self {
            source,
            class: object.class.replace("BuildingStorey", "Storey"),
            id: object.id.clone(),
            name: None,
            description: None,
            properties: CityProperties::default(),
            address: object.addresses().next().and_then(properties::postal_address).map(Box::new),
            representations: Vec::new(),
            sketches: Vec::new(),
            parent: object.parent.map(|parent| indexes[&parent]),
            children: Vec::new(),
            is_boundary: object.is_boundary,
            polygons: Vec::new(),
            colours: Vec::new(),
            lines: Vec::new(),
            is_dropped: false,
            has_finer_shape: false,
        };
        for property in &object.properties {
            match property {
                Property::Attribute(attribute) => {
                    let stated = |text: &str| (!text.is_empty()).then(|| text.into());
                    match (paths::label_text(attribute, "name"), paths::label_text(attribute, "description"))
                    {
                        (Some(text), _) if draft.name.is_none() => draft.name = stated(text),
                        (_, Some(text)) if draft.description.is_none() => draft.description = stated(text),
                        _ => draft.properties.add(attribute),
                    }
                }
                Property::Address(address) => draft.properties.add_address(address),
                // The outline of a relief would pass for a second terrain.
                Property::Shape(shape) if shape.purpose.as_deref() == Some("extent") => {}
                Property::Shape(shape) => {
                    let leaves = city.leaves(shape.geometry);
                    let is_sketch = |leaf: &tenon_city::Leaf| {
                        matches!(city[leaf.geometry].form, Form::Point(_) | Form::Line(_))
                    };
                    let representation = Representation { lod: shape.lod, geometry: shape.geometry };
                    if leaves.iter().any(is_sketch) {
                        draft.sketches.push(representation);
                    }
                    if !leaves.iter().all(is_sketch) {
                        draft.representations.reserve_exact(1);
                        draft.representations.push(representation);
                    }
                }
                Property::Part(_) | Property::Link(_) => {}
            }
        }
        draft
    }
}
