//! Reads the tables of a GeoPackage, whichever program has changed it since.

use std::path::Path;

use rusqlite::{Connection, OpenFlags, OptionalExtension, config::DbConfig, types::ValueRef};
use tenon_base::{Diagnostic, Error, diagnostic::codes::SYNTAX};
use tenon_geometry::Crs;
use tenon_model::tables::{ColumnKind, Dialect, Table, quoted};

use super::{DOCUMENT, REST, blob};
use crate::{
    gml::{Document, Plan},
    records::Header,
    tables::{self, Cell, Database, Kept, Listing, Row},
};

/// Reads the file at `path`. Messages call it `name`.
pub(crate) fn read(path: &Path, plan: &Plan, name: &str) -> Result<Document, Error> {
    let read = |mut file| tables::read(&mut file, Dialect::GeoPackage, plan, name);
    Opened::new(path).and_then(read).map_err(|error| error.in_file(name))
}

/// Gives what a file keeps of its document, which is nothing unless Tenon has filled it.
pub(crate) fn header(path: &Path) -> Result<Header, Error> {
    Opened::new(path)?.header()?.map_or_else(|| Ok(Header::default()), |text| Header::of_text(&text))
}

struct Opened(Connection);

/// The system of a layer.
#[derive(Clone, Copy)]
enum LayerSystem {
    /// It has this code, or is undefined.
    Known(Option<u16>),
    Unknown,
}

fn damaged(error: rusqlite::Error) -> Error {
    Diagnostic::error(&SYNTAX, format!("the file is no GeoPackage, or is damaged: {error}")).into()
}

impl Opened {
    fn new(path: &Path) -> Result<Self, Error> {
        let open = || {
            let connection = Connection::open_with_flags(path, OpenFlags::SQLITE_OPEN_READ_ONLY)?;
            // The file may be from anyone, and a view can compute without end.
            connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_VIEW, false)?;
            connection.set_db_config(DbConfig::SQLITE_DBCONFIG_TRUSTED_SCHEMA, false)?;
            // Without this, the name of a column that is missing would be taken for a string.
            connection.set_db_config(DbConfig::SQLITE_DBCONFIG_DQS_DML, false)?;
            connection.execute_batch("BEGIN; SELECT count(*) FROM gpkg_contents;")?;
            Ok(Self(connection))
        };
        open().map_err(damaged)
    }

    fn all<T>(
        &self,
        query: &str,
        of_row: impl FnMut(&rusqlite::Row) -> rusqlite::Result<T>,
    ) -> Result<Vec<T>, Error> {
        self.0.prepare(query).and_then(|mut query| query.query_map([], of_row)?.collect()).map_err(damaged)
    }

    fn has(&self, table: &str, column: Option<&str>) -> Result<bool, Error> {
        let query =
            "SELECT count(*) > 0 FROM pragma_table_info(?1) WHERE ?2 IS NULL OR lower(name) = lower(?2)";
        self.0.query_row(query, (table, column), |row| row.get(0)).map_err(damaged)
    }

    fn system(&self, table: &str) -> Result<LayerSystem, Error> {
        let query = "SELECT upper(organization), organization_coordsys_id, srs_id
                     FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id) WHERE lower(table_name) = lower(?)";
        let of_row = |row: &rusqlite::Row| {
            Ok((row.get::<_, String>(0)?, row.get::<_, i64>(1)?, row.get::<_, i64>(2)?))
        };
        Ok(match self.0.query_row(query, [table], of_row).optional().map_err(damaged)? {
            // GDAL has the last number for a layer without a system.
            None | Some((_, _, -1 | 0 | 99999)) => LayerSystem::Known(None),
            Some((organization, code, _)) => match u16::try_from(code) {
                Ok(code) if organization == "EPSG" && Crs::of(code).is_known() => {
                    LayerSystem::Known(Some(code))
                }
                _ => LayerSystem::Unknown,
            },
        })
    }
}

impl Database for Opened {
    fn listings(&mut self) -> Result<Vec<Listing>, Error> {
        let query = "SELECT name FROM sqlite_master WHERE type = 'table'
                     AND NOT (name GLOB 'gpkg*' OR name GLOB 'rtree_*' OR name GLOB 'sqlite_*') ORDER BY name";
        let of_table = |table: String| {
            let mut columns = self
                .0
                .prepare("SELECT name FROM pragma_table_info(?) WHERE pk = 0 OR upper(type) <> 'INTEGER'")?;
            let mut columns: Vec<String> =
                columns.query_map([&table], |row| row.get(0))?.collect::<Result<_, _>>()?;
            columns.push(tenon_model::tables::ROW_NUMBER.into());
            Ok(Listing { table, columns })
        };
        self.all(query, |row| of_table(row.get(0)?))
    }

    fn rows(&mut self, table: &Table) -> Result<Vec<Row>, Error> {
        let system =
            if table.geometry().is_some() { self.system(&table.name)? } else { LayerSystem::Known(None) };
        let mut names: Vec<_> = table.columns.iter().map(|column| quoted(&column.name)).collect();
        if !self.has(&table.name, Some(&table.columns[0].name))? {
            names[0] = "NULL".into();
        }
        let query = format!("SELECT _rowid_, {} FROM {} ORDER BY 1", names.join(", "), quoted(&table.name));
        self.all(&query, |row| {
            let columns = table.columns.iter().enumerate();
            let cells =
                columns.map(|(position, column)| Ok(cell(row.get_ref(position + 1)?, &column.kind, system)));
            Ok(Row { number: row.get(0)?, cells: cells.collect::<rusqlite::Result<_>>()? })
        })
    }

    fn count(&mut self, table: &str, column: Option<&str>) -> Result<usize, Error> {
        let query =
            format!("SELECT count({}) FROM {}", column.map_or_else(|| "*".into(), quoted), quoted(table));
        self.0.query_row(&query, [], |row| row.get::<_, i64>(0)).map(|count| count as usize).map_err(damaged)
    }

    fn header(&mut self) -> Result<Option<String>, Error> {
        if !self.has(DOCUMENT, None)? {
            return Ok(None);
        }
        Ok(self.all(&format!("SELECT header FROM {DOCUMENT}"), |row| row.get(0))?.pop())
    }

    fn kept(&mut self) -> Result<Vec<Kept>, Error> {
        if !self.has(REST, None)? {
            return Ok(Vec::new());
        }
        let query = format!("SELECT table_name, row_fid, gml_id, rest FROM {REST}");
        self.all(&query, |row| {
            Ok(Kept { table: row.get(0)?, number: row.get(1)?, id: row.get(2)?, text: row.get(3)? })
        })
    }
}

/// SQLite lets any column hold a value of any type.
fn cell(value: ValueRef, column: &ColumnKind, system: LayerSystem) -> Cell {
    match (value, column, system) {
        (ValueRef::Null, ..) => Cell::Null,
        (ValueRef::Blob(bytes), ColumnKind::Geometry(_), LayerSystem::Known(epsg)) => {
            match blob::decode(bytes, epsg) {
                Ok(geometry) => geometry.map_or(Cell::Null, |geometry| Cell::Geometry(Box::new(geometry))),
                Err(reason) => Cell::Unreadable(reason),
            }
        }
        (ValueRef::Blob(_), ColumnKind::Geometry(_), _) => {
            Cell::Unreadable("the system of its layer has no EPSG code that Tenon knows")
        }
        (_, ColumnKind::Geometry(_), _) => Cell::Unreadable("it is no geometry"),
        (ValueRef::Blob(_), ..) => Cell::Unreadable("it is binary"),
        (ValueRef::Integer(truth @ (0 | 1)), ColumnKind::Boolean, _) => Cell::Boolean(truth == 1),
        (ValueRef::Integer(integer), ColumnKind::Real, _) => Cell::Real(integer as f64),
        (ValueRef::Integer(integer), ..) => Cell::Integer(integer),
        (ValueRef::Real(real), ..) => Cell::Real(real),
        (ValueRef::Text(bytes), ..) => {
            str::from_utf8(bytes).map_or(Cell::Unreadable("it is not UTF-8"), |text| Cell::Text(text.into()))
        }
    }
}
