//! Attributes as JSON, and back.

use serde_json::{Map, Value as Json, json};

use crate::{Attribute, Origin, Value, attribute::UNIT};

pub(crate) fn to_json(value: &Value) -> Json {
    match value {
        Value::Null => Json::Null,
        Value::Text(text) | Value::Date(text) | Value::Uri(text) => json!(text),
        Value::Integer(integer) => json!(integer),
        Value::Real(real) => json!(real),
        Value::Boolean(truth) => json!(truth),
        Value::List(values) => values.iter().map(to_json).collect(),
        Value::Set(members) => to_map(members).into(),
    }
}

/// Gives plain attributes as members. Those of one name become an array.
///
/// A measure is its `value` and its `uom`, but a length of CityGML in metres is a number.
pub(super) fn to_map<'a>(attributes: impl IntoIterator<Item = &'a Attribute>) -> Map<String, Json> {
    let mut by_name = indexmap::IndexMap::<_, Vec<_>>::new();
    for attribute in attributes {
        let value = to_json(&attribute.value);
        by_name.entry(attribute.local()).or_default().push(match attribute.unit() {
            Some(_)
                if attribute.is_standard()
                    && attribute.is_in_metres()
                    && value.is_number()
                    && !attribute.local().starts_with("storey") =>
            {
                value
            }
            Some(unit) => json!({ "value": value, UNIT: unit }),
            None => value,
        });
    }
    let one_or_all =
        |values: Vec<Json>| <[Json; 1]>::try_from(values).map_or_else(Json::Array, |[only]| only);
    by_name.into_iter().map(|(name, values)| (name.into(), one_or_all(values))).collect()
}

/// Gives a member as attributes. An array of two values or more is a repeated attribute.
pub(super) fn attributes(name: &str, value: Json, origin: Origin) -> Vec<Attribute> {
    match value {
        Json::Array(values) if values.len() > 1 && !values.iter().any(Json::is_array) => {
            values.into_iter().map(|value| attribute(name, value, origin)).collect()
        }
        value => vec![attribute(name, value, origin)],
    }
}

fn attribute(name: &str, mut value: Json, origin: Origin) -> Attribute {
    let is_measure = value.as_object().is_some_and(|members| members.len() == 2)
        && (value["value"].is_number() || value["value"].is_string());
    let (true, Some(unit)) = (is_measure, value[UNIT].as_str().map(String::from)) else {
        return Attribute::new(name, of_json(value), origin);
    };
    let mut attribute = Attribute::new(name, of_json(value["value"].take()), origin);
    attribute.add_mark(UNIT, &unit);
    attribute
}

pub(crate) fn of_json(value: Json) -> Value {
    match value {
        Json::Null => Value::Null,
        Json::Bool(truth) => Value::Boolean(truth),
        Json::String(text) => Value::Text(text),
        Json::Number(number) => match (number.as_i64(), number.as_f64()) {
            (Some(integer), _) => Value::Integer(integer),
            (None, Some(real)) if number.is_f64() => Value::Real(real),
            // A real would lose the last digits of such an integer.
            _ => Value::Text(number.to_string()),
        },
        Json::Array(values) => Value::List(values.into_iter().map(of_json).collect()),
        Json::Object(members) => Value::Set(
            members.into_iter().flat_map(|(name, value)| attributes(&name, value, Origin::Json)).collect(),
        ),
    }
}
