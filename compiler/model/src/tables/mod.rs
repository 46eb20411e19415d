//! How the instances of a model stand in the tables of a GeoPackage, or of PostGIS.
//!
//! Each class has a table, with its inherited properties. A value of a data type is columns of its owner, and what repeats
//! is rows of a related table. A table has at most one geometry, so each further one has a related table too.
//!
//! No name depends on the data. So a file tells by its own tables and columns how it is laid out.

mod columns;
mod flatness;
pub mod geopackage;
mod layout;
mod names;
pub mod postgres;
mod sites;

use rustc_hash::FxHashMap;

pub use flatness::Flatness;
pub use layout::{Catalog, Layout, Usage, Use};

use crate::{ClassifierId, data::DataMapping};

/// The number of a row, which every table has besides its [columns](Table::columns).
pub const ROW_NUMBER: &str = "fid";
/// The first column of the table of a class, which has the id of each instance.
pub const ID: &str = "gml_id";
/// The first column of a related table, which has the number of the row that each row belongs to.
pub const PARENT: &str = "parent_fid";

/// The database that tables are for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// Names are those of the model.
    GeoPackage,
    /// Names are in snake case, and short enough.
    Postgres,
}

/// The tables of one model, for some data or for any.
#[derive(Debug, Default)]
pub struct TableMapping {
    /// Each stands after its parent.
    pub tables: Vec<Table>,
    /// What the rows of each of those hold.
    pub contents: Vec<Content>,
    /// The name of each member for which its table has no room.
    pub left_out: Vec<String>,
    by_class: FxHashMap<ClassifierId, usize>,
}

/// What a database is told of a table.
#[derive(Clone, Debug, Default)]
pub struct Table {
    /// Its name.
    pub name: String,
    /// What its rows are.
    pub notes: String,
    /// The name of the table that its rows belong to, if it is a related one.
    pub parent: Option<String>,
    /// Its columns, in order.
    pub columns: Vec<Column>,
}

/// What a database is told of a column.
#[derive(Clone, Debug)]
pub struct Column {
    /// Its name.
    pub name: String,
    /// What it holds.
    pub kind: ColumnKind,
    /// What its values mean.
    pub notes: String,
}

/// The type of a [`Column`].
#[derive(Clone, Debug, PartialEq)]
pub enum ColumnKind {
    /// It is the [`ID`].
    Id,
    /// It is the [`PARENT`].
    Parent,
    /// It holds texts.
    Text,
    /// It holds whole numbers of 64 bits.
    Integer,
    /// It holds reals.
    Real,
    /// It holds true and false.
    Boolean,
    /// It holds days.
    Date,
    /// It holds times in UTC, to the millisecond.
    Timestamp,
    /// It holds texts, of which the model lists some or all.
    Listed(Codes),
    /// It holds the ids of other instances. If those can be in only one table, this is its name.
    Reference(Option<String>),
    /// It holds geometries.
    Geometry(GeometryColumn),
}

/// The values that an enumeration or a code list names.
#[derive(Clone, Debug, PartialEq)]
pub struct Codes {
    /// The name of the list.
    pub name: String,
    /// Each value, with what it means.
    pub values: Vec<(String, Option<String>)>,
    /// Whether there can be no others.
    pub is_closed: bool,
}

/// What the geometries of a column have in common.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GeometryColumn {
    /// Their type in well-known text, such as `POLYGON`, or `GEOMETRY` for any.
    pub type_name: &'static str,
    /// The code of their reference system, if that is known.
    pub epsg: Option<u16>,
    /// Which of them have heights.
    pub heights: Heights,
}

/// Which geometries of a column have heights.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heights {
    /// None has.
    None,
    /// All have.
    All,
    /// Some have.
    Some,
}

/// What a row holds.
#[derive(Debug)]
pub enum Content {
    /// It holds an instance of this class.
    Instance(ClassifierId, Vec<Slot>),
    /// It holds one value of a member of the row that it belongs to.
    Value(Cells),
}

/// Where the values of one member are.
#[derive(Debug)]
pub struct Slot {
    /// Its position among the [members](DataMapping::members) of its class.
    pub member: usize,
    /// Where they are.
    pub place: Place,
}

/// Where the values of a [`Slot`] are.
#[derive(Debug)]
pub enum Place {
    /// The one value is in these columns of the same row.
    Here(Cells),
    /// Each is a row of the table at this position.
    Related(usize),
}

/// The columns of one value, each by its position in its table.
#[derive(Debug, Default)]
pub struct Cells {
    /// It has the value itself, or the id of the instance that is the value.
    pub value: Option<usize>,
    /// It has the address of an object elsewhere.
    pub link: Option<usize>,
    /// It has the unit.
    pub unit: Option<usize>,
    /// It has the list that a code is of.
    pub code_space: Option<usize>,
    /// It says why there is no value.
    pub nil_reason: Option<usize>,
    /// These have the members of a value of this data type.
    pub nested: Option<(ClassifierId, Vec<Slot>)>,
}

impl TableMapping {
    /// Lays out the tables.
    pub fn new(data: &DataMapping, dialect: Dialect, layout: Layout) -> Self {
        columns::lay_out(data, dialect, layout)
    }

    /// Gives the position of the table of a class, if that has one.
    pub fn table_of(&self, class: ClassifierId) -> Option<usize> {
        self.by_class.get(&class).copied()
    }
}

impl Table {
    /// Gives its column of geometries, with the position of that.
    pub fn geometry(&self) -> Option<(usize, GeometryColumn)> {
        self.columns.iter().enumerate().find_map(|(position, column)| match column.kind {
            ColumnKind::Geometry(geometry) => Some((position, geometry)),
            _ => None,
        })
    }
}

/// Gives a name as SQL has it.
pub fn quoted(name: &str) -> String {
    format!("\"{}\"", name.replace('"', "\"\"").replace('\0', "\u{FFFD}"))
}

fn literal(text: &str) -> String {
    format!("'{}'", crate::escape::sql(text))
}
