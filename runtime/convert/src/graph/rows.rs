//! CSV in which quotes tell an empty string from an absent value, as Neo4j reads it.

use csv_core::{QuoteStyle, WriterBuilder};

pub(super) struct Rows {
    bytes: Vec<u8>,
    row_start: usize,
    longest: usize,
    quoting_always: csv_core::Writer,
    quoting_if_needed: csv_core::Writer,
}

impl Rows {
    pub fn new() -> Self {
        let writer = |style| WriterBuilder::new().quote_style(style).build();
        Self {
            bytes: Vec::new(),
            row_start: 0,
            longest: 0,
            quoting_always: writer(QuoteStyle::Always),
            quoting_if_needed: writer(QuoteStyle::Necessary),
        }
    }

    /// A string.
    pub fn quoted(&mut self, text: &str) -> &mut Self {
        append(&mut self.quoting_always, text, &mut self.bytes);
        self
    }

    /// A name, a number, or nothing for an absent value.
    pub fn plain(&mut self, text: &str) -> &mut Self {
        append(&mut self.quoting_if_needed, text, &mut self.bytes);
        self
    }

    pub fn number(&mut self, number: u64) -> &mut Self {
        self.plain(itoa::Buffer::new().format(number))
    }

    pub fn end_row(&mut self) {
        // It takes the place of the delimiter after the last field.
        self.bytes.pop();
        self.bytes.push(b'\n');
        self.longest = self.longest.max(self.bytes.len() - self.row_start);
        self.row_start = self.bytes.len();
    }

    /// The size of the longest row, in bytes.
    pub fn longest(&self) -> usize {
        self.longest
    }

    pub fn into_bytes(self) -> Vec<u8> {
        self.bytes
    }
}

/// A field and a delimiter.
fn append(writer: &mut csv_core::Writer, text: &str, bytes: &mut Vec<u8>) {
    let mut end = bytes.len();
    // At most, each byte is a quote that is doubled, within two more and before the delimiter.
    bytes.resize(end + 2 * text.len() + 3, 0);
    end += writer.field(text.as_bytes(), &mut bytes[end..]).2;
    end += writer.delimiter(&mut bytes[end..]).1;
    bytes.truncate(end);
}
