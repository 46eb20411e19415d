//! The labels of the features of a tile, as a property table of `EXT_structural_metadata`.

use serde_json::{Value, json};

use super::{
    features::{Feature, Label},
    glb::Binary,
};

/// The level of what is on no storey.
const NO_LEVEL: i16 = i16::MIN;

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

pub(super) fn metadata(features: &[Feature], binary: &mut Binary) -> Value {
    let labels = || features.iter().map(|feature| &feature.label);
    let mut texts = |of: TextOf| {
        let mut bytes = Vec::new();
        let mut offsets = vec![0_u32];
        for label in labels() {
            bytes.extend(of(label).bytes());
            offsets.push(bytes.len() as u32);
        }
        // A view cannot be empty.
        bytes.resize(bytes.len().max(1), 0);
        json!({ "values": binary.view(bytes), "stringOffsets": binary.view(offsets.into_iter().flat_map(u32::to_le_bytes)) })
    };
    let stated = OPTIONAL_TEXTS.into_iter().filter(|(_, of)| labels().any(|label| !of(label).is_empty()));
    let mut columns: Value = TEXTS.into_iter().chain(stated).map(|(name, of)| (name, texts(of))).collect();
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
    json!({
        "schema": { "id": "tenon", "classes": { "product": { "properties": properties } } },
        "propertyTables": [{ "class": "product", "count": features.len(), "properties": columns }],
    })
}
