//! Writes the instances of a model to the tables of its schema, and removes them.

use postgres::Transaction;
use tenon_step::{Instance, Store, Value};

use crate::{
    copy,
    failure::Failure,
    json, rows,
    tables::{Table, Tables},
};

pub(crate) fn write(
    transaction: &mut Transaction,
    model: i32,
    store: &Store,
    tables: &Tables,
) -> Result<(), Failure> {
    let mut by_layout = vec![None::<(&Table, Vec<Instance>)>; store.layouts().len()];
    let mut irregular = Vec::new();
    for instance in store.instances() {
        match tables.holding(instance) {
            Some(table) => {
                let (_, instances) = by_layout[instance.layout_index()].get_or_insert((table, Vec::new()));
                instances.push(instance);
            }
            // It is kept whole, and comes back in an export.
            None => irregular.push(instance),
        }
    }
    for (table, instances) in by_layout.into_iter().flatten() {
        let columns: String =
            table.columns.iter().map(|(column, _)| format!("\"{}\", ", column.name)).collect();
        let target = format!("{} (model_id, instance_id, {columns}misfits)", tables.qualified(table));
        copy::send(transaction, &target, &instances, |&instance, out| {
            rows::write(model, instance, table, out)
        })?;
    }
    write_irregular(transaction, model, &irregular)?;
    let last = store.next_id().0.saturating_sub(1) as i64;
    let insert = format!("INSERT INTO \"{}\".last_instance VALUES ($1, $2)", tables.schema);
    transaction.execute(&insert, &[&model, &last])?;
    Ok(())
}

fn write_irregular(transaction: &mut Transaction, model: i32, instances: &[Instance]) -> Result<(), Failure> {
    copy::send(transaction, "tenon.irregular", instances, |instance, out| {
        let lengths: Vec<_> = instance.layout().parts().map(|(_, length)| length.to_string()).collect();
        let entities = format!("{{\"{}\"}}", instance.layout().name().replace('+', "\",\""));
        out.number(model).number(instance.id().0).text(&entities).text(&format!("{{{}}}", lengths.join(",")));
        out.text(&as_json(Value::List(instance.values())));
    })
}

pub(crate) fn remove(transaction: &mut Transaction, schema: &str, model: i32) -> Result<(), Failure> {
    for table in ["instance", "last_instance"] {
        transaction.execute(&format!("DELETE FROM \"{schema}\".{table} WHERE model_id = $1"), &[&model])?;
    }
    Ok(())
}

/// The header of a file as JSON: the name and the values of each of its entities.
pub(crate) fn header(store: &Store) -> String {
    let mut entities = Vec::new();
    for entity in &store.header().entities {
        let name = as_json(Value::String(&entity.name));
        let values = as_json(Value::List(entity.values.as_list()));
        entities.push(format!("[{name},{values}]"));
    }
    format!("[{}]", entities.join(","))
}

fn as_json(value: Value) -> String {
    let mut text = String::new();
    json::write(value, &mut text);
    text
}
