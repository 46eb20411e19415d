//! The class that a product outside the buildings has in CityGML.

use tenon_base::diagnostic::{Fate, Loss};
use tenon_ifc::common::{IfcElement, IfcGeographicElement};
use tenon_scene::Scene;
use tenon_step::Id;

use crate::citygml::CityMapping;

pub(super) const BRIDGE: &str = "Bridge";
pub(super) const GENERIC: &str = "GenericCityObject";
pub(super) const TRAFFIC_AREA: &str = "TrafficArea";
pub(super) const AUXILIARY_AREA: &str = "AuxiliaryTrafficArea";
pub(super) const FACILITIES: [&str; 3] = [BRIDGE, "Railway", "Road"];
/// The classes that only a road or a railway can hold.
pub(super) const AREAS: [&str; 3] = [TRAFFIC_AREA, AUXILIARY_AREA, "Marking"];

impl CityMapping {
    /// Gives the class in CityGML of a product outside the buildings, unless that is generic.
    pub fn outdoor_class(&self, scene: &Scene, product: Id) -> Option<&str> {
        if scene.building(product).is_some() && !scene.is::<IfcGeographicElement>(product) {
            return None;
        }
        class_in_place(scene, self, product)
    }
}

/// Gives the road, the railway or the bridge that a product is, or is in, with its class.
pub(super) fn facility_of<'m>(scene: &Scene, mapping: &'m CityMapping, product: Id) -> Option<(Id, &'m str)> {
    let classed = |whole| Some((whole, class_of(scene, mapping, whole)?));
    std::iter::once(product)
        .chain(scene.ancestors(product))
        .filter_map(classed)
        .find(|(_, class)| FACILITIES.contains(class))
}

/// Gives the class of a product. An area is one only in a road or a railway, and is auxiliary in a part that is.
pub(super) fn class_in_place<'m>(scene: &Scene, mapping: &'m CityMapping, product: Id) -> Option<&'m str> {
    let class = class_of(scene, mapping, product)?;
    if !AREAS.contains(&class) {
        return Some(class);
    }
    facility_of(scene, mapping, product).filter(|&(_, whole)| whole != BRIDGE)?;
    let of_part = scene.facility_part(product).and_then(|part| class_of(scene, mapping, part));
    Some(if class == TRAFFIC_AREA && of_part == Some(AUXILIARY_AREA) { AUXILIARY_AREA } else { class })
}

/// Gives the class of a product, or else that of the element which it is a part of.
fn class_of<'m>(scene: &Scene, mapping: &'m CityMapping, id: Id) -> Option<&'m str> {
    let wholes = scene.ancestors(id).take_while(|&whole| scene.is::<IfcElement>(whole));
    let of_whole = || {
        wholes
            .into_iter()
            .find_map(|whole| own_class(scene, mapping, whole))
            .filter(|class| !FACILITIES.contains(class))
    };
    own_class(scene, mapping, id).or_else(of_whole)
}

/// Gives the class that the type of a product names, or that its entity has, or that the words of its name suggest.
fn own_class<'m>(scene: &Scene, mapping: &'m CityMapping, id: Id) -> Option<&'m str> {
    let object_type = scene.object_type(id).unwrap_or_default().to_lowercase();
    let is_proxy = scene.class(id).ends_with("Proxy");
    let is_of_any_kind = is_proxy || scene.is::<IfcGeographicElement>(id);
    let of_entity = mapping.class_of(scene, id);
    if let Some(class) =
        mapping.class_for_word(&object_type).filter(|&class| is_of_any_kind || AREAS.contains(&class))
    {
        return Some(class);
    }
    if of_entity.is_some() || !is_of_any_kind {
        return of_entity;
    }
    let name = scene.name_of(id).unwrap_or_default().to_lowercase();
    let of_text = |text: &String| {
        let words: Vec<_> =
            text.split(|letter: char| !letter.is_alphabetic()).filter(|word| !word.is_empty()).collect();
        // A proxy may be anything, such as a water tank.
        if is_proxy && words.len() > 1 {
            None
        } else {
            words.into_iter().rev().find_map(|word| mapping.class_for_word(word))
        }
    };
    let class = [object_type, name].iter().find_map(of_text)?;
    scene.note(
        id,
        Loss::new(
            Fate::Guessed,
            "class",
            "its entity does not tell it, so it is taken from a word of its name or its type",
        ),
    );
    Some(class)
}
