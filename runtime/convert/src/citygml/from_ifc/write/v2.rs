//! A building in CityGML 2.0, with its interiors in the Multi-LoD4 extension.

use tenon_ifc::common::IfcPostalAddress;
use tenon_scene::Role;

use super::Document;
use crate::citygml::from_ifc::{
    attributes::Attributes, building::Building, ids::is_xml_name, levels::Level, members::Key, object::Object,
};

pub(super) const XAL: &str = "urn:oasis:names:tc:ciq:xsdschema:xAL:2.0";
pub(super) const MODULES: &[(&str, &str)] =
    &[("bldg", "building"), ("gen", "generics"), ("app", "appearance")];

impl Document<'_> {
    pub(super) fn building_2(&mut self, building: &Building) {
        let part = Self::only_part(building);
        self.feature("bldg:Building", building.key, "", |document| {
            document.property_sets(building.key);
            document.attributes_2(&building.attributes);
            if document.detail.footprint {
                document.multi_surface("bldg:lod0FootPrint", &building.footprint.0);
                document.multi_surface("bldg:lod0RoofEdge", &building.roof_edge.0);
            }
            let roofed = document.roofed(part);
            document.solids(part, &roofed);
            document.shell_2(building);
            document.roofed_surfaces(&roofed);
            for level in &building.levels {
                for room in level.objects.iter().filter(|object| object.role == Role::Room) {
                    document.room_2(room, level);
                }
            }
            document.parts("bldg:consistsOfBuildingPart", building);
            if let Some(address) = &building.attributes.address {
                document.address_2(address);
            }
            if document.detail.interiors {
                for level in &building.levels {
                    document.level_2(level);
                }
            }
        });
    }

    fn attributes_2(&mut self, attributes: &Attributes) {
        let padded = |year: u16| format!("{year:04}");
        self.optional("bldg:class", attributes.class.as_ref());
        self.optional("bldg:function", attributes.function.as_ref());
        self.optional("bldg:usage", attributes.usage.as_ref());
        self.optional("bldg:yearOfConstruction", attributes.year_of_construction.map(padded));
        self.optional("bldg:yearOfDemolition", attributes.year_of_demolition.map(padded));
        self.optional("bldg:roofType", attributes.roof_type.as_ref());
        if let Some(height) = attributes.height {
            self.height("bldg:measuredHeight", height);
        }
        self.optional("bldg:storeysAboveGround", attributes.storeys_above_ground);
        self.optional("bldg:storeysBelowGround", attributes.storeys_below_ground);
    }

    fn shell_2(&mut self, building: &Building) {
        for installation in &building.shell.installations {
            self.nest(&["bldg:outerBuildingInstallation"], |document| {
                document.feature("bldg:BuildingInstallation", installation.key, "-Outer", |document| {
                    document.function("bldg:function", installation.key);
                    document.shape("bldg:lod3Geometry", installation);
                });
            });
        }
        for surface in &building.shell.surfaces {
            self.nest(&["bldg:boundedBy"], |document| {
                document.surface("bldg", surface, |document| {
                    document.shape("bldg:lod3MultiSurface", &surface.object);
                    for filling in &surface.object.fillings {
                        document.opening_2(filling);
                    }
                });
            });
        }
    }

    fn opening_2(&mut self, filling: &Object) {
        self.nest(&["bldg:opening"], |document| {
            document.feature(&format!("bldg:{}", filling.filling_class()), filling.key, "", |document| {
                document.filling_properties(filling.key);
                document.shape("bldg:lod3MultiSurface", filling);
            });
        });
    }

    fn room_2(&mut self, room: &Object, level: &Level) {
        self.nest(&["bldg:interiorRoom"], |document| {
            document.feature("bldg:Room", room.key, "", |document| {
                document.property_sets(room.key);
                document.room_attributes(room.key, None);
                document.shape("bldg:lod4MultiSurface", room);
                document.extension_2(Some(room.key), level);
            });
        });
    }

    fn extension_2(&mut self, key: Option<Key>, level: &Level) {
        self.optional("lod4:globalId", key.and_then(|key| self.files.global_id(key)));
        self.leaf("lod4:levelNumber", &level.number.to_string());
    }

    fn level_2(&mut self, level: &Level) {
        let (rooms, elements): (Vec<_>, Vec<_>) =
            level.objects.iter().partition(|object| object.role == Role::Room);
        self.nest(&["lod4:level"], |document| {
            document.level("lod4:Level", level, |document| {
                document.extension_2(document.storey(level), level);
                for room in rooms {
                    let link = format!("#{}", document.ids.of(room.key, "", is_xml_name));
                    document.xml.raw("\n").start("lod4:room").attribute("xlink:href", &link).raw("/>");
                }
                for element in elements {
                    document.element_2(element, level);
                    for filling in &element.fillings {
                        document.element_2(filling, level);
                    }
                }
            });
        });
    }

    fn element_2(&mut self, element: &Object, level: &Level) {
        /// The properties for the function and the geometry, by what the class is derived from.
        type Properties = (Option<&'static str>, &'static str);
        const OF_SURFACE: Properties = (None, "bldg:lod4MultiSurface");
        const OF_INSTALLATION: Properties = (Some("bldg:function"), "bldg:lod4Geometry");
        const OF_GENERIC_OBJECT: Properties = (Some("gen:function"), "gen:lod4Geometry");
        let (class, (function, geometry)) = match element.role {
            Role::Wall => ("lod4:IndoorWallSurface", OF_SURFACE),
            Role::Slab => ("lod4:IndoorFloorSurface", OF_SURFACE),
            Role::Door => ("lod4:IndoorDoor", OF_SURFACE),
            Role::Window => ("lod4:IndoorWindow", OF_SURFACE),
            Role::Furniture => ("lod4:IndoorFurniture", OF_INSTALLATION),
            Role::Installation | Role::Equipment => ("lod4:IndoorInstallation", OF_INSTALLATION),
            _ => ("lod4:IndoorElement", OF_GENERIC_OBJECT),
        };
        self.nest(&["lod4:element"], |document| {
            document.feature(class, element.key, "-Inner", |document| {
                document.property_sets(element.key);
                if let Some(function) = function {
                    document.function(function, element.key);
                }
                document.shape(geometry, element);
                document.extension_2(Some(element.key), level);
            });
        });
    }

    fn address_2(&mut self, address: &IfcPostalAddress) {
        let outer = ["bldg:address", "core:Address", "core:xalAddress", "xAL:AddressDetails", "xAL:Country"];
        self.nest(&outer, |document| {
            document.optional("xAL:CountryName", address.country.as_ref());
            match &address.region {
                Some(region) => document.nest(&["xAL:AdministrativeArea"], |document| {
                    document.leaf("xAL:AdministrativeAreaName", region);
                    document.locality_2(address);
                }),
                None => document.locality_2(address),
            }
        });
    }

    fn locality_2(&mut self, address: &IfcPostalAddress) {
        let parts = [
            ("xAL:PostBox", "xAL:PostBoxNumber", address.postal_box.as_slice()),
            (
                "xAL:Thoroughfare",
                "xAL:ThoroughfareName",
                address.address_lines.as_deref().unwrap_or_default(),
            ),
            ("xAL:Premise", "xAL:PremiseName", address.internal_location.as_slice()),
            ("xAL:PostalCode", "xAL:PostalCodeNumber", address.postal_code.as_slice()),
        ];
        self.nest(&["xAL:Locality"], |document| {
            document.optional("xAL:LocalityName", address.town.as_ref());
            for (part, name, texts) in parts.into_iter().filter(|(.., texts)| !texts.is_empty()) {
                document.nest(&[part], |document| texts.iter().for_each(|text| document.leaf(name, text)));
            }
        });
    }
}
