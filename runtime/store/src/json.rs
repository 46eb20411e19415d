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

/// Appends a value. Writing to a `String` cannot fail.
pub(crate) fn write(value: Value, out: &mut String) {
    _ = match value {
        Value::Null => out.write_str("null"),
        Value::Derived => out.write_str(r#"{"derived":true}"#),
        Value::Integer(integer) => write!(out, "{integer}"),
        Value::Real(real) => return decimal(real, out),
        // PostgreSQL has no NUL in text.
        Value::String(text) if text.contains('\0') => {
            write!(out, r#"{{"split_at_nul":{}}}"#, Json::from_iter(text.split('\0')))
        }
        Value::String(text) => write!(out, "{}", Json::from(text)),
        Value::Binary(digits) => write!(out, r#"{{"binary":{}}}"#, Json::from(digits)),
        Value::Enumeration(label @ ("T" | "F")) => write!(out, "{}", label == "T"),
        Value::Enumeration(label) => write!(out, r#"{{"enumeration":{}}}"#, Json::from(label)),
        Value::Reference(id) => write!(out, r#"{{"ref":{}}}"#, id.0),
        Value::Link(_) | Value::Node(_) => unreachable!("a scene holds only the values of ISO 10303-21"),
        Value::List(members) => {
            out.push('[');
            for (index, member) in members.iter().enumerate() {
                if index > 0 {
                    out.push(',');
                }
                write(member, out);
            }
            out.write_str("]")
        }
        Value::Typed(typed) => {
            _ = write!(out, r#"{{"type":{},"value":"#, Json::from(typed.name()));
            write(typed.value(), out);
            out.write_str("}")
        }
    };
}

/// Pushes one value. None if the JSON stands for none.
pub(crate) fn read(json: &Json, out: &mut Values) -> Option<()> {
    let value = match json {
        Json::Null => Value::Null,
        Json::Bool(true) => Value::Enumeration("T"),
        Json::Bool(false) => Value::Enumeration("F"),
        Json::Number(number) => number.as_i64().map(Value::Integer).or(number.as_f64().map(Value::Real))?,
        Json::String(text) => Value::String(text),
        Json::Array(members) => {
            return out.push_list(|out| members.iter().try_for_each(|member| read(member, out)));
        }
        Json::Object(_) => return read_object(json, out),
    };
    out.push(value);
    Some(())
}

/// The keys of an object tell what kind of value it is.
fn read_object(object: &Json, out: &mut Values) -> Option<()> {
    let text = |key: &str| object.get(key)?.as_str();
    if let Some(name) = text("type") {
        return out.push_typed(&name.to_ascii_uppercase(), |out| read(object.get("value")?, out));
    }
    if let Some(id) = object.get("ref") {
        out.push(Value::Reference(Id(id.as_u64()?)));
    } else if let Some(label) = text("enumeration") {
        out.push(Value::Enumeration(label));
    } else if let Some(digits) = text("binary") {
        out.push(Value::Binary(digits));
    } else if let Some(parts) = object.get("split_at_nul") {
        let parts: Option<Vec<_>> = parts.as_array()?.iter().map(Json::as_str).collect();
        out.push(Value::String(&parts?.join("\0")));
    } else if object.get("derived").is_some() {
        out.push(Value::Derived);
    } else {
        return None;
    }
    Some(())
}
