//! The solids of a building and of its parts, at LoD1 and LoD2.

use tenon_geometry::Polygon;

use super::Document;
use crate::{
    CityGmlVersion,
    citygml::from_ifc::{
        building::{Building, Part},
        shell::SurfaceKind,
    },
};

/// The faces of a part at LoD2 on the map, each with the id by which its solid refers to it.
pub(super) struct Roofed(Vec<(SurfaceKind, String, Polygon)>);

impl Document<'_> {
    /// The one part of a building is the building itself.
    pub(super) fn only_part(building: &Building) -> Option<&Part> {
        building.parts.first().filter(|_| building.parts.len() == 1)
    }

    /// Writes the parts of a building that has several.
    pub(super) fn parts(&mut self, property: &str, building: &Building) {
        for part in building.parts.iter().filter(|_| building.parts.len() > 1) {
            let id = self.ids.claim(format!("{}-Part", self.current_id));
            let outer = std::mem::replace(&mut self.current_id, id);
            self.nest(&[property], |document| {
                document.xml.start("bldg:BuildingPart").attribute("gml:id", &document.current_id).raw(">");
                let roofed = document.roofed(Some(part));
                if document.version == CityGmlVersion::V3 {
                    document.roofed_surfaces(&roofed);
                }
                document.solids(Some(part), &roofed);
                if document.version == CityGmlVersion::V2 {
                    document.roofed_surfaces(&roofed);
                }
                document.xml.close("bldg:BuildingPart");
            });
            self.current_id = outer;
        }
    }

    pub(super) fn roofed(&mut self, part: Option<&Part>) -> Roofed {
        let mut faces = Vec::new();
        for (number, (kind, face)) in part.iter().flat_map(|part| &part.roofed).enumerate() {
            if let Some(face) = self.on_map(face) {
                faces.push((*kind, self.ids.claim(format!("{}-Face{}", self.current_id, number + 1)), face));
            }
        }
        Roofed(faces)
    }

    pub(super) fn solids(&mut self, part: Option<&Part>, Roofed(faces): &Roofed) {
        let (block, roofed, shell) = match self.version {
            CityGmlVersion::V2 => ("bldg:lod1Solid", "bldg:lod2Solid", "gml:CompositeSurface"),
            CityGmlVersion::V3 => ("core:lod1Solid", "core:lod2Solid", "gml:Shell"),
        };
        self.geometry(
            block,
            "gml:Solid",
            None,
            &["gml:exterior", shell],
            part.map_or(&[], |part| &part.block),
        );
        if faces.is_empty() {
            return;
        }
        self.coordinates.system(self.xml.raw("\n").open(roofed).start("gml:Solid"));
        self.xml.raw(">").nest(&["gml:exterior", shell], |xml| {
            for (_, id, _) in faces {
                xml.raw("\n").start("gml:surfaceMember").attribute("xlink:href", &format!("#{id}")).raw("/>");
            }
        });
        self.xml.close("gml:Solid").close(roofed);
    }

    pub(super) fn roofed_surfaces(&mut self, Roofed(faces): &Roofed) {
        let (property, prefix, geometry) = match self.version {
            CityGmlVersion::V2 => ("bldg:boundedBy", "bldg", "bldg:lod2MultiSurface"),
            CityGmlVersion::V3 => ("core:boundary", "con", "core:lod2MultiSurface"),
        };
        for (kind, id, face) in faces {
            let class = format!("{prefix}:{}Surface", kind.name());
            let surface_id = self.ids.claim(format!("{id}-{}", kind.name()));
            self.xml.raw("\n").open(property).start(&class).attribute("gml:id", &surface_id).raw(">");
            self.coordinates.system(self.xml.open(geometry).start("gml:MultiSurface"));
            self.xml.raw(">").open("gml:surfaceMember").start("gml:Polygon").attribute("gml:id", id).raw(">");
            self.coordinates.rings(&mut self.xml, face, "");
            for name in ["gml:Polygon", "gml:surfaceMember", "gml:MultiSurface", geometry, &class, property] {
                self.xml.close(name);
            }
        }
    }
}
