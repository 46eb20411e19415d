//! Rows in the text form of COPY. All text of a file goes to the server this way, or as a parameter.

use std::{
    fmt::{Display, Write as _},
    io::Write,
};

use postgres::Transaction;
use rayon::prelude::*;

use crate::failure::Failure;

#[derive(Default)]
pub(crate) struct Rows(String);

impl Rows {
    pub fn text(&mut self, text: &str) -> &mut Self {
        if text.contains(['\\', '\t', '\n', '\r', '\0']) {
            for character in text.chars() {
                match character {
                    '\\' => self.0 += r"\\",
                    '\t' => self.0 += r"\t",
                    '\n' => self.0 += r"\n",
                    '\r' => self.0 += r"\r",
                    // PostgreSQL has no NUL in text. The IFC tables keep such a value whole, as a misfit.
                    '\0' => self.0.push(char::REPLACEMENT_CHARACTER),
                    _ => self.0.push(character),
                }
            }
        } else {
            self.0 += text;
        }
        self.0.push('\t');
        self
    }

    pub fn null(&mut self) -> &mut Self {
        self.0 += "\\N\t";
        self
    }

    pub fn number(&mut self, number: impl Display) -> &mut Self {
        _ = write!(self.0, "{number}\t");
        self
    }

    /// The tab after the last field becomes the end of the line.
    pub fn end_row(&mut self) {
        self.0.pop();
        self.0.push('\n');
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Sends all its rows to a table.
    pub fn send(&self, transaction: &mut Transaction, table: &str) -> Result<(), Failure> {
        /// The server takes no message of more than a gigabyte.
        const BYTES_AT_ONCE: usize = 1 << 20;
        let mut writer = transaction.copy_in(&format!("COPY {table} FROM STDIN"))?;
        self.0.as_bytes().chunks(BYTES_AT_ONCE).try_for_each(|bytes| writer.write_all(bytes))?;
        writer.finish()?;
        Ok(())
    }

    pub fn optional(&mut self, value: Option<impl ToString>) -> &mut Self {
        match value {
            Some(value) => self.text(&value.to_string()),
            None => self.null(),
        }
    }
}

/// Sends a row for each record, formatted on all cores. `target` is a table with its columns.
pub(crate) fn send<T: Sync>(
    transaction: &mut Transaction,
    target: &str,
    records: &[T],
    row: impl Fn(&T, &mut Rows) + Sync,
) -> Result<(), Failure> {
    const PER_CHUNK: usize = 1024;
    const CHUNKS_AT_ONCE: usize = 8;
    let mut writer = transaction.copy_in(&format!("COPY {target} FROM STDIN"))?;
    let format = |chunk: &[T]| {
        let mut rows = Rows::default();
        for record in chunk {
            row(record, &mut rows);
            rows.end_row();
        }
        rows.0
    };
    for batch in records.chunks(PER_CHUNK * CHUNKS_AT_ONCE) {
        let texts: Vec<_> = batch.par_chunks(PER_CHUNK).map(format).collect();
        for text in texts {
            writer.write_all(text.as_bytes())?;
        }
    }
    writer.finish()?;
    Ok(())
}
