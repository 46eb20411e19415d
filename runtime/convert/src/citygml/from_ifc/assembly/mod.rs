//! Puts together the city model of what has been worked out of IFC.
//!
//! The encodings have other classes and names for some things, so an assembly knows which it is for.

mod buildings;
mod facilities;
mod multi_lod4;
mod shapes;
mod storeys;

use indexmap::IndexMap;
use rustc_hash::FxHashSet;
use tenon_city::{Attribute, City, Object, ObjectId, Origin, Property, Value};
use tenon_scene::{Georeference, PropertyValue};

use super::{
    attributes::Naming, building::Building, detail::Detail, files::Files, ids::Ids, members::Key,
    outdoors::Outdoors,
};
use crate::citygml::{CityMapping, GLOBAL_ID, IFC_CLASS, encoding::Encoding};
pub(super) use multi_lod4::add_schema as add_multi_lod4_schema;
use shapes::Shared;

/// The instances that a city holds.
#[derive(Default)]
pub(super) struct Contents {
    pub objects: FxHashSet<Key>,
    pub with_properties: FxHashSet<Key>,
}

/// What a city is made with.
#[derive(Clone, Copy)]
pub(super) struct Recipe<'a> {
    pub files: Files<'a>,
    pub georeference: &'a Georeference,
    pub mapping: &'a CityMapping,
    pub detail: Detail,
    pub encoding: Encoding,
    /// The address of the schema of the Multi-LoD4 extension, if the interiors need that.
    pub extension: Option<&'a str>,
}

struct Assembly<'a> {
    recipe: Recipe<'a>,
    city: City,
    ids: Ids<'a>,
    shared: Shared,
    contents: Contents,
}

impl Recipe<'_> {
    /// Makes the city of these buildings and of what is around them.
    pub fn assemble(self, buildings: &[Building], outdoors: &Outdoors) -> (City, Contents) {
        let extension = self.extension.map(multi_lod4::extension);
        let mut assembly = Assembly {
            recipe: self,
            city: City::new(self.files.0[0].name(), self.georeference.crs(), extension),
            ids: Ids::new(self.files),
            shared: Shared::new(&self, buildings, outdoors),
            contents: Contents::default(),
        };
        for building in buildings {
            assembly.building(building);
        }
        for (&key, facility) in &outdoors.facilities {
            assembly.facility(key, facility);
        }
        for &object in &outdoors.others {
            assembly.loose_object(object);
        }
        (assembly.city, assembly.contents)
    }
}

impl Assembly<'_> {
    /// Adds an object that stands for an instance, and says which. `suffix` tells apart those of one instance.
    fn identified(&mut self, class: &str, key: Key, suffix: &str, parent: Option<ObjectId>) -> ObjectId {
        let object = Object::new(class, self.ids.of(key, suffix), parent);
        let id = self.city.add(object, None);
        self.identify(id, key);
        id
    }

    /// Adds a part that stands for no instance. Its id is that of its parent with `suffix`.
    fn made(&mut self, class: &str, parent: ObjectId, suffix: &str) -> ObjectId {
        let id = self.ids.claim(format!("{}{suffix}", self.city[parent].id.as_deref().unwrap_or_default()));
        self.city.add(Object::new(class, id, Some(parent)), None)
    }

    fn identify(&mut self, id: ObjectId, key: Key) {
        let files = self.recipe.files;
        let scene = files.scene(key);
        self.contents.objects.insert(key);
        let Naming { name, long_name, description } = Naming::of(scene, key.id);
        let second_name = if self.recipe.encoding == Encoding::Json { "longName" } else { "name" };
        let texts = [
            ("description", description),
            ("name", name),
            (second_name, long_name),
            (GLOBAL_ID, files.global_id(key)),
            (IFC_CLASS, Some(scene.class(key.id).into())),
        ];
        for (name, text) in texts {
            self.say(id, name, text.map(Value::Text));
        }
    }

    /// Gives an object an attribute, if there is a value.
    fn say(&mut self, id: ObjectId, name: &str, value: impl Into<Option<Value>>) {
        let attribute = value.into().map(|value| Attribute::new(name, value, Origin::Json));
        self.city[id].properties.extend(attribute.map(Property::Attribute));
    }

    /// Gives an object a set of attributes for each property set of an instance.
    fn add_property_sets(&mut self, id: ObjectId, key: Key) {
        self.contents.with_properties.insert(key);
        let is_json = self.recipe.encoding == Encoding::Json;
        let origin = if is_json { Origin::Json } else { Origin::Generic };
        let mut sets = IndexMap::<_, Vec<_>>::new();
        for (name, property) in self.recipe.files.scene(key).properties(key.id) {
            let value = match property.value {
                PropertyValue::Integer(integer) => Value::Integer(integer),
                PropertyValue::Real(real) => Value::Real(real),
                PropertyValue::Boolean(truth) if is_json => Value::Boolean(truth),
                // CityGML has no generic boolean.
                other => Value::Text(other.to_string()),
            };
            sets.entry(name.set)
                .or_default()
                .push(Attribute::new(&name.name, value, origin).in_unit(property.unit.as_deref()));
        }
        for (name, members) in sets {
            // CityJSON has one space of names for all attributes.
            let is_taken = is_json && self.city[id].attributes().any(|known| known.local() == name);
            let name = if is_taken { format!("{name} set") } else { name };
            self.city[id].properties.push(Property::Attribute(Attribute::new(
                &name,
                Value::Set(members),
                origin,
            )));
        }
    }

    /// Gives an object the entity of its instance as its function, from which the way back tells what it was.
    fn add_function(&mut self, id: ObjectId, key: Key) {
        self.say(id, "function", Value::Text(self.function(key)));
    }

    fn function(&self, key: Key) -> String {
        self.recipe.files.scene(key).class(key.id).to_ascii_lowercase().trim_start_matches("ifc").into()
    }
}
