//! A building in CityGML 2.0, with its interiors in the Multi-LoD4 extension.

use tenon_geometry::Polygon;
use tenon_ifc::common::{IfcPostalAddress, IfcRoot, read};
use tenon_step::Id;

use super::Writer;
use crate::{
    citygml::from_ifc::{Building, Object, Role, levels::Level},
    gml::ID_PREFIX,
};

pub(super) const XAL: &str = "urn:oasis:names:tc:ciq:xsdschema:xAL:2.0";
pub(super) const MODULES: &[(&str, &str)] = &[("bldg", "building"), ("gen", "generics")];

impl Writer<'_> {
    pub(super) fn building_2(&mut self, building: &Building) {
        let ((block, parts), facts, detail) =
            (self.blocks(building), &building.attributes, self.source.detail);
        self.feature("bldg:Building", (building.id, ""), |own| {
            own.property_sets(building.id);
            own.optional("bldg:class", facts.class.as_ref());
            own.optional("bldg:function", facts.function.as_ref());
            own.optional("bldg:usage", facts.usage.as_ref());
            for (name, year) in
                ["bldg:yearOfConstruction", "bldg:yearOfDemolition"].into_iter().zip(facts.years)
            {
                own.optional(name, year.map(|year| format!("{year:04}")));
            }
            own.optional("bldg:roofType", facts.roof_type.as_ref());
            facts.height.into_iter().for_each(|height| own.height("bldg:measuredHeight", height));
            own.optional("bldg:storeysAboveGround", facts.storeys[0]);
            own.optional("bldg:storeysBelowGround", facts.storeys[1]);
            if detail.footprint {
                own.multi_surface("bldg:lod0FootPrint", &building.footprint.0);
                own.multi_surface("bldg:lod0RoofEdge", &building.roof_edge.0);
            }
            own.block_2(&block);
            own.shell_2(building);
            for level in &building.levels {
                level
                    .objects
                    .iter()
                    .filter(|own| own.role == Role::Room)
                    .for_each(|room| own.room_2(room, level));
            }
            parts.iter().for_each(|part| {
                own.nest(&["bldg:consistsOfBuildingPart", "bldg:BuildingPart"], |own| own.block_2(part))
            });
            facts.address.iter().for_each(|address| own.address_2(address));
            building.levels.iter().filter(|_| detail.interiors).for_each(|level| own.level_2(level));
        });
    }

    fn block_2(&mut self, faces: &[Polygon]) {
        self.geometry("bldg:lod1Solid", "gml:Solid", &["gml:exterior", "gml:CompositeSurface"], faces);
    }

    fn shell_2(&mut self, building: &Building) {
        for Object { id, polygons, .. } in &building.shell.installations {
            self.nest(&["bldg:outerBuildingInstallation"], |own| {
                own.feature("bldg:BuildingInstallation", (*id, "-Outer"), |own| {
                    own.function("bldg:function", *id);
                    own.multi_surface("bldg:lod3Geometry", polygons);
                });
            });
        }
        for surface in &building.shell.surfaces {
            self.nest(&["bldg:boundedBy"], |own| {
                own.surface("bldg", surface, |own| {
                    own.multi_surface("bldg:lod3MultiSurface", &surface.object.polygons);
                    surface.object.fillings.iter().for_each(|filling| own.opening_2(filling));
                });
            });
        }
    }

    fn opening_2(&mut self, filling: &Object) {
        self.nest(&["bldg:opening"], |own| {
            own.feature(&format!("bldg:{:?}", filling.role), (filling.id, ""), |own| {
                own.filling_properties(filling.id);
                own.multi_surface("bldg:lod3MultiSurface", &filling.polygons);
            });
        });
    }

    fn room_2(&mut self, room: &Object, level: &Level) {
        self.nest(&["bldg:interiorRoom"], |own| {
            own.feature("bldg:Room", (room.id, ""), |own| {
                own.property_sets(room.id);
                own.multi_surface("bldg:lod4MultiSurface", &room.polygons);
                own.extension_2(Some(room.id), level);
            });
        });
    }

    fn extension_2(&mut self, id: Option<Id>, level: &Level) {
        self.optional(
            "lod4:globalId",
            id.and_then(|id| read::<IfcRoot>(self.source.scene.file, id)?.global_id),
        );
        self.optional("lod4:levelNumber", Some(level.number));
    }

    fn level_2(&mut self, level: &Level) {
        let (rooms, elements): (Vec<_>, Vec<_>) =
            level.objects.iter().partition(|own| own.role == Role::Room);
        self.nest(&["lod4:level"], |own| {
            own.level("lod4:Level", level, |own| {
                own.extension_2(level.storey, level);
                for room in rooms {
                    own.xml
                        .raw("\n")
                        .start("lod4:room")
                        .attribute("xlink:href", &format!("#{ID_PREFIX}{}", room.id.0))
                        .raw("/>");
                }
                let all = elements.into_iter().flat_map(|own| std::iter::once(own).chain(&own.fillings));
                all.for_each(|element| own.element_2(element, level));
            });
        });
    }

    fn element_2(&mut self, element: &Object, level: &Level) {
        const SURFACE: (Option<&str>, &str) = (None, "bldg:lod4MultiSurface");
        const THING: (Option<&str>, &str) = (Some("bldg:function"), "bldg:lod4Geometry");
        let (name, (function, geometry)) = match element.role {
            Role::Wall => ("lod4:IndoorWallSurface", SURFACE),
            Role::Slab => ("lod4:IndoorFloorSurface", SURFACE),
            Role::Door => ("lod4:IndoorDoor", SURFACE),
            Role::Window => ("lod4:IndoorWindow", SURFACE),
            Role::Furniture => ("lod4:IndoorFurniture", THING),
            Role::Installation | Role::Equipment => ("lod4:IndoorInstallation", THING),
            _ => ("lod4:IndoorElement", (Some("gen:function"), "gen:lod4Geometry")),
        };
        self.nest(&["lod4:element"], |own| {
            own.feature(name, (element.id, "-Inner"), |own| {
                own.property_sets(element.id);
                function.into_iter().for_each(|name| own.function(name, element.id));
                own.multi_surface(geometry, &element.polygons);
                own.extension_2(Some(element.id), level);
            });
        });
    }

    fn address_2(&mut self, address: &IfcPostalAddress) {
        let outer = ["bldg:address", "core:Address", "core:xalAddress", "xAL:AddressDetails", "xAL:Country"];
        self.nest(&outer, |own| {
            own.optional("xAL:CountryName", address.country.as_ref());
            own.nest(&["xAL:Locality"], |own| {
                own.optional("xAL:LocalityName", address.town.as_ref());
                if let Some(lines) = &address.address_lines {
                    own.nest(&["xAL:Thoroughfare"], |own| {
                        lines.iter().for_each(|line| _ = own.xml.leaf("xAL:ThoroughfareName", line))
                    });
                }
                if let Some(code) = &address.postal_code {
                    own.nest(&["xAL:PostalCode"], |own| _ = own.xml.leaf("xAL:PostalCodeNumber", code));
                }
            });
        });
    }
}
