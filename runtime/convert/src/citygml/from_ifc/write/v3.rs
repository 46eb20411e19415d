//! A building in CityGML 3.0.

use tenon_ifc::common::IfcPostalAddress;
use tenon_scene::{PropertyValue, Role};

use super::Document;
use crate::citygml::from_ifc::{attributes::Attributes, building::Building, levels::Level, object::Object};

pub(super) const XAL: &str = "urn:oasis:names:tc:ciq:xal:3";
pub(super) const MODULES: &[(&str, &str)] =
    &[("bldg", "building"), ("con", "construction"), ("gen", "generics"), ("app", "appearance")];
const GEOMETRY: &str = "core:lod3MultiSurface";

/// What a storey holds, in the order of its schema.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Content {
    ConstructiveElement,
    Furniture,
    Installation,
    Room,
}

/// The elements that an inner object is written with.
struct Names<'a> {
    property: &'a str,
    class: &'a str,
    function: &'a str,
}

impl Content {
    fn of(role: Role) -> Self {
        match role {
            Role::Furniture => Self::Furniture,
            Role::Installation | Role::Equipment => Self::Installation,
            Role::Room => Self::Room,
            _ => Self::ConstructiveElement,
        }
    }

    fn names(self) -> Names<'static> {
        let (property, class) = match self {
            Self::ConstructiveElement => {
                ("bldg:buildingConstructiveElement", "bldg:BuildingConstructiveElement")
            }
            Self::Furniture => ("bldg:buildingFurniture", "bldg:BuildingFurniture"),
            Self::Installation => ("bldg:buildingInstallation", "bldg:BuildingInstallation"),
            Self::Room => ("bldg:buildingRoom", "bldg:BuildingRoom"),
        };
        Names { property, class, function: "bldg:function" }
    }
}

impl Document<'_> {
    pub(super) fn building_3(&mut self, building: &Building) {
        let part = Self::only_part(building);
        self.feature("bldg:Building", building.key, "", |document| {
            document.property_sets(building.key);
            let roofed = document.roofed(part);
            document.roofed_surfaces(&roofed);
            document.boundaries_3(building);
            if document.detail.footprint {
                document.multi_surface("core:lod0MultiSurface", &building.footprint.0);
            }
            document.solids(part, &roofed);
            document.attributes_3(&building.attributes);
            for installation in &building.shell.installations {
                document.outer_installation_3(installation);
            }
            if document.detail.interiors {
                for level in &building.levels {
                    document.storey_3(level);
                }
            }
            if let Some(address) = &building.attributes.address {
                document.address_3(address);
            }
            document.parts("bldg:buildingPart", building);
        });
    }

    fn boundaries_3(&mut self, building: &Building) {
        for surface in &building.shell.surfaces {
            self.nest(&["core:boundary"], |document| {
                document.surface("con", surface, |document| {
                    document.shape(GEOMETRY, &surface.object);
                    for filling in &surface.object.fillings {
                        document.filling_surface_3(filling);
                    }
                });
            });
        }
    }

    fn attributes_3(&mut self, attributes: &Attributes) {
        let first_day = |year: u16| format!("{year:04}-01-01");
        self.optional("con:dateOfConstruction", attributes.year_of_construction.map(first_day));
        self.optional("con:dateOfDemolition", attributes.year_of_demolition.map(first_day));
        if let Some(height) = attributes.height {
            self.nest(&["con:height", "con:Height"], |document| {
                document.leaf("con:highReference", "highestPoint");
                document.leaf("con:lowReference", "lowestFloorAboveGround");
                document.leaf("con:status", "measured");
                document.height("con:value", height);
            });
        }
        self.optional("bldg:class", attributes.class.as_ref());
        self.optional("bldg:function", attributes.function.as_ref());
        self.optional("bldg:usage", attributes.usage.as_ref());
        self.optional("bldg:roofType", attributes.roof_type.as_ref());
        self.optional("bldg:storeysAboveGround", attributes.storeys_above_ground);
        self.optional("bldg:storeysBelowGround", attributes.storeys_below_ground);
    }

    fn filling_surface_3(&mut self, filling: &Object) {
        self.nest(&["con:fillingSurface"], |document| {
            document.feature(
                &format!("con:{}Surface", filling.filling_class()),
                filling.key,
                "",
                |document| {
                    document.filling_properties(filling.key);
                    document.shape(GEOMETRY, filling);
                },
            );
        });
    }

    fn outer_installation_3(&mut self, installation: &Object) {
        self.nest(&["bldg:buildingInstallation"], |document| {
            document.feature("bldg:BuildingInstallation", installation.key, "-Outer", |document| {
                document.shape(GEOMETRY, installation);
                document.leaf("con:relationToConstruction", "outside");
                document.function("bldg:function", installation.key);
            });
        });
    }

    fn storey_3(&mut self, level: &Level) {
        let mut objects: Vec<_> = level.objects.iter().collect();
        objects.sort_by_key(|object| Content::of(object.role));
        self.nest(&["bldg:buildingSubdivision"], |document| {
            document.level("bldg:Storey", level, |document| {
                document.generic("core", "levelNumber", &PropertyValue::Integer(level.number));
                document.leaf("bldg:sortKey", &level.number.to_string());
                for object in objects {
                    document.inner_3(&Content::of(object.role).names(), object, level);
                }
            });
        });
    }

    fn inner_3(&mut self, names: &Names, object: &Object, level: &Level) {
        self.nest(&[names.property], |document| {
            document.feature(names.class, object.key, "-Inner", |document| {
                document.generic("core", "levelNumber", &PropertyValue::Integer(level.number));
                document.property_sets(object.key);
                document.shape(GEOMETRY, object);
                for filling in &object.fillings {
                    let class = &format!("con:{}", filling.filling_class());
                    document.inner_3(
                        &Names { property: "con:filling", class, function: "con:function" },
                        filling,
                        level,
                    );
                }
                if object.role == Role::Room {
                    document.room_attributes(object.key, Some("space"));
                } else {
                    document.function(names.function, object.key);
                }
            });
        });
    }

    fn address_3(&mut self, address: &IfcPostalAddress) {
        let street = address.address_lines.as_ref().map(|lines| lines.join(", "));
        let parts = [
            ("xAL:Country", "xAL:NameElement", &address.country),
            ("xAL:AdministrativeArea", "xAL:NameElement", &address.region),
            ("xAL:Locality", "xAL:NameElement", &address.town),
            ("xAL:Thoroughfare", "xAL:NameElement", &street),
            ("xAL:Premises", "xAL:NameElement", &address.internal_location),
            ("xAL:PostCode", "xAL:Identifier", &address.postal_code),
            ("xAL:PostalDeliveryPoint", "xAL:Identifier", &address.postal_box),
        ];
        self.nest(&["bldg:address", "core:Address", "core:xalAddress", "xAL:Address"], |document| {
            if let Some(lines) = address.address_lines.as_ref().filter(|lines| lines.len() > 1) {
                document.nest(&["xAL:FreeTextAddress"], |document| {
                    lines.iter().for_each(|line| document.leaf("xAL:AddressLine", line))
                });
            }
            for (part, name, text) in parts {
                if let Some(text) = text {
                    document.nest(&[part], |document| document.leaf(name, text));
                }
            }
        });
    }
}
