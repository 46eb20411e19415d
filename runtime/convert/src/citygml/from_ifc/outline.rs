//! What the conversion works out of each building, for those who keep it elsewhere than in a document.

use tenon_geometry::Polygon;
use tenon_scene::Scene;
use tenon_step::Id;

use super::{building::Building, detail::Detail, files::Files, members};
use crate::citygml::CityMapping;

/// A building as CityGML has it. Its geometry is in the project's metres.
#[derive(Debug)]
#[non_exhaustive]
pub struct CityBuilding {
    /// Its instance.
    pub id: Id,
    /// A code of SIG3D, unless the file states another.
    pub roof_type: Option<String>,
    /// In metres above its ground floor.
    pub height: Option<f64>,
    /// How many of its storeys above the ground are lived in.
    pub storeys_above_ground: Option<usize>,
    /// How many of its cellars are.
    pub storeys_below_ground: Option<usize>,
    /// In one line.
    pub address: Option<String>,
    /// Its footprint.
    pub lod0: Vec<Polygon>,
    /// The faces of its blocks.
    pub lod1: Vec<Polygon>,
    /// The faces of its solids with roofs.
    pub lod2: Vec<Polygon>,
    /// The faces of its outer shell, with its doors and windows.
    pub lod3: Vec<Polygon>,
}

impl CityBuilding {
    /// Works out the buildings of a scene. It meshes the scene, if that has not been done.
    pub fn all(scene: &Scene, mapping: &CityMapping) -> Vec<Self> {
        let detail = Detail { footprint: true, block: true, roofed: true, shell: true, interiors: false };
        let members = members::by_building(scene, 0, scene.shapes(&|_, _| {}), &mapping.roles);
        members
            .iter()
            .map(|(&key, members)| Self::of(Building::of(Files(&[scene]), mapping, detail, key, members)))
            .collect()
    }

    fn of(building: Building) -> Self {
        let (mut lod1, mut lod2) = (Vec::new(), Vec::new());
        for part in building.parts {
            lod1.extend(part.block);
            lod2.extend(part.roofed.into_iter().map(|(_, face)| face));
        }
        let mut lod3 = Vec::new();
        for surface in building.shell.surfaces {
            lod3.extend(surface.object.polygons);
            lod3.extend(surface.object.fillings.into_iter().flat_map(|filling| filling.polygons));
        }
        let attributes = building.attributes;
        Self {
            id: building.key.id,
            roof_type: attributes.roof_type,
            height: attributes.height,
            storeys_above_ground: attributes.storeys_above_ground,
            storeys_below_ground: attributes.storeys_below_ground,
            address: attributes.address.and_then(|postal| {
                one_line(postal.address_lines, postal.postal_code, postal.town, postal.country)
            }),
            lod0: building.footprint.0,
            lod1,
            lod2,
            lod3,
        }
    }
}

pub(in crate::citygml) fn one_line(
    lines: Option<Vec<String>>,
    postcode: Option<String>,
    town: Option<String>,
    country: Option<String>,
) -> Option<String> {
    let town = Vec::from_iter([postcode, town].into_iter().flatten()).join(" ");
    let parts = lines.into_iter().flatten().chain([town]).chain(country);
    let parts: Vec<_> = parts.map(|part| part.trim().to_owned()).filter(|part| !part.is_empty()).collect();
    (!parts.is_empty()).then(|| parts.join(", "))
}
