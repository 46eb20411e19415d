//! From the rows of a database to a document.

use rustc_hash::{FxHashMap, FxHashSet};
use tenon_base::{
    Diagnostic, Error,
    diagnostic::{Fate, Loss},
};
use tenon_model::tables::{Catalog, Content, Dialect, Layout, ROW_NUMBER, Table, TableMapping};

use super::{
    Cell, Row,
    rows::{Nest, RowMapper},
};
use crate::{
    codes,
    geometry::Projector,
    gml::{Document, Plan},
    records::{self, Damaged, Habits, Header, Notes, Object, Rest, key},
};

/// The tables that a GIS adds for itself.
const OF_PROGRAMS: [&str; 2] = ["layer_styles", "qgis_projects"];

/// The name of a table, with those of its columns.
#[derive(Debug)]
pub struct Listing {
    /// The name of the table.
    pub table: String,
    /// The names of its columns.
    pub columns: Vec<String>,
}

/// What is kept out of sight for one row.
#[derive(Debug)]
pub struct Kept {
    /// The name of the table of the row.
    pub table: String,
    /// The number that the row was given.
    pub number: i64,
    /// The id that it was given.
    pub id: String,
    /// The text that [`Tables::write`](super::Tables::write) gave with it.
    pub text: String,
}

/// Some tables that can be read.
pub trait Database {
    /// Lists the tables that people see.
    fn listings(&mut self) -> Result<Vec<Listing>, Error>;

    /// Gives the rows of a table by their numbers, each with the columns that `table` names.
    fn rows(&mut self, table: &Table) -> Result<Vec<Row>, Error>;

    /// Counts the rows of a table, or those that have a value in one column.
    fn count(&mut self, table: &str, column: Option<&str>) -> Result<usize, Error>;

    /// Gives the text that [`Tables::header`](super::Tables::header) gave, if it has one.
    fn header(&mut self) -> Result<Option<String>, Error>;

    /// Gives all that it keeps out of sight for its rows.
    fn kept(&mut self) -> Result<Vec<Kept>, Error>;
}

/// Makes a document of the rows of a database. Messages call that `name`.
pub fn read(
    database: &mut dyn Database,
    dialect: Dialect,
    plan: &Plan,
    name: &str,
) -> Result<Document, Error> {
    let data = plan.data();
    let header = database
        .header()?
        .map_or_else(|| Ok(Header::new(plan.model.name())), |text| Header::of_text(&text))?;
    let listings = database.listings()?;
    let mut catalog = Catalog::default();
    for listing in &listings {
        listing.columns.iter().for_each(|column| catalog.add(&listing.table, column));
    }
    let mapping = TableMapping::new(data, dialect, Layout::Existing(&catalog));
    if let (true, Some(first)) = (mapping.tables.is_empty(), listings.first()) {
        let message = format!("no table is of a class of {}, such as `{}`", plan.model.name(), first.table);
        return Err(Diagnostic::error(&codes::BAD_RECORD, message)
            .with_help("name the model that the data is of")
            .into());
    }
    let mut notes = Notes::default();
    count_strangers(database, &listings, &mapping, &mut notes)?;
    let habits = Habits::new(data, &header.habits);
    let mapper =
        RowMapper { data, habits: &habits, mapping: &mapping, dialect, projector: &Projector::default() };
    let mut records = Vec::new();
    for (number, nest) in nests(database, &mapping, &mut notes)? {
        let table = &mapping.tables[nest.table].name;
        let record = mapper.parse(&nest, &mut |column, reason| {
            notes.lose("value", reason, format!("`{}` of row {number} of {table}", column.name));
        });
        records.push(Record { table, number, object: record });
    }
    restore(plan, &mut records, database.kept()?)?;
    let records = records.into_iter().map(|record| record.object).collect();
    records::assemble(plan, header, records, notes, name)
}

/// An object, with the row that it is from.
struct Record<'t> {
    table: &'t str,
    number: i64,
    object: Object,
}

/// Counts what the tables and columns hold that the model has no place for.
fn count_strangers(
    database: &mut dyn Database,
    listings: &[Listing],
    mapping: &TableMapping,
    notes: &mut Notes,
) -> Result<(), Error> {
    for Listing { table: name, columns } in listings {
        let Some(table) = mapping.tables.iter().find(|table| table.name.eq_ignore_ascii_case(name)) else {
            if OF_PROGRAMS.contains(&name.as_str()) {
                notes.losses.add(
                    Loss::new(Fate::LeftOut, "table", "it has the settings of a GIS")
                        .such_as(format!("`{name}`")),
                );
            } else if database.count(name, None)? > 0 {
                notes.lose("table", "the model has no class or property of its name", format!("`{name}`"));
            }
            continue;
        };
        let is_known = |name: &&String| {
            *name == ROW_NUMBER || table.columns.iter().any(|column| column.name.eq_ignore_ascii_case(name))
        };
        for column in columns.iter().filter(|column| !is_known(column)) {
            if database.count(name, Some(column))? > 0 {
                notes.lose(
                    "column",
                    "the model has no property of its name",
                    format!("`{column}` of {name}"),
                );
            }
        }
    }
    Ok(())
}

/// Gives the row of each instance with its number and with the rows that belong to it, in the order of those numbers.
fn nests(
    database: &mut dyn Database,
    mapping: &TableMapping,
    notes: &mut Notes,
) -> Result<Vec<(i64, Nest)>, Error> {
    let mut instances = Vec::new();
    // These are by the name of a table and the number of a row. Each table stands after its parent.
    let mut waiting = FxHashMap::<(&str, Option<i64>), Vec<Nest>>::default();
    for (position, table) in mapping.tables.iter().enumerate().rev() {
        for Row { number, cells } in database.rows(table)? {
            let parent = if let Cell::Integer(parent) = cells[0] { Some(parent) } else { None };
            let related = waiting.remove(&(&table.name, Some(number))).unwrap_or_default();
            let nest = Nest { table: position, cells, related };
            match (&mapping.contents[position], &table.parent) {
                (Content::Value(_), Some(owner)) => waiting.entry((owner, parent)).or_default().push(nest),
                _ => instances.push((number, nest)),
            }
        }
    }
    let mut orphans: Vec<_> = waiting.into_values().flatten().map(|nest| nest.table).collect();
    orphans.sort_unstable();
    for table in orphans {
        notes.lose(
            "row",
            "its `parent_fid` is that of no row",
            format!("a row of {}", mapping.tables[table].name),
        );
    }
    instances.sort_by_key(|(number, nest)| (*number, nest.table));
    Ok(instances)
}

/// Gives each record what was kept for it. A tool may number rows anew, and a user may change an id or copy a row.
fn restore(plan: &Plan, records: &mut [Record], kept: Vec<Kept>) -> Result<(), Damaged> {
    let mut by_number = FxHashMap::default();
    let mut by_id = FxHashMap::default();
    for (at, record) in records.iter().enumerate() {
        by_number.insert((record.table.to_ascii_lowercase(), record.number), at);
        if let Some(id) = &record.object.id {
            by_id.entry((record.table.to_ascii_lowercase(), id.clone())).or_insert(at);
        }
    }
    let former_ids: FxHashSet<_> = kept.iter().map(|kept| kept.id.as_str()).collect();
    for Kept { table, number, id, text } in &kept {
        let table = table.to_ascii_lowercase();
        let in_place = by_number.get(&(table.clone(), *number)).copied();
        let id_at = |at: usize| records[at].object.id.as_deref();
        let same =
            in_place.filter(|&at| id_at(at) == Some(id)).or_else(|| by_id.get(&(table, id.clone())).copied());
        let renamed = in_place.filter(|&at| id_at(at).is_none_or(|other| !former_ids.contains(other)));
        let Some(at) = same.or(renamed) else { continue };
        let object = &mut records[at].object;
        if !text.is_empty() {
            serde_json::from_str::<Rest>(text)?.restore(plan.data(), object)?;
        }
        if same.is_none() {
            object.hidden.shift_remove(key::ID);
        }
        object.hidden.insert(key::FORMER_ID.into(), id.as_str().into());
    }
    Ok(())
}
