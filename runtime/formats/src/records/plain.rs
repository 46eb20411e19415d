//! Simple values, lists and selects as JSON. Each says what it is, so they are read without their types.

use serde_json::{Value as Json, json};

use super::Datum;

/// The member of a link that has its address.
pub(crate) const HREF: &str = "href";

/// Gives a datum as JSON. A geometry or an object needs more than that, and gives None.
pub(crate) fn write(datum: &Datum) -> Option<Json> {
    Some(match datum {
        Datum::Nil => Json::Null,
        Datum::Text(text) => text.as_str().into(),
        &Datum::Integer(integer) => integer.into(),
        &Datum::Real(real) => real.into(),
        &Datum::Boolean(truth) => truth.into(),
        Datum::Link(address) => json!({ HREF: address }),
        Datum::Reference(id) => json!({ HREF: format!("#{id}") }),
        Datum::List(members) => members.iter().map(write).collect::<Option<_>>()?,
        Datum::Choice(name, chosen) => json!({ name: write(chosen)? }),
        Datum::Unseen | Datum::Geometry(_) | Datum::Object(_) => return None,
    })
}

/// Reads what [`write`] gives.
pub(crate) fn read(value: &Json) -> Option<Datum> {
    Some(match value {
        Json::Null => Datum::Nil,
        Json::String(text) => Datum::Text(text.clone()),
        Json::Number(number) => number.as_i64().map(Datum::Integer).or(number.as_f64().map(Datum::Real))?,
        &Json::Bool(truth) => Datum::Boolean(truth),
        Json::Array(members) => Datum::List(members.iter().map(read).collect::<Option<_>>()?),
        Json::Object(members) => match (members.get(HREF), Vec::from_iter(members).as_slice()) {
            (Some(Json::String(address)), _) => Datum::of_address(address),
            (_, [(name, chosen)]) => Datum::Choice((*name).clone(), Box::new(read(chosen)?)),
            _ => return None,
        },
    })
}
