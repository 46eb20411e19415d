//! Makes a GeoPackage of some tables and their rows.

use std::{
    collections::BTreeSet,
    io::{self, Write},
};

use rusqlite::{Connection, params, params_from_iter, types::ValueRef};
use tempfile::NamedTempFile;
use tenon_geometry::Crs;
use tenon_model::tables::{Table, geopackage, quoted};
use tenon_step::ShapeKind;

use super::{DOCUMENT, REST, blob};
use crate::{
    geometry::wkb,
    tables::{Cell, Row},
};

/// A GeoPackage that is being made. SQLite wants a file for that, so it is a temporary one until it is finished.
pub struct Package<'a> {
    connection: Connection,
    file: NamedTempFile,
    layers: Vec<Layer<'a>>,
}

struct Layer<'a> {
    table: &'a Table,
    insert: String,
    /// The statement that adds a box to its spatial index.
    index: String,
    /// Its west, east, south and north.
    extent: Option<[f64; 4]>,
    /// The names of the types with arcs that it uses.
    curves: BTreeSet<&'static str>,
}

impl<'a> Layer<'a> {
    fn new(table: &'a Table) -> Self {
        let index = quoted(&geopackage::index_name(table).unwrap_or_default());
        let declared = table.geometry().and_then(|(_, column)| wkb::kind_named(column.type_name));
        let mut layer = Self {
            table,
            insert: format!(
                "INSERT INTO {} VALUES (?{})",
                quoted(&table.name),
                ", ?".repeat(table.columns.len())
            ),
            index: format!("INSERT INTO {index} VALUES (?, ?, ?, ?, ?)"),
            extent: None,
            curves: BTreeSet::new(),
        };
        declared.into_iter().for_each(|kind| layer.note(kind));
        layer
    }

    fn note(&mut self, kind: ShapeKind) {
        if kind != kind.straight() {
            self.curves.insert(wkb::type_name(kind));
        }
    }

    fn widen(&mut self, [west, east, south, north]: [f64; 4]) {
        let known = self.extent.unwrap_or([west, east, south, north]);
        self.extent =
            Some([known[0].min(west), known[1].max(east), known[2].min(south), known[3].max(north)]);
    }
}

impl<'a> Package<'a> {
    /// Makes the tables. Each must stand after the one that its rows belong to.
    pub fn new(tables: &'a [Table]) -> io::Result<Self> {
        let file = NamedTempFile::new()?;
        let connection = Connection::open(file.path()).map_err(io::Error::other)?;
        let package = Self { connection, file, layers: tables.iter().map(Layer::new).collect() };
        package.create().map_err(io::Error::other)?;
        Ok(package)
    }

    fn create(&self) -> rusqlite::Result<()> {
        let connection = &self.connection;
        connection.set_prepared_statement_cache_capacity(2 * self.layers.len() + 1);
        // Nothing needs to be recovered if the run fails.
        connection.execute_batch(
            "PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA foreign_keys = OFF; BEGIN;",
        )?;
        connection.execute_batch(geopackage::STANDARD_TABLES)?;
        let systems: BTreeSet<_> =
            self.layers.iter().filter_map(|layer| layer.table.geometry()?.1.epsg).collect();
        for code in systems {
            let crs = Crs::of(code);
            let add = "INSERT OR IGNORE INTO gpkg_spatial_ref_sys VALUES (?1, ?2, 'EPSG', ?2, ?3, NULL)";
            connection.execute(
                add,
                params![
                    crs.title().unwrap_or("unknown"),
                    code,
                    crs.wkt().unwrap_or_else(|| "undefined".into())
                ],
            )?;
        }
        self.layers.iter().try_for_each(|layer| connection.execute_batch(&geopackage::create(layer.table)))
    }

    /// Adds a row to the table at a position.
    pub fn add(&mut self, table: usize, row: &Row) -> io::Result<()> {
        self.insert(table, row).map_err(io::Error::other)
    }

    fn insert(&mut self, table: usize, row: &Row) -> rusqlite::Result<()> {
        let layer = &mut self.layers[table];
        let mut geometry_bytes = None;
        for cell in &row.cells {
            let Cell::Geometry(geometry) = cell else { continue };
            let shape = wkb::shape_of(geometry);
            let Some(corners @ [low, high]) = shape.bounds() else { continue };
            shape.for_each(&mut |part| layer.note(part.kind));
            layer.widen([low[0], high[0], low[1], high[1]]);
            self.connection
                .prepare_cached(&layer.index)?
                .execute(params![row.number, low[0], high[0], low[1], high[1]])?;
            geometry_bytes = Some(blob::encode(geometry, &shape, corners));
        }
        let values = row.cells.iter().map(|cell| match *cell {
            Cell::Null | Cell::Unreadable(_) => ValueRef::Null,
            Cell::Text(ref text) => ValueRef::Text(text.as_bytes()),
            Cell::Integer(integer) => ValueRef::Integer(integer),
            Cell::Real(real) => ValueRef::Real(real),
            Cell::Boolean(truth) => ValueRef::Integer(truth.into()),
            Cell::Geometry(_) => geometry_bytes.as_deref().map_or(ValueRef::Null, ValueRef::Blob),
        });
        let values = std::iter::once(ValueRef::Integer(row.number)).chain(values);
        self.connection.prepare_cached(&layer.insert)?.execute(params_from_iter(values)).map(drop)
    }

    /// Makes the tables that are out of sight.
    pub(super) fn keep_header(&self, header: &str) -> io::Result<()> {
        let definition =
            "Tenon keeps here what the layers do not show of the document that they were made of.";
        let mut statements = format!(
            "CREATE TABLE {DOCUMENT} (header TEXT NOT NULL);
             CREATE TABLE {REST} (table_name TEXT NOT NULL, row_fid INTEGER NOT NULL, gml_id TEXT NOT NULL, rest TEXT NOT NULL);"
        );
        for table in [DOCUMENT, REST] {
            statements += &format!(
                "INSERT INTO gpkg_extensions VALUES ('{table}', NULL, 'tenon_document', 'Extension Title: {definition}', 'write-only');"
            );
        }
        self.connection.execute_batch(&statements).map_err(io::Error::other)?;
        self.connection
            .execute(&format!("INSERT INTO {DOCUMENT} VALUES (?)"), [header])
            .map(drop)
            .map_err(io::Error::other)
    }

    pub(super) fn keep(&self, table: usize, number: i64, id: &str, rest: &str) -> io::Result<()> {
        let mut insert = self
            .connection
            .prepare_cached(&format!("INSERT INTO {REST} VALUES (?, ?, ?, ?)"))
            .map_err(io::Error::other)?;
        insert
            .execute(params![self.layers[table].table.name, number, id, rest])
            .map(drop)
            .map_err(io::Error::other)
    }

    /// Writes the finished file to `out`.
    pub fn finish(mut self, out: &mut dyn Write) -> io::Result<()> {
        self.layers.iter().try_for_each(|layer| self.close(layer)).map_err(io::Error::other)?;
        self.connection.execute_batch("COMMIT").map_err(io::Error::other)?;
        self.connection.close().map_err(|(_, error)| io::Error::other(error))?;
        io::copy(&mut self.file, out).map(drop)
    }

    fn close(&self, layer: &Layer) -> rusqlite::Result<()> {
        if let Some([west, east, south, north]) = layer.extent {
            let update =
                "UPDATE gpkg_contents SET min_x = ?, max_x = ?, min_y = ?, max_y = ? WHERE table_name = ?";
            self.connection.execute(update, params![west, east, south, north, layer.table.name])?;
        }
        for name in &layer.curves {
            self.connection.execute_batch(&geopackage::declare_curves(layer.table, name))?;
        }
        self.connection.execute_batch(&geopackage::finish(layer.table))
    }
}
