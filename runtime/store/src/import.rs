//! Puts a model into the database, and keeps its features up to date.

use std::path::Path;

use postgres::{Client, Transaction};
use tenon_compiler::{Diagnostic, Error};
use tenon_convert::{
    __private::{is_citygml, open_in},
    Crs, Summary,
};
use tenon_geometry::Overrides;
use tenon_ifc::common::Dataset;
use tenon_step::{Store, Value};

use crate::{
    Database, StoredModel, codes, copy, export, failure::Failure, features::Features, find, json, migrations,
    models, rows, tables::Tables,
};

/// How to import a file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Import {
    /// Whether it may take the place of a model of the same name.
    pub replace: bool,
    /// Leaves the geometry stale, for [`Database::refresh`] to make.
    pub defer_geometry: bool,
    /// The system to put the geometry in.
    pub crs: Option<Crs>,
    /// Where the project's origin is in that system.
    pub origin: Option<[f64; 3]>,
}

impl Database {
    /// Reads IFC, GML or CityGML, and stores it in one transaction.
    pub fn import(&mut self, file: &Path, name: &str, options: &Import) -> Result<Summary, Error> {
        migrations::check(&mut self.client)?;
        let opened = open_in(file, None, options.crs)?;
        let (mut summary, tables) = (Summary::of(&opened), Tables::of(opened.store.dictionary().schema())?);
        summary.leave_out("data section name", opened.store.named_sections());
        let (source, dataset) =
            (if is_citygml(file) { "citygml" } else { "ifc" }, Dataset::bind(opened.store));
        let features = Features::of(
            &dataset,
            overrides(options.crs, options.origin),
            !options.defer_geometry,
            &mut summary,
        )?;
        with_name(&mut self.client, name, |transaction| {
            if let Some(old) = models(transaction, Some(name))?.pop() {
                if !options.replace {
                    let error = Diagnostic::error(
                        &codes::MODEL_EXISTS,
                        format!("the database has a model `{name}` already"),
                    );
                    return Err(error.with_help("choose another name, or add --replace").into());
                }
                remove(transaction, &old)?;
            }
            let insert = "INSERT INTO tenon.model (name, ifc_schema, source, header, crs, origin) VALUES ($1, $2::text, $3, $4::text::jsonb, $5, $6) RETURNING model_id";
            let (crs, origin) = (options.crs.map(|own| own.to_string()), options.origin.map(Vec::from));
            let model = transaction
                .query_one(
                    insert,
                    &[&name, &tables.schema, &source, &header(dataset.store()), &crs, &origin],
                )?
                .get(0);
            instances(transaction, model, dataset.store(), &tables)?;
            features.write(transaction, model, &tables)
        })?;
        self.analyze(&tables.schema)?;
        Ok(summary)
    }

    /// Makes the geometry and the storey of each feature of a model anew.
    pub fn refresh(&mut self, name: &str) -> Result<Summary, Error> {
        migrations::check(&mut self.client)?;
        Ok(with_name(&mut self.client, name, |transaction| {
            let model = find(transaction, name)?;
            // Each edit takes a share of this row, so none can slip in between the reading and the writing.
            transaction.execute("SELECT FROM tenon.model WHERE model_id = $1 FOR UPDATE", &[&model.id])?;
            let place = given_place(transaction, model.id)?;
            let tables = Tables::of(&model.schema)?;
            let opened = export::read(transaction, model.id, &tables)?.into();
            let (mut summary, dataset) = (Summary::of(&opened), Dataset::bind(opened.store));
            Features::of(&dataset, place, true, &mut summary)?.write(transaction, model.id, &tables)?;
            Ok(summary)
        })?)
    }

    /// The planner needs to know the size of what the views read, before the server would look by itself.
    fn analyze(&mut self, schema: &str) -> Result<(), Failure> {
        let tables =
            ["rel_defines_by_properties", "rel_defines_by_type", "property_set", "property_single_value"];
        let tables: String =
            tables.iter().map(|own| format!(", \"{schema}\".ifc_{own} (model_id, instance_id)")).collect();
        Ok(self.client.batch_execute(&format!("ANALYZE (SKIP_LOCKED) tenon.model, tenon.product (model_id, instance_id, role, global_id, geometry){tables}"))?)
    }
}

/// The place that a model was given on import.
pub(crate) fn given_place(transaction: &mut Transaction, model: i32) -> Result<Overrides, Failure> {
    let row = transaction.query_one("SELECT crs, origin FROM tenon.model WHERE model_id = $1", &[&model])?;
    let crs = row.get::<_, Option<&str>>(0).and_then(|own| own.parse().ok());
    Ok(overrides(crs, row.get::<_, Option<Vec<f64>>>(1).and_then(|own| own.try_into().ok())))
}

fn overrides(crs: Option<Crs>, origin: Option<[f64; 3]>) -> Overrides {
    let mut overrides = Overrides::default();
    (overrides.crs, overrides.origin) = (crs, origin);
    overrides
}

/// One transaction that has the name to itself, and in which the triggers rest.
pub(crate) fn with_name<T>(
    client: &mut Client,
    name: &str,
    work: impl FnOnce(&mut Transaction) -> Result<T, Failure>,
) -> Result<T, Failure> {
    let mut transaction = client.transaction()?;
    transaction.execute("SELECT pg_advisory_xact_lock(hashtext('tenon model'), hashtext($1)), set_config('tenon.bulk', 'on', true)", &[&name])?;
    let result = work(&mut transaction)?;
    transaction.commit()?;
    Ok(result)
}

pub(crate) fn remove_instances(
    transaction: &mut Transaction,
    schema: &str,
    model: i32,
) -> Result<(), Failure> {
    for table in ["instance", "last_instance"] {
        transaction.execute(&format!("DELETE FROM \"{schema}\".{table} WHERE model_id = $1"), &[&model])?;
    }
    Ok(())
}

pub(crate) fn remove(transaction: &mut Transaction, model: &StoredModel) -> Result<(), Failure> {
    [&model.schema, crate::networks::SCHEMA]
        .into_iter()
        .try_for_each(|schema| remove_instances(transaction, schema, model.id))?;
    Ok(transaction.execute("DELETE FROM tenon.model WHERE model_id = $1", &[&model.id]).map(drop)?)
}

fn as_json(value: Value) -> String {
    let mut text = String::new();
    json::write(value, &mut text);
    text
}

fn header(store: &Store) -> String {
    let entities = store.header().entities.iter();
    let entities: Vec<_> = entities
        .map(|own| {
            format!("[{},{}]", as_json(Value::String(&own.name)), as_json(Value::List(own.values.as_list())))
        })
        .collect();
    format!("[{}]", entities.join(","))
}

pub(crate) fn instances(
    transaction: &mut Transaction,
    model: i32,
    store: &Store,
    tables: &Tables,
) -> Result<(), Failure> {
    let (mut by_layout, mut irregular) = (vec![None; store.layouts().len()], Vec::new());
    for instance in store.instances() {
        match tables.holding(instance) {
            Some(table) => {
                by_layout[instance.layout_index()].get_or_insert((table, Vec::new())).1.push(instance)
            }
            None => irregular.push(instance),
        }
    }
    for (table, instances) in by_layout.into_iter().flatten() {
        let columns: String = table.columns.iter().map(|(own, _)| format!("\"{}\", ", own.name)).collect();
        let target = format!("{} (model_id, instance_id, {columns}misfits)", tables.qualified(table));
        copy::send(transaction, &target, &instances, |&instance, out| {
            rows::write(model, instance, table, out)
        })?;
    }
    copy::send(transaction, "tenon.irregular", &irregular, |instance, out| {
        let lengths: Vec<_> = instance.layout().parts().map(|(_, length)| length.to_string()).collect();
        let entities = format!("{{\"{}\"}}", instance.layout().name().replace('+', "\",\""));
        out.number(model).number(instance.id().0).text(&entities).text(&format!("{{{}}}", lengths.join(",")));
        out.text(&as_json(Value::List(instance.values())));
    })?;
    let last = store.next_id().0.saturating_sub(1) as i64;
    Ok(transaction
        .execute(
            &format!("INSERT INTO \"{}\".last_instance VALUES ($1, $2)", tables.schema),
            &[&model, &last],
        )
        .map(drop)?)
}
