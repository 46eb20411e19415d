//! Reads the tables of a `.qea` or `.qeax` file.

use std::path::Path;

use rusqlite::{Connection, OpenFlags, types::ValueRef};

use super::tables::{Fault, Project, Table};

impl From<rusqlite::Error> for Fault {
    fn from(error: rusqlite::Error) -> Self {
        Self::Damaged(error.to_string())
    }
}

pub(super) fn read(path: &Path) -> Result<Project, Fault> {
    let mut log = path.as_os_str().to_owned();
    log.push("-wal");
    if std::fs::metadata(log).is_ok_and(|log| log.len() > 0) {
        return Err(Fault::InUse);
    }
    let flags = OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI;
    let connection = Connection::open_with_flags(immutable_uri(path), flags)?;
    // A view or a virtual table has no page, and could run without end.
    let mut stored_table = connection
        .prepare("SELECT 1 FROM sqlite_schema WHERE type = 'table' AND rootpage > 0 AND lower(name) = ?")?;
    let mut project = Project::default();
    for table in Table::ALL {
        if stored_table.exists([table.name()])? {
            read_table(&connection, table, &mut project)?;
        }
    }
    project.finish()
}

/// SQLite takes no lock on an immutable file, and makes no journal beside it.
fn immutable_uri(path: &Path) -> String {
    let mut uri = String::from("file:");
    for &byte in path.as_os_str().as_encoded_bytes() {
        if byte.is_ascii_alphanumeric() {
            uri.push(byte.into());
        } else {
            uri.push_str(&format!("%{byte:02X}"));
        }
    }
    uri + "?immutable=1"
}

fn read_table(connection: &Connection, table: Table, project: &mut Project) -> Result<(), Fault> {
    let mut statement = connection.prepare(&format!("SELECT * FROM {}", table.name()))?;
    let places = project.start_table(table, &statement.column_names().collect::<Vec<_>>());
    let mut rows = statement.query([])?;
    while let Some(row) = rows.next()? {
        for &place in &places {
            match row.get_ref(place)? {
                ValueRef::Null => project.add_cell("")?,
                ValueRef::Integer(number) => project.add_cell(&number.to_string())?,
                ValueRef::Real(number) => project.add_cell(&number.to_string())?,
                ValueRef::Text(bytes) | ValueRef::Blob(bytes) => match str::from_utf8(bytes) {
                    Ok(text) => project.add_cell(text)?,
                    Err(_) => project.add_guessed_cell(bytes)?,
                },
            }
        }
    }
    Ok(())
}
