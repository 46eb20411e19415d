//! Reads the tables of an `.eap` or `.eapx` file. Jet 3 names its code page, and Jet 4 has Unicode.

use std::{collections::HashMap, path::Path};

use jetdb::{CatalogEntry, FileError, ObjectType, PageReader, Value};

use super::tables::{Fault, Project, Table};

impl From<FileError> for Fault {
    fn from(error: FileError) -> Self {
        match error {
            FileError::PasswordRequired => Self::Encrypted,
            other => Self::Damaged(other.to_string()),
        }
    }
}

pub(super) fn read(path: &Path) -> Result<Project, Fault> {
    let mut reader = PageReader::open(path)?;
    let catalog = jetdb::read_catalog(&mut reader)?;
    let mut project = Project::default();
    for table in Table::ALL {
        let is_table = |entry: &&CatalogEntry| {
            entry.object_type == ObjectType::Table && entry.name.eq_ignore_ascii_case(table.name())
        };
        if let Some(entry) = catalog.iter().find(is_table) {
            read_table(&mut reader, entry, table, &mut project)?;
        }
    }
    project.finish()
}

fn read_table(
    reader: &mut PageReader,
    entry: &CatalogEntry,
    table: Table,
    project: &mut Project,
) -> Result<(), Fault> {
    let definition = jetdb::read_table_def(reader, &entry.name, entry.table_page)?;
    let names: Vec<_> = definition.columns.iter().map(|column| column.name.as_str()).collect();
    let places = project.start_table(table, &names);
    let calculated_columns = HashMap::new();
    let contents = jetdb::read_table_rows_with(reader, &definition, &calculated_columns)?;
    // A page that is wiped is passed over without a word, so the rows are counted too.
    let missing = (definition.num_rows as usize).saturating_sub(contents.rows.len());
    let unread = contents.skipped_rows.max(missing);
    if unread > 0 {
        return Err(Fault::Damaged(format!("{unread} of the rows of `{}` cannot be read", table.name())));
    }
    for row in &contents.rows {
        for &place in &places {
            match row.get(place) {
                Some(Value::Null) => project.add_cell("")?,
                Some(Value::Text(text)) => project.add_cell(text)?,
                Some(Value::Bool(is_set)) => project.add_cell(&is_set.to_string())?,
                Some(Value::Byte(number)) => project.add_cell(&number.to_string())?,
                Some(Value::Int(number)) => project.add_cell(&number.to_string())?,
                Some(Value::Long(number)) => project.add_cell(&number.to_string())?,
                Some(Value::Float(number)) => project.add_cell(&number.to_string())?,
                Some(Value::Double(number)) => project.add_cell(&number.to_string())?,
                _ => {
                    let reason = format!("`{}.{}` is neither text nor a number", table.name(), names[place]);
                    return Err(Fault::Damaged(reason));
                }
            }
        }
    }
    Ok(())
}
