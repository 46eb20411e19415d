//! What decides which tables and columns there are.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashMap;

use super::GeometryColumn;
use crate::ClassifierId;

/// Which of the tables and columns that a model allows are laid out.
#[derive(Clone, Copy, Debug)]
pub enum Layout<'a> {
    /// All are, for data that is yet to come.
    Empty,
    /// Those of the classes of some data are, with room for all that the model allows.
    Complete(&'a Usage),
    /// Those of the classes of some data are. What does not repeat there is columns, and unused data types have none.
    Compact(&'a Usage),
    /// Those that a database has are.
    Existing(&'a Catalog),
}

/// What some data has, for each member of each of its classes.
pub type Usage = FxHashMap<ClassifierId, Vec<Use>>;

/// What some data has in one member.
#[derive(Clone, Debug, Default)]
pub struct Use {
    /// How many values it has there.
    pub values: usize,
    /// Whether an instance has several.
    pub repeats: bool,
    /// Whether one is an instance that has a row of its own.
    pub has_ids: bool,
    /// Whether one is a link to an object elsewhere.
    pub has_links: bool,
    /// Whether one has a unit.
    pub has_units: bool,
    /// Whether they are of several code spaces.
    pub has_code_spaces: bool,
    /// Whether one says why it is nil.
    pub has_nil_reasons: bool,
    /// What its geometries have in common.
    pub geometry: Option<GeometryColumn>,
    /// What a reader should know of them, such as their usual unit.
    pub remark: Option<String>,
    /// What its values of a data type have, for each of their members.
    pub nested: Vec<Use>,
}

/// The tables of a database, each with its columns. Letter case does not count.
#[derive(Debug, Default)]
pub struct Catalog(BTreeMap<String, BTreeSet<String>>);

impl Catalog {
    /// Notes that a table has a column.
    pub fn add(&mut self, table: &str, column: &str) {
        self.0.entry(table.to_ascii_lowercase()).or_default().insert(column.to_ascii_lowercase());
    }

    pub(super) fn has_table(&self, table: &str) -> bool {
        self.0.contains_key(&table.to_ascii_lowercase())
    }

    pub(super) fn has_column(&self, table: &str, column: &str) -> bool {
        self.columns(table).is_some_and(|columns| columns.contains(&column.to_ascii_lowercase()))
    }

    pub(super) fn has_table_starting(&self, start: &str) -> bool {
        let start = start.to_ascii_lowercase();
        self.0.range(start.clone()..).next().is_some_and(|(name, _)| name.starts_with(&start))
    }

    pub(super) fn has_column_starting(&self, table: &str, start: &str) -> bool {
        let start = start.to_ascii_lowercase();
        let next = self.columns(table).and_then(|columns| columns.range(start.clone()..).next());
        next.is_some_and(|name| name.starts_with(&start))
    }

    fn columns(&self, table: &str) -> Option<&BTreeSet<String>> {
        self.0.get(&table.to_ascii_lowercase())
    }
}
