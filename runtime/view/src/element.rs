//! What a click on an element shows.

use indexmap::IndexMap;
use serde_json::{Value as Json, json};
use tenon_ifc::common::{IfcDistributionElement, IfcRoot};
use tenon_scene::{Scene, Stationing};
use tenon_step::{Instance, Value};

use crate::{model::Model, routes::Key};

pub(crate) fn describe(model: &Model, key: Key) -> Json {
    let scene = &model.scenes[key.file];
    let entry = |id| model.entry(Key { id, ..key });
    let mut sets = IndexMap::<_, Vec<_>>::new();
    for (property, value) in model.properties(key) {
        sets.entry(property.set).or_default().push([property.name, value.to_string()]);
    }
    let mut element = model.entry(key);
    element["globalId"] = scene.get::<IfcRoot>(key.id).and_then(|root| root.global_id).into();
    element["attributes"] = json!(scene.store().get(key.id).map(|instance| attributes(scene, instance)));
    element["type"] = scene.types(key.id).first().copied().map(entry).into();
    element["material"] = scene.material(key.id).into();
    element["storey"] = scene.storey(key.id).filter(|&storey| storey != key.id).map(entry).into();
    let building = scene.building(key.id);
    element["building"] = building.filter(|&building| building != key.id).map(entry).into();
    let facility =
        scene.facility(key.id).filter(|&facility| facility != key.id && Some(facility) != building);
    element["facility"] = facility.map(entry).into();
    element["facilityPart"] = scene.facility_part(key.id).filter(|&part| part != key.id).map(entry).into();
    let Stationing { length, start, station, .. } = scene.stationing(key.id);
    let measured = [("Length", length), ("Start station", start), ("Station", station)].into_iter();
    element["stationing"] =
        measured.filter_map(|(name, metres)| Some(json!([name, format!("{:.3} m", metres?)]))).collect();
    element["sets"] = json!(Vec::from_iter(sets));
    element["isInNetwork"] = scene.is::<IfcDistributionElement>(key.id).into();
    // A stair, a storey or a building is drawn by its parts.
    let parts = scene.products().filter(|&product| scene.ancestors(product).any(|whole| whole == key.id));
    element["parts"] = parts.map(|id| Json::from(Key { id, ..key })).collect();
    element
}

/// Gives the attributes that have a value and refer to nothing. The graph has the others.
fn attributes(scene: &Scene, instance: Instance) -> Vec<[String; 2]> {
    let dictionary = instance.store().dictionary();
    let mut rows = Vec::new();
    for (position, (slot, value)) in
        instance.layout().slots().iter().zip(instance.values().iter()).enumerate()
    {
        let (Some(attribute), Some(text)) = (slot.attribute, text(value)) else { continue };
        let name = dictionary.attribute_name(attribute);
        // The other attributes of a city object's product say nothing of that.
        if !scene.is_city() || ["GlobalId", "Name", "Description"].contains(&name) {
            let unit = scene.unit_at(instance, position);
            rows.push([name.into(), unit.map(|unit| format!("{text} {unit}")).unwrap_or(text)]);
        }
    }
    rows
}

fn text(value: Value) -> Option<String> {
    const MOST_MEMBERS: usize = 20;
    Some(match value.untyped() {
        Value::Enumeration("T") => "true".into(),
        Value::Enumeration("F") => "false".into(),
        Value::String(text) | Value::Enumeration(text) | Value::Binary(text) => text.into(),
        Value::Integer(integer) => integer.to_string(),
        Value::Real(real) => real.to_string(),
        Value::List(members) => {
            let shown: Vec<_> = members.iter().take(MOST_MEMBERS).map(text).collect::<Option<_>>()?;
            let more = if members.len() > MOST_MEMBERS { ", …" } else { "" };
            format!("({}{more})", shown.join(", "))
        }
        _ => return None,
    })
}
