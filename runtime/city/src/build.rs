//! Makes a city of what another model has, such as one of IFC.

use tenon_base::xml::Name;
use tenon_geometry::Crs;

use crate::{City, Document, Form, GeometryId, Group, Map, Object, ObjectId, Part, Property, Version};

/// An extension of CityGML whose classes and properties a city has.
pub struct Extension<'a> {
    /// The version of CityGML that it extends.
    pub version: Version,
    /// Its usual prefix.
    pub prefix: &'a str,
    /// Its namespace.
    pub namespace: &'a str,
    /// The address of its schema.
    pub schema: &'a str,
}

impl City {
    /// Makes a city without objects. Messages call it `name`.
    pub fn new(name: &str, crs: Option<Crs>, extension: Option<Extension>) -> Self {
        let mut document = Document { name: name.into(), ..Document::default() };
        if let Some(Extension { version, prefix, namespace, schema }) = extension {
            document.version = Some(version);
            document.prefixes = vec![(prefix.into(), namespace.into())];
            document.schema_locations = vec![(namespace.into(), schema.into())];
        }
        let mut map = Map::default();
        map.crs = crs;
        Self { documents: vec![document], map, ..Self::default() }
    }

    /// Adds an object, as a part of its parent if it has one. `element` is the property of an extension that holds it.
    pub fn add(&mut self, object: Object, element: Option<Name>) -> ObjectId {
        let parent = object.parent;
        let object = self.add_object(object);
        match parent {
            Some(parent) => self[parent].properties.push(Property::Part(Part { object, element })),
            None => self.roots.push(object),
        }
        object
    }

    /// Adds a point, a line, a face or an instance whose positions are on the map.
    pub fn add_leaf(&mut self, form: Form) -> GeometryId {
        self.add_geometry(form, Some(0))
    }

    /// Adds the faces of a template, whose positions are relative to its instances.
    pub fn add_template(&mut self, faces: Vec<Form>) -> GeometryId {
        let members = faces.into_iter().map(|face| self.add_geometry(face, None)).collect();
        self.add_group(Group::MultiSurface, members)
    }
}

impl Object {
    /// Makes an object of which nothing is said yet.
    pub fn new(class: &str, id: String, parent: Option<ObjectId>) -> Self {
        Self { class: class.into(), id: Some(id), parent, ..Self::default() }
    }
}
