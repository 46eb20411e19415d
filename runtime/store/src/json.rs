//! Any value of a file as JSON, and back.
//!
//! `jsonb` keeps the digits of a number and not its exponent, so a real always has a fraction.

use std::fmt::Write;

use serde_json::Value as Json;
use tenon_step::{Id, Value, Values};

/// The digits of a real, which `numeric` tells from an integer.
pub(crate) fn decimal(real: f64, out: &mut String) {
    let mut buffer = zmij::Buffer::new();
    let shortest = buffer.format(real);
    _ = match (shortest.contains('e'), real.fract() == 0.0) {
        (false, _) => out.write_str(shortest),
        (true, true) => write!(out, "{real}.0"),
        (true, false) => write!(out, "{real}"),
    };
}

pub(crate) fn write(value: Value, out: &mut String) {
    _ = match value {
        Value::Null => out.write_str("null"),
        Value::Derived => out.write_str(r#"{"derived":true}"#),
        Value::Integer(own) => write!(out, "{own}"),
        Value::Real(own) => return decimal(own, out),
        // PostgreSQL has no NUL in text.
        Value::String(own) if own.contains('\0') => {
            write!(out, r#"{{"split_at_nul":{}}}"#, Json::from_iter(own.split('\0')))
        }
        Value::String(own) => write!(out, "{}", Json::from(own)),
        Value::Binary(own) => write!(out, r#"{{"binary":{}}}"#, Json::from(own)),
        Value::Enumeration(own @ ("T" | "F")) => write!(out, "{}", own == "T"),
        Value::Enumeration(own) => write!(out, r#"{{"enumeration":{}}}"#, Json::from(own)),
        Value::Reference(own) => write!(out, r#"{{"ref":{}}}"#, own.0),
        Value::List(members) => {
            out.push('[');
            for (place, member) in members.iter().enumerate() {
                out.extend((place > 0).then_some(','));
                write(member, out);
            }
            out.write_str("]")
        }
        Value::Typed(own) => {
            _ = write!(out, r#"{{"type":{},"value":"#, Json::from(own.name()));
            write(own.value(), out);
            out.write_str("}")
        }
    };
}

/// Pushes one value. None if the JSON stands for none.
pub(crate) fn read(json: &Json, out: &mut Values) -> Option<()> {
    let text = |key: &str| json.get(key)?.as_str();
    let value = match json {
        Json::Null => Value::Null,
        Json::Bool(own) => Value::Enumeration(if *own { "T" } else { "F" }),
        Json::Number(own) => own.as_i64().map(Value::Integer).or(own.as_f64().map(Value::Real))?,
        Json::String(own) => Value::String(own),
        Json::Array(members) => {
            return out.push_list(|out| members.iter().try_for_each(|own| read(own, out)));
        }
        _ if let Some(name) = text("type") => {
            return out.push_typed(&name.to_ascii_uppercase(), |out| read(json.get("value")?, out));
        }
        _ if let Some(id) = json.get("ref") => Value::Reference(Id(id.as_u64()?)),
        _ if let Some(own) = text("enumeration") => Value::Enumeration(own),
        _ if let Some(own) = text("binary") => Value::Binary(own),
        _ if let Some(parts) = json.get("split_at_nul") => {
            let parts: Option<Vec<_>> = parts.as_array()?.iter().map(Json::as_str).collect();
            out.push(Value::String(&parts?.join("\0")));
            return Some(());
        }
        _ => json.get("derived").map(|_| Value::Derived)?,
    };
    out.push(value);
    Some(())
}
