//! Instances as rows, and the values of rows as those of instances.

use serde_json::Value as Json;
use tenon_model::{
    Primitive,
    sql::{ColumnType, Scalar},
};
use tenon_step::{Id, Instance, Value, Values};

use crate::{copy::Rows, json, tables::Table};

/// Each logical as a file has it, and as its column does.
const LOGICALS: [(&str, &str); 3] = [("F", "false"), ("U", "unknown"), ("T", "true")];

/// The keys, a field for each column of the table, and the values that fit none.
pub(crate) fn write(model: i32, instance: Instance, table: &Table, rows: &mut Rows) {
    rows.number(model).number(instance.id().0);
    let mut text = String::new();
    let mut misfits = String::new();
    for (value, (column, is_derived)) in instance.values().iter().zip(&table.columns) {
        text.clear();
        let unset = if *is_derived { Value::Derived } else { Value::Null };
        if value == unset {
            rows.null();
        } else if field(value, &column.value, &mut text).is_some() {
            rows.text(&text);
        } else {
            rows.null();
            misfits.extend([if misfits.is_empty() { "{\"" } else { ",\"" }, &column.name, "\":"]);
            json::write(value, &mut misfits);
        }
    }
    rows.optional((!misfits.is_empty()).then(|| misfits + "}"));
}

/// Appends the text of a field. None if the column cannot hold the value.
fn field(value: Value, kind: &ColumnType, out: &mut String) -> Option<()> {
    if !kind.is_array {
        return scalar(value, &kind.scalar, out);
    }
    let Value::List(members) = value else { return None };
    out.push('{');
    for (index, member) in members.iter().enumerate() {
        if index > 0 {
            out.push(',');
        }
        let start = out.len();
        scalar(member, &kind.scalar, out)?;
        if !matches!(member, Value::Reference(_) | Value::Real(_) | Value::Integer(_)) {
            let text = out.split_off(start).replace('\\', r"\\").replace('"', "\\\"");
            out.extend(["\"", &text, "\""]);
        }
    }
    out.push('}');
    Some(())
}

fn scalar(value: Value, kind: &Scalar, out: &mut String) -> Option<()> {
    use Primitive as P;
    match (value, kind) {
        (Value::Reference(id), Scalar::Reference) => {
            *out += itoa::Buffer::new().format(i64::try_from(id.0).ok()?)
        }
        (Value::Integer(integer), Scalar::Primitive(P::Integer | P::Number)) => {
            *out += itoa::Buffer::new().format(integer)
        }
        (Value::Real(real), Scalar::Primitive(P::Real)) => *out += zmij::Buffer::new().format(real),
        (Value::Real(real), Scalar::Primitive(P::Number)) => json::decimal(real, out),
        (Value::String(text), Scalar::Primitive(P::String)) if !text.contains('\0') => *out += text,
        (Value::Binary(digits), Scalar::Primitive(P::Binary)) => *out += digits,
        (Value::Enumeration(label @ ("T" | "F")), Scalar::Primitive(P::Boolean))
        | (Value::Enumeration(label), Scalar::Word) => *out += label,
        (Value::Enumeration(label), Scalar::Primitive(P::Logical)) => {
            *out += LOGICALS.iter().find(|(letter, _)| *letter == label)?.1
        }
        (Value::Enumeration(label), Scalar::Enumeration(_, labels))
            if labels.iter().any(|known| known == label) =>
        {
            *out += label
        }
        (_, Scalar::Json) if value != Value::Null => json::write(value, out),
        _ => return None,
    }
    Some(())
}

/// The values of a row that `to_json` has made. It fails with the name of a column that no file can hold.
pub(crate) fn read<'t>(row: &Json, table: &'t Table, out: &mut Values) -> Result<(), &'t str> {
    for (column, is_derived) in &table.columns {
        let read = match (&row[&column.name], row["misfits"].get(&column.name)) {
            (Json::Null, Some(misfit)) => json::read(misfit, out),
            (Json::Null, None) if *is_derived => {
                out.push(Value::Derived);
                Some(())
            }
            (Json::Array(members), _) if column.value.is_array => out.push_list(|out| {
                members.iter().try_for_each(|member| read_scalar(member, &column.value.scalar, out))
            }),
            (value, _) => read_scalar(value, &column.value.scalar, out),
        };
        read.ok_or(column.name.as_str())?;
    }
    Ok(())
}

fn read_scalar(json: &Json, kind: &Scalar, out: &mut Values) -> Option<()> {
    if json.is_null() {
        out.push(Value::Null);
        return Some(());
    }
    out.push(match kind {
        Scalar::Reference => Value::Reference(Id(json.as_u64()?)),
        Scalar::Primitive(Primitive::Real) => Value::Real(json.as_f64()?),
        Scalar::Primitive(Primitive::Binary) => Value::Binary(json.as_str()?),
        Scalar::Primitive(Primitive::Logical) => {
            Value::Enumeration(LOGICALS.iter().find(|(_, word)| json == word)?.0)
        }
        Scalar::Enumeration(..) | Scalar::Word => Value::Enumeration(json.as_str()?),
        _ => return json::read(json, out),
    });
    Some(())
}
