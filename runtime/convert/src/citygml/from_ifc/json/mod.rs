//! Buildings in CityJSON 2.0, as one text or as a sequence of features.

mod geometry;

use std::io::{self, Write};

use serde_json::{Map, Value, json};
use tenon_city::Layout;
use tenon_geometry::Polygon;
use tenon_ifc::common::IfcPostalAddress;
use tenon_scene::{Georeference, PropertyValue, Role};

use super::{
    attributes::{Attributes, Naming},
    building::{Building, Part},
    city::{City, Contents},
    detail::Detail,
    files::Files,
    ids::Ids,
    levels::Level,
    members::Key,
    object::{self, Object},
};
use crate::citygml::{CityMapping, GLOBAL_ID, IFC_CLASS};
use geometry::{Encoder, Face};

pub(super) struct Document<'a> {
    files: Files<'a>,
    detail: Detail,
    mapping: &'a CityMapping,
    ids: Ids<'a>,
    encoder: Encoder<'a>,
    objects: Map<String, Value>,
    written: Contents,
}

impl<'a> Document<'a> {
    pub fn new(
        files: Files<'a>,
        georeference: &'a Georeference,
        detail: Detail,
        mapping: &'a CityMapping,
        city: &City,
    ) -> Self {
        let encoder = Encoder::new(files, georeference, city);
        Self {
            files,
            detail,
            mapping,
            ids: Ids::new(files),
            encoder,
            objects: Map::new(),
            written: Contents::default(),
        }
    }

    pub fn write(mut self, out: &mut dyn Write, city: &City, layout: Layout) -> io::Result<Contents> {
        let mut features = Vec::new();
        for building in &city.buildings {
            let id = self.building(building);
            self.written.objects.extend(&building.shell.products);
            if layout == Layout::Sequence {
                features.push(self.record(json!({ "type": "CityJSONFeature", "id": id })));
            }
        }
        for object in &city.surroundings {
            let id = self.generic_object(object);
            if layout == Layout::Sequence {
                features.push(self.record(json!({ "type": "CityJSONFeature", "id": id })));
            }
        }
        let head = self.encoder.head();
        for record in std::iter::once(self.record(head)).chain(features) {
            serde_json::to_writer(&mut *out, &record)?;
            out.write_all(b"\n")?;
        }
        Ok(self.written)
    }

    /// Takes the objects and the vertices that have been added.
    fn record(&mut self, mut record: Value) -> Value {
        record["CityObjects"] = std::mem::take(&mut self.objects).into();
        self.encoder.finish(&mut record);
        record
    }

    fn add(
        &mut self,
        id: &str,
        class: &str,
        parent: Option<&str>,
        attributes: Map<String, Value>,
        geometry: Vec<Value>,
    ) {
        let mut object = json!({ "type": class, "attributes": attributes, "geometry": geometry });
        if let Some(parent) = parent {
            object["parents"] = json!([parent]);
            match &mut self.objects[parent]["children"] {
                Value::Array(children) => children.push(id.into()),
                absent => *absent = json!([id]),
            }
        }
        self.objects.insert(id.into(), object);
    }

    /// What says which instance an object stands for.
    fn identity(&mut self, key: Key) -> Map<String, Value> {
        let scene = self.files.scene(key);
        self.written.objects.insert(key);
        let Naming { name, long_name, description } = Naming::of(scene, key.id);
        let parts = [
            ("name", name),
            ("longName", long_name),
            ("description", description),
            (GLOBAL_ID, self.files.global_id(key)),
            (IFC_CLASS, Some(scene.class(key.id).into())),
        ];
        parts.into_iter().filter_map(|(name, text)| Some((name.into(), text?.into()))).collect()
    }

    /// The same, with an object for each property set.
    fn described(&mut self, key: Key) -> Map<String, Value> {
        let mut attributes = self.identity(key);
        self.written.with_properties.insert(key);
        for (name, value) in self.files.scene(key).properties(key.id) {
            let value = match value {
                PropertyValue::Integer(integer) => json!(integer),
                PropertyValue::Real(real) => json!(real),
                PropertyValue::Boolean(truth) => json!(truth),
                PropertyValue::Text(text) => json!(text),
            };
            let is_taken = attributes.get(&name.set).is_some_and(|known| !known.is_object());
            attributes
                .entry(if is_taken { format!("{} set", name.set) } else { name.set })
                .or_insert(json!({}))[name.name] = value;
        }
        attributes
    }

    fn building(&mut self, building: &Building) -> String {
        let key = building.key;
        let id = self.ids.of(key, "", |_| true);
        let mut attributes = self.described(key);
        attributes.extend(declared(&building.attributes));
        let mut geometry = Vec::new();
        if self.detail.footprint {
            geometry.extend(self.encoder.geometry(
                key,
                "MultiSurface",
                "0",
                &Face::plain(&building.footprint.0, None),
                Vec::new(),
            ));
        }
        if let [only] = &building.parts[..] {
            geometry.extend(self.solids(key, only));
        }
        geometry.extend(self.shell(building));
        self.add(&id, "Building", None, attributes, geometry);
        if let Some(address) = &building.attributes.address {
            self.objects[&id]["address"] = json!([postal(address)]);
        }
        for part in building.parts.iter().filter(|_| building.parts.len() > 1) {
            let part_id = self.ids.claim(format!("{id}-Part"));
            let geometry = self.solids(key, part);
            self.add(&part_id, "BuildingPart", Some(&id), Map::new(), geometry);
        }
        for installation in &building.shell.installations {
            let attributes = self.identity(installation.key);
            self.product(installation, "-Outer", "BuildingInstallation", &id, attributes);
        }
        if self.detail.interiors {
            building.levels.iter().for_each(|level| self.storey(key, &id, level));
        }
        id
    }

    fn generic_object(&mut self, object: &Object) -> String {
        let id = self.ids.of(object.key, "", |_| true);
        let attributes = self.described(object.key);
        let faces = Face::plain(&object.polygons, self.files.colour(object.key));
        let geometry = self.encoder.geometry(object.key, "MultiSurface", "3", &faces, Vec::new());
        self.add(&id, "GenericCityObject", None, attributes, Vec::from_iter(geometry));
        id
    }

    fn solids(&mut self, key: Key, part: &Part) -> Vec<Value> {
        let block = self.encoder.geometry(key, "Solid", "1", &Face::plain(&part.block, None), Vec::new());
        let faces: Vec<_> = part
            .roofed
            .iter()
            .enumerate()
            .map(|(index, (_, polygon))| Face { polygon, surface: Some(index), colour: None })
            .collect();
        let surfaces = part
            .roofed
            .iter()
            .map(|(kind, _)| json!({ "type": format!("{}Surface", kind.name()) }))
            .collect();
        block.into_iter().chain(self.encoder.geometry(key, "Solid", "2", &faces, surfaces)).collect()
    }

    fn shell(&mut self, building: &Building) -> Option<Value> {
        let mut faces = Vec::new();
        let mut surfaces = Vec::new();
        for surface in &building.shell.surfaces {
            let host = surfaces.len();
            for object in std::iter::once(&surface.object).chain(&surface.object.fillings) {
                let is_host = surfaces.len() == host;
                let mut semantic = if self.detail.interiors && !is_host {
                    self.described(object.key)
                } else {
                    self.identity(object.key)
                };
                if is_host {
                    semantic.insert("type".into(), format!("{}Surface", surface.kind.name()).into());
                    semantic.insert("children".into(), (host + 1..=host + object.fillings.len()).collect());
                } else {
                    semantic.insert("type".into(), object.filling_class().into());
                    semantic.insert("parent".into(), host.into());
                }
                let colour = self.files.colour(object.key);
                faces.extend(object.polygons.iter().map(|polygon| Face {
                    polygon,
                    surface: Some(surfaces.len()),
                    colour,
                }));
                surfaces.push(semantic.into());
            }
        }
        self.encoder.geometry(building.key, "MultiSurface", "3", &faces, surfaces)
    }

    fn storey(&mut self, building: Key, building_id: &str, level: &Level) {
        let key = level.storey.map(|id| Key { id, ..building });
        let id = match key {
            Some(key) => self.ids.of(key, "", |_| true),
            None => self.ids.claim(format!("{building_id}-Storey")),
        };
        let mut attributes = key.map(|key| self.described(key)).unwrap_or_default();
        attributes.insert("levelNumber".into(), level.number.into());
        self.add(&id, "BuildingStorey", Some(building_id), attributes, Vec::new());
        for object in level.objects.iter().flat_map(|object| std::iter::once(object).chain(&object.fillings))
        {
            let class = match object.role {
                Role::Room => "BuildingRoom",
                Role::Furniture => "BuildingFurniture",
                Role::Installation | Role::Equipment => "BuildingInstallation",
                _ => "BuildingConstructiveElement",
            };
            let attributes = self.described(object.key);
            self.product(object, "-Inner", class, &id, attributes);
        }
    }

    fn product(
        &mut self,
        object: &Object,
        suffix: &str,
        class: &str,
        parent: &str,
        mut attributes: Map<String, Value>,
    ) {
        let key = object.key;
        let scene = self.files.scene(key);
        attributes.insert("function".into(), object::function(scene.class(key.id)).into());
        if object.role == Role::Room {
            let properties = scene.properties(key.id);
            for attribute in ["class", "function", "usage"] {
                if let Some(stated) = self.mapping.of_room(attribute, &properties) {
                    attributes.insert(attribute.into(), stated.into());
                }
            }
        }
        let polygons: &[Polygon] = &object.polygons;
        let geometry = self.encoder.shape(key, polygons, self.files.colour(key), class != "BuildingRoom");
        let id = self.ids.of(key, suffix, |_| true);
        self.add(&id, class, Some(parent), attributes, Vec::from_iter(geometry));
    }
}

fn declared(attributes: &Attributes) -> impl Iterator<Item = (String, Value)> {
    let all = [
        ("class", json!(attributes.class)),
        ("function", json!(attributes.function)),
        ("usage", json!(attributes.usage)),
        ("roofType", json!(attributes.roof_type)),
        ("yearOfConstruction", json!(attributes.year_of_construction)),
        ("yearOfDemolition", json!(attributes.year_of_demolition)),
        ("measuredHeight", json!(attributes.height.map(|metres| (metres * 1e3).round() / 1e3))),
        ("storeysAboveGround", json!(attributes.storeys_above_ground)),
        ("storeysBelowGround", json!(attributes.storeys_below_ground)),
    ];
    all.into_iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| (name.into(), value))
}

fn postal(address: &IfcPostalAddress) -> Map<String, Value> {
    let parts = [
        ("country", json!(address.country)),
        ("administrativeArea", json!(address.region)),
        ("locality", json!(address.town)),
        ("premises", json!(address.internal_location)),
        ("postBox", json!(address.postal_box)),
        ("postcode", json!(address.postal_code)),
        ("addressLines", json!(address.address_lines)),
    ];
    parts
        .into_iter()
        .filter(|(_, value)| !value.is_null())
        .map(|(name, value)| (name.into(), value))
        .collect()
}
