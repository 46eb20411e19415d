//! What CityGML has attributes for, from those of IFC, from the properties of a building or else from its shape.

use tenon_ifc::common::{
    IfcBuilding, IfcObject, IfcPostalAddress, IfcRoot, IfcSite, IfcSpatialStructureElement,
};
use tenon_scene::Scene;
use tenon_step::Id;

use super::levels::Level;
use crate::citygml::CityMapping;

/// What any object is called. An empty text is none.
pub(super) struct Naming {
    pub name: Option<String>,
    pub long_name: Option<String>,
    pub description: Option<String>,
}

impl Naming {
    pub fn of(scene: &Scene, object: Id) -> Self {
        let stated = |text: Option<String>| text.filter(|text| !text.is_empty());
        let name = scene.get::<IfcRoot>(object).and_then(|root| root.name);
        let description = scene.get::<IfcObject>(object).and_then(|object| object.description);
        let long_name = scene.get::<IfcSpatialStructureElement>(object).and_then(|place| place.long_name);
        Self { name: stated(name), long_name: stated(long_name), description: stated(description) }
    }
}

pub(super) struct Attributes {
    pub class: Option<String>,
    pub function: Option<String>,
    pub usage: Option<String>,
    pub roof_type: Option<String>,
    pub year_of_construction: Option<u16>,
    pub year_of_demolition: Option<u16>,
    pub height: Option<f64>,
    pub storeys_above_ground: Option<usize>,
    pub storeys_below_ground: Option<usize>,
    pub address: Option<IfcPostalAddress>,
}

impl Attributes {
    /// A property that is no value for its attribute is still written, among the generic ones.
    pub fn of(
        scene: &Scene,
        mapping: &CityMapping,
        building: Id,
        height: Option<f64>,
        roof_shape: Option<&str>,
        levels: &[Level],
    ) -> Self {
        let properties = scene.properties(building);
        let stated = |attribute| {
            let text = properties.get(&mapping.property_for(attribute)?)?.value.to_string();
            (!text.trim().is_empty()).then_some(text)
        };
        let stated_count = |attribute| stated(attribute)?.parse().ok();
        let stated_height = mapping
            .property_for("measuredHeight")
            .and_then(|name| properties.get(&name)?.number_in("m"))
            .or_else(|| stated("measuredHeight")?.parse::<f64>().ok());
        Self {
            class: stated("class"),
            function: stated("function"),
            usage: stated("usage"),
            roof_type: stated("roofType").or_else(|| mapping.roof_types.get(roof_shape?).cloned()),
            year_of_construction: stated("yearOfConstruction").and_then(|text| year(&text)),
            year_of_demolition: stated("yearOfDemolition").and_then(|text| year(&text)),
            height: stated_height.filter(|height| height.is_finite()).or(height),
            storeys_above_ground: stated_count("storeysAboveGround")
                .or_else(|| storeys(levels, |number| number >= 0)),
            storeys_below_ground: stated_count("storeysBelowGround")
                .or_else(|| storeys(levels, |number| number < 0)),
            address: address(scene, building),
        }
    }
}

/// The first four digits that stand together.
fn year(text: &str) -> Option<u16> {
    let digits = text.split(|c: char| !c.is_ascii_digit()).find(|digits| digits.len() == 4)?;
    digits.parse().ok().filter(|year| *year > 0)
}

/// How many storeys that are lived in have such a number. None if the building has none at all.
fn storeys(levels: &[Level], is_counted: fn(i64) -> bool) -> Option<usize> {
    let lived_in = || levels.iter().filter(|level| level.is_lived_in);
    lived_in()
        .any(|level| level.storey.is_some())
        .then(|| lived_in().filter(|level| is_counted(level.number)).count())
}

/// That of the building, or else of its site.
fn address(scene: &Scene, building: Id) -> Option<IfcPostalAddress> {
    let of_building = scene.get::<IfcBuilding>(building).and_then(|building| building.building_address);
    let of_site = || scene.get::<IfcSite>(scene.within::<IfcSite>(building)?)?.site_address;
    scene.get(of_building.or_else(of_site)?)
}
