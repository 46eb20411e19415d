//! Writes XML.

use std::fmt::{Display, Write};

use super::escape;

/// The first line of a document.
pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// A piece of a document.
#[derive(Debug, Default)]
pub struct Xml(String);

impl Xml {
    /// What has been written.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    /// What has been written, as text.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Gives a position to go back to, or to insert at.
    pub fn mark(&self) -> usize {
        self.0.len()
    }

    /// Takes back all that has been written since `mark`.
    pub fn rewind(&mut self, mark: usize) {
        self.0.truncate(mark);
    }

    /// Puts a piece in at `mark`.
    pub fn insert(&mut self, mark: usize, piece: &Self) {
        self.0.insert_str(mark, &piece.0);
    }

    /// Adds markup, which must never be text from a file.
    pub fn raw(&mut self, markup: &str) -> &mut Self {
        self.0 += markup;
        self
    }

    /// Adds another piece.
    pub fn append(&mut self, piece: &Self) -> &mut Self {
        self.raw(&piece.0)
    }

    /// Adds a number or markup.
    pub fn display(&mut self, markup: impl Display) -> &mut Self {
        _ = write!(self.0, "{markup}");
        self
    }

    /// Adds a real with the fewest digits that read back as it.
    pub fn real(&mut self, real: f64) -> &mut Self {
        self.raw(zmij::Buffer::new().format(real))
    }

    /// Adds text, as content or as the value of an attribute. What XML lacks becomes the replacement character.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.raw(&escape(text))
    }

    /// An attribute of the tag that has been started.
    pub fn attribute(&mut self, name: &str, value: &str) -> &mut Self {
        self.raw(" ").raw(name).raw("=\"").text(value).raw("\"")
    }

    /// A start tag that may still get attributes.
    pub fn start(&mut self, name: &str) -> &mut Self {
        self.raw("<").raw(name)
    }

    /// A start tag without attributes.
    pub fn open(&mut self, name: &str) -> &mut Self {
        self.start(name).raw(">")
    }

    /// An end tag.
    pub fn close(&mut self, name: &str) -> &mut Self {
        self.raw("</").raw(name).raw(">")
    }

    /// An element that holds only text.
    pub fn leaf(&mut self, name: &str, text: &str) -> &mut Self {
        self.open(name).text(text).close(name)
    }

    /// Wraps what `content` writes in these elements, outermost first.
    pub fn nest<T>(&mut self, names: &[&str], content: impl FnOnce(&mut Self) -> T) -> T {
        for name in names {
            self.open(name);
        }
        let result = content(self);
        for name in names.iter().rev() {
            self.close(name);
        }
        result
    }
}
