//! A building with its attributes, its solids and its outer shell.

use tenon_city::{Address, Attribute, Group, Lod, ObjectId, Origin, Property, Shape, Value, Version};
use tenon_ifc::common::IfcPostalAddress;

use super::Assembly;
use crate::citygml::{
    encoding::Encoding,
    from_ifc::{
        attributes::Attributes,
        building::{Building, Part},
        members::Key,
        object::Object,
        shell::Surface,
    },
};

impl Assembly<'_> {
    pub(super) fn building(&mut self, building: &Building) {
        let key = building.key;
        let id = self.identified("Building", key, "", None);
        self.add_attributes(id, &building.attributes);
        self.add_property_sets(id, key);
        if self.recipe.detail.footprint {
            self.add_outlines(id, building);
        }
        for part in &building.parts {
            // The one part of a building is the building itself.
            let holder = if building.parts.len() > 1 { self.made("BuildingPart", id, "-Part") } else { id };
            self.add_solids(holder, key, part);
        }
        for surface in &building.shell.surfaces {
            self.add_surface(id, surface);
        }
        for installation in &building.shell.installations {
            self.add_outer_installation(id, installation);
        }
        self.contents.objects.extend(&building.shell.products);
        if self.recipe.extension.is_some() {
            self.add_levels(id, building);
        } else if self.recipe.detail.interiors {
            building.levels.iter().for_each(|level| self.add_storey(id, key, level));
        }
    }

    fn add_attributes(&mut self, id: ObjectId, attributes: &Attributes) {
        let is_3 = self.recipe.encoding == Encoding::Gml(Version::V3);
        let codes = [
            ("class", &attributes.class),
            ("function", &attributes.function),
            ("usage", &attributes.usage),
            ("roofType", &attributes.roof_type),
        ];
        for (name, code) in codes {
            self.say(id, name, code.clone().map(Value::Text));
        }
        for (event, year) in
            [("Construction", attributes.year_of_construction), ("Demolition", attributes.year_of_demolition)]
        {
            if is_3 {
                self.say(
                    id,
                    &format!("dateOf{event}"),
                    year.map(|year| Value::Date(format!("{year:04}-01-01"))),
                );
            } else {
                self.say(id, &format!("yearOf{event}"), year.map(|year| Value::Integer(year.into())));
            }
        }
        let height = attributes.height.map(|metres| Value::Real((metres * 1e3).round() / 1e3));
        if is_3 {
            self.say(id, "height", height.map(height_above_ground_floor));
        } else {
            self.say(id, "measuredHeight", height);
        }
        for (name, count) in [
            ("storeysAboveGround", attributes.storeys_above_ground),
            ("storeysBelowGround", attributes.storeys_below_ground),
        ] {
            self.say(id, name, count.map(|count| Value::Integer(count as i64)));
        }
        let address = attributes.address.as_ref().map(|postal| address(postal, self.recipe.encoding));
        self.city[id].properties.extend(address.map(|address| Property::Address(address.into())));
    }

    /// Only CityGML 2.0 tells a footprint from a roof edge.
    fn add_outlines(&mut self, id: ObjectId, building: &Building) {
        if self.recipe.encoding != Encoding::Gml(Version::V2) {
            let footprint = self.surfaces(building.key, &building.footprint.0);
            return self.add_shape(id, 0, footprint);
        }
        for (purpose, outline) in [("FootPrint", &building.footprint), ("RoofEdge", &building.roof_edge)] {
            if let Some(geometry) = self.surfaces(building.key, &outline.0) {
                let shape = Shape { purpose: Some(purpose.into()), ..Shape::new(Some(Lod::of(0)), geometry) };
                self.city[id].properties.push(Property::Shape(shape));
            }
        }
    }

    fn add_solids(&mut self, id: ObjectId, key: Key, part: &Part) {
        let faces = self.faces(key, &part.block, None);
        let block = self.solid(faces);
        self.add_shape(id, 1, block);
        let mut faces = Vec::new();
        for (number, (kind, polygon)) in (1..).zip(&part.roofed) {
            let Some(face) = self.faces(key, [polygon], None).pop() else { continue };
            let surface = self.made(&kind.class(), id, &format!("-Face{number}-{}", kind.name()));
            self.city[surface].is_boundary = true;
            let geometry = self.group(Group::MultiSurface, vec![face]);
            self.add_shape(surface, 2, geometry);
            faces.push(face);
        }
        let roofed = self.solid(faces);
        self.add_shape(id, 2, roofed);
    }

    fn add_surface(&mut self, building: ObjectId, Surface { kind, object, others }: &Surface) {
        let id = self.add_boundary(building, &kind.class(), &format!("-{}", kind.name()), object);
        let merged: Vec<_> = others.iter().filter_map(|&key| self.recipe.files.global_id(key)).collect();
        self.say(id, "MergedGlobalIds", (!merged.is_empty()).then(|| Value::Text(merged.join(" "))));
        for filling in &object.fillings {
            let opening = self.add_boundary(id, filling.filling_class(), "", filling);
            // A door or a window of the shell has no other place for its properties.
            if self.recipe.detail.interiors {
                self.add_property_sets(opening, filling.key);
            }
        }
    }

    fn add_boundary(&mut self, parent: ObjectId, class: &str, suffix: &str, object: &Object) -> ObjectId {
        let id = self.identified(class, object.key, suffix, Some(parent));
        self.city[id].is_boundary = true;
        let geometry = self.coloured(object.key, &object.polygons);
        self.add_shape(id, 3, geometry);
        id
    }

    fn add_outer_installation(&mut self, building: ObjectId, installation: &Object) {
        let id = self.identified("BuildingInstallation", installation.key, "-Outer", Some(building));
        self.add_function(id, installation.key);
        if self.recipe.encoding == Encoding::Gml(Version::V3) {
            self.say(id, "relationToConstruction", Value::Text("outside".into()));
        }
        let body = self.body(installation.key, &Vec::from_iter(&installation.polygons));
        self.add_shape(id, 3, body);
    }
}

/// Gives a `Height` of CityGML 3.0.
fn height_above_ground_floor(metres: Value) -> Value {
    Value::Set(vec![
        Attribute::text("highReference", "highestPoint"),
        Attribute::text("lowReference", "lowestFloorAboveGround"),
        Attribute::text("status", "measured"),
        Attribute::new("value", metres, Origin::Json),
    ])
}

/// xAL has the lines as the street. Several are kept apart as well.
fn address(postal: &IfcPostalAddress, encoding: Encoding) -> Address {
    let lines = postal.address_lines.as_deref().unwrap_or_default();
    let is_json = encoding == Encoding::Json;
    let street = (!is_json && !lines.is_empty()).then(|| lines.join(", "));
    let texts = [
        ("country", &postal.country),
        ("administrativeArea", &postal.region),
        ("locality", &postal.town),
        ("thoroughfareName", &street),
        ("premises", &postal.internal_location),
        ("postBox", &postal.postal_box),
        ("postcode", &postal.postal_code),
    ];
    let mut parts: Vec<_> =
        texts.into_iter().filter_map(|(name, text)| Some(Attribute::text(name, text.as_ref()?))).collect();
    if lines.len() > 1 || (is_json && !lines.is_empty()) {
        parts.push(Attribute::new(
            "addressLines",
            Value::List(lines.iter().cloned().map(Value::Text).collect()),
            Origin::Json,
        ));
    }
    Address::new(parts)
}
