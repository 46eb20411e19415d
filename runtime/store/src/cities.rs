//! A city model in its own form: its documents, its images and its edits.

use postgres::{Transaction, fallible_iterator::FallibleIterator};
use serde_json::{Map, Value as Json, json};
use tenon_convert::{
    AxisOrder,
    citygml::{CityEdit, CityFeatures, CityField, Image, Source, StoredCity},
};
use tenon_formats::Kind;
use tenon_ifc::common::IfcObject;
use tenon_scene::{Properties, PropertyName, PropertyValue};

use crate::{StoredModel, copy, export::bad_row, failure::Failure, import::given_place};

/// What stands for the version of IFC in a city's row of `tenon.model`. It has the functions that edit one.
pub(crate) const SCHEMA: &str = "citygml";
/// The table that has what `tenon.product` lacks of a feature.
pub(crate) const FEATURE_TABLE: &str = "tenon.city_feature";
/// A value of PostgreSQL has at most a gigabyte.
const PIECE: usize = 1 << 22;

/// Stores the documents and the images of a city.
pub(crate) fn write(transaction: &mut Transaction, model: i32, city: &StoredCity) -> Result<(), Failure> {
    let order = city
        .axis_order
        .map(|order| if order == AxisOrder::NorthFirst { "north-first" } else { "east-first" });
    transaction.execute("UPDATE tenon.model SET axis_order = $2 WHERE model_id = $1", &[&model, &order])?;
    for (number, document) in (0_i32..).zip(&city.documents) {
        let insert = "INSERT INTO tenon.city_document VALUES ($1, $2, $3, $4)";
        transaction
            .execute(insert, &[&model, &number, &document.name, &(document.kind == Kind::CityJson)])?;
    }
    let documents =
        city.documents.iter().enumerate().map(|(number, document)| (number, None, &document.content));
    let images = city.images.iter().map(|image| (image.document, Some(&image.path), &image.content));
    let insert = transaction.prepare("INSERT INTO tenon.city_content VALUES ($1, $2, $3, $4, $5)")?;
    for (document, image, content) in documents.chain(images) {
        // An empty image has a piece too.
        for (number, start) in (0_i32..).zip((0..content.len().max(1)).step_by(PIECE)) {
            let piece = &content[start..content.len().min(start + PIECE)];
            transaction.execute(&insert, &[&model, &(document as i32), &image, &number, &piece])?;
        }
    }
    Ok(())
}

/// Stores what names each feature in the documents, in the place of what was there.
pub(crate) fn write_keys(
    transaction: &mut Transaction,
    model: i32,
    city: &CityFeatures,
) -> Result<(), Failure> {
    transaction.execute("DELETE FROM tenon.city_feature WHERE model_id = $1", &[&model])?;
    copy::send(transaction, FEATURE_TABLE, &city.features, |feature, out| {
        let description = city.scene.get::<IfcObject>(feature.id).and_then(|object| object.description);
        out.number(model)
            .number(feature.id.0)
            .text(&feature.key)
            .optional(description)
            .text(city.scene.own_class(feature.id));
    })
}

pub(crate) fn read(transaction: &mut Transaction, model: &StoredModel) -> Result<StoredCity, Failure> {
    let order =
        transaction.query_one("SELECT axis_order FROM tenon.model WHERE model_id = $1", &[&model.id])?;
    let mut city = StoredCity {
        name: model.name.clone(),
        crs: given_place(transaction, model.id)?.crs,
        axis_order: order.get::<_, Option<&str>>(0).map(str::parse).transpose().map_err(bad_row)?,
        edits: edits(transaction, model.id)?,
        ..StoredCity::default()
    };
    for row in transaction.query(
        "SELECT name, is_json FROM tenon.city_document WHERE model_id = $1 ORDER BY document",
        &[&model.id],
    )? {
        let kind = if row.get(1) { Kind::CityJson } else { Kind::CityGml };
        city.documents.push(Source { name: row.get(0), kind, content: Vec::new() });
    }
    let query = "SELECT document, image, piece, content FROM tenon.city_content WHERE model_id = $1 ORDER BY document, image, piece";
    let mut rows = transaction.query_raw(query, [model.id])?;
    while let Some(row) = rows.next()? {
        let document = row.get::<_, i32>(0) as usize;
        let content = match row.get(1) {
            Some(path) => {
                if row.get::<_, i32>(2) == 0 {
                    city.images.push(Image { document, path, content: Vec::new() });
                }
                city.images.last_mut().map(|image| &mut image.content)
            }
            None => city.documents.get_mut(document).map(|source| &mut source.content),
        };
        content
            .ok_or_else(|| bad_row("rows of tenon.city_document or tenon.city_content are missing"))?
            .extend_from_slice(row.get(3));
    }
    Ok(city)
}

fn edits(transaction: &mut Transaction, model: i32) -> Result<Vec<CityEdit>, Failure> {
    let query = "SELECT key, property_set, name, coalesce(value, 'null')::text FROM tenon.city_edit WHERE model_id = $1 ORDER BY edit_id";
    let mut edits = Vec::new();
    for row in transaction.query(query, &[&model])? {
        let field = match (row.get(1), row.get(2)) {
            (Some(set), name) => CityField::Property(PropertyName { set, name: String::from(name) }),
            (None, "name") => CityField::Name,
            (None, "description") => CityField::Description,
            (None, other) => {
                return Err(bad_row(format!("`{other}` in tenon.city_edit is nothing that can be changed")));
            }
        };
        let value = match serde_json::from_str(row.get(3)).map_err(bad_row)? {
            Json::Null => None,
            Json::Bool(truth) => Some(PropertyValue::Boolean(truth)),
            Json::Number(number) => {
                number.as_i64().map(PropertyValue::Integer).or(number.as_f64().map(PropertyValue::Real))
            }
            Json::String(text) => Some(PropertyValue::Text(text)),
            other => return Err(bad_row(format!("{other} in tenon.city_edit is no single value"))),
        };
        edits.push(CityEdit { key: row.get(0), field, value });
    }
    Ok(edits)
}

/// Gives properties as the views have them. A length, an area or a volume is in metres, and another measure has a `.uom` beside it.
pub(crate) fn to_json(properties: Properties) -> Json {
    // PostgreSQL has no NUL in text.
    let legal = |text: &str| text.replace('\0', "\u{FFFD}");
    let mut sets = Map::new();
    for (name, property) in properties {
        let set = sets.entry(legal(&name.set)).or_insert(json!({}));
        set[legal(&name.name)] = match (property.metric(), &property.value) {
            (Some((number, _)), _) | (None, &PropertyValue::Real(number)) => json!(number),
            (None, PropertyValue::Integer(integer)) => json!(integer),
            (None, PropertyValue::Boolean(truth)) => json!(truth),
            (None, PropertyValue::Text(text)) => json!(legal(text)),
        };
        if let (Some(unit), None) = (&property.unit, property.metric()) {
            set[legal(&format!("{}.uom", name.name))] = json!(legal(unit));
        }
    }
    sets.into()
}
