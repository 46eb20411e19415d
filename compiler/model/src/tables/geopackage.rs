//! The statements that make the tables of a GeoPackage 1.3.

use std::fmt::Write;

use super::{Column, ColumnKind, GeometryColumn, Heights, PARENT, ROW_NUMBER, Table, literal, quoted};

/// Makes the tables that the standard and its schema extension ask for. It knows no system but WGS 84.
pub const STANDARD_TABLES: &str = include_str!("geopackage.sql");

/// Stands for the system of geometries that are on no map.
pub const NO_SYSTEM: i32 = -1;

/// Output holds no dates.
const LAST_CHANGE: &str = "'1970-01-01T00:00:00.000Z'";

/// Gives the name of the spatial index of a table, if it has geometries.
pub fn index_name(table: &Table) -> Option<String> {
    Some(format!("rtree_{}_{}", table.name, table.columns[table.geometry()?.0].name))
}

/// Gives the statement which says that the geometries of a table use a type with arcs, such as `CURVEPOLYGON`.
pub fn declare_curves(table: &Table, type_name: &str) -> String {
    extension(table, &format!("gpkg_geom_{type_name}"), "extension_geometry_types", "read-write")
}

fn extension(table: &Table, name: &str, anchor: &str, scope: &str) -> String {
    let column = table.geometry().map_or("", |(position, _)| &table.columns[position].name);
    let values = [&table.name, column, name, &format!("http://www.geopackage.org/spec/#{anchor}"), scope];
    format!("INSERT OR IGNORE INTO gpkg_extensions VALUES ({});\n", values.map(literal).join(", "))
}

/// Gives the statements that make a table, with its spatial index and its notes.
pub fn create(table: &Table) -> String {
    let (name, text) = (quoted(&table.name), literal(&table.name));
    let mut sql = format!("CREATE TABLE {name} ({ROW_NUMBER} INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL");
    for column in &table.columns {
        _ = write!(sql, ", {} {}", quoted(&column.name), sql_type(table, column));
    }
    let (kind, system) = match table.geometry() {
        Some((_, geometry)) => ("features", geometry.epsg.map_or(NO_SYSTEM, i32::from).to_string()),
        None => ("attributes", "NULL".into()),
    };
    let notes = literal(&table.notes);
    _ = writeln!(
        sql,
        ");\nINSERT INTO gpkg_contents (table_name, data_type, identifier, description, last_change, srs_id)"
    );
    _ = writeln!(sql, "VALUES ({text}, '{kind}', {text}, {notes}, {LAST_CHANGE}, {system});");
    if let (Some((position, GeometryColumn { type_name, heights, .. })), Some(index)) =
        (table.geometry(), index_name(table))
    {
        let column = literal(&table.columns[position].name);
        let z = match heights {
            Heights::None => 0,
            Heights::All => 1,
            Heights::Some => 2,
        };
        _ = writeln!(
            sql,
            "INSERT INTO gpkg_geometry_columns VALUES ({text}, {column}, '{type_name}', {system}, {z}, 0);"
        );
        _ = writeln!(sql, "CREATE VIRTUAL TABLE {} USING rtree(id, minx, maxx, miny, maxy);", quoted(&index));
        sql += &extension(table, "gpkg_rtree_index", "extension_rtree", "write-only");
    }
    for column in &table.columns {
        describe(table, column, &mut sql);
    }
    sql
}

fn sql_type(table: &Table, column: &Column) -> String {
    match &column.kind {
        ColumnKind::Id | ColumnKind::Text | ColumnKind::Listed(_) | ColumnKind::Reference(_) => "TEXT".into(),
        ColumnKind::Parent => {
            format!(
                "INTEGER REFERENCES {} ({ROW_NUMBER})",
                quoted(table.parent.as_deref().unwrap_or_default())
            )
        }
        ColumnKind::Integer => "INTEGER".into(),
        ColumnKind::Real => "REAL".into(),
        ColumnKind::Boolean => "BOOLEAN".into(),
        ColumnKind::Date => "DATE".into(),
        ColumnKind::Timestamp => "DATETIME".into(),
        ColumnKind::Geometry(geometry) => geometry.type_name.into(),
    }
}

fn describe(table: &Table, column: &Column, sql: &mut String) {
    let mut list = String::from("NULL");
    if let ColumnKind::Listed(codes) = &column.kind {
        // The standard wants the name of a constraint in lower case.
        list = literal(&codes.name.to_lowercase());
        for (value, meaning) in &codes.values {
            // A GIS shows the description in the place of the value.
            let label = meaning.as_ref().and_then(|meaning| meaning.lines().next());
            let label =
                label.map_or_else(|| "NULL".into(), |meaning| literal(&format!("{value}: {meaning}")));
            *sql += "INSERT OR IGNORE INTO gpkg_data_column_constraints (constraint_name, constraint_type, value, description) ";
            _ = writeln!(sql, "VALUES ({list}, 'enum', {}, {label});", literal(value));
        }
    } else if column.notes.is_empty() {
        return;
    }
    let [table, name, notes] = [&table.name, &column.name, &column.notes].map(|text| literal(text));
    *sql += "INSERT INTO gpkg_data_columns (table_name, column_name, description, constraint_name) ";
    _ = writeln!(sql, "VALUES ({table}, {name}, {notes}, {list});");
}

/// Gives the statements that keep a table in order while a GIS edits it. They must run after its rows are in.
pub fn finish(table: &Table) -> String {
    let name = quoted(&table.name);
    let mut sql = String::new();
    if let Some(parent) = &table.parent {
        let [index, trigger] =
            ["by parent", "goes with parent"].map(|job| quoted(&format!("{} {job}", table.name)));
        _ = writeln!(sql, "CREATE INDEX {index} ON {name} ({PARENT});");
        // SQLite follows foreign keys only where a program turns them on, and GDAL does not.
        _ = writeln!(sql, "CREATE TRIGGER {trigger} AFTER DELETE ON {}", quoted(parent));
        _ = writeln!(sql, "BEGIN DELETE FROM {name} WHERE {PARENT} = OLD.{ROW_NUMBER}; END;");
    }
    let (Some((position, _)), Some(index)) = (table.geometry(), index_name(table)) else { return sql };
    let column = quoted(&table.columns[position].name);
    let [old, new] = ["OLD", "NEW"].map(|row| format!("{row}.{ROW_NUMBER}"));
    let has_shape = format!("(NEW.{column} NOT NULL AND NOT ST_IsEmpty(NEW.{column}))");
    let corners = ["MinX", "MaxX", "MinY", "MaxY"].map(|side| format!("ST_{side}(NEW.{column})")).join(", ");
    let add = format!("INSERT OR REPLACE INTO {} VALUES ({new}, {corners});", quoted(&index));
    let remove = |numbers: &str| format!("DELETE FROM {} WHERE id IN ({numbers});", quoted(&index));
    let change = format!("UPDATE OF {column}");
    let triggers = [
        ("insert", "INSERT", has_shape.clone(), add.clone()),
        ("update1", &change, format!("{old} = {new} AND {has_shape}"), add.clone()),
        ("update2", &change, format!("{old} = {new} AND NOT {has_shape}"), remove(&old)),
        ("update3", "UPDATE", format!("{old} != {new} AND {has_shape}"), remove(&old) + &add),
        (
            "update4",
            "UPDATE",
            format!("{old} != {new} AND NOT {has_shape}"),
            remove(&format!("{old}, {new}")),
        ),
        ("delete", "DELETE", format!("OLD.{column} NOT NULL"), remove(&old)),
    ];
    for (suffix, event, condition, action) in triggers {
        let trigger = quoted(&format!("{index}_{suffix}"));
        _ = writeln!(
            sql,
            "CREATE TRIGGER {trigger} AFTER {event} ON {name} WHEN {condition} BEGIN {action} END;"
        );
    }
    sql
}
