//! The empty tables of an application schema, for PostGIS and as a GeoPackage.

use serde::Serialize;
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss, codes},
};
use tenon_model::{
    Model,
    data::DataMapping,
    gml::{Encoding, GmlMapping},
    sql,
    tables::{Dialect, Layout, TableMapping, postgres, quoted},
};

use super::{File, templates::Templates};

#[derive(Serialize)]
struct Script {
    notice: String,
    schema: String,
    has_geometry: bool,
    /// The statements that make each table.
    tables: Vec<String>,
    /// The statements for the keys and the indexes of each.
    keys: Vec<String>,
}

fn mapping(model: &Model, dialect: Dialect, warnings: &mut Vec<Diagnostic>) -> TableMapping {
    let data = DataMapping::new(&GmlMapping::new(model, Encoding::Lossless));
    let mapping = TableMapping::new(&data, dialect, Layout::Empty);
    if let Some(first) = mapping.left_out.first() {
        let loss = Loss::new(Fate::Lost, "column", "its table is full").times(mapping.left_out.len());
        let warning = Diagnostic::warning(
            &codes::NOT_WRITTEN,
            format!("`{first}` has no column, as its table is full"),
        );
        warnings.push(warning.with_loss(loss.such_as(format!("`{first}`"))));
    }
    mapping
}

pub(super) fn sql(
    model: &Model,
    templates: &Templates,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Vec<File>, Error> {
    let tables = mapping(model, Dialect::Postgres, warnings).tables;
    let schema = sql::schema_name(model.name());
    let script = Script {
        notice: super::notice(model),
        schema: quoted(&schema),
        has_geometry: tables.iter().any(|table| table.geometry().is_some()),
        tables: tables.iter().map(|table| postgres::create(&schema, table)).collect(),
        keys: tables.iter().map(|table| postgres::finish(&schema, table)).collect(),
    };
    let text = templates.render("sql/tables.sql.j2", &script)?;
    Ok(vec![File::new(format!("{}.sql", super::entry_stem(model)), text)])
}

#[cfg(feature = "ea")]
pub(super) fn geopackage(model: &Model, warnings: &mut Vec<Diagnostic>) -> Result<Vec<File>, Error> {
    use tenon_model::tables::geopackage;

    let tables = mapping(model, Dialect::GeoPackage, warnings).tables;
    let write = || {
        let mut database = rusqlite::Connection::open_in_memory()?;
        database.execute_batch(geopackage::STANDARD_TABLES)?;
        for statements in tables.iter().map(geopackage::create).chain(tables.iter().map(geopackage::finish)) {
            database.execute_batch(&statements)?;
        }
        database.serialize(rusqlite::MAIN_DB).map(|bytes| bytes.to_vec())
    };
    let bytes = write()
        .map_err(|error| Diagnostic::error(&codes::IO, format!("cannot make the GeoPackage: {error}")))?;
    Ok(vec![File::binary(format!("{}.gpkg", super::entry_stem(model)), bytes)])
}

#[cfg(not(feature = "ea"))]
pub(super) fn geopackage(_: &Model, _: &mut Vec<Diagnostic>) -> Result<Vec<File>, Error> {
    let error = Diagnostic::error(&codes::USAGE, "a GeoPackage needs SQLite, which this build lacks");
    Err(error.with_help("turn on the feature `ea` of tenon-compiler").into())
}
