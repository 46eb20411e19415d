//! From the rows of a model to its instances.

use postgres::{Transaction, fallible_iterator::FallibleIterator};
use serde_json::Value as Json;
use tenon_base::Diagnostic;
use tenon_step::{Header, HeaderEntity, Id, Store, Value, Values};

use crate::{codes, failure::Failure, json, rows, tables::Tables};

pub(crate) fn bad_row(message: impl std::fmt::Display) -> Failure {
    Diagnostic::error(&codes::BAD_ROW, format!("the model cannot be exported: {message}")).into()
}

fn parse(text: &str) -> Result<Json, Failure> {
    serde_json::from_str(text).map_err(bad_row)
}

fn values(list: &Json) -> Result<Values, Failure> {
    let mut values = Values::new();
    let no_list = || bad_row(format!("{list} is no list of values"));
    for member in list.as_array().ok_or_else(no_list)? {
        json::read(member, &mut values).ok_or_else(no_list)?;
    }
    Ok(values)
}

/// The tables that hold rows of a model, by their names without the schema.
fn used_tables(transaction: &mut Transaction, schema: &str, model: i32) -> Result<Vec<String>, Failure> {
    let query = format!(
        "SELECT relname::text FROM pg_class WHERE oid IN (SELECT DISTINCT tableoid FROM \"{schema}\".instance WHERE model_id = $1)"
    );
    Ok(transaction.query(&query, &[&model])?.iter().map(|row| row.get(0)).collect())
}

/// The instances of a model, in the order of their ids.
pub(crate) fn read(transaction: &mut Transaction, model: i32, tables: &Tables) -> Result<Store, Failure> {
    let mut unordered = Store::new(tables.dictionary.clone());
    read_tables(transaction, model, tables, &mut unordered)?;
    read_irregular(transaction, model, &mut unordered)?;
    let mut store = ordered(&unordered).map_err(bad_row)?;
    *store.header_mut() = header(transaction, model)?;
    Ok(store)
}

fn read_tables(
    transaction: &mut Transaction,
    model: i32,
    tables: &Tables,
    store: &mut Store,
) -> Result<(), Failure> {
    let used = used_tables(transaction, &tables.schema, model)?;
    let mut scratch = Values::new();
    for (entity, table) in tables.by_entity.iter().filter(|(_, table)| used.contains(&table.name)) {
        let query = format!(
            "SELECT instance_id, to_json(t)::text FROM ONLY {} t WHERE model_id = $1",
            tables.qualified(table)
        );
        let mut table_rows = transaction.query_raw(&query, [model])?;
        while let Some(row) = table_rows.next()? {
            let id = Id(row.get::<_, i64>(0) as u64);
            scratch.clear();
            rows::read(&parse(row.get(1))?, table, &mut scratch)
                .map_err(|column| bad_row(format!("{id} has no value of IFC in {}.{column}", table.name)))?;
            store.insert(id, entity, &scratch).map_err(bad_row)?;
        }
    }
    Ok(())
}

fn read_irregular(transaction: &mut Transaction, model: i32, store: &mut Store) -> Result<(), Failure> {
    let query =
        "SELECT instance_id, entities, lengths, attributes::text FROM tenon.irregular WHERE model_id = $1";
    for row in transaction.query(query, &[&model])? {
        let id = Id(row.get::<_, i64>(0) as u64);
        let entities: Vec<&str> = row.get(1);
        // Only a complex instance has lengths: the number of values of each of its entities.
        let lengths: Vec<i32> = row.get(2);
        let values = values(&parse(row.get(3))?)?;
        let parts: Vec<_> =
            entities.iter().zip(lengths).map(|(&entity, length)| (entity, length as usize)).collect();
        let added = if parts.is_empty() {
            store.insert(id, &entities.concat(), &values)
        } else {
            store.insert_complex(id, &parts, &values)
        };
        added.map_err(bad_row)?;
    }
    Ok(())
}

/// A warning for each reference to nothing, which the tables allow as they have no foreign keys.
pub(crate) fn dangling(store: &Store) -> Vec<Diagnostic> {
    let mut warnings = Vec::new();
    for instance in store.instances() {
        Value::List(instance.values()).for_each_reference(&mut |target| {
            if store.get(target).is_none() {
                let message = format!("{} refers to {target}, which is not in the model", instance.id());
                warnings.push(Diagnostic::warning(&tenon_formats::codes::DANGLING_REFERENCE, message));
            }
        });
    }
    warnings
}

fn ordered(unordered: &Store) -> Result<Store, tenon_step::Error> {
    let mut instances: Vec<_> = unordered.instances().collect();
    instances.sort_unstable_by_key(|instance| instance.id());
    let mut store = Store::new(unordered.dictionary().clone());
    for instance in instances {
        let values = instance.values().iter().collect();
        let parts: Vec<_> = instance.layout().parts().collect();
        if parts.is_empty() {
            store.insert(instance.id(), instance.layout().name(), &values)?;
        } else {
            store.insert_complex(instance.id(), &parts, &values)?;
        }
    }
    Ok(store)
}

fn header(transaction: &mut Transaction, model: i32) -> Result<Header, Failure> {
    let stored = parse(
        transaction.query_one("SELECT header::text FROM tenon.model WHERE model_id = $1", &[&model])?.get(0),
    )?;
    let mut header = Header::default();
    let malformed = || bad_row(format!("{stored} is no header"));
    for entity in stored.as_array().ok_or_else(malformed)? {
        let name = entity[0].as_str().ok_or_else(malformed)?;
        header.entities.push(HeaderEntity::new(name, values(&entity[1])?));
    }
    Ok(header)
}
