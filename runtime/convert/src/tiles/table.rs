//! The labels of the features of a tile, as a property table of `EXT_structural_metadata`.

use serde_json::{Value, json};

use super::{
    carried::{Carried, Column, Values},
    features::{Feature, Label},
    glb::Binary,
};

/// The level of what is on no storey.
const NO_LEVEL: i16 = i16::MIN;

/// The number of a feature that lacks a property. JSON can spell it exactly.
const NO_NUMBER: f64 = -1e300;

type TextOf = fn(&Label) -> &str;

/// The texts that each table has, by their names.
const TEXTS: [(&str, TextOf); 4] = [
    ("GlobalId", |label| &label.global_id),
    ("class", |label| &label.class),
    ("name", |label| &label.name),
    ("storey", |label| &label.storey),
];

/// The texts that a table has only if one of its features has a value.
const OPTIONAL_TEXTS: [(&str, TextOf); 4] = [
    ("predefinedType", |label| &label.predefined_type),
    ("objectType", |label| &label.object_type),
    ("facility", |label| &label.facility),
    ("facilityPart", |label| &label.facility_part),
];

pub(super) fn metadata(features: &[Feature], carried: &Carried, binary: &mut Binary) -> Value {
    let labels = || features.iter().map(|feature| &feature.label);
    let stated = OPTIONAL_TEXTS.into_iter().filter(|(_, of)| labels().any(|label| !of(label).is_empty()));
    let mut columns: Value =
        TEXTS.into_iter().chain(stated).map(|(name, of)| (name, texts(labels().map(of), binary))).collect();
    let level = |label: &Label| label.level.and_then(|level| i16::try_from(level).ok()).unwrap_or(NO_LEVEL);
    columns["level"] =
        json!({ "values": binary.view(labels().flat_map(|label| level(label).to_le_bytes())) });
    columns["file"] =
        json!({ "values": binary.view(labels().flat_map(|label| (label.file as u16).to_le_bytes())) });
    columns["instance"] =
        json!({ "values": binary.view(labels().flat_map(|label| (label.instance.0 as f64).to_le_bytes())) });
    let number = |kind: &str| json!({ "type": "SCALAR", "componentType": kind });
    let mut properties =
        json!({ "file": number("UINT16"), "instance": number("FLOAT64"), "level": number("INT16") });
    properties["level"]["noData"] = NO_LEVEL.into();
    for (name, _) in TEXTS.into_iter().chain(OPTIONAL_TEXTS) {
        properties[name] = json!({ "type": "STRING" });
    }
    for column in &carried.0 {
        let mut id = identifier(&column.name);
        while properties.get(&id).is_some() {
            id.push('_');
        }
        (properties[&id], columns[&id]) = carried_column(column, features, binary);
    }
    json!({
        "schema": { "id": "tenon", "classes": { "product": { "properties": properties } } },
        "propertyTables": [{ "class": "product", "count": features.len(), "properties": columns }],
    })
}

fn texts<'a>(texts: impl Iterator<Item = &'a str>, binary: &mut Binary) -> Value {
    let mut bytes = Vec::new();
    let mut offsets = vec![0_u32];
    for text in texts {
        bytes.extend(text.bytes());
        offsets.push(bytes.len() as u32);
    }
    // A view cannot be empty.
    bytes.resize(bytes.len().max(1), 0);
    json!({ "values": binary.view(bytes), "stringOffsets": binary.view(offsets.into_iter().flat_map(u32::to_le_bytes)) })
}

/// Gives the declaration of a property, and its values.
fn carried_column(column: &Column, features: &[Feature], binary: &mut Binary) -> (Value, Value) {
    let keys = features.iter().map(|feature| (feature.label.file, feature.label.instance));
    match &column.values {
        Values::Texts(values) => {
            let stated = keys.map(|key| values.get(&key).map_or("", String::as_str));
            (json!({ "name": column.name, "type": "STRING", "noData": "" }), texts(stated, binary))
        }
        Values::Numbers { values, unit } => {
            let mut declaration = json!({ "name": column.name, "type": "SCALAR", "componentType": "FLOAT64", "noData": NO_NUMBER });
            if let Some(unit) = unit {
                declaration["description"] = format!("In {unit}").into();
            }
            let bytes = keys.flat_map(|key| values.get(&key).unwrap_or(&NO_NUMBER).to_le_bytes());
            (declaration, json!({ "values": binary.view(bytes) }))
        }
    }
}

/// Makes a name legal as the id of a property.
fn identifier(name: &str) -> String {
    let legal: String =
        name.chars().map(|letter| if letter.is_ascii_alphanumeric() { letter } else { '_' }).collect();
    if legal.starts_with(|first: char| first.is_ascii_digit()) { format!("_{legal}") } else { legal }
}
