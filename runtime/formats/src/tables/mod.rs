//! Instances as the rows of tables, which a GeoPackage and PostGIS have in common.
//!
//! [`Tables`] gives the rows of a store, and [`read`] makes a document of those of any [`Database`].

mod cells;
mod read;
mod rows;
mod usage;

use std::io;

use tenon_base::{
    Losses,
    diagnostic::{Fate, Loss},
};
use tenon_model::tables::{Dialect, Flatness, Layout, Table, TableMapping};
use tenon_step::{Geometry, Store};

pub use read::{Database, Kept, Listing, read};

use crate::{
    Account, chunks,
    geometry::Projector,
    gml::Plan,
    records::{Recorder, Rest},
};
use rows::{Nest, RowMapper};
use usage::Survey;

/// PostgreSQL takes about eight locks for each table that a transaction makes, and has 6400 by default.
const MOST_TABLES: usize = 500;

/// What one column of a row holds. A day or a time is a text in the form of ISO 8601.
#[derive(Clone, Debug, Default, PartialEq)]
#[allow(missing_docs, reason = "they are the types of SQL")]
pub enum Cell {
    #[default]
    Null,
    Text(String),
    Integer(i64),
    Real(f64),
    Boolean(bool),
    Geometry(Box<Geometry>),
    /// A database has something that cannot be read, for this reason.
    Unreadable(&'static str),
}

/// One row of a table.
#[derive(Debug)]
pub struct Row {
    /// Its number, which no other row of its table has.
    pub number: i64,
    /// These are by column.
    pub cells: Vec<Cell>,
}

/// The tables for the instances of one store.
pub struct Tables<'a> {
    recorder: Recorder<'a>,
    mapping: TableMapping,
    dialect: Dialect,
    projector: Projector,
    losses: Losses,
}

impl<'a> Tables<'a> {
    /// Lays them out. A GeoPackage is as narrow as its data allows, and PostGIS has room for all that the model does.
    pub fn new(plan: &'a Plan<'a>, store: &'a Store, dialect: Dialect) -> Self {
        let flatness = Flatness::new(plan.data());
        let recorder =
            Recorder::new(plan, store, &|member, class| flatness.class_within(member) == Some(class));
        let Survey { usage, changes_of_system } = Survey::of(&recorder, &flatness);
        let lay_out = |layout| TableMapping::new(plan.data(), dialect, layout);
        let roomy = if dialect == Dialect::Postgres { Some(lay_out(Layout::Complete(&usage))) } else { None };
        let mapping = roomy
            .filter(|mapping| mapping.tables.len() <= MOST_TABLES)
            .unwrap_or_else(|| lay_out(Layout::Compact(&usage)));
        let mut losses = recorder.losses(Fate::LeftOut);
        for name in &mapping.left_out {
            losses.add(
                Loss::new(Fate::LeftOut, "column", "its table is full, so it is not shown")
                    .such_as(format!("`{name}`")),
            );
        }
        let mut projector = Projector::default();
        for (from, to) in &changes_of_system {
            let system = recorder.systems().iter().find(|system| system.epsg == Some(*from));
            projector.prepare(*from, *to, system.map(|system| system.near).unwrap_or_default(), &mut losses);
        }
        Self { recorder, mapping, dialect, projector, losses }
    }

    /// Each stands after the one that its rows belong to.
    pub fn tables(&self) -> &[Table] {
        &self.mapping.tables
    }

    /// Gives the text that a database keeps of the document as a whole.
    pub fn header(&self) -> String {
        self.recorder.header().to_json().to_string()
    }

    /// Gives `take` each row, after the position of its table. With that of an instance comes a text to keep out of sight.
    ///
    /// The rows of instances are numbered through all tables, so that their order is known.
    pub fn write(
        &self,
        progress: &dyn Fn(usize, usize),
        mut take: impl FnMut(usize, &Row, Option<&str>) -> io::Result<()>,
    ) -> io::Result<Account> {
        const PER_CHUNK: usize = 16;
        let (data, habits) = (self.recorder.plan.data(), self.recorder.habits());
        let mapper = RowMapper {
            data,
            habits,
            mapping: &self.mapping,
            dialect: self.dialect,
            projector: &self.projector,
        };
        let of_chunk = |positions: std::ops::Range<usize>| {
            let mut losses = Losses::new();
            let of_record = |position| {
                let exact = self.recorder.record(position);
                let nest = mapper.show(&exact, &mut losses);
                let seen = mapper.parse(&nest, &mut |_, _| {});
                (nest, Rest::of(data, habits, &seen, exact).to_text().unwrap_or_default())
            };
            (Vec::from_iter(positions.map(of_record)), losses)
        };
        let mut account = Account { count: 0, losses: self.losses.clone() };
        let mut last_numbers = vec![0; self.mapping.tables.len()];
        chunks::for_each(self.recorder.len(), PER_CHUNK, of_chunk, progress, |(nests, losses)| {
            account.losses.merge(losses);
            for (nest, rest) in nests {
                account.count += 1;
                give(nest, account.count as i64, Some(&rest), &mut last_numbers, &mut take)?;
            }
            Ok(())
        })?;
        Ok(account)
    }
}

/// Gives `take` a row, and then those that belong to it.
fn give(
    nest: Nest,
    number: i64,
    rest: Option<&str>,
    last_numbers: &mut [i64],
    take: &mut impl FnMut(usize, &Row, Option<&str>) -> io::Result<()>,
) -> io::Result<()> {
    take(nest.table, &Row { number, cells: nest.cells }, rest)?;
    for mut related in nest.related {
        related.cells[0] = Cell::Integer(number);
        last_numbers[related.table] += 1;
        let own_number = last_numbers[related.table];
        give(related, own_number, None, last_numbers, take)?;
    }
    Ok(())
}
