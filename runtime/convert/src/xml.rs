//! XML text, with all escaping in one place.

use std::fmt::{Display, Write};

pub use tenon_open::xml::{GML, GML_3_1, XLINK, XSI};

/// The first line of a document.
pub const DECLARATION: &str = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";

/// Whether XML 1.0 has this character.
pub(crate) fn is_legal(character: char) -> bool {
    !matches!(character, ..' ' | '\u{FFFE}' | '\u{FFFF}') || matches!(character, '\t' | '\n' | '\r')
}

/// A piece of a document.
#[derive(Debug, Default)]
pub struct Xml(String);

impl Xml {
    /// What has been written.
    pub fn as_bytes(&self) -> &[u8] {
        self.0.as_bytes()
    }

    /// A place to go back to.
    pub(crate) fn mark(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn rewind(&mut self, mark: usize) {
        self.0.truncate(mark);
    }

    /// For markup, and never for text from a file.
    pub fn raw(&mut self, markup: &str) -> &mut Self {
        self.0 += markup;
        self
    }

    pub(crate) fn append(&mut self, piece: &Self) -> &mut Self {
        self.raw(&piece.0)
    }

    /// For numbers and markup.
    pub(crate) fn display(&mut self, markup: impl Display) -> &mut Self {
        _ = write!(self.0, "{markup}");
        self
    }

    pub(crate) fn real(&mut self, real: f64) -> &mut Self {
        self.raw(zmij::Buffer::new().format(real))
    }

    /// For content and attributes alike. What XML lacks becomes the replacement character.
    pub fn text(&mut self, text: &str) -> &mut Self {
        self.raw(&tenon_model::escape::xml(text))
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
