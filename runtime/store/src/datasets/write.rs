//! Makes the tables of a dataset, and fills them.

use postgres::Transaction;
use tenon_base::{Diagnostic, Error};
use tenon_compiler::{Emitter, Target};
use tenon_convert::{Data, Summary};
use tenon_formats::{
    geometry::wkb,
    gml::Plan,
    tables::{Cell, Row, Tables},
};
use tenon_model::{
    sql,
    tables::{Dialect, ROW_NUMBER, Table, postgres as statements, quoted},
};

use crate::{
    codes,
    copy::{self, Rows},
    failure::Failure,
};

/// All that is sent for one dataset. It is made before a transaction starts.
pub(crate) struct Delivery {
    pub summary: Summary,
    tables: Vec<Table>,
    /// These are by table.
    rows: Vec<Rows>,
    /// The name of the table, the number, the id and the rest of each instance.
    kept: Vec<(usize, i64, String, String)>,
    header: String,
    xmi: String,
}

impl Delivery {
    pub fn new(plan: &Plan, data: Data) -> Result<Self, Error> {
        let tables = Tables::new(plan, &data.instances.store, Dialect::Postgres);
        let mut rows: Vec<_> = tables.tables().iter().map(|_| Rows::default()).collect();
        let mut kept = Vec::new();
        let take = |table: usize, row: &Row, rest: Option<&str>| {
            add(row, &mut rows[table]);
            if let (Some(rest), Cell::Text(id)) = (rest, &row.cells[0]) {
                kept.push((table, row.number, id.clone(), rest.to_owned()));
            }
            Ok(())
        };
        let account = tables.write(&|_, _| {}, take).map_err(Failure::from)?;
        let mut summary = Summary::of_store(&data.instances.store, data.instances.losses.clone());
        summary.losses.merge(account.losses.in_file(&data.instances.name));
        (summary.count, summary.unit, summary.placement) = (account.count, "object", data.placement.clone());
        let xmi =
            Emitter::new().targets([Target::Xmi]).emit(plan.model())?.files(Target::Xmi)[0].text.clone();
        Ok(Self { summary, tables: tables.tables().to_vec(), rows, kept, header: tables.header(), xmi })
    }

    /// Stores it under a name. `former_schema` is that of the dataset which it replaces, and may hold a user's tables.
    pub fn send(
        &self,
        transaction: &mut Transaction,
        name: &str,
        former_schema: Option<&str>,
    ) -> Result<(), Failure> {
        let schema = sql::schema_name(name);
        let is_taken =
            transaction.query_opt("SELECT FROM pg_namespace WHERE nspname::text = $1", &[&schema])?.is_some();
        if is_taken && former_schema != Some(&schema) {
            let message = format!(
                "the tables of `{name}` would be in the schema `{schema}`, which the database has already"
            );
            return Err(Diagnostic::error(&codes::MODEL_EXISTS, message)
                .with_help("choose another name")
                .into());
        }
        transaction.batch_execute(&format!(
            "SET LOCAL standard_conforming_strings = on; CREATE SCHEMA IF NOT EXISTS {}",
            quoted(&schema)
        ))?;
        transaction.batch_execute(&String::from_iter(
            self.tables.iter().map(|table| statements::create(&schema, table)),
        ))?;
        for (table, rows) in self.tables.iter().zip(&self.rows).filter(|(_, rows)| !rows.is_empty()) {
            let qualified = statements::qualified(&schema, &table.name);
            rows.send(transaction, &qualified)?;
            let go_on = format!(
                "SELECT setval(pg_get_serial_sequence($1, '{ROW_NUMBER}'), max({ROW_NUMBER})) FROM {qualified}"
            );
            transaction.execute(&go_on, &[&qualified])?;
        }
        transaction.batch_execute(&String::from_iter(
            self.tables.iter().map(|table| statements::finish(&schema, table)),
        ))?;
        let names: Vec<_> = self.tables.iter().map(|table| table.name.as_str()).collect();
        let filled = self.tables.iter().zip(&self.rows).filter(|(_, rows)| !rows.is_empty());
        let srid = filled
            .filter_map(|(table, _)| table.geometry())
            .map(|(_, column)| column.epsg)
            .next()
            .flatten()
            .map(i32::from);
        let insert = "INSERT INTO tenon.dataset (name, table_schema, tables, model_name, model, header, srid)
            VALUES ($1, $2::text, $3, $4, $5, $6, $7) RETURNING dataset_id";
        let row = transaction.query_one(
            insert,
            &[&name, &schema, &names, &self.summary.schema, &self.xmi, &self.header, &srid],
        )?;
        let dataset: i32 = row.get(0);
        copy::send(transaction, "tenon.dataset_rest", &self.kept, |(table, number, id, rest), out| {
            out.number(dataset).text(names[*table]).number(number).text(id).text(rest);
        })
    }
}

fn add(row: &Row, out: &mut Rows) {
    out.number(row.number);
    for cell in &row.cells {
        match cell {
            Cell::Null | Cell::Unreadable(_) => out.null(),
            Cell::Text(text) => out.text(text),
            Cell::Integer(integer) => out.number(integer),
            Cell::Real(real) => out.number(zmij::Buffer::new().format(*real)),
            Cell::Boolean(truth) => out.number(truth),
            Cell::Geometry(geometry) => out.text(&faster_hex::hex_string(&wkb::encode_extended(geometry))),
        };
    }
    out.end_row();
}
