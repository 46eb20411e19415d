//! A building in CityGML 3.0.

use tenon_geometry::Polygon;
use tenon_ifc::common::IfcPostalAddress;

use super::Writer;
use crate::{
    citygml::from_ifc::{Building, Object, Role, attributes::Attributes, levels::Level},
    relations::Fact,
};

pub(super) const XAL: &str = "urn:oasis:names:tc:ciq:xal:3";
pub(super) const MODULES: &[(&str, &str)] =
    &[("bldg", "building"), ("con", "construction"), ("gen", "generics")];
const GEOMETRY: &str = "core:lod3MultiSurface";

/// The order in a storey, the property and the class of an inner object.
fn names(role: Role) -> (u8, &'static str, &'static str) {
    match role {
        Role::Furniture => (1, "bldg:buildingFurniture", "bldg:BuildingFurniture"),
        Role::Installation | Role::Equipment => (2, "bldg:buildingInstallation", "bldg:BuildingInstallation"),
        Role::Room => (3, "bldg:buildingRoom", "bldg:BuildingRoom"),
        _ => (0, "bldg:buildingConstructiveElement", "bldg:BuildingConstructiveElement"),
    }
}

impl Writer<'_> {
    pub(super) fn building_3(&mut self, building: &Building) {
        let ((block, parts), detail) = (self.blocks(building), self.source.detail);
        self.feature("bldg:Building", (building.id, ""), |own| {
            own.property_sets(building.id);
            for surface in &building.shell.surfaces {
                own.nest(&["core:boundary"], |own| {
                    own.surface("con", surface, |own| {
                        own.multi_surface(GEOMETRY, &surface.object.polygons);
                        surface.object.fillings.iter().for_each(|filling| own.filling_surface_3(filling));
                    });
                });
            }
            if detail.footprint {
                own.multi_surface("core:lod0MultiSurface", &building.footprint.0);
            }
            own.block_3(&block);
            own.attributes_3(&building.attributes);
            building
                .shell
                .installations
                .iter()
                .for_each(|installation| own.outer_installation_3(installation));
            building.levels.iter().filter(|_| detail.interiors).for_each(|level| own.storey_3(level));
            building.attributes.address.iter().for_each(|address| own.address_3(address));
            parts.iter().for_each(|part| {
                own.nest(&["bldg:buildingPart", "bldg:BuildingPart"], |own| own.block_3(part))
            });
        });
    }

    fn block_3(&mut self, faces: &[Polygon]) {
        self.geometry("core:lod1Solid", "gml:Solid", &["gml:exterior", "gml:Shell"], faces);
    }

    fn attributes_3(&mut self, facts: &Attributes) {
        for (name, year) in ["con:dateOfConstruction", "con:dateOfDemolition"].into_iter().zip(facts.years) {
            self.optional(name, year.map(|year| format!("{year:04}-01-01")));
        }
        if let Some(height) = facts.height {
            self.nest(&["con:height", "con:Height"], |own| {
                own.xml
                    .leaf("con:highReference", "highestPoint")
                    .leaf("con:lowReference", "lowestFloorAboveGround");
                own.xml.leaf("con:status", "measured");
                own.height("con:value", height);
            });
        }
        self.optional("bldg:class", facts.class.as_ref());
        self.optional("bldg:function", facts.function.as_ref());
        self.optional("bldg:usage", facts.usage.as_ref());
        self.optional("bldg:roofType", facts.roof_type.as_ref());
        self.optional("bldg:storeysAboveGround", facts.storeys[0]);
        self.optional("bldg:storeysBelowGround", facts.storeys[1]);
    }

    fn filling_surface_3(&mut self, filling: &Object) {
        self.nest(&["con:fillingSurface"], |own| {
            own.feature(&format!("con:{:?}Surface", filling.role), (filling.id, ""), |own| {
                own.filling_properties(filling.id);
                own.multi_surface(GEOMETRY, &filling.polygons);
            });
        });
    }

    fn outer_installation_3(&mut self, Object { id, polygons, .. }: &Object) {
        self.nest(&["bldg:buildingInstallation"], |own| {
            own.feature("bldg:BuildingInstallation", (*id, "-Outer"), |own| {
                own.multi_surface(GEOMETRY, polygons);
                own.xml.leaf("con:relationToConstruction", "outside");
                own.function("bldg:function", *id);
            });
        });
    }

    fn storey_3(&mut self, level: &Level) {
        let mut objects: Vec<_> = level.objects.iter().collect();
        objects.sort_by_key(|own| names(own.role).0);
        self.nest(&["bldg:buildingSubdivision"], |own| {
            own.level("bldg:Storey", level, |own| {
                own.generic("core", "levelNumber", &Fact::Integer(level.number));
                own.optional("bldg:sortKey", Some(level.number));
                for object in objects {
                    let (_, property, class) = names(object.role);
                    own.inner_3([property, class, "bldg:function"], object, level);
                }
            });
        });
    }

    fn inner_3(&mut self, [property, class, function]: [&str; 3], object: &Object, level: &Level) {
        self.nest(&[property], |own| {
            own.feature(class, (object.id, "-Inner"), |own| {
                own.generic("core", "levelNumber", &Fact::Integer(level.number));
                own.property_sets(object.id);
                own.multi_surface(GEOMETRY, &object.polygons);
                for filling in &object.fillings {
                    own.inner_3(
                        ["con:filling", &format!("con:{:?}", filling.role), "con:function"],
                        filling,
                        level,
                    );
                }
                own.function(function, object.id);
            });
        });
    }

    fn address_3(&mut self, address: &IfcPostalAddress) {
        let street = address.address_lines.as_ref().map(|lines| lines.join(", "));
        let parts = [
            ("xAL:Country", "xAL:NameElement", &address.country),
            ("xAL:Locality", "xAL:NameElement", &address.town),
            ("xAL:Thoroughfare", "xAL:NameElement", &street),
            ("xAL:PostCode", "xAL:Identifier", &address.postal_code),
        ];
        self.nest(&["bldg:address", "core:Address", "core:xalAddress", "xAL:Address"], |own| {
            for (part, name, text) in parts {
                text.iter().for_each(|text| own.nest(&[part], |own| _ = own.xml.leaf(name, text)));
            }
        });
    }
}
