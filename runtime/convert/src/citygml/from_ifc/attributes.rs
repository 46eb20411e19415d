//! What CityGML has attributes for, from the properties of a building or else from its shape.

use tenon_ifc::common::{self, IfcBuilding, IfcPostalAddress, IfcRoof, IfcSite, read, read_all};
use tenon_step::Id;

use super::{Source, levels::Level};

pub(super) struct Attributes {
    pub class: Option<String>,
    pub function: Option<String>,
    pub usage: Option<String>,
    pub roof_type: Option<String>,
    /// Of construction and of demolition.
    pub years: [Option<u16>; 2],
    pub height: Option<f64>,
    /// Above and below the ground.
    pub storeys: [Option<usize>; 2],
    pub address: Option<IfcPostalAddress>,
}

impl Attributes {
    pub fn of(source: &Source, id: Id, height: Option<f64>, levels: &[Level]) -> Self {
        let (file, facts) = (source.scene.file, source.relations.properties(id));
        let stated = |attribute| {
            let fact = facts.get(&source.mapping.property_for(attribute)?)?;
            Some(fact.to_string()).filter(|own| !own.trim().is_empty())
        };
        let year = |text: String| {
            text.split(|c: char| !c.is_ascii_digit())
                .find(|own| own.len() == 4)?
                .parse()
                .ok()
                .filter(|own| *own > 0)
        };
        let counted = |is_below: bool| {
            let count = levels.iter().filter(|own| own.counts && (own.number < 0) == is_below).count();
            levels.iter().any(|own| own.counts && own.storey.is_some()).then_some(count)
        };
        let storeys = |attribute, is_below| {
            stated(attribute).and_then(|own| own.parse().ok()).or_else(|| counted(is_below))
        };
        let own_address = read::<IfcBuilding>(file, id).and_then(|own| own.building_address);
        let address = own_address.or_else(|| source.relations.within::<IfcSite>(id)?.1.site_address);
        Self {
            class: stated("class"),
            function: stated("function"),
            usage: stated("usage"),
            roof_type: stated("roofType").or_else(|| roof_type(source, id)),
            years: ["yearOfConstruction", "yearOfDemolition"].map(|own| stated(own).and_then(year)),
            height: stated("measuredHeight")
                .and_then(|own| own.parse().ok())
                .filter(|own: &f64| own.is_finite())
                .or(height),
            storeys: [storeys("storeysAboveGround", false), storeys("storeysBelowGround", true)],
            address: address.and_then(|own| read(file, own)),
        }
    }
}

fn roof_type(source: &Source, building: Id) -> Option<String> {
    let is_own = |id| source.relations.within::<IfcBuilding>(id).is_some_and(|(own, _)| own == building);
    let roofs: Vec<_> =
        read_all::<IfcRoof>(source.scene.file).filter(|(id, _)| is_own(*id)).map(|(_, own)| own).collect();
    let shapes =
        roofs.iter().flat_map(|own| [&own.predefined_type, &own.shape_type]).filter_map(common::text);
    let code = shapes.filter_map(|shape| source.mapping.roof_types.get(shape)).next().cloned();
    code.or_else(|| roofs.into_iter().find_map(|own| own.object_type))
}
