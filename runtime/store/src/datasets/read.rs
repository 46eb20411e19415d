//! Reads the tables of a dataset, whatever has been changed in them since.

use postgres::{Row as Answer, Transaction, types::ToSql};
use tenon_base::Error;
use tenon_compiler::Loader;
use tenon_formats::{
    geometry::wkb,
    gml::Plan,
    tables::{self, Cell, Kept, Listing, Row},
};
use tenon_geometry::Crs;
use tenon_model::tables::{Column, ColumnKind, Dialect, ROW_NUMBER, Table, postgres::qualified, quoted};

use super::Dataset;
use crate::{StoredModel, failure::Failure};

pub(crate) fn read(transaction: &mut Transaction, dataset: &StoredModel) -> Result<Dataset, Error> {
    let mut tables = Stored { transaction, dataset };
    let xmi: String =
        tables.ask("SELECT model FROM tenon.dataset WHERE dataset_id = $1", &[&dataset.id])?[0].get(0);
    let model = Loader::new().text(format!("the model of {}", dataset.name), xmi).load()?.model;
    let instances =
        tables::read(&mut tables, Dialect::Postgres, &Plan::new(&model)?, &dataset.name)?.into_whole();
    Ok(Dataset { model, instances })
}

struct Stored<'s, 't> {
    transaction: &'s mut Transaction<'t>,
    dataset: &'s StoredModel,
}

impl Stored<'_, '_> {
    fn ask(&mut self, query: &str, parameters: &[&(dyn ToSql + Sync)]) -> Result<Vec<Answer>, Error> {
        Ok(self.transaction.query(query, parameters).map_err(Failure::from)?)
    }
}

impl tables::Database for Stored<'_, '_> {
    /// A table that a user has put into the schema is no part of the dataset.
    fn listings(&mut self) -> Result<Vec<Listing>, Error> {
        let query = "SELECT relname::text, array_agg(attname::text ORDER BY attnum)
            FROM tenon.dataset JOIN pg_namespace n ON nspname = table_schema
            JOIN pg_class c ON relnamespace = n.oid AND relname::text = ANY (tables)
            JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 AND NOT attisdropped
            WHERE dataset_id = $1 GROUP BY relname ORDER BY relname";
        let id = self.dataset.id;
        Ok(self
            .ask(query, &[&id])?
            .iter()
            .map(|row| Listing { table: row.get(0), columns: row.get(1) })
            .collect())
    }

    fn rows(&mut self, table: &Table) -> Result<Vec<Row>, Error> {
        let columns: Vec<_> = table.columns.iter().map(selected).collect();
        let system = table.geometry().map_or("0".into(), |(position, _)| {
            format!("ST_SRID({})", quoted(&table.columns[position].name))
        });
        let from = qualified(&self.dataset.schema, &table.name);
        let query = format!(
            "SELECT {}, {ROW_NUMBER}::bigint, {system} FROM {from} ORDER BY {ROW_NUMBER}",
            columns.join(", ")
        );
        let of_answer = |answer: &Answer| {
            let srid = answer.get::<_, Option<i32>>(columns.len() + 1).unwrap_or(0);
            let cells = table
                .columns
                .iter()
                .enumerate()
                .map(|(position, column)| cell(answer, position, &column.kind, srid));
            Row { number: answer.get(columns.len()), cells: cells.map(Option::unwrap_or_default).collect() }
        };
        Ok(self.ask(&query, &[])?.iter().map(of_answer).collect())
    }

    fn count(&mut self, table: &str, column: Option<&str>) -> Result<usize, Error> {
        let query = format!(
            "SELECT count({}) FROM {}",
            column.map_or_else(|| "*".into(), quoted),
            qualified(&self.dataset.schema, table)
        );
        Ok(self.ask(&query, &[])?[0].get::<_, i64>(0) as usize)
    }

    fn header(&mut self) -> Result<Option<String>, Error> {
        let id = self.dataset.id;
        Ok(self.ask("SELECT header FROM tenon.dataset WHERE dataset_id = $1", &[&id])?[0].get(0))
    }

    fn kept(&mut self) -> Result<Vec<Kept>, Error> {
        let id = self.dataset.id;
        let rows = self.ask(
            "SELECT table_name, fid, gml_id, rest FROM tenon.dataset_rest WHERE dataset_id = $1",
            &[&id],
        )?;
        Ok(rows
            .iter()
            .map(|row| Kept { table: row.get(0), number: row.get(1), id: row.get(2), text: row.get(3) })
            .collect())
    }
}

/// Gives the expression for a column, whose type and form depend on no setting of the server.
fn selected(column: &Column) -> String {
    let name = quoted(&column.name);
    match column.kind {
        ColumnKind::Parent | ColumnKind::Integer => format!("{name}::bigint"),
        ColumnKind::Real => format!("{name}::double precision"),
        ColumnKind::Boolean => format!("{name}::boolean"),
        ColumnKind::Date => format!("to_json({name}) #>> '{{}}'"),
        ColumnKind::Timestamp => format!("(to_json({name} AT TIME ZONE 'UTC') #>> '{{}}') || 'Z'"),
        ColumnKind::Geometry(_) => format!("ST_AsBinary({name})"),
        ColumnKind::Id | ColumnKind::Text | ColumnKind::Listed(_) | ColumnKind::Reference(_) => {
            format!("{name}::text")
        }
    }
}

fn cell(answer: &Answer, position: usize, kind: &ColumnKind, srid: i32) -> Option<Cell> {
    match kind {
        ColumnKind::Parent | ColumnKind::Integer => answer.get::<_, Option<_>>(position).map(Cell::Integer),
        ColumnKind::Real => answer.get::<_, Option<_>>(position).map(Cell::Real),
        ColumnKind::Boolean => answer.get::<_, Option<_>>(position).map(Cell::Boolean),
        ColumnKind::Geometry(_) => {
            let bytes = answer.get::<_, Option<&[u8]>>(position)?;
            let epsg = u16::try_from(srid).ok().filter(|&code| Crs::of(code).is_known());
            if srid != 0 && epsg.is_none() {
                return Some(Cell::Unreadable("its SRID is no EPSG code that Tenon knows"));
            }
            wkb::decode(bytes, epsg).map_or_else(
                |reason| Some(Cell::Unreadable(reason)),
                |geometry| Some(Cell::Geometry(Box::new(geometry?))),
            )
        }
        _ => answer.get::<_, Option<_>>(position).map(Cell::Text),
    }
}
