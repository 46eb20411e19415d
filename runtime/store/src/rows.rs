//! Instances as rows, and the values of rows as those of instances.

use serde_json::Value as Json;
use tenon_compiler::{
    model::Primitive,
    sql::{ColumnType, Scalar},
};
use tenon_step::{Id, Instance, Value, Values};

use crate::{copy::Rows, json, tables::Table};

const LOGICALS: [(&str, &str); 3] = [("F", "false"), ("U", "unknown"), ("T", "true")];

/// The keys, a field for each column of the table, and the values that fit none.
pub(crate) fn write(model: i32, instance: Instance, table: &Table, rows: &mut Rows) {
    rows.number(model).number(instance.id().0);
    let (mut text, mut misfits) = (String::new(), String::new());
    for (value, (column, is_derived)) in instance.values().iter().zip(&table.columns) {
        text.clear();
        if value == if *is_derived { Value::Derived } else { Value::Null } {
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

fn field(value: Value, kind: &ColumnType, out: &mut String) -> Option<()> {
    let (Value::List(members), true) = (value, kind.is_array) else {
        return scalar(value, &kind.scalar, out).filter(|()| !kind.is_array);
    };
    out.push('{');
    for (place, member) in members.iter().enumerate() {
        out.extend((place > 0).then_some(','));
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
        (Value::Integer(own), Scalar::Primitive(P::Integer | P::Number)) => {
            *out += itoa::Buffer::new().format(own)
        }
        (Value::Real(own), Scalar::Primitive(P::Real)) => *out += zmij::Buffer::new().format(own),
        (Value::Real(own), Scalar::Primitive(P::Number)) => json::decimal(own, out),
        (Value::String(own), Scalar::Primitive(P::String)) if !own.contains('\0') => *out += own,
        (Value::Binary(own), Scalar::Primitive(P::Binary)) => *out += own,
        (Value::Enumeration(own @ ("T" | "F")), Scalar::Primitive(P::Boolean))
        | (Value::Enumeration(own), Scalar::Word) => *out += own,
        (Value::Enumeration(own), Scalar::Primitive(P::Logical)) => {
            *out += LOGICALS.iter().find(|(letter, _)| *letter == own)?.1
        }
        (Value::Enumeration(own), Scalar::Enumeration(_, labels))
            if labels.iter().any(|label| label == own) =>
        {
            *out += own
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
            (Json::Null, None) if *is_derived => json::read(&serde_json::json!({ "derived": true }), out),
            (Json::Array(members), _) if column.value.is_array => out.push_list(|out| {
                members.iter().try_for_each(|own| read_scalar(own, &column.value.scalar, out))
            }),
            (value, _) => read_scalar(value, &column.value.scalar, out),
        };
        read.ok_or(column.name.as_str())?;
    }
    Ok(())
}

fn read_scalar(json: &Json, kind: &Scalar, out: &mut Values) -> Option<()> {
    out.push(match kind {
        _ if json.is_null() => Value::Null,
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
