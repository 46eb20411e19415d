//! Instances as a GeoPackage 1.3, with a layer for each class that has some.
//!
//! What only serves the way back is in two tables of an extension, which a GIS does not list.

mod blob;
mod read;
mod write;

use std::{
    io::{self, Write},
    path::Path,
};

use tenon_base::{Diagnostic, Error, diagnostic::codes::IO};
use tenon_model::tables::Dialect;
use tenon_step::Store;

pub(crate) use read::{header, read};
pub use write::Package;

use crate::{
    Account,
    gml::Plan,
    tables::{Cell, Tables},
};

/// Has what is kept of the document as a whole. GDAL and QGIS list no table whose name starts so.
const DOCUMENT: &str = "gpkgext_tenon_document";
/// Has what is kept for each instance.
const REST: &str = "gpkgext_tenon_rest";

/// Writes the instances of a store. It tells `progress` how many of how many are done.
pub fn write(
    plan: &Plan,
    store: &Store,
    out: &mut dyn Write,
    progress: &dyn Fn(usize, usize),
) -> io::Result<Account> {
    let tables = Tables::new(plan, store, Dialect::GeoPackage);
    let mut package = Package::new(tables.tables())?;
    package.keep_header(&tables.header())?;
    let account = tables.write(progress, |table, row, rest| {
        package.add(table, row)?;
        match (rest, &row.cells[0]) {
            (Some(rest), Cell::Text(id)) => package.keep(table, row.number, id, rest),
            _ => Ok(()),
        }
    })?;
    package.finish(out)?;
    Ok(account)
}

/// Fails if a program has a GeoPackage open. Its journal would be applied to a file that takes its place, and damage that.
pub fn refuse_open(path: &Path) -> Result<(), Error> {
    let journals =
        ["-wal", "-journal"].map(|suffix| [path.as_os_str(), suffix.as_ref()].join(std::ffi::OsStr::new("")));
    match journals.iter().map(Path::new).find(|journal| journal.exists()) {
        Some(journal) => {
            let message =
                format!("{} is open in another program, as {} shows", path.display(), journal.display());
            Err(Diagnostic::error(&IO, message).with_help("close it there, or write to another name").into())
        }
        None => Ok(()),
    }
}
